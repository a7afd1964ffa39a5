#include "render/segments.h"

#include <math.h>

#include "render/character_rom.h"
#include "render/terminal.h"

#define BARS 3

static bool has_legend(const lcdk_sim_segments *view) {
    return view->battery.present != 0 || view->icon_count != 0;
}

static int count_letters(const char *text) {
    int letters = 0;
    for (; *text != '\0'; text++) {
        letters += (*text & 0xC0) != 0x80;
    }
    return letters;
}

/* The icons' names, each with a space after it. */
static int legend_letters(const lcdk_sim_segments *view) {
    int letters = 0;
    for (size_t i = 0; i < view->icon_count; i++) {
        letters += count_letters(view->icons[i]) + 1;
    }
    return letters;
}

/* ---- In the terminal ---- */

#define DIGIT_COLUMNS 7
#define DIGIT_LINES 5
#define BATTERY_COLUMNS 6

static int legend_columns(const lcdk_sim_segments *view) {
    return 1 + legend_letters(view) + (view->battery.present != 0 ? BATTERY_COLUMNS : 0);
}

static int terminal_columns(const lcdk_sim_segments *view) {
    const int digits = 1 + DIGIT_COLUMNS * view->columns;
    return digits > legend_columns(view) ? digits : legend_columns(view);
}

static void write_legend(const lcdk_sim_segments *view, FILE *terminal) {
    fputc(' ', terminal);
    for (size_t i = 0; i < view->icon_count; i++) {
        const char *const name = view->icons[i];
        fprintf(terminal, "%*s ", view->icon_lit[i] ? 0 : count_letters(name),
                view->icon_lit[i] ? name : "");
    }
    fprintf(terminal, "%*s", terminal_columns(view) - legend_columns(view), "");
    if (view->battery.present != 0) {
        fputc('[', terminal);
        for (int bar = 0; bar < BARS; bar++) {
            fputs((view->battery.lit >> bar & 1) != 0 ? "▮" : " ", terminal);
        }
        fputs("] ", terminal);
    }
}

static void write_line(void *context, FILE *terminal, int line) {
    /* Which part each character of a digit's cell belongs to; h is the point and i the colon. */
    static const char cell[DIGIT_LINES][DIGIT_COLUMNS + 1] = {" aaa   ", "f   b i", " ggg   ",
                                                              "e   c i", " ddd h "};
    static const char *const strokes[] = {"━", "┃", "┃", "━", "┃", "┃", "━", "▪", "▪"};
    const lcdk_sim_segments *const view = context;
    if (has_legend(view) && line-- == 0) {
        write_legend(view, terminal);
        return;
    }
    fputc(' ', terminal);
    for (int column = 0; column < view->columns; column++) {
        const uint16_t lit = view->digits[line / DIGIT_LINES * view->columns + column].lit;
        for (const char *part = cell[line % DIGIT_LINES]; *part != '\0'; part++) {
            const bool on = *part != ' ' && (lit >> (*part - 'a') & 1) != 0;
            fputs(on ? strokes[*part - 'a'] : " ", terminal);
        }
    }
    fprintf(terminal, "%*s", terminal_columns(view) - 1 - DIGIT_COLUMNS * view->columns, "");
}

uint16_t lcdk_sim_draw_segments(lcdk_sim_segments *view, FILE *terminal, bool colour) {
    const lcdk_sim_palette palette = lcdk_sim_palette_of(LCDK_SIM_GREY, view->backlight);
    return lcdk_sim_draw_frame(terminal, colour ? &palette : NULL, terminal_columns(view),
                               DIGIT_LINES * view->rows + has_legend(view), write_line, view);
}

/* ---- As a picture, in pixels ---- */

#define WIDTH 52.0 /* of a digit, between the middles of its strokes */
#define HEIGHT 112.0
#define STROKE 13.0
#define GAP 1.6
#define SLANT 0.1
#define PITCH 94.0
#define ROW_PITCH 146.0
#define LEGEND_HEIGHT 40.0
#define LEGEND_DOT 3.0
#define BATTERY_WIDTH 58.0

typedef struct painter {
    lcdk_sim_image image;
    lcdk_sim_colour ink;
} painter;

static double opacity(bool lit) {
    return lit ? 0.95 : LCDK_SIM_GHOST;
}

/* `at` is the digit's top left, as if it stood upright. */
static lcdk_sim_point slanted(lcdk_sim_point at, double x, double y) {
    return (lcdk_sim_point){at.x + x + (HEIGHT - y) * SLANT, at.y + y};
}

static void paint_segment(painter *out, lcdk_sim_point at, int segment, bool lit) {
    static const struct {
        double x, y;
        bool upright;
    } starts[] = {{0, 0, false},  {1, 0, true}, {1, 0.5, true}, {0, 1, false},
                  {0, 0.5, true}, {0, 0, true}, {0, 0.5, false}};
    const bool upright = starts[segment].upright;
    const double end = (upright ? HEIGHT / 2 : WIDTH) - GAP;
    const double half = STROKE / 2;
    const lcdk_sim_point outline[] = {{GAP, 0}, {GAP + half, -half}, {end - half, -half},
                                      {end, 0}, {end - half, half},  {GAP + half, half}};
    lcdk_sim_point corners[6];
    lcdk_sim_point shadow[6];
    for (int i = 0; i < 6; i++) {
        corners[i] =
            slanted(at, starts[segment].x * WIDTH + (upright ? outline[i].y : outline[i].x),
                    starts[segment].y * HEIGHT + (upright ? outline[i].x : outline[i].y));
        shadow[i] = (lcdk_sim_point){corners[i].x + 2.5, corners[i].y + 2.5};
    }
    if (lit) {
        lcdk_sim_fill_polygon(&out->image, shadow, 6, out->ink, 0.16);
    }
    lcdk_sim_fill_polygon(&out->image, corners, 6, out->ink, opacity(lit));
}

