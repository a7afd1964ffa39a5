/* Four languages, then the widgets, on a simulated 20x4 with the Japanese ROM.
 *
 *     example-languages [LANGUAGES.png WIDGETS.png]
 */
#include <stdio.h>
#include <unistd.h>

#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>

static LCDK_HD44780_MEMORY(memory, 20, 4, 0);
static lcdk_hd44780 lcd;
static lcdk_hd44780_marquee news;

static lcdk_status start_display(const lcdk_bus *i2c) {
    static const lcdk_script *const scripts[] = {&lcdk_script_latin1, &lcdk_script_latin_extended_a,
                                                 &lcdk_script_cyrillic, &lcdk_script_greek, NULL};
    const lcdk_hd44780_config config = {
        .link = lcdk_hd44780_pcf8574(i2c, 0x27, LCDK_BACKPACK_COMMON),
        .columns = 20,
        .rows = 4,
        .memory = &memory,
        .memory_size = sizeof memory,
        .rom = &lcdk_rom_a00,
        .scripts = scripts,
    };
    return lcdk_hd44780_init(&lcd, &config);
}

static lcdk_status show_languages(void) {
    lcdk_hd44780_print(&lcd, "Grüße: 21°C, 40 µs\n"
                             "Dzień dobry\n"
                             "Привіт, світе!\n"
                             "Καλημέρα");
    const lcdk_status status = lcdk_hd44780_flush(&lcd, 500);

    uint16_t letters[8];
    const uint8_t count = lcdk_hd44780_get_stand_ins(&lcd, letters, 8);
    for (uint8_t i = 0; i < count && i < 8; i++) {
        printf("U+%04X is not shown exactly\n", letters[i]);
    }
    return status;
}

static void start_widgets(void) {
    const lcdk_hd44780_marquee_config config = {
        .text = "Jutro słońce, 24°C, wiatr z zachodu", .row = 3, .width = 20, .pause_ms = 1000};
    lcdk_hd44780_marquee_init(&news, &lcd, &config);
}

/* Returns how long the program may sleep. */
static uint32_t show_widgets(uint8_t percent) {
    lcdk_hd44780_clear(&lcd);
    lcdk_hd44780_print_big(&lcd, 0, 2, "12:45");
    lcdk_hd44780_draw_bar(&lcd, 2, 0, 15, percent, 100);
    lcdk_hd44780_move_to(&lcd, 2, 16);
    lcdk_hd44780_printf(&lcd, "%3d%%", percent);
    lcdk_hd44780_marquee_draw(&news);
    lcdk_hd44780_poll(&lcd);

    const uint32_t display_us = lcdk_hd44780_next_poll_us(&lcd);
    const uint32_t marquee_us = lcdk_hd44780_marquee_next_draw_us(&news);
    return display_us < marquee_us ? display_us : marquee_us;
}

/* ---- The simulator, in place of a board ---- */

static bool look_at(lcdk_sim_module *module, const char *png_path) {
    lcdk_sim_draw(module, stdout, isatty(STDOUT_FILENO));
    if (png_path != NULL && !lcdk_sim_write_png(module, png_path)) {
        perror(png_path);
        return false;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc != 1 && argc != 3) {
        fputs("usage: example-languages [LANGUAGES.png WIDGETS.png]\n", stderr);
        return 2;
    }
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_module *module = lcdk_sim_hd44780_module(
        lcdk_sim_hd44780_new(sim, &(lcdk_sim_hd44780_config){.columns = 20, .rows = 4}));
    const lcdk_sim_port *port =
        lcdk_sim_port_new(sim, &(lcdk_sim_port_config){.kind = LCDK_SIM_PORT_I2C,
                                                       .wires = lcdk_sim_connector(module)});

    bool ok = start_display(lcdk_sim_port_bus(port)) == LCDK_OK && show_languages() == LCDK_OK &&
              look_at(module, argc == 3 ? argv[1] : NULL);

    start_widgets();
    const uint64_t end_ns = lcdk_sim_now(sim) + 3300 * LCDK_SIM_MS;
    for (uint64_t wake_ns = lcdk_sim_now(sim); ok && wake_ns < end_ns;) {
        lcdk_sim_run_until(sim, wake_ns);
        const uint32_t sleep_us = show_widgets(63);
        wake_ns = lcdk_sim_now(sim) + sleep_us * LCDK_SIM_US;
    }
    ok = ok && look_at(module, argc == 3 ? argv[2] : NULL) && lcdk_sim_violation_count(sim) == 0;
    lcdk_sim_free(sim);
    return ok ? 0 : 1;
}
