/* Looking letters up in the ROM and the scripts, as they are drawn. */
#include "lcdkit/hd44780/hd44780_letters.h"

#include "lcdkit/core/flash_read.h"
#include "lcdkit/hd44780/hd44780_slots.h"
#include "lcdkit/hd44780/hd44780_tables.h"

#define NOT_FOUND 0x100u

static uint16_t find_in_runs(const lcdk_letter_run *run, uint16_t letter) {
    for (; lcdk_flash_u8(&run->count) != 0 && lcdk_flash_u16(&run->first) <= letter; run++) {
        const uint16_t offset = (uint16_t)(letter - lcdk_flash_u16(&run->first));
        if (offset < lcdk_flash_u8(&run->count)) {
            return (uint16_t)(lcdk_flash_u8(&run->value) + offset);
        }
    }
    return NOT_FOUND;
}

/* The display's scripts in turn, then NULL. */
static const lcdk_script *script_at(const lcdk_hd44780_extras *extras, uint8_t index) {
    if (index == 0) {
        return &lcdk_script_ascii;
    }
    if (extras->widget_script != NULL && --index == 0) {
        return extras->widget_script;
    }
    return extras->scripts != NULL ? extras->scripts[index - 1] : NULL;
}

static const lcdk_letter_glyph *find_glyph(const lcdk_hd44780 *lcd, uint16_t letter) {
    const lcdk_hd44780_extras *const extras = extras_of(lcd);
    const lcdk_script *script = NULL;
    for (uint8_t i = 0; (script = script_at(extras, i)) != NULL; i++) {
        const uint16_t index = find_in_runs(lcdk_flash_pointer(&script->runs), letter);
        if (index != NOT_FOUND) {
            return lcdk_flash_pointer(&script->glyphs) + index;
        }
    }
    return NULL;
}

/* 0 if no script knows the pair. */
static uint16_t compose(const lcdk_hd44780_extras *extras, uint16_t base, uint8_t accent) {
    static const uint8_t small_distances[] LCDK_FLASH = {0, 1, 0x20, 0x50};
    const lcdk_script *script = NULL;
    for (uint8_t i = 0; (script = script_at(extras, i)) != NULL; i++) {
        const uint16_t offset = (uint16_t)(base - lcdk_flash_u16(&script->base_page));
        const lcdk_letter_pair *pair = lcdk_flash_pointer(&script->pairs);
        for (; lcdk_flash_u8(&pair->base) != 0; pair++) {
            const uint8_t packed = lcdk_flash_u8(&pair->accent);
            const uint16_t past_base = (uint16_t)(offset - lcdk_flash_u8(&pair->base));
            const uint8_t to_small =
                past_base == 0x20u ? lcdk_flash_u8(&small_distances[packed >> 6]) : 0;
            if ((packed & 0x3Fu) == accent && (past_base == 0 || to_small != 0)) {
                return (uint16_t)(lcdk_flash_u16(&pair->composed) + to_small);
            }
        }
    }
    return 0;
}

uint8_t lcdk_hd44780_stand_in(const lcdk_hd44780 *lcd, uint16_t letter) {
    if (is_user_glyph(letter)) {
        return has_user_glyph(lcd, (uint8_t)letter) ? (uint8_t)'#' : CODE_UNKNOWN;
    }
    const lcdk_letter_glyph *const glyph = find_glyph(lcd, letter);
    return glyph != NULL ? lcdk_flash_u8(&glyph->stand_in) : CODE_UNKNOWN;
}

/* The work of a letter is done here, and not in poll: the cell gets its final code if it can. */
static void place(lcdk_hd44780 *lcd, uint8_t cell, uint16_t letter) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    const uint16_t rom_code = find_in_runs(lcdk_flash_pointer(&extras->rom->runs), letter);
    if (rom_code != NOT_FOUND) {
        cell_letters(lcd)[cell] = 0;
        lcd->wanted[cell] = (uint8_t)rom_code;
        return;
    }
    cell_letters(lcd)[cell] = letter;
    for (uint8_t slot = 0; slot < SLOT_COUNT; slot++) {
        if (extras->slot_letters[slot] == letter) {
            lcd->wanted[cell] = slot;
            return;
        }
    }
    lcd->wanted[cell] = lcdk_hd44780_stand_in(lcd, letter);
    extras->letters_waiting = true;
}

static void put_letter(lcdk_hd44780 *lcd, uint16_t letter) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    if (is_accent(letter)) {
        letter = compose(extras, extras->last_letter, (uint8_t)letter);
    } else if (is_invisible(letter)) {
        return;
    } else {
        extras->last_cell = lcdk_hd44780_put_code(lcd, ' ');
    }
    if (letter != 0 && extras->last_cell != NO_CELL) {
        place(lcd, extras->last_cell, letter);
        extras->last_letter = letter;
        lcd->display.changed = true;
    }
}

void lcdk_hd44780_attach_letters(lcdk_hd44780 *lcd, const lcdk_hd44780_config *config) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    extras->rom = config->rom;
    extras->scripts = config->scripts;
    extras->put_letter = put_letter;
    extras->find_glyph = find_glyph;
    extras->phases[PHASE_ASSIGN] = lcdk_hd44780_assign_operation;
    extras->phases[PHASE_UPLOAD] = lcdk_hd44780_upload_operation;
    lcdk_hd44780_use_unicode(lcd);
    lcdk_hd44780_use_phases(lcd);
}

lcdk_status lcdk_hd44780_use_blocks(lcdk_hd44780 *lcd) {
    if (!has_extras(lcd) || extras_of(lcd)->rom == NULL) {
        return LCDK_UNSUPPORTED;
    }
    extras_of(lcd)->widget_script = &lcdk_script_blocks;
    return LCDK_OK;
}
