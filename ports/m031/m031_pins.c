#include <stddef.h>

#include "m031_clock.h"
#include "m031_registers.h"

/* A pin's place is 16 times its port's number, plus its own. */
#define PORT_PINS 16u
#define PORTS 8u

static volatile uint32_t *data_of(uint8_t place) {
    return (volatile uint32_t *)GPIO_PIN_DATA_BASE + place;
}

static void set_mode(uint8_t place, uint32_t mode) {
    GPIO_T *const port = (GPIO_T *)(PA_BASE + (PB_BASE - PA_BASE) * (place / PORT_PINS));
    const uint32_t shift = 2u * (place % PORT_PINS);
    port->MODE = (port->MODE & ~(UINT32_C(3) << shift)) | mode << shift;
}

/* Each multi-function register has four bits for each of eight pins, and 0 is GPIO. */
static void choose_gpio(uint8_t place) {
    volatile uint32_t *const functions = &SYS->GPA_MFPL;
    functions[place / 8u] &= ~(UINT32_C(0xF) << 4u * (place % 8u));
}

static lcdk_status write_pins(void *context, uint16_t mask, uint16_t levels, uint16_t hold_ns) {
    lcdk_m031_pins *const pins = context;
    const uint32_t wired = mask & pins->wired;
    const uint32_t first = wired % LCDK_PIN_BIT(LCDK_PIN_CS) == 0 ? LCDK_PIN_CS : 0; /* serial */
    for (uint32_t pin = first, left = wired >> first; left != 0; pin++, left >>= 1) {
        if ((left & 1u) != 0) {
            *data_of(pins->places[pin]) = (uint32_t)levels >> pin & 1u; /* first: no glitch */
            if ((pins->outputs & LCDK_PIN_BIT(pin)) == 0) {
                set_mode(pins->places[pin], GPIO_MODE_OUTPUT);
            }
        }
    }
    pins->outputs |= mask;
    lcdk_m031_hold_ns(hold_ns);
    return LCDK_OK;
}

static lcdk_status read_pins(void *context, uint16_t mask, uint16_t *levels) {
    lcdk_m031_pins *const pins = context;
    *levels = 0;
    for (uint32_t pin = 0, left = mask & pins->wired; left != 0; pin++, left >>= 1) {
        if ((left & 1u) != 0) {
            set_mode(pins->places[pin], GPIO_MODE_INPUT);
            *levels |= (uint16_t)((*data_of(pins->places[pin]) & 1u) << pin);
        }
    }
    pins->outputs &= (uint16_t)~mask;
    return LCDK_OK;
}

static bool is_valid(const lcdk_m031_pin *pins) {
    for (uint32_t pin = 0; pin < LCDK_PIN_COUNT; pin++) {
        if (pins[pin] == 0) {
            continue;
        }
        if ((uint32_t)(pins[pin] >> 8) - 'A' >= PORTS || (pins[pin] & 0xFFu) >= PORT_PINS) {
            return false;
        }
        for (uint32_t earlier = 0; earlier < pin; earlier++) {
            if (pins[earlier] == pins[pin]) {
                return false;
            }
        }
    }
    return true;
}

lcdk_status lcdk_m031_pins_init(lcdk_m031_pins *pins, const lcdk_m031_pins_config *config) {
    *pins = (lcdk_m031_pins){0};
    if (config == NULL || !is_valid(config->pins) || !lcdk_m031_clock_is_running()) {
        return LCDK_BAD_ARGUMENT;
    }
    for (uint32_t pin = 0; pin < LCDK_PIN_COUNT; pin++) {
        const uint32_t name = config->pins[pin];
        if (name != 0) {
            pins->places[pin] = (uint8_t)(((name >> 8) - 'A') * PORT_PINS + (name & 0xFFu));
            pins->wired |= LCDK_PIN_BIT(pin);
            set_mode(pins->places[pin], GPIO_MODE_INPUT);
            choose_gpio(pins->places[pin]);
        }
    }
    pins->bus.context = pins;
    pins->bus.now_us = lcdk_m031_now_us;
    pins->bus.sleep_us = lcdk_m031_sleep_us;
    pins->bus.write_pins = write_pins;
    pins->bus.read_pins = config->can_read ? read_pins : NULL;
    return LCDK_OK;
}
