/* What to tell the chip next. Start-up, recovery from an error and self-repair are all one round:
 * the set-up sequence, then all text, then every row of graphics. */
#include "lcdkit/core/flash_read.h"
#include "lcdkit/st7920/st7920_driver.h"

#define CLEAR_US 10000u /* as in the datasheet's start-up flow */
#define LIGHT_BITS (ST7920_LIGHT | ST7920_LIGHT_DRIVEN)
#define CURSOR_BITS (ST7920_CURSOR | ST7920_BLINK)

/* The datasheet's start-up flow, then the scroll. To a chip that is in order, it changes nothing.
 * A chip that is not may lose the first Function Set to a half-received byte, and takes only one
 * mode bit from each of the others: hence the repeats. */
static const uint8_t setup[ST7920_SETUP_STEPS] LCDK_FLASH = {
    ST7920_FUNCTION | ST7920_BASIC,
    ST7920_FUNCTION | ST7920_BASIC,
    ST7920_FUNCTION | ST7920_BASIC,
    ST7920_CONTROL,
    ST7920_CLEAR,
    ST7920_ENTRY_INCREMENT,
    ST7920_FUNCTION | ST7920_EXTENDED,
    ST7920_FUNCTION | ST7920_EXTENDED,
    ST7920_SELECT_SCROLL,
    ST7920_SCROLL,
};

void lcdk_st7920_add_command(lcdk_st7920 *lcd, uint_fast8_t instruction) {
    lcdk_st7920_burst(lcd)[lcd->count++] = (uint8_t)instruction;
    lcd->commands = lcd->count;
}

bool lcdk_st7920_use_set(lcdk_st7920 *lcd, uint_fast8_t set) {
    if ((lcd->function & ST7920_EXTENDED) == set) {
        return false;
    }
    lcd->function ^= ST7920_EXTENDED;
    lcdk_st7920_add_command(lcd, lcd->function);
    return true;
}

void lcdk_st7920_start_round(lcdk_st7920 *lcd) {
    lcd->setup_step = 0;
    lcd->pending = 0;
    lcd->forced_rows = lcd->canvas.height != 0 ? ST7920_ROWS : 0;
    lcd->shown_control &= (uint8_t)~CURSOR_BITS;
}

static uint8_t plan_setup(lcdk_st7920 *lcd, const lcdk_st7920_extras *text) {
    unsigned instruction = lcdk_flash_u8(&setup[lcd->setup_step++]);
    lcd->display.wait = ST7920_SETUP_PAUSE_US;
    if ((instruction & ST7920_FUNCTION) != 0) {
        lcd->function = (uint8_t)((lcd->function & (ST7920_8BIT | ST7920_GRAPHICS)) | instruction);
        instruction = lcd->function;
    } else if (instruction == ST7920_CONTROL) {
        instruction |= lcd->shown_control & ST7920_DISPLAY;
    } else if (instruction == ST7920_SCROLL) {
        instruction |= text != NULL ? text->shown_scroll : 0u;
        lcd->flags |= ST7920_STARTED;
    } else if (instruction == ST7920_CLEAR) {
        if (text != NULL && (lcd->flags & ST7920_STARTED) != 0) {
            instruction = ST7920_HOME; /* undoes a shift, and leaves the text in view */
            lcd->flags |= ST7920_REWRITE_TEXT;
        } else {
            lcd->display.wait = CLEAR_US;
        }
    }
    lcdk_st7920_add_command(lcd, (uint_fast8_t)instruction);
    return LCDK_STEP_SEND;
}

