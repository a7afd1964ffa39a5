/* The position, and plain ASCII text, in memory. */
#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_internal.h"

#define NOWHERE 0xFFu

static void go_to(lcdk_hd44780 *lcd, uint8_t row, uint8_t column) {
    lcd->row = row;
    lcd->column = column;
    set_mode(lcd, MODE_IN_TEXT | MODE_IN_GLYPHS, false);
    lcd->display.changed = true;
}

void lcdk_hd44780_clear(lcdk_hd44780 *lcd) {
    lcdk_fill(lcd->wanted, ' ', cell_count(lcd));
    if (has_extras(lcd)) {
        lcdk_fill(cell_letters(lcd), 0, 2u * cell_count(lcd));
        extras_of(lcd)->shift = 0;
    }
    go_to(lcd, 0, 0);
}

lcdk_status lcdk_hd44780_move_to(lcdk_hd44780 *lcd, uint8_t row, uint8_t column) {
    const bool inside = row < lcd->rows && column < lcd->columns;
    go_to(lcd, inside ? row : NOWHERE, column);
    return inside ? LCDK_OK : LCDK_BAD_ARGUMENT;
}

void lcdk_hd44780_begin_row(lcdk_hd44780 *lcd, bool next) {
    lcd->row = (uint8_t)(lcd->row + (next && lcd->row != NOWHERE));
    lcd->column = (lcd->modes & MODE_RIGHT_TO_LEFT) != 0 ? (uint8_t)(lcd->columns - 1) : 0;
    lcd->display.changed = true;
}

uint8_t lcdk_hd44780_take_cell(lcdk_hd44780 *lcd) {
    /* Wrapping waits for the next letter, so that a full row and then '\n' skips no row. */
    if (lcd->column >= lcd->columns && (lcd->modes & MODE_WRAP) != 0) {
        lcdk_hd44780_begin_row(lcd, true);
    }
    const uint8_t cell = lcdk_hd44780_cell_at_position(lcd);
    if (cell != NO_CELL) {
        lcd->column = (uint8_t)(lcd->column + ((lcd->modes & MODE_RIGHT_TO_LEFT) != 0 ? -1 : 1));
        lcd->display.changed = true;
    }
    return cell;
}

/* Until a ROM or a glyph calls for more, any other letter is one '?', and needs no decoding. */
static void put_byte(lcdk_hd44780 *lcd, uint8_t byte) {
    if (has_extras(lcd) && extras_of(lcd)->put_byte != NULL) {
        extras_of(lcd)->put_byte(lcd, byte);
        return;
    }
    const bool continues_letter = byte >> 6 == 2 && (lcd->modes & MODE_IN_TEXT) != 0;
    set_mode(lcd, MODE_IN_TEXT, byte > '~');
    if (byte == '\n' || byte == '\r') {
        lcdk_hd44780_begin_row(lcd, byte == '\n');
    } else if (!continues_letter) {
        const uint8_t cell = lcdk_hd44780_take_cell(lcd);
        if (cell != NO_CELL) {
            lcd->wanted[cell] = ascii_code(byte);
        }
    }
}

void lcdk_hd44780_write(lcdk_hd44780 *lcd, const char *text, size_t size) {
    for (size_t i = 0; text != NULL && i < size; i++) {
        put_byte(lcd, (uint8_t)text[i]);
    }
}

void lcdk_hd44780_print(lcdk_hd44780 *lcd, const char *text) {
    while (text != NULL && *text != '\0') {
        put_byte(lcd, (uint8_t)*text++);
    }
}

void lcdk_hd44780_print_flash(lcdk_hd44780 *lcd, const char *text) {
    uint8_t byte = 0;
    while (text != NULL && (byte = (uint8_t)lcdk_flash_u8(text++)) != 0) {
        put_byte(lcd, byte);
    }
}

lcdk_status lcdk_hd44780_print_at(lcdk_hd44780 *lcd, uint8_t row, uint8_t column,
                                  const char *text) {
    const lcdk_status status = lcdk_hd44780_move_to(lcd, row, column);
    lcdk_hd44780_print(lcd, text);
    return status;
}

void lcdk_hd44780_set_wrap(lcdk_hd44780 *lcd, bool wrap) {
    set_mode(lcd, MODE_WRAP, wrap);
}

void lcdk_hd44780_set_right_to_left(lcdk_hd44780 *lcd, bool right_to_left) {
    set_mode(lcd, MODE_RIGHT_TO_LEFT, right_to_left);
}
