/* What text and numbers are drawn with. Internal. */
#ifndef LCDKIT_HT1621_PICTURE_H
#define LCDKIT_HT1621_PICTURE_H

#include "lcdkit/core/flash_read.h"
#include "lcdkit/ht1621.h"

/* Indices into a digit's parts; a to g are 0 to 6. */
enum { HT1621_POINT = 7, HT1621_COLON = 8, HT1621_PARTS = 9 };

/* The bit of COM0 in the picture, which is kept in the order of the wire. */
#define HT1621_D0 8u

/* To flip a bit of the picture is also to flip whether the chip needs it changed. */
#define HT1621_BOTH_HALVES 0x11u

/* lcd->column after a move outside the glass, and after clipped text. */
#define HT1621_NOWHERE UINT8_MAX

/* The parts of a digit of the current row, in flash. */
static inline const lcdk_ht1621_segment *lcdk_ht1621_parts(const lcdk_ht1621 *lcd,
                                                           uint_fast8_t column) {
    const lcdk_ht1621_digit *const digits = lcdk_flash_pointer(&lcd->glass->digits);
    return (const lcdk_ht1621_segment *)&digits[lcd->row * lcd->columns + column];
}

/* Lights a segment if the lowest bit of `on` is set, else clears it. Returns false if the glass has
 * no such segment. */
static inline bool lcdk_ht1621_set_bit(lcdk_ht1621 *lcd, lcdk_ht1621_segment segment, unsigned on) {
    const unsigned place = segment - 1u;
    if (place / 4u >= lcd->addresses) {
        return false;
    }
    uint8_t *const nibble = &lcd->nibbles[place / 4u];
    const unsigned position = 3u - place % 4u;
    const unsigned flip = ((unsigned)*nibble >> position ^ on) & 1u;
    *nibble ^= (uint8_t)(flip * HT1621_BOTH_HALVES << position);
    lcd->display.changed = true;
    return true;
}

/* Sets each of `count` segments, in flash, by its bit in `lit`. Returns LCDK_UNSUPPORTED if one
 * that is to be lit does not exist. */
lcdk_status lcdk_ht1621_draw(lcdk_ht1621 *lcd, const lcdk_ht1621_segment *segments, unsigned lit,
                             uint_fast8_t count);

/* The same for the parts of a digit of the current row. */
static inline lcdk_status lcdk_ht1621_draw_digit(lcdk_ht1621 *lcd, uint_fast8_t column,
                                                 unsigned lit) {
    return lcdk_ht1621_draw(lcd, lcdk_ht1621_parts(lcd, column), lit, HT1621_PARTS);
}

/* The shapes of 0 to 9. */
extern const uint8_t lcdk_ht1621_figures[10] LCDK_FLASH;

typedef struct lcdk_ht1621_number {
    uint32_t magnitude;  /* the value times 10^decimals, cut short */
    int decimals;        /* -1 for what is no number, or too large */
    uint8_t next_figure; /* the first that was cut off, for rounding */
    bool negative;
} lcdk_ht1621_number;

/* As the show_ and the print_ calls do. The first uses `number` up. */
lcdk_status lcdk_ht1621_show_number(lcdk_ht1621 *lcd, lcdk_ht1621_number *number);
lcdk_status lcdk_ht1621_print_number(lcdk_ht1621 *lcd, const lcdk_ht1621_number *number,
                                     uint8_t width);

#endif
