/* Random drawing, checked against a plain array of pixels whose shapes are defined dot by dot. */
#include <stdlib.h>
#include <string.h>

#include "bench.h"

enum kind { PIXEL, LINE, RECTANGLE, BOX, CIRCLE, BITMAP, XBM, TEXT, CLEAR, ROTATE, KIND_COUNT };

struct shape {
    enum kind kind;
    int64_t x, y, width, height, radius; /* a line ends at (width, height) */
    bool filled, opaque;
    lcdk_ink ink;
    uint8_t bits[5 * 20];
};

static struct bench b;
static struct picture plain; /* as the program sees it */
static bool rotated;
static uint64_t seed;

/* "ab" in a font of two 3x4 glyphs. */
static const char *const glyph_rows[] = {"#.#.##", ".#.#..", "##...#", "#..###"};
static const uint16_t ranges[] = {'a', 'b', 0};
static const uint8_t glyph_bits[] = {0xB6, 0x85, 0x9B};
static const lcdk_glyphs glyphs = {ranges, NULL, glyph_bits, 3, 4, 4};
static LCDK_FONT(font, &glyphs);

static int64_t clamp(int64_t value, int64_t least, int64_t most) {
    return value < least ? least : value > most ? most : value;
}

static bool in_box(const struct shape *s, int64_t x, int64_t y) {
    if (x < s->x || y < s->y || x >= s->x + s->width || y >= s->y + s->height) {
        return false;
    }
    const int64_t r = clamp(s->radius, 0, ((s->width < s->height ? s->width : s->height) - 1) / 2);
    const int64_t dx = x - clamp(x, s->x + r, s->x + s->width - 1 - r);
    const int64_t dy = y - clamp(y, s->y + r, s->y + s->height - 1 - r);
    return dx * dx + dy * dy <= r * r + r;
}

/* The dot nearest to the line in each column, or in each row of a steep one. */
static bool on_line(int64_t x0, int64_t y0, int64_t x1, int64_t y1, int64_t x, int64_t y) {
    if (llabs(y1 - y0) > llabs(x1 - x0) || x0 > x1) {
        const bool steep = llabs(y1 - y0) > llabs(x1 - x0);
        const int64_t line[] = {steep ? y0 : x0, steep ? x0 : y0, steep ? y1 : x1, steep ? x1 : y1};
        const int from = line[0] > line[2] ? 2 : 0;
        x0 = line[from], y0 = line[from + 1], x1 = line[2 - from], y1 = line[3 - from];
        const int64_t along = steep ? y : x;
        y = steep ? x : y;
        x = along;
    }
    const int64_t steps =
        x0 == x1 ? 0 : (2 * (x - x0) * llabs(y1 - y0) + x1 - x0) / (2 * (x1 - x0));
    return x >= x0 && x <= x1 && y == y0 + (y1 < y0 ? -steps : steps);
}

/* 1 for the shape, 0 for its background, -1 outside it. */
static int covers(const struct shape *s, int64_t x, int64_t y) {
    const int64_t dx = x - s->x;
    const int64_t dy = y - s->y;
    if (s->kind == LINE) {
        return on_line(s->x, s->y, s->width, s->height, x, y) ? 1 : -1;
    }
    if (!in_box(s, x, y)) {
        return -1;
    }
    if (s->kind == TEXT) {
        return glyph_rows[dy][dx] == '#';
    }
    if (s->kind == BITMAP || s->kind == XBM) {
        return s->bits[dy * ((s->width + 7) / 8) + dx / 8] >>
                   (s->kind == XBM ? dx % 8 : 7 - dx % 8) &
               1;
    }
    const bool inner =
        in_box(s, x - 1, y) && in_box(s, x + 1, y) && in_box(s, x, y - 1) && in_box(s, x, y + 1);
    return s->filled || !inner ? 1 : -1;
}

static void draw_plainly(const struct shape *s) {
    for (int y = 0; y < b.plan.height; y++) {
        for (int x = 0; x < b.plan.width; x++) {
            const int part = covers(s, x, y);
            bool *const dot = &plain.dots[y][x];
            if (part == 1) {
                *dot = s->ink == LCDK_INK_INVERT ? !*dot : s->ink == LCDK_INK_SET;
            } else if (part == 0 && s->opaque && s->ink != LCDK_INK_INVERT) {
                *dot = s->ink != LCDK_INK_SET;
            }
        }
    }
}

/* Mostly on or near the glass, and now and then anywhere. */
static int16_t coordinate(int size) {
    static const int16_t extremes[] = {INT16_MIN, INT16_MAX, -1, 0, 1, 2};
    const uint32_t choice = random_below(&seed, 12);
    return choice == 0   ? extremes[random_below(&seed, COUNT_OF(extremes))]
           : choice == 1 ? (int16_t)((int)random_below(&seed, 65536) - 32768)
                         : (int16_t)((int)random_below(&seed, size + 30) - 15);
}

