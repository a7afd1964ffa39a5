/* lcdkit's pin-level simulator. It knows nothing of the drivers, so it can test any of them;
 * lcdkit/port/sim.h joins ours to it. */
#ifndef LCDKIT_SIM_H
#define LCDKIT_SIM_H

#include "lcdkit/sim/hd44780.h"
#include "lcdkit/sim/ht1621.h"
#include "lcdkit/sim/i2c.h"
#include "lcdkit/sim/module.h"
#include "lcdkit/sim/report.h"
#include "lcdkit/sim/st7920.h"
#include "lcdkit/sim/wire.h"

#endif
