/* The picture in memory: segments, digits and the position. */
#include "lcdkit/ht1621/ht1621_picture.h"

static bool set_bit(lcdk_ht1621 *lcd, lcdk_ht1621_segment segment, unsigned on) {
    const unsigned place = segment - 1u;
    if (place / 4u >= lcd->state.addresses) {
        return false;
    }
    uint8_t *const nibble = &lcd->state.nibbles[place / 4u];
    const unsigned bit = HT1621_D0 >> place % 4u;
    *nibble = (uint8_t)((*nibble & ~bit) | bit * on);
    lcd->display.changed = true;
    return true;
}

lcdk_status lcdk_ht1621_set_segment(lcdk_ht1621 *lcd, lcdk_ht1621_segment segment, bool on) {
    return set_bit(lcd, segment, on) ? LCDK_OK : LCDK_BAD_ARGUMENT;
}

/* Sets each of `count` segments, in flash, by its bit in `lit`. Returns false if one that is to be
 * lit does not exist. */
static bool draw(lcdk_ht1621 *lcd, const lcdk_ht1621_segment *segments, uint_fast8_t count,
                 unsigned lit) {
    while (count-- != 0) {
        if (set_bit(lcd, lcdk_flash_u8(&segments[count]), lit >> count & 1u)) {
            lit &= ~(1u << count);
        }
    }
    return lit == 0;
}

bool lcdk_ht1621_draw_digit(lcdk_ht1621 *lcd, uint_fast8_t column, unsigned segments) {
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
