#include <lcdkit.h>

#include "size_bus.h"

static LCDK_HD44780_MEMORY(memory, 20, 4, 0);
static lcdk_hd44780 lcd;
static lcdk_hd44780_marquee news;

int main(void) {
    const lcdk_hd44780_config config = {
        .link = lcdk_hd44780_pcf8574(&size_bus, 0x27, LCDK_BACKPACK_COMMON),
        .columns = 20,
        .rows = 4,
        .memory = &memory,
        .memory_size = sizeof memory,
        .rom = &lcdk_rom_a00};
    lcdk_hd44780_init(&lcd, &config);
    lcdk_hd44780_marquee_init(
        &news, &lcd, &(lcdk_hd44780_marquee_config){.text = "Hello", .row = 3, .width = 4});
    for (;;) {
        lcdk_hd44780_print_big(&lcd, 0, 0, "12:45");
        lcdk_hd44780_draw_bar(&lcd, 2, 0, 20, (uint16_t)size_input, 100);
        lcdk_hd44780_marquee_draw(&news);
        lcdk_hd44780_poll(&lcd);
    }
}
