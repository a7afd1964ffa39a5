/* A user's project: the HAL's callbacks, a display, and a second device on the I2C bus. */
#ifndef TESTS_STM32_HAL_RIG_H
#define TESTS_STM32_HAL_RIG_H

#include <lcdkit.h>
#include <lcdkit/port/stm32_hal.h>

#include "fake.h"
#include "support/test.h"

typedef struct rig_state {
    lcdk_sim_module *module;
    lcdk_sim_hd44780 *text_glass;
    lcdk_sim_st7920 *graphic_glass;
    lcdk_stm32_hal_i2c i2c;
    lcdk_stm32_hal_spi spi;
    lcdk_hd44780 text;
    lcdk_st7920 graphic;
    uint32_t own_callbacks; /* those that the port left to the user */
} rig_state;
extern rig_state rig;

void rig_i2c(bool with_pins);
void rig_spi(bool with_fine_clock);
int rig_end(void **state);

HAL_StatusTypeDef rig_write_to_sensor(void);
void rig_assert_row(uint8_t row, const char *text); /* and that nothing was violated */

#endif
