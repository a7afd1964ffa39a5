/* An RGB picture, and shapes with smooth edges. Pixel (0, 0) spans 0 to 1 on both axes, from the
 * top left. Shapes are clipped. */
#ifndef LCDKIT_SIM_IMAGE_H
#define LCDKIT_SIM_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint32_t lcdk_sim_colour; /* 0xRRGGBB */

typedef struct lcdk_sim_point {
    double x, y;
} lcdk_sim_point;

typedef struct lcdk_sim_rect {
    double x, y, width, height;
} lcdk_sim_rect;

typedef struct lcdk_sim_image {
    int width, height;
    uint8_t *rgb;
} lcdk_sim_image;

lcdk_sim_image lcdk_sim_image_new(int width, int height, lcdk_sim_colour background);
void lcdk_sim_image_free(lcdk_sim_image *image);

/* Returns false, with errno set, if the file cannot be written. */
bool lcdk_sim_image_write_png(const lcdk_sim_image *image, const char *path);

/* `opacity` runs from 0 to 1. A polygon has at most LCDK_SIM_MAX_CORNERS corners. */
#define LCDK_SIM_MAX_CORNERS 64u
void lcdk_sim_fill_rect(lcdk_sim_image *image, lcdk_sim_rect rect, lcdk_sim_colour colour,
                        double opacity);
void lcdk_sim_fill_rounded(lcdk_sim_image *image, lcdk_sim_rect rect, double radius,
                           lcdk_sim_colour colour, double opacity);
void lcdk_sim_fill_circle(lcdk_sim_image *image, lcdk_sim_point centre, double radius,
                          lcdk_sim_colour colour, double opacity);
void lcdk_sim_fill_polygon(lcdk_sim_image *image, const lcdk_sim_point *corners, size_t count,
                           lcdk_sim_colour colour, double opacity);

/* Larger by `margin` on each side; smaller if that is negative. */
lcdk_sim_rect lcdk_sim_grow(lcdk_sim_rect rect, double margin);

#endif
