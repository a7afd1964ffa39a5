/* Cursor, display and backlight. */
#include "lcdkit/hd44780/hd44780_internal.h"

uint8_t lcdk_hd44780_cursor_address(const lcdk_hd44780 *lcd) {
    const uint8_t cell = lcdk_hd44780_cell_at_position(lcd);
    const bool repairing = has_extras(lcd) && extras_of(lcd)->repair_stage != 0;
    if ((lcd->modes & (MODE_CURSOR | MODE_BLINK)) == 0 || cell == NO_CELL || repairing) {
        return NO_ADDRESS;
    }
    return lcdk_hd44780_address_of(lcd, cell);
}

/* `chip` is 0 or SECOND_CHIP. */
static uint16_t control_operation(lcdk_hd44780 *lcd, uint8_t chip, uint8_t control) {
    const uint8_t position = chip >> 5;
    const uint8_t difference = ((lcd->shown_control >> position) ^ control) & 0x0F;
    if (difference == 0 || (chip != 0 && (lcd->layout & LAYOUT_TWO_CHIPS) == 0)) {
        return OP_NONE;
    }
    lcd->shown_control ^= (uint8_t)(difference << position);
    return strobe_for(chip) | INSTRUCTION_CONTROL | control;
}

uint16_t lcdk_hd44780_modes_operation(lcdk_hd44780 *lcd, uint8_t cursor_address) {
    enum { OTHER_CHIP, CURSOR_ADDRESS, CURSOR_CHIP, BACKLIGHT, DONE };
    const bool has_cursor = cursor_address != NO_ADDRESS;
    const uint8_t chip = cursor_address & SECOND_CHIP;
    const uint8_t plain = lcd->modes & MODE_DISPLAY;
    uint16_t operation = OP_NONE;
    while (operation == OP_NONE && lcd->index < DONE) {
        const uint8_t turn = lcd->index++;
        if (turn == OTHER_CHIP) {
            operation = control_operation(lcd, chip ^ SECOND_CHIP, plain);
        } else if (turn == CURSOR_CHIP) {
            const uint8_t all = lcd->modes & (MODE_DISPLAY | MODE_CURSOR | MODE_BLINK);
            operation = control_operation(lcd, chip, has_cursor ? all : plain);
        } else if (turn == CURSOR_ADDRESS && has_cursor && lcd->address != cursor_address) {
            lcd->address = cursor_address;
            operation = strobe_for(chip) | INSTRUCTION_DDRAM | cursor_address;
        } else if (turn == BACKLIGHT && ((lcd->shown_lines ^ lcd->modes) & MODE_BACKLIGHT) != 0) {
            operation = OP_BACKLIGHT;
        }
    }
    return operation;
}

void lcdk_hd44780_show_mode(lcdk_hd44780 *lcd, uint8_t mode, bool on) {
    set_mode(lcd, mode, on);
    lcdk_hd44780_use_phases(lcd);
}

void lcdk_hd44780_set_display(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_show_mode(lcd, MODE_DISPLAY, on);
}

void lcdk_hd44780_set_backlight(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_show_mode(lcd, MODE_BACKLIGHT, on);
}

void lcdk_hd44780_set_cursor(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_show_mode(lcd, MODE_CURSOR, on);
}

void lcdk_hd44780_set_blink(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_show_mode(lcd, MODE_BLINK, on);
}
