/* Runs the other files of this folder on a simulated 16x2, and draws its glass after each. */
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>
#include <string.h>

#include "examples.h"

static const lcdk_bus *wires;

uint32_t vendor_micros(void) {
    return wires->now_us(wires->context);
}

void vendor_sleep_us(uint32_t us) {
    wires->sleep_us(wires->context, us);
}

bool vendor_i2c_write(uint8_t address, const uint8_t *data, uint8_t length) {
    uint8_t copy[32];
    lcdk_transfer transfer = {memcpy(copy, data, length), length, address, false, LCDK_PENDING};
    return wires->start(wires->context, &transfer) == LCDK_OK;
}

int main(void) {
    lcdk_sim *const sim = lcdk_sim_new();
    const lcdk_sim_hd44780_config hardware = {.columns = 16, .rows = 2};
    lcdk_sim_module *const glass = lcdk_sim_hd44780_module(lcdk_sim_hd44780_new(sim, &hardware));
    const lcdk_sim_port_config i2c = {.wires = lcdk_sim_connector(glass)};
    wires = lcdk_sim_port_bus(lcdk_sim_port_new(sim, &i2c));

    setup(&own_i2c);
    while (lcdk_sim_now(sim) < 200 * LCDK_SIM_MS) {
        loop(21);
        vendor_sleep_us(100);
    }
    lcdk_sim_draw(glass, stdout, false);

    lcdk_status status = start_menu(&own_i2c);
    if (status == LCDK_OK) {
        status = show_menu(3712, 7);
    }
    lcdk_sim_draw(glass, stdout, false);
    printf("%s, %zu violations\n", lcdk_status_name(status), lcdk_sim_violations_kept(sim));
    lcdk_sim_free(sim);
    return status == LCDK_OK ? 0 : 1;
}
