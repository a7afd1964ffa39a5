/* The inside of lcdk_sim, shared by the files of this folder. */
#ifndef LCDKIT_SIM_SIMULATION_H
#define LCDKIT_SIM_SIMULATION_H

#include "lcdkit/sim/wire.h"

struct lcdk_sim {
    uint64_t now_ns;
    uint64_t next_event_ns;
    struct allocation *allocations;
    lcdk_sim_timer *timers;
    struct reports *reports;
};

#endif
