#include "clock/editor.h"

typedef struct range {
    uint8_t *value;
    uint8_t lowest;
    uint8_t highest;
} range;

void editor_begin_time(editor *draft, uint32_t now) {
    draft->field = FIELD_YEAR;
    draft->time = calendar_from_instant(now);
}

void editor_begin_alarm(editor *draft, alarm_setting stored, uint32_t now) {
    const calendar_time time = calendar_from_instant(now);
    draft->field = FIELD_ALARM_DAY;
    draft->time = time;
    draft->alarm =
        stored.day != ALARM_UNSET ? stored : (alarm_setting){time.day, time.hour, time.minute};
}

static range range_of_field(editor *draft) {
    calendar_time *const time = &draft->time;
    switch (draft->field) {
    case FIELD_YEAR:
        return (range){&time->year, 0, 99};
    case FIELD_MONTH:
        return (range){&time->month, 1, 12};
    case FIELD_DAY:
        return (range){&time->day, 1, calendar_days_in_month(time->year, time->month)};
    case FIELD_HOUR:
        return (range){&time->hour, 0, 23};
    case FIELD_MINUTE:
        return (range){&time->minute, 0, 59};
    case FIELD_SECOND:
        return (range){&time->second, 0, 59};
    case FIELD_ALARM_DAY:
        return (range){&draft->alarm.day, 1, ALARM_WEEKDAYS};
    case FIELD_ALARM_HOUR:
        return (range){&draft->alarm.hour, 0, 23};
    default:
        return (range){&draft->alarm.minute, 0, 59};
    }
}

void editor_change(editor *draft, bool up) {
    const range field = range_of_field(draft);
    if (up) {
        *field.value = *field.value == field.highest ? field.lowest : (uint8_t)(*field.value + 1u);
    } else {
        *field.value = *field.value == field.lowest ? field.highest : (uint8_t)(*field.value - 1u);
    }
    const uint8_t last_day = calendar_days_in_month(draft->time.year, draft->time.month);
    if (draft->time.day > last_day) {
        draft->time.day = last_day;
    }
}

editor_result editor_next_field(editor *draft) {
    const editor_field left = draft->field;
    if (left != FIELD_SECOND && left != FIELD_ALARM_MINUTE) {
        draft->field++;
        return EDITOR_GOES_ON;
    }
    editor_close(draft);
    return left == FIELD_SECOND ? EDITOR_TIME_DONE : EDITOR_ALARM_DONE;
}