uint8_t lcdk_st7920_plan_control(lcdk_st7920 *lcd, uint_fast8_t cursor) {
    const uint_fast8_t wanted = lcd->control | cursor;
    const uint_fast8_t differing = wanted ^ lcd->shown_control;
    if ((differing & LIGHT_BITS) != 0) {
        lcd->shown_control = (uint8_t)(lcd->shown_control ^ (differing & LIGHT_BITS));
        if (lcd->display.bus->write_pins != NULL) {
            const uint16_t pin = LCDK_PIN_BIT(LCDK_PIN_BACKLIGHT);
            lcdk_display_write_pins(&lcd->display, pin, (wanted & ST7920_LIGHT) != 0 ? pin : 0, 0);
        }
        return LCDK_STEP_PAUSE;
    }
    if ((differing & (ST7920_DISPLAY | CURSOR_BITS)) == 0) {
        return LCDK_STEP_REST;
    }
    lcd->shown_control = (uint8_t)wanted;
    lcdk_st7920_use_set(lcd, ST7920_BASIC);
    lcdk_st7920_add_command(
        lcd, (uint_fast8_t)(ST7920_CONTROL | (wanted & (ST7920_DISPLAY | CURSOR_BITS))));
    return LCDK_STEP_SEND;
}

/* The milliseconds until the next round, or 0 if there is none to wait for. May begin one. */
static uint16_t offer_repair(lcdk_st7920 *lcd) {
    const lcdk_st7920_extras *const extras = lcdk_st7920_extras_of(lcd);
    return extras != NULL && extras->take_repair_turn != NULL ? extras->take_repair_turn(lcd) : 0;
}

static uint8_t plan(lcdk_st7920 *lcd) {
    lcdk_display *const display = &lcd->display;
    const bool drawn = lcd->marked != 0 || lcdk_st7920_has_marks(lcd);
    if (lcd->setup_step == ST7920_SETUP_STEPS && (lcd->forced_rows | lcd->pending) == 0 &&
        (lcd->flags & ST7920_REWRITE_TEXT) == 0) {
        /* Graphics go on only now, so that what GDRAM held at power-on never shows. */
        if (lcd->canvas.height != 0 && (lcd->function & ST7920_GRAPHICS) == 0) {
            lcdk_st7920_use_set(lcd, ST7920_EXTENDED);
            lcd->function |= ST7920_GRAPHICS;
            lcdk_st7920_add_command(lcd, lcd->function);
            return LCDK_STEP_SEND;
        }
        lcd->flags &= (uint8_t)~ST7920_GLASS_WRONG;
        /* A program that keeps drawing may never let us rest, so repair does not wait for that. */
        if (drawn || display->changed) {
            offer_repair(lcd);
        }
    }
    display->changed = false;
    display->behind = drawn || (lcd->flags & ST7920_GLASS_WRONG) != 0 ||
                      ((lcd->control ^ lcd->shown_control) & (ST7920_DISPLAY | LIGHT_BITS)) != 0;

    const bool graphics_waiting = drawn || (lcd->forced_rows | lcd->pending) != 0;
    const lcdk_st7920_extras *text = lcdk_st7920_extras_of(lcd);
    uint8_t next = LCDK_STEP_REST;
    if (text != NULL && text->plan_text != NULL) {
        next = text->plan_text(lcd, graphics_waiting);
    } else {
        text = NULL;
    }
    if (lcd->setup_step != ST7920_SETUP_STEPS) {
        return plan_setup(lcd, text);
    }
    if (text == NULL) {
        next = lcdk_st7920_plan_control(lcd, 0);
    }
    if (next != LCDK_STEP_REST) {
        return next;
    }
    if (graphics_waiting) {
        return lcdk_st7920_plan_graphics(lcd);
    }
    lcd->row = ST7920_ROWS - 1u; /* the next sweep runs from the top */
    display->behind = false;
    display->wait = offer_repair(lcd);
    return lcd->setup_step == 0 ? LCDK_STEP_PAUSE : LCDK_STEP_REST;
}

uint8_t lcdk_st7920_prepare(lcdk_st7920 *lcd) {
    if (lcd->display.error != LCDK_OK) {
        lcd->flags |= ST7920_GLASS_WRONG;
        lcd->shown_control &= (uint8_t)~ST7920_LIGHT_DRIVEN;
        lcdk_st7920_start_round(lcd);
    } else if (lcd->sent != lcd->count) {
        return LCDK_STEP_SEND;
    }
    lcd->sent = 0;
    lcd->count = 0;
    return plan(lcd);
}
