/* The ST7920's half-width ROM. The letters are the datasheet's; the shapes only stand in for it. */
#ifndef LCDKIT_SIM_ST7920_ROM_H
#define LCDKIT_SIM_ST7920_ROM_H

#include <stdint.h>

#define LCDK_SIM_ST7920_ROM_SIZE 128u

/* Of a cell's sixteen rows, the rest are blank. */
#define LCDK_SIM_ST7920_ROM_TOP 1u
#define LCDK_SIM_ST7920_ROM_ROWS 13u

typedef struct lcdk_sim_st7920_letter {
    uint16_t code_point;
    uint8_t rows[LCDK_SIM_ST7920_ROM_ROWS];
} lcdk_sim_st7920_letter;

extern const lcdk_sim_st7920_letter lcdk_sim_st7920_rom[LCDK_SIM_ST7920_ROM_SIZE];

#endif
