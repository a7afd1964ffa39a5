/* Made by tools/fonts/generate.py: do not edit. From misc-fixed, which is in the public
 * domain: the X Window System's fonts, as extended by Markus Kuhn and others. */
#include "lcdkit/font.h"

LCDK_FONT(lcdk_font_small, &lcdk_glyphs_small_ascii);
LCDK_FONT(lcdk_font_small_latin, &lcdk_glyphs_small_ascii, &lcdk_glyphs_small_latin);
LCDK_FONT(lcdk_font_small_cyrillic, &lcdk_glyphs_small_ascii, &lcdk_glyphs_small_cyrillic);
LCDK_FONT(lcdk_font_small_greek, &lcdk_glyphs_small_ascii, &lcdk_glyphs_small_greek);
LCDK_FONT(lcdk_font_small_all, &lcdk_glyphs_small_ascii, &lcdk_glyphs_small_latin,
          &lcdk_glyphs_small_cyrillic, &lcdk_glyphs_small_greek);

LCDK_FONT(lcdk_font_medium, &lcdk_glyphs_medium_ascii);
LCDK_FONT(lcdk_font_medium_latin, &lcdk_glyphs_medium_ascii, &lcdk_glyphs_medium_latin);
LCDK_FONT(lcdk_font_medium_cyrillic, &lcdk_glyphs_medium_ascii, &lcdk_glyphs_medium_cyrillic);
LCDK_FONT(lcdk_font_medium_greek, &lcdk_glyphs_medium_ascii, &lcdk_glyphs_medium_greek);
LCDK_FONT(lcdk_font_medium_all, &lcdk_glyphs_medium_ascii, &lcdk_glyphs_medium_latin,
          &lcdk_glyphs_medium_cyrillic, &lcdk_glyphs_medium_greek);

LCDK_FONT(lcdk_font_large, &lcdk_glyphs_large_ascii);
LCDK_FONT(lcdk_font_large_latin, &lcdk_glyphs_large_ascii, &lcdk_glyphs_large_latin);
LCDK_FONT(lcdk_font_large_cyrillic, &lcdk_glyphs_large_ascii, &lcdk_glyphs_large_cyrillic);
LCDK_FONT(lcdk_font_large_greek, &lcdk_glyphs_large_ascii, &lcdk_glyphs_large_greek);
LCDK_FONT(lcdk_font_large_all, &lcdk_glyphs_large_ascii, &lcdk_glyphs_large_latin,
          &lcdk_glyphs_large_cyrillic, &lcdk_glyphs_large_greek);

LCDK_FONT(lcdk_font_digits, &lcdk_glyphs_digits);
