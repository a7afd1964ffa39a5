/* The README's program. */
#include "examples.h"

/* clang-format off */
static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
static lcdk_hd44780 lcd;

void setup(const lcdk_bus *i2c) {
    lcdk_hd44780_init(&lcd, &(lcdk_hd44780_config){
        .link = lcdk_hd44780_pcf8574(i2c, 0x27, LCDK_BACKPACK_COMMON), .columns = 16, .rows = 2,
        .memory = &memory, .memory_size = sizeof memory, .rom = &lcdk_rom_a00, .scripts = lcdk_all_scripts});
    lcdk_hd44780_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);
}
void loop(int celsius) {
    lcdk_hd44780_clear(&lcd); /* memory only: nothing flickers */
    lcdk_hd44780_printf(&lcd, "Привіт %2d°C", celsius);
    lcdk_hd44780_poll(&lcd);  /* never waits */
}
/* clang-format on */
