#include "rig.h"

#define SENSOR 0x20
#define SPI_HZ 187500u

rig_state rig;

static void on_i2c(I2C_HandleTypeDef *handle) {
    rig.own_callbacks += !lcdk_stm32_hal_i2c_done(&rig.i2c, handle);
}

void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *handle) {
    on_i2c(handle);
}

void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *handle) {
    on_i2c(handle);
}

void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *handle) {
    on_i2c(handle);
}

void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *handle) {
    rig.own_callbacks += !lcdk_stm32_hal_spi_done(&rig.spi, handle);
}

void HAL_SPI_ErrorCallback(SPI_HandleTypeDef *handle) {
    HAL_SPI_TxCpltCallback(handle);
}

void rig_i2c(bool with_pins) {
    static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
    lcdk_sim *const sim = lcdk_sim_new();
    lcdk_sim_hd44780_config glass = {.columns = 16, .rows = 2};
    rig = (rig_state){.text_glass = lcdk_sim_hd44780_new(sim, &glass)};
    rig.module = lcdk_sim_hd44780_module(rig.text_glass);
    glass.address = SENSOR; /* another expander stands in for it */
    glass.i2c = lcdk_sim_connector(rig.module);
    lcdk_sim_hd44780_new(sim, &glass);
    fake_begin(sim, rig.module, LCDK_SIM_PORT_I2C, 100000);

    lcdk_stm32_hal_i2c_config wiring = {.handle = &hi2c1, .hz = 100000};
    if (with_pins) {
        wiring.scl = (lcdk_stm32_hal_pin){GPIOB, GPIO_PIN_8};
        wiring.sda = (lcdk_stm32_hal_pin){GPIOB, GPIO_PIN_9};
    }
    assert_int_equal(lcdk_stm32_hal_i2c_init(&rig.i2c, &wiring), LCDK_OK);
    const lcdk_hd44780_config display = {
        .link = lcdk_hd44780_pcf8574(&rig.i2c.port.bus, 0x27, LCDK_BACKPACK_COMMON),
        .columns = 16,
        .rows = 2,
        .memory = &memory,
        .memory_size = sizeof memory};
    assert_int_equal(lcdk_hd44780_init(&rig.text, &display), LCDK_OK);
}

static uint32_t microseconds(void) {
    return (uint32_t)(lcdk_sim_now(fake.sim) / LCDK_SIM_US);
}

void rig_spi(bool with_fine_clock) {
    static LCDK_ST7920_DOUBLE_MEMORY(memory, 128, 64);
    lcdk_sim *const sim = lcdk_sim_new();
    rig = (rig_state){.graphic_glass = lcdk_sim_st7920_new(sim, &(lcdk_sim_st7920_config){0})};
    rig.module = lcdk_sim_st7920_module(rig.graphic_glass);
    fake_begin(sim, rig.module, LCDK_SIM_PORT_SPI, SPI_HZ);

    lcdk_stm32_hal_spi_config wiring = {
        .handle = &hspi1, .hz = SPI_HZ, .cs = {GPIOB, GPIO_PIN_6}, .cs_active_high = true};
    wiring.now_us = with_fine_clock ? microseconds : NULL;
    assert_int_equal(lcdk_stm32_hal_spi_init(&rig.spi, &wiring), LCDK_OK);
    const lcdk_st7920_config display = {.link = lcdk_st7920_spi(&rig.spi.port.bus),
                                        .width = 128,
                                        .height = 64,
                                        .memory = &memory,
                                        .memory_size = sizeof memory};
    assert_int_equal(lcdk_st7920_init(&rig.graphic, &display), LCDK_OK);
}

int rig_end(void **state) {
    (void)state;
    fake_end();
    return 0;
}

HAL_StatusTypeDef rig_write_to_sensor(void) {
    static uint8_t message[] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    return HAL_I2C_Master_Transmit_IT(&hi2c1, SENSOR << 1, message, sizeof message);
}

void rig_assert_row(uint8_t row, const char *text) {
    assert_string_equal(lcdk_sim_row(rig.module, row), text);
    if (lcdk_sim_violation_count(fake.sim) > 0) {
        fail_msg("%s", lcdk_sim_violation_at(fake.sim, 0)->detail);
    }
}
