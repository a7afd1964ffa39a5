#include "clock/controls.h"

#include "clock/backup.h"
#include "clock/timing.h"

#define REPEAT_DELAY_US MILLISECONDS(600)
#define REPEAT_PERIOD_US MILLISECONDS(150)
#define EDIT_TIMEOUT_US SECONDS(30)

/* Bounce blurs the ends of a hold, and one of just 2, 5 or 7 s is still to open an editor. */
#define BLUR_US MILLISECONDS(5)
#define EDIT_ALARM_US (SECONDS(2) - BLUR_US)
#define EDIT_TIME_US (SECONDS(5) - BLUR_US)
#define ALARM_OFF_US (SECONDS(7) + BLUR_US)

static uint32_t repeat_rhythm(uint8_t step) {
    return step == 0 ? REPEAT_DELAY_US : REPEAT_PERIOD_US;
}

/* The count of its steps is a mode_action. */
static uint32_t mode_rhythm(uint8_t step) {
    static const uint32_t spans_us[] = {EDIT_ALARM_US, EDIT_TIME_US - EDIT_ALARM_US,
                                        ALARM_OFF_US - EDIT_TIME_US, LCDK_FOREVER};
    return spans_us[step];
}

void controls_init(controls *state, uint16_t debounce_ms) {
    *state = (controls){.time.state = BOARD_TIME_LOST};
    const alarm_record stored = backup_load();
    alarm_init(&state->alarm, &stored);
    button_init(&state->buttons[BOARD_UP], repeat_rhythm, debounce_ms);
    button_init(&state->buttons[BOARD_DOWN], repeat_rhythm, debounce_ms);
    button_init(&state->buttons[BOARD_MODE], mode_rhythm, debounce_ms);
}

static void save_time(controls *state) {
    const uint32_t instant = calendar_to_instant(&state->draft.time);
    if (!state->time_is_known) {
        alarm_stop(&state->alarm); /* nobody knows how old a stored snooze is */
    }
    board_set_time(instant);
    alarm_move_clock(&state->alarm, state->time.instant, instant);
    state->time.instant = instant;
    state->on_alarm_page = false;
}

static void next_field(controls *state) {
    const editor_result result = editor_next_field(&state->draft);
    if (result == EDITOR_TIME_DONE) {
        save_time(state);
    } else if (result == EDITOR_ALARM_DONE) {
        alarm_set(&state->alarm, state->draft.alarm, state->time.instant);
        state->on_alarm_page = true;
    }
    state->edited_in_ring = state->alarm.ringing && result == EDITOR_GOES_ON;
}

static void press_mode_briefly(controls *state) {
    if (editor_is_open(&state->draft)) {
        next_field(state);
    } else if (state->alarm.ringing) {
        alarm_stop(&state->alarm);
    } else {
        state->on_alarm_page = !state->on_alarm_page;
    }
}

static void release_mode(controls *state, mode_action action) {
    if (action == MODE_SHORT) {
        press_mode_briefly(state);
        return;
    }
    /* Whoever asks for an editor is awake, and the message would hide it. */
    if (state->alarm.ringing) {
        alarm_stop(&state->alarm);
    }
    state->edited_in_ring = false;
    if (action == MODE_EDIT_ALARM) {
        editor_begin_alarm(&state->draft, state->alarm.record.setting, state->time.instant);
    } else if (action == MODE_EDIT_TIME) {
        editor_begin_time(&state->draft, state->time.instant);
    } else {
        editor_close(&state->draft);
        alarm_turn_off(&state->alarm);
    }
}

static void use_arrow(controls *state, bool up, button_event event) {
    const bool editing = editor_is_open(&state->draft) && !state->alarm.ringing;
    if (event == BUTTON_PRESSED) {
        /* A press that snoozes must not run on into the field behind the message. */
        state->may_repeat = editing;
        if (state->alarm.ringing) {
            alarm_snooze(&state->alarm, state->time.instant);
            state->edited_in_ring = false;
        }
    }
    if (event != BUTTON_RELEASED && editing && state->may_repeat) {
        editor_change(&state->draft, up);
    }
}

static uint32_t edit_left_us(const controls *state, uint32_t now_us) {
    return editor_is_open(&state->draft) ? time_left_us(state->input_us, EDIT_TIMEOUT_US, now_us)
                                         : LCDK_FOREVER;
}

bool controls_update(controls *state, uint32_t now_us) {
    bool happened = false;
    for (board_button which = BOARD_UP; which < BOARD_BUTTON_COUNT; which++) {
        button *const key = &state->buttons[which];
        const button_event event = button_update(key, board_is_pressed(which), now_us);
        if (key->down || event == BUTTON_RELEASED) {
            state->input_us = now_us;
        }
        if (event == BUTTON_NOTHING) {
            continue;
        }
        happened = true;
        if (which != BOARD_MODE) {
            use_arrow(state, which == BOARD_UP, event);
        } else if (event == BUTTON_RELEASED) {
            release_mode(state, (mode_action)key->steps);
        }
    }
    if (edit_left_us(state, now_us) == 0) {
        editor_close(&state->draft);
        state->edited_in_ring = false;
        happened = true;
    }
    return happened;
}

uint32_t controls_idle_us(const controls *state, uint32_t now_us) {
    uint32_t idle_us = edit_left_us(state, now_us);
    for (board_button which = BOARD_UP; which < BOARD_BUTTON_COUNT; which++) {
        idle_us = sooner(idle_us, button_idle_us(&state->buttons[which], now_us));
    }
    return idle_us;
}

mode_action controls_held_action(const controls *state) {
    const button *const mode = &state->buttons[BOARD_MODE];
    return mode->down ? (mode_action)mode->steps : MODE_SHORT;
}
