#include <lcdkit.h>

#include "size_bus.h"

static LCDK_HD44780_ASCII_MEMORY(memory, 16, 2);
static lcdk_hd44780 lcd;

int main(void) {
    lcdk_hd44780_init(&lcd, &(lcdk_hd44780_config){
                                .link = lcdk_hd44780_pcf8574(&size_bus, 0x27, LCDK_BACKPACK_COMMON),
                                .columns = 16,
                                .rows = 2,
                                .memory = &memory,
                                .memory_size = sizeof memory});
    lcdk_hd44780_print(&lcd, "Hello");
    for (;;) {
        lcdk_hd44780_poll(&lcd);
    }
}
