/* The chip's registers by their CMSIS names: from ST's stm32f4xx.h where the project has it, else
 * from our own short list. A compiler without __has_include needs LCDK_STM32F4_CMSIS defined to
 * take ST's. */
#ifndef LCDKIT_PORT_STM32F4_DEVICE_H
#define LCDKIT_PORT_STM32F4_DEVICE_H

#include <stdbool.h>

#if !defined(LCDK_STM32F4_CMSIS) && defined(__has_include)
#if __has_include("stm32f4xx.h")
#define LCDK_STM32F4_CMSIS
#endif
#endif

#ifdef LCDK_STM32F4_CMSIS
#include "stm32f4xx.h"
#else
#include "lcdkit/port/stm32f4_registers.h"
#endif

/* Values of a pin's field in MODER, and in PUPDR. */
enum { STM32F4_PIN_OUTPUT = 1, STM32F4_PIN_ALTERNATE = 2 };
enum { STM32F4_PIN_PULL_UP = 1 };

/* Sets bits and reads them back: a clock, or access to the backup domain, takes a few cycles to
 * arrive, and the next access must not overtake it (an erratum). */
static inline void stm32f4_enable(volatile uint32_t *reg, uint32_t bits) {
    *reg |= bits;
    (void)*reg;
}

/* For a register that is a row of fields, each `width` bits wide. */
static inline void stm32f4_set_field(volatile uint32_t *reg, uint32_t width, uint32_t index,
                                     uint32_t value) {
    const uint32_t mask = (1u << width) - 1u;
    *reg = (*reg & ~(mask << index * width)) | value << index * width;
}

static inline void stm32f4_write_pin(GPIO_TypeDef *port, uint32_t pin, bool high) {
    port->BSRR = 1u << (high ? pin : pin + 16u);
}

/* Masks interrupts, and returns what to give to __set_PRIMASK afterwards. */
static inline uint32_t stm32f4_mask_interrupts(void) {
    const uint32_t primask = __get_PRIMASK();
    __disable_irq();
    return primask;
}

#endif
