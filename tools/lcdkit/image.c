/* lcdkit image: a PNG or a PBM, as C. */
#include <ctype.h>
#include <stdlib.h>

#include "c_source.h"
#include "commands.h"
#include "common/options.h"
#include "picture.h"

typedef struct image_request {
    const char *path, *output;
    char name[C_NAME_SIZE];
    bool xbm;
    picture_rule rule;
} image_request;

/* Returns the number of dots. */
static size_t write_image(FILE *out, const image_request *request, const picture *image) {
    const size_t width = (size_t)image->width;
    const size_t row_size = (width + 7u) / 8u;
    const size_t size = row_size * (size_t)image->height;
    uint8_t *const bits = tool_allocate(size);
    size_t dots = 0;
    for (size_t i = 0; i < width * (size_t)image->height; i++) {
        const size_t x = i % width;
        if (image->pixels[i].dot) {
            bits[i / width * row_size + x / 8u] |=
                (uint8_t)(request->xbm ? 1u << x % 8u : 0x80u >> x % 8u);
            dots++;
        }
    }
    char capitals[C_NAME_SIZE];
    for (size_t i = 0; i < sizeof capitals; i++) {
        capitals[i] = (char)toupper((unsigned char)request->name[i]);
    }
    fputs("/* clang-format off */\n/* Made by `lcdkit image` from ", out);
    c_write_comment_text(out, request->path);
    fprintf(out,
            ". Draw it with\n *     lcdk_canvas_%s(canvas, x, y, %s_WIDTH, %s_HEIGHT, %s, "
            "LCDK_INK_SET); */\n",
            request->xbm ? "xbm" : "bitmap", capitals, capitals, request->name);
    fprintf(out, "#include <lcdkit/canvas.h>\n\n#define %s_WIDTH %d\n#define %s_HEIGHT %d\n\n",
            capitals, image->width, capitals, image->height);
    fprintf(out, "const uint8_t %s[] LCDK_FLASH = ", request->name);
    c_write_bytes(out, bits, size);
    free(bits);
    return dots;
}

static bool convert(const image_request *request) {
    picture image;
    if (!picture_read(request->path, &image)) {
        return tool_error("%s: %s", request->path, image.error);
    }
    picture_find_dots(&image, request->rule);
    FILE *const out = c_open(request->output);
    if (out != NULL && write_image(out, request, &image) == 0) {
        tool_warn("%s gives no dots; --invert, --threshold or --dither may help", request->path);
    }
    free(image.pixels);
    return out != NULL && c_close(out, request->output);
}

int command_image(int argc, char **argv) {
    image_request request = {0};
    const char *name = NULL;
    const char *threshold_text = NULL;
    const tool_option options[] = {
        {"threshold", "N", "pixels darker than this become dots: 1 to 255 (128)", &threshold_text,
         NULL},
        {"dither", NULL, "show greys as patterns of dots", NULL, &request.rule.dither},
        {"invert", NULL, "make the light pixels the dots", NULL, &request.rule.invert},
        {"xbm", NULL, "use XBM's order of bits", NULL, &request.xbm},
        {"name", "NAME", "the array's name in C", &name, NULL},
        {"output", "FILE", "write there, and not to standard output", &request.output, NULL},
        {0}};
    const tool_usage usage = {
        "lcdkit image [options] PICTURE",
        "Turns a PNG or a PBM into C for the canvas. Transparent pixels stay clear.", options,
        "Example: lcdkit image logo.png --dither --name logo --output logo.h"};
    int status = TOOL_DONE;
    if (!tool_parse_options(&usage, &argc, argv, &status)) {
        return status;
    }
    if (argc != 1) {
        tool_error("name one PNG or PBM file, as in: lcdkit image logo.png");
        return TOOL_BAD_INPUT;
    }
    uint32_t threshold = PICTURE_USUAL_THRESHOLD;
    request.path = argv[0];
    const bool ok = tool_option_integer("threshold", threshold_text, 1, UINT8_MAX, &threshold) &&
                    c_choose_name(name, "image", request.path, request.name) &&
                    tool_check_output(request.output, request.path);
    request.rule.threshold = (int)threshold;
    return ok && convert(&request) ? TOOL_DONE : TOOL_BAD_INPUT;
}
