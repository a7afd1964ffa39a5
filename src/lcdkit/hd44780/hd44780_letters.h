/* From letters to ROM codes and pooled glyphs. Internal. */
#ifndef LCDKIT_HD44780_LETTERS_H
#define LCDKIT_HD44780_LETTERS_H

#include "lcdkit/hd44780/hd44780_internal.h"

static inline bool is_accent(uint16_t letter) {
    return letter >= 0x0300u && letter <= 0x036Fu;
}

/* Joiners, direction marks, variation selectors and the byte-order mark. */
static inline bool is_invisible(uint16_t letter) {
    return (letter >= 0x200Bu && letter <= 0x200Fu) || letter >> 4 == 0xFE0u || letter == 0xFEFFu;
}

/* What a cell shows while its letter has no slot; CODE_UNKNOWN if it can never have one. */
uint8_t lcdk_hd44780_stand_in(const lcdk_hd44780 *lcd, uint16_t letter);

/* PHASE_ASSIGN. */
uint16_t lcdk_hd44780_assign_operation(lcdk_hd44780 *lcd);

/* Adds lcdk_script_blocks to the display's scripts. LCDK_UNSUPPORTED if it has no ROM. */
lcdk_status lcdk_hd44780_use_blocks(lcdk_hd44780 *lcd);

#endif
