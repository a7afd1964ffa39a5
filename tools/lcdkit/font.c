/* lcdkit font: some letters of a BDF font, as C. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "c_source.h"
#include "commands.h"
#include "common/lines.h"
#include "common/options.h"
#include "common/unicode.h"
#include "font_tables.h"

#define MAX_SCALE 8u
#define MISSING_NAMED 8u
#define TEXT_LINE_LIMIT 0x1000000u

typedef struct font_request {
    const char *path, *text, *text_file, *range, *output;
    char name[C_NAME_SIZE];
    bool glyphs_only;
    font_layout layout;
    bool wanted[BDF_LETTERS];
    bool in_text[BDF_LETTERS]; /* these are missed if the font lacks them */
} font_request;

/* Returns what is wrong with the text, or NULL. */
static const char *want_text(font_request *request, const char *text) {
    while (*text != '\0') {
        const uint32_t letter = tool_utf8_next(&text);
        if (letter == TOOL_NOT_UTF8) {
            return "the text is not UTF-8";
        }
        if (letter >= BDF_LETTERS) {
            return "the text has a letter beyond U+FFFF, which the canvas cannot draw";
        }
        if (!tool_is_control(letter)) {
            request->wanted[letter] = request->in_text[letter] = true;
        }
    }
    return NULL;
}

static bool want_text_file(font_request *request) {
    tool_lines *const lines = tool_lines_open(request->text_file, TEXT_LINE_LIMIT);
    if (lines == NULL) {
        return false;
    }
    const char *fault = NULL;
    for (const char *line; fault == NULL && (line = tool_lines_next(lines, NULL)) != NULL;) {
        fault = want_text(request, line);
    }
    fault = fault != NULL ? fault : tool_lines_error(lines);
    if (fault != NULL) {
        tool_error_at(tool_lines_name(lines), tool_lines_number(lines), "%s", fault);
    }
    tool_lines_close(lines);
    return fault == NULL;
}

static bool read_code_point(const char **text, unsigned long *letter) {
    *text += strspn(*text, " ");
    if (toupper((unsigned char)**text) == 'U' && (*text)[1] == '+') {
        *text += 2;
    }
    char *end = NULL;
    const bool is_number = isxdigit((unsigned char)**text);
    *letter = strtoul(*text, &end, 16);
    *text = end + strspn(end, " ");
    return is_number && *letter != 0 && *letter < BDF_LETTERS;
}

static bool want_ranges(font_request *request, const char *ranges) {
    for (const char *text = ranges;; text++) {
        unsigned long first = 0;
        bool ok = read_code_point(&text, &first);
        unsigned long last = first;
        if (ok && *text == '-') {
            text++;
            ok = read_code_point(&text, &last);
        }
        if (!ok || last < first || (*text != ',' && *text != '\0')) {
            return tool_error("--range: '%.60s' is not a list of code points from 1 to FFFF, such "
                              "as 20-7E,B0",
                              ranges);
        }
        memset(&request->wanted[first], true, last - first + 1u);
        if (*text == '\0') {
            return true;
        }
    }
}

static bool choose_letters(font_request *request) {
    const char *const fault = request->text != NULL ? want_text(request, request->text) : NULL;
    if (fault != NULL) {
        return tool_error("--text: %s", fault);
    }
    if (request->text == NULL && request->text_file == NULL && request->range == NULL) {
        request->range = "20-7E";
    }
    return (request->text_file == NULL || want_text_file(request)) &&
           (request->range == NULL || want_ranges(request, request->range));
}

static void warn_of_missing(const font_request *request, const bdf_font *font) {
    char list[MISSING_NAMED * sizeof " \xEF\xBF\xBD (U+FFFD)"] = "";
    unsigned missing = 0;
    for (uint32_t letter = 0; letter < BDF_LETTERS; letter++) {
        if (request->in_text[letter] && font->glyphs[letter] == NULL && missing++ < MISSING_NAMED) {
            char bytes[4];
            const int size = (int)tool_utf8_encode(letter, bytes);
            const size_t used = strlen(list);
            snprintf(list + used, sizeof list - used, " %.*s (U+%04X)", size, bytes, letter);
        }
    }
    if (missing != 0) {
        tool_warn("%s lacks %u of the text's letters:%s%s", request->path, missing, list,
                  missing > MISSING_NAMED ? " and more" : "");
    }
}

