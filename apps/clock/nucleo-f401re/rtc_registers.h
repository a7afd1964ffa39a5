/* The RTC's registers, one operation a function. rtc.c decides when to use them. Those that wait
 * for a flag give up after 1 ms, and return false: the RTC has no clock. */
#ifndef CLOCK_RTC_REGISTERS_H
#define CLOCK_RTC_REGISTERS_H

#include "clock/board.h"

/* Reads the calendar, wholly before or wholly after any tick. */
board_time_state rtc_read_calendar(uint32_t *instant);

/* Sets the calendar, and the prescalers for the oscillator in use. Unless `trusted`, it reads as
 * lost from then on. This is the only use of init mode, which stops the calendar. */
bool rtc_write_calendar(uint32_t instant, bool trusted);

/* Has the wake-up timer interrupt at each new second. The calendar runs on. */
bool rtc_start_ticks(void);

bool rtc_is_enabled(void);
bool rtc_runs_from_lsi(void);

#endif
