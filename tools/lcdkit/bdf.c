#define _POSIX_C_SOURCE 200809L
#include "bdf.h"

#include <ctype.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/script.h"

#define NO_CONVERTER ((iconv_t)-1)
#define NO_LETTER (-1)
#define UNSET INT32_MIN

typedef struct reader {
    tool_script script;
    bdf_font *font;
    const bool *wanted;
    char registry[40], encoding[40];
    iconv_t converter; /* from the font's codes to Unicode, if they differ */
    bool euc;          /* two 7-bit bytes a code */
    bool encoding_known;
    int32_t box[4]; /* the font's: width, height, left, bottom */
    int32_t ascent, descent, advance;
    uint32_t columns;
} reader;

static bool is(const reader *in, const char *keyword) {
    return tool_same_word(in->script.keyword, keyword);
}

static bool next_line(reader *in, const char *awaited) {
    while (tool_script_next(&in->script) != NULL) {
        if (!is(in, "COMMENT")) {
            return true;
        }
    }
    if (!in->script.failed && tool_lines_number(in->script.lines) == 0) {
        in->script.failed = true;
        tool_error("%s: the file is empty", tool_lines_name(in->script.lines));
    }
    return !in->script.failed &&
           tool_script_error(&in->script, "the file ends before %s: it is cut short", awaited);
}

static bool read_size(reader *in, const char *what, int32_t least, int32_t *value) {
    return tool_script_integer(&in->script, what, least, BDF_MAX_SIZE, value);
}

static bool read_box(reader *in, int32_t box[4]) {
    return read_size(in, "the width", 0, &box[0]) && read_size(in, "the height", 0, &box[1]) &&
           read_size(in, "the x offset", -BDF_MAX_SIZE, &box[2]) &&
           read_size(in, "the y offset", -BDF_MAX_SIZE, &box[3]);
}

/* The rest of the line, without its quotes. */
static void read_string(const reader *in, char *text, size_t size) {
    const char *const start = in->script.rest + strspn(in->script.rest, " \t\"");
    size_t length = strlen(start);
    while (length != 0 && strchr(" \t\"", start[length - 1]) != NULL) {
        length--;
    }
    snprintf(text, size, "%.*s", (int)length, start);
}

/* ---- Encodings ---- */

static void choose_converter(reader *in) {
    static const char *const east_asian[][2] = {
        {"GB2312", "GB2312"}, {"JISX0208", "EUC-JP"}, {"KSC5601", "EUC-KR"}};
    char name[sizeof in->registry + sizeof in->encoding];
    in->encoding_known = true;
    if (in->registry[0] == '\0' || strcasecmp(in->registry, "ISO10646") == 0) {
        return;
    }
    snprintf(name, sizeof name, "%s-%s", in->registry, in->encoding);
    const char *candidates[] = {name, in->registry, in->encoding};
    for (size_t i = 0; i < TOOL_COUNT_OF(east_asian); i++) {
        if (strncasecmp(name, east_asian[i][0], strlen(east_asian[i][0])) == 0) {
            candidates[0] = east_asian[i][1];
            in->euc = true;
        }
    }
    for (size_t i = 0; i < TOOL_COUNT_OF(candidates) && in->converter == NO_CONVERTER; i++) {
        if (isalpha((unsigned char)candidates[i][0])) {
            in->converter = iconv_open("UTF-16BE", candidates[i]);
        }
    }
    if (in->converter == NO_CONVERTER) {
        tool_script_warn(&in->script, "the encoding %s is unknown: codes are taken as Unicode",
                         name);
    }
}

static int32_t letter_of(const reader *in, int32_t code) {
    if (code < 0 || code >= (int32_t)BDF_LETTERS) {
        return NO_LETTER;
    }
    if (in->converter == NO_CONVERTER) {
        return code;
    }
    code |= in->euc ? 0x8080 : 0;
    char bytes[] = {(char)(code >> 8), (char)code};
    uint8_t letter[2];
    size_t in_left = code > UINT8_MAX ? 2 : 1;
    size_t out_left = sizeof letter;
    char *from = bytes + sizeof bytes - in_left;
    char *to = (char *)letter;
    const bool known = iconv(in->converter, &from, &in_left, &to, &out_left) == 0 && out_left == 0;
    return known ? letter[0] << 8 | letter[1] : NO_LETTER;
}

