#include "run_options.h"

#include <string.h>

#include "device.h"
#include "lcdkit/display.h"

#define SLOWEST_BUS_HZ 1000u
#define FASTEST_BUS_HZ 50000000u

/* The options that need converting. */
typedef struct option_texts {
    const char *display, *bus_hz, *timing, *repair_ms;
} option_texts;

static bool check_family(const run_options *options) {
    if (options->fast && options->display.family != DISPLAY_ST7920) {
        return tool_error("--timing fast is for the ST7920 only");
    }
    const char *const stray = options->address != NULL    ? "address"
                              : options->backpack != NULL ? "backpack"
                              : options->rom != NULL      ? "rom"
                              : options->busy_flag        ? "busy-flag"
                                                          : NULL;
    return stray == NULL || options->display.family == DISPLAY_HD44780 ||
           tool_error("--%s is for HD44780 displays only", stray);
}

static bool check_device(run_options *options) {
    if (options->device != NULL && !device_find_kind(options->device, &options->device_kind)) {
        return false;
    }
    if (options->device_kind == DEVICE_I2C && options->bus_hz == 0) {
        options->bus_hz = device_i2c_hz(options->device);
    }
    return options->pins == NULL || options->device_kind == DEVICE_GPIO ||
           tool_error("--pins goes with a GPIO device, such as --device /dev/gpiochip0");
}

static bool convert(const option_texts *texts, run_options *options) {
    static const char *const timings[] = {"safe", "fast", NULL};
    int timing = 0;
    uint32_t repair_ms = LCDK_REPAIR_DEFAULT_MS;
    if (!parse_display(texts->display, &options->display) ||
        !tool_option_integer("bus-hz", texts->bus_hz, SLOWEST_BUS_HZ, FASTEST_BUS_HZ,
                             &options->bus_hz) ||
        !tool_option_choice("timing", texts->timing, timings, &timing) ||
        !tool_option_integer("repair-ms", texts->repair_ms, 0, LCDK_REPAIR_MAX_MS, &repair_ms)) {
        return false;
    }
    if (options->vcd != NULL && options->png != NULL && strcmp(options->vcd, options->png) == 0) {
        return tool_error("--vcd and --png both name %s", options->vcd);
    }
    options->fast = timing != 0;
    options->repair_ms = (uint16_t)repair_ms;
    return check_family(options) && check_device(options);
}

bool parse_run_options(tool_usage usage, int *argc, char **argv, run_options *options,
                       int *status) {
    option_texts texts = {0};
    *options = (run_options){0};
    const tool_option table[] = {
        {"display", "KIND", DISPLAY_HELP, &texts.display, NULL},
        {"bus", "BUS",
         "HD44780: pcf8574, mcp23008, 4bit, 8bit, aip31068\nST7920: serial, 4bit, 8bit\n"
         "HT1621: pins, spi; pins-5v, spi-5v for the faster timing at 5 V",
         &options->bus, NULL},
        {"bus-hz", "HZ", "the rate of the clock line (100000 for I2C)", &texts.bus_hz, NULL},
        {"address", "ADDRESS", "the I2C address in 7 bits (0x27; 0x3E for aip31068)",
         &options->address, NULL},
        {"backpack", "MAP", BACKPACK_HELP, &options->backpack, NULL},
        {"rom", "ROM", ROM_HELP, &options->rom, NULL},
        {"busy-flag", NULL, "on 4bit and 8bit, RW is wired: read the HD44780's busy flag", NULL,
         &options->busy_flag},
        {"timing", "PACE", "safe; for the ST7920 also fast", &texts.timing, NULL},
        {"repair-ms", "MS", "the period of self-repair (2000); 0 turns it off", &texts.repair_ms,
         NULL},
        {"device", "PATH", "a real display: /dev/i2c-1, /dev/spidev0.0, /dev/gpiochip0",
         &options->device, NULL},
        {"pins", "LIST", "its GPIO lines, as RS=25,E=24,D4=23,D5=17,D6=18,D7=22", &options->pins,
         NULL},
        {"vcd", "FILE", "record the wires, for PulseView or GTKWave", &options->vcd, NULL},
        {"png", "FILE", "save a picture of the module", &options->png, NULL},
        {"json", NULL, "print the rows and the violations as JSON", NULL, &options->json},
        {0}};
    usage.options = table;
    if (!tool_parse_options(&usage, argc, argv, status)) {
        return false;
    }
    *status = convert(&texts, options) ? TOOL_DONE : TOOL_BAD_INPUT;
    return *status == TOOL_DONE;
}
