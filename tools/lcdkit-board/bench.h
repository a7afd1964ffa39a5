/* A board on the bench: time passes, and fingers press buttons whose contacts bounce. */
#ifndef TOOLS_BOARD_BENCH_H
#define TOOLS_BOARD_BENCH_H

#include "board/board.h"

#define BENCH_MAX_BUTTONS 8u

typedef struct contact {
    bool held;
    uint8_t bounces_left;
    uint64_t moved_ns;
} contact;

typedef struct bench {
    lcdk_sim *sim;
    board *board;
    uint64_t bounce_ns;
    contact contacts[BENCH_MAX_BUTTONS];
} bench;

void bench_run_until(bench *self, uint64_t time_ns);
void bench_run_for(bench *self, uint64_t duration_ns);

/* `button` counts in the board's list. */
void bench_set_button(bench *self, size_t button, bool held);

/* The reset button. */
void bench_reset(bench *self);

#endif
