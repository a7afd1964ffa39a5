#include "stm32f4_i2c_lines.h"

#include "lcdkit/port/stm32f4_device.h"

#define HALF_CLOCK_US 5u
/* Eight bits and an acknowledge. */
#define MOST_CLOCKS 9u

/* Each is named for the edge that was made last. */
enum rescue_step { IDLE, SCL_HIGH, SCL_LOW, STOP_SDA_LOW, STOP_SCL_HIGH, STOP_SDA_HIGH };

static uint32_t port_index(lcdk_stm32f4_pin pin) {
    return (uint32_t)(pin.port - 'A');
}

static GPIO_TypeDef *port_of(lcdk_stm32f4_pin pin) {
    return (GPIO_TypeDef *)(GPIOA_BASE + port_index(pin) * (GPIOB_BASE - GPIOA_BASE));
}

static bool is_high(lcdk_stm32f4_pin pin) {
    return (port_of(pin)->IDR & 1u << pin.number) != 0;
}

static void drive(lcdk_stm32f4_pin pin, bool high) {
    stm32f4_write_pin(port_of(pin), pin.number, high);
}

static void set_modes(const lcdk_stm32f4_i2c_config *config, uint32_t mode) {
    /* An interrupt might change another pin of the port in between. */
    const uint32_t primask = stm32f4_mask_interrupts();
    stm32f4_set_field(&port_of(config->scl)->MODER, 2, config->scl.number, mode);
    stm32f4_set_field(&port_of(config->sda)->MODER, 2, config->sda.number, mode);
    __set_PRIMASK(primask);
}

static bool is_valid(lcdk_stm32f4_pin pin) {
    return pin.port >= 'A' && pin.port <= 'K' && pin.number < 16 && pin.alternate != 0 &&
           pin.alternate < 16;
}

bool lcdk_stm32f4_lines_are_valid(const lcdk_stm32f4_i2c_config *config) {
    return is_valid(config->scl) && is_valid(config->sda) &&
           (config->scl.port != config->sda.port || config->scl.number != config->sda.number);
}

static void prepare(lcdk_stm32f4_pin pin) {
    GPIO_TypeDef *const port = port_of(pin);
    stm32f4_enable(&RCC->AHB1ENR, RCC_AHB1ENR_GPIOAEN << port_index(pin));
    drive(pin, true);
    port->OTYPER |= 1u << pin.number;
    stm32f4_set_field(&port->AFR[pin.number / 8u], 4, pin.number % 8u, pin.alternate);
}

void lcdk_stm32f4_lines_init(const lcdk_stm32f4_i2c_config *config) {
    prepare(config->scl);
    prepare(config->sda);
    set_modes(config, STM32F4_PIN_ALTERNATE);
}

bool lcdk_stm32f4_lines_are_high(const lcdk_stm32f4_i2c_config *config) {
    return is_high(config->scl) && is_high(config->sda);
}

static enum rescue_step make_edge(lcdk_stm32f4_i2c *i2c) {
    const lcdk_stm32f4_i2c_config *const config = &i2c->config;
    switch (i2c->rescue_step) {
    case IDLE:
        i2c->rescue_clocks = 0;
        set_modes(config, STM32F4_PIN_OUTPUT);
        return SCL_HIGH;
    case SCL_HIGH:
        drive(config->scl, false);
        return SCL_LOW;
    case SCL_LOW:
        /* A slave changes SDA only as SCL falls, so a line that is free now stays free for the
         * STOP. No clock is wasted on it either: an expander would take eight for a byte. */
        if (is_high(config->sda) || i2c->rescue_clocks == MOST_CLOCKS) {
            drive(config->sda, false);
            return STOP_SDA_LOW;
        }
        i2c->rescue_clocks++;
        drive(config->scl, true);
        return SCL_HIGH;
    case STOP_SDA_LOW:
        drive(config->scl, true);
        return STOP_SCL_HIGH;
    case STOP_SCL_HIGH:
        drive(config->sda, true);
        return STOP_SDA_HIGH;
    default:
        set_modes(config, STM32F4_PIN_ALTERNATE);
        return IDLE;
    }
}

lcdk_status lcdk_stm32f4_lines_rescue(lcdk_stm32f4_i2c *i2c) {
    if (i2c->rescue_step != IDLE && !lcdk_stm32f4_i2c_waited(i2c, HALF_CLOCK_US)) {
        return LCDK_BUSY;
    }
    i2c->rescue_step = (uint8_t)make_edge(i2c);
    i2c->since_us = i2c->bus.now_us(i2c->bus.context);
    if (i2c->rescue_step != IDLE) {
        return LCDK_BUSY;
    }
    return lcdk_stm32f4_lines_are_high(&i2c->config) ? LCDK_OK : LCDK_BUS_ERROR;
}
