#include "device.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/pairs.h"
#include "lcdkit/port/linux.h"

#define LAST_LINE 65535

struct run_device {
    lcdk_linux_port port;
};

static const struct {
    const char *prefix, *example;
} kinds[] = {[DEVICE_I2C] = {"i2c", "an I2C adapter, such as /dev/i2c-1"},
             [DEVICE_SPI] = {"spi", "an SPI device, such as /dev/spidev0.0"},
             [DEVICE_GPIO] = {"gpio", "a GPIO chip, such as /dev/gpiochip0"}};

static device_kind kind_by_name(const char *path) {
    const char *const slash = strrchr(path, '/');
    const char *const name = slash != NULL ? slash + 1 : path;
    for (device_kind kind = DEVICE_I2C; kind <= DEVICE_GPIO; kind++) {
        if (strncmp(name, kinds[kind].prefix, strlen(kinds[kind].prefix)) == 0) {
            return kind;
        }
    }
    return DEVICE_NONE;
}

bool device_find_kind(const char *path, device_kind *kind) {
    char *const resolved = realpath(path, NULL);
    const char *const cause = resolved != NULL ? "not a known kind of device" : strerror(errno);
    *kind = kind_by_name(resolved != NULL ? resolved : path);
    free(resolved);
    return *kind != DEVICE_NONE ||
           tool_error("%s: %s; --device takes /dev/i2c-N, /dev/spidevB.C or /dev/gpiochipN", path,
                      cause);
}

uint32_t device_i2c_hz(const char *path) {
    return lcdk_linux_i2c_hz(path);
}

static bool check_needed_pins(const rig_wiring *wiring, uint16_t given) {
    const lcdk_sim_wires *const wires = lcdk_sim_connector(wiring->module);
    const char *missing[LCDK_PIN_COUNT + 1] = {NULL};
    size_t count = 0;
    for (lcdk_pin pin = 0; pin < LCDK_PIN_COUNT; pin++) {
        if ((wiring->pins & ~given & LCDK_PIN_BIT(pin)) != 0) {
            missing[count++] = lcdk_sim_line_name(wires, (uint8_t)pin);
        }
    }
    char list[128];
    return count == 0 || tool_error("--pins gives no GPIO line for %s; add them as in %s=17",
                                    tool_list_words(missing, list, sizeof list), missing[0]);
}

/* Returns the number of lines, or 0 after an error. */
static size_t parse_pins(const char *text, const rig_wiring *wiring, lcdk_linux_line *lines) {
    /* The pins in their order, then the serial chips' names for three of them. */
    static const char *const names[] = {"D0",  "D1",   "D2",   "D3", "D4", "D5", "D6",
                                        "D7",  "RS",   "RW",   "E",  "E2", "BL", "CS",
                                        "SID", "SCLK", "DATA", "WR", "RD", NULL};
    static const lcdk_pin aliases[] = {LCDK_PIN_CS,   LCDK_PIN_SID, LCDK_PIN_SCLK,
                                       LCDK_PIN_DATA, LCDK_PIN_WR,  LCDK_PIN_RD};
    int32_t offsets[TOOL_COUNT_OF(names)];
    uint16_t given = 0;
    size_t count = 0;
    if (!tool_option_pairs("pins", text != NULL ? text : "", names, LAST_LINE, offsets)) {
        return 0;
    }
    for (size_t i = 0; names[i] != NULL; i++) {
        const lcdk_pin pin = i < LCDK_PIN_COUNT ? (lcdk_pin)i : aliases[i - LCDK_PIN_COUNT];
        if (offsets[i] == TOOL_NO_NUMBER) {
            continue;
        }
        if ((given & LCDK_PIN_BIT(pin)) != 0) {
            tool_error("--pins names one pin twice: %s is another name for %s", names[i],
                       names[pin]);
            return 0;
        }
        given |= LCDK_PIN_BIT(pin);
        lines[count++] = (lcdk_linux_line){pin, (uint32_t)offsets[i]};
    }
    return check_needed_pins(wiring, given) ? count : 0;
}

static bool open_port(lcdk_linux_port *port, const run_options *options, const rig_wiring *wiring) {
    const lcdk_sim_port_config *const config = &wiring->port;
    const device_kind needed = config->kind == LCDK_SIM_PORT_I2C   ? DEVICE_I2C
                               : config->kind == LCDK_SIM_PORT_SPI ? DEVICE_SPI
                                                                   : DEVICE_GPIO;
    if (options->device_kind != needed) {
        return tool_error("%s does not suit this --display and --bus, which need %s",
                          options->device, kinds[needed].example);
    }
    lcdk_status status = LCDK_OK;
    if (needed == DEVICE_I2C) {
        status = lcdk_linux_open_i2c(port, options->device, config->hz);
    } else if (needed == DEVICE_SPI) {
        status = lcdk_linux_open_spi(port, options->device, config->hz, config->cs_active_high);
    } else {
        lcdk_linux_line lines[LCDK_PIN_COUNT];
        const size_t count = parse_pins(options->pins, wiring, lines);
        if (count == 0) {
            return false;
        }
        status = lcdk_linux_open_gpio(port, options->device, lines, count, config->can_read);
        port->bus.hz = config->hz;
    }
    return status == LCDK_OK || tool_error("%s", lcdk_linux_error_text(port));
}

run_device *device_open(const run_options *options, const rig_wiring *wiring) {
    run_device *const device = tool_allocate(sizeof *device);
    if (!open_port(&device->port, options, wiring)) {
        free(device);
        return NULL;
    }
    return device;
}

void device_close(run_device *device) {
    if (device != NULL) {
        lcdk_linux_close(&device->port);
    }
    free(device);
}

const lcdk_bus *device_bus(const run_device *device) {
    return &device->port.bus;
}

void device_explain(const run_device *device, lcdk_status status) {
    if (lcdk_linux_error_number(&device->port) != 0) {
        tool_error("%s", lcdk_linux_error_text(&device->port));
    } else {
        tool_error("the display failed: %s; check its power and wiring", lcdk_status_text(status));
    }
}
