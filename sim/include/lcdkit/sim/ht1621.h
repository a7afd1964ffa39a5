/* A segment module: an HT1621 and its glass, powered from now.
 *
 *     lcdk_sim_ht1621 *lcd = lcdk_sim_ht1621_new(sim, &(lcdk_sim_ht1621_config){0});
 *     ...
 *     assert(strcmp(lcdk_sim_row(lcdk_sim_ht1621_module(lcd), 0), "  -0.05") == 0);
 *
 * A row has one letter a digit, with points and colons inline. A shape that is both a figure and a
 * letter reads as the figure, and one that is neither as '?'. */
#ifndef LCDKIT_SIM_HT1621_H
#define LCDKIT_SIM_HT1621_H

#include "lcdkit/sim/module.h"

#ifdef __cplusplus
extern "C" {
#endif

#define LCDK_SIM_HT1621_ADDRESSES 32u

/* The chip's open-drain output, on the connector beside CS, WR, DATA, RD and the backlight. */
enum { LCDK_SIM_IRQ = 1 << 13 };

/* What is wired to each SEG line: up to four words, for COM0 to COM3. Digits count from 0, row by
 * row. "2a" to "2g" are the segments of digit 2, and "2." and "2:" the point and colon after it;
 * "bar1" to "bar3" are the battery; "-" is nothing; any other word is an icon of that name. */
typedef struct lcdk_sim_glass {
    const char *name;
    uint8_t columns, rows;
    const char *wiring[LCDK_SIM_HT1621_ADDRESSES];
} lcdk_sim_glass;

/* The known glasses, by index or by name in any letter case; NULL if there is none: "pdc-6x1",
 * "sonoff", "ts119", "ts206", "clock4". */
const lcdk_sim_glass *lcdk_sim_glass_at(size_t index);
const lcdk_sim_glass *lcdk_sim_glass_named(const char *name);

/* What is left 0 takes its default. */
typedef struct lcdk_sim_ht1621_config {
    const lcdk_sim_glass *glass; /* "pdc-6x1" */
    bool five_volts;             /* judge by the 5 V timing, not the 3 V one */
    bool rd_wired;               /* these three put the line in recordings */
    bool irq_wired;
    bool backlight_wired; /* else the light is always on */

    /* For a recording that starts after power-on: the chip is taken to be set up and on, with blank
     * RAM, and a frame that is under way at the start is skipped. */
    bool mid_run;

    /* For any recording: the chip drives neither DATA nor IRQ, and RAM is blank at power-on. */
    bool replay;
} lcdk_sim_ht1621_config;

typedef struct lcdk_sim_ht1621 lcdk_sim_ht1621;

/* Returns NULL if no such glass can exist. The configuration and the glass are copied. */
lcdk_sim_ht1621 *lcdk_sim_ht1621_new(lcdk_sim *sim, const lcdk_sim_ht1621_config *config);
lcdk_sim_module *lcdk_sim_ht1621_module(lcdk_sim_ht1621 *lcd);

/* The glass as it is now; nothing is lit while the display is off. A digit's parts are bits 0 to 6
 * for a to g, 7 for the point and 8 for the colon. The battery is the number of lit bars. */
uint16_t lcdk_sim_ht1621_digit(const lcdk_sim_ht1621 *lcd, uint8_t row, uint8_t column);
uint8_t lcdk_sim_ht1621_battery(const lcdk_sim_ht1621 *lcd);
bool lcdk_sim_ht1621_backlight(const lcdk_sim_ht1621 *lcd);

/* The name of one of the icons that are lit, or NULL past the last. */
const char *lcdk_sim_ht1621_lit_icon(const lcdk_sim_ht1621 *lcd, size_t index);

typedef enum lcdk_sim_ht1621_clock {
    LCDK_SIM_RC_256K,
    LCDK_SIM_XTAL_32K,
    LCDK_SIM_EXT_256K
} lcdk_sim_ht1621_clock;

/* The inside of the chip. */
typedef struct lcdk_sim_ht1621_state {
    uint8_t ram[LCDK_SIM_HT1621_ADDRESSES]; /* D0 is bit 0 */
    bool system, display, test_mode;
    uint8_t bias, commons; /* 0 until they are set; a bias of 3 is 1/3 */
    lcdk_sim_ht1621_clock clock;
    uint16_t tone_hz; /* what sounds now, or 0 */
    bool time_base, watchdog, irq_enabled;
    uint8_t time_base_hz;
    bool selected;                                    /* a frame is open */
    uint64_t frames, clocks, commands, writes, reads; /* WR clocks; nibbles written and read */
} lcdk_sim_ht1621_state;
lcdk_sim_ht1621_state lcdk_sim_ht1621_inspect(const lcdk_sim_ht1621 *lcd);

#ifdef __cplusplus
}
#endif
#endif
