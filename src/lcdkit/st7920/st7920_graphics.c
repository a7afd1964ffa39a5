/* The sweep over GDRAM's rows. It goes on from where it was, so no row waits more than one turn.
 * A 128x64 folds each row of GDRAM: words 0 to 7 are row y of the canvas, and 8 to 15 row y + 32.
 */
#include "lcdkit/canvas/canvas_memory.h"
#include "lcdkit/st7920/st7920_driver.h"

#define ROWS_PER_STEP 4u /* bounds a poll that looks for the next changed row */

bool lcdk_st7920_has_marks(const lcdk_st7920 *lcd) {
    const uint8_t *const end = lcdk_canvas_marks(&lcd->canvas, lcd->canvas.height);
    for (const uint8_t *marks = lcdk_canvas_marks(&lcd->canvas, 0); marks != end; marks++) {
        if (*marks != 0) {
            return true;
        }
    }
    return false;
}

static void next_row(lcdk_st7920 *lcd) {
    const lcdk_canvas *const canvas = &lcd->canvas;
    const uint_fast8_t row = (lcd->row + 1u) % ST7920_ROWS;
    const bool folded = canvas->height > ST7920_ROWS;
    lcd->row = (uint8_t)row;
    if (row == 0) {
        lcd->flags |= ST7920_TEXTS_TURN;
    }
    /* The second row of a pair goes by the marks that were taken for the first. */
    if ((row & canvas->traits & LCDK_CANVAS_ROW_PAIRS) == 0) {
        uint8_t *const left = lcdk_canvas_marks(canvas, row);
        uint8_t *const right = folded ? lcdk_canvas_marks(canvas, (uint_fast8_t)(row + ST7920_ROWS))
                                      : left + lcdk_canvas_marks_per_row(canvas) - 1;
        lcd->marked = *left;
        *left = 0;
        lcd->marked |= (uint16_t)((unsigned)*right << 8);
        *right = 0;
    }
    lcd->pending = lcd->marked;
    if (lcd->forced_rows != 0) {
        lcd->forced_rows--;
        lcd->pending = (uint16_t)(0xFFFFu >> (folded ? 0u : 16u - canvas->width / 16u));
    }
}

uint_fast8_t lcdk_st7920_take_run(uint16_t *words, uint8_t *start) {
    unsigned rest = *words;
    uint_fast8_t first = 0;
    uint_fast8_t length = 0;
    for (; (rest & 1u) == 0; rest >>= 1) {
        first++;
    }
    /* A gap of one word costs no more to send than a new address. */
    for (; (rest & 3u) != 0; rest >>= 1) {
        length++;
    }
    *words = (uint16_t)(rest << first << length);
    *start = (uint8_t)first;
    return length;
}

void lcdk_st7920_add_words(lcdk_st7920 *lcd, uint_fast8_t length, size_t from) {
    const size_t row_size = lcdk_canvas_row_size(&lcd->canvas);
    const size_t shown = lcdk_canvas_shown_offset(&lcd->canvas);
    uint8_t *const row = lcd->canvas.pixels + lcd->row * row_size;
    uint8_t *out = lcdk_st7920_burst(lcd) + lcd->count;
    lcd->count = (uint8_t)(lcd->count + 2u * length);
    for (size_t column = 2u * (size_t)lcd->run_start; length != 0; length--, column += 2u) {
        uint8_t *const word =
            row + column + (column < row_size ? 0 : (ST7920_ROWS - 1u) * row_size);
        *out++ = word[shown] = word[from];
        *out++ = word[shown + 1u] = word[from + 1u];
    }
}

uint8_t lcdk_st7920_plan_graphics(lcdk_st7920 *lcd) {
    for (uint_fast8_t rows = 0; lcd->pending == 0; rows++) {
        if (rows == ROWS_PER_STEP) {
            return LCDK_STEP_PAUSE;
        }
        next_row(lcd);
    }
    /* A whole row leaves no room in the burst for the switch. */
    if (!lcdk_st7920_use_set(lcd, ST7920_EXTENDED)) {
        const uint_fast8_t length = lcdk_st7920_take_run(&lcd->pending, &lcd->run_start);
        lcdk_st7920_add_command(lcd, ST7920_ADDRESS | lcd->row);
        lcdk_st7920_add_command(lcd, ST7920_ADDRESS | lcd->run_start);
        lcdk_st7920_add_words(lcd, length, 0);
        lcd->run_length = (uint8_t)length;
    }
    return LCDK_STEP_SEND;
}
