#include "dashboard.h"

#include "clock/calendar.h"

#define PLOT_TOP 42
#define PLOT_BOTTOM 61

static const uint8_t bell[] LCDK_FLASH = {0x10, 0x38, 0x7C, 0x7C, 0x7C, 0xFE, 0x10};

void dashboard_add_sample(dashboard *board, int16_t tenths) {
    for (size_t i = 1; i < DASHBOARD_SAMPLES; i++) {
        board->samples[i - 1] = board->samples[i];
    }
    board->samples[DASHBOARD_SAMPLES - 1] = tenths;
}

static void draw_title(const dashboard *board, lcdk_canvas *canvas) {
    static const char *const weekdays[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    const calendar_time now = calendar_from_instant(board->now);
    const calendar_time alarm = calendar_from_instant(board->alarm);
    lcdk_canvas_fill_rounded_box(canvas, 0, 0, 128, 10, 2, LCDK_INK_SET);
    lcdk_canvas_printf(canvas, 3, 1, &lcdk_font_small, LCDK_INK_CLEAR, "%s %02d.%02d.%02d",
                       weekdays[calendar_weekday_at(board->now) - MONDAY], now.day, now.month,
                       now.year);
    lcdk_canvas_bitmap(canvas, 91, 1, 7, 7, bell, LCDK_INK_CLEAR);
    lcdk_canvas_printf(canvas, 126, 1, &lcdk_font_small, LCDK_INK_CLEAR | LCDK_ALIGN_RIGHT,
                       "%02d:%02d", alarm.hour, alarm.minute);
}

static void draw_time(const dashboard *board, lcdk_canvas *canvas) {
    const calendar_time now = calendar_from_instant(board->now);
    const int16_t end = lcdk_canvas_printf(canvas, 1, 12, &lcdk_font_digits, LCDK_INK_SET,
                                           "%02d:%02d", now.hour, now.minute);
    lcdk_canvas_printf(canvas, (int16_t)(end + 4), 22, &lcdk_font_large, LCDK_INK_SET, "%02d",
                       now.second);
}

static void draw_plot(const dashboard *board, lcdk_canvas *canvas) {
    int16_t least = INT16_MAX;
    int16_t most = INT16_MIN;
    for (size_t i = 0; i < DASHBOARD_SAMPLES; i++) {
        if (board->samples[i] < least) {
            least = board->samples[i];
        }
        if (board->samples[i] > most) {
            most = board->samples[i];
        }
    }
    const int32_t span = most > least ? (int32_t)most - least : 1;
    int16_t last_y = 0;
    lcdk_canvas_rounded_box(canvas, 0, PLOT_TOP - 2, DASHBOARD_SAMPLES + 4, 24, 2, LCDK_INK_SET);
    for (int16_t i = 0; i < DASHBOARD_SAMPLES; i++) {
        const int32_t rise = ((int32_t)board->samples[i] - least) * (PLOT_BOTTOM - PLOT_TOP) / span;
        const int16_t x = (int16_t)(i + 2);
        const int16_t y = (int16_t)(PLOT_BOTTOM - rise);
        if (i != 0) {
            lcdk_canvas_line(canvas, (int16_t)(x - 1), last_y, x, y, LCDK_INK_SET);
        }
        for (int16_t shade = PLOT_BOTTOM; i % 2 == 0 && shade > y + 1; shade -= 2) {
            lcdk_canvas_pixel(canvas, x, shade, LCDK_INK_SET);
        }
        last_y = y;
    }
}

void dashboard_draw(const dashboard *board, lcdk_canvas *canvas) {
    lcdk_canvas_clear(canvas);
    draw_title(board, canvas);
    draw_time(board, canvas);
    draw_plot(board, canvas);
    lcdk_canvas_print_fixed(canvas, 120, 40, &lcdk_font_medium, LCDK_INK_SET | LCDK_ALIGN_RIGHT,
                            board->samples[DASHBOARD_SAMPLES - 1], 1);
    lcdk_canvas_circle(canvas, 123, 44, 2, LCDK_INK_SET);
    lcdk_canvas_print(canvas, 111, 55, &lcdk_font_small_cyrillic, LCDK_INK_SET | LCDK_ALIGN_CENTER,
                      "Кухня");
}
