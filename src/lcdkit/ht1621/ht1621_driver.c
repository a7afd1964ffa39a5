/* Bringing the chip up, and choosing the next frame. */
#include <stddef.h>

#include "lcdkit/core/flash_read.h"
#include "lcdkit/ht1621/ht1621_chip.h"

/* Two unchanged nibbles cost 8 clocks to pass over, and a new frame costs 9. So a write goes on
 * while one of the next three is stale. */
#define NEXT_THREE 7u

#define QUIET_FRAME HT1621_FRAME(HT1621_TONE_OFF, HT1621_IRQ_DIS, HT1621_WDT_DIS, HT1621_TIMER_DIS)

/* NORMAL lets a SYS DIS, which is 0, stand before the end. */
#define SWITCHES_FRAME(display, system) HT1621_FRAME(display, system, HT1621_NORMAL, 0)
#define SETUP_FRAME(clock, system, bias) HT1621_FRAME(HT1621_NORMAL, clock, system, bias)

uint8_t lcdk_ht1621_send_commands(lcdk_ht1621 *lcd, uint32_t commands) {
    const lcdk_ht1621_shift shift = lcd->state.shift;
    shift(lcd, 0, HT1621_CS);
    shift(lcd, HT1621_COMMAND_ID, HT1621_3_BITS);
    for (; commands != 0; commands >>= 8) {
        shift(lcd, (unsigned)commands << 1u, HT1621_9_BITS);
    }
    return shift(lcd, 1, HT1621_CS);
}

/* Sends the first run of stale nibbles. Should that fail, all are sent again. */
static uint8_t send_nibbles(lcdk_ht1621 *lcd) {
    lcdk_ht1621_state *const state = &lcd->state;
    uint32_t bit = 1;
    unsigned address = 0;
    for (; (state->stale & bit) == 0; bit <<= 1) {
        address++;
    }
    state->shift(lcd, 0, HT1621_CS);
    state->shift(lcd, HT1621_WRITE_ID << HT1621_ADDRESS_BITS | address, HT1621_9_BITS);
    const unsigned end = address + HT1621_FRAME_NIBBLES;
    for (; (state->stale & bit * NEXT_THREE) != 0 && address != end; address++, bit <<= 1) {
        unsigned nibble = 0;
        if (address < state->addresses) {
            nibble = state->nibbles[address] & 0x0Fu;
            state->nibbles[address] = (uint8_t)(nibble * 0x11u);
        }
        state->stale &= ~bit;
        state->shift(lcd, nibble, HT1621_4_BITS);
    }
    return state->shift(lcd, 1, HT1621_CS);
}

static uint32_t find_changes(const lcdk_ht1621_state *state) {
    uint32_t changes = 0;
    for (unsigned address = state->addresses; address-- != 0;) {
        const uint8_t both = state->nibbles[address];
        changes = changes * 2u + (both >> 4u != (both & 0x0F));
    }
    return changes;
}

/* The glass is switched on after the RAM is written, so that it never shows what that held. Changes
 * are looked for only when the last are out, so that a busy digit keeps no other waiting. */
uint8_t lcdk_ht1621_step(lcdk_display *display) {
    lcdk_ht1621 *const lcd = (lcdk_ht1621 *)display;
    lcdk_ht1621_state *const state = &lcd->state;
    display->changed = false;
    display->behind = true;
    uint32_t commands = QUIET_FRAME;
    if (display->error != LCDK_OK || (state->owed & HT1621_QUIET) != 0) {
        state->owed = HT1621_SETUP | HT1621_SWITCHES;
        state->stale = UINT32_MAX;
    } else if ((state->owed & HT1621_SETUP) != 0) {
        state->owed ^= HT1621_SETUP;
        commands = state->setup;
    } else if (state->stale == 0 && state->owed != 0) {
        state->owed = 0;
        commands = state->switches;
    } else {
        if (state->stale == 0) {
            state->stale = find_changes(state);
        }
        display->behind = state->stale != 0;
        return display->behind ? send_nibbles(lcd) : (uint8_t)LCDK_STEP_REST;
    }
    return lcdk_ht1621_send_commands(lcd, commands);
}

