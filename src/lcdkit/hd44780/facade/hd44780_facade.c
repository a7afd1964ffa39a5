/* The chip's instructions and its address counter. */
#include "lcdkit/hd44780/facade/hd44780_facade.h"

#include "lcdkit/hd44780/facade/hd44780_facade_counter.h"

#define ADDRESS_MASK 0x7Fu
#define GLYPH_SIZE 8u
#define FUNCTION_LAYOUT (LAYOUT_TWO_LINES | LAYOUT_5X10)

void lcdk_facade_restart(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    uint8_t cgram[SLOT_COUNT * GLYPH_SIZE];
    for (size_t i = 0; i < sizeof cgram; i++) {
        cgram[i] = lcd->wanted != NULL ? user_glyph(lcd, 0)[i] : 0;
    }
    if (lcdk_hd44780_init(lcd, config) == LCDK_OK) {
        for (uint8_t glyph = 0; glyph < SLOT_COUNT; glyph++) {
            (void)lcdk_hd44780_define_glyph(lcd, glyph, &cgram[glyph * GLYPH_SIZE]);
        }
    }
}

void lcdk_facade_entry_mode(lcdk_hd44780 *lcd, uint8_t bits) {
    (void)apply_entry_mode(lcd, bits);
}

void lcdk_facade_display_control(lcdk_hd44780 *lcd, uint8_t bits) {
    apply_display_control(lcd, bits);
}

/* The datasheet leaves the addresses past a line's end undefined. Here they begin the next line. */
void lcdk_facade_set_address(lcdk_hd44780 *lcd, uint8_t address) {
    address &= ADDRESS_MASK;
    const uint8_t row = lcd->rows > 1 && address >= SECOND_LINE;
    (void)lcdk_hd44780_move_to(lcd, row, 0);
    lcd->column = (uint8_t)(address - row * SECOND_LINE);
    wrap_counter(lcd);
}

bool lcdk_facade_shows_cursor(const lcdk_hd44780 *lcd) {
    return (lcd->modes & (MODE_CURSOR | MODE_BLINK)) != 0;
}

/* ---- Clear and Home ----
 *
 * The driver never sends these once it runs, since it can wait to see what is drawn next. A class
 * that must show the blank at once is better off with one instruction than with a cell at a time.
 * Each planner here gives one operation, whose pause ends the step, and hands the display back. */

static uint16_t plan_home(lcdk_hd44780 *lcd) {
    lcd->address = NO_ADDRESS; /* an OLED's Clear leaves the counter where it was */
    extras_of(lcd)->shown_shift = 0;
    lcdk_hd44780_use_phases(lcd);
    return OP_ALL | OP_PAUSE_HOME | INSTRUCTION_HOME;
}

static uint16_t plan_clear(lcdk_hd44780 *lcd) {
    lcdk_fill(shown_codes(lcd), ' ', cell_count(lcd));
    return plan_home(lcd) ^ INSTRUCTION_HOME ^ INSTRUCTION_CLEAR;
}

static uint8_t home_step(lcdk_display *display) {
    return lcdk_hd44780_run_step(owner_of(display), plan_home);
}

static uint8_t clear_step(lcdk_display *display) {
    return lcdk_hd44780_run_step(owner_of(display), plan_clear);
}

void lcdk_facade_clear(lcdk_hd44780 *lcd) {
    lcdk_hd44780_clear(lcd);
    lcdk_hd44780_set_right_to_left(lcd, false);
    if (lcd->display.error == LCDK_OK) {
        lcd->display.step = clear_step;
    }
}

void lcdk_facade_home(lcdk_hd44780 *lcd) {
    (void)lcdk_hd44780_move_to(lcd, 0, 0);
    extras_of(lcd)->shift = 0;
    if (lcd->display.error == LCDK_OK && extras_of(lcd)->shown_shift != 0) {
        lcd->display.step = home_step;
    }
}

static bool changes_layout(const lcdk_hd44780 *lcd, uint8_t function) {
    /* With two lines the chip ignores the font bit. */
    const uint8_t layout =
        (function & LAYOUT_TWO_LINES) != 0 ? LAYOUT_TWO_LINES : function & LAYOUT_5X10;
    return layout != (lcd->layout & FUNCTION_LAYOUT);
}

bool lcdk_facade_command(lcdk_hd44780 *lcd, uint8_t instruction) {
    if (instruction >= INSTRUCTION_DDRAM) {
        lcdk_facade_set_address(lcd, instruction);
    } else if (instruction / INSTRUCTION_FUNCTION == 1 && changes_layout(lcd, instruction)) {
        return false;
    } else if (instruction / INSTRUCTION_HOME == 1) {
        lcdk_facade_home(lcd);
    } else if (instruction == INSTRUCTION_CLEAR) {
        lcdk_facade_clear(lcd);
    } else {
        (void)lcdk_hd44780_command(lcd, instruction);
        wrap_counter(lcd);
    }
    return true;
}

void lcdk_facade_follow_rate(lcdk_hd44780 *lcd) {
    lcd->spacers = 0;
    (void)lcdk_hd44780_check_i2c(lcd->display.bus, lcd->display.transfer.address, &lcd->spacers);
}

lcdk_status lcdk_facade_settle(lcdk_hd44780 *lcd) {
    lcdk_display *const display = &lcd->display;
    /* Counted, because poll goes on reporting a failure while it waits to retry. */
    const uint16_t errors = display->counters.errors;
    const uint8_t retries = display->error == LCDK_OK && lcd->wanted != NULL;
    for (;;) {
        const lcdk_status status = lcdk_poll(display);
        const uint16_t failures = (uint16_t)(display->counters.errors - errors);
        if (status == LCDK_OK || (status != LCDK_PENDING && (retries == 0 || failures != 1))) {
            return status;
        }
        const uint32_t idle_us = lcdk_next_poll_us(display);
        if (idle_us != 0 && display->bus->sleep_us != NULL) {
            display->bus->sleep_us(display->bus->context, idle_us);
        }
    }
}
