/* What the buttons mean, and all the state that the screens show. It touches no display. */
#ifndef CLOCK_CONTROLS_H
#define CLOCK_CONTROLS_H

#include "clock/board.h"
#include "clock/buttons.h"
#include "clock/editor.h"

/* What releasing the mode button does, by how long it was held. */
typedef enum mode_action {
    MODE_SHORT,
    MODE_EDIT_ALARM,
    MODE_EDIT_TIME,
    MODE_ALARM_OFF
} mode_action;

typedef struct controls {
    board_time time;
    bool time_is_known; /* good now, or counted on from when it was */
    alarm_state alarm;
    editor draft;
    button buttons[BOARD_BUTTON_COUNT];
    uint32_t input_us;   /* when a button was last down */
    bool on_alarm_page;  /* else on the clock page */
    bool may_repeat;     /* the last press of up or down changed a field */
    bool edited_in_ring; /* the edit has moved on behind the wake-up message */
} controls;

void controls_init(controls *state, uint16_t debounce_ms);

/* Reads the buttons and acts on them. Returns whether anything happened. */
bool controls_update(controls *state, uint32_t now_us);

/* How long no update is needed if no contact changes, or LCDK_FOREVER. */
uint32_t controls_idle_us(const controls *state, uint32_t now_us);

/* What releasing the mode button would do now; MODE_SHORT if it is not held. */
mode_action controls_held_action(const controls *state);

#endif
