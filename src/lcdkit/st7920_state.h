/* The ST7920 driver's state. It is in a public header only so that a program can own the memory:
 * every member but `display` is private, and may change in any release. */
#ifndef LCDKIT_ST7920_STATE_H
#define LCDKIT_ST7920_STATE_H

#include "lcdkit/canvas.h"
#include "lcdkit/display.h"
#include "lcdkit/text.h"

/* A canvas's buffers are followed by its marks: a bit for each word that is still to be sent. */
#define LCDK_ST7920_MARKS_SIZE(width, height) (((size_t)(width) + 127u) / 128u * (size_t)(height))
#define LCDK_ST7920_CANVAS_SIZE(width, height, buffers)                                            \
    ((size_t)(buffers)*LCDK_CANVAS_SIZE(width, height) + LCDK_ST7920_MARKS_SIZE(width, height))

/* A whole row on the serial wire: two start bytes, and two bytes each for 2 + 32 operations. */
#define LCDK_ST7920_BUFFER_SIZE 70u

typedef struct lcdk_st7920 {
    lcdk_display display;
    lcdk_canvas canvas;
    uint16_t marked;  /* words of this row that drawing changed */
    uint16_t pending; /* words of this row still to be sent */
    uint8_t flags;
    uint8_t setup_step;
    uint8_t row;         /* of GDRAM: where the sweep is */
    uint8_t forced_rows; /* how many more are sent whole */
    uint8_t run_start;   /* the last run of graphics, in words, until its copy is sent */
    uint8_t run_length;
    uint8_t function; /* the last Function Set */
    uint8_t control;  /* display, backlight and standby as wanted */
    uint8_t shown_control;
    uint8_t byte_us; /* pauses; for SPI, less the time on the wire */
    uint8_t start_us;
    uint8_t commands; /* the burst: this many instructions, then data */
    uint8_t count;
    uint8_t sent;
    uint8_t buffer[LCDK_ST7920_BUFFER_SIZE];
} lcdk_st7920;

/* What only text, modes and self-repair need. The functions are set by the calls that need them,
 * so that other programs do not link them. */
typedef struct lcdk_st7920_extras {
    uint8_t (*plan_text)(lcdk_st7920 *lcd, bool graphics_waiting);
    uint16_t (*take_repair_turn)(lcdk_st7920 *lcd);
    lcdk_repair_timer repair_timer;
    uint32_t dirty_words; /* those of `text` that differ from `shown` */
    uint32_t due_words;   /* those to be sent in this turn */
    lcdk_utf8 decoder;
    uint8_t rows, columns;
    uint8_t row, column;
    uint8_t defined_glyphs, dirty_glyphs, due_glyphs;
    uint8_t run_start, run_length; /* the last run of text, until its copy is sent */
    uint8_t cursor;                /* the cursor and blink bits */
    uint8_t settled_modes, settled_word;
    uint8_t reverse, shown_reverse; /* 0, or the instruction that toggles the line */
    uint8_t scroll, shown_scroll;
    bool mirrored;     /* the hidden half holds a copy, for scrolling */
    bool copy_is_news; /* the copy that is owed is of a change, and no mere repair */
    bool wrap, in_turn, selects_glyphs, cursor_placed, asleep;
    uint8_t text[64], shown[64]; /* as in DDRAM */
    uint8_t glyphs[4][32];
} lcdk_st7920_extras;

#endif
