/* Integers and fixed-point numbers. Nothing here divides: a Cortex-M0 has no divider. */
#include "lcdkit/ht1621/ht1621_picture.h"

const uint8_t lcdk_ht1621_figures[10] LCDK_FLASH = {0x3F, 0x06, 0x5B, 0x4F, 0x66,
                                                    0x6D, 0x7D, 0x07, 0x7F, 0x6F};

/* Divides by ten, and returns the remainder. */
static uint_fast8_t take_figure(uint32_t *value) {
    uint32_t bits = *value;
    uint_fast8_t remainder = 0;
    for (uint_fast8_t left = 32; left != 0; left--) {
        remainder = (uint_fast8_t)(remainder * 2u + (bits >> 31));
        bits <<= 1;
        if (remainder >= 10u) {
            remainder = (uint_fast8_t)(remainder - 10u);
            bits++;
        }
    }
    *value = bits;
    return remainder;
}

/* Draws from the right. Returns false if the digits from the position to `end` are too few, or the
 * glass has no point where one is needed. */
static bool try_figures(lcdk_ht1621 *lcd, bool negative, uint32_t magnitude, int decimals,
                        uint_fast8_t end) {
    unsigned sign = negative && magnitude != 0 ? LCDK_SEGMENT_G : 0;
    unsigned point = 0;
    for (; end != lcd->state.column; decimals--) {
        unsigned segments = sign;
        if (magnitude != 0 || decimals >= 0) {
            segments = lcdk_flash_u8(&lcdk_ht1621_figures[take_figure(&magnitude)]) | point;
        } else {
            sign = 0;
        }
        point = decimals == 1 ? LCDK_SEGMENT_POINT : 0;
        if (!lcdk_ht1621_draw_digit(lcd, --end, segments)) {
            return false;
        }
    }
    return (magnitude | sign) == 0 && decimals < 0;
}

/* Returns the decimals that are shown, or -1 for an overflow. */
static int draw_number(lcdk_ht1621 *lcd, const lcdk_ht1621_number *number, uint_fast8_t end) {
    /* Figures are cut off and the result is rounded afresh, so that it is rounded only once. */
    uint32_t magnitude = number->magnitude;
    uint_fast8_t next_figure = number->next_figure;
    for (int decimals = number->decimals; decimals >= 0; decimals--) {
        if (try_figures(lcd, number->negative, magnitude + (next_figure >= 5u), decimals, end)) {
            return decimals;
        }
        next_figure = take_figure(&magnitude);
    }
    while (end != lcd->state.column) {
        (void)lcdk_ht1621_draw_digit(lcd, --end, LCDK_SEGMENT_G);
    }
    return -1;
}

lcdk_status lcdk_ht1621_show_number(lcdk_ht1621 *lcd, const lcdk_ht1621_number *number) {
    lcd->state.column = 0;
    const int decimals = draw_number(lcd, number, lcd->state.columns);
    lcd->state.column = HT1621_NOWHERE;
    return decimals >= 0 ? LCDK_OK : LCDK_OVERFLOW;
}

lcdk_status lcdk_ht1621_print_number(lcdk_ht1621 *lcd, const lcdk_ht1621_number *number,
                                     uint8_t width) {
    lcdk_ht1621_state *const state = &lcd->state;
    if (state->column >= state->columns) {
        state->column = HT1621_NOWHERE;
        return LCDK_OVERFLOW;
    }
    const uint8_t room = (uint8_t)(state->columns - state->column);
    uint8_t digits = width == 0 ? 1u : width < room ? width : room;
    int decimals = draw_number(lcd, number, (uint_fast8_t)(state->column + digits));
    while (width == 0 && (decimals < 0 || decimals != number->decimals) && digits < room) {
        digits++;
        decimals = draw_number(lcd, number, (uint_fast8_t)(state->column + digits));
    }
    state->column = (uint8_t)(state->column + digits);
    return decimals >= 0 ? LCDK_OK : LCDK_OVERFLOW;
}

static void set_fixed(lcdk_ht1621_number *number, int32_t value, uint8_t decimals) {
    number->magnitude = value < 0 ? 0u - (uint32_t)value : (uint32_t)value;
    number->decimals = decimals;
    number->next_figure = 0;
    number->negative = value < 0;
}

lcdk_status lcdk_ht1621_show_fixed(lcdk_ht1621 *lcd, int32_t value, uint8_t decimals) {
    lcdk_ht1621_number number;
    set_fixed(&number, value, decimals);
    return lcdk_ht1621_show_number(lcd, &number);
}

lcdk_status lcdk_ht1621_show_int(lcdk_ht1621 *lcd, int32_t value) {
    return lcdk_ht1621_show_fixed(lcd, value, 0);
}

lcdk_status lcdk_ht1621_print_fixed(lcdk_ht1621 *lcd, int32_t value, uint8_t decimals,
                                    uint8_t width) {
    lcdk_ht1621_number number;
    set_fixed(&number, value, decimals);
    return lcdk_ht1621_print_number(lcd, &number, width);
}

lcdk_status lcdk_ht1621_print_int(lcdk_ht1621 *lcd, int32_t value, uint8_t width, char pad) {
    uint8_t column = lcd->state.column;
    lcdk_ht1621_number number;
    set_fixed(&number, value, 0);
    const lcdk_status status = lcdk_ht1621_print_number(lcd, &number, width);
    if (status == LCDK_OK && pad == '0') {
        if (number.negative) {
            (void)lcdk_ht1621_draw_digit(lcd, column++, LCDK_SEGMENT_G);
        }
        for (uint8_t end = lcd->state.column; end != column;) {
            const uint_fast8_t figure = take_figure(&number.magnitude);
            (void)lcdk_ht1621_draw_digit(lcd, --end, lcdk_flash_u8(&lcdk_ht1621_figures[figure]));
        }
    }
    return status;
}
