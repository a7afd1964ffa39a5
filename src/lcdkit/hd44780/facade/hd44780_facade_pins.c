/* A link on pins that waits for the chip itself. The driver's own returns from poll after every
 * byte, which on an 8-bit CPU takes several times as long as the chip does. */
#include "lcdkit/hd44780/facade/hd44780_facade.h"
#include "lcdkit/hd44780/hd44780_internal.h"

static bool put(lcdk_hd44780 *lcd, uint16_t operation) {
    const lcdk_facade_pins *const pins = (const lcdk_facade_pins *)lcd->display.bus;
    void *const context = pins->bus.context;
    if (operation == OP_ATTACH) {
        lcd->layout |= (uint8_t)(LAYOUT_PINS | pins->eight_bits * LAYOUT_8BIT);
        lcd->display.error = LCDK_OK;
    }
    lcd->shown_lines = lcd->modes & MODE_BACKLIGHT; /* there is no pin for it */
    if ((operation & OP_ALL) == 0) {
        return true;
    }
    const bool is_data = (operation & OP_DATA) != 0;
    const bool is_nibble = (operation & OP_NIBBLE) != 0;
    const uint8_t value = (uint8_t)operation;
    if ((lcd->layout & LAYOUT_8BIT) != 0) {
        pins->strobe(context, is_data, is_nibble ? function_set(lcd) : value);
    } else {
        pins->strobe(context, is_data, value >> 4);
        if (!is_nibble) {
            pins->strobe(context, is_data, value);
        }
    }
    pins->bus.sleep_us(context, OPERATION_US + 1u);
    return true;
}

lcdk_hd44780_link lcdk_facade_pins_link(const lcdk_facade_pins *pins) {
    return (lcdk_hd44780_link){put, &pins->bus, 0, 0};
}
