/* What a driver runs on: a simulated module and, with --device, a real one.
 *
 * There is always a model. With --device the driver talks to the hardware in real time, and the
 * model hears a copy of all that was sent, so the drawing, the JSON, the PNG and the VCD still say
 * what a sound module would show. */
#ifndef TOOLS_LCDKIT_RIG_H
#define TOOLS_LCDKIT_RIG_H

#include "common/fault.h"
#include "lcdkit/port/sim.h"
#include "run_options.h"

typedef struct run_rig run_rig;

/* ---- For targets ---- */

typedef struct rig_wiring {
    lcdk_sim_module *module;
    lcdk_sim_port_config port; /* `wires` is filled in. With --device, `kind` must suit it */
    uint16_t pins;             /* LCDK_PIN_BIT of each line that --pins must name */
    uint8_t address;           /* I2C */
} rig_wiring;

lcdk_sim *rig_sim(const run_rig *rig);

/* Starts the VCD and opens the device, if there are any. Prints an error and returns NULL if that
 * fails. The bus lasts as long as the rig. */
const lcdk_bus *rig_connect(run_rig *rig, const rig_wiring *wiring);

/* ---- For the command ---- */

/* `options` must outlive the rig. */
run_rig *rig_new(const run_options *options);

/* Returns false, after an error, if the VCD could not be written. */
bool rig_free(run_rig *rig);

lcdk_sim_module *rig_module(const run_rig *rig);

void rig_fault(run_rig *rig, const tool_fault *fault);

/* Each polls, and returns the last status. A flush outlasts a simulated outage. */
lcdk_status rig_wait(run_rig *rig, lcdk_display *display, uint64_t duration_ns);
lcdk_status rig_flush(run_rig *rig, lcdk_display *display);

/* Prints a failure of the display, and what to do about it. */
void rig_explain(const run_rig *rig, lcdk_status status);

#endif
