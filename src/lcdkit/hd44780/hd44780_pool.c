/* Sharing the slots among the letters of the picture as a whole. A letter keeps its slot, even
 * while it is not in the picture, until another needs it. */
#include "lcdkit/hd44780/hd44780_letters.h"

#define NO_SLOT 0xFFu
#define ODD_SLOTS 0xAAu

static bool is_waiting(uint8_t code, uint16_t letter) {
    return letter != 0 && code > CODE_UNKNOWN;
}

static uint8_t slots_among(const uint8_t *codes, const uint8_t *end) {
    unsigned slots = 0;
    while (codes != end) {
        const uint8_t code = *codes++;
        if (code < SLOT_COUNT) {
            slots |= 1u << code;
        }
    }
    return (uint8_t)slots;
}

/* The first user glyph with no slot, else the first such letter, else 0. */
static uint16_t next_waiting(const lcdk_hd44780 *lcd) {
    const uint16_t *const letters = cell_letters(lcd);
    const size_t count = cell_count(lcd);
    const bool has_user_glyphs = has_user_glyph(lcd, 0);
    uint16_t first = 0;
    for (size_t cell = 0; cell < count; cell++) {
        if (is_waiting(lcd->wanted[cell], letters[cell])) {
            if (!has_user_glyphs || is_user_glyph(letters[cell])) {
                return letters[cell];
            }
            first = first != 0 ? first : letters[cell];
        }
    }
    return first;
}

static void set_code(lcdk_hd44780 *lcd, uint16_t letter, uint8_t code) {
    const uint16_t *const letters = cell_letters(lcd);
    uint8_t *const wanted = lcd->wanted;
    for (size_t cell = cell_count(lcd); cell-- != 0;) {
        if (letters[cell] == letter) {
            wanted[cell] = code;
        }
    }
}

/* From best to worst: a slot never used, one off the glass, one that is leaving the glass, and for
 * a user glyph, which has no readable stand-in, one that a letter needs. */
static uint8_t choose_slot(const lcdk_hd44780 *lcd, uint16_t letter, uint8_t in_picture,
                           uint8_t on_glass) {
    enum { NEVER_USED, HIDDEN, LEAVING, NEEDED_BY_LETTER, UNAVAILABLE };
    const uint8_t missing = (lcd->layout & LAYOUT_5X10) != 0 ? ODD_SLOTS : 0;
    uint8_t best = NO_SLOT;
    uint8_t best_cost = is_user_glyph(letter) ? UNAVAILABLE : NEEDED_BY_LETTER;
    for (uint8_t slot = 0; slot < SLOT_COUNT; slot++) {
        const uint16_t owner = extras_of(lcd)->slot_letters[slot];
        uint8_t cost = owner == 0 ? NEVER_USED : (on_glass >> slot & 1) == 0 ? HIDDEN : LEAVING;
        if ((in_picture >> slot & 1) != 0) {
            cost = is_user_glyph(owner) ? UNAVAILABLE : NEEDED_BY_LETTER;
        }
        if (cost < best_cost && (missing >> slot & 1) == 0) {
            best = slot;
            best_cost = cost;
        }
    }
    return best;
}

/* One letter a poll, which bounds the poll, and at most eight a pass. */
uint16_t lcdk_hd44780_assign_operation(lcdk_hd44780 *lcd) {
    lcdk_hd44780_extras *const extras = extras_of(lcd);
    const uint16_t letter = extras->letters_waiting ? next_waiting(lcd) : 0;
    extras->letters_waiting = extras->overflowing = letter != 0;
    if (letter == 0) {
        return OP_NONE;
    }
    const uint8_t *const shown = shown_codes(lcd);
    const uint8_t in_picture = slots_among(lcd->wanted, shown);
    if (choose_slot(lcd, letter, in_picture, 0) == NO_SLOT) {
        return OP_NONE;
    }
    if (lcd->index++ == SLOT_COUNT) {
        extras->overflowing = false; /* only drawing in mid-pass gets here; the next pass goes on */
        return OP_NONE;
    }
    const uint8_t on_glass = slots_among(shown, shown + cell_count(lcd));
    const uint8_t slot = choose_slot(lcd, letter, in_picture, on_glass);
    const uint8_t bit = (uint8_t)(1u << slot);
    if ((in_picture & bit) != 0) {
        const uint16_t evicted = extras->slot_letters[slot];
        set_code(lcd, evicted, lcdk_hd44780_stand_in(lcd, evicted));
    }
    set_code(lcd, letter, slot);
    extras->slot_letters[slot] = letter;
    extras->unloaded |= bit;
    extras->stale |= bit;
    extras->on_glass |= on_glass & bit;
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
