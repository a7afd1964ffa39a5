/* A glass of your own, written down for the driver and, to test your screens, for the model. */
#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>

#define AT LCDK_HT1621_AT
static const lcdk_ht1621_digit digits[] LCDK_FLASH = {
    /* a, b, c, d, e, f, g, point, colon */
    {AT(1, 0), AT(2, 0), AT(2, 1), AT(1, 2), AT(0, 1), AT(0, 0), AT(1, 1), AT(2, 2), 0},
    {AT(4, 0), AT(5, 0), AT(5, 1), AT(4, 2), AT(3, 1), AT(3, 0), AT(4, 1), 0, 0},
};
static const lcdk_ht1621_glass glass LCDK_FLASH = {
    .digits = digits, .columns = 2, .rows = 1, .addresses = 6, .bias = 3, .commons = 3};
#define ICON_VOLTS AT(5, 2)
static LCDK_HT1621_MEMORY(memory, 6);

static const lcdk_sim_glass notes = {
    .columns = 2,
    .rows = 1,
    .wiring = {"0f 0e -", "0a 0g 0d", "0b 0c 0.", "1f 1e -", "1a 1g 1d", "1b 1c V"}};

int main(void) {
    lcdk_sim *const sim = lcdk_sim_new();
    lcdk_sim_module *const module = lcdk_sim_ht1621_module(
        lcdk_sim_ht1621_new(sim, &(lcdk_sim_ht1621_config){.glass = &notes}));
    const lcdk_bus *const pins = lcdk_sim_port_bus(
        lcdk_sim_port_new(sim, &(lcdk_sim_port_config){.kind = LCDK_SIM_PORT_PINS,
                                                       .wires = lcdk_sim_connector(module)}));

    lcdk_ht1621 lcd;
    lcdk_ht1621_init(&lcd, &(lcdk_ht1621_config){.link = lcdk_ht1621_serial(pins),
                                                 .glass = &glass,
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_ht1621_show_fixed(&lcd, 4163, 3);
    lcdk_ht1621_set_segment(&lcd, ICON_VOLTS, true);
    const lcdk_status status = lcdk_ht1621_flush(&lcd, 100);

    lcdk_sim_draw(module, stdout, false);
    puts(lcdk_sim_row(module, 0));
    lcdk_sim_free(sim);
    return status != LCDK_OK;
}
