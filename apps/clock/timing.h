/* Spans on a microsecond clock that wraps. */
#ifndef CLOCK_TIMING_H
#define CLOCK_TIMING_H

#include "lcdkit/display.h"

#define MILLISECONDS(count) (UINT32_C(1000) * (count))
#define SECONDS(count) (UINT32_C(1000000) * (count))

/* What is left of a span that began at `since_us`; 0 once it is over. */
static inline uint32_t time_left_us(uint32_t since_us, uint32_t span_us, uint32_t now_us) {
    const uint32_t elapsed_us = now_us - since_us;
    return elapsed_us < span_us ? span_us - elapsed_us : 0;
}

static inline uint32_t sooner(uint32_t a_us, uint32_t b_us) {
    return a_us < b_us ? a_us : b_us;
}

#endif
