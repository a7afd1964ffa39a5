/* Puts text on a simulated display, and prints what the glass shows. */
#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>

int main(void) {
    static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
    static lcdk_hd44780 lcd;

    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_module *module = lcdk_sim_hd44780_module(
        lcdk_sim_hd44780_new(sim, &(lcdk_sim_hd44780_config){.columns = 16, .rows = 2}));
    lcdk_sim_port *port =
        lcdk_sim_port_new(sim, &(lcdk_sim_port_config){.wires = lcdk_sim_connector(module)});

    const lcdk_hd44780_config config = {
        .link = lcdk_hd44780_pcf8574(lcdk_sim_port_bus(port), 0x27, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory,
        .rom = &lcdk_rom_a00,
        .scripts = lcdk_all_scripts};
    lcdk_hd44780_init(&lcd, &config);
    lcdk_hd44780_print(&lcd, "Größe 21°C");
    const bool sound =
        lcdk_hd44780_flush(&lcd, 500) == LCDK_OK && lcdk_sim_violation_count(sim) == 0;

    puts(lcdk_sim_row(module, 0));
    lcdk_sim_free(sim);
    return sound ? 0 : 1;
}
