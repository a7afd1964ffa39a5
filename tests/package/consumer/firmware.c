/* Needs the library alone. Its exit status is 0 if a display on a bus that takes all gets drawn. */
#include <lcdkit.h>

static uint32_t now_us(void *context) {
    return *(uint32_t *)context += 10;
}

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    (void)context, (void)transfer;
    return LCDK_OK;
}

int main(void) {
    static uint32_t time_us;
    static const lcdk_bus i2c = {
        .context = &time_us, .now_us = now_us, .start = start, .hz = 100000};
    static LCDK_HD44780_BASIC_MEMORY(memory, 16, 2);
    static lcdk_hd44780 lcd;
    const lcdk_hd44780_config config = {.link =
                                            lcdk_hd44780_pcf8574(&i2c, 0x27, LCDK_BACKPACK_COMMON),
                                        .columns = 16,
                                        .rows = 2,
                                        .memory = &memory,
                                        .memory_size = sizeof memory};
    lcdk_hd44780_init(&lcd, &config);
    lcdk_hd44780_print(&lcd, "Hello");
    return (int)lcdk_hd44780_flush(&lcd, 500);
}
