/* Text and modes, in memory. */
#include "lcdkit/hd44780/hd44780_internal.h"
#include "lcdkit/text/utf8.h"

#define NOWHERE 0xFFu

static void go_to(lcdk_hd44780 *lcd, uint8_t row, uint8_t column) {
    lcd->row = row;
    lcd->column = column;
    lcd->modes &= (uint8_t) ~(MODE_AFTER_LETTER | MODE_IN_GLYPHS);
    lcd->display.changed = true;
}

static void begin_row(lcdk_hd44780 *lcd, bool next) {
    go_to(lcd, (uint8_t)(lcd->row + (next && lcd->row < lcd->rows)),
          (lcd->modes & MODE_RIGHT_TO_LEFT) != 0 ? (uint8_t)(lcd->columns - 1) : 0);
}

void lcdk_hd44780_clear(lcdk_hd44780 *lcd) {
    lcdk_fill(lcd->wanted, ' ', cell_count(lcd));
    if (lcd->extras != NULL) {
        lcdk_fill(cell_letters(lcd), 0, (uint16_t)(2u * cell_count(lcd)));
        lcd->extras->shift = 0;
    }
    lcd->utf8.expected = 0;
    go_to(lcd, 0, 0);
}

lcdk_status lcdk_hd44780_move_to(lcdk_hd44780 *lcd, uint8_t row, uint8_t column) {
    const bool inside = row < lcd->rows && column < lcd->columns;
    lcd->utf8.expected = 0;
    go_to(lcd, inside ? row : NOWHERE, column);
    return inside ? LCDK_OK : LCDK_BAD_ARGUMENT;
}

uint8_t lcdk_hd44780_take_cell(lcdk_hd44780 *lcd) {
    /* Wrapping waits for the next letter, so that a full row and then '\n' skips no row. */
    if (lcd->column >= lcd->columns && (lcd->modes & MODE_WRAP) != 0) {
        begin_row(lcd, true);
    }
    const uint8_t cell = lcdk_hd44780_cell_at_position(lcd);
    const bool leftwards = (lcd->modes & MODE_RIGHT_TO_LEFT) != 0;
    go_to(lcd, lcd->row,
          (uint8_t)(cell == NO_CELL ? lcd->column : lcd->column + 1 - 2 * leftwards));
    if (cell != NO_CELL && lcd->extras != NULL) {
        cell_letters(lcd)[cell] = 0;
        if (lcd->extras->after_letter != NULL) {
            lcd->extras->after_letter(lcd);
        }
    }
    return cell;
}

void lcdk_hd44780_put(lcdk_hd44780 *lcd, uint16_t code_point) {
    if (code_point == '\n' || code_point == '\r') {
        begin_row(lcd, code_point == '\n');
        return;
    }
    if (code_point <= SLOT_COUNT) {
        code_point = FIRST_USER_GLYPH + (code_point & (SLOT_COUNT - 1));
    } else if (code_point == '\t') {
        code_point = ' ';
    }
    const lcdk_hd44780_extras *const extras = lcd->extras;
    if (extras != NULL && extras->put_letter != NULL) {
        extras->put_letter(lcd, code_point);
        return;
    }
    const uint8_t cell = lcdk_hd44780_take_cell(lcd);
    if (cell != NO_CELL) {
        const bool is_ascii = code_point >= ' ' && code_point <= '~';
        const bool is_glyph =
            extras != NULL && code_point / SLOT_COUNT == FIRST_USER_GLYPH / SLOT_COUNT;
        lcd->wanted[cell] = is_ascii || is_glyph ? (uint8_t)code_point : '?';
    }
}

static void put_decoded(void *lcd, uint16_t code_point) {
    lcdk_hd44780_put(lcd, code_point);
}

void lcdk_hd44780_write(lcdk_hd44780 *lcd, const char *text, size_t size) {
    for (size_t i = 0; text != NULL && i < size; i++) {
        lcdk_utf8_feed(&lcd->utf8, (uint8_t)text[i], put_decoded, lcd);
    }
}

void lcdk_hd44780_print(lcdk_hd44780 *lcd, const char *text) {
    for (; text != NULL && *text != '\0'; text++) {
        lcdk_utf8_feed(&lcd->utf8, (uint8_t)*text, put_decoded, lcd);
    }
}

lcdk_status lcdk_hd44780_print_at(lcdk_hd44780 *lcd, uint8_t row, uint8_t column,
                                  const char *text) {
    const lcdk_status status = lcdk_hd44780_move_to(lcd, row, column);
    lcdk_hd44780_print(lcd, text);
    return status;
}

void lcdk_hd44780_set_mode(lcdk_hd44780 *lcd, uint8_t mode, bool on) {
    lcd->modes = (uint8_t)(on ? lcd->modes | mode : lcd->modes & ~mode);
    lcd->display.changed = true;
}

void lcdk_hd44780_set_wrap(lcdk_hd44780 *lcd, bool wrap) {
    lcdk_hd44780_set_mode(lcd, MODE_WRAP, wrap);
}

void lcdk_hd44780_set_right_to_left(lcdk_hd44780 *lcd, bool right_to_left) {
    lcdk_hd44780_set_mode(lcd, MODE_RIGHT_TO_LEFT, right_to_left);
}

void lcdk_hd44780_set_display(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_set_mode(lcd, MODE_DISPLAY, on);
}

void lcdk_hd44780_set_backlight(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_set_mode(lcd, MODE_BACKLIGHT, on);
}

void lcdk_hd44780_set_cursor(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_set_mode(lcd, MODE_CURSOR, on);
}

void lcdk_hd44780_set_blink(lcdk_hd44780 *lcd, bool on) {
    lcdk_hd44780_set_mode(lcd, MODE_BLINK, on);
}
