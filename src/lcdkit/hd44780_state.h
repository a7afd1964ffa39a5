/* The HD44780 driver's state. It is in a public header only so that a program can own the memory:
 * every member but `display` is private, and may change in any release. */
#ifndef LCDKIT_HD44780_STATE_H
#define LCDKIT_HD44780_STATE_H

#include "lcdkit/display.h"
#include "lcdkit/hd44780_charset.h"
#include "lcdkit/hd44780_link.h"
#include "lcdkit/text.h"

#ifdef __cplusplus
extern "C" {
#endif

struct lcdk_letter_glyph;

/* All that plain ASCII does not need. The functions are set by the calls that need them, so that
 * the linker drops the rest. */
typedef struct lcdk_hd44780_extras {
    uint8_t function_bits;

    /* A bit for each CGRAM slot. */
    uint8_t unloaded; /* holds something other than its letter */
    uint8_t stale;    /* needs an upload */
    uint8_t due;      /* gets it in this pass */
    uint8_t on_glass; /* cells still show its last letter */
    uint8_t next_slot;
    uint8_t upload_slot;
    uint8_t upload_rows; /* still to send */

    bool letters_waiting;
    bool overflowing;
    uint8_t last_cell;
    uint8_t glyph_address; /* after a Set CGRAM Address command */

    uint8_t shift;
    uint8_t shown_shift;

    uint8_t repair_stage;
    uint8_t repair_index;
    bool restore_owed; /* after raw commands */
    bool restoring;
    uint8_t raw_count;
    uint8_t raw_sent;

    lcdk_utf8 utf8;
    uint16_t last_letter;
    uint16_t glyph_count;
    uint16_t slot_letters[8];
    lcdk_repair_timer repair_timer;
    const struct lcdk_letter_glyph *upload_glyph;
    const uint8_t *raw_commands;
    const lcdk_rom *rom;
    const lcdk_script *const *scripts;
    const lcdk_script *widget_script;

    uint16_t (*phases[5])(struct lcdk_hd44780 *lcd);
    void (*put_byte)(struct lcdk_hd44780 *lcd, uint8_t byte);
    void (*put_letter)(struct lcdk_hd44780 *lcd, uint16_t letter);
    const struct lcdk_letter_glyph *(*find_glyph)(const struct lcdk_hd44780 *lcd, uint16_t letter);
    void (*after_letter)(struct lcdk_hd44780 *lcd);
} lcdk_hd44780_extras;

/* The most used bytes come first, where a Cortex-M0 reaches them in one instruction. */
typedef struct lcdk_hd44780 {
    uint8_t columns;
    uint8_t rows;
    uint8_t layout;
    uint8_t modes;
    uint8_t row;
    uint8_t column;
    uint8_t phase;
    uint8_t index;
    uint8_t address;       /* the chip's counter */
    uint8_t shown_control; /* a nibble for each chip */
    uint8_t shown_lines;
    uint8_t operations; /* in the transfer that is being filled */
    uint8_t row_starts[4];

    lcdk_display display;

    uint8_t *wanted; /* a code for each cell, in the chip's order */
    bool (*put)(struct lcdk_hd44780 *lcd, uint16_t operation);
    lcdk_backpack backpack;
    uint8_t operations_per_transfer;
    uint8_t spacers;
    union {
        uint8_t bytes[29];
        struct {
            uint16_t strobes;
            uint8_t tries;
            bool given_up;
        } busy_flag;
    } link;
} lcdk_hd44780;

#ifdef __cplusplus
}
#endif
#endif
