/* Writes a VCD of the driver at work, and prints the bytes that it handed to the bus.
 * Usage: record-i2c FILE.vcd HZ */
#include <stdlib.h>

#include "lcdkit.h"
#include "lcdkit/port/sim.h"
#include "lcdkit/sim.h"

static void print_transfer(void *context, const lcdk_transfer *transfer) {
    (void)context;
    printf("Address write: %02X\n", transfer->address);
    for (uint8_t i = 0; i < transfer->length; i++) {
        printf("Data write: %02X\n", transfer->data[i]);
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        return 2;
    }
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_wires *wires = lcdk_sim_i2c_wires(sim);
    lcdk_sim_hd44780_new(sim, &(lcdk_sim_hd44780_config){.i2c = wires});
    lcdk_sim_vcd *vcd = lcdk_sim_vcd_open(wires, argv[1]);
    lcdk_sim_port *port = lcdk_sim_port_new(
        sim, &(lcdk_sim_port_config){.wires = wires, .hz = (uint32_t)strtoul(argv[2], NULL, 10)});
    lcdk_sim_port_on_transfer(port, print_transfer, NULL);

    static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
    static lcdk_hd44780 lcd;
    const lcdk_hd44780_config config = {
        .link = lcdk_hd44780_pcf8574(lcdk_sim_port_bus(port), 0x27, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory};
    lcdk_hd44780_init(&lcd, &config);
    lcdk_hd44780_print(&lcd, "Hello,\nsigrok");
    const bool shown = lcdk_hd44780_flush(&lcd, 1000) == LCDK_OK;
    const bool recorded = vcd != NULL && lcdk_sim_vcd_close(vcd);
    lcdk_sim_free(sim);
    return shown && recorded ? 0 : 1;
}
