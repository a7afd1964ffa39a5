/* A font that is accepted has glyphs within the limits, with all their dots. */
#include <string.h>

#include "bdf.h"
#include "fuzz.h"

#define LETTERS_WANTED 0x500u

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static bool wanted[BDF_LETTERS];
    memset(wanted, true, LETTERS_WANTED);
    char path[32];
    FILE *const file = save_input(data, size, path);
    bdf_font *const font = bdf_read(path, wanted);
    for (size_t letter = 0; font != NULL && letter < LETTERS_WANTED; letter++) {
        const bdf_glyph *const glyph = font->glyphs[letter];
        if (glyph != NULL) {
            REQUIRE(glyph->width >= 0 && glyph->width <= BDF_MAX_SIZE);
            REQUIRE(glyph->height >= 0 && glyph->height <= BDF_MAX_SIZE);
            REQUIRE(memchr(glyph->dots, 2, (size_t)glyph->width * (size_t)glyph->height) == NULL);
        }
    }
    if (font != NULL) {
        bdf_free(font);
    }
    fclose(file);
    return 0;
}
