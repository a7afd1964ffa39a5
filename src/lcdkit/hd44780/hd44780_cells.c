/* Finding the cells that changed, and writing them in the fewest operations. */
#include "lcdkit/hd44780/hd44780_internal.h"

bool lcdk_hd44780_find_change(lcdk_hd44780 *lcd) {
    const uint8_t count = cell_count(lcd);
    const uint8_t *const wanted = lcd->wanted;
    const uint8_t *const shown = wanted + count;
    uint_fast8_t cell = lcd->index;
    while (cell < count && wanted[cell] == shown[cell]) {
        cell++;
    }
    lcd->index = (uint8_t)cell;
    return cell < count;
}

uint16_t lcdk_hd44780_write_operation(lcdk_hd44780 *lcd, uint8_t *cell, uint8_t code) {
    const uint8_t index = *cell;
    const uint8_t address = lcdk_hd44780_address_of(lcd, index);
    const uint8_t counter = lcd->address;
    uint8_t following = (uint8_t)(counter + 1);
    if ((following & ~SECOND_CHIP) == LINE_LENGTH && (lcd->layout & LAYOUT_TWO_LINES) != 0) {
        following += SECOND_LINE - LINE_LENGTH;
    }
    uint8_t *const shown = shown_codes(lcd) + index;
    uint16_t operation = OP_DATA;
    if (counter == address) {
        *shown = code;
        ++*cell;
    } else if (following == address && index != 0 &&
               lcdk_hd44780_address_of(lcd, (uint8_t)(index - 1)) == counter) {
        /* Rewriting one unchanged cell is cheaper than an address and two changes of RS. */
        code = shown[-1];
    } else {
        operation = 0;
        code = INSTRUCTION_DDRAM | address;
        following = address;
    }
    lcd->address = following;
    return operation | strobe_for(address) | (code == CODE_UNKNOWN ? (uint8_t)'?' : code);
}
