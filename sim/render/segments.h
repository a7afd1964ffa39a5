/* A seven-segment glass, in the terminal and as a picture. */
#ifndef LCDKIT_SIM_SEGMENTS_H
#define LCDKIT_SIM_SEGMENTS_H

#include <stdio.h>

#include "render/image.h"

#define LCDK_SIM_MAX_DIGITS 18u /* 128 segments make no more */
#define LCDK_SIM_MAX_ICONS 128u

/* A digit's segments a to g are bits 0 to 6. A battery's bars are bits 0 to 2. */
enum { LCDK_SIM_POINT = 1 << 7, LCDK_SIM_COLON = 1 << 8 };
typedef struct lcdk_sim_parts {
    uint16_t present, lit;
} lcdk_sim_parts;

typedef struct lcdk_sim_segments {
    uint8_t columns, rows;
    bool backlight;
    lcdk_sim_parts digits[LCDK_SIM_MAX_DIGITS];
    lcdk_sim_parts battery;
    size_t icon_count;
    const char *icons[LCDK_SIM_MAX_ICONS]; /* names in UTF-8, which are drawn as text */
    bool icon_lit[LCDK_SIM_MAX_ICONS];
} lcdk_sim_segments;

uint16_t lcdk_sim_draw_segments(lcdk_sim_segments *view, FILE *terminal, bool colour);
lcdk_sim_image lcdk_sim_paint_segments(const lcdk_sim_segments *view);

#endif
