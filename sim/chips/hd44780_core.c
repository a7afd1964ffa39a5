#include "chips/hd44780_core.h"

#include <string.h>

#include "chips/module_kind.h"

#define CGRAM_MASK 0x3Fu
#define DDRAM_MASK 0x7Fu

enum lcdk_sim_hd44780_instruction lcdk_sim_hd44780_kind_of(uint8_t instruction) {
    unsigned bit = HD44780_DDRAM_ADDRESS;
    while (bit > instruction) {
        bit >>= 1;
    }
    return (enum lcdk_sim_hd44780_instruction)bit;
}

uint8_t lcdk_sim_hd44780_line_length(const lcdk_sim_hd44780_state *state) {
    return state->two_lines ? 40 : 80;
}

static void home(lcdk_sim_hd44780_state *state) {
    state->address = 0;
    state->in_cgram = state->address_unknown = false;
    state->shift = 0;
}

static void clear(lcdk_sim_hd44780_state *state) {
    memset(state->ddram, ' ', sizeof state->ddram);
    home(state);
    state->increment = true;
}

static void set_function(lcdk_sim_hd44780_state *state, uint8_t instruction) {
    state->function_set = instruction;
    state->eight_bit = (instruction & 0x10) != 0;
    state->two_lines = (instruction & 0x08) != 0;
    state->font_5x10 = (instruction & 0x04) != 0 && !state->two_lines;
}

void lcdk_sim_hd44780_reset(lcdk_sim_hd44780_state *state) {
    clear(state);
    set_function(state, 0x30);
    state->display = state->cursor = state->blink = false;
    state->autoscroll = state->nibble_pending = false;
    lcdk_sim_scramble(state->cgram, sizeof state->cgram, 44780); /* reset leaves it undefined */
}

uint8_t lcdk_sim_hd44780_ram_address(const lcdk_sim_hd44780_state *state) {
    const uint8_t line = state->two_lines ? state->address & HD44780_SECOND_LINE : 0;
    if (state->in_cgram || state->address - line < lcdk_sim_hd44780_line_length(state)) {
        return state->address;
    }
    return state->two_lines ? line ^ HD44780_SECOND_LINE : 0;
}

static void step_address(lcdk_sim_hd44780_state *state, bool up) {
    const uint8_t address = lcdk_sim_hd44780_ram_address(state);
    if (state->in_cgram) {
        state->address = (uint8_t)(address + (up ? 1 : -1)) & CGRAM_MASK;
    } else if (up) {
        state->address = address + 1;
        state->address = lcdk_sim_hd44780_ram_address(state);
    } else if (address == 0) {
        state->address = state->two_lines ? 0x67 : 0x4F;
    } else {
        state->address = state->two_lines && address == HD44780_SECOND_LINE ? 0x27 : address - 1;
    }
}

static void shift_display(lcdk_sim_hd44780_state *state, bool left) {
    const int length = lcdk_sim_hd44780_line_length(state);
    state->shift = (uint8_t)((state->shift + (left ? 1 : length - 1)) % length);
}

void lcdk_sim_hd44780_execute(lcdk_sim_hd44780_state *state, uint8_t instruction) {
    state->instructions++;
    switch (lcdk_sim_hd44780_kind_of(instruction)) {
    case HD44780_NOTHING:
        break;
    case HD44780_CLEAR:
        state->clears++;
        clear(state);
        break;
    case HD44780_HOME:
        home(state);
        break;
    case HD44780_ENTRY_MODE:
        state->increment = (instruction & 0x02) != 0;
        state->autoscroll = (instruction & 0x01) != 0;
        break;
    case HD44780_DISPLAY_CONTROL:
        state->display = (instruction & 0x04) != 0;
        state->cursor = (instruction & 0x02) != 0;
        state->blink = (instruction & 0x01) != 0;
        break;
    case HD44780_SHIFT:
        if ((instruction & 0x08) != 0) {
            shift_display(state, (instruction & 0x04) == 0);
        } else {
            step_address(state, (instruction & 0x04) != 0);
        }
        break;
    case HD44780_FUNCTION_SET:
        set_function(state, instruction);
        break;
    case HD44780_CGRAM_ADDRESS:
        state->address = instruction & CGRAM_MASK;
        state->in_cgram = true;
        state->address_unknown = false;
        break;
    case HD44780_DDRAM_ADDRESS:
        state->address = instruction & DDRAM_MASK;
        state->in_cgram = state->address_unknown = false;
        break;
    }
}

uint8_t lcdk_sim_hd44780_peek(const lcdk_sim_hd44780_state *state) {
    return (state->in_cgram ? state->cgram : state->ddram)[lcdk_sim_hd44780_ram_address(state)];
}

void lcdk_sim_hd44780_write_ram(lcdk_sim_hd44780_state *state, uint8_t byte) {
    if (state->address_unknown) {
        state->unplaced_writes++;
    } else if (state->in_cgram) {
        state->cgram_writes++;
        state->cgram[state->address] = byte;
    } else {
        state->ddram_writes++;
        state->last_written = lcdk_sim_hd44780_ram_address(state);
        state->ddram[state->last_written] = byte;
        if (state->autoscroll) {
            shift_display(state, state->increment);
        }
    }
    step_address(state, state->increment);
}

void lcdk_sim_hd44780_step_past_read(lcdk_sim_hd44780_state *state) {
    step_address(state, state->increment);
}
