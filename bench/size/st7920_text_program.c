#include <lcdkit.h>

#include "size_bus.h"

static LCDK_ST7920_TEXT_MEMORY(memory);
static lcdk_st7920 lcd;

int main(void) {
    lcdk_st7920_init(&lcd, &(lcdk_st7920_config){.link = lcdk_st7920_serial(&size_bus),
                                                 .width = 128,
                                                 .height = 64,
                                                 .memory = &memory,
                                                 .memory_size = sizeof memory});
    lcdk_st7920_print(&lcd, "Hello");
    for (;;) {
        lcdk_st7920_poll(&lcd);
    }
}
