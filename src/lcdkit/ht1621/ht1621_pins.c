#include <stddef.h>

#include "lcdkit/ht1621/ht1621_chip.h"

#define CS LCDK_PIN_BIT(LCDK_PIN_CS)
#define WR LCDK_PIN_BIT(LCDK_PIN_WR)
#define RD LCDK_PIN_BIT(LCDK_PIN_RD)
#define BACKLIGHT LCDK_PIN_BIT(LCDK_PIN_BACKLIGHT)
#define DATA LCDK_PIN_BIT(LCDK_PIN_DATA)

#define WR_PULSE_3V_NS 3340u /* half of that at 5 V */
#define CS_SETUP_NS 600u

uint8_t lcdk_ht1621_shift_on_pins(lcdk_ht1621 *lcd, unsigned value, unsigned top_bit) {
    lcdk_display *const display = &lcd->display;
    if (top_bit == HT1621_CS) {
        /* CS rises even after a failure, which is then the one that counts. */
        const uint8_t earlier = display->transfer.status;
        display->transfer.status = LCDK_OK;
        lcdk_display_write_pins(display, CS, CS, 0);
        if (earlier != LCDK_OK) {
            display->transfer.status = earlier;
        }
        if (value == 0) { /* from rest: the pins may be anywhere after a reset */
            lcdk_display_write_pins(display, WR | RD | BACKLIGHT,
                                    WR | RD | lcdk_ht1621_backlight_level(lcd),
                                    HT1621_CS_HIGH_US * 1000u);
            lcdk_display_write_pins(display, CS, 0, CS_SETUP_NS);
        }
    }
    const uint16_t pulse_ns = (uint16_t)(WR_PULSE_3V_NS >> lcd->state.timing);
    for (; top_bit != 0; top_bit >>= 1u) {
        lcdk_display_write_pins(display, WR | DATA, (value & top_bit) != 0 ? DATA : 0, pulse_ns);
        lcdk_display_write_pins(display, WR, WR, pulse_ns);
    }
    return LCDK_STEP_PAUSE;
}

lcdk_ht1621_link lcdk_ht1621_serial(const lcdk_bus *pins) {
    const bool usable = pins != NULL && pins->write_pins != NULL;
    return (lcdk_ht1621_link){lcdk_ht1621_shift_on_pins, pins,
                              usable ? 1u << LCDK_HT1621_3V | 1u << LCDK_HT1621_5V : 0u, 0};
}
