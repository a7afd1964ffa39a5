/* A dashboard for any 128x64 canvas: the alarm clock's time, and a plot of the temperature. */
#ifndef EXAMPLES_DASHBOARD_H
#define EXAMPLES_DASHBOARD_H

#include <lcdkit/canvas.h>

#define DASHBOARD_SAMPLES 88

typedef struct dashboard {
    uint32_t now, alarm;                /* instants, as in clock/calendar.h */
    int16_t samples[DASHBOARD_SAMPLES]; /* tenths of a degree, oldest first */
} dashboard;

void dashboard_add_sample(dashboard *board, int16_t tenths);

/* Draws all of it, every time. The driver finds what changed. */
void dashboard_draw(const dashboard *board, lcdk_canvas *canvas);

#endif
