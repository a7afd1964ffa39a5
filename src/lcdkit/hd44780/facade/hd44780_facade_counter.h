/* The driver's position as the chip's address counter. Internal. */
#ifndef LCDKIT_HD44780_FACADE_COUNTER_H
#define LCDKIT_HD44780_FACADE_COUNTER_H

#include "lcdkit/hd44780/hd44780_internal.h"

/* Off either end of a line, the counter goes on in the other, or round the only one. */
static inline void wrap_counter(lcdk_hd44780 *lcd) {
    if (lcd->column >= lcd->columns) {
        lcd->row = (uint8_t)(lcd->rows - 1 - lcd->row);
        lcd->column = lcd->column == UINT8_MAX ? (uint8_t)(lcd->columns - 1) : 0;
    }
}

#endif
