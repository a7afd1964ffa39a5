/* Pictures from PNG and PBM files, brought down to dots. */
#ifndef TOOLS_LCDKIT_PICTURE_H
#define TOOLS_LCDKIT_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#define PICTURE_MAX_SIZE 4096 /* either way */
#define PICTURE_ERROR_SIZE 200u
#define PICTURE_USUAL_THRESHOLD 128

typedef struct picture_pixel {
    uint8_t light, opacity;
    bool dot;
} picture_pixel;

typedef struct picture {
    int width, height;
    picture_pixel *pixels; /* row after row; the caller frees them */
    char error[PICTURE_ERROR_SIZE];
} picture;

/* "-" is standard input. Returns false, with the cause in `error` and nothing to free. */
bool picture_read(const char *path, picture *image);

typedef struct picture_rule {
    int threshold; /* a pixel that is darker than this, of 255, becomes a dot */
    bool dither;   /* Floyd and Steinberg's error diffusion */
    bool invert;   /* light pixels become the dots; transparent ones never do */
} picture_rule;

void picture_find_dots(picture *image, picture_rule rule);

#endif
