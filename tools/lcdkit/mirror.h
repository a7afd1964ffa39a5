/* A bus that drives real hardware and repeats all that succeeds to a simulated bus. The pauses
 * between calls are repeated too, so a model sees the driver's own pace. */
#ifndef TOOLS_LCDKIT_MIRROR_H
#define TOOLS_LCDKIT_MIRROR_H

#include "lcdkit/bus.h"
#include "lcdkit/sim/wire.h"

/* Both buses must finish their transfers at once. The result belongs to `sim`. */
const lcdk_bus *mirror_new(lcdk_sim *sim, const lcdk_bus *real, const lcdk_bus *copy);

#endif