static void write_font(FILE *out, const font_request *request, const bdf_font *font,
                       const font_tables *tables) {
    const char *const name = request->name;
    const char *const suffix = request->glyphs_only ? "" : "_glyphs";
    fprintf(out, "/* clang-format off */\n/* %zu glyphs, %d high, made by `lcdkit font` from\n * ",
            tables->glyph_count, tables->height);
    c_write_comment_text(out, font->name[0] != '\0' ? font->name : request->path);
    if (font->copyright[0] != '\0') {
        fputs("\n * ", out);
        c_write_comment_text(out, font->copyright);
    }
    fprintf(out, " */\n#include <lcdkit/font.h>\n\nstatic const uint16_t %s_ranges[] LCDK_FLASH = ",
            name);
    c_write_words(out, tables->ranges, tables->range_words);
    if (tables->width == 0) {
        fprintf(out, "static const uint16_t %s_starts[] LCDK_FLASH = ", name);
        c_write_words(out, tables->starts, tables->glyph_count + 1u);
    }
    fprintf(out, "static const uint8_t %s_bits[] LCDK_FLASH = ", name);
    c_write_bytes(out, tables->bits, tables->size);
    fprintf(out,
            "\nconst lcdk_glyphs %s%s LCDK_FLASH = {\n    %s_ranges, %s%s, %s_bits, %d, %d, %d};\n",
            name, suffix, name, tables->width == 0 ? name : "0",
            tables->width == 0 ? "_starts" : "", name, tables->width, tables->height,
            tables->ascent);
    if (!request->glyphs_only) {
        fprintf(out, "\nextern const lcdk_font %s;\nLCDK_FONT(%s, &%s_glyphs);\n", name, name,
                name);
    }
}

static bool convert(const font_request *request) {
    bdf_font *const font = bdf_read(request->path, request->wanted);
    if (font == NULL) {
        return false;
    }
    font_tables *const tables = font_lay_out(font, &request->layout, request->path);
    bool ok = tables != NULL && (tables->glyph_count != 0 ||
                                 tool_error("%s has none of the letters asked for", request->path));
    FILE *const out = ok ? c_open(request->output) : NULL;
    if (out != NULL) {
        warn_of_missing(request, font);
        write_font(out, request, font, tables);
    }
    ok = out != NULL && c_close(out, request->output);
    free(tables);
    bdf_free(font);
    return ok;
}

static int run(font_request *request, int argc, char **argv) {
    const char *name = NULL;
    const char *scale_text = NULL;
    const tool_option options[] = {
        {"text", "TEXT", "keep the letters of this text", &request->text, NULL},
        {"text-file", "FILE", "keep the letters of this file", &request->text_file, NULL},
        {"range", "LIST", "keep these code points, as in 20-7E,B0,410-44F", &request->range, NULL},
        {"name", "NAME", "the font's name in C", &name, NULL},
        {"output", "FILE", "write there, and not to standard output", &request->output, NULL},
        {"trim", NULL, "drop the rows that are blank in every glyph", NULL, &request->layout.trim},
        {"scale", "N", "enlarge N times, up to 8", &scale_text, NULL},
        {"smooth", NULL, "round the steps that --scale 2 makes", NULL, &request->layout.smooth},
        {"glyphs-only", NULL,
         "define only an lcdk_glyphs, to be combined with\nothers by LCDK_FONT", NULL,
         &request->glyphs_only},
        {0}};
    const tool_usage usage = {
        "lcdkit font [options] FONT.bdf",
        "Turns a BDF font into C for the canvas. Unless letters are named, it keeps ASCII.",
        options,
        "Example: lcdkit font 9x15.bdf --text \"0123456789 °C\" --name thermo --output thermo.c"};
    int status = TOOL_DONE;
    if (!tool_parse_options(&usage, &argc, argv, &status)) {
        return status;
    }
    if (argc != 1) {
        tool_error("name one BDF file, as in: lcdkit font 9x15.bdf --text 0123456789");
        return TOOL_BAD_INPUT;
    }
    uint32_t scale = 1;
    request->path = argv[0];
    const bool ok =
        tool_option_integer("scale", scale_text, 1, MAX_SCALE, &scale) &&
        (!request->layout.smooth || scale == 2 || tool_error("--smooth goes with --scale 2")) &&
        c_choose_name(name, "font", request->path, request->name) &&
        tool_check_output(request->output, request->path) &&
        tool_check_output(request->output, request->text_file) && choose_letters(request);
    request->layout.scale = (int)scale;
    return ok && convert(request) ? TOOL_DONE : TOOL_BAD_INPUT;
}

int command_font(int argc, char **argv) {
    font_request *const request = tool_allocate(sizeof *request);
    const int status = run(request, argc, argv);
    free(request);
    return status;
}
