/* Tests a screen with no hardware: the real driver, on a simulated 16x2 behind a PCF8574.
 * Usage: example-screen-test [PICTURE.png] */
#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>
#include <string.h>

static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
static lcdk_hd44780 lcd;

/* The code under test: the same that the firmware runs. */
static void draw_thermostat(int celsius) {
    lcdk_hd44780_clear(&lcd);
    lcdk_hd44780_printf(&lcd, "Wärme %8d°C\nHeizung an", celsius);
}

static void start_display(const lcdk_bus *i2c) {
    const lcdk_hd44780_config config = {
        .link = lcdk_hd44780_pcf8574(i2c, 0x27, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory,
        .rom = &lcdk_rom_a00,
    };
    lcdk_hd44780_init(&lcd, &config);
    lcdk_hd44780_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);
}

int main(int argc, char **argv) {
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_hd44780_config hardware = {.columns = 16, .rows = 2, .link = LCDK_SIM_PCF8574};
    lcdk_sim_module *module = lcdk_sim_hd44780_module(lcdk_sim_hd44780_new(sim, &hardware));
    lcdk_sim_port_config i2c = {.kind = LCDK_SIM_PORT_I2C, .wires = lcdk_sim_connector(module)};
    lcdk_sim_port *port = lcdk_sim_port_new(sim, &i2c);

    start_display(lcdk_sim_port_bus(port));
    draw_thermostat(21);
    lcdk_hd44780_flush(&lcd, 1000);
    bool passed = strcmp(lcdk_sim_row(module, 0), "Wärme       21°C") == 0;

    lcdk_sim_fault_power(module);
    lcdk_sim_poll_for(port, &lcd.display, 3000 * LCDK_SIM_MS);
    passed = passed && strcmp(lcdk_sim_row(module, 1), "Heizung an      ") == 0;
    passed = passed && lcdk_sim_violation_count(sim) == 0;

    lcdk_sim_draw(module, stdout, false);
    if (argc > 1 && !lcdk_sim_write_png(module, argv[1])) {
        perror(argv[1]);
        passed = false;
    }
    lcdk_sim_free(sim);
    return passed ? 0 : 1;
}
