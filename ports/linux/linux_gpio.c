#include <errno.h>
#include <inttypes.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "linux_port.h"

static const lcdk_linux_kind kind = {"a GPIO chip", "gpio",
                                     "`ls /dev/gpiochip*` or `gpiodetect` lists the chips"};

/* The kernel numbers lines by their place in the request. */
static uint64_t lines_of(const lcdk_linux_port *port, uint16_t pins) {
    uint64_t lines = 0;
    for (uint8_t line = 0; line < port->line_count; line++) {
        lines |= (uint64_t)(pins >> port->line_pins[line] & 1) << line;
    }
    return lines;
}

static uint16_t pins_of(const lcdk_linux_port *port, uint64_t lines) {
    uint16_t pins = 0;
    for (uint8_t line = 0; line < port->line_count; line++) {
        pins |= (uint16_t)((lines >> line & 1) << port->line_pins[line]);
    }
    return pins;
}

static lcdk_status call(lcdk_linux_port *port, unsigned long request, void *argument) {
    if (ioctl(port->descriptor, request, argument) >= 0) {
        return LCDK_OK;
    }
    return lcdk_linux_fail(port, LCDK_BUS_ERROR, errno, "cannot use the lines: %s",
                           strerror(errno));
}

static lcdk_status set_directions(lcdk_linux_port *port, uint16_t inputs, uint16_t outputs) {
    struct gpio_v2_line_config config = {
        .num_attrs = 3,
        .attrs = {
            {{.id = GPIO_V2_LINE_ATTR_ID_FLAGS, .flags = GPIO_V2_LINE_FLAG_INPUT},
             lines_of(port, inputs)},
            {{.id = GPIO_V2_LINE_ATTR_ID_FLAGS, .flags = GPIO_V2_LINE_FLAG_OUTPUT},
             lines_of(port, outputs)},
            {{.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = lines_of(port, port->levels)},
             lines_of(port, outputs)}}};
    const lcdk_status status = call(port, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
    if (status == LCDK_OK) {
        port->inputs = inputs;
        port->outputs = outputs;
    }
    return status;
}

static lcdk_status write_pins(void *context, uint16_t mask, uint16_t levels, uint16_t hold_ns) {
    lcdk_linux_port *const port = context;
    struct gpio_v2_line_values values = {lines_of(port, levels), lines_of(port, mask)};
    lcdk_status status = LCDK_OK;
    port->levels = (uint16_t)((port->levels & ~mask) | (levels & mask));
    if (lines_of(port, mask & (uint16_t)~port->outputs) != 0) {
        status = set_directions(port, port->inputs & (uint16_t)~mask, port->outputs | mask);
    } else if (values.mask != 0) {
        status = call(port, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
    }
    /* A sleep would last 50 us at least, and most holds are under one. */
    const uint64_t until_ns = lcdk_linux_now_ns() + hold_ns;
    while (lcdk_linux_now_ns() < until_ns) {
    }
    return status;
}

static lcdk_status read_pins(void *context, uint16_t mask, uint16_t *levels) {
    lcdk_linux_port *const port = context;
    struct gpio_v2_line_values values = {0, lines_of(port, mask)};
    lcdk_status status = LCDK_OK;
    if (lines_of(port, mask & (uint16_t)~port->inputs) != 0) {
        status = set_directions(port, port->inputs | mask, port->outputs & (uint16_t)~mask);
    }
    if (status == LCDK_OK && values.mask != 0) {
        status = call(port, GPIO_V2_LINE_GET_VALUES_IOCTL, &values);
    }
    *levels = pins_of(port, values.bits & values.mask);
    return status;
}

static lcdk_status check_line(lcdk_linux_port *port, const lcdk_linux_line *lines, size_t index,
                              uint32_t chip_lines) {
    const lcdk_linux_line *const line = &lines[index];
    bool valid = (unsigned)line->pin < LCDK_PIN_COUNT;
    for (size_t i = 0; i < index; i++) {
        valid = valid && lines[i].pin != line->pin && lines[i].offset != line->offset;
    }
    if (!valid) {
        return lcdk_linux_fail(port, LCDK_BAD_ARGUMENT, EINVAL,
                               "line %" PRIu32 " needs a pin of its own, and may be named once",
                               line->offset);
    }
    if (line->offset >= chip_lines) {
        return lcdk_linux_fail(port, LCDK_BAD_ARGUMENT, EINVAL,
                               "there is no line %" PRIu32 " among its %" PRIu32
                               "; `gpioinfo` lists the lines of each chip",
                               line->offset, chip_lines);
    }
    struct gpio_v2_line_info info = {.offset = line->offset};
    if (ioctl(port->descriptor, GPIO_V2_GET_LINEINFO_IOCTL, &info) < 0) {
        return lcdk_linux_fail(port, LCDK_UNSUPPORTED, errno,
                               "cannot look at its lines (%s); this needs Linux 5.10 or later",
                               strerror(errno));
    }
    if ((info.flags & GPIO_V2_LINE_FLAG_USED) != 0) {
        return lcdk_linux_fail(port, LCDK_BUS_ERROR, EBUSY,
                               "line %" PRIu32 " is in use by '%.31s'; stop that, or choose "
                               "another line",
                               line->offset, info.consumer[0] != '\0' ? info.consumer : "kernel");
    }
    return LCDK_OK;
}

static lcdk_status request_lines(lcdk_linux_port *port, const lcdk_linux_line *lines,
                                 size_t count) {
    struct gpiochip_info chip = {0};
    struct gpio_v2_line_request request = {.consumer = "lcdkit", .num_lines = (uint32_t)count};
    if (lines == NULL || count == 0 || count > LCDK_PIN_COUNT) {
        return lcdk_linux_fail(port, LCDK_BAD_ARGUMENT, EINVAL, "name 1 to %d lines",
                               LCDK_PIN_COUNT);
    }
    if (ioctl(port->descriptor, GPIO_GET_CHIPINFO_IOCTL, &chip) < 0) {
        return lcdk_linux_wrong_kind(port, &kind);
    }
    for (size_t i = 0; i < count; i++) {
        const lcdk_status status = check_line(port, lines, i, chip.lines);
        if (status != LCDK_OK) {
            return status;
        }
        request.offsets[i] = lines[i].offset;
        port->line_pins[i] = (uint8_t)lines[i].pin;
    }
    port->line_count = (uint8_t)count;
    const lcdk_status status = call(port, GPIO_V2_GET_LINE_IOCTL, &request);
    if (status == LCDK_OK) {
        lcdk_linux_close(port); /* the lines have a descriptor of their own */
        port->descriptor = request.fd;
    }
    return status;
}

lcdk_status lcdk_linux_open_gpio(lcdk_linux_port *port, const char *path,
                                 const lcdk_linux_line *lines, size_t count, bool can_read) {
    const lcdk_status status = lcdk_linux_open(port, path, &kind);
    if (status != LCDK_OK) {
        return status;
    }
    port->bus.write_pins = write_pins;
    port->bus.read_pins = can_read ? read_pins : NULL;
    return lcdk_linux_keep_if_ok(port, request_lines(port, lines, count));
}
