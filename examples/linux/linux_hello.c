/* A greeting on a 16x2 behind a PCF8574, from a Raspberry Pi: linux_hello [/dev/i2c-1] */
#include <stdio.h>

#include <lcdkit.h>
#include <lcdkit/port/linux.h>

static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
static lcdk_hd44780 lcd;
static lcdk_linux_port port;

int main(int argc, char **argv) {
    lcdk_status status = lcdk_linux_open_i2c(&port, argc > 1 ? argv[1] : "/dev/i2c-1", 0);
    if (status == LCDK_OK) {
        const lcdk_hd44780_config config = {
            .link = lcdk_hd44780_pcf8574(&port.bus, 0x27, LCDK_BACKPACK_COMMON),
            .columns = 16,
            .rows = 2,
            .memory = &memory,
            .memory_size = sizeof memory,
            .rom = &lcdk_rom_a00,
            .scripts = lcdk_all_scripts};
        lcdk_hd44780_init(&lcd, &config); /* if it fails, flush returns the cause */
        lcdk_hd44780_printf(&lcd, "Привіт, Linux!\n%d°C", 21);
        status = lcdk_hd44780_flush(&lcd, 500);
    }
    if (status != LCDK_OK) {
        fprintf(stderr, "%s %s\n", lcdk_status_name(status), lcdk_linux_error_text(&port));
    }
    lcdk_linux_close(&port);
    return status == LCDK_OK ? 0 : 1;
}
