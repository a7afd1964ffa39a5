/* What the pins need of the clock. Internal. */
#ifndef LCDKIT_PORT_M031_CLOCK_H
#define LCDKIT_PORT_M031_CLOCK_H

#include "lcdkit/port/m031.h"

bool lcdk_m031_clock_is_running(void);
void lcdk_m031_hold_ns(uint16_t ns);

#endif
