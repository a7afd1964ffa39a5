/* The test's side of the fake SDK: PB21 to PB23 lead to a display's CS, SCLK and SID. */
#ifndef TESTS_W801_FAKE_SDK_H
#define TESTS_W801_FAKE_SDK_H

#include "lcdkit/sim/wire.h"

void fake_sdk_begin(lcdk_sim *sim, lcdk_sim_wires *wires, uint32_t cpu_mhz, uint32_t first_tick);

/* Runs the task that was created, until it is asleep at or after that time. A further call enters
 * its function again. */
void fake_sdk_run_task_until(uint64_t time_ns);

uint64_t fake_sdk_asleep_ns(void);

#endif
