/* lcdk_bus on the I2C and SPI handles that CubeMX made, for any STM32 family.
 *
 *     static lcdk_stm32_hal_i2c i2c;
 *     void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *h) { lcdk_stm32_hal_i2c_done(&i2c, h); }
 *     void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *h) { lcdk_stm32_hal_i2c_done(&i2c, h); }
 *     void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *h) { lcdk_stm32_hal_i2c_done(&i2c, h); }
 *
 *     lcdk_stm32_hal_i2c_init(&i2c, &(lcdk_stm32_hal_i2c_config){.handle = &hi2c1, .hz = 100000});
 *     ...  .link = lcdk_hd44780_pcf8574(&i2c.port.bus, 0x27, LCDK_BACKPACK_COMMON)
 *
 * The port defines no callback of the HAL, so yours stay yours. It sends by DMA if the handle has a
 * TX stream, and else by interrupts. While the handle is busy with another device, it waits. */
#ifndef LCDKIT_PORT_STM32_HAL_H
#define LCDKIT_PORT_STM32_HAL_H

/* The header that brings in your family's HAL. */
#ifndef LCDK_STM32_HAL_HEADER
#define LCDK_STM32_HAL_HEADER "main.h"
#endif
#include LCDK_STM32_HAL_HEADER

#include "lcdkit/bus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What both kinds of port have. Every member but `bus` is private. */
typedef struct lcdk_stm32_hal_port {
    lcdk_bus bus;
    lcdk_transfer *volatile transfer;
    uint32_t (*now_us)(void);
    void (*wake)(void *context);
    void *wake_context;
} lcdk_stm32_hal_port;

/* As CubeMX names them: {LCD_CS_GPIO_Port, LCD_CS_Pin}. */
typedef struct lcdk_stm32_hal_pin {
    GPIO_TypeDef *port;
    uint16_t pin;
} lcdk_stm32_hal_pin;

#ifdef HAL_I2C_MODULE_ENABLED

typedef struct lcdk_stm32_hal_i2c_config {
    I2C_HandleTypeDef *handle; /* initialised, with its interrupts enabled */
    uint32_t hz;               /* the rate that it was set to */

    /* Optional. With these, a slave that holds SDA low is clocked free. */
    lcdk_stm32_hal_pin scl;
    lcdk_stm32_hal_pin sda;

    /* Optional: a free-running 32-bit count of microseconds. Else HAL_GetTick serves, at 1 kHz. */
    uint32_t (*now_us)(void);
} lcdk_stm32_hal_i2c_config;

/* Every member but `port` is private. */
typedef struct lcdk_stm32_hal_i2c {
    lcdk_stm32_hal_port port;
    lcdk_stm32_hal_i2c_config config;
    uint32_t held_since_ms;
    bool held;
    uint8_t probe;
} lcdk_stm32_hal_i2c;

/* Touches no hardware. Fails with LCDK_BAD_ARGUMENT. `config` need not outlive the call. */
lcdk_status lcdk_stm32_hal_i2c_init(lcdk_stm32_hal_i2c *i2c,
                                    const lcdk_stm32_hal_i2c_config *config);

/* Call it from the master's TxCplt and RxCplt callbacks and from the error callback, for any
 * handle. Returns true if the transfer was lcdkit's, and false if it is yours to deal with. */
bool lcdk_stm32_hal_i2c_done(lcdk_stm32_hal_i2c *i2c, const I2C_HandleTypeDef *handle);

#endif

#ifdef HAL_SPI_MODULE_ENABLED

typedef struct lcdk_stm32_hal_spi_config {
    SPI_HandleTypeDef *handle; /* initialised: 8 bits, MSB first, CPOL low, CPHA first edge */
    uint32_t hz;               /* the rate that it was set to, rounded up */
    lcdk_stm32_hal_pin cs;     /* an output; leave it out if CS is tied */
    bool cs_active_high;       /* true for an ST7920, false for an HT1621 */
    uint32_t (*now_us)(void);  /* optional, as for I2C */
} lcdk_stm32_hal_spi_config;

/* Every member but `port` is private. */
typedef struct lcdk_stm32_hal_spi {
    lcdk_stm32_hal_port port;
    lcdk_stm32_hal_spi_config config;
} lcdk_stm32_hal_spi;

/* Deselects the chip. Fails with LCDK_BAD_ARGUMENT, also if the handle has another format. */
lcdk_status lcdk_stm32_hal_spi_init(lcdk_stm32_hal_spi *spi,
                                    const lcdk_stm32_hal_spi_config *config);

/* Call it from HAL_SPI_TxCpltCallback and HAL_SPI_ErrorCallback. It returns as for I2C. */
bool lcdk_stm32_hal_spi_done(lcdk_stm32_hal_spi *spi, const SPI_HandleTypeDef *handle);

#endif

#ifdef __cplusplus
}
#endif
#endif
