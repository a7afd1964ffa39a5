#ifndef EXAMPLES_MAP_SEGMENTS_H
#define EXAMPLES_MAP_SEGMENTS_H

#include <lcdkit.h>

/* Lights each of the chip's 128 segments alone. `ask` says which one is lit, waits while you note
 * it down, and returns false to stop. */
lcdk_status map_segments(const lcdk_bus *pins, bool (*ask)(uint8_t address, uint8_t common));

#endif
