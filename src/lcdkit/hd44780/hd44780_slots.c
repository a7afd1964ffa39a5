/* User glyphs, and loading slots so that no cell shows a wrong letter on the way. */
#include "lcdkit/hd44780/hd44780_slots.h"

#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_tables.h"

#define GLYPH_ROWS 8u
#define TALL_GLYPH_ROWS 11u
#define ROW_DOTS 0x1Fu

/* The 5x10 font has glyphs of two slots each. Pooled ones take the even slots, and one upload. */
static uint8_t rows_per_upload(const lcdk_hd44780 *lcd) {
    const bool tall = (lcd->layout & LAYOUT_5X10) != 0 && extras_of(lcd)->rom != NULL;
    return tall ? TALL_GLYPH_ROWS : GLYPH_ROWS;
}

static uint16_t begin_upload(lcdk_hd44780 *lcd, uint8_t slot) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    const uint16_t letter = extras->slot_letters[slot];
    const uint8_t others = (uint8_t) ~(1u << slot);
    extras->due &= others;
    extras->stale &= others;
    extras->unloaded &= others;
    if (letter == 0) {
        return OP_NONE;
    }
    extras->upload_slot = slot;
    extras->upload_rows = rows_per_upload(lcd);
    extras->upload_glyph = is_user_glyph(letter) ? NULL : extras->find_glyph(lcd, letter);
    lcd->address = NO_ADDRESS;
    return (uint16_t)(OP_ALL | INSTRUCTION_CGRAM | slot * GLYPH_ROWS);
}

static uint8_t dots_of_row(const lcdk_hd44780 *lcd, uint8_t row) {
    const lcdk_hd44780_extras *const extras = extras_of(lcd);
    const lcdk_letter_glyph *const glyph = extras->upload_glyph;
    if (glyph == NULL) {
        const uint8_t index = (uint8_t)extras->slot_letters[extras->upload_slot];
        return has_user_glyph(lcd, index + row / GLYPH_ROWS) ? user_glyph(lcd, index)[row] : 0;
    }
    unsigned dots = 0;
    for (size_t column = 0; column < sizeof glyph->columns; column++) {
        dots = dots << 1 | ((unsigned)lcdk_flash_u8(&glyph->columns[column]) >> row & 1u);
    }
    return (uint8_t)dots;
}

/* Takes the slots that have a new letter off the glass. A cell gets its wanted code if it can, and
 * a blank if that is itself still to be loaded. */
static uint16_t vacate_operation(lcdk_hd44780 *lcd) {
    const lcdk_hd44780_extras *const extras = extras_of(lcd);
    const uint8_t *const shown = shown_codes(lcd);
    const size_t count = cell_count(lcd);
    for (size_t cell = 0; cell < count; cell++) {
        if (shown[cell] < SLOT_COUNT && (extras->on_glass >> shown[cell] & 1) != 0) {
            uint8_t target = (uint8_t)cell;
            const bool direct =
                extras->shift == extras->shown_shift && lcdk_hd44780_cell_is_ready(lcd, target);
            return lcdk_hd44780_write_operation(lcd, &target, direct ? lcd->wanted[cell] : ' ');
        }
    }
    return OP_NONE;
}

uint16_t lcdk_hd44780_upload_operation(lcdk_hd44780 *lcd) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    if (extras->upload_rows != 0) {
        return OP_ALL | OP_DATA |
               dots_of_row(lcd, (uint8_t)(rows_per_upload(lcd) - extras->upload_rows--));
    }
    if (lcd->phase == PHASE_UPLOAD && lcd->index == 0) {
        /* Taken once, so that a glyph that is redefined at every poll cannot hold up the cells. */
        extras->due = extras->stale;
        lcd->index = 1;
        if (extras->due != 0) {
            return OP_YIELD; /* giving out the slots was this poll's work */
        }
    }
    uint16_t operation = OP_NONE;
    while (operation == OP_NONE && extras->due != 0) {
        /* Hidden slots go first: more cells can then change without a blank between. */
        uint8_t hidden = extras->due & (uint8_t)~extras->on_glass;
        if (hidden != 0) {
            uint8_t slot = 0;
            for (; (hidden & 1u) == 0; hidden >>= 1) {
                slot++;
            }
            operation = begin_upload(lcd, slot);
        } else if ((operation = vacate_operation(lcd)) == OP_NONE) {
            extras->on_glass = 0;
        }
    }
    return operation;
}

static void mark_stale(lcdk_hd44780 *lcd, uint16_t letter) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    for (uint8_t slot = 0; slot < SLOT_COUNT; slot++) {
        if (extras->slot_letters[slot] == letter) {
            extras->stale |= (uint8_t)(1u << slot);
            lcd->display.changed = true;
        }
    }
}

void lcdk_hd44780_set_glyph_row(lcdk_hd44780 *lcd, uint8_t index, uint8_t row, uint8_t dots) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    const uint16_t letter = (uint16_t)(FIRST_USER_GLYPH + index);
    if (extras->rom == NULL && extras->slot_letters[index] == 0) {
        lcdk_hd44780_use_unicode(lcd);
        extras_of(lcd)->phases[PHASE_UPLOAD] = lcdk_hd44780_upload_operation;
        lcdk_hd44780_use_phases(lcd);
        extras->slot_letters[index] = letter;
        extras->unloaded |= (uint8_t)(1u << index);
        mark_stale(lcd, letter);
    }
    uint8_t *const stored = &user_glyph(lcd, index)[row];
    if (*stored != (dots & ROW_DOTS)) {
        *stored = dots & ROW_DOTS;
        mark_stale(lcd, letter);
        if (rows_per_upload(lcd) == TALL_GLYPH_ROWS) {
            mark_stale(lcd, (uint16_t)(letter - 1u));
        }
    }
}

lcdk_status lcdk_hd44780_define_glyph(lcdk_hd44780 *lcd, uint8_t index, const uint8_t rows[8]) {
    if (!has_extras(lcd)) {
        return without_extras(lcd);
    }
    if (rows == NULL || (index >= SLOT_COUNT && extras_of(lcd)->rom == NULL)) {
        return LCDK_BAD_ARGUMENT;
    }
    if (!has_user_glyph(lcd, index)) {
        return LCDK_NO_MEMORY;
    }
    for (uint8_t row = 0; row < GLYPH_ROWS; row++) {
        lcdk_hd44780_set_glyph_row(lcd, index, row, rows[row]);
    }
    return LCDK_OK;
}
