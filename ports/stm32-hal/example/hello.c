/* A seconds counter on a 16x2 behind a PCF8574. Call app_main from USER CODE 2 in main.c. */
#include <lcdkit.h>
#include <lcdkit/port/stm32_hal.h>

extern I2C_HandleTypeDef hi2c1;

static lcdk_stm32_hal_i2c i2c;
static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
static lcdk_hd44780 lcd;

void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *handle) {
    lcdk_stm32_hal_i2c_done(&i2c, handle);
}
void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *handle) {
    lcdk_stm32_hal_i2c_done(&i2c, handle);
}
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *handle) {
    lcdk_stm32_hal_i2c_done(&i2c, handle);
}

void app_main(void) {
    lcdk_stm32_hal_i2c_init(&i2c, &(lcdk_stm32_hal_i2c_config){.handle = &hi2c1, .hz = 100000});
    const lcdk_hd44780_config display = {
        .link = lcdk_hd44780_pcf8574(&i2c.port.bus, 0x27, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory};
    lcdk_hd44780_init(&lcd, &display);

    for (;;) {
        lcdk_hd44780_clear(&lcd);
        lcdk_hd44780_printf(&lcd, "Hello, CubeMX!\n%lu s", (unsigned long)HAL_GetTick() / 1000);
        lcdk_hd44780_flush(&lcd, 200); /* sleeps while DMA sends; poll would return at once */
        HAL_Delay(100);
    }
}
