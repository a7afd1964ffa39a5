/* What the parts of the HD44780 driver share. Internal.
 *
 *   drawing  ->  wanted[]  ->  planner  ->  operations  ->  link  ->  bus
 *
 * The planner works in passes. A pass goes through the phases below, and each phase gives one
 * operation at a time until it has none. Drawing may come between any two transfers; what a pass
 * misses, the next one sends. Every phase is bounded, so none can starve another.
 *
 * A display begins with only what ASCII text needs. The use_ calls below put the rest in place, and
 * each feature makes them when the program first asks for it, so the linker drops what it does not.
 */
#ifndef LCDKIT_HD44780_INTERNAL_H
#define LCDKIT_HD44780_INTERNAL_H

#include <stddef.h>

#include "lcdkit/core/display_driver.h"
#include "lcdkit/hd44780.h"

/* lcd->phase. lcd->index is 0 when one begins, and is the phase's own. */
enum {
    PHASE_ASSIGN, /* give CGRAM slots to letters */
    PHASE_UPLOAD, /* load them */
    PHASE_CELLS,
    PHASE_MODES,  /* cursor, display and backlight */
    PHASE_REPAIR, /* the picture is sent; the driver rests here */
    PHASE_INIT
};

/* An operation is a byte for the chip, with these flags. */
enum {
    OP_DATA = 0x0100, /* RS high */
    OP_E2 = 0x0200,
    OP_E = 0x0400,
    OP_NIBBLE = 0x0800, /* only the high half; an 8-bit link sends Function Set in its place */

    OP_ALL = OP_E | OP_E2, /* every chip that there is */
    OP_TIMED = 0x1000,     /* the busy flag cannot be trusted after it */

    /* The pause that follows, if the usual one is too short. */
    OP_PAUSE_SHIFT = 13,
    OP_PAUSE_SHORT = 1 << OP_PAUSE_SHIFT,
    OP_PAUSE_HOME = 2 << OP_PAUSE_SHIFT,
    OP_PAUSE_RESET = 3 << OP_PAUSE_SHIFT,
    OP_MASK = OP_PAUSE_SHORT - 1, /* what a link gets */

    /* With no strobe, the byte is one of these. */
    OP_NONE = 0,   /* the phase is over */
    OP_YIELD,      /* the phase has used this poll's CPU time */
    OP_ATTACH,     /* for the link: check its arguments, and leave the result in display.error */
    OP_BEGIN,      /* a transfer begins, if the chip is ready */
    OP_PROBE,      /* see whether the module answers */
    OP_SETUP,      /* put the link's lines in a known state, */
    OP_SETUP_MORE, /* in two transfers if it must */
    OP_BACKLIGHT
};
#define FUNCTION_SPARE_BITS 0x03u /* an OLED's font bank, or a VFD's brightness */
#define OP_PAUSE_POWER_ON 0x8000u /* past an int of 16 bits */
#define OP_FUNCTION_SET (OP_ALL | OP_TIMED | INSTRUCTION_FUNCTION) /* the step adds its bits */
#define OP_DISPLAY_ON (OP_ALL | INSTRUCTION_CONTROL | MODE_DISPLAY)

enum {
    INSTRUCTION_CLEAR = 0x01,
    INSTRUCTION_HOME = 0x02,
    INSTRUCTION_ENTRY = 0x04,
    ENTRY_INCREMENT = 0x02,
    ENTRY_SHIFT = 0x01,
    INSTRUCTION_CONTROL = 0x08,
    INSTRUCTION_SHIFT = 0x10,
    SHIFT_DISPLAY = 0x08,
    SHIFT_RIGHT = 0x04,
    INSTRUCTION_FUNCTION = 0x20,
    INSTRUCTION_CGRAM = 0x40,
    INSTRUCTION_DDRAM = 0x80
};

/* The slowest chip that the datasheet allows (190 kHz) needs 52.6 us. */
#define OPERATION_US 53u
#define POWER_ON_US 50000u

/* lcd->layout. Three of the bits are those of Function Set. */
enum {
    LAYOUT_SPLIT = 0x01,
    LAYOUT_TWO_CHIPS = 0x02,
    LAYOUT_5X10 = 0x04,
    LAYOUT_TWO_LINES = 0x08,
    LAYOUT_8BIT = 0x10,
    LAYOUT_PINS = 0x20,
    LAYOUT_INTERLEAVED = 0x40, /* rows 0 and 2 are one line of the chip */
    LAYOUT_EXTRAS = 0x80
};

