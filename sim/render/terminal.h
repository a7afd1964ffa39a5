/* A glass in a frame, as lines of UTF-8. Each call returns the number of lines that it wrote. With
 * a NULL palette it writes no escape sequence. */
#ifndef LCDKIT_SIM_TERMINAL_H
#define LCDKIT_SIM_TERMINAL_H

#include <stdio.h>

#include "render/housing.h"

/* `write_line` writes `columns` characters, and no newline. */
uint16_t lcdk_sim_draw_frame(FILE *terminal, const lcdk_sim_palette *palette, int columns,
                             int lines, void (*write_line)(void *context, FILE *terminal, int line),
                             void *context);

typedef struct lcdk_sim_matrix {
    int width, height;
    bool (*dot)(void *context, int x, int y);
    void *context;
    bool braille; /* 2 by 4 dots a character, instead of half blocks with 1 by 2 */
} lcdk_sim_matrix;

uint16_t lcdk_sim_draw_matrix(FILE *terminal, const lcdk_sim_palette *palette,
                              lcdk_sim_matrix matrix);

/* The Braille pattern for the 2 by 4 dots from (x, y). */
uint32_t lcdk_sim_braille(const lcdk_sim_matrix *matrix, int x, int y);

#endif
