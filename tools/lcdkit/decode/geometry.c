#include "geometry.h"

#define SECOND_LINE 0x40u
#define LINE_LENGTH 40u

display_spec guess_geometry(const ddram_use *use, bool two_lines) {
    unsigned text_width = 0;
    unsigned written_width = 0;
    unsigned written_count = 0;
    bool second_line = false;
    for (unsigned address = 0; address < 2 * SECOND_LINE; address++) {
        const unsigned width = address % SECOND_LINE + 1;
        text_width = use->text_count[address] != 0 && width > text_width ? width : text_width;
        written_width = use->written[address] && width > written_width ? width : written_width;
        written_count += use->written[address];
        second_line |= address >= SECOND_LINE && use->text_count[address] != 0;
    }
    const uint16_t lines = two_lines || second_line ? 2 : 1;
    /* Firmware that writes every cell, blank or not, has drawn the outline of its glass. */
    const bool outlined = written_count == lines * written_width && written_width % 4 == 0;
    const unsigned width = use->shifted ? 0 : outlined ? written_width : text_width;
    display_spec display = {.family = DISPLAY_HD44780, .width = 16, .height = lines};
    if (width > 16 && lines == 1) {
        display.width = width <= 20            ? 20
                        : width <= 24          ? 24
                        : width <= LINE_LENGTH ? LINE_LENGTH
                                               : 80;
    } else if (width > 16) {
        /* Rows 2 and 3 continue rows 0 and 1: at 16 on a 16x4, and at 20 on a 20x4. */
        const bool starts_at_16 =
            (use->written[16] && !use->written[15]) ||
            (use->written[SECOND_LINE + 16] && !use->written[SECOND_LINE + 15]);
        const bool is_16x4 = outlined ? width == 32 : starts_at_16 && width > 20 && width <= 32;
        display.width = is_16x4 ? 16 : outlined && width == 24 ? 24 : 20;
        display.height = width > display.width ? 4 : 2;
    }
    return display;
}
