/* The 16x2 display: looks for its backpack at 0x27 and 0x3F, and again whenever it falls silent.
 * The search sends bare addresses and never waits. */
#ifndef CLOCK_PANEL_H
#define CLOCK_PANEL_H

#include "lcdkit/hd44780.h"

#define PANEL_COLUMNS 16
#define PANEL_ROWS 2
#define PANEL_BELL "\xEE\x80\x80" /* user glyph 0, U+E000 */

typedef enum panel_state { PANEL_ABSENT, PANEL_ASKING, PANEL_PROBING, PANEL_FOUND } panel_state;

typedef struct panel {
    lcdk_hd44780 lcd; /* may be drawn on only while the state is PANEL_FOUND */
    LCDK_HD44780_MEMORY(memory, PANEL_COLUMNS, PANEL_ROWS, 1);
    const lcdk_bus *i2c;
    lcdk_transfer probe;
    uint32_t since_us;
    panel_state state;
} panel;

void panel_init(panel *display, const lcdk_bus *i2c);

/* Does one piece of the search or of the update. Returns true when the display has just been
 * found: its picture is blank, and is to be drawn. */
bool panel_poll(panel *display);

/* How long until poll has work. The end of a transfer cuts that short. */
uint32_t panel_idle_us(const panel *display);

#endif
