/* A settings page with a glyph and a cursor, on whichever address the backpack has. */
#include "examples.h"

static LCDK_HD44780_MEMORY(memory, 16, 2, 1); /* columns, rows, user glyphs */
static lcdk_hd44780 lcd;

lcdk_status start_menu(const lcdk_bus *i2c) {
    uint8_t address = 0;
    uint8_t count = 0;
    lcdk_status status = lcdk_i2c_scan_blocking(i2c, &address, 1, &count);
    if (status != LCDK_OK || count == 0) {
        return count == 0 && status == LCDK_OK ? LCDK_NO_ACK : status;
    }

    const lcdk_hd44780_config config = {
        .link = lcdk_hd44780_pcf8574(i2c, address, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory,
        .rom = &lcdk_rom_a00,
    };
    status = lcdk_hd44780_init(&lcd, &config);
    return status == LCDK_OK ? lcdk_hd44780_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS) : status;
}

lcdk_status show_menu(int32_t millivolts, uint8_t volume) {
    static const uint8_t battery[8] = {0x0E, 0x1B, 0x11, 0x11, 0x1F, 0x1F, 0x1F, 0x00};
    lcdk_hd44780_define_glyph(&lcd, 0, battery);

    lcdk_hd44780_clear(&lcd);
    lcdk_hd44780_print(&lcd, "\uE000");
    lcdk_hd44780_print_fixed(&lcd, millivolts, 3, 6);
    lcdk_hd44780_printf(&lcd, " V\n%-13s%3u", "Volume", volume);
    lcdk_hd44780_move_to(&lcd, 1, 15);
    lcdk_hd44780_set_blink(&lcd, true);
    return lcdk_hd44780_flush(&lcd, 500);
}
