/* Two tasks share a 16x2. Call app_main before the scheduler starts, or from a task. */
#include <lcdkit.h>
#include <lcdkit/port/stm32_freertos.h>

extern I2C_HandleTypeDef hi2c1;

static lcdk_stm32_hal_i2c i2c;
static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
static lcdk_hd44780 lcd;
static lcdk_freertos screen;

void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *handle) {
    lcdk_stm32_hal_i2c_done(&i2c, handle);
}
void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *handle) {
    lcdk_stm32_hal_i2c_done(&i2c, handle);
}
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *handle) {
    lcdk_stm32_hal_i2c_done(&i2c, handle);
}

static void count(uint8_t row, const char *name, TickType_t period) {
    for (unsigned long n = 0;; n++) {
        lcdk_freertos_lock(&screen);
        lcdk_hd44780_move_to(&lcd, row, 0);
        lcdk_hd44780_printf(&lcd, "%-8s%8lu", name, n);
        lcdk_freertos_unlock(&screen);
        vTaskDelay(period);
    }
}

static void slow_task(void *unused) {
    (void)unused;
    count(0, "Seconds", pdMS_TO_TICKS(1000));
}

static void quick_task(void *unused) {
    (void)unused;
    count(1, "Tenths", pdMS_TO_TICKS(100));
}

void app_main(void) {
    const lcdk_stm32_hal_i2c_config wiring = {
        .handle = &hi2c1, .hz = 100000, .scl = {GPIOB, GPIO_PIN_8}, .sda = {GPIOB, GPIO_PIN_9}};
    lcdk_stm32_hal_i2c_init(&i2c, &wiring);
    const lcdk_hd44780_config display = {
        .link = lcdk_hd44780_pcf8574(&i2c.port.bus, 0x27, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory};
    lcdk_hd44780_init(&lcd, &display);
    lcdk_hd44780_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS);

    lcdk_freertos_init(&screen,
                       &(lcdk_freertos_config){.display = &lcd.display, .port = &i2c.port});
    xTaskCreate(lcdk_freertos_task, "lcd", 256, &screen, tskIDLE_PRIORITY + 1, NULL);
    xTaskCreate(slow_task, "slow", 256, NULL, tskIDLE_PRIORITY + 2, NULL);
    xTaskCreate(quick_task, "quick", 256, NULL, tskIDLE_PRIORITY + 2, NULL);
}
