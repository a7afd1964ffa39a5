/* The HD44780 driver's state. It is in a public header only so that a program can own the memory:
 * every member but `display` is private, and may change in any release. */
#ifndef LCDKIT_HD44780_STATE_H
#define LCDKIT_HD44780_STATE_H

#include "lcdkit/display.h"
#include "lcdkit/text.h"

typedef struct lcdk_hd44780_extras {
    lcdk_repair_timer repair_timer;
    const void *rom;
} lcdk_hd44780_extras;

typedef struct lcdk_hd44780 {
    lcdk_display display;
} lcdk_hd44780;

#endif
