/* The inside of lcdk_sim. */
#ifndef LCDKIT_SIM_SIMULATION_H
#define LCDKIT_SIM_SIMULATION_H

#include "lcdkit/sim/wire.h"

struct lcdk_sim {
    uint64_t now_ns;
    uint64_t next_event_ns;
    struct allocation *allocations;
    lcdk_sim_timer *timers;
    struct reports *reports;
    bool after_fault; /* the module whose model is running is out of step */
};

/* calloc that aborts rather than fail. */
void *lcdk_sim_zeroed(size_t size);

struct reports *lcdk_sim_reports_new(lcdk_sim *sim);

#endif
