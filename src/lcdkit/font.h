/* Fonts for the canvas. A program links only the glyphs of the fonts that it names:
 *
 *     lcdk_canvas_print(canvas, 0, 0, &lcdk_font_small_cyrillic, LCDK_INK_SET, "Привіт");
 *
 *     static LCDK_FONT(mine, &lcdk_glyphs_small_ascii, &lcdk_glyphs_small_latin,
 *                      &lcdk_glyphs_small_greek);
 *
 * `lcdkit font` makes more, from BDF files. The built-in glyphs are from the public-domain
 * misc-fixed fonts of the X Window System, as extended by Markus Kuhn and others. */
#ifndef LCDKIT_FONT_H
#define LCDKIT_FONT_H

#include <stdint.h>

#include "lcdkit/flash.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Glyphs of one height, as `lcdkit font` writes them. This and its tables are in flash. */
typedef struct lcdk_glyphs {
    const uint16_t *ranges; /* pairs of a first and a last code point, rising; then 0 */
    const uint16_t *starts; /* each glyph's first column, then the end; NULL if all have `width` */
    const uint8_t *bits;    /* column after column, top first, from bit 7, with no padding */
    uint8_t width;
    uint8_t height;
    uint8_t ascent; /* rows above the baseline */
} lcdk_glyphs;

/* Sets of glyphs, searched in order. The first gives the height and the baseline. In flash. */
#define LCDK_FONT_MAX_SETS 5u
typedef struct lcdk_font {
    const lcdk_glyphs *sets[LCDK_FONT_MAX_SETS];
} lcdk_font;

/* Defines a font from up to five sets. */
#define LCDK_FONT(name, ...) const lcdk_font name LCDK_FLASH = {{__VA_ARGS__}}

/* The distance between lines, and from the top of a line to its baseline. */
uint8_t lcdk_font_height(const lcdk_font *font);
uint8_t lcdk_font_ascent(const lcdk_font *font);

/* Small is 5x8, medium 6x13 and large 10x20. Each has ASCII, and the script in its name:
 *   latin     Latin-1 (with the degree sign), Latin Extended-A, Romanian, the euro, dashes, quotes
 *   cyrillic  Russian, Ukrainian, Belarusian, Bulgarian, Serbian, Macedonian, the degree sign
 *   greek     modern Greek, the degree sign */
extern const lcdk_font lcdk_font_small, lcdk_font_small_latin, lcdk_font_small_cyrillic,
    lcdk_font_small_greek, lcdk_font_small_all;
extern const lcdk_font lcdk_font_medium, lcdk_font_medium_latin, lcdk_font_medium_cyrillic,
    lcdk_font_medium_greek, lcdk_font_medium_all;
extern const lcdk_font lcdk_font_large, lcdk_font_large_latin, lcdk_font_large_cyrillic,
    lcdk_font_large_greek, lcdk_font_large_all;

/* 20 pixels wide: digits, the space and + - . , : % ° C F. */
extern const lcdk_font lcdk_font_digits;

/* The same glyphs a script at a time, for LCDK_FONT. */
extern const lcdk_glyphs lcdk_glyphs_small_ascii, lcdk_glyphs_small_latin,
    lcdk_glyphs_small_cyrillic, lcdk_glyphs_small_greek;
extern const lcdk_glyphs lcdk_glyphs_medium_ascii, lcdk_glyphs_medium_latin,
    lcdk_glyphs_medium_cyrillic, lcdk_glyphs_medium_greek;
extern const lcdk_glyphs lcdk_glyphs_large_ascii, lcdk_glyphs_large_latin,
    lcdk_glyphs_large_cyrillic, lcdk_glyphs_large_greek;
extern const lcdk_glyphs lcdk_glyphs_digits;

#ifdef __cplusplus
}
#endif
#endif