static struct shape random_shape(void) {
    struct shape s = {0};
    s.kind = random_below(&seed, random_below(&seed, 4) == 0 ? KIND_COUNT : CLEAR);
    s.x = coordinate(b.plan.width);
    s.y = coordinate(b.plan.height);
    s.width = coordinate(b.plan.width);
    s.height = coordinate(b.plan.height);
    s.radius = s.kind == BOX || s.kind == CIRCLE ? coordinate(30) : 0;
    s.filled = random_below(&seed, 2);
    s.opaque = random_below(&seed, 2);
    s.ink = random_below(&seed, 3);
    if (s.kind == BITMAP || s.kind == XBM) {
        s.width = (int)random_below(&seed, 42) - 1;
        s.height = (int)random_below(&seed, 22) - 1;
        for (size_t i = 0; i < sizeof s.bits; i++) {
            s.bits[i] = (uint8_t)random_below(&seed, 256);
        }
    } else if (s.kind == CIRCLE && s.radius > 100) {
        s.x = 40 - s.radius; /* so that its rim crosses the glass */
    }
    return s;
}

static void draw_both_ways(struct shape s) {
    lcdk_canvas *const canvas = b.canvas;
    const lcdk_style style = s.ink | (s.opaque ? LCDK_OPAQUE : 0);
    if (s.kind == PIXEL) {
        lcdk_canvas_pixel(canvas, s.x, s.y, s.ink);
        s.width = s.height = 1;
    } else if (s.kind == LINE) {
        lcdk_canvas_line(canvas, s.x, s.y, s.width, s.height, s.ink);
    } else if (s.kind == RECTANGLE) {
        (s.filled ? lcdk_canvas_fill_rectangle : lcdk_canvas_rectangle)(canvas, s.x, s.y, s.width,
                                                                        s.height, s.ink);
    } else if (s.kind == BOX) {
        (s.filled ? lcdk_canvas_fill_rounded_box
                  : lcdk_canvas_rounded_box)(canvas, s.x, s.y, s.width, s.height, s.radius, s.ink);
    } else if (s.kind == CIRCLE) {
        (s.filled ? lcdk_canvas_fill_circle : lcdk_canvas_circle)(canvas, s.x, s.y, s.radius,
                                                                  s.ink);
        s.x -= s.radius;
        s.y -= s.radius;
        s.width = s.height = 2 * s.radius + 1;
    } else if (s.kind == BITMAP || s.kind == XBM) {
        (s.kind == XBM ? lcdk_canvas_xbm : lcdk_canvas_bitmap)(canvas, s.x, s.y, s.width, s.height,
                                                               s.bits, style | LCDK_BITS_IN_RAM);
    } else if (s.kind == TEXT) {
        lcdk_canvas_print(canvas, s.x, s.y, &font, style | (s.filled ? LCDK_ALIGN_RIGHT : 0), "ab");
        s.x -= s.filled ? 6 : 0;
        s.width = 6;
        s.height = 4;
    } else if (s.kind == CLEAR) {
        lcdk_canvas_clear(canvas);
        memset(&plain, 0, sizeof plain);
        return;
    } else {
        lcdk_canvas_set_rotated(canvas, rotated = s.filled);
        return;
    }
    draw_plainly(&s);
}

static void assert_glass_is_plain(void) {
    static struct picture expected;
    for (int y = 0; y < b.plan.height; y++) {
        for (int x = 0; x < b.plan.width; x++) {
            expected.dots[y][x] = rotated ? plain.dots[b.plan.height - 1 - y][b.plan.width - 1 - x]
                                          : plain.dots[y][x];
        }
    }
    assert_glass(&b, &expected);
}

static void draw_at_random(struct plan plan) {
    bench_start(&b, plan);
    memset(&plain, 0, sizeof plain);
    rotated = false;
    if (plan.memory != CANVAS_ONLY && random_below(&seed, 3) == 0) {
        lcdk_st7920_set_repair(&b.lcd, 1 + random_below(&seed, 200));
    }
    for (int step = 1; step <= 60; step++) {
        const struct shape shape = random_shape();
        draw_both_ways(shape);
        /* Some polling, so that drawing meets every stage of an update. */
        const lcdk_status status = bench_poll_for(&b, random_below(&seed, 12000) * LCDK_SIM_US);
        if (shape.ink == LCDK_INK_INVERT && shape.opaque) {
            draw_both_ways(shape);
        } else if (status == LCDK_OK) {
            assert_glass_is_plain();
        }
        if (step % 10 == 0) {
            bench_flush(&b);
            assert_glass_is_plain();
        }
    }
    bench_finish(&b);
}

static void the_glass_shows_what_was_drawn_on_every_panel_and_link(void **state) {
    (void)state;
    static const uint16_t widths[] = {0, 128, 144, 160, 192, 256};
    seed = 7920;
    for (size_t panel = 0; panel < COUNT_OF(widths); panel++) {
        for (enum wiring wiring = 0; wiring < WIRING_COUNT; wiring++) {
            for (enum memory memory = 0; memory < TEXT_ONLY; memory++) {
                draw_at_random((struct plan){wiring, memory, widths[panel], panel != 0 ? 32 : 0,
                                             random_below(&seed, 4) == 0 ? LCDK_ST7920_FAST : 0});
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_glass_shows_what_was_drawn_on_every_panel_and_link),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
