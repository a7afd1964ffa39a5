/* Loading the eight CGRAM slots. Internal. */
#ifndef LCDKIT_HD44780_SLOTS_H
#define LCDKIT_HD44780_SLOTS_H

#include "lcdkit/hd44780/hd44780_internal.h"

/* PHASE_UPLOAD. */
uint16_t lcdk_hd44780_upload_operation(lcdk_hd44780 *lcd);

/* Sets one row of a user glyph, and has it uploaded if that changed it. */
void lcdk_hd44780_set_glyph_row(lcdk_hd44780 *lcd, uint8_t index, uint8_t row, uint8_t dots);

#endif
