/* What text and numbers are drawn with. Internal. */
#ifndef LCDKIT_HT1621_PICTURE_H
#define LCDKIT_HT1621_PICTURE_H

#include "lcdkit/core/flash_read.h"
#include "lcdkit/ht1621.h"

/* Indices into a digit's parts; a to g are 0 to 6. */
enum { HT1621_POINT = 7, HT1621_COLON = 8, HT1621_PARTS = 9 };

/* The bit of COM0 in the picture, which is kept in the order of the wire. */
#define HT1621_D0 8u

/* state.column after a move outside the glass, and after clipped text. */
#define HT1621_NOWHERE UINT8_MAX

/* The parts of a digit of the current row, in flash. */
static inline const lcdk_ht1621_segment *lcdk_ht1621_parts(const lcdk_ht1621_state *state,
                                                           uint_fast8_t column) {
    const lcdk_ht1621_digit *const digits = lcdk_flash_pointer(&state->glass->digits);
    return (const lcdk_ht1621_segment *)&digits[state->row * state->columns + column];
}

/* Lights just these parts of a digit of the current row. Returns false if it lacks one of them. */
bool lcdk_ht1621_draw_digit(lcdk_ht1621 *lcd, uint_fast8_t column, unsigned segments);

/* The shapes of 0 to 9. */
extern const uint8_t lcdk_ht1621_figures[10] LCDK_FLASH;

typedef struct lcdk_ht1621_number {
    uint32_t magnitude;  /* the value times 10^decimals, cut short */
    int decimals;        /* -1 for what is no number, or too large */
    uint8_t next_figure; /* the first that was cut off, for rounding */
    bool negative;
} lcdk_ht1621_number;

/* As the show_ and the print_ calls do. */
lcdk_status lcdk_ht1621_show_number(lcdk_ht1621 *lcd, const lcdk_ht1621_number *number);
lcdk_status lcdk_ht1621_print_number(lcdk_ht1621 *lcd, const lcdk_ht1621_number *number,
                                     uint8_t width);

#endif
