/* One step: takes operations from the phases and gives them to the link until it is full. */
#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_internal.h"

/* By OP_PAUSE_*. Clear takes 2.16 ms on the slowest chip, and 2.4 ms on some modules. */
static const uint16_t pauses_us[] LCDK_FLASH = {0, 101, 2400, 4101};

static uint16_t phase_operation(lcdk_hd44780 *lcd) {
    const uint8_t phase = lcd->phase;
    if (phase == PHASE_INIT) {
        return lcdk_hd44780_init_operation(lcd);
    }
    if (lcd->extras != NULL && lcd->extras->phases[phase] != NULL) {
        return lcd->extras->phases[phase](lcd);
    }
    if (phase == PHASE_CELLS) {
        return lcdk_hd44780_cells_operation(lcd);
    }
    if (phase == PHASE_MODES) {
        return lcdk_hd44780_modes_operation(lcd, lcdk_hd44780_cursor_address(lcd));
    }
    return OP_NONE;
}

/* A transfer never holds both picture and repair, so that poll can tell when the picture is out. */
static uint16_t next_operation(lcdk_hd44780 *lcd, bool first_in_step) {
    lcdk_display *const display = &lcd->display;
    for (;;) {
        if (lcd->phase == PHASE_REPAIR) {
            display->behind = false;
        }
        const uint16_t operation = phase_operation(lcd);
        if (operation != OP_NONE) {
            return operation;
        }
        if (lcd->phase < PHASE_REPAIR) {
            lcd->index = 0;
            if (++lcd->phase == PHASE_REPAIR && !first_in_step) {
                return OP_NONE;
            }
        } else if (lcd->phase == PHASE_INIT || (first_in_step && display->changed)) {
            display->changed = false;
            display->behind = true;
            display->wait = 0;
            lcd->phase = PHASE_ASSIGN;
            lcd->index = 0;
        } else {
            return OP_NONE;
        }
    }
}

uint8_t lcdk_hd44780_step(lcdk_display *display) {
    lcdk_hd44780 *const lcd = (lcdk_hd44780 *)display;
    if (display->error != LCDK_OK) {
        lcdk_hd44780_start_over(lcd, true);
    }
    uint8_t count = 0;
    bool has_room = lcd->put(lcd, OP_BEGIN);
    while (has_room) {
        uint16_t operation = next_operation(lcd, count == 0);
        if (operation == OP_NONE && count == 0) {
            return LCDK_STEP_REST;
        }
        if (operation <= OP_YIELD) {
            break;
        }
        if ((lcd->layout & LAYOUT_TWO_CHIPS) == 0) {
            operation &= (uint16_t)~OP_E2;
        }
        display->wait |= lcdk_flash_u16(&pauses_us[operation >> OP_PAUSE_SHIFT]);
        count++;
        has_room =
            lcd->put(lcd, operation) && display->wait == 0 && count != lcd->operations_per_transfer;
    }
    return count == 0 || (lcd->layout & LAYOUT_PINS) != 0 ? LCDK_STEP_PAUSE : LCDK_STEP_SEND;
}
