/* The picture in memory: segments, digits and the position. */
#include "lcdkit/ht1621/ht1621_picture.h"

lcdk_status lcdk_ht1621_set_segment(lcdk_ht1621 *lcd, lcdk_ht1621_segment segment, bool on) {
    const unsigned place = segment - 1u;
    if (place / 4u >= lcd->state.addresses) {
        return LCDK_BAD_ARGUMENT;
    }
    uint8_t *const nibble = &lcd->state.nibbles[place / 4u];
    if ((*nibble >> place % 4u & 1) != on) {
        *nibble ^= (uint8_t)(1u << place % 4u);
        lcd->display.changed = true;
    }
    return LCDK_OK;
}

/* Sets each of `count` segments, in flash, by the next bit of `lit`. */
static bool draw(lcdk_ht1621 *lcd, const lcdk_ht1621_segment *segments, uint_fast8_t count,
                 uint_fast16_t lit) {
    bool whole = true;
    for (; count != 0; count--, segments++, lit >>= 1u) {
        const bool on = (lit & 1u) != 0;
        if (lcdk_ht1621_set_segment(lcd, lcdk_flash_u8(segments), on) != LCDK_OK && on) {
            whole = false;
        }
    }
    return whole;
}

bool lcdk_ht1621_draw_digit(lcdk_ht1621 *lcd, uint_fast8_t column, uint_fast16_t segments) {
    return draw(lcd, lcdk_ht1621_parts(&lcd->state, column), HT1621_PARTS, segments);
}

lcdk_status lcdk_ht1621_set_battery(lcdk_ht1621 *lcd, uint8_t bars) {
    if (bars > LCDK_HT1621_MAX_BARS || lcd->state.glass == NULL) {
        return LCDK_BAD_ARGUMENT;
    }
    const bool whole =
        draw(lcd, lcd->state.glass->battery, LCDK_HT1621_MAX_BARS, (1u << bars) - 1u);
    return whole ? LCDK_OK : LCDK_UNSUPPORTED;
}

lcdk_status lcdk_ht1621_put_raw(lcdk_ht1621 *lcd, uint16_t segments) {
    lcdk_ht1621_state *const state = &lcd->state;
    if (state->column >= state->columns) {
        state->column = HT1621_NOWHERE;
        return LCDK_OVERFLOW;
    }
    return lcdk_ht1621_draw_digit(lcd, state->column++, segments) ? LCDK_OK : LCDK_UNSUPPORTED;
}

void lcdk_ht1621_clear(lcdk_ht1621 *lcd) {
    lcdk_ht1621_state *const state = &lcd->state;
    for (uint_fast8_t address = 0; address < state->addresses; address++) {
        state->nibbles[address] &= 0xF0u;
    }
    lcd->display.changed = true;
    state->decoder.expected = 0;
    (void)lcdk_ht1621_move_to(lcd, 0, 0);
}

lcdk_status lcdk_ht1621_move_to(lcdk_ht1621 *lcd, uint8_t row, uint8_t column) {
    lcdk_ht1621_state *const state = &lcd->state;
    const lcdk_ht1621_glass *const glass = state->glass;
    if (glass == NULL || row >= lcdk_flash_u8(&glass->rows) ||
        column >= lcdk_flash_u8(&glass->columns)) {
        state->columns = 0; /* a row that takes nothing */
        state->column = HT1621_NOWHERE;
        return LCDK_BAD_ARGUMENT;
    }
    state->columns = lcdk_flash_u8(&glass->columns);
    state->row = row;
    state->column = column;
    return LCDK_OK;
}
