#include "clock/buttons.h"

#include "clock/timing.h"

void button_init(button *key, button_rhythm rhythm, uint16_t debounce_ms) {
    *key = (button){.rhythm = rhythm, .debounce_us = MILLISECONDS(debounce_ms)};
}

uint32_t button_idle_us(const button *key, uint32_t now_us) {
    if (key->contact != key->down) {
        return time_left_us(key->edge_us, key->debounce_us, now_us);
    }
    const uint32_t span_us = key->down ? key->rhythm(key->steps) : LCDK_FOREVER;
    return span_us == LCDK_FOREVER ? LCDK_FOREVER : time_left_us(key->step_us, span_us, now_us);
}

button_event button_update(button *key, bool contact, uint32_t now_us) {
    if (contact != key->contact) {
        key->contact = contact;
        key->edge_us = now_us;
    }
    if (button_idle_us(key, now_us) != 0) {
        return BUTTON_NOTHING;
    }
    if (!contact) {
        key->down = false;
        return BUTTON_RELEASED;
    }
    if (!key->down) {
        key->down = true;
        key->steps = 0;
        key->step_us = key->edge_us;
        return BUTTON_PRESSED;
    }
    key->step_us += key->rhythm(key->steps);
    if (key->steps < UINT8_MAX) {
        key->steps++;
    }
    return BUTTON_HELD;
}
