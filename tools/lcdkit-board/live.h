/* The board in the terminal, at the pace of real time, with keys for its buttons. */
#ifndef TOOLS_BOARD_LIVE_H
#define TOOLS_BOARD_LIVE_H

#include "lcdkit-board/bench.h"

/* Runs until the user quits. Time 0 of the board was `began`, on CLOCK_MONOTONIC. */
void live_run(bench *on, const struct timespec *began);

#endif
