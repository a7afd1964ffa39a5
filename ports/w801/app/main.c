/* A 128x64 ST7920 on an HLK-W801-KIT: a greeting, and the seconds since reset. */
#include <lcdkit.h>
#include <lcdkit/port/w801.h>

#include "wm_include.h"

#define TASK_PRIORITY 60 /* 1 is the highest and 62 the lowest */
#define LONGEST_SLEEP_US 20000u

static lcdk_w801_pins pins;
static LCDK_ST7920_DOUBLE_MEMORY(memory, 128, 64);
static lcdk_st7920 lcd;
static u32 stack[512];

static void draw(uint32_t seconds) {
    const lcdk_style centred = LCDK_INK_SET | LCDK_ALIGN_CENTER;
    lcdk_canvas *const canvas = lcdk_st7920_canvas(&lcd);
    lcdk_canvas_clear(canvas);
    lcdk_canvas_rounded_box(canvas, 0, 0, 128, 64, 5, LCDK_INK_SET);
    lcdk_canvas_print(canvas, 64, 8, &lcdk_font_medium, centred, "Hello, W801");
    lcdk_canvas_printf(canvas, 64, 28, &lcdk_font_digits, centred, "%02u:%02u",
                       (unsigned)(seconds / 60u % 100u), (unsigned)(seconds % 60u));
}

static void run_display(void *argument) {
    (void)argument;
    for (uint32_t drawn = UINT32_MAX;;) {
        const uint32_t seconds = tls_os_get_time() / HZ;
        if (seconds != drawn) {
            draw(seconds);
            drawn = seconds;
        }
        lcdk_st7920_poll(&lcd);
        const uint32_t idle_us = lcdk_st7920_next_poll_us(&lcd);
        pins.bus.sleep_us(&pins, idle_us < LONGEST_SLEEP_US ? idle_us : LONGEST_SLEEP_US);
    }
}

void UserMain(void) {
    static const lcdk_w801_line lines[] = {
        {LCDK_PIN_CS, WM_IO_PB_21}, {LCDK_PIN_SCLK, WM_IO_PB_22}, {LCDK_PIN_SID, WM_IO_PB_23}};
    lcdk_w801_pins_init(&pins, lines, sizeof lines / sizeof lines[0]);
    const lcdk_status status =
        lcdk_st7920_init(&lcd, &(lcdk_st7920_config){.link = lcdk_st7920_serial(&pins.bus),
                                                     .width = 128,
                                                     .height = 64,
                                                     .memory = &memory,
                                                     .memory_size = sizeof memory});
    if (status != LCDK_OK) {
        printf("lcdkit: %s\n", lcdk_status_text(status));
        return;
    }
    lcdk_st7920_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);
    if (tls_os_task_create(NULL, "lcd", run_display, NULL, (u8 *)stack, sizeof stack, TASK_PRIORITY,
                           0) != TLS_OS_SUCCESS) {
        printf("lcdkit: the display's task could not be made\n");
    }
}
