/* Prints each transfer that the driver hands to its bus for `lcdkit show --address 0x3F TEXT`, with
 * its address first. No simulator is involved, so a decoder's view of our VCD can be held to it. */
#include <stdio.h>

#include <lcdkit.h>

static uint32_t now_us(void *context) {
    return ++*(uint32_t *)context;
}

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    (void)context;
    printf("%02x", transfer->address);
    for (uint8_t i = 0; i < transfer->length; i++) {
        printf("%02x", transfer->data[i]);
    }
    putchar('\n');
    return LCDK_OK;
}

int main(int argc, char **argv) {
    static uint32_t time_us;
    static const lcdk_bus i2c = {
        .context = &time_us, .now_us = now_us, .start = start, .hz = 100000};
    static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
    static lcdk_hd44780 lcd;
    const lcdk_hd44780_config config = {.link =
                                            lcdk_hd44780_pcf8574(&i2c, 0x3F, LCDK_BACKPACK_COMMON),
                                        .columns = 16,
                                        .rows = 2,
                                        .memory = &memory,
                                        .memory_size = sizeof memory,
                                        .rom = &lcdk_rom_a00};
    lcdk_hd44780_init(&lcd, &config);
    lcdk_hd44780_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);
    lcdk_hd44780_flush(&lcd, 500);
    lcdk_hd44780_print(&lcd, argv[argc - 1]);
    return (int)lcdk_hd44780_flush(&lcd, 500);
}
