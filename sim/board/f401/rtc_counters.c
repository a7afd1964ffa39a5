/* What the RTC counts: the calendar, its alarms and the wake-up timer. */
#include <stdio.h>

#include "board/f401/rtc.h"

static const lcdk_sim_rule stuck_flag = {
    "rtc-flag", "an RTC flag is never cleared, so EXTI sees no further edge",
    "clear WUTF in RTC->ISR as well as the line in EXTI->PR, and at start-up too"};

static uint32_t get(uint32_t word, uint32_t digits) {
    const uint32_t bcd = field(word, digits);
    return bcd / 16 * 10 + bcd % 16;
}

static uint32_t bcd_in(uint32_t digits, uint32_t value) {
    return (value / 10 * 16 + value % 10) << __builtin_ctz(digits) & digits;
}

/* Steps a pair of digits, and returns whether it wrapped. */
static bool step(uint32_t *word, uint32_t digits, uint32_t first, uint32_t last) {
    const bool wraps = get(*word, digits) >= last;
    *word = merged(*word, bcd_in(digits, wraps ? first : get(*word, digits) + 1), digits);
    return wraps;
}

/* The chip takes every fourth year for a leap year. */
static uint32_t days_in_month(uint32_t date) {
    const uint32_t month = get(date, MONTH);
    if (month == 2) {
        return get(date, YEAR) % 4 == 0 ? 29 : 28;
    }
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static bool is_within(uint32_t word, uint32_t digits, uint32_t first, uint32_t last) {
    return field(word, digits) % 16 <= 9 && get(word, digits) >= first && get(word, digits) <= last;
}

bool rtc_is_valid(const rtc_state *state) {
    const calendar *const now = &state->now;
    const bool twelve = (state->cr & RTC_CR_FMT) != 0;
    return is_within(now->time, SECONDS, 0, 59) && is_within(now->time, MINUTES, 0, 59) &&
           is_within(now->time, HOURS, twelve ? 1 : 0, twelve ? 12 : 23) &&
           is_within(now->date, YEAR, 0, 99) && is_within(now->date, MONTH, 1, 12) &&
           is_within(now->date, DAY, 1, days_in_month(now->date)) && (now->date & RTC_DR_WDU) != 0;
}

/* Returns whether the day is over. */
static bool step_hour(uint32_t *time, bool twelve_hours) {
    if (!twelve_hours) {
        return step(time, HOURS, 0, 23);
    }
    step(time, HOURS, 1, 12);
    if (get(*time, HOURS) != 12) {
        return false;
    }
    *time ^= RTC_TR_PM;
    return (*time & RTC_TR_PM) == 0;
}

static void step_calendar(calendar *now, bool twelve_hours) {
    if (step(&now->time, SECONDS, 0, 59) && step(&now->time, MINUTES, 0, 59) &&
        step_hour(&now->time, twelve_hours)) {
        step(&now->date, RTC_DR_WDU, 1, 7);
        if (step(&now->date, DAY, 1, days_in_month(now->date)) && step(&now->date, MONTH, 1, 12)) {
            step(&now->date, YEAR, 0, 99);
        }
    }
}

static bool alarm_matches(uint32_t alarm, const calendar *now) {
    const uint32_t compared = (alarm & RTC_ALRMAR_MSK1 ? 0 : SECONDS) |
                              (alarm & RTC_ALRMAR_MSK2 ? 0 : MINUTES) |
                              (alarm & RTC_ALRMAR_MSK3 ? 0 : HOURS | RTC_TR_PM);
    const bool day_matches = alarm & RTC_ALRMAR_WDSEL
                                 ? field(alarm, ALARM_DAY) % 16 == field(now->date, RTC_DR_WDU)
                                 : field(alarm, ALARM_DAY) == field(now->date, DAY);
    return ((alarm ^ now->time) & compared) == 0 && (day_matches || (alarm & RTC_ALRMAR_MSK4) != 0);
}

static uint64_t ticks_in_subsecond(const rtc_state *state) {
    return field(state->prer, RTC_PRER_PREDIV_A) + 1;
}

static uint64_t second_ends(const rtc_state *state) {
    return state->second_began +
           ticks_in_subsecond(state) * (field(state->prer, RTC_PRER_PREDIV_S) + 1);
}

uint32_t rtc_subseconds(const f401 *chip) {
    const rtc_state *const state = &chip->rtc->state;
    const uint64_t ticks = rtc_ticks(chip);
    const uint64_t passed =
        state->init || ticks < state->second_began ? 0 : ticks - state->second_began;
    return field(state->prer, RTC_PRER_PREDIV_S) - (uint32_t)(passed / ticks_in_subsecond(state));
}

static bool wakeup_counts_seconds(const rtc_state *state) {
    return field(state->cr, RTC_CR_WUCKSEL) >= 4;
}

static bool wakeup_counts_ticks(const rtc_state *state) {
    return (state->cr & RTC_CR_WUTE) != 0 && !wakeup_counts_seconds(state);
}

void rtc_start_wakeup(f401 *chip) {
    rtc_state *const state = &chip->rtc->state;
    const uint32_t selection = field(state->cr, RTC_CR_WUCKSEL);
    state->wakeup_left = state->wutr + 1 + (selection >= 6 ? 0x10000 : 0);
    state->wakeup_at = rtc_ticks(chip) + (state->wutr + UINT64_C(1)) * (16u >> selection % 4);
}

static void wake_up(f401 *chip) {
    rtc_state *const state = &chip->rtc->state;
    const bool lost = chip->rtc->wakeup_line && exti_is_armed(chip, EXTI_RTC_WAKEUP) &&
                      !cortex_m_is_halted(chip->cpu);
    /* One can be lost in the middle of a handler or of start-up; two cannot. */
    if (!lost) {
        state->wakeups_lost = 0;
    } else if (state->wakeups_lost < 2 && ++state->wakeups_lost == 2) {
        lcdk_sim_report(chip->sim, &stuck_flag, "WUTF is still set, so wake-ups do not interrupt");
    }
    state->flags |= RTC_ISR_WUTF;
    rtc_start_wakeup(chip);
}

void rtc_next_second(f401 *chip) {
    rtc_state *const state = &chip->rtc->state;
    state->second_began = rtc_ticks(chip);
    step_calendar(&state->now, (state->cr & RTC_CR_FMT) != 0);
    for (int i = ALARM_A; i <= ALARM_B; i++) {
        if ((state->cr & RTC_CR_ALRAE << i) != 0 && alarm_matches(state->alarms[i], &state->now)) {
            state->flags |= RTC_ISR_ALRAF << i;
        }
    }
    if ((state->cr & RTC_CR_WUTE) != 0 && wakeup_counts_seconds(state) &&
        --state->wakeup_left == 0) {
        wake_up(chip);
    }
}

static void set_line(f401 *chip, uint8_t line, bool *level, bool wanted) {
    if (wanted != *level) {
        *level = wanted;
        exti_edge(chip, line, wanted);
    }
}

void rtc_update(f401 *chip) {
    struct rtc *const rtc = chip->rtc;
    const rtc_state *const state = &rtc->state;
    const uint32_t raised = state->flags & state->cr / (RTC_CR_ALRAIE / RTC_ISR_ALRAF);
    set_line(chip, EXTI_RTC_ALARM, &rtc->alarm_line, (raised & ~RTC_ISR_WUTF) != 0);
    set_line(chip, EXTI_RTC_WAKEUP, &rtc->wakeup_line, (raised & RTC_ISR_WUTF) != 0);
    uint64_t next = state->init ? UINT64_MAX : second_ends(state);
    if (wakeup_counts_ticks(state) && state->wakeup_at < next) {
        next = state->wakeup_at;
    }
    lcdk_sim_timer_set(rtc->timer, ticker_time_of(&rtc->clock, next));
}

void rtc_on_timer(void *context) {
    f401 *const chip = context;
    const rtc_state *const state = &chip->rtc->state;
    if (!state->init && rtc_ticks(chip) >= second_ends(state)) {
        rtc_next_second(chip);
    }
    if (wakeup_counts_ticks(state) && rtc_ticks(chip) >= state->wakeup_at) {
        wake_up(chip);
    }
    rtc_update(chip);
}

void rtc_preset(f401 *chip, const struct tm *time, uint32_t fraction_ns) {
    struct rtc *const rtc = chip->rtc;
    backup_clock_preset(chip);
    rtc->state.now.time = bcd_in(HOURS, (uint32_t)time->tm_hour) |
                          bcd_in(MINUTES, (uint32_t)time->tm_min) |
                          bcd_in(SECONDS, (uint32_t)time->tm_sec);
    rtc->state.now.date = bcd_in(YEAR, (uint32_t)time->tm_year % 100) |
                          bcd_in(MONTH, (uint32_t)time->tm_mon + 1) |
                          bcd_in(DAY, (uint32_t)time->tm_mday) |
                          bcd_in(RTC_DR_WDU, time->tm_wday == 0 ? 7 : (uint32_t)time->tm_wday);
    rtc->clock.ticks_then += (uint64_t)fraction_ns * rtc->clock.hz / NS_PER_SECOND;
    rtc_update(chip);
}

void rtc_format_time(const f401 *chip, char *text, size_t size) {
    const rtc_state *const state = &chip->rtc->state;
    const calendar *const now = &state->now;
    uint32_t hour = get(now->time, HOURS);
    if (state->cr & RTC_CR_FMT) {
        hour = hour % 12 + (now->time & RTC_TR_PM ? 12 : 0);
    }
    snprintf(text, size, "20%02u-%02u-%02uT%02u:%02u:%02u", get(now->date, YEAR),
             get(now->date, MONTH), get(now->date, DAY), hour, get(now->time, MINUTES),
             get(now->time, SECONDS));
}
