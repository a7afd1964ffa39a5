#include <stddef.h>

#include "lcdkit/ht1621/ht1621_chip.h"

#define CS LCDK_PIN_BIT(LCDK_PIN_CS)
#define WR LCDK_PIN_BIT(LCDK_PIN_WR)
#define RD LCDK_PIN_BIT(LCDK_PIN_RD)
#define DATA LCDK_PIN_BIT(LCDK_PIN_DATA)

#define WR_PULSE_3V_NS 3340u /* half of that at 5 V */
#define CS_SETUP_NS 600u

void lcdk_ht1621_open_frame(lcdk_ht1621 *lcd, uint_fast8_t bits) {
    lcdk_display *const display = &lcd->display;
    const uint16_t pulse_ns = (uint16_t)(WR_PULSE_3V_NS >> lcd->state.timing);
    /* The pins may be anywhere after a reset or a failure. */
    lcdk_display_write_pins(display, CS | WR | RD, CS | WR | RD, HT1621_CS_HIGH_US * 1000u);
    lcdk_display_write_pins(display, CS, 0, CS_SETUP_NS);
    for (uint_fast8_t bit = 0; bit < bits; bit++) {
        const bool high = (lcd->state.frame[bit / 8u] << (bit % 8u) & 0x80) != 0;
        lcdk_display_write_pins(display, WR | DATA, high ? DATA : 0, pulse_ns);
        lcdk_display_write_pins(display, WR, WR, pulse_ns);
    }
}

void lcdk_ht1621_close_frame(lcdk_display *display) {
    /* Even after a failure, which is then the one that counts. */
    const uint8_t earlier = display->transfer.status;
    display->transfer.status = LCDK_OK;
    lcdk_display_write_pins(display, CS, CS, 0);
    if (earlier != LCDK_OK) {
        display->transfer.status = earlier;
    }
}

uint8_t lcdk_ht1621_send_on_pins(lcdk_ht1621 *lcd, const uint8_t *commands, uint_fast8_t address,
                                 uint_fast8_t count) {
    lcdk_ht1621_open_frame(lcd, lcdk_ht1621_encode(&lcd->state, commands, address, count));
    lcdk_ht1621_close_frame(&lcd->display);
    return LCDK_STEP_PAUSE;
}

lcdk_ht1621_link lcdk_ht1621_pins(const lcdk_bus *pins) {
    const bool usable = pins != NULL && pins->write_pins != NULL;
    return (lcdk_ht1621_link){lcdk_ht1621_send_on_pins, pins,
                              usable ? 1u << LCDK_HT1621_3V | 1u << LCDK_HT1621_5V : 0u};
}
