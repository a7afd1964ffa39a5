/* A BDF font's glyphs, laid out as the tables of an lcdk_glyphs. */
#ifndef TOOLS_LCDKIT_FONT_TABLES_H
#define TOOLS_LCDKIT_FONT_TABLES_H

#include <stddef.h>

#include "bdf.h"

typedef struct font_layout {
    bool trim;   /* drop the rows that are blank in every glyph */
    bool smooth; /* with a scale of 2 */
    int scale;
} font_layout;

typedef struct font_tables {
    uint16_t ranges[BDF_LETTERS + 1u], starts[BDF_LETTERS + 1u];
    size_t range_words, glyph_count, size;
    int width; /* 0 if the glyphs differ */
    int height, ascent;
    uint8_t bits[];
} font_tables;

/* Prints an error and returns NULL if the font is too large. The caller frees the result. */
font_tables *font_lay_out(const bdf_font *font, const font_layout *layout, const char *path);

#endif