static lcdk_status configure(lcdk_ht1621_state *state, const lcdk_ht1621_config *config) {
    static const uint8_t clocks[] LCDK_FLASH = {[LCDK_HT1621_RC] = HT1621_RC_256K,
                                                [LCDK_HT1621_CRYSTAL] = HT1621_XTAL_32K,
                                                [LCDK_HT1621_EXTERNAL] = HT1621_EXT_256K};
    const lcdk_ht1621_glass *const glass = config->glass ? config->glass : &lcdk_glass_pdc6x1;
    const uint8_t addresses = lcdk_flash_u8(&glass->addresses);
    const unsigned commons = lcdk_flash_u8(&glass->commons) - 2u;
    const unsigned bias = lcdk_flash_u8(&glass->bias) - 2u;
    const unsigned timing = config->timing;
    const unsigned clock = config->clock;
    if ((timing | bias) > 1u || commons > 2u || clock > LCDK_HT1621_EXTERNAL ||
        addresses - 1u >= HT1621_ADDRESSES || (config->link.timings >> timing & 1) == 0 ||
        config->link.bus->now_us == NULL || config->memory == NULL) {
        return LCDK_BAD_ARGUMENT;
    }
    if (config->memory_size < (size_t)addresses + config->link.buffer_size) {
        return LCDK_NO_MEMORY;
    }
    state->addresses = addresses;
    state->memory_size = config->memory_size < UINT8_MAX ? (uint8_t)config->memory_size : UINT8_MAX;
    state->columns = lcdk_flash_u8(&glass->columns);
    state->owed = HT1621_QUIET;
    state->timing = (uint8_t)timing;
    state->setup = SETUP_FRAME(lcdk_flash_u8(&clocks[clock]), HT1621_SYS_EN,
                               HT1621_BIAS + 4u * commons + bias);
    state->switches = SWITCHES_FRAME(HT1621_LCD_ON, HT1621_SYS_EN);
    state->shift = config->link.shift;
    state->glass = glass;
    state->nibbles = config->memory;
    lcdk_fill(state->nibbles, 0, state->memory_size);
    return LCDK_OK;
}

lcdk_status lcdk_ht1621_init(lcdk_ht1621 *lcd, const lcdk_ht1621_config *config) {
    lcdk_fill(lcd, 0, sizeof *lcd);
    const lcdk_status status = config ? configure(&lcd->state, config) : LCDK_BAD_ARGUMENT;
    lcd->display.error = (uint8_t)status;
    if (status == LCDK_OK) {
        lcdk_display_begin(&lcd->display, config->link.bus, lcdk_ht1621_step, HT1621_POWER_ON_US);
    }
    return status;
}

static void set_switch(lcdk_ht1621 *lcd, uint8_t which, bool on, uint8_t owed) {
    lcdk_ht1621_state *const state = &lcd->state;
    if (((state->off & which) == 0) == on) {
        return;
    }
    state->off ^= which;
    const uint8_t system = (state->off & HT1621_SYSTEM) != 0 ? HT1621_SYS_DIS : HT1621_SYS_EN;
    const bool blank = (state->off & (HT1621_SYSTEM | HT1621_DISPLAY)) != 0;
    state->setup = SETUP_FRAME((uint8_t)(state->setup >> 8), system, state->setup >> 24);
    state->switches = SWITCHES_FRAME(blank ? HT1621_LCD_OFF : HT1621_LCD_ON, system);
    state->owed |= owed;
    lcd->display.changed = true;
}

void lcdk_ht1621_set_display(lcdk_ht1621 *lcd, bool on) {
    set_switch(lcd, HT1621_DISPLAY, on, HT1621_SWITCHES);
}

void lcdk_ht1621_set_backlight(lcdk_ht1621 *lcd, bool on) {
    set_switch(lcd, HT1621_BACKLIGHT, on, HT1621_SWITCHES);
}

lcdk_status lcdk_ht1621_set_standby(lcdk_ht1621 *lcd, bool on) {
    set_switch(lcd, HT1621_SYSTEM, !on, on ? HT1621_SWITCHES : HT1621_SETUP | HT1621_SWITCHES);
    return lcd->display.bus != NULL ? LCDK_OK : LCDK_BAD_ARGUMENT;
}
