/* Sharing the slots among the letters of the picture as a whole. A letter keeps its slot, even
 * while it is not in the picture, until another needs it. */
#include "lcdkit/hd44780/hd44780_letters.h"

#define ALL_SLOTS 0xFFu
#define EVEN_SLOTS 0x55u

static void set_code(lcdk_hd44780 *lcd, uint16_t letter, uint8_t code) {
    const uint16_t *const letters = cell_letters(lcd);
    uint8_t *const wanted = lcd->wanted;
    for (size_t cell = cell_count(lcd); cell-- != 0;) {
        if (letters[cell] == letter) {
            wanted[cell] = code;
        }
    }
}

typedef struct survey {
    uint16_t waiting;   /* the first user glyph with no slot, else the first such letter, else 0 */
    unsigned taken;     /* slots that the picture needs */
    unsigned by_glyphs; /* those of them that user glyphs hold */
    unsigned on_glass;
} survey;

static survey survey_cells(const lcdk_hd44780 *lcd) {
    survey found = {0, 0, 0, 0};
    const uint16_t *const letters = cell_letters(lcd);
    const uint8_t *const shown = shown_codes(lcd);
    for (size_t cell = cell_count(lcd); cell-- != 0;) {
        const uint16_t letter = letters[cell];
        const uint8_t code = lcd->wanted[cell];
        if (shown[cell] < SLOT_COUNT) {
            found.on_glass |= 1u << shown[cell];
        }
        if (code < SLOT_COUNT) {
            found.taken |= 1u << code;
            if (is_user_glyph(letter)) {
                found.by_glyphs |= 1u << code;
            }
        } else if (letter != 0 && code != CODE_UNKNOWN &&
                   is_user_glyph(letter) >= is_user_glyph(found.waiting)) {
            found.waiting = letter;
        }
    }
    return found;
}

/* One letter a poll, which bounds the poll, and at most eight a pass. */
uint16_t lcdk_hd44780_assign_operation(lcdk_hd44780 *lcd) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    extras->overflowing = false;
    if (!extras->letters_waiting || lcd->index++ > SLOT_COUNT) {
        return OP_NONE;
    }
    const survey cells = survey_cells(lcd);
    const unsigned slots = (lcd->layout & LAYOUT_5X10) != 0 ? EVEN_SLOTS : ALL_SLOTS;
    unsigned choice = slots & ~cells.taken;
    const bool evicts = choice == 0;
    if (evicts && is_user_glyph(cells.waiting)) {
        choice = slots & ~cells.by_glyphs; /* a letter has a readable stand-in; a glyph has none */
    }
    extras->letters_waiting = extras->overflowing = cells.waiting != 0;
    if (cells.waiting == 0 || choice == 0) {
        return OP_NONE;
    }
    if ((choice & ~cells.on_glass) != 0) {
        choice &= ~cells.on_glass;
    }
    /* Taking them in turn keeps the letters that left the picture last. */
    uint8_t slot = 0;
    do {
        slot = extras->next_slot++ % SLOT_COUNT;
    } while ((choice >> slot & 1u) == 0);

    if (evicts) {
        const uint16_t evicted = extras->slot_letters[slot];
        set_code(lcd, evicted, lcdk_hd44780_stand_in(lcd, evicted));
    }
    set_code(lcd, cells.waiting, slot);
    const uint8_t bit = (uint8_t)(1u << slot);
    extras->slot_letters[slot] = cells.waiting;
    extras->unloaded |= bit;
    extras->stale |= bit;
    extras->on_glass |= (uint8_t)(cells.on_glass & bit);
    return OP_YIELD;
}

uint8_t lcdk_hd44780_get_stand_ins(const lcdk_hd44780 *lcd, uint16_t *letters, uint8_t capacity) {
    uint8_t count = 0;
    for (uint8_t cell = 0; has_extras(lcd) && cell < cell_count(lcd); cell++) {
        const uint16_t *const all = cell_letters(lcd);
        uint8_t first = 0;
        while (all[first] != all[cell]) {
            first++;
        }
        if (first == cell && all[cell] != 0 && lcd->wanted[cell] >= SLOT_COUNT) {
            if (count < capacity) {
                letters[count] = all[cell];
            }
            count++;
        }
    }
    return count;
}