/* ---- Glyphs ---- */

static bool read_row(reader *in, int width, bool *dots) {
    const char *const digits = in->script.keyword;
    const size_t length = strlen(digits);
    if (is(in, "ENDCHAR")) {
        return tool_script_error(&in->script, "the bitmap has fewer rows than BBX says");
    }
    if (strspn(digits, "0123456789ABCDEFabcdef") != length || tool_script_has_word(&in->script)) {
        return tool_script_error(&in->script, "the bitmap row at '%.40s' is not hexadecimal",
                                 digits);
    }
    if (length * 4u < (size_t)width) {
        return tool_script_error(&in->script, "the bitmap row '%s' is too short for %d dots",
                                 digits, width);
    }
    for (int x = 0; x < width; x++) {
        const int digit = toupper((unsigned char)digits[x / 4]);
        dots[x] = ((isdigit(digit) ? digit - '0' : digit - 'A' + 10) & 8 >> x % 4) != 0;
    }
    return true;
}

static bool read_bitmap(reader *in, bdf_glyph *glyph) {
    int rows = 0;
    /* The rows of a glyph with no width are blank lines, if they are there at all. */
    for (; glyph->width != 0 && rows < glyph->height; rows++) {
        if (!next_line(in, "ENDCHAR") ||
            !read_row(in, glyph->width, &glyph->dots[rows * glyph->width])) {
            return false;
        }
    }
    while (next_line(in, "ENDCHAR") && !is(in, "ENDCHAR")) {
        if (rows++ == glyph->height) {
            return tool_script_error(&in->script, "ENDCHAR is missing, or the bitmap has more rows "
                                                  "than BBX says");
        }
    }
    return !in->script.failed;
}

static bool keep(reader *in, int32_t letter, bdf_glyph *glyph) {
    if (letter == NO_LETTER || !in->wanted[letter] || in->font->glyphs[letter] != NULL) {
        free(glyph);
        return true;
    }
    in->font->glyphs[letter] = glyph;
    in->columns += (uint32_t)(glyph->width > glyph->advance ? glyph->width : glyph->advance);
    return in->columns <= BDF_MAX_COLUMNS ||
           tool_script_error(&in->script, "too many letters: a set holds %u columns of dots",
                             BDF_MAX_COLUMNS);
}

static bool read_glyph(reader *in) {
    int32_t code = UNSET;
    int32_t advance = in->advance;
    int32_t box[4] = {UNSET};
    while (next_line(in, "BITMAP") && !is(in, "BITMAP")) {
        if (is(in, "ENCODING")) {
            tool_script_integer(&in->script, "the code", -1, INT32_MAX, &code);
        } else if (is(in, "DWIDTH")) {
            read_size(in, "the advance", 0, &advance);
        } else if (is(in, "BBX")) {
            read_box(in, box);
        } else if (is(in, "ENDCHAR") || is(in, "STARTCHAR") || is(in, "ENDFONT")) {
            return tool_script_error(&in->script, "the glyph has no BITMAP");
        }
    }
    if (in->script.failed) {
        return false;
    }
    if (code == UNSET || box[0] == UNSET || advance == UNSET) {
        return tool_script_error(&in->script, "the glyph has no %s",
                                 code == UNSET     ? "ENCODING"
                                 : box[0] == UNSET ? "BBX"
                                                   : "DWIDTH");
    }
    bdf_glyph *const glyph = tool_allocate(sizeof *glyph + (size_t)box[0] * (size_t)box[1]);
    *glyph = (bdf_glyph){box[0], box[1], box[2], box[3], advance};
    if (!read_bitmap(in, glyph)) {
        free(glyph);
        return false;
    }
    return keep(in, letter_of(in, code), glyph);
}

