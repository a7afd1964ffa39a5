#include "render/image.h"

#include <errno.h>
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#include "wire/simulation.h"

#define SCANS_PER_PIXEL 4
#define CORNERS_PER_ARC 10
#define QUARTER_TURN 1.5707963267948966

lcdk_sim_image lcdk_sim_image_new(int width, int height, lcdk_sim_colour background) {
    const size_t size = (size_t)width * (size_t)height * 3;
    const lcdk_sim_image image = {width, height, lcdk_sim_zeroed(size)};
    for (size_t i = 0; i < size; i += 3) {
        image.rgb[i] = (uint8_t)(background >> 16);
        image.rgb[i + 1] = (uint8_t)(background >> 8);
        image.rgb[i + 2] = (uint8_t)background;
    }
    return image;
}

void lcdk_sim_image_free(lcdk_sim_image *image) {
    free(image->rgb);
    image->rgb = NULL;
}

bool lcdk_sim_image_write_png(const lcdk_sim_image *image, const char *path) {
    FILE *const file = fopen(path, "wb");
    if (file == NULL) {
        return false;
    }
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_RGB};
    errno = 0;
    const bool encoded = png_image_write_to_stdio(&png, file, 0, image->rgb, 0, NULL) != 0;
    const int error = errno != 0 ? errno : EIO;
    const bool closed = fclose(file) == 0;
    if (!encoded) {
        errno = error;
    }
    return encoded && closed;
}

lcdk_sim_rect lcdk_sim_grow(lcdk_sim_rect rect, double margin) {
    return (lcdk_sim_rect){rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                           rect.height + 2 * margin};
}

static void blend(lcdk_sim_image *image, int x, int y, lcdk_sim_colour colour, double opacity) {
    uint8_t *const pixel = &image->rgb[((size_t)y * (size_t)image->width + (size_t)x) * 3];
    const uint32_t weight = (uint32_t)lrint(opacity * 256);
    for (int channel = 0; channel < 3; channel++) {
        const uint32_t paint = colour >> (16 - 8 * channel) & 0xFFu;
        pixel[channel] = (uint8_t)((paint * weight + pixel[channel] * (256 - weight) + 128) >> 8);
    }
}

/* The pixel that `position` lies in, kept from 0 to `limit`. */
static int pixel_at(double position, int limit) {
    return position < 0 ? 0 : position > limit ? limit : (int)position;
}

/* How much of a pixel lies between two positions. */
static double overlap(int pixel, double from, double to) {
    return (to < pixel + 1 ? to : pixel + 1) - (from > pixel ? from : pixel);
}

void lcdk_sim_fill_rect(lcdk_sim_image *image, lcdk_sim_rect rect, lcdk_sim_colour colour,
                        double opacity) {
    const double right = rect.x + rect.width;
    const double bottom = rect.y + rect.height;
    const int end_x = pixel_at(ceil(right), image->width);
    const int end_y = pixel_at(ceil(bottom), image->height);
    for (int y = pixel_at(rect.y, image->height); y < end_y; y++) {
        const double row_opacity = opacity * overlap(y, rect.y, bottom);
        for (int x = pixel_at(rect.x, image->width); x < end_x; x++) {
            blend(image, x, y, colour, row_opacity * overlap(x, rect.x, right));
        }
    }
}

/* Where the outline crosses a level line, from left to right. Returns how many times. */
static size_t find_crossings(const lcdk_sim_point *corners, size_t count, double y,
                             double *crossings) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        const lcdk_sim_point a = corners[i];
        const lcdk_sim_point b = corners[(i + 1) % count];
        if ((a.y <= y) != (b.y <= y)) {
            const double x = a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
            size_t place = found++;
            for (; place > 0 && crossings[place - 1] > x; place--) {
                crossings[place] = crossings[place - 1];
            }
            crossings[place] = x;
        }
    }
    return found;
}

/* `steps` holds each pixel's coverage less its left neighbour's, so a long span costs no more than
 * a short one. This covers all from `x` rightwards by `amount`. */
static void add_edge(double *steps, int width, double x, double amount) {
    const int pixel = pixel_at(x, width);
    const double part = x < 0 || x > width ? 0 : x - pixel;
    steps[pixel] += amount * (1 - part);
    steps[pixel + 1] += amount * part;
}

void lcdk_sim_fill_polygon(lcdk_sim_image *image, const lcdk_sim_point *corners, size_t count,
                           lcdk_sim_colour colour, double opacity) {
    if (count < 3 || count > LCDK_SIM_MAX_CORNERS) {
        return;
    }
    lcdk_sim_point least = corners[0];
    lcdk_sim_point most = corners[0];
    for (size_t i = 1; i < count; i++) {
        least = (lcdk_sim_point){fmin(least.x, corners[i].x), fmin(least.y, corners[i].y)};
        most = (lcdk_sim_point){fmax(most.x, corners[i].x), fmax(most.y, corners[i].y)};
    }
    const int left = pixel_at(least.x, image->width);
    const int width = pixel_at(ceil(most.x), image->width) - left;
    const int end_y = pixel_at(ceil(most.y), image->height);
    double *const steps = lcdk_sim_zeroed(((size_t)width + 2) * sizeof *steps);
    for (int y = pixel_at(least.y, image->height); y < end_y; y++) {
        for (int scan = 0; scan < SCANS_PER_PIXEL; scan++) {
            double crossings[LCDK_SIM_MAX_CORNERS];
            const size_t found =
                find_crossings(corners, count, y + (scan + 0.5) / SCANS_PER_PIXEL, crossings);
            for (size_t i = 0; i < found; i++) {
                add_edge(steps, width, crossings[i] - left, (i % 2 ? -1.0 : 1.0) / SCANS_PER_PIXEL);
            }
        }
        double coverage = 0;
        for (int x = 0; x < width; x++) {
            coverage += steps[x];
            steps[x] = 0;
            blend(image, left + x, y, colour, opacity * coverage);
        }
    }
    free(steps);
}

void lcdk_sim_fill_rounded(lcdk_sim_image *image, lcdk_sim_rect rect, double radius,
                           lcdk_sim_colour colour, double opacity) {
    const lcdk_sim_rect centres = lcdk_sim_grow(rect, -radius);
    lcdk_sim_point corners[4 * CORNERS_PER_ARC];
    size_t count = 0;
    for (int arc = 0; arc < 4; arc++) { /* clockwise, from the bottom right */
        const double x = centres.x + (arc == 0 || arc == 3 ? centres.width : 0);
        const double y = centres.y + (arc < 2 ? centres.height : 0);
        for (int step = 0; step < CORNERS_PER_ARC; step++) {
            const double angle = QUARTER_TURN * (arc + step / (CORNERS_PER_ARC - 1.0));
            corners[count++] = (lcdk_sim_point){x + radius * cos(angle), y + radius * sin(angle)};
        }
    }
    lcdk_sim_fill_polygon(image, corners, count, colour, opacity);
}

void lcdk_sim_fill_circle(lcdk_sim_image *image, lcdk_sim_point centre, double radius,
                          lcdk_sim_colour colour, double opacity) {
    const lcdk_sim_rect point = {centre.x, centre.y, 0, 0};
    lcdk_sim_fill_rounded(image, lcdk_sim_grow(point, radius), radius, colour, opacity);
}
