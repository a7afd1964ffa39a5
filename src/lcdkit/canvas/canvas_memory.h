/* A canvas's memory, for the drawing code and for a driver that shows it. Internal.
 *
 * A canvas whose `changed` is not NULL is tracked. Its pixels are followed by what the glass shows
 * (with LCDK_CANVAS_SHOWN), and then by its marks. A row of marks has one bit for each 16 pixels,
 * from bit 0, padded to whole bytes. Drawing sets marks and `*changed`; the driver clears them. */
#ifndef LCDKIT_CANVAS_CANVAS_MEMORY_H
#define LCDKIT_CANVAS_CANVAS_MEMORY_H

#include "lcdkit/canvas.h"

/* lcdk_canvas.traits */
enum {
    LCDK_CANVAS_ROW_PAIRS = 0x01, /* two rows share a row of marks; also used as a shift */
    LCDK_CANVAS_SHOWN = 0x02,     /* a word is marked only while it differs from the glass */
    LCDK_CANVAS_ROTATED = 0x04
};

#define LCDK_INK_BITS 0x03u

static inline uint_fast8_t lcdk_canvas_row_size(const lcdk_canvas *canvas) {
    return (uint_fast8_t)((canvas->width + 15u) >> 4 << 1);
}

static inline uint_fast8_t lcdk_canvas_marks_per_row(const lcdk_canvas *canvas) {
    return (uint_fast8_t)((canvas->width + 127u) >> 7);
}

/* From a pixel's byte to the same byte as the glass shows it; 0 if that is not kept. */
size_t lcdk_canvas_shown_offset(const lcdk_canvas *canvas);

/* The marks of row y; for y = height, their end. */
uint8_t *lcdk_canvas_marks(const lcdk_canvas *canvas, uint_fast8_t y);

/* Inks the pixels in `mask` of one byte of the memory. Nothing is clipped or rotated. */
void lcdk_canvas_paint(lcdk_canvas *canvas, uint_fast8_t column, uint_fast8_t y, uint_fast8_t mask,
                       uint_fast8_t ink);

/* One pixel of a glyph or a bitmap, in the program's coordinates. */
void lcdk_canvas_stamp(lcdk_canvas *canvas, int32_t x, int32_t y, bool dot, lcdk_style style);

/* Inks from (left, top) up to, but not including, (right, bottom), in the program's coordinates. */
void lcdk_canvas_fill(lcdk_canvas *canvas, int32_t left, int32_t top, int32_t right, int32_t bottom,
                      lcdk_ink ink);

static inline int32_t lcdk_at_least(int32_t value, int32_t least) {
    return value > least ? value : least;
}

static inline int32_t lcdk_at_most(int32_t value, int32_t most) {
    return value < most ? value : most;
}

#endif
