#include "lcdkit/port/sim.h"
