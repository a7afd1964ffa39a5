/* Fonts in the Glyph Bitmap Distribution Format 2.1. */
#ifndef TOOLS_LCDKIT_BDF_H
#define TOOLS_LCDKIT_BDF_H

#include <stdbool.h>
#include <stdint.h>

#define BDF_LETTERS 0x10000u
#define BDF_MAX_SIZE 255       /* of a glyph, either way */
#define BDF_MAX_COLUMNS 65535u /* of all glyphs that are kept */

typedef struct bdf_glyph {
    int width, height;
    int left, bottom; /* of the dots, from the origin on the baseline; y runs up */
    int advance;
    bool dots[]; /* row after row, top first */
} bdf_glyph;

typedef struct bdf_font {
    char name[160], copyright[400];
    int ascent, descent;
    bdf_glyph *glyphs[BDF_LETTERS]; /* by code point; NULL where absent or not wanted */
} bdf_font;

/* Checks the whole file, and keeps the wanted glyphs. Prints an error and returns NULL if it is
 * broken. */
bdf_font *bdf_read(const char *path, const bool wanted[BDF_LETTERS]);
void bdf_free(bdf_font *font);

#endif
