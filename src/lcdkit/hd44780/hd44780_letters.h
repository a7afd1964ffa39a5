/* From letters to ROM codes and pooled glyphs. Internal. */
#ifndef LCDKIT_HD44780_LETTERS_H
#define LCDKIT_HD44780_LETTERS_H

#include "lcdkit/hd44780/hd44780_internal.h"

/* What a cell shows while its letter has no slot; CODE_UNKNOWN if it can never have one. */
uint8_t lcdk_hd44780_stand_in(const lcdk_hd44780 *lcd, uint16_t letter);

/* PHASE_ASSIGN. */
uint16_t lcdk_hd44780_assign_operation(lcdk_hd44780 *lcd);

/* Adds lcdk_script_blocks to the display's scripts. LCDK_UNSUPPORTED if it has no ROM. */
lcdk_status lcdk_hd44780_use_blocks(lcdk_hd44780 *lcd);

#endif
