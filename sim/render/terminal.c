#include "render/terminal.h"

#include "chips/module_kind.h"

static void draw_edge(FILE *terminal, const char *left, int columns, const char *right) {
    fputs(left, terminal);
    for (int column = 0; column < columns; column++) {
        fputs("─", terminal);
    }
    fprintf(terminal, "%s\n", right);
}

/* The nearest of the 256 colours that all colour terminals have. */
static unsigned colour_index(lcdk_sim_colour colour) {
    unsigned index = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        const unsigned level = colour >> shift & 0xFFu;
        index = index * 6 + (level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40);
    }
    return 16 + index;
}

uint16_t lcdk_sim_draw_frame(FILE *terminal, const lcdk_sim_palette *palette, int columns,
                             int lines, void (*write_line)(void *context, FILE *terminal, int line),
                             void *context) {
    draw_edge(terminal, "┌", columns, "┐");
    for (int line = 0; line < lines; line++) {
        fputs("│", terminal);
        if (palette != NULL) {
            fprintf(terminal, "\033[38;5;%u;48;5;%um", colour_index(palette->ink),
                    colour_index(palette->glass));
        }
        write_line(context, terminal, line);
        fputs(palette != NULL ? "\033[0m│\n" : "│\n", terminal);
    }
    draw_edge(terminal, "└", columns, "┘");
    return (uint16_t)(lines + 2);
}

static bool dot_at(const lcdk_sim_matrix *matrix, int x, int y) {
    return x < matrix->width && y < matrix->height && matrix->dot(matrix->context, x, y);
}

uint32_t lcdk_sim_braille(const lcdk_sim_matrix *matrix, int x, int y) {
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    uint32_t letter = 0x2800;
    for (int down = 0; down < 4; down++) {
        for (int across = 0; across < 2; across++) {
            letter |= dot_at(matrix, x + across, y + down) ? bits[down][across] : 0u;
        }
    }
    return letter;
}

static void write_braille(void *context, FILE *terminal, int line) {
    const lcdk_sim_matrix *const matrix = context;
    for (int x = 0; x < matrix->width; x += 2) {
        char text[5];
        lcdk_sim_put_letter(text, lcdk_sim_braille(matrix, x, 4 * line));
        fputs(text, terminal);
    }
}

static void write_half_blocks(void *context, FILE *terminal, int line) {
    static const char *const blocks[2][2] = {{" ", "▄"}, {"▀", "█"}};
    const lcdk_sim_matrix *const matrix = context;
    for (int x = 0; x < matrix->width; x++) {
        fputs(blocks[dot_at(matrix, x, 2 * line)][dot_at(matrix, x, 2 * line + 1)], terminal);
    }
}

uint16_t lcdk_sim_draw_matrix(FILE *terminal, const lcdk_sim_palette *palette,
                              lcdk_sim_matrix matrix) {
    if (matrix.braille) {
        return lcdk_sim_draw_frame(terminal, palette, (matrix.width + 1) / 2,
                                   (matrix.height + 3) / 4, write_braille, &matrix);
    }
    return lcdk_sim_draw_frame(terminal, palette, matrix.width, (matrix.height + 1) / 2,
                               write_half_blocks, &matrix);
}
