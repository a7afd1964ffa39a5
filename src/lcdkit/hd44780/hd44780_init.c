/* The configuration, and bringing the chip up from any state. */
#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_internal.h"
#include "lcdkit/hd44780/hd44780_tables.h"

#define MAX_ROWS 4u

/* Three nibbles of 3 reach 8-bit mode from either mode, even with half a byte pending. The pause
 * after the first also covers the Home that a pending 0 makes of it. */
static const uint16_t init_sequence[] LCDK_FLASH = {
    OP_PROBE,
    OP_SETUP,
    OP_SETUP_MORE,
    OP_ALL | OP_TIMED | OP_NIBBLE | 0x30 | OP_PAUSE_RESET,
    OP_ALL | OP_TIMED | OP_NIBBLE | 0x30 | OP_PAUSE_SHORT,
    OP_ALL | OP_TIMED | OP_NIBBLE | 0x30,
    OP_ALL | OP_TIMED | OP_NIBBLE | 0x20,
    OP_ALL | OP_TIMED | INSTRUCTION_FUNCTION,
    OP_ALL | OP_TIMED | INSTRUCTION_CONTROL,
    OP_ALL | OP_TIMED | INSTRUCTION_CLEAR | OP_PAUSE_HOME,
    OP_ALL | OP_TIMED | INSTRUCTION_ENTRY | ENTRY_INCREMENT,
    OP_NONE,
};

uint8_t lcdk_hd44780_function_set(const lcdk_hd44780 *lcd) {
    const uint8_t wiring = lcd->layout & (LAYOUT_8BIT | LAYOUT_TWO_LINES | LAYOUT_5X10);
    return (uint8_t)(INSTRUCTION_FUNCTION | wiring |
                     (lcd->extras != NULL ? lcd->extras->function_bits : 0));
}

uint16_t lcdk_hd44780_init_operation(lcdk_hd44780 *lcd) {
    const uint16_t operation = lcdk_flash_u16(&init_sequence[lcd->index++]);
    if (operation == OP_PROBE) {
        /* A module that answers may have been plugged in this instant. */
        lcd->display.wait = POWER_ON_US;
    } else if (operation == (OP_ALL | OP_TIMED | INSTRUCTION_FUNCTION)) {
        return operation | lcdk_hd44780_function_set(lcd);
    }
    return operation;
}

void lcdk_hd44780_start_over(lcdk_hd44780 *lcd, bool probe_first) {
    lcd->phase = PHASE_INIT;
    lcd->index = !probe_first;
    lcd->display.behind = true;
    /* The rest is what the sequence will leave. */
    lcd->address = 0;
    lcd->shown_control = 0;
    lcdk_fill(shown_codes(lcd), ' ', cell_count(lcd));
    lcdk_hd44780_extras *const extras = lcd->extras;
    if (extras != NULL) {
        extras->unloaded = extras->stale = 0xFF;
        extras->on_glass = extras->upload_row = 0;
        extras->shown_shift = 0;
        extras->repair_stage = 0;
    }
}

static bool set_geometry(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    uint8_t layout = config->link.flags;
    uint8_t rows = config->rows;
    uint8_t width = config->columns;
    if (config->split) {
        if (rows != 1 || (width & 1u) != 0) {
            return false;
        }
        layout |= LAYOUT_SPLIT;
        rows = 2;
        width >>= 1;
    }
    if (rows > 1) {
        layout |= LAYOUT_TWO_LINES;
    }
    if (rows > 2) {
        layout |= width > LINE_LENGTH / 2 ? LAYOUT_TWO_CHIPS : LAYOUT_INTERLEAVED;
    }
    if (config->font_5x10) {
        layout |= LAYOUT_5X10;
    }
    const bool has_no_e2 = (layout & (LAYOUT_8BIT | LAYOUT_PINS)) == LAYOUT_8BIT;
    if (width == 0 || rows == 0 || rows > MAX_ROWS || width > 2 * LINE_LENGTH ||
        (rows > 1 && (width > LINE_LENGTH || config->font_5x10)) ||
        ((layout & LAYOUT_TWO_CHIPS) != 0 && has_no_e2)) {
        return false;
    }
    lcd->layout = layout;
    for (uint8_t row = 0; row < rows; row++) {
        const bool on_second_chip = row > 1 && (layout & LAYOUT_TWO_CHIPS) != 0;
        uint8_t start = row > 1 && !on_second_chip ? width : 0;
        start |= (uint8_t)((row & 1u) * SECOND_LINE);
        if (config->row_starts != NULL) {
            start = config->row_starts[row];
        }
        if (start + width >= (int)SECOND_CHIP) {
            return false;
        }
        lcd->row_starts[stored_row(lcd, row)] = (uint8_t)(start | on_second_chip * SECOND_CHIP);
    }
    return true;
}

static lcdk_status set_memory(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    const size_t cells = (size_t)config->columns * config->rows;
    const size_t full_size = sizeof *lcd->extras + 4u * cells;
    uint8_t *const memory = config->memory;
    if (config->memory_size < full_size || (uintptr_t)memory % sizeof(void *) != 0) {
        if (config->memory_size < 2u * cells || config->rom != NULL) {
            return LCDK_NO_MEMORY;
        }
        lcd->wanted = memory;
        return LCDK_OK;
    }
    const size_t room = (config->memory_size - full_size) / 8u;
    const uint8_t glyph_count = room < UINT8_MAX ? (uint8_t)room : UINT8_MAX;
    lcdk_fill(memory, 0, (uint16_t)(full_size + 8u * glyph_count));
    lcd->wanted = memory + full_size - 2u * cells;
    lcd->extras = config->memory;
    lcd->extras->glyph_count = glyph_count;
    lcd->extras->rom = config->rom;
    lcd->extras->scripts = config->scripts;
    if (config->rom != NULL) {
        lcdk_flash_pointer (&config->rom->attach)(lcd);
    }
    return LCDK_OK;
}

static lcdk_status configure(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    if (config == NULL || config->link.put == NULL || config->memory == NULL ||
        !set_geometry(lcd, config)) {
        return LCDK_BAD_ARGUMENT;
    }
    return config->link.status != LCDK_OK ? (lcdk_status)config->link.status
                                          : set_memory(lcd, config);
}

lcdk_status lcdk_hd44780_init(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    lcdk_fill(lcd, 0, sizeof *lcd);
    const lcdk_status status = configure(lcd, config);
    lcd->display.error = (uint8_t)status;
    if (status != LCDK_OK) {
        return status; /* with no cells, so that drawing does nothing */
    }
    lcd->columns = config->columns;
    lcd->rows = config->rows;
    lcd->modes = MODE_DISPLAY | MODE_BACKLIGHT;
    lcd->operations_per_transfer = config->characters_per_transfer;
    lcd->put = config->link.put;
    lcd->backpack = config->link.backpack;
    lcd->display.transfer.data = lcd->link.bytes;
    lcd->display.transfer.address = config->link.address;
    lcdk_fill(lcd->wanted, ' ', cell_count(lcd));
    lcdk_hd44780_start_over(lcd, false);
    lcdk_display_begin(&lcd->display, config->link.bus, lcdk_hd44780_step, POWER_ON_US);
    return LCDK_OK;
}
