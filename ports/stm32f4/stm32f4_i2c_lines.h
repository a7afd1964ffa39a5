/* SCL and SDA as pins. Internal. */
#ifndef LCDKIT_STM32F4_I2C_LINES_H
#define LCDKIT_STM32F4_I2C_LINES_H

#include "lcdkit/port/stm32f4.h"

bool lcdk_stm32f4_lines_are_valid(const lcdk_stm32f4_i2c_config *config);

/* Hands both pins to the I2C peripheral. */
void lcdk_stm32f4_lines_init(const lcdk_stm32f4_i2c_config *config);

bool lcdk_stm32f4_lines_are_high(const lcdk_stm32f4_i2c_config *config);

/* Clocks a slave that holds SDA to the end of its byte, then makes a STOP. It moves one edge a call
 * and returns LCDK_BUSY until it is over: then LCDK_OK, or LCDK_BUS_ERROR if a line is still low.
 * `rescue_step` is 0 except while it is under way. */
lcdk_status lcdk_stm32f4_lines_rescue(lcdk_stm32f4_i2c *i2c);

/* Whether at least `us` has passed since `since_us`, however coarse the clock. */
static inline bool lcdk_stm32f4_i2c_waited(const lcdk_stm32f4_i2c *i2c, uint32_t us) {
    return i2c->bus.now_us(i2c->bus.context) - i2c->since_us > us + i2c->bus.clock_step_us;
}

#endif
