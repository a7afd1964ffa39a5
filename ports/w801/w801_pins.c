#include "lcdkit/port/w801.h"

#include "wm_include.h"

#define SECOND_US UINT32_C(1000000)

/* The timer starts over a moment before the OS counts the tick. The clock is not read then: it
 * would be a whole tick behind, and a wait counted from it would end early. */
#define TICK_LATENCY_US 10u

static uint32_t tick_us(void) {
    return SECOND_US / HZ;
}

/* The core timer counts down from its load once a tick. Its rate follows tls_sys_clk_set. */
static uint32_t cycles_per_us(void) {
    return (csi_coret_get_load() + 1u) / tick_us();
}

static uint32_t now_us(void *context) {
    (void)context;
    for (;;) {
        const uint32_t ticks = tls_os_get_time();
        const uint32_t part_us = (csi_coret_get_load() - csi_coret_get_value()) / cycles_per_us();
        if (part_us >= TICK_LATENCY_US && ticks == tls_os_get_time()) {
            return ticks * tick_us() + part_us;
        }
    }
}

static void sleep_us(void *context, uint32_t us) {
    (void)context;
    if (us >= tick_us()) {
        tls_os_time_delay(us / tick_us());
    }
}

static void hold(uint16_t ns) {
    uint32_t before = csi_coret_get_value();
    for (int32_t left = (int32_t)((ns * cycles_per_us() + 999u) / 1000u); left > 0;) {
        const uint32_t now = csi_coret_get_value();
        left -= (int32_t)(before - now + (now > before ? csi_coret_get_load() + 1u : 0));
        before = now;
    }
}

static lcdk_status write_pins(void *context, uint16_t mask, uint16_t levels, uint16_t hold_ns) {
    lcdk_w801_pins *const pins = context;
    for (unsigned pin = 0; pin < LCDK_PIN_COUNT; pin++) {
        if ((mask & pins->wired & LCDK_PIN_BIT(pin)) != 0) {
            const enum tls_io_name io = (enum tls_io_name)pins->ios[pin];
            if ((pins->outputs & LCDK_PIN_BIT(pin)) == 0) {
                tls_gpio_cfg(io, WM_GPIO_DIR_OUTPUT, WM_GPIO_ATTR_FLOATING);
            }
            tls_gpio_write(io, (levels & LCDK_PIN_BIT(pin)) != 0);
        }
    }
    pins->outputs |= mask;
    hold(hold_ns);
    return LCDK_OK;
}

lcdk_status lcdk_w801_pins_init(lcdk_w801_pins *pins, const lcdk_w801_line *lines, size_t count) {
    *pins = (lcdk_w801_pins){0};
    uint64_t taken = 0;
    for (size_t i = 0; i < count; i++) {
        if (lines == NULL || (unsigned)lines[i].pin >= LCDK_PIN_COUNT ||
            lines[i].io > WM_IO_PB_31 || (pins->wired & LCDK_PIN_BIT(lines[i].pin)) != 0 ||
            (taken >> lines[i].io & 1u) != 0) {
            return LCDK_BAD_ARGUMENT;
        }
        taken |= UINT64_C(1) << lines[i].io;
        pins->wired |= LCDK_PIN_BIT(lines[i].pin);
        pins->ios[lines[i].pin] = lines[i].io;
    }
    pins->bus = (lcdk_bus){
        .context = pins, .now_us = now_us, .sleep_us = sleep_us, .write_pins = write_pins};
    return LCDK_OK;
}
