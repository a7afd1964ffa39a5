/* The chip's own codes and instructions, for programs that think in them. */
#include "lcdkit/hd44780/hd44780_slots.h"

#define CGRAM_MASK 0x3Fu
#define ROM_FIRST_CODE 0x10u

void lcdk_hd44780_put_raw(lcdk_hd44780 *lcd, uint8_t code) {
    if ((lcd->modes & MODE_IN_GLYPHS) != 0) {
        lcdk_hd44780_extras *const extras = extras_of(lcd);
        const uint8_t address = extras->glyph_address;
        const bool leftwards = (lcd->modes & MODE_RIGHT_TO_LEFT) != 0;
        extras->glyph_address = (uint8_t)(address + (leftwards ? CGRAM_MASK : 1u)) & CGRAM_MASK;
        if (has_user_glyph(lcd, address / 8u)) {
            lcdk_hd44780_set_glyph_row(lcd, address / 8u, address % 8u, code);
        }
    } else if (code < ROM_FIRST_CODE) {
        lcdk_hd44780_put(lcd, code % SLOT_COUNT);
    } else {
        (void)lcdk_hd44780_put_code(lcd, code);
        set_mode(lcd, MODE_IN_TEXT, false);
    }
}

/* PHASE_REPAIR, once the program has sent instructions of its own: first those, then a whole round
 * of repair. Both count as part of the picture. */
static uint16_t restore_operation(lcdk_hd44780 *lcd) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    if (extras->repair_stage == 0) {
        extras->restoring = extras->restore_owed;
        if (extras->raw_sent != extras->raw_count) {
            lcd->display.behind = true;
            return OP_ALL | OP_TIMED | OP_PAUSE_HOME | extras->raw_commands[extras->raw_sent++];
        }
        /* Only now is it known that the last one arrived. */
        extras->raw_sent = extras->raw_count = 0;
        if (extras->restore_owed) {
            extras->restore_owed = false;
            lcdk_hd44780_begin_round(lcd);
        }
    }
    lcd->display.behind = extras->restore_owed || extras->restoring;
    return lcdk_hd44780_repair_operation(lcd);
}

static void owe_restore(lcdk_hd44780 *lcd) {
    extras_of(lcd)->restore_owed = true;
    extras_of(lcd)->phases[PHASE_REPAIR] = restore_operation;
    lcdk_hd44780_use_phases(lcd);
}

/* An address that no cell has is no error here: the chip takes text there, and shows none. */
static void move_to_address(lcdk_hd44780 *lcd, uint8_t address) {
    uint8_t column = lcdk_hd44780_cell_at_address(lcd, address);
    uint8_t row = 0;
    for (; row < lcd->rows && column >= lcd->columns; row++) {
        column = (uint8_t)(column - lcd->columns);
    }
    (void)lcdk_hd44780_move_to(lcd, row < lcd->rows ? stored_row(lcd, row) : row, column);
}

static void shift_or_move(lcdk_hd44780 *lcd, uint8_t instruction) {
    const bool right = (instruction & SHIFT_RIGHT) != 0;
    if ((instruction & SHIFT_DISPLAY) != 0) {
        (void)lcdk_hd44780_shift(lcd, right ? -1 : 1);
    } else {
        lcd->column = (uint8_t)(lcd->column + (right ? 1 : -1));
        lcdk_hd44780_show_mode(lcd, MODE_IN_TEXT | MODE_IN_GLYPHS, false);
    }
}

lcdk_status lcdk_hd44780_command(lcdk_hd44780 *lcd, uint8_t instruction) {
    if (!has_extras(lcd)) {
        return without_extras(lcd);
    }
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    if (instruction >= INSTRUCTION_DDRAM) {
        const bool second_chip = (lcd->layout & LAYOUT_TWO_CHIPS) != 0 && lcd->row / 2 == 1;
        move_to_address(lcd, second_chip ? instruction : instruction & (uint8_t)~SECOND_CHIP);
    } else if (instruction >= INSTRUCTION_CGRAM) {
        if (!has_user_glyph(lcd, (instruction & CGRAM_MASK) / 8u)) {
            return LCDK_NO_MEMORY;
        }
        extras->glyph_address = instruction & CGRAM_MASK;
        set_mode(lcd, MODE_IN_GLYPHS, true);
    } else if (instruction >= INSTRUCTION_FUNCTION) {
        if (extras->function_bits != (instruction & FUNCTION_SPARE_BITS)) {
            extras->function_bits = instruction & FUNCTION_SPARE_BITS;
            owe_restore(lcd);
        }
    } else if (instruction >= INSTRUCTION_SHIFT) {
        shift_or_move(lcd, instruction);
    } else if (instruction >= INSTRUCTION_CONTROL) {
        apply_display_control(lcd, instruction);
    } else if (instruction >= INSTRUCTION_ENTRY) {
        return apply_entry_mode(lcd, instruction);
    } else if (instruction >= INSTRUCTION_HOME) {
        extras->shift = 0;
        return lcdk_hd44780_move_to(lcd, 0, 0);
    } else if (instruction == INSTRUCTION_CLEAR) {
        lcdk_hd44780_clear(lcd);
        lcdk_hd44780_set_right_to_left(lcd, false);
    }
    return LCDK_OK;
}

lcdk_status lcdk_hd44780_send_raw_commands(lcdk_hd44780 *lcd, const uint8_t *instructions,
                                           uint8_t count) {
    if (!has_extras(lcd)) {
        return without_extras(lcd);
    }
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    if (instructions == NULL) {
        return LCDK_BAD_ARGUMENT;
    }
    if (extras->raw_count != 0) {
        return LCDK_BUSY;
    }
    extras->raw_commands = instructions;
    extras->raw_count = count;
    owe_restore(lcd);
    return LCDK_OK;
}
