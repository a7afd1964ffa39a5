#include "clock/panel.h"

#include "clock/timing.h"

#define PCF8574_ADDRESS 0x27u
#define PCF8574A_ADDRESS 0x3Fu
#define PROBE_PAUSE_US MILLISECONDS(10)
#define PROBE_CHECK_US MILLISECONDS(1)
#define PROBE_TIMEOUT_US MILLISECONDS(100)

static const uint8_t bell[8] = {0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00};

static uint32_t now_us(const panel *display) {
    return display->i2c->now_us(display->i2c->context);
}

static void enter(panel *display, panel_state state) {
    display->state = state;
    display->since_us = now_us(display);
}

void panel_init(panel *display, const lcdk_bus *i2c) {
    display->i2c = i2c;
    /* No byte is sent, but a port that probes by reading needs room for one. */
    display->probe =
        (lcdk_transfer){.data = (uint8_t *)display->memory.cells, .address = PCF8574_ADDRESS};
    enter(display, PANEL_ABSENT);
}

/* The driver starts only now, so that its wait for the chip's power-on counts from the moment at
 * which the display was plugged in. */
static void attach(panel *display) {
    const lcdk_hd44780_config config = {
        .link = lcdk_hd44780_pcf8574(display->i2c, display->probe.address, LCDK_BACKPACK_COMMON),
        .columns = PANEL_COLUMNS,
        .rows = PANEL_ROWS,
        .memory = &display->memory,
        .memory_size = sizeof display->memory,
        .rom = &lcdk_rom_a00,
    };
    lcdk_hd44780_init(&display->lcd, &config);
    lcdk_hd44780_set_repair(&display->lcd, LCDK_REPAIR_DEFAULT_MS);
    lcdk_hd44780_define_glyph(&display->lcd, 0, bell);
    enter(display, PANEL_FOUND);
}

/* Returns LCDK_PENDING until the probe has an answer. */
static lcdk_status run_probe(panel *display) {
    const lcdk_bus *const i2c = display->i2c;
    const bool late = time_left_us(display->since_us, PROBE_TIMEOUT_US, now_us(display)) == 0;
    lcdk_status status = (lcdk_status)display->probe.status;
    if (display->state == PANEL_ASKING) {
        status = i2c->start(i2c->context, &display->probe);
        display->state = status == LCDK_PENDING ? PANEL_PROBING : PANEL_ASKING;
    }
    if (status != LCDK_BUSY && status != LCDK_PENDING) {
        return status;
    }
    if (late && status == LCDK_PENDING) {
        i2c->cancel(i2c->context, &display->probe);
    }
    return late ? LCDK_TIMEOUT : LCDK_PENDING;
}

bool panel_poll(panel *display) {
    if (display->state == PANEL_FOUND) {
        if (lcdk_hd44780_poll(&display->lcd) == LCDK_NO_ACK) {
            lcdk_hd44780_deinit(&display->lcd);
            enter(display, PANEL_ABSENT);
        }
        return false;
    }
    if (display->state == PANEL_ABSENT) {
        if (panel_idle_us(display) != 0) {
            return false;
        }
        display->probe.status = LCDK_PENDING;
        enter(display, PANEL_ASKING);
    }
    const lcdk_status answer = run_probe(display);
    if (answer == LCDK_OK) {
        attach(display);
    } else if (answer != LCDK_PENDING) {
        display->probe.address =
            display->probe.address == PCF8574_ADDRESS ? PCF8574A_ADDRESS : PCF8574_ADDRESS;
        enter(display, PANEL_ABSENT);
    }
    return answer == LCDK_OK;
}

uint32_t panel_idle_us(const panel *display) {
    switch (display->state) {
    case PANEL_FOUND:
        return lcdk_hd44780_next_poll_us(&display->lcd);
    case PANEL_ABSENT:
        return time_left_us(display->since_us, PROBE_PAUSE_US, now_us(display));
    default:
        return display->probe.status == LCDK_PENDING ? PROBE_CHECK_US : 0;
    }
}
