/* Reading an lcdk_backpack. Internal. */
#ifndef LCDKIT_HD44780_BACKPACK_H
#define LCDKIT_HD44780_BACKPACK_H

#include "lcdkit/hd44780_link.h"

/* The nibbles of LCDK_BACKPACK, from the lowest. */
enum { BACKPACK_D4, BACKPACK_D7 = 3, BACKPACK_RS, BACKPACK_RW, BACKPACK_E, BACKPACK_LIGHT };

#define BACKPACK_LIGHT_ON_WHEN_LOW UINT32_C(0x80000000)

/* A line's bit in the expander's port. */
#define BACKPACK_BIT(backpack, line) ((uint8_t)(1u << ((uint8_t)((backpack) >> 4 * (line)) & 7u)))

/* The port's bits for a set of lines, which has bit n for the line in nibble n. */
uint8_t lcdk_hd44780_port_bits(lcdk_backpack backpack, uint8_t lines);

#endif