/* lcd->modes. The lowest three are the bits of Display Control. */
enum {
    MODE_BLINK = 0x01,
    MODE_CURSOR = 0x02,
    MODE_DISPLAY = 0x04,
    MODE_BACKLIGHT = 0x08,
    MODE_WRAP = 0x10,
    MODE_RIGHT_TO_LEFT = 0x20,
    MODE_IN_TEXT = 0x40,  /* the next byte may belong to the last letter */
    MODE_IN_GLYPHS = 0x80 /* raw codes are glyph rows */
};

/* lcd->shown_lines */
enum { LINES_RS_LOW = 0x01, LINES_RS_HIGH = 0x02, LINES_BACKLIGHT = MODE_BACKLIGHT };

/* An address has the chip's number in its top bit. */
#define SECOND_CHIP 0x80u
#define SECOND_LINE 0x40u
#define LINE_LENGTH 40u
#define NO_ADDRESS 0xFFu
#define NO_CELL 0xFFu

#define SLOT_COUNT 8u
#define FIRST_USER_GLYPH 0xE000u
/* In wanted[], for a letter that nothing linked can show. It reaches the chip as '?'. */
#define CODE_UNKNOWN 8u

/* ---- The memory: extras, codes wanted, codes shown, letters, user glyphs ---- */

static inline bool has_extras(const lcdk_hd44780 *lcd) {
    return (lcd->layout & LAYOUT_EXTRAS) != 0;
}

static inline lcdk_hd44780_extras *extras_of(const lcdk_hd44780 *lcd) {
    return (lcdk_hd44780_extras *)(void *)lcd->wanted - 1;
}

static inline uint8_t cell_count(const lcdk_hd44780 *lcd) {
    return (uint8_t)(lcd->columns * lcd->rows);
}

static inline uint8_t *shown_codes(const lcdk_hd44780 *lcd) {
    return lcd->wanted + cell_count(lcd);
}

/* For each cell, its letter if that is not from the ROM, else 0. */
static inline uint16_t *cell_letters(const lcdk_hd44780 *lcd) {
    return (uint16_t *)(void *)lcd->wanted + cell_count(lcd);
}

static inline uint8_t *user_glyph(const lcdk_hd44780 *lcd, uint8_t index) {
    return lcd->wanted + 4u * cell_count(lcd) + 8u * index;
}

static inline bool has_user_glyph(const lcdk_hd44780 *lcd, size_t index) {
    return index < extras_of(lcd)->glyph_count;
}

static inline bool is_user_glyph(uint16_t letter) {
    return letter >> 8 == FIRST_USER_GLYPH >> 8;
}

/* Why a call that needs the extras cannot have them. */
static inline lcdk_status without_extras(const lcdk_hd44780 *lcd) {
    return lcd->wanted != NULL ? LCDK_NO_MEMORY : LCDK_BAD_ARGUMENT;
}

/* ---- Geometry ---- */

/* NO_CELL if the position is outside the display. */
uint8_t lcdk_hd44780_cell_at_position(const lcdk_hd44780 *lcd);
uint8_t lcdk_hd44780_address_of(const lcdk_hd44780 *lcd, uint8_t cell);
uint8_t lcdk_hd44780_cell_at_address(const lcdk_hd44780 *lcd, uint8_t address);
/* The address `columns` further along the same line, which is a ring. */
uint8_t lcdk_hd44780_along_line(const lcdk_hd44780 *lcd, uint8_t address, uint8_t columns);
uint8_t lcdk_hd44780_line_length(const lcdk_hd44780 *lcd);

/* Where a row's cells are kept, and the other way round. */
static inline uint8_t stored_row(const lcdk_hd44780 *lcd, uint8_t row) {
    return (lcd->layout & LAYOUT_INTERLEAVED) != 0 && (row == 1 || row == 2) ? 3u - row : row;
}

/* ---- Drawing ---- */

/* The cell for the next letter, or NO_CELL if it is clipped. Moves the position on. */
uint8_t lcdk_hd44780_take_cell(lcdk_hd44780 *lcd);
/* Takes a cell, fills it, and scrolls if that is on. */
uint8_t lcdk_hd44780_put_code(lcdk_hd44780 *lcd, uint8_t code);
void lcdk_hd44780_begin_row(lcdk_hd44780 *lcd, bool next);
void lcdk_hd44780_use_unicode(lcdk_hd44780 *lcd);

/* Sets a mode that the chip has to be told of. */
void lcdk_hd44780_show_mode(lcdk_hd44780 *lcd, uint8_t mode, bool on);

static inline void set_mode(lcdk_hd44780 *lcd, uint8_t mode, bool on) {
    lcd->modes = (uint8_t)((lcd->modes & ~mode) | (on ? mode : 0));
}

