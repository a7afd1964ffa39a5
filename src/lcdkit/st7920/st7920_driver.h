/* How the parts of the ST7920 driver fit together. Internal.
 *
 * The planner decides what the chip is told next, and writes it down as a burst: some instructions,
 * then some data. A link takes the burst to the wire at the chip's pace, over as many steps as that
 * needs. A burst is a copy, so the program may draw meanwhile.
 *
 *   st7920_plan.c       the set-up sequence, and whose turn it is
 *   st7920_graphics.c   the sweep over the canvas
 *   st7920_extras.c     joins in the next, and self-repair, once a call needs them
 *   st7920_text_plan.c  text, glyphs and modes */
#ifndef LCDKIT_ST7920_ST7920_DRIVER_H
#define LCDKIT_ST7920_ST7920_DRIVER_H

#include "lcdkit/core/display_driver.h"
#include "lcdkit/st7920.h"

enum st7920_instruction {
    ST7920_CLEAR = 0x01,
    ST7920_HOME = 0x02,
    ST7920_ENTRY_INCREMENT = 0x06,
    ST7920_CONTROL = 0x08,
    ST7920_FUNCTION = 0x20,
    ST7920_CGRAM_ADDRESS = 0x40,
    ST7920_ADDRESS = 0x80, /* of DDRAM; in the extended set, of GDRAM */

    /* The extended set. */
    ST7920_STANDBY = 0x01,
    ST7920_SELECT_CGRAM = 0x02,
    ST7920_SELECT_SCROLL = 0x03,
    ST7920_REVERSE = 0x04,
    ST7920_SCROLL = 0x40
};

/* The bits of Function Set. */
enum { ST7920_BASIC = 0x00, ST7920_GRAPHICS = 0x02, ST7920_EXTENDED = 0x04, ST7920_8BIT = 0x10 };

/* lcdk_st7920_planner.control. The lowest three bits are those of Display Control. */
enum {
    ST7920_BLINK = 0x01,
    ST7920_CURSOR = 0x02,
    ST7920_CURSOR_BITS = ST7920_CURSOR | ST7920_BLINK,
    ST7920_DISPLAY = 0x04,
    ST7920_LIGHT = 0x10,
    ST7920_LIGHT_DRIVEN = 0x20,
    ST7920_WANTS_DISPLAY = 0x40,
    ST7920_WANTS_STANDBY = 0x80
};

/* lcdk_st7920_planner.flags */
enum {
    ST7920_HAS_EXTRAS = 0x01,
    ST7920_PLANS_EXTRAS = 0x02,
    ST7920_STARTED = 0x04,      /* the set-up has run through once */
    ST7920_GLASS_WRONG = 0x08,  /* this round is needed, and no mere precaution */
    ST7920_REWRITE_TEXT = 0x10, /* all text and glyphs are due */
    ST7920_TEXTS_TURN = 0x20    /* the sweep has come round */
};

/* lcdk_st7920_link.traits, beside ST7920_8BIT. */
enum { ST7920_LINK_SPI = 0x01 };

enum { ST7920_START_COMMANDS = 0xF8, ST7920_START_DATA = 0xFA };

#define ST7920_SETUP_STEPS 10u
#define ST7920_SETUP_PAUSE_US 100u
#define ST7920_ROWS 32u /* of GDRAM that show at once */

/* A burst lies at the end of the buffer, so that SPI can spread it out from the front. */
#define ST7920_BURST_SIZE 34u
static inline uint8_t *lcdk_st7920_burst(lcdk_st7920_planner *plan) {
    return &plan->buffer[LCDK_ST7920_BUFFER_SIZE - ST7920_BURST_SIZE];
}

/* Whether the next byte of the burst, or the first of the next burst, begins a run. */
static inline bool lcdk_st7920_run_begins(const lcdk_st7920_planner *plan) {
    return plan->sent == 0 || plan->sent == plan->commands || plan->sent == plan->count;
}

static inline lcdk_display *lcdk_st7920_display_of(lcdk_st7920_planner *plan) {
    return (lcdk_display *)(void *)((uint8_t *)plan - offsetof(lcdk_st7920, planner));
}

/* The extras lie just before the pixels, if the memory has them. */
static inline lcdk_st7920_extras *lcdk_st7920_extras_at(const lcdk_st7920_planner *plan) {
    return (lcdk_st7920_extras *)(void *)plan->canvas.pixels - 1;
}

/* Where a position lies in `text`. A 128x64 folds each line of the chip into two rows. */
static inline uint8_t lcdk_st7920_cell(uint8_t row, uint8_t column) {
    return (uint8_t)((row & 1u) * 32u + (row & 2u) * 8u + column);
}

static inline bool lcdk_st7920_round_is_over(const lcdk_st7920_planner *plan) {
    return ((plan->setup_step ^ ST7920_SETUP_STEPS) | plan->forced_rows | plan->pending |
            (plan->flags & ST7920_REWRITE_TEXT)) == 0;
}

/* ---- The planner. Its functions return an lcdk_step: SEND for a burst, PAUSE to go on at the
 * next step, with or without one, and REST for no work. ---- */

/* Begins each step of a link: plans a burst unless one is under way. */
uint8_t lcdk_st7920_prepare(lcdk_st7920_planner *plan);

/* Begins a round that rewrites everything. */
void lcdk_st7920_start_round(lcdk_st7920_planner *plan);

void lcdk_st7920_add_command(lcdk_st7920_planner *plan, uint_fast8_t instruction);

/* Adds the switch to ST7920_BASIC or ST7920_EXTENDED if one is needed, and says so. */
bool lcdk_st7920_use_set(lcdk_st7920_planner *plan, uint_fast8_t set);

/* The next step of the set-up; after that, the backlight and Display Control. */
uint8_t lcdk_st7920_plan_modes(lcdk_st7920_planner *plan);

/* Removes the first run of bits from a mask that is not 0, and returns its length. */
uint_fast8_t lcdk_st7920_take_run(uint16_t *words, uint8_t *start);

/* Whether drawing has changed anything that is not yet on its way, or is in this row. */
bool lcdk_st7920_has_marks(const lcdk_st7920_planner *plan);
uint8_t lcdk_st7920_plan_graphics(lcdk_st7920_planner *plan);

/* Adds `length` words of this row from run_start on. They come `from` that far beyond the pixels,
 * and are recorded as shown. */
void lcdk_st7920_add_words(lcdk_st7920_planner *plan, uint_fast8_t length, size_t from);

/* Each links its part of the planner in, or returns NULL if the memory has no extras. The second is
 * for the calls that need the text planner, and also wakes the display. */
lcdk_st7920_extras *lcdk_st7920_use_extras(lcdk_st7920 *lcd);
lcdk_st7920_extras *lcdk_st7920_edit(lcdk_st7920 *lcd);

/* What a call returns if it needs the extras and there are none. */
static inline lcdk_status lcdk_st7920_lacking_extras(const lcdk_st7920 *lcd) {
    return lcd->display.bus != NULL ? LCDK_NO_MEMORY : LCDK_BAD_ARGUMENT;
}

#endif
