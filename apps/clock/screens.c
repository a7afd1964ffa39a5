#include "clock/screens.h"

#include "clock/panel.h"

/* Each field's name, and the cell of its last digit. */
static const struct {
    uint8_t row;
    uint8_t column;
    char name[7];
} fields[FIELD_COUNT] = {
    [FIELD_YEAR] = {1, 13, "year"},
    [FIELD_MONTH] = {1, 10, "month"},
    [FIELD_DAY] = {1, 7, "day"},
    [FIELD_HOUR] = {0, 7, "hour"},
    [FIELD_MINUTE] = {0, 10, "minute"},
    [FIELD_SECOND] = {0, 13, "second"},
    [FIELD_ALARM_DAY] = {0, 13, "day"},
    [FIELD_ALARM_HOUR] = {1, 12, "hour"},
    [FIELD_ALARM_MINUTE] = {1, 15, "minute"},
};

/* Two digits, then `after`. The driver's printf would do, for 800 bytes more of flash. */
static void print_field(lcdk_hd44780 *lcd, uint8_t value, const char *after) {
    lcdk_hd44780_put(lcd, (uint16_t)('0' + value / 10));
    lcdk_hd44780_put(lcd, (uint16_t)('0' + value % 10));
    lcdk_hd44780_print(lcd, after);
}

static void draw_time(lcdk_hd44780 *lcd, uint32_t instant, const char *tag) {
    static const char weekdays[7][4] = {"MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"};
    const calendar_time time = calendar_from_instant(instant);
    lcdk_hd44780_print_at(lcd, 0, 2, weekdays[calendar_weekday_at(instant) - MONDAY]);
    lcdk_hd44780_move_to(lcd, 0, 6);
    print_field(lcd, time.hour, ":");
    print_field(lcd, time.minute, ":");
    print_field(lcd, time.second, "");
    lcdk_hd44780_print_at(lcd, 1, 1, tag);
    lcdk_hd44780_move_to(lcd, 1, 6);
    print_field(lcd, time.day, ".");
    print_field(lcd, time.month, ".");
    print_field(lcd, time.year, "");
}

static void draw_alarm(lcdk_hd44780 *lcd, alarm_setting setting, const char *tag) {
    lcdk_hd44780_print(lcd, "Alarm|Date: --\n"
                            "     |Time:--:--");
    lcdk_hd44780_print_at(lcd, 1, 1, tag);
    if (setting.day == ALARM_UNSET) {
        return;
    }
    lcdk_hd44780_move_to(lcd, 0, 12);
    if (setting.day < ALARM_EVERY_DAY) {
        print_field(lcd, setting.day, "");
    } else {
        lcdk_hd44780_print(lcd, setting.day == ALARM_EVERY_DAY ? "ALL" : "M-F");
    }
    lcdk_hd44780_move_to(lcd, 1, 11);
    print_field(lcd, setting.hour, ":");
    print_field(lcd, setting.minute, "");
}

static void draw_clock_page(lcdk_hd44780 *lcd, const controls *state) {
    const char *const tag = state->time.no_crystal ? "LSI" : "";
    if (state->time.state == BOARD_TIME_GOOD) {
        draw_time(lcd, state->time.instant, tag);
    } else {
        lcdk_hd44780_print(lcd,
                           state->time.state == BOARD_TIME_LOST ? "Set the time" : "RTC error");
        lcdk_hd44780_print(lcd, "\nHold MODE 5s ");
        lcdk_hd44780_print(lcd, tag);
    }
    if (alarm_is_on(&state->alarm)) {
        lcdk_hd44780_print_at(lcd, 0, PANEL_COLUMNS - 1, PANEL_BELL);
    }
}

static void draw_editor(lcdk_hd44780 *lcd, const editor *draft) {
    if (draft->field >= FIELD_ALARM_DAY) {
        draw_alarm(lcd, draft->alarm, "=CFG");
    } else {
        draw_time(lcd, calendar_to_instant(&draft->time), "=CFG");
    }
    lcdk_hd44780_move_to(lcd, fields[draft->field].row, fields[draft->field].column);
}

static void draw_ringing(lcdk_hd44780 *lcd, const controls *state) {
    lcdk_hd44780_print(lcd, "Wake up, Neo...");
    if (state->edited_in_ring) {
        lcdk_hd44780_print_at(lcd, 1, 1, "=CFG ");
        lcdk_hd44780_print(lcd, fields[state->draft.field].name);
    }
}

void screens_draw(lcdk_hd44780 *lcd, const controls *state) {
    static const char *const actions[] = {
        [MODE_EDIT_ALARM] = "set the alarm",
        [MODE_EDIT_TIME] = "set date & time",
        [MODE_ALARM_OFF] = "turn alarm off",
    };
    const mode_action held = controls_held_action(state);
    bool marked = false;
    lcdk_hd44780_clear(lcd);
    if (held != MODE_SHORT) {
        lcdk_hd44780_print(lcd, "Release to\n");
        lcdk_hd44780_print(lcd, actions[held]);
    } else if (state->alarm.ringing) {
        draw_ringing(lcd, state);
    } else if (editor_is_open(&state->draft)) {
        draw_editor(lcd, &state->draft);
        marked = true;
    } else if (state->on_alarm_page) {
        draw_alarm(lcd, state->alarm.record.setting, alarm_is_on(&state->alarm) ? "=ON" : "=OFF");
    } else {
        draw_clock_page(lcd, state);
    }
    lcdk_hd44780_set_cursor(lcd, marked);
    lcdk_hd44780_set_blink(lcd, marked);
}