/* Each takes the low bits of the instruction of that name. */
static inline lcdk_status apply_entry_mode(lcdk_hd44780 *lcd, uint8_t bits) {
    lcdk_hd44780_set_right_to_left(lcd, (bits & ENTRY_INCREMENT) == 0);
    return lcdk_hd44780_set_autoscroll(lcd, (bits & ENTRY_SHIFT) != 0);
}

static inline void apply_display_control(lcdk_hd44780 *lcd, uint8_t bits) {
    const uint8_t all = MODE_DISPLAY | MODE_CURSOR | MODE_BLINK;
    set_mode(lcd, all, false);
    lcdk_hd44780_show_mode(lcd, bits & all, true);
}

/* What a byte of text other than a line's end shows with no ROM. */
static inline uint8_t ascii_code(uint8_t byte) {
    if (byte <= SLOT_COUNT) {
        return byte % SLOT_COUNT;
    }
    return byte < ' ' ? ' ' : byte <= '~' ? byte : '?';
}

/* ---- Planning ---- */

typedef uint16_t (*lcdk_hd44780_planner)(lcdk_hd44780 *lcd);

static inline lcdk_hd44780 *owner_of(lcdk_display *display) {
    return (lcdk_hd44780 *)(void *)((char *)display - offsetof(lcdk_hd44780, display));
}

/* Takes operations from the planner and gives them to the link until it is full. */
uint8_t lcdk_hd44780_run_step(lcdk_hd44780 *lcd, lcdk_hd44780_planner planner);
uint8_t lcdk_hd44780_text_step(lcdk_display *display);

/* Makes a pass go through all the phases, those in extras->phases too. */
void lcdk_hd44780_use_phases(lcdk_hd44780 *lcd);

static inline void begin_pass(lcdk_hd44780 *lcd, uint8_t phase) {
    lcd->display.changed = false;
    lcd->display.behind = true;
    lcd->phase = phase;
    lcd->index = 0;
}

static inline uint8_t function_set(const lcdk_hd44780 *lcd) {
    return INSTRUCTION_FUNCTION | (lcd->layout & (LAYOUT_8BIT | LAYOUT_TWO_LINES | LAYOUT_5X10));
}

static inline uint16_t strobe_for(uint8_t address) {
    return (address & SECOND_CHIP) != 0 ? OP_E2 : OP_E;
}

/* Takes the chip to be in any state, and plans a whole init. */
void lcdk_hd44780_start_over(lcdk_hd44780 *lcd);
uint16_t lcdk_hd44780_init_operation(lcdk_hd44780 *lcd);

/* Moves lcd->index on to a cell that differs, if there is one. */
bool lcdk_hd44780_find_change(lcdk_hd44780 *lcd);
uint16_t lcdk_hd44780_cells_operation(lcdk_hd44780 *lcd);
/* Whether the wanted code of a cell can be sent yet. */
bool lcdk_hd44780_cell_is_ready(const lcdk_hd44780 *lcd, uint8_t cell);
/* The next operation towards `code` in cell `*cell`. The one that writes it moves `*cell` on. */
uint16_t lcdk_hd44780_write_operation(lcdk_hd44780 *lcd, uint8_t *cell, uint8_t code);

/* PHASE_MODES. A cursor at NO_ADDRESS is hidden. */
uint16_t lcdk_hd44780_modes_operation(lcdk_hd44780 *lcd, uint8_t cursor_address);
uint8_t lcdk_hd44780_cursor_address(const lcdk_hd44780 *lcd);

/* PHASE_REPAIR. A round is under way while extras->repair_stage is not 0. */
uint16_t lcdk_hd44780_repair_operation(lcdk_hd44780 *lcd);
void lcdk_hd44780_begin_round(lcdk_hd44780 *lcd);

/* ---- Links ---- */

/* A link's `put` takes one operation. An I2C link adds it to the transfer and a link on pins sends
 * it, setting display.wait as it needs. It returns whether it can take another in this step. */

/* Checks an I2C link's bus and address. Counts in `*spacers` how many bytes beyond two it takes to
 * pass OPERATION_US. */
lcdk_status lcdk_hd44780_check_i2c(const lcdk_bus *i2c, uint8_t address, uint8_t *spacers);

static inline void attach_i2c(lcdk_hd44780 *lcd) {
    lcdk_display *const display = &lcd->display;
    display->error =
        (uint8_t)lcdk_hd44780_check_i2c(display->bus, display->transfer.address, &lcd->spacers);
}

#endif
