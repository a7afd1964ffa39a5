/* What the codes of an HD44780's character ROM look like, as letters and as dots. */
#ifndef LCDKIT_SIM_RENDER_CHARACTER_ROM_H
#define LCDKIT_SIM_RENDER_CHARACTER_ROM_H

#include <stdint.h>

#include "lcdkit/sim/hd44780.h"

/* The code point that a reader would see. A blank code, and a CGRAM code, is a space. */
uint32_t lcdk_sim_rom_letter(lcdk_sim_rom rom, uint8_t code);

/* Top row first, with bit 4 leftmost. The 5x8 font shows the first eight rows. */
void lcdk_sim_rom_dots(lcdk_sim_rom rom, uint8_t code, uint8_t dots[11]);

/* The letter whose built-in glyph has exactly these dots, else 0. Bits 5 to 7 do not count. */
uint32_t lcdk_sim_glyph_letter(const uint8_t rows[8]);

#endif
