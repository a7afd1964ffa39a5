#define _POSIX_C_SOURCE 200809L
#include "picture.h"

#include <ctype.h>
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "common/lines.h"
#include "common/message.h"

#define MAX_FILE_SIZE (64u << 20)
#define FIRST_READ_SIZE 65536u
#define WHITE 255

typedef struct bytes {
    uint8_t *data;
    size_t size, at;
} bytes;

static bool fail(picture *image, const char *format, ...) TOOL_PRINTF(2, 3);
static bool fail(picture *image, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(image->error, sizeof image->error, format, arguments);
    va_end(arguments);
    return false;
}

static bool set_size(picture *image, unsigned long width, unsigned long height) {
    if (width == 0 || height == 0 || width > PICTURE_MAX_SIZE || height > PICTURE_MAX_SIZE) {
        return fail(image, "the picture is %lu by %lu, and a side must be from 1 to %d", width,
                    height, PICTURE_MAX_SIZE);
    }
    image->width = (int)width;
    image->height = (int)height;
    image->pixels = tool_allocate(width * height * sizeof *image->pixels);
    return true;
}

static size_t area_of(const picture *image) {
    return (size_t)image->width * (size_t)image->height;
}

/* ---- PNG ---- */

static bool fail_png(picture *image, const png_image *png) {
    const bool cut = strstr(png->message, "beyond end") != NULL;
    return fail(image, "a broken PNG: %s", cut ? "the file is cut short" : png->message);
}

static bool read_png(const bytes *file, picture *image) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&png, file->data, file->size)) {
        return fail_png(image, &png);
    }
    if (!set_size(image, png.width, png.height)) {
        png_image_free(&png);
        return false;
    }
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB; /* or 16 bits would come out lighter than 8 */
    uint8_t *const colours = tool_allocate(4u * area_of(image));
    const bool ok = png_image_finish_read(&png, NULL, colours, 0, NULL) || fail_png(image, &png);
    for (size_t i = 0; i < area_of(image); i++) {
        const uint8_t *const rgba = &colours[4u * i];
        const int light = (299 * rgba[0] + 587 * rgba[1] + 114 * rgba[2] + 500) / 1000;
        image->pixels[i] = (picture_pixel){(uint8_t)light, rgba[3], false};
    }
    free(colours);
    return ok;
}

/* ---- PBM ---- */

/* Steps over white space and comments, and says whether anything follows. */
static bool find_word(bytes *file) {
    for (bool in_comment = false; file->at < file->size; file->at++) {
        const uint8_t letter = file->data[file->at];
        in_comment = letter == '#' || (in_comment && letter != '\n' && letter != '\r');
        if (!in_comment && !isspace(letter)) {
            return true;
        }
    }
    return false;
}

static bool read_number(bytes *file, unsigned long *number) {
    if (!find_word(file) || !isdigit(file->data[file->at])) {
        return false;
    }
    char *end = NULL;
    *number = strtoul((const char *)&file->data[file->at], &end, 10);
    file->at = (size_t)((uint8_t *)end - file->data);
    return file->at == file->size || isspace(*end) || *end == '#';
}

static bool read_pbm_size(bytes *file, picture *image) {
    unsigned long width = 0;
    unsigned long height = 0;
    file->at += 2;
    if (!read_number(file, &width) || !read_number(file, &height)) {
        return fail(image, "a broken PBM: its header has no width and height");
    }
    return set_size(image, width, height);
}

static picture_pixel pbm_pixel(bool black) {
    return (picture_pixel){black ? 0 : WHITE, UINT8_MAX, false};
}

static bool read_plain_pbm(bytes *file, picture *image) {
    if (!read_pbm_size(file, image)) {
        return false;
    }
    for (size_t i = 0; i < area_of(image); i++) {
        if (!find_word(file)) {
            return fail(image, "a broken PBM: it is cut short, at %zu of %zu pixels", i,
                        area_of(image));
        }
        const uint8_t letter = file->data[file->at++];
        if (letter != '0' && letter != '1') {
            return fail(image, "a broken PBM: row %zu has '%c' for a pixel, and not 0 or 1",
                        i / (size_t)image->width, isgraph(letter) ? letter : '?');
        }
        image->pixels[i] = pbm_pixel(letter == '1');
    }
    return !find_word(file) || file->data[file->at] == 'P' ||
           fail(image, "a broken PBM: it has more than %d by %d pixels", image->width,
                image->height);
}

static bool read_raw_pbm(bytes *file, picture *image) {
    if (!read_pbm_size(file, image)) {
        return false;
    }
    const size_t row_size = ((size_t)image->width + 7u) / 8u;
    const size_t size = row_size * (size_t)image->height;
    if (file->data[file->at] == '#') {
        file->at += strcspn((const char *)&file->data[file->at], "\r\n");
    }
    /* One byte ends the header, unless it is a CRLF and there is a byte to spare. */
    const size_t left = file->size - file->at;
    const size_t gap = left > size + 1u && memcmp(&file->data[file->at], "\r\n", 2) == 0 ? 2u : 1u;
    if (left < gap + size) {
        return fail(image, "a broken PBM: it is cut short, at %zu of %zu bytes of pixels",
                    left != 0 ? left - 1u : 0, size);
    }
    const uint8_t *const bits = &file->data[file->at + gap];
    for (size_t i = 0; i < area_of(image); i++) {
        const size_t x = i % (size_t)image->width;
        const uint8_t byte = bits[i / (size_t)image->width * row_size + x / 8u];
        image->pixels[i] = pbm_pixel((byte & 0x80u >> x % 8u) != 0);
    }
    return true;
}

