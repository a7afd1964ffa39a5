#include "font_tables.h"

#include <limits.h>

#include "common/message.h"

#define MAX_BYTES 0x100000u

/* Half-open bounds around the origin; y runs up. */
typedef struct extent {
    int left, right, bottom, top;
} extent;

static int least(int a, int b) {
    return a < b ? a : b;
}

static int most(int a, int b) {
    return a > b ? a : b;
}

static bool dot_at(const bdf_glyph *glyph, int x, int y) {
    const int column = x - glyph->left;
    const int row = glyph->bottom + glyph->height - 1 - y;
    return column >= 0 && column < glyph->width && row >= 0 && row < glyph->height &&
           glyph->dots[row * glyph->width + column];
}

/* A glyph's cell is its advance, widened for dots that hang over. The rows are those of its dots.
 */
static extent cell_of(const bdf_glyph *glyph) {
    extent cell = {0, glyph->advance, INT_MAX, INT_MIN};
    for (int y = glyph->bottom; y < glyph->bottom + glyph->height; y++) {
        for (int x = glyph->left; x < glyph->left + glyph->width; x++) {
            if (dot_at(glyph, x, y)) {
                cell = (extent){least(cell.left, x), most(cell.right, x + 1), least(cell.bottom, y),
                                most(cell.top, y + 1)};
            }
        }
    }
    return cell;
}

/* The Scale2x rule: a quarter takes the colour of the two neighbours that meet at its corner. */
static bool smoothed_dot(const bdf_glyph *glyph, int x, int y, int step_x, int step_y) {
    const bool beside = dot_at(glyph, x + step_x, y);
    const bool corner = beside == dot_at(glyph, x, y + step_y) &&
                        beside != dot_at(glyph, x - step_x, y) &&
                        beside != dot_at(glyph, x, y - step_y);
    return corner ? beside : dot_at(glyph, x, y);
}

static void add_glyph(font_tables *tables, const bdf_glyph *glyph, int top,
                      const font_layout *layout) {
    const extent cell = cell_of(glyph);
    const int width = (cell.right - cell.left) * layout->scale;
    const uint16_t start = tables->starts[tables->glyph_count];
    size_t bit = (size_t)start * (size_t)tables->height;
    for (int column = 0; column < width; column++) {
        for (int row = 0; row < tables->height; row++, bit++) {
            const int x = cell.left + column / layout->scale;
            const int y = top - 1 - row / layout->scale;
            if (layout->smooth ? smoothed_dot(glyph, x, y, column % 2 * 2 - 1, 1 - row % 2 * 2)
                               : dot_at(glyph, x, y)) {
                tables->bits[bit / 8u] |= (uint8_t)(0x80u >> bit % 8u);
            }
        }
    }
    const bool alike = (tables->glyph_count == 0 || width == tables->width) && width <= UINT8_MAX;
    tables->width = alike ? width : 0;
    tables->starts[++tables->glyph_count] = (uint16_t)(start + width);
}

static void add_to_ranges(font_tables *tables, uint16_t letter) {
    if (tables->range_words == 0 || tables->ranges[tables->range_words - 1u] != letter - 1) {
        tables->ranges[tables->range_words] = letter;
        tables->range_words += 2u;
    }
    tables->ranges[tables->range_words - 1u] = letter;
}

font_tables *font_lay_out(const bdf_font *font, const font_layout *layout, const char *path) {
    int top = layout->trim ? 0 : most(font->ascent, 0);
    int bottom = layout->trim ? 0 : least(-font->descent, 0);
    size_t columns = 0;
    for (size_t letter = 0; letter < BDF_LETTERS; letter++) {
        if (font->glyphs[letter] != NULL) {
            const extent cell = cell_of(font->glyphs[letter]);
            top = most(top, cell.top);
            bottom = least(bottom, cell.bottom);
            columns += (size_t)(cell.right - cell.left) * (size_t)layout->scale;
        }
    }
    const int height = most(top - bottom, 1) * layout->scale;
    const size_t size = (columns * (size_t)height + 7u) / 8u;
    if (height > UINT8_MAX || columns > BDF_MAX_COLUMNS || size > MAX_BYTES) {
        tool_error("%s: too large: %d rows and %zu columns, where a set holds %d by %u, in 1 MB",
                   path, height, columns, UINT8_MAX, BDF_MAX_COLUMNS);
        return NULL;
    }
    font_tables *const tables = tool_allocate(sizeof *tables + size + 1u);
    tables->size = size != 0 ? size : 1u; /* C has no empty array */
    tables->height = height;
    tables->ascent = top * layout->scale;
    for (size_t letter = 0; letter < BDF_LETTERS; letter++) {
        if (font->glyphs[letter] != NULL) {
            add_to_ranges(tables, (uint16_t)letter);
            add_glyph(tables, font->glyphs[letter], top, layout);
        }
    }
    tables->range_words++; /* the 0 at the end */
    return tables;
}
