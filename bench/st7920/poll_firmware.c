/* Gives poll its longest jobs, so that lcdkit-board can count what one costs on a Cortex-M0. The
 * bus is as a DMA port would be, but leads nowhere, and its clock leaps from one poll to the next.
 */
#include <lcdkit.h>

static LCDK_ST7920_DOUBLE_MEMORY(memory, 128, 64);
static lcdk_st7920 lcd;
static lcdk_transfer *in_flight;
static uint32_t clock_us;

static uint32_t now_us(void *context) {
    (void)context;
    return clock_us;
}

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    (void)context;
    in_flight = transfer;
    return LCDK_PENDING;
}

static void poll_until_shown(void) {
    while (lcdk_st7920_poll(&lcd) != LCDK_OK) {
        if (in_flight != NULL) {
            in_flight->status = LCDK_OK;
            in_flight = NULL;
        }
        clock_us += 1000u;
    }
}

/* Whole rows that are found late, and then the same with text, glyphs, scrolling and repair. */
static void work_out(uint16_t width, uint8_t height) {
    static const lcdk_bus spi = {
        .now_us = now_us, .start = start, .hz = LCDK_ST7920_BEST_HZ(LCDK_ST7920_SAFE)};
    lcdk_st7920_init(&lcd, &(lcdk_st7920_config){.link = lcdk_st7920_spi(&spi),
                                                 .width = width,
                                                 .height = height,
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_canvas *const canvas = lcdk_st7920_canvas(&lcd);
    for (uint8_t turn = 0; turn < 96u; turn++) {
        const int16_t y = (int16_t)(turn % 32);
        lcdk_canvas_fill_rectangle(canvas, 0, y, 256, 1, LCDK_INK_INVERT);
        lcdk_canvas_fill_rectangle(canvas, 0, (int16_t)(y + 32), 256, 1, LCDK_INK_INVERT);
        if (turn == 32u) {
            lcdk_st7920_set_cursor(&lcd, true);
        } else if (turn == 64u) {
            lcdk_st7920_set_repair(&lcd, 300);
        } else if (turn > 64u && turn % 4u == 0) {
            static uint16_t glyph[16];
            glyph[0] = turn;
            lcdk_st7920_define_glyph(&lcd, 3, glyph);
            lcdk_st7920_set_scroll(&lcd, (uint8_t)y);
            lcdk_st7920_move_to(&lcd, 1, 0);
            lcdk_st7920_printf(&lcd, "%-32d", turn);
        }
        poll_until_shown();
    }
}

int main(void) {
    work_out(128, 64);
    work_out(256, 32);
    for (;;) {
        __asm__ volatile("wfi");
    }
}
