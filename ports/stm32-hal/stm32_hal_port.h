/* What the I2C and SPI ports share. */
#ifndef LCDKIT_STM32_HAL_PORT_H
#define LCDKIT_STM32_HAL_PORT_H

#include <stddef.h>

#include "lcdkit/port/stm32_hal.h"

/* The port must be the first member of its owner, which is the bus's context. */
void lcdk_stm32_hal_port_init(lcdk_stm32_hal_port *port, uint32_t hz, uint32_t (*now_us)(void));

/* Before the HAL's call, whose callback may come before it returns. */
void lcdk_stm32_hal_port_begin(lcdk_stm32_hal_port *port, lcdk_transfer *transfer);

/* After that call: what lcdk_bus.start is to return. */
lcdk_status lcdk_stm32_hal_port_began(lcdk_stm32_hal_port *port, HAL_StatusTypeDef result);

/* From the interrupt. */
void lcdk_stm32_hal_port_end(lcdk_stm32_hal_port *port, lcdk_status status);

/* Whether the HAL's place in a buffer is in this transfer. That tells our callbacks from those of
 * a device that took the handle just before we tried to. */
static inline bool lcdk_stm32_hal_is_within(const lcdk_transfer *transfer, const uint8_t *place) {
    return (uintptr_t)place - (uintptr_t)transfer->data <= transfer->length;
}

#endif
