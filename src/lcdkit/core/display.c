#include <stddef.h>

#include "lcdkit/core/display_driver.h"

enum state {
    STOPPED,   /* no init yet, or a failed one */
    RESTING,   /* until the program draws, or for `wait` ticks */
    PAUSING,   /* for `wait` us */
    IN_FLIGHT, /* the port will store the result */
    QUEUED,    /* the transfer is ready and the bus is not; each refusal adds one, up to: */
    OFTEN_REFUSED = QUEUED + 90
};

#define RETRY_US 50000u
/* Short enough for a program that does not wake when a transfer ends. */
#define IN_FLIGHT_CHECK_US 1000u

static void enter(lcdk_display *display, uint8_t state) {
    display->state = state;
    display->since_us = lcdk_bus_now_us(display->bus);
}

/* The time in this state, in its unit: microseconds for a pause, else ticks. */
static uint16_t elapsed(const lcdk_display *display) {
    uint32_t time = lcdk_bus_now_us(display->bus) - display->since_us;
    if (display->state != PAUSING) {
        time /= LCDK_TICK_US;
    }
    return time >> 16 == 0 ? (uint16_t)time : UINT16_MAX;
}

static bool is_ready_to_step(const lcdk_display *display) {
    if (display->state == RESTING && (display->changed || display->wait == 0)) {
        return display->changed;
    }
    return display->state < IN_FLIGHT && elapsed(display) >= display->wait;
}

uint32_t lcdk_next_poll_us(const lcdk_display *display) {
    const bool rests = display->state == RESTING;
    if (display->state >= IN_FLIGHT) {
        return display->transfer.status == LCDK_PENDING ? IN_FLIGHT_CHECK_US : 0;
    }
    if (rests && display->changed) {
        return 0;
    }
    if (display->state == STOPPED || (rests && display->wait == 0)) {
        return LCDK_FOREVER;
    }
    const uint32_t wait_us = (uint32_t)display->wait * (rests ? LCDK_TICK_US : 1u);
    const uint32_t elapsed_us = lcdk_bus_now_us(display->bus) - display->since_us;
    return elapsed_us < wait_us ? wait_us - elapsed_us : 0;
}

static void finish(lcdk_display *display, uint8_t result) {
    if (result != LCDK_OK) {
        display->counters.errors++;
        display->changed = true;
        display->wait = RETRY_US;
    } else if (display->error != LCDK_OK) {
        display->counters.recoveries++;
    }
    display->error = result;
    if (display->wait != 0) {
        /* The clock may be just about to tick. */
        display->wait = (uint16_t)(display->wait + display->bus->clock_step_us + 1u);
    }
    enter(display, PAUSING);
}

void lcdk_display_begin(lcdk_display *display, const lcdk_bus *bus,
                        uint8_t (*step)(lcdk_display *display), uint16_t power_on_us) {
    display->bus = bus;
    display->step = step;
    display->changed = true;
    display->wait = power_on_us;
    finish(display, LCDK_OK);
}

static void cancel(lcdk_display *display) {
    if (display->state == IN_FLIGHT && display->bus->cancel != NULL) {
        display->bus->cancel(display->bus->context, &display->transfer);
    }
}

static void collect(lcdk_display *display) {
    /* The clock is read first, so that being preempted here cannot fake a time-out. */
    const bool late = elapsed(display) > LCDK_TRANSFER_TIMEOUT_US / LCDK_TICK_US;
    uint8_t result = display->transfer.status;
    if (result == LCDK_PENDING) {
        if (!late) {
            return;
        }
        cancel(display);
        result = LCDK_TIMEOUT;
    }
    finish(display, result);
}

static void start(lcdk_display *display) {
    const uint8_t result = (uint8_t)display->bus->start(display->bus->context, &display->transfer);
    if (result == LCDK_PENDING) {
        enter(display, IN_FLIGHT);
    } else if (result != LCDK_BUSY) {
        finish(display, result);
    } else if (display->state != OFTEN_REFUSED) {
        /* Time alone proves nothing: between two late polls the bus may have been free. */
        display->state++;
    } else {
        collect(display);
    }
}

static void run_step(lcdk_display *display) {
    display->wait = 0;
    display->transfer.status = LCDK_OK;
    const uint8_t next = display->step(display);
    if (next == LCDK_STEP_PAUSE) {
        finish(display, display->transfer.status);
    } else if (next == LCDK_STEP_SEND) {
        display->transfer.status = LCDK_PENDING;
        enter(display, QUEUED);
    } else {
        enter(display, RESTING);
    }
}

lcdk_status lcdk_poll(lcdk_display *display) {
    if (display->state == IN_FLIGHT) {
        /* The next transfer waits for the next poll, so that others find the bus free. */
        collect(display);
    } else if (display->state == STOPPED) {
        if (display->error == LCDK_OK) {
            return LCDK_BAD_ARGUMENT;
        }
    } else if (is_ready_to_step(display)) {
        run_step(display);
    }
    if (display->state >= QUEUED) {
        start(display);
    }
    if (display->error != LCDK_OK) {
        return (lcdk_status)display->error;
    }
    return (display->changed | display->behind) != 0 ? LCDK_PENDING : LCDK_OK;
}

lcdk_status lcdk_flush(lcdk_display *display, uint16_t timeout_ms) {
    if (display->state == STOPPED) {
        return lcdk_poll(display);
    }
    const lcdk_bus *const bus = display->bus;
    const uint32_t deadline_us = lcdk_bus_now_us(bus) + timeout_ms * UINT32_C(1000);
    for (;;) {
        const lcdk_status status = lcdk_poll(display);
        const uint32_t left_us = deadline_us - lcdk_bus_now_us(bus);
        if (status == LCDK_OK || (int32_t)left_us <= 0) {
            return status == LCDK_PENDING ? LCDK_TIMEOUT : status;
        }
        const uint32_t idle_us = lcdk_next_poll_us(display);
        if (idle_us != 0 && bus->sleep_us != NULL) {
            bus->sleep_us(bus->context, idle_us < left_us ? idle_us : left_us);
        }
    }
}

lcdk_counters lcdk_get_counters(const lcdk_display *display) {
    const lcdk_counters *const counters = &display->counters;
    /* Member by member: a struct copy would call memcpy on Cortex-M0. */
    return (lcdk_counters){counters->errors, counters->recoveries, counters->repairs};
}

void lcdk_deinit(lcdk_display *display) {
    cancel(display);
    display->state = STOPPED;
    display->error = LCDK_OK;
}
