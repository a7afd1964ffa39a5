/* How a glass is wired to an HT1621. A layout of your own looks like this:
 *
 *     #define AT LCDK_HT1621_AT
 *     static const lcdk_ht1621_digit digits[] LCDK_FLASH = {
 *         {AT(0, 0), AT(1, 0), AT(1, 2), AT(0, 3), AT(0, 2), AT(0, 1), AT(1, 1), AT(1, 3), 0},
 *         {AT(2, 0), AT(3, 0), AT(3, 2), AT(2, 3), AT(2, 2), AT(2, 1), AT(3, 1), 0, 0}};
 *     static const lcdk_ht1621_glass glass LCDK_FLASH = {
 *         .digits = digits, .columns = 2, .rows = 1, .addresses = 4, .bias = 3, .commons = 4};
 *     enum { ICON_BELL = AT(3, 3) };
 */
#ifndef LCDKIT_HT1621_GLASS_H
#define LCDKIT_HT1621_GLASS_H

#include <stdint.h>

#include "lcdkit/flash.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The segment where SEG`address` (0 to 31) crosses COM`common` (0 to 3). 0 means none. */
typedef uint8_t lcdk_ht1621_segment;
#define LCDK_HT1621_AT(address, common)                                                            \
    ((lcdk_ht1621_segment)((address) < 32 && (common) < 4 ? 4 * (address) + (common) + 1 : 255))

/* The parts of a digit:     aaa
 *                          f   b  colon
 *                           ggg
 *                          e   c  colon
 *                           ddd   point     */
typedef struct lcdk_ht1621_digit {
    lcdk_ht1621_segment a, b, c, d, e, f, g, point, colon;
} lcdk_ht1621_digit;

/* The same as bits, for lcdk_ht1621_put_raw. */
enum {
    LCDK_SEGMENT_A = 1 << 0,
    LCDK_SEGMENT_B = 1 << 1,
    LCDK_SEGMENT_C = 1 << 2,
    LCDK_SEGMENT_D = 1 << 3,
    LCDK_SEGMENT_E = 1 << 4,
    LCDK_SEGMENT_F = 1 << 5,
    LCDK_SEGMENT_G = 1 << 6,
    LCDK_SEGMENT_POINT = 1 << 7,
    LCDK_SEGMENT_COLON = 1 << 8
};

#define LCDK_HT1621_MAX_BARS 3u

typedef struct lcdk_ht1621_glass {
    const lcdk_ht1621_digit *digits; /* in flash; row by row, from the left */
    uint8_t columns;
    uint8_t rows;
    uint8_t addresses; /* the highest that any segment or icon has, plus one */
    uint8_t bias;      /* 2 or 3, for 1/2 or 1/3 */
    uint8_t commons;   /* 2 to 4 */
    lcdk_ht1621_segment battery[LCDK_HT1621_MAX_BARS]; /* the first to light comes first */
} lcdk_ht1621_glass;

/* The common six-digit module: points for one to three decimals, and a battery. */
extern const lcdk_ht1621_glass lcdk_glass_pdc6x1 LCDK_FLASH;
#define LCDK_PDC6X1_ADDRESSES 12

/* Sonoff POWR3 and THR3: two rows of four digits, each with a point for one decimal. */
extern const lcdk_ht1621_glass lcdk_glass_sonoff LCDK_FLASH;
#define LCDK_SONOFF_ADDRESSES 32
#define LCDK_SONOFF_FAHRENHEIT LCDK_HT1621_AT(19, 3)
#define LCDK_SONOFF_CELSIUS LCDK_HT1621_AT(23, 3)
#define LCDK_SONOFF_KWH_W LCDK_HT1621_AT(24, 3) /* kWh in the upper row, W in the lower */
#define LCDK_SONOFF_HUMIDITY LCDK_HT1621_AT(28, 3)
#define LCDK_SONOFF_V_A LCDK_HT1621_AT(30, 3) /* V in the upper row, A in the lower */

/* Meter glasses of eight and nine digits with points. Their units are at the other addresses. */
extern const lcdk_ht1621_glass lcdk_glass_ts119 LCDK_FLASH;
#define LCDK_TS119_ADDRESSES 18
#define LCDK_TS119_COLON LCDK_HT1621_AT(3, 3)
#define LCDK_TS119_CLOCK LCDK_HT1621_AT(7, 3)
extern const lcdk_ht1621_glass lcdk_glass_ts206 LCDK_FLASH;
#define LCDK_TS206_ADDRESSES 20

/* Four digits, three points and a colon. */
extern const lcdk_ht1621_glass lcdk_glass_clock4 LCDK_FLASH;
#define LCDK_CLOCK4_ADDRESSES 8

/* No digits, and every address at 1/3 bias and four commons: for mapping a glass. */
extern const lcdk_ht1621_glass lcdk_glass_unmapped LCDK_FLASH;
#define LCDK_UNMAPPED_ADDRESSES 32

#ifdef __cplusplus
}
#endif
#endif
