/* A 20x4 driver and the simulated module that it drives. */
#ifndef TESTS_GLYPHS_GLASS_H
#define TESTS_GLYPHS_GLASS_H

#include "lcdkit.h"
#include "lcdkit/port/sim.h"
#include "lcdkit/sim.h"
#include "support/test.h"

#define COLUMNS 20
#define ROWS 4

typedef struct glass {
    lcdk_sim *sim;
    lcdk_sim_hd44780 *model;
    lcdk_hd44780 lcd;
    LCDK_HD44780_MEMORY(memory, COLUMNS, ROWS, 1);
} glass;

/* `rom` may be NULL, for a driver with none on an A00 module. The bus's clock wraps after 1 s. */
glass *glass_open(const lcdk_rom *rom, const lcdk_script *const *scripts);
/* Fails the test if the model saw a violation. */
void glass_close(glass *g);

/* These flush first. */
const char *glass_row(glass *g, uint8_t row);
lcdk_sim_cell glass_cell(glass *g, uint8_t row, uint8_t column);

#endif
