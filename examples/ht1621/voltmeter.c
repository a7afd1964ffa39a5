/* A first program for the six-digit module, here on the simulator. */
#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>

static LCDK_HT1621_MEMORY(memory, LCDK_PDC6X1_ADDRESSES);
static lcdk_ht1621 lcd;

static void setup(const lcdk_bus *pins) {
    lcdk_ht1621_init(&lcd, &(lcdk_ht1621_config){.link = lcdk_ht1621_serial(pins),
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_ht1621_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);
}

static lcdk_status loop(int32_t millivolts, uint8_t bars) {
    lcdk_ht1621_show_fixed(&lcd, millivolts, 3);
    lcdk_ht1621_set_battery(&lcd, bars);
    return lcdk_ht1621_poll(&lcd);
}

int main(void) {
    lcdk_sim *const sim = lcdk_sim_new();
    lcdk_sim_module *const module =
        lcdk_sim_ht1621_module(lcdk_sim_ht1621_new(sim, &(lcdk_sim_ht1621_config){0}));
    setup(lcdk_sim_port_bus(
        lcdk_sim_port_new(sim, &(lcdk_sim_port_config){.kind = LCDK_SIM_PORT_PINS,
                                                       .wires = lcdk_sim_connector(module)})));
    while (loop(3712, 2) == LCDK_PENDING) {
        lcdk_sim_run_for(sim, LCDK_SIM_MS);
    }
    lcdk_sim_draw(module, stdout, false);
    puts(lcdk_sim_row(module, 0));
    lcdk_sim_free(sim);
    return 0;
}
