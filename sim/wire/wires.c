#include "wire/wires.h"

#include <string.h>

struct lcdk_sim_tap {
    lcdk_sim_tap *next;
    lcdk_sim_wires *wires;
    uint32_t low, high; /* the lines that it drives each way */
    uint32_t watched;
    lcdk_sim_watcher watcher;
    void *context;
};

lcdk_sim_wires *lcdk_sim_wires_new(lcdk_sim *sim, const char *const *names, uint8_t count,
                                   uint32_t pulled_up) {
    lcdk_sim_wires *const wires = lcdk_sim_allocate(sim, sizeof *wires, NULL);
    wires->sim = sim;
    wires->pulled_up = wires->levels = wires->announced = pulled_up;
    for (uint8_t line = 0; line < count && line < LCDK_SIM_MAX_LINES; line++) {
        if (names[line] != NULL) {
            const size_t size = strlen(names[line]) + 1;
            wires->names[line] = memcpy(lcdk_sim_allocate(sim, size, NULL), names[line], size);
        }
    }
    return wires;
}

lcdk_sim_wires *lcdk_sim_i2c_wires(lcdk_sim *sim) {
    static const char *const names[] = {"SCL", "SDA"};
    return lcdk_sim_wires_new(sim, names, 2, LCDK_SIM_SCL | LCDK_SIM_SDA);
}

uint32_t lcdk_sim_levels(const lcdk_sim_wires *wires) {
    return wires->levels;
}

const char *lcdk_sim_line_name(const lcdk_sim_wires *wires, uint8_t line) {
    return line < LCDK_SIM_MAX_LINES ? wires->names[line] : NULL;
}

lcdk_sim_tap *lcdk_sim_attach(lcdk_sim_wires *wires, uint32_t watched, lcdk_sim_watcher watcher,
                              void *context) {
    lcdk_sim_tap *const tap = lcdk_sim_allocate(wires->sim, sizeof *tap, NULL);
    tap->wires = wires;
    tap->watched = watcher != NULL ? watched : 0;
    tap->watcher = watcher;
    tap->context = context;
    lcdk_sim_tap **end = &wires->taps;
    while (*end != NULL) {
        end = &(*end)->next;
    }
    *end = tap;
    return tap;
}

static void announce(lcdk_sim_wires *wires) {
    wires->announcing = true;
    while (wires->announced != wires->levels) {
        const uint32_t before = wires->announced;
        const uint32_t after = wires->levels;
        wires->announced = after;
        for (const lcdk_sim_tap *tap = wires->taps; tap != NULL; tap = tap->next) {
            if ((tap->watched & (before ^ after)) != 0) {
                tap->watcher(tap->context, before, after);
            }
        }
    }
    wires->announcing = false;
}

static void set_outputs(lcdk_sim_tap *tap, uint32_t low, uint32_t high) {
    if (low == tap->low && high == tap->high) {
        return;
    }
    tap->low = low;
    tap->high = high;
    lcdk_sim_wires *const wires = tap->wires;
    for (const lcdk_sim_tap *each = wires->taps; each != NULL; each = each->next) {
        low |= each->low;
        high |= each->high;
    }
    wires->levels = (high | wires->pulled_up) & ~low;
    if (!wires->announcing) {
        announce(wires);
    }
}

void lcdk_sim_drive(lcdk_sim_tap *tap, uint32_t mask, uint32_t levels) {
    set_outputs(tap, (tap->low & ~mask) | (mask & ~levels), (tap->high & ~mask) | (mask & levels));
}

void lcdk_sim_drive_only(lcdk_sim_tap *tap, uint32_t mask, uint32_t levels) {
    set_outputs(tap, mask & ~levels, mask & levels);
}

void lcdk_sim_release(lcdk_sim_tap *tap, uint32_t mask) {
    set_outputs(tap, tap->low & ~mask, tap->high & ~mask);
}

uint32_t lcdk_sim_contested(const lcdk_sim_tap *tap) {
    uint32_t contested = 0;
    for (const lcdk_sim_tap *other = tap->wires->taps; other != NULL; other = other->next) {
        contested |= (tap->low & other->high) | (tap->high & other->low);
    }
    return contested;
}
