#include "c_source.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#define BYTES_PER_LINE 16u
#define WORDS_PER_LINE 12u

static bool is_name_letter(char letter) {
    return isalnum((unsigned char)letter) || letter == '_';
}

bool c_choose_name(const char *given, const char *prefix, const char *path,
                   char name[C_NAME_SIZE]) {
    if (given == NULL) {
        const char *const base = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
        snprintf(name, C_NAME_SIZE, "%s_%.*s", prefix, (int)strcspn(base, "."), base);
        for (char *letter = name; *letter != '\0'; letter++) {
            *letter = (char)(is_name_letter(*letter) ? tolower((unsigned char)*letter) : '_');
        }
        return true;
    }
    size_t length = 0;
    while (is_name_letter(given[length])) {
        length++;
    }
    if (length == 0 || length >= C_NAME_SIZE || given[length] != '\0' ||
        isdigit((unsigned char)given[0])) {
        return tool_error("--name: '%.70s' is not a C identifier of up to %u letters", given,
                          C_NAME_SIZE - 1u);
    }
    memcpy(name, given, length + 1u);
    return true;
}

FILE *c_open(const char *path) {
    FILE *const out = path != NULL ? fopen(path, "w") : stdout;
    if (out == NULL) {
        tool_error("%s: %s", path, strerror(errno));
    }
    return out;
}

bool c_close(FILE *out, const char *path) {
    if (path == NULL) {
        return true; /* tool_finish checks it */
    }
    const bool failed = ferror(out) != 0;
    return (fclose(out) == 0 && !failed) || tool_error("%s: %s", path, strerror(errno));
}

void c_write_comment_text(FILE *out, const char *text) {
    for (; *text != '\0'; text++) {
        /* No star can open or close a comment, and no backslash or trigraph can join lines. */
        const bool safe = *text >= ' ' && *text <= '~' && strchr("*\\?", *text) == NULL;
        fputc(safe ? *text : '_', out);
    }
}

void c_write_bytes(FILE *out, const uint8_t *bytes, size_t count) {
    fputc('{', out);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s0x%02X,", i % BYTES_PER_LINE == 0 ? "\n    " : " ", bytes[i]);
    }
    fputs("\n};\n", out);
}

void c_write_words(FILE *out, const uint16_t *words, size_t count) {
    fputc('{', out);
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s0x%04X,", i % WORDS_PER_LINE == 0 ? "\n    " : " ", words[i]);
    }
    fputs("\n};\n", out);
}