/* A plain PBM is text, and an editor may have saved it with a byte-order mark or as UTF-16. */
static bytes as_utf8(const bytes *file) {
    bytes text = {tool_allocate(2u * file->size + 2u), 0, 0};
    FILE *const memory = fmemopen(file->data, file->size, "rb");
    if (memory == NULL) {
        return text;
    }
    tool_lines *const lines = tool_lines_from(memory, "", 2u * file->size);
    size_t length = 0;
    for (const char *line; (line = tool_lines_next(lines, &length)) != NULL;) {
        memcpy(&text.data[text.size], line, length);
        text.size += length;
        text.data[text.size++] = '\n';
    }
    tool_lines_close(lines);
    fclose(memory);
    return text;
}

/* ---- Files ---- */

static bool begins_with(const bytes *file, const char *magic) {
    return file->size - file->at >= strlen(magic) &&
           memcmp(&file->data[file->at], magic, strlen(magic)) == 0;
}

static bool name_the_kind(const bytes *file, picture *image) {
    static const char *const kinds[][2] = {{"\xFF\xD8\xFF", "a JPEG"},
                                           {"GIF8", "a GIF"},
                                           {"BM", "a BMP"},
                                           {"RIFF", "a WebP"},
                                           {"P2", "a PGM"},
                                           {"P5", "a PGM"},
                                           {"P3", "a PPM"},
                                           {"P6", "a PPM"},
                                           {"#define", "an XBM"},
                                           {"<svg", "an SVG"},
                                           {"<?xml", "XML"}};
    for (size_t i = 0; i < TOOL_COUNT_OF(kinds); i++) {
        if (begins_with(file, kinds[i][0])) {
            return fail(image, "this is %s: save it as a PNG or a PBM", kinds[i][1]);
        }
    }
    return fail(image, "neither a PNG nor a PBM");
}

static bool decode(bytes *file, picture *image) {
    if (file->size == 0) {
        return fail(image, "the file is empty");
    }
    if (begins_with(file, "\x89PNG")) {
        return read_png(file, image);
    }
    if (begins_with(file, "P4")) {
        return read_raw_pbm(file, image);
    }
    bytes text = as_utf8(file);
    const bool plain = find_word(&text) && (begins_with(&text, "P1") || begins_with(&text, "p1"));
    const bool ok = plain ? read_plain_pbm(&text, image) : name_the_kind(file, image);
    free(text.data);
    return ok;
}

/* Leaves a NUL after the data. */
static bool load(FILE *stream, bytes *file, picture *image) {
    for (size_t room = FIRST_READ_SIZE; room <= MAX_FILE_SIZE; room *= 2u) {
        uint8_t *const larger = tool_allocate(room + 1u);
        if (file->data != NULL) {
            memcpy(larger, file->data, file->size);
        }
        free(file->data);
        file->data = larger;
        file->size += fread(&larger[file->size], 1, room - file->size, stream);
        if (file->size < room) {
            return ferror(stream) == 0 || fail(image, "%s", strerror(errno));
        }
    }
    return fail(image, "the file must be smaller than %u MB", MAX_FILE_SIZE >> 20);
}

bool picture_read(const char *path, picture *image) {
    *image = (picture){0};
    FILE *const stream = strcmp(path, "-") != 0 ? fopen(path, "rb") : stdin;
    if (stream == NULL) {
        return fail(image, "%s", strerror(errno));
    }
    bytes file = {0};
    const bool ok = load(stream, &file, image) && decode(&file, image);
    if (stream != stdin) {
        fclose(stream);
    }
    free(file.data);
    if (!ok) {
        free(image->pixels);
        image->pixels = NULL;
    }
    return ok;
}

void picture_find_dots(picture *image, picture_rule rule) {
    /* Sixteenths of a level, owed to this row and to the next, with a margin on each side. */
    const size_t span = (size_t)image->width + 2u;
    int *const errors = tool_allocate(2u * span * sizeof *errors);
    picture_pixel *pixel = image->pixels;
    for (size_t y = 0; y < (size_t)image->height; y++) {
        int *const here = &errors[y % 2u * span + 1u];
        int *const below = &errors[(y + 1u) % 2u * span + 1u];
        memset(below - 1, 0, span * sizeof *errors);
        for (int x = 0; x < image->width; x++, pixel++) {
            const int ink = rule.invert ? pixel->light : WHITE - pixel->light;
            const int light = WHITE - (ink * pixel->opacity + 127) / UINT8_MAX + here[x] / 16;
            pixel->dot = light < rule.threshold && pixel->opacity != 0;
            const int error =
                rule.dither && pixel->opacity != 0 ? light - (pixel->dot ? 0 : WHITE) : 0;
            here[x + 1] += 7 * error;
            below[x - 1] += 3 * error;
            below[x] += 5 * error;
            below[x + 1] += error;
        }
    }
    free(errors);
}
