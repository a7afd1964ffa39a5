/* Positions, cells and DDRAM addresses. Nothing here divides, which a Cortex-M0 cannot. */
#include "lcdkit/hd44780/hd44780_internal.h"

/* The cells that follow each of row_starts. */
static uint8_t run_length(const lcdk_hd44780 *lcd) {
    return lcd->columns >> (lcd->layout & LAYOUT_SPLIT);
}

uint8_t lcdk_hd44780_cell_at_position(const lcdk_hd44780 *lcd) {
    if (lcd->row >= lcd->rows || lcd->column >= lcd->columns) {
        return NO_CELL;
    }
    return (uint8_t)(stored_row(lcd, lcd->row) * lcd->columns + lcd->column);
}

uint8_t lcdk_hd44780_address_of(const lcdk_hd44780 *lcd, uint8_t cell) {
    const uint8_t length = run_length(lcd);
    const uint8_t *start = lcd->row_starts;
    for (; cell >= length; start++) {
        cell = (uint8_t)(cell - length);
    }
    return (uint8_t)(*start + cell);
}

uint8_t lcdk_hd44780_cell_at_address(const lcdk_hd44780 *lcd, uint8_t address) {
    const uint8_t length = run_length(lcd);
    const uint8_t *start = lcd->row_starts;
    for (uint8_t first = 0; first < cell_count(lcd); first = (uint8_t)(first + length)) {
        const uint8_t offset = (uint8_t)(address - *start++);
        if (offset < length) {
            return (uint8_t)(first + offset);
        }
    }
    return NO_CELL;
}

uint8_t lcdk_hd44780_line_length(const lcdk_hd44780 *lcd) {
    return (lcd->layout & LAYOUT_TWO_LINES) != 0 ? LINE_LENGTH : 2 * LINE_LENGTH;
}

uint8_t lcdk_hd44780_along_line(const lcdk_hd44780 *lcd, uint8_t address, uint8_t columns) {
    const uint8_t length = lcdk_hd44780_line_length(lcd);
    const uint8_t line = length == LINE_LENGTH ? address & (SECOND_CHIP | SECOND_LINE) : 0;
    const uint8_t offset = (uint8_t)(address - line + columns);
    return (uint8_t)(line + (offset < length ? offset : offset - length));
}
