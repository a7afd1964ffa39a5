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

/* Numbers are drawn from the right. This steps left, but not past the column `first`, and draws. */
static lcdk_status put_left(lcdk_ht1621 *lcd, uint_fast8_t first, unsigned segments) {
    if (lcd->column == first) {
        return LCDK_OVERFLOW;
    }
    return lcdk_ht1621_draw(lcd, lcdk_ht1621_parts(lcd, --lcd->column), segments, HT1621_PARTS);
}

/* Returns false if the digits are too few, or the glass has no point where one is needed. */
static bool try_figures(lcdk_ht1621 *lcd, lcdk_ht1621_number *number, uint_fast8_t first) {
    uint32_t magnitude = number->magnitude + (number->next_figure >= 5u);
    if (magnitude == 0) {
        number->negative = false;
    }
    int decimals = number->decimals;
    unsigned point = 0;
    do {
        const unsigned shape = lcdk_flash_u8(&lcdk_ht1621_figures[take_figure(&magnitude)]);
        if (put_left(lcd, first, shape | point) != LCDK_OK) {
            return false;
        }
        point = --decimals == 0 ? LCDK_SEGMENT_POINT : 0;
    } while (decimals >= 0 || magnitude != 0);
    return !number->negative || put_left(lcd, first, LCDK_SEGMENT_G) == LCDK_OK;
}

/* Fills the columns from `first` up to `end`, and cuts off the decimals that do not fit. It rounds
 * afresh after each, so that the result is rounded only once. */
static lcdk_status draw_number(lcdk_ht1621 *lcd, lcdk_ht1621_number *number, uint_fast8_t first,
                               uint8_t end) {
    unsigned rest = 0; /* what the other digits show */
    for (;; number->decimals--) {
        lcd->column = end;
        if (number->decimals < 0) {
            rest = LCDK_SEGMENT_G;
            break;
        }
        if (try_figures(lcd, number, first)) {
            break;
        }
        number->next_figure = (uint8_t)take_figure(&number->magnitude);
    }
    while (put_left(lcd, first, rest) != LCDK_OVERFLOW) {
    }
    lcd->column = HT1621_NOWHERE;
    return rest == 0 ? LCDK_OK : LCDK_OVERFLOW;
}

lcdk_status lcdk_ht1621_show_number(lcdk_ht1621 *lcd, lcdk_ht1621_number *number) {
    return draw_number(lcd, number, 0, lcd->columns);
}

lcdk_status lcdk_ht1621_print_number(lcdk_ht1621 *lcd, const lcdk_ht1621_number *number,
                                     uint8_t width) {
    const uint8_t first = lcd->column;
    if (first >= lcd->columns) {
        lcd->column = HT1621_NOWHERE;
        return LCDK_OVERFLOW;
    }
    const uint8_t room = (uint8_t)(lcd->columns - first);
    for (uint8_t digits = width == 0 ? 1 : width < room ? width : room;; digits++) {
        lcdk_ht1621_number shown = {number->magnitude, number->decimals, number->next_figure,
                                    number->negative};
        const uint8_t end = (uint8_t)(first + digits);
        const lcdk_status status = draw_number(lcd, &shown, first, end);
        if (width != 0 || digits == room ||
            (status == LCDK_OK && shown.decimals == number->decimals)) {
            lcd->column = end;
            return status;
        }
    }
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
    return draw_number(lcd, &number, 0, lcd->columns);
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
    uint8_t column = lcd->column;
    lcdk_ht1621_number number;
    set_fixed(&number, value, 0);
    const lcdk_status status = lcdk_ht1621_print_number(lcd, &number, width);
    if (status == LCDK_OK && pad == '0') {
        if (number.negative) {
            (void)lcdk_ht1621_draw_digit(lcd, column++, LCDK_SEGMENT_G);
        }
        for (uint8_t end = lcd->column; end != column;) {
            const uint_fast8_t figure = take_figure(&number.magnitude);
            (void)lcdk_ht1621_draw_digit(lcd, --end, lcdk_flash_u8(&lcdk_ht1621_figures[figure]));
        }
    }
    return status;
}
