/* Finding a PCF8574 board's pin map. No map's RW pin is ever lowered, so the LCD is only read. */
#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_backpack.h"
#include "lcdkit/hd44780/hd44780_internal.h"

static const lcdk_backpack candidates[] LCDK_FLASH = {LCDK_BACKPACK_COMMON, LCDK_BACKPACK_MJKDZ,
                                                      LCDK_BACKPACK_LCDXIO, LCDK_BACKPACK_JOY_IT};

typedef struct expander {
    const lcdk_bus *i2c;
    uint8_t address;
    lcdk_status status; /* the first failure */
} expander;

/* Pulls these pins low, lets the others float high, and reads what the port then is. */
static uint8_t pull_low(expander *port, uint8_t pins) {
    uint8_t levels = (uint8_t)~pins;
    for (uint8_t turn = 0; turn < 2 && port->status == LCDK_OK; turn++) {
        lcdk_transfer transfer = {&levels, 1, port->address, turn == 1, LCDK_PENDING};
        port->status = lcdk_bus_transfer_blocking(port->i2c, &transfer);
    }
    return levels;
}

/* With the right map, E alone makes the LCD drive D7 low for "not busy", in one of two strobes if
 * it is in 4-bit mode, and lets all four data lines go again. */
static bool answers(expander *port, lcdk_backpack backpack) {
    const uint8_t e = lcdk_hd44780_port_bits(&backpack, LINE_E);
    const uint8_t rs = lcdk_hd44780_port_bits(&backpack, LINE_RS);
    const uint8_t data = lcdk_hd44780_port_bits(&backpack, LINE_DATA);
    (void)pull_low(port, e);
    uint8_t between_strobes = pull_low(port, e | rs);
    uint8_t in_strobes = 0xFF;
    for (uint8_t strobe = 0; strobe < 2; strobe++) {
        in_strobes &= pull_low(port, rs);
        between_strobes &= pull_low(port, e | rs);
    }
    return (between_strobes & data) == data &&
           (in_strobes & lcdk_hd44780_port_bits(&backpack, LINE_D7)) == 0;
}

lcdk_status lcdk_hd44780_detect_backpack_blocking(const lcdk_bus *i2c, uint8_t address,
                                                  lcdk_backpack *backpack) {
    if (i2c == NULL || i2c->now_us == NULL || backpack == NULL) {
        return LCDK_BAD_ARGUMENT;
    }
    uint8_t spacers = 0;
    expander port = {i2c, address, lcdk_hd44780_check_i2c(i2c, address, &spacers)};
    if (port.status != LCDK_OK) {
        return port.status;
    }
    lcdk_bus_wait_blocking(i2c, POWER_ON_US);
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        lcdk_backpack candidate = 0;
        lcdk_flash_copy(&candidate, &candidates[i]);
        if (answers(&port, candidate)) {
            /* A light that is on when high has an NPN transistor, whose base holds the pin low. */
            const uint8_t levels = pull_low(&port, lcdk_hd44780_port_bits(&candidate, LINE_E));
            if (candidate == LCDK_BACKPACK_COMMON &&
                (levels & lcdk_hd44780_port_bits(&candidate, LINE_LIGHT)) != 0) {
                candidate = LCDK_BACKPACK_LCM1602;
            }
            if (port.status == LCDK_OK) {
                *backpack = candidate;
            }
            return port.status;
        }
    }
    return port.status == LCDK_OK ? LCDK_UNSUPPORTED : port.status;
}
