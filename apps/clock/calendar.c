#include "clock/calendar.h"

#define DAYS_IN_FOUR_YEARS 1461u

uint8_t calendar_days_in_month(uint8_t year, uint8_t month) {
    static const uint8_t days[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return month == 2 && year % 4 == 0 ? 29 : days[month - 1];
}

bool calendar_is_valid(const calendar_time *time) {
    return time->year <= 99 && time->month >= 1 && time->month <= 12 && time->day >= 1 &&
           time->day <= calendar_days_in_month(time->year, time->month) && time->hour < 24 &&
           time->minute < 60 && time->second < 60;
}

static uint32_t days_before_year(uint8_t year) {
    return (year * (uint32_t)DAYS_IN_FOUR_YEARS + 3u) / 4u;
}

uint32_t calendar_to_instant(const calendar_time *time) {
    uint32_t days = days_before_year(time->year) + time->day - 1u;
    for (uint8_t month = 1; month < time->month; month++) {
        days += calendar_days_in_month(time->year, month);
    }
    return days * SECONDS_PER_DAY + time->hour * SECONDS_PER_HOUR +
           time->minute * SECONDS_PER_MINUTE + time->second;
}

calendar_time calendar_from_instant(uint32_t instant) {
    uint32_t days = instant / SECONDS_PER_DAY;
    calendar_time time = {
        .year = (uint8_t)(days * 4u / DAYS_IN_FOUR_YEARS),
        .month = 1,
        .hour = (uint8_t)(instant / SECONDS_PER_HOUR % 24u),
        .minute = (uint8_t)(instant / SECONDS_PER_MINUTE % 60u),
        .second = (uint8_t)(instant % 60u),
    };
    days -= days_before_year(time.year);
    while (days >= calendar_days_in_month(time.year, time.month)) {
        days -= calendar_days_in_month(time.year, time.month);
        time.month++;
    }
    time.day = (uint8_t)(days + 1u);
    return time;
}

calendar_weekday calendar_weekday_at(uint32_t instant) {
    const uint32_t days_since_a_monday = instant / SECONDS_PER_DAY + (SATURDAY - MONDAY);
    return (calendar_weekday)(MONDAY + days_since_a_monday % 7u);
}
