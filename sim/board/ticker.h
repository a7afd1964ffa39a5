/* The edges of a clock, counted by arithmetic, so that idle time costs nothing. */
#ifndef LCDKIT_BOARD_TICKER_H
#define LCDKIT_BOARD_TICKER_H

#include "lcdkit/sim/wire.h"

#define NS_PER_SECOND UINT64_C(1000000000)

/* All zero is a stopped clock. */
typedef struct ticker {
    uint64_t since_ns;
    uint64_t ticks_then;
    uint32_t hz;
} ticker;

static inline uint64_t ticker_ticks(const ticker *clock, uint64_t now_ns) {
    const uint64_t span_ns = now_ns - clock->since_ns;
    return clock->ticks_then + span_ns / NS_PER_SECOND * clock->hz +
           span_ns % NS_PER_SECOND * clock->hz / NS_PER_SECOND;
}

/* When the count reaches `ticks`, which is not before the last change of rate. */
static inline uint64_t ticker_time_of(const ticker *clock, uint64_t ticks) {
    if (clock->hz == 0) {
        return LCDK_SIM_NEVER;
    }
    const uint64_t span = ticks - clock->ticks_then;
    const uint64_t seconds = span / clock->hz;
    if (seconds > UINT32_MAX) {
        return LCDK_SIM_NEVER;
    }
    return clock->since_ns + seconds * NS_PER_SECOND +
           (span % clock->hz * NS_PER_SECOND + clock->hz - 1) / clock->hz;
}

static inline void ticker_set_hz(ticker *clock, uint64_t now_ns, uint32_t hz) {
    if (hz != clock->hz) {
        *clock = (ticker){now_ns, ticker_ticks(clock, now_ns), hz};
    }
}

#endif
