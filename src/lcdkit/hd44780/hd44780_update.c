/* The operations that turn the cells and modes shown into those wanted. */
#include "lcdkit/hd44780/hd44780_internal.h"

static uint16_t strobe_for(uint8_t address) {
    return (address & SECOND_CHIP) != 0 ? OP_E2 : OP_E;
}

static uint8_t address_after(const lcdk_hd44780 *lcd, uint8_t address) {
    if ((address & ~SECOND_CHIP) == LINE_LENGTH - 1 && (lcd->layout & LAYOUT_TWO_LINES) != 0) {
        return (uint8_t)(address + SECOND_LINE - (LINE_LENGTH - 1));
    }
    return (uint8_t)(address + 1);
}

uint16_t lcdk_hd44780_address_operation(lcdk_hd44780 *lcd, uint8_t address) {
    if (lcd->address == address) {
        return OP_NONE;
    }
    lcd->address = address;
    return strobe_for(address) | INSTRUCTION_DDRAM | address;
}

uint16_t lcdk_hd44780_write_operation(lcdk_hd44780 *lcd, uint8_t *cell, uint8_t code) {
    uint8_t *const shown = &shown_codes(lcd)[*cell];
    const uint8_t address = lcdk_hd44780_address_of(lcd, *cell);
    const uint8_t following = address_after(lcd, lcd->address);
    if (lcd->address == address) {
        *shown = code;
        ++*cell;
    } else if (following == address && *cell != 0 &&
               lcdk_hd44780_address_of(lcd, (uint8_t)(*cell - 1)) == lcd->address) {
        /* Rewriting one unchanged cell is cheaper than an address and two changes of RS. */
        code = shown[-1];
    } else {
        return lcdk_hd44780_address_operation(lcd, address);
    }
    lcd->address = following;
    return strobe_for(address) | OP_DATA | (code == CODE_UNKNOWN ? (uint8_t)'?' : code);
}

/* A letter that was drawn after this pass gave out the slots waits for the next pass, rather than
 * show its stand-in, or an empty slot, for a moment. */
bool lcdk_hd44780_cell_is_ready(const lcdk_hd44780 *lcd, uint8_t cell) {
    const lcdk_hd44780_extras *const extras = lcd->extras;
    const uint8_t code = lcd->wanted[cell];
    if (extras == NULL || code == CODE_UNKNOWN) {
        return true;
    }
    if (code < SLOT_COUNT) {
        return (extras->unloaded >> code & 1) == 0;
    }
    return extras->overflowing || cell_letters(lcd)[cell] == 0;
}

uint16_t lcdk_hd44780_cells_operation(lcdk_hd44780 *lcd) {
    const uint8_t *const shown = shown_codes(lcd);
    const uint8_t *const wanted = lcd->wanted;
    const size_t count = cell_count(lcd);
    for (size_t cell = lcd->index; cell < count; cell++) {
        if (wanted[cell] != shown[cell] && lcdk_hd44780_cell_is_ready(lcd, (uint8_t)cell)) {
            lcd->index = (uint8_t)cell;
            return lcdk_hd44780_write_operation(lcd, &lcd->index, wanted[cell]);
        }
    }
    return OP_NONE;
}

uint8_t lcdk_hd44780_cursor_address(const lcdk_hd44780 *lcd) {
    const uint8_t cell = lcdk_hd44780_cell_at_position(lcd);
    const bool repairing = lcd->extras != NULL && lcd->extras->repair_stage != 0;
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
        } else if (turn == CURSOR_ADDRESS && has_cursor) {
            operation = lcdk_hd44780_address_operation(lcd, cursor_address);
        } else if (turn == BACKLIGHT && ((lcd->shown_lines ^ lcd->modes) & MODE_BACKLIGHT) != 0) {
            operation = OP_BACKLIGHT;
        }
    }
    return operation;
}
