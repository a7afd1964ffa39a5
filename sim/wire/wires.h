/* The inside of a bundle of wires. */
#ifndef LCDKIT_SIM_WIRES_H
#define LCDKIT_SIM_WIRES_H

#include "lcdkit/sim/wire.h"

#define LCDK_SIM_MAX_LINES 32u

struct lcdk_sim_wires {
    lcdk_sim *sim;
    lcdk_sim_tap *taps; /* in the order attached */
    uint32_t pulled_up;
    uint32_t levels;
    uint32_t announced; /* the levels that the watchers know of */
    bool announcing;
    const char *names[LCDK_SIM_MAX_LINES];
};

#endif