static void paint_digit(painter *out, lcdk_sim_point at, lcdk_sim_parts parts) {
    static const struct {
        uint16_t part;
        double y;
    } dots[] = {{LCDK_SIM_POINT, 1}, {LCDK_SIM_COLON, 0.3}, {LCDK_SIM_COLON, 0.7}};
    for (int segment = 0; segment < 7; segment++) {
        if ((parts.present >> segment & 1) != 0) {
            paint_segment(out, at, segment, (parts.lit >> segment & 1) != 0);
        }
    }
    for (size_t i = 0; i < sizeof dots / sizeof dots[0]; i++) {
        if ((parts.present & dots[i].part) != 0) {
            lcdk_sim_fill_circle(&out->image, slanted(at, (WIDTH + PITCH) / 2, dots[i].y * HEIGHT),
                                 STROKE * 0.54, out->ink, opacity((parts.lit & dots[i].part) != 0));
        }
    }
}

static void paint_battery(painter *out, lcdk_sim_point at, uint16_t lit) {
    static const lcdk_sim_rect shell[] = {
        {0, 0, 52, 2}, {0, 22, 52, 2}, {0, 2, 2, 20}, {50, 2, 2, 20}, {52, 7, 5, 10}};
    for (size_t i = 0; i < sizeof shell / sizeof shell[0]; i++) {
        const lcdk_sim_rect side = {at.x + shell[i].x, at.y + shell[i].y, shell[i].width,
                                    shell[i].height};
        lcdk_sim_fill_rect(&out->image, side, out->ink, 0.7);
    }
    for (int bar = 0; bar < BARS; bar++) {
        lcdk_sim_fill_rect(&out->image, (lcdk_sim_rect){at.x + 5 + 15 * bar, at.y + 5, 12, 14},
                           out->ink, opacity((lit >> bar & 1) != 0));
    }
}

/* In the letters of a character ROM that has Latin-1. Returns the x at which it ends. */
static double paint_name(painter *out, lcdk_sim_point at, const char *name, bool lit) {
    for (; *name != '\0'; name++) {
        if ((*name & 0xC0) == 0x80) {
            continue;
        }
        const bool latin_1 = (*name & 0xFE) == 0xC2;
        const int code = latin_1 ? (*name & 3) << 6 | (name[1] & 0x3F) : *name & 0x80 ? '?' : *name;
        uint8_t rows[11];
        lcdk_sim_rom_dots(LCDK_SIM_ROM_A02, (uint8_t)code, rows);
        for (int y = 0; y < 8; y++) {
            for (int x = 0; x < 5; x++) {
                const lcdk_sim_rect dot = {at.x + x * LEGEND_DOT, at.y + y * LEGEND_DOT, LEGEND_DOT,
                                           LEGEND_DOT};
                if ((rows[y] << x & 0x10) != 0) {
                    lcdk_sim_fill_rect(&out->image, dot, out->ink, opacity(lit));
                }
            }
        }
        at.x += 6 * LEGEND_DOT;
    }
    return at.x;
}

lcdk_sim_image lcdk_sim_paint_segments(const lcdk_sim_segments *view) {
    const double top = has_legend(view) ? LEGEND_HEIGHT : 0;
    const double legend_width =
        legend_letters(view) * 6 * LEGEND_DOT + (view->battery.present != 0 ? BATTERY_WIDTH : 0);
    const lcdk_sim_housing housing = {
        .width = fmax((view->columns - 1) * PITCH + WIDTH + STROKE + HEIGHT * SLANT, legend_width),
        .height = top + (view->rows - 1) * ROW_PITCH + HEIGHT + STROKE,
        .palette = lcdk_sim_palette_of(LCDK_SIM_GREY, view->backlight),
        .pins = 6};
    lcdk_sim_point origin;
    painter out = {lcdk_sim_paint_housing(&housing, &origin), housing.palette.ink};
    for (int row = 0; row < view->rows; row++) {
        for (int column = 0; column < view->columns; column++) {
            const lcdk_sim_point at = {origin.x + STROKE / 2 + column * PITCH,
                                       origin.y + top + STROKE / 2 + row * ROW_PITCH};
            paint_digit(&out, at, view->digits[row * view->columns + column]);
        }
    }
    if (view->battery.present != 0) {
        paint_battery(&out,
                      (lcdk_sim_point){origin.x + floor(housing.width) - BATTERY_WIDTH, origin.y},
                      view->battery.lit);
    }
    for (size_t i = 0; i < view->icon_count; i++) {
        origin.x = paint_name(&out, origin, view->icons[i], view->icon_lit[i]) + 6 * LEGEND_DOT;
    }
    return out.image;
}