/* ---- The font ---- */

static void read_font_line(reader *in) {
    if (is(in, "STARTCHAR")) {
        if (!in->encoding_known) {
            choose_converter(in);
        }
        read_glyph(in);
    } else if (is(in, "BITMAP") || is(in, "ENDCHAR")) {
        tool_script_error(&in->script, "STARTCHAR is missing before %s", in->script.keyword);
    } else if (is(in, "FONT")) {
        read_string(in, in->font->name, sizeof in->font->name);
    } else if (is(in, "COPYRIGHT")) {
        read_string(in, in->font->copyright, sizeof in->font->copyright);
    } else if (is(in, "CHARSET_REGISTRY")) {
        read_string(in, in->registry, sizeof in->registry);
    } else if (is(in, "CHARSET_ENCODING")) {
        read_string(in, in->encoding, sizeof in->encoding);
    } else if (is(in, "FONTBOUNDINGBOX")) {
        read_box(in, in->box);
    } else if (is(in, "FONT_ASCENT")) {
        read_size(in, "the ascent", -BDF_MAX_SIZE, &in->ascent);
    } else if (is(in, "FONT_DESCENT")) {
        read_size(in, "the descent", -BDF_MAX_SIZE, &in->descent);
    } else if (is(in, "DWIDTH")) {
        read_size(in, "the advance", 0, &in->advance);
    }
}

/* Names the kind of a file that people take for a BDF. */
static bool check_kind(const char *path) {
    static const char *const kinds[][2] = {
        {"\x1F\x8B", "is compressed: unpack it with gunzip"},
        {"\001fcp", "is a PCF font: convert it with pcf2bdf"},
        {"OTTO", "is an outline font: convert it with otf2bdf"},
    };
    FILE *const file = strcmp(path, "-") != 0 ? fopen(path, "rb") : NULL;
    char head[4] = "";
    /* A pipe cannot be read twice. */
    const bool read = file != NULL && fseek(file, 0, SEEK_SET) == 0 && fread(head, 4, 1, file) == 1;
    if (file != NULL) {
        fclose(file);
    }
    if (read && memcmp(head, "\0\1\0\0", 4) == 0) {
        memcpy(head, "OTTO", 4); /* TrueType */
    }
    for (size_t i = 0; read && i < TOOL_COUNT_OF(kinds); i++) {
        if (memcmp(head, kinds[i][0], strlen(kinds[i][0])) == 0) {
            return tool_error("%s %s", path, kinds[i][1]);
        }
    }
    return true;
}

bdf_font *bdf_read(const char *path, const bool wanted[BDF_LETTERS]) {
    tool_lines *const lines = check_kind(path) ? tool_lines_open(path, TOOL_LINE_LIMIT) : NULL;
    if (lines == NULL) {
        return NULL;
    }
    reader in = {.script = {.lines = lines},
                 .font = tool_allocate(sizeof(bdf_font)),
                 .wanted = wanted,
                 .converter = NO_CONVERTER,
                 .ascent = UNSET,
                 .descent = UNSET,
                 .advance = UNSET};
    if (next_line(&in, "STARTFONT") && !is(&in, "STARTFONT")) {
        tool_script_error(&in.script, "not a BDF font: it does not begin with STARTFONT");
    }
    while (!in.script.failed && next_line(&in, "ENDFONT") && !is(&in, "ENDFONT")) {
        read_font_line(&in);
    }
    in.font->ascent = in.ascent != UNSET ? in.ascent : in.box[1] + in.box[3];
    in.font->descent = in.descent != UNSET ? in.descent : -in.box[3];
    if (in.converter != NO_CONVERTER) {
        iconv_close(in.converter);
    }
    tool_lines_close(lines);
    if (in.script.failed) {
        bdf_free(in.font);
        return NULL;
    }
    return in.font;
}

void bdf_free(bdf_font *font) {
    for (size_t letter = 0; letter < BDF_LETTERS; letter++) {
        free(font->glyphs[letter]);
    }
    free(font);
}
