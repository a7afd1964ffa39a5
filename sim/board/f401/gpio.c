/* GPIO ports. What is wired to their pins is in nucleo.c. */
#include "board/f401/f401.h"

enum {
    GPIO_MODER = 0x00,
    GPIO_OTYPER = 0x04,
    GPIO_OSPEEDR = 0x08,
    GPIO_PUPDR = 0x0C,
    GPIO_IDR = 0x10,
    GPIO_ODR = 0x14,
    GPIO_BSRR = 0x18,
    GPIO_LCKR = 0x1C,
    GPIO_AFR = 0x20
};
static const char *const registers[] = {REGISTER(GPIO, MODER),     REGISTER(GPIO, OTYPER),
                                        REGISTER(GPIO, OSPEEDR),   REGISTER(GPIO, PUPDR),
                                        REGISTER(GPIO, IDR),       REGISTER(GPIO, ODR),
                                        REGISTER(GPIO, BSRR),      REGISTER(GPIO, LCKR),
                                        [GPIO_AFR / 4] = "AFR[0]", "AFR[1]"};

#define PIN_COUNT 16u
enum { ALL_PINS = 0xFFFF, PULL_UP = 1, PULL_DOWN = 2 };

typedef struct port_state {
    uint32_t word[COUNT_OF(registers)];
} port_state;

struct gpio {
    port_state ports[PORT_COUNT];
};

static uint32_t pull_of(const port_state *state, uint8_t pin) {
    return state->word[GPIO_PUPDR / 4] >> 2 * pin & 3;
}

pin_setting gpio_pin(const f401 *chip, uint8_t port, uint8_t pin) {
    const port_state *const state = &chip->gpio->ports[port];
    return (pin_setting){.mode = (pin_mode)(state->word[GPIO_MODER / 4] >> 2 * pin & 3),
                         .function = state->word[GPIO_AFR / 4 + pin / 8] >> 4 * (pin % 8) & 0xF,
                         .open_drain = (state->word[GPIO_OTYPER / 4] & BIT(pin)) != 0,
                         .pulled_up = pull_of(state, pin) == PULL_UP,
                         .output = (state->word[GPIO_ODR / 4] & BIT(pin)) != 0};
}

/* A pin that nothing drives or pulls keeps its charge. */
static uint32_t levels_of(const f401 *chip, uint8_t port) {
    const port_state *const state = &chip->gpio->ports[port];
    uint32_t driven = 0, outside = 0, levels = 0;
    nucleo_levels(chip, port, &driven, &outside);
    for (uint8_t pin = 0; pin < PIN_COUNT; pin++) {
        const pin_setting setting = gpio_pin(chip, port, pin);
        bool high = (state->word[GPIO_IDR / 4] & BIT(pin)) != 0;
        if (driven & BIT(pin)) {
            high = (outside & BIT(pin)) != 0;
        } else if (setting.mode == PIN_OUTPUT && !(setting.open_drain && setting.output)) {
            high = setting.output;
        } else if (setting.pulled_up || pull_of(state, pin) == PULL_DOWN) {
            high = setting.pulled_up;
        }
        levels |= high && setting.mode != PIN_ANALOG ? BIT(pin) : 0;
    }
    return levels;
}

void gpio_sense(f401 *chip, uint8_t port) {
    uint32_t *const idr = &chip->gpio->ports[port].word[GPIO_IDR / 4];
    const uint32_t changed = *idr ^ levels_of(chip, port);
    *idr ^= changed;
    for (uint8_t pin = 0; pin < PIN_COUNT; pin++) {
        if ((changed & BIT(pin)) != 0 && syscfg_exti_port(chip, pin) == port) {
            exti_edge(chip, pin, (*idr & BIT(pin)) != 0);
        }
    }
}

static uint32_t gpio_read(f401 *chip, uint8_t port, uint32_t offset) {
    if (offset == GPIO_IDR) {
        gpio_sense(chip, port);
    }
    return chip->gpio->ports[port].word[offset / 4];
}

static void gpio_write(f401 *chip, uint8_t port, uint32_t offset, uint32_t value) {
    uint32_t *const word = chip->gpio->ports[port].word;
    if (offset == GPIO_BSRR) {
        word[GPIO_ODR / 4] = (word[GPIO_ODR / 4] & ~(value >> PIN_COUNT)) | (value & ALL_PINS);
    } else if (offset == GPIO_LCKR) {
        f401_report_not_modelled(chip, "locking a port");
    } else if (offset == GPIO_ODR || offset == GPIO_OTYPER) {
        word[offset / 4] = value & ALL_PINS;
    } else if (offset != GPIO_IDR) {
        word[offset / 4] = value;
    }
    nucleo_pins_changed(chip);
    gpio_sense(chip, port);
}

static void gpio_reset(f401 *chip, uint8_t port) {
    /* The debug pins start in their alternate function. */
    static const port_state at_reset[PORT_COUNT] = {[PORT_A] = {{[GPIO_MODER / 4] = 0xA8000000,
                                                                 [GPIO_OSPEEDR / 4] = 0x0C000000,
                                                                 [GPIO_PUPDR / 4] = 0x64000000}},
                                                    [PORT_B] = {{[GPIO_MODER / 4] = 0x00000280,
                                                                 [GPIO_OSPEEDR / 4] = 0x000000C0,
                                                                 [GPIO_PUPDR / 4] = 0x00000100}}};
    chip->gpio->ports[port] = at_reset[port];
    nucleo_pins_changed(chip);
    gpio_sense(chip, port);
}

static void gpio_create(f401 *chip) {
    chip->gpio = lcdk_sim_allocate(chip->sim, sizeof *chip->gpio, NULL);
}

const peripheral f401_gpio = {registers, COUNT_OF(registers), gpio_create, gpio_reset,
                              gpio_read, gpio_write,          NULL};
