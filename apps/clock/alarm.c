#include "clock/alarm.h"

static bool rings_on_day(alarm_setting setting, uint32_t instant) {
    switch (setting.day) {
    case ALARM_EVERY_DAY:
        return true;
    case ALARM_WEEKDAYS:
        return calendar_weekday_at(instant) <= FRIDAY;
    default:
        return calendar_from_instant(instant).day == setting.day;
    }
}

static uint32_t first_ring_after(alarm_setting setting, uint32_t instant) {
    uint32_t ring = instant - instant % SECONDS_PER_DAY + setting.hour * SECONDS_PER_HOUR +
                    setting.minute * SECONDS_PER_MINUTE;
    while (ring <= instant || !rings_on_day(setting, ring)) {
        ring += SECONDS_PER_DAY;
    }
    return ring;
}

static void schedule_after(alarm_state *alarm, uint32_t instant) {
    alarm_record *const record = &alarm->record;
    record->since = instant;
    alarm->due = record->armed ? first_ring_after(record->setting, instant) : ALARM_NEVER;
    alarm->unsaved = true;
}

void alarm_init(alarm_state *alarm, const alarm_record *record) {
    *alarm = (alarm_state){.record = *record};
    schedule_after(alarm, record->since);
    alarm->unsaved = false;
}

static bool is_snoozed(const alarm_state *alarm) {
    return alarm->record.unanswered && !alarm->ringing;
}

static void take_due_ring(alarm_state *alarm, uint32_t now) {
    alarm_record *const record = &alarm->record;
    uint32_t ring = alarm->due;
    if (record->setting.day < ALARM_EVERY_DAY) {
        record->armed = false;
    } else if (now - ring > ALARM_LATE_SECONDS) {
        /* Days may have passed without power, and today's ring may be only just behind. */
        ring = first_ring_after(record->setting, now - ALARM_LATE_SECONDS - 1u);
    }
    if (ring <= now) {
        record->unanswered = true;
        record->ring_at = ring;
    }
    schedule_after(alarm, now);
}

void alarm_update(alarm_state *alarm, uint32_t now) {
    alarm_record *const record = &alarm->record;
    if (now < record->since) {
        /* The power failed between setting the clock back and storing the record. */
        schedule_after(alarm, now);
    }
    if (now >= alarm->due) {
        take_due_ring(alarm, now);
    }
    if (!is_snoozed(alarm)) {
        return;
    }
    if (now < record->ring_at) {
        if (record->ring_at - now > ALARM_SNOOZE_SECONDS) {
            alarm_snooze(alarm, now); /* likewise */
        }
    } else if (now - record->ring_at <= ALARM_LATE_SECONDS) {
        alarm->ringing = true;
    } else {
        alarm_stop(alarm);
    }
}

void alarm_set(alarm_state *alarm, alarm_setting setting, uint32_t now) {
    alarm_stop(alarm);
    alarm->record.setting = setting;
    alarm->record.armed = true;
    schedule_after(alarm, now);
}

void alarm_snooze(alarm_state *alarm, uint32_t now) {
    alarm->ringing = false;
    alarm->record.ring_at = now + ALARM_SNOOZE_SECONDS;
    alarm->unsaved = true;
}

void alarm_stop(alarm_state *alarm) {
    alarm->ringing = false;
    alarm->record.unanswered = false;
    alarm->record.ring_at = 0;
    alarm->unsaved = true;
}

void alarm_turn_off(alarm_state *alarm) {
    alarm_stop(alarm);
    alarm->record.armed = false;
    alarm->due = ALARM_NEVER;
}

void alarm_move_clock(alarm_state *alarm, uint32_t from, uint32_t to) {
    alarm_record *const record = &alarm->record;
    if (record->unanswered) {
        record->ring_at = to + (record->ring_at > from ? record->ring_at - from : 0);
    }
    /* A clock that is set to the very second of the alarm rings. */
    schedule_after(alarm, to > 0 ? to - 1u : 0);
}

uint32_t alarm_next_ring(const alarm_state *alarm) {
    const bool snooze_first = is_snoozed(alarm) && alarm->record.ring_at < alarm->due;
    return snooze_first ? alarm->record.ring_at : alarm->due;
}
