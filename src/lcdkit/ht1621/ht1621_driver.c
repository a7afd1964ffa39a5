/* Bringing the chip up, and choosing the next frame. */
#include <stddef.h>

#include "lcdkit/core/flash_read.h"
#include "lcdkit/ht1621/ht1621_chip.h"

/* Two unchanged nibbles cost 8 clocks to pass over, and a new frame costs 9. */
#define BRIDGED_NIBBLES 2u

/* Sends the next run of nibbles that differ. It goes on from the end of the last one, so that a
 * digit that changes at every poll cannot keep the others waiting. */
static uint8_t send_nibbles(lcdk_ht1621 *lcd) {
    lcdk_ht1621_state *const state = &lcd->state;
    uint_fast8_t first = 0;
    uint_fast8_t count = 0;
    uint_fast8_t address = state->resume;
    for (; address < HT1621_ADDRESSES; address++) {
        uint8_t *const both = address < state->addresses ? &state->nibbles[address] : NULL;
        const uint8_t settled = both != NULL ? (uint8_t)((*both & 0x0Fu) * 0x11u) : 0u;
        if ((state->owed & HT1621_ALL_RAM) == 0 && (both == NULL || *both == settled)) {
            continue;
        }
        if (count == 0) {
            first = address;
        } else if (address > first + count + BRIDGED_NIBBLES ||
                   address >= first + HT1621_FRAME_NIBBLES) {
            break;
        }
        count = (uint_fast8_t)(address - first + 1u);
        if (both != NULL) {
            *both = settled; /* if the frame fails, all is sent again */
        }
    }
    if (address == HT1621_ADDRESSES) {
        /* Nibbles before `resume` may have changed since they were passed. */
        lcd->display.changed = state->resume != 0;
        state->owed &= (uint8_t)~HT1621_ALL_RAM;
        address = 0;
    }
    state->resume = (uint8_t)address;
    return count != 0 ? state->send(lcd, NULL, first, count) : (uint8_t)LCDK_STEP_REST;
}

/* The glass is switched on last, so that it never shows what RAM held at power-on. */
static uint8_t send_next(lcdk_ht1621 *lcd) {
    lcdk_ht1621_state *const state = &lcd->state;
    const uint8_t due = state->owed & (uint8_t)-state->owed; /* the lowest bit */
    const uint8_t system = (state->off & HT1621_SYSTEM) != 0 ? HT1621_SYS_DIS : HT1621_SYS_EN;
    uint8_t commands[4];
    uint_fast8_t count = 4;
    if (due == HT1621_QUIET) {
        commands[0] = HT1621_TONE_OFF;
        commands[1] = HT1621_IRQ_DIS;
        commands[2] = HT1621_WDT_DIS;
        commands[3] = HT1621_TIMER_DIS;
    } else if (due == HT1621_SETUP) {
        commands[0] = HT1621_NORMAL;
        commands[1] = state->clock_command;
        commands[2] = state->bias_command;
        commands[3] = system;
    } else if (due == HT1621_SWITCHES) {
        const bool blank = (state->off & (HT1621_SYSTEM | HT1621_DISPLAY)) != 0;
        commands[0] = blank ? HT1621_LCD_OFF : HT1621_LCD_ON;
        commands[1] = system;
        count = 2;
        if (lcd->display.bus->write_pins != NULL) {
            const uint16_t pin = LCDK_PIN_BIT(LCDK_PIN_BACKLIGHT);
            lcdk_display_write_pins(&lcd->display, pin,
                                    (state->off & HT1621_BACKLIGHT) != 0 ? 0 : pin, 0);
        }
    } else {
        return send_nibbles(lcd);
    }
    state->owed ^= due;
    return state->send(lcd, commands, 0, count);
}

uint8_t lcdk_ht1621_step(lcdk_display *display) {
    lcdk_ht1621 *const lcd = (lcdk_ht1621 *)display;
    if (display->error != LCDK_OK) {
        lcd->state.owed = HT1621_QUIET | HT1621_REFRESH;
        lcd->state.resume = 0;
    }
    display->changed = false;
    const uint8_t next = send_next(lcd);
    display->behind = next != LCDK_STEP_REST;
    return next;
}

static lcdk_status configure(lcdk_ht1621_state *state, const lcdk_ht1621_config *config) {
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
    if (config->memory_size < addresses) {
        return LCDK_NO_MEMORY;
    }
    state->send = config->link.send;
    state->glass = glass;
    state->nibbles = config->memory;
    state->addresses = addresses;
    state->memory_size = config->memory_size < UINT8_MAX ? (uint8_t)config->memory_size : UINT8_MAX;
    state->columns = lcdk_flash_u8(&glass->columns);
    state->owed = HT1621_QUIET | HT1621_REFRESH;
    state->timing = (uint8_t)timing;
    state->clock_command = clock == LCDK_HT1621_RC        ? HT1621_RC_256K
                           : clock == LCDK_HT1621_CRYSTAL ? HT1621_XTAL_32K
                                                          : HT1621_EXT_256K;
    state->bias_command = (uint8_t)(HT1621_BIAS + 4u * commons + bias);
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
    if (((lcd->state.off & which) == 0) != on) {
        lcd->state.off ^= which;
        lcd->state.owed |= owed;
        lcd->display.changed = true;
    }
}

void lcdk_ht1621_set_display(lcdk_ht1621 *lcd, bool on) {
    set_switch(lcd, HT1621_DISPLAY, on, HT1621_SWITCHES);
}

void lcdk_ht1621_set_backlight(lcdk_ht1621 *lcd, bool on) {
    set_switch(lcd, HT1621_BACKLIGHT, on, HT1621_SWITCHES);
}

void lcdk_ht1621_set_system(lcdk_ht1621 *lcd, bool on) {
    set_switch(lcd, HT1621_SYSTEM, on, on ? HT1621_SETUP | HT1621_SWITCHES : HT1621_SWITCHES);
}
