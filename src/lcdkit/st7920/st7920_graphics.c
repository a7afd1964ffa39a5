/* The sweep over GDRAM's rows. It goes on from where it was, so no row waits more than one turn.
 * A 128x64 folds each row of GDRAM: words 0 to 7 are row y of the canvas, and 8 to 15 row y + 32.
 */
#include "lcdkit/canvas/canvas_memory.h"
#include "lcdkit/st7920/st7920_driver.h"

#define ROWS_PER_STEP 4u /* bounds a poll that looks for the next changed row */

bool lcdk_st7920_has_marks(const lcdk_st7920_planner *plan) {
    const uint8_t *const end = lcdk_canvas_marks(&plan->canvas, plan->canvas.height);
    for (const uint8_t *marks = lcdk_canvas_marks(&plan->canvas, 0); marks != end; marks++) {
        if (*marks != 0) {
            return true;
        }
    }
    return plan->marked != 0;
}

static void next_row(lcdk_st7920_planner *plan) {
    const lcdk_canvas *const canvas = &plan->canvas;
    const uint_fast8_t row = (plan->row + 1u) % ST7920_ROWS;
    const bool folded = canvas->height > ST7920_ROWS;
    plan->row = (uint8_t)row;
    if (row == 0) {
        plan->flags |= ST7920_TEXTS_TURN;
    }
    /* The second row of a pair goes by the marks that were taken for the first. */
    if ((row & canvas->traits & LCDK_CANVAS_ROW_PAIRS) == 0) {
        uint8_t *const left = lcdk_canvas_marks(canvas, row);
        uint8_t *const right = folded ? lcdk_canvas_marks(canvas, (uint_fast8_t)(row + ST7920_ROWS))
                                      : left + lcdk_canvas_marks_per_row(canvas) - 1;
        plan->marked = *left;
        *left = 0;
        plan->marked |= (uint16_t)((unsigned)*right << 8);
        *right = 0;
    }
    plan->pending = plan->marked;
    if (plan->forced_rows != 0) {
        plan->forced_rows--;
        plan->pending = (uint16_t)(0xFFFFu >> (folded ? 0u : 16u - canvas->width / 16u));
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
    *words = (uint16_t)((uint32_t)rest << (first + length));
    *start = (uint8_t)first;
    return length;
}

void lcdk_st7920_add_words(lcdk_st7920_planner *plan, uint_fast8_t length, size_t from) {
    const size_t row_size = lcdk_canvas_row_size(&plan->canvas);
    const size_t shown = lcdk_canvas_shown_offset(&plan->canvas);
    uint8_t *const row = plan->canvas.pixels + plan->row * row_size;
    uint8_t *out = lcdk_st7920_burst(plan) + plan->count;
    plan->count = (uint8_t)(plan->count + 2u * length);
    for (size_t column = 2u * (size_t)plan->run_start; length != 0; length--, column += 2u) {
        uint8_t *const word =
            row + column + (column < row_size ? 0 : (ST7920_ROWS - 1u) * row_size);
        *out++ = word[shown] = word[from];
        *out++ = word[shown + 1u] = word[from + 1u];
    }
}

uint8_t lcdk_st7920_plan_graphics(lcdk_st7920_planner *plan) {
    for (uint_fast8_t rows = 0; plan->pending == 0; rows++) {
        if (rows == ROWS_PER_STEP) {
            return LCDK_STEP_PAUSE;
        }
        next_row(plan);
    }
    /* A whole row leaves no room in the burst for the switch. */
    if (!lcdk_st7920_use_set(plan, ST7920_EXTENDED)) {
        const uint_fast8_t length = lcdk_st7920_take_run(&plan->pending, &plan->run_start);
        lcdk_st7920_add_command(plan, ST7920_ADDRESS | plan->row);
        lcdk_st7920_add_command(plan, ST7920_ADDRESS | plan->run_start);
        lcdk_st7920_add_words(plan, length, 0);
        plan->run_length = (uint8_t)length;
    }
    /* The link takes the burst at the next step: both jobs together would make a long poll. */
    return LCDK_STEP_PAUSE;
}
