/* The bus and the input that every size program has, the empty one too. */
#ifndef BENCH_SIZE_BUS_H
#define BENCH_SIZE_BUS_H

#include "lcdkit/bus.h"

/* Has transfers and write-only pins, and touches registers so that nothing is optimised away. */
extern const lcdk_bus size_bus;
extern volatile int32_t size_input;

#endif
