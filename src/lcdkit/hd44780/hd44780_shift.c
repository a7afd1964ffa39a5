/* Display shift. The chip's own is one instruction a column, but repair could only restore it by
 * way of Home, with a visible jump. So with repair on, the chip stays unshifted, and each cell is
 * sent the code of the cell that the shift would bring there. */
#include "lcdkit/hd44780/hd44780_internal.h"

static uint8_t chip_shift(const lcdk_hd44780_extras *extras) {
    /* A round that repair was turned off in may still have its Home to send. */
    const bool repairs =
        extras->repair_timer.period_ms != 0 || (extras->repair_stage != 0 && !extras->restoring);
    return repairs ? 0 : extras->shift;
}

/* The part of the shift that is made by rewriting cells. */
static uint8_t rotation(const lcdk_hd44780_extras *extras) {
    return (uint8_t)(extras->shift - chip_shift(extras));
}

static uint16_t rotated_cells_operation(lcdk_hd44780 *lcd) {
    for (; lcd->index < cell_count(lcd); lcd->index++) {
        const uint8_t address = lcdk_hd44780_address_of(lcd, lcd->index);
        const uint8_t source = lcdk_hd44780_cell_at_address(
            lcd, lcdk_hd44780_along_line(lcd, address, rotation(extras_of(lcd))));
        const uint8_t code = source != NO_CELL ? lcd->wanted[source] : ' ';
        if (code != shown_codes(lcd)[lcd->index] &&
            (source == NO_CELL || lcdk_hd44780_cell_is_ready(lcd, source))) {
            return lcdk_hd44780_write_operation(lcd, &lcd->index, code);
        }
    }
    return OP_NONE;
}

/* After the cells, lcd->index counts on through the steps of this pass: half a line at most. */
static uint16_t chip_shift_operation(lcdk_hd44780 *lcd) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    const uint8_t length = lcdk_hd44780_line_length(lcd);
    const uint8_t to_go = lcdk_hd44780_along_line(
        lcd, 0, (uint8_t)(chip_shift(extras) + length - extras->shown_shift));
    lcd->index = lcd->index > cell_count(lcd) ? lcd->index : cell_count(lcd);
    if (to_go == 0 || lcd->index++ == cell_count(lcd) + length / 2) {
        return OP_NONE;
    }
    const bool right = to_go > length / 2;
    extras->shown_shift =
        lcdk_hd44780_along_line(lcd, 0, (uint8_t)(extras->shown_shift + (right ? length - 1 : 1)));
    return OP_ALL | INSTRUCTION_SHIFT | SHIFT_DISPLAY | (right ? SHIFT_RIGHT : 0);
}

static uint16_t cells_operation(lcdk_hd44780 *lcd) {
    uint16_t operation = rotation(extras_of(lcd)) != 0 ? rotated_cells_operation(lcd)
                                                       : lcdk_hd44780_cells_operation(lcd);
    if (operation == OP_NONE) {
        operation = chip_shift_operation(lcd);
    }
    if (operation != OP_NONE) {
        lcd->display.behind = true; /* even in the pass that ends a round */
    }
    return operation;
}

static uint16_t modes_operation(lcdk_hd44780 *lcd) {
    uint8_t address = lcdk_hd44780_cursor_address(lcd);
    if (address != NO_ADDRESS && rotation(extras_of(lcd)) != 0) {
        const uint8_t back = (uint8_t)(lcdk_hd44780_line_length(lcd) - rotation(extras_of(lcd)));
        address = lcdk_hd44780_along_line(lcd, address, back);
    }
    return lcdk_hd44780_modes_operation(lcd, address);
}

lcdk_status lcdk_hd44780_shift(lcdk_hd44780 *lcd, int8_t columns) {
    if (!has_extras(lcd)) {
        return without_extras(lcd);
    }
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    const int16_t length = lcdk_hd44780_line_length(lcd);
    int16_t shift = (int16_t)(extras->shift + columns);
    while (shift < 0 || shift >= length) {
        shift = (int16_t)(shift < 0 ? shift + length : shift - length);
    }
    extras->shift = (uint8_t)shift;
    extras->phases[PHASE_CELLS] = cells_operation;
    extras->phases[PHASE_MODES] = modes_operation;
    lcdk_hd44780_use_phases(lcd);
    return LCDK_OK;
}

static void follow_position(lcdk_hd44780 *lcd) {
    (void)lcdk_hd44780_shift(lcd, (lcd->modes & MODE_RIGHT_TO_LEFT) != 0 ? -1 : 1);
}

lcdk_status lcdk_hd44780_set_autoscroll(lcdk_hd44780 *lcd, bool on) {
    if (!has_extras(lcd)) {
        return without_extras(lcd);
    }
    extras_of(lcd)->after_letter = on ? follow_position : NULL;
    lcdk_hd44780_use_unicode(lcd);
    return LCDK_OK;
}
