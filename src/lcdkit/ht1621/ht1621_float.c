/* Floating-point values, read from their IEEE 754 bits with integer arithmetic alone. */
#include <float.h>

#include "lcdkit/ht1621/ht1621_picture.h"

/* Fractions are fixed-point, with room to be multiplied by ten. */
#define FRACTION_BITS 60
#define ONE (UINT64_C(1) << FRACTION_BITS)

#define TOO_LARGE UINT32_C(4000000000)

typedef struct binary {
    uint64_t significand; /* the value is significand * 2^exponent */
    int exponent;
    bool negative;
} binary;

/* Zero and the subnormals come out wrong, but far too small to show. */
static void unpack(binary *value, uint64_t bits, int stored_bits, int max_exponent) {
    const uint64_t hidden = UINT64_C(1) << stored_bits;
    const unsigned top = (unsigned)(bits >> stored_bits);
    const unsigned sign = 2u * (unsigned)max_exponent;
    value->significand = hidden | (bits & (hidden - 1u));
    value->exponent = (int)(top & (sign - 1u)) - (max_exponent - 1) - stored_bits;
    value->negative = top >= sign;
}

static void unpack_float(binary *value, float from) {
    const union {
        float value;
        uint32_t bits;
    } same = {from};
    unpack(value, same.bits, FLT_MANT_DIG - 1, FLT_MAX_EXP);
}

static void unpack_double(binary *value, double from) {
#if DBL_MANT_DIG == FLT_MANT_DIG /* AVR */
    unpack_float(value, (float)from);
#else
    const union {
        double value;
        uint64_t bits;
    } same = {from};
    unpack(value, same.bits, DBL_MANT_DIG - 1, DBL_MAX_EXP);
#endif
}

static uint64_t scale(uint64_t value, int exponent) {
    if (exponent <= -64) {
        return 0;
    }
    return exponent >= 0 ? value << exponent : value >> -exponent;
}

/* Returns the next figure of `*fraction`, which stands for anything within `*margin` of it. Once
 * a figure is that near, the rest are zeros; so the figure may be a 10, which carries. */
static uint8_t next_figure(uint64_t *fraction, uint64_t *margin) {
    *fraction *= 10u;
    *margin *= 10u;
    const uint8_t figure = (uint8_t)(*fraction >> FRACTION_BITS);
    *fraction %= ONE;
    const bool nearer_above = *fraction >= ONE / 2u;
    if ((nearer_above ? ONE - *fraction : *fraction) > *margin) {
        return figure;
    }
    *fraction = *margin = 0;
    return (uint8_t)(figure + nearer_above);
}

static void to_decimal(lcdk_ht1621_number *number, const binary *value, uint8_t decimals) {
    /* A significand has 24 bits or more, so a larger exponent is out of range too. */
    const uint64_t whole =
        value->exponent > 8 ? TOO_LARGE : scale(value->significand, value->exponent);
    number->magnitude = (uint32_t)whole;
    number->decimals = whole < TOO_LARGE ? 0 : -1;
    number->next_figure = 0;
    number->negative = value->negative;
    if (whole >= TOO_LARGE) {
        return;
    }
    const int exponent = (value->exponent < 0 ? value->exponent : 0) + FRACTION_BITS;
    uint64_t fraction = scale(value->significand, exponent) % ONE;
    /* Half a unit in the last place, or else the bits that the fraction has no room for. */
    uint64_t margin = exponent > 0 ? scale(1, exponent - 1) : 2u;
    number->next_figure = next_figure(&fraction, &margin);
    while (number->decimals < decimals && number->magnitude < TOO_LARGE / 10u) {
        number->magnitude = number->magnitude * 10u + number->next_figure;
        number->decimals++;
        number->next_figure = next_figure(&fraction, &margin);
    }
}

static lcdk_status show(lcdk_ht1621 *lcd, const binary *value, uint8_t decimals) {
    lcdk_ht1621_number number;
    to_decimal(&number, value, decimals);
    return lcdk_ht1621_show_number(lcd, &number);
}

static lcdk_status print(lcdk_ht1621 *lcd, const binary *value, uint8_t decimals, uint8_t width) {
    lcdk_ht1621_number number;
    to_decimal(&number, value, decimals);
    return lcdk_ht1621_print_number(lcd, &number, width);
}

lcdk_status lcdk_ht1621_show_double(lcdk_ht1621 *lcd, double value, uint8_t decimals) {
    binary unpacked;
    unpack_double(&unpacked, value);
    return show(lcd, &unpacked, decimals);
}

lcdk_status lcdk_ht1621_show_float(lcdk_ht1621 *lcd, float value, uint8_t decimals) {
    binary unpacked;
    unpack_float(&unpacked, value);
    return show(lcd, &unpacked, decimals);
}

lcdk_status lcdk_ht1621_print_double(lcdk_ht1621 *lcd, double value, uint8_t decimals,
                                     uint8_t width) {
    binary unpacked;
    unpack_double(&unpacked, value);
    return print(lcd, &unpacked, decimals, width);
}

lcdk_status lcdk_ht1621_print_float(lcdk_ht1621 *lcd, float value, uint8_t decimals,
                                    uint8_t width) {
    binary unpacked;
    unpack_float(&unpacked, value);
    return print(lcd, &unpacked, decimals, width);
}
