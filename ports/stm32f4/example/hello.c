/* A seconds counter on a 16x2 behind a PCF8574, with SCL on PB8 and SDA on PB9. */
#include <lcdkit.h>
#include <lcdkit/port/stm32f4.h>

static lcdk_stm32f4_i2c i2c;
static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
static lcdk_hd44780 lcd;

void I2C1_EV_IRQHandler(void) {
    lcdk_stm32f4_i2c_irq(&i2c);
}
void I2C1_ER_IRQHandler(void) {
    lcdk_stm32f4_i2c_irq(&i2c);
}
void TIM2_IRQHandler(void) {
    lcdk_stm32f4_timer_irq();
}

int main(void) {
    const lcdk_stm32f4_i2c_config wiring = {
        .number = 1, .scl = {'B', 8, 4}, .sda = {'B', 9, 4}, .apb1_hz = 16000000, .hz = 100000};
    lcdk_stm32f4_timer_init(16000000);
    lcdk_stm32f4_i2c_init(&i2c, &wiring);

    const lcdk_hd44780_config display = {
        .link = lcdk_hd44780_pcf8574(&i2c.bus, 0x27, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory};
    lcdk_hd44780_init(&lcd, &display);

    for (;;) {
        const unsigned long seconds = lcdk_stm32f4_timer_now_us(NULL) / 1000000;
        lcdk_hd44780_clear(&lcd);
        lcdk_hd44780_printf(&lcd, "Hello, STM32F4!\n%lu s", seconds);
        lcdk_hd44780_flush(&lcd, 200); /* sleeps while DMA sends; poll would return at once */
        lcdk_stm32f4_timer_sleep_us(NULL, 100000);
    }
}
