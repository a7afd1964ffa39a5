#include <lcdkit.h>

#include "size_bus.h"

static LCDK_ST7920_BASIC_MEMORY(memory, 128, 64);
static lcdk_st7920 lcd;

int main(void) {
    lcdk_st7920_init(&lcd, &(lcdk_st7920_config){.link = lcdk_st7920_spi(&size_bus),
                                                 .width = 128,
                                                 .height = 64,
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_canvas_print(lcdk_st7920_canvas(&lcd), 0, 0, &lcdk_font_small, LCDK_INK_SET, "Hello");
    for (;;) {
        lcdk_st7920_poll(&lcd);
    }
}
