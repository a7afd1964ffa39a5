/* Lines, boxes, circles and bitmaps. Each works only on the rows or columns that can show. */
#include "lcdkit/canvas/canvas_memory.h"
#include "lcdkit/core/flash_read.h"

/* `along` is the axis on which the line is longer; it has one pixel at each step of that. */
static void walk_line(lcdk_canvas *canvas, int32_t along, int32_t across, int32_t end_along,
                      int32_t end_across, bool steep, lcdk_ink ink) {
    const int8_t direction = end_across < across ? -1 : 1;
    const uint32_t length = (uint32_t)(end_along - along);
    const uint32_t rise = (uint32_t)((end_across - across) * direction);
    const int32_t last = lcdk_at_most(end_along, steep ? canvas->height : canvas->width);
    if (last < 0) {
        return;
    }
    uint32_t error = length >> 1;
    if (along < 0) {
        error += (uint32_t)-along * rise;
        across += (int32_t)(error / length) * direction;
        error %= length;
        along = 0;
    }
    for (; along <= last; along++) {
        lcdk_canvas_stamp(canvas, steep ? across : along, steep ? along : across, true,
                          (lcdk_style)ink);
        error += rise;
        if (error >= length) {
            error -= length;
            across += direction;
        }
    }
}

static int32_t distance(int32_t from, int32_t to) {
    return from < to ? to - from : from - to;
}

void lcdk_canvas_line(lcdk_canvas *canvas, int16_t x0, int16_t y0, int16_t x1, int16_t y1,
                      lcdk_ink ink) {
    const bool steep = distance(y0, y1) > distance(x0, x1);
    const int32_t along0 = steep ? y0 : x0;
    const int32_t across0 = steep ? x0 : y0;
    const int32_t along1 = steep ? y1 : x1;
    const int32_t across1 = steep ? x1 : y1;
    if (along0 <= along1) {
        walk_line(canvas, along0, across0, along1, across1, steep, ink);
    } else {
        walk_line(canvas, along1, across1, along0, across0, steep, ink);
    }
}

void lcdk_canvas_fill_rectangle(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t width,
                                int16_t height, lcdk_ink ink) {
    lcdk_canvas_fill(canvas, x, y, (int32_t)x + width, (int32_t)y + height, ink);
}

void lcdk_canvas_rectangle(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t width, int16_t height,
                           lcdk_ink ink) {
    const int32_t left = x;
    const int32_t top = y;
    const int32_t right = left + width;
    const int32_t bottom = top + height;
    if (width <= 2 || height <= 2) {
        lcdk_canvas_fill(canvas, left, top, right, bottom, ink);
        return;
    }
    lcdk_canvas_fill(canvas, left, top, right, top + 1, ink);
    lcdk_canvas_fill(canvas, left, top + 1, left + 1, bottom - 1, ink);
    lcdk_canvas_fill(canvas, right - 1, top + 1, right, bottom - 1, ink);
    lcdk_canvas_fill(canvas, left, bottom - 1, right, bottom, ink);
}

/* How many pixels a corner cuts from the row that lies `depth` rows in from the top or bottom. */
static int32_t corner_inset(int32_t radius, int32_t depth) {
    if (depth >= radius) {
        return 0;
    }
    /* r * r + r is (r + 1/2)^2 rounded down, which gives rounder small circles than r * r. */
    const uint32_t square =
        (uint32_t)(radius * radius + radius - (radius - depth) * (radius - depth));
    uint16_t root = 0;
    for (uint16_t bit = square < 0x10000u ? 0x80u : 0x4000u; bit != 0; bit >>= 1) {
        const uint16_t trial = root | bit;
        if ((uint32_t)trial * trial <= square) {
            root = trial;
        }
    }
    return radius - root;
}

static void round_shape(lcdk_canvas *canvas, int32_t left, int32_t top, int32_t width,
                        int32_t height, int32_t radius, bool filled, lcdk_ink ink) {
    const int32_t right = left + width;
    const int32_t bottom = top + height;
    radius = lcdk_at_most(radius, (lcdk_at_most(width, height) - 1) / 2);
    for (int32_t y = lcdk_at_least(top, 0); y < lcdk_at_most(bottom, canvas->height); y++) {
        const int32_t depth = lcdk_at_most(y - top, bottom - 1 - y);
        const int32_t outer = corner_inset(radius, depth);
        /* An outline reaches inwards to where the row before it began. */
        const int32_t inner = filled || depth == 0
                                  ? width
                                  : lcdk_at_least(corner_inset(radius, depth - 1), outer + 1);
        if (2 * inner >= width) {
            lcdk_canvas_fill(canvas, left + outer, y, right - outer, y + 1, ink);
        } else {
            lcdk_canvas_fill(canvas, left + outer, y, left + inner, y + 1, ink);
            lcdk_canvas_fill(canvas, right - inner, y, right - outer, y + 1, ink);
        }
    }
}

void lcdk_canvas_rounded_box(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t width,
                             int16_t height, int16_t radius, lcdk_ink ink) {
    round_shape(canvas, x, y, width, height, radius, false, ink);
}

void lcdk_canvas_fill_rounded_box(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t width,
                                  int16_t height, int16_t radius, lcdk_ink ink) {
    round_shape(canvas, x, y, width, height, radius, true, ink);
}

static void circle(lcdk_canvas *canvas, int32_t x, int32_t y, int32_t radius, bool filled,
                   lcdk_ink ink) {
    const int32_t diameter = 2 * radius + 1;
    round_shape(canvas, x - radius, y - radius, diameter, diameter, radius, filled, ink);
}

void lcdk_canvas_circle(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t radius, lcdk_ink ink) {
    circle(canvas, x, y, radius, false, ink);
}

void lcdk_canvas_fill_circle(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t radius,
                             lcdk_ink ink) {
    circle(canvas, x, y, radius, true, ink);
}

/* `leftmost_bit` is 7 or 0. */
static void bitmap(lcdk_canvas *canvas, int32_t left, int32_t top, int16_t width, int16_t height,
                   const uint8_t *bits, lcdk_style style, uint8_t leftmost_bit) {
    const int32_t right = lcdk_at_most(left + width, canvas->width);
    const int32_t bottom = lcdk_at_most(top + height, canvas->height);
    const size_t row_size = ((size_t)width + 7u) >> 3;
    for (int32_t y = lcdk_at_least(top, 0); bits != NULL && y < bottom; y++) {
        for (int32_t x = lcdk_at_least(left, 0); x < right; x++) {
            const size_t column = (size_t)(x - left);
            const uint8_t *const at = bits + (size_t)(y - top) * row_size + (column >> 3);
            /* NOLINTNEXTLINE(bugprone-branch-clone,misc-redundant-expression): not on AVR */
            const uint8_t byte = (style & LCDK_BITS_IN_RAM) != 0 ? *at : lcdk_flash_u8(at);
            const unsigned mask = 1u << ((column & 7u) ^ leftmost_bit);
            lcdk_canvas_stamp(canvas, x, y, (byte & mask) != 0, style);
        }
    }
}

void lcdk_canvas_bitmap(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t width, int16_t height,
                        const uint8_t *bits, lcdk_style style) {
    bitmap(canvas, x, y, width, height, bits, style, 7);
}

void lcdk_canvas_xbm(lcdk_canvas *canvas, int16_t x, int16_t y, int16_t width, int16_t height,
                     const uint8_t *bits, lcdk_style style) {
    bitmap(canvas, x, y, width, height, bits, style, 0);
}
