/* Reading an lcdk_backpack. Internal. */
#ifndef LCDKIT_HD44780_BACKPACK_H
#define LCDKIT_HD44780_BACKPACK_H

#include "lcdkit/hd44780_link.h"

/* A bit for each nibble of LCDK_BACKPACK. An operation shifted right by 4 has the same order, with
 * E2 in the place of RW. The map's top bit is set if the light is on when its pin is low. */
enum {
    LINE_DATA = 0x0F,
    LINE_D7 = 0x08,
    LINE_RS = 0x10,
    LINE_RW = 0x20,
    LINE_E = 0x40,
    LINE_LIGHT = 0x80
};

/* The bits of the expander's port that carry these lines. */
uint8_t lcdk_hd44780_port_bits(const lcdk_backpack *backpack, uint8_t lines);

#endif
