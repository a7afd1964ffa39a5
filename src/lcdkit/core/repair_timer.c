#include <stddef.h>

#include "lcdkit/core/display_driver.h"

lcdk_status lcdk_repair_set_period(lcdk_display *display, lcdk_repair_timer *timer,
                                   uint16_t period_ms) {
    if (display->step == NULL || period_ms > LCDK_REPAIR_MAX_MS) {
        return LCDK_BAD_ARGUMENT;
    }
    timer->period_ms = period_ms;
    timer->since_us = lcdk_bus_now_us(display->bus);
    display->changed = true; /* ends a rest that was planned with the old period */
    return LCDK_OK;
}

uint16_t lcdk_repair_take_turn(lcdk_display *display, lcdk_repair_timer *timer) {
    const uint32_t now_us = lcdk_bus_now_us(display->bus);
    const uint32_t elapsed_us = now_us - timer->since_us;
    const uint32_t period_us = timer->period_ms * UINT32_C(1000);
    const uint16_t left =
        elapsed_us < period_us ? (uint16_t)((period_us - elapsed_us) / LCDK_TICK_US) : 0;
    if (left == 0) {
        timer->since_us = now_us;
        display->counters.repairs++;
    }
    return left;
}
