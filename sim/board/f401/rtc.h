/* The RTC: rtc.c has its registers, and rtc_counters.c the calendar, alarms and wake-up timer. */
#ifndef LCDKIT_BOARD_F401_RTC_H
#define LCDKIT_BOARD_F401_RTC_H

#include "board/f401/f401.h"

#define RTC_TR_PM BIT(22)
#define RTC_DR_WDU BITS(13, 3)
#define RTC_CR_WUCKSEL BITS(0, 3)
#define RTC_CR_REFCKON BIT(4)
#define RTC_CR_BYPSHAD BIT(5)
#define RTC_CR_FMT BIT(6)
#define RTC_CR_ALRAE BIT(8)
#define RTC_CR_WUTE BIT(10)
#define RTC_CR_TSE BIT(11)
#define RTC_CR_ALRAIE BIT(12)
#define RTC_CR_WUTIE BIT(14)
#define RTC_CR_ADD1H BIT(16)
#define RTC_CR_SUB1H BIT(17)
#define RTC_ISR_ALRAWF BIT(0)
#define RTC_ISR_WUTWF BIT(2)
#define RTC_ISR_INITS BIT(4)
#define RTC_ISR_RSF BIT(5)
#define RTC_ISR_INITF BIT(6)
#define RTC_ISR_INIT BIT(7)
#define RTC_ISR_ALRAF BIT(8)
#define RTC_ISR_WUTF BIT(10)
#define RTC_PRER_PREDIV_S BITS(0, 15)
#define RTC_PRER_PREDIV_A BITS(16, 7)
#define RTC_WUTR_WUT BITS(0, 16)
#define RTC_ALRMAR_MSK1 BIT(7)
#define RTC_ALRMAR_MSK2 BIT(15)
#define RTC_ALRMAR_MSK3 BIT(23)
#define RTC_ALRMAR_WDSEL BIT(30)
#define RTC_ALRMAR_MSK4 BIT(31)
#define RTC_ALRMASSR_MASKSS BITS(24, 4)

/* Pairs of BCD digits. An alarm has the time in the same places. */
#define SECONDS BITS(0, 7)
#define MINUTES BITS(8, 7)
#define HOURS BITS(16, 6)
#define DAY BITS(0, 6)
#define MONTH BITS(8, 5)
#define YEAR BITS(16, 8)
#define ALARM_DAY BITS(24, 6)

/* Alarm A, alarm B and the wake-up timer have their bits side by side in CR and in ISR. */
enum { ALARM_A, ALARM_B, WAKEUP, TIMER_COUNT };

/* A change takes this many ticks of RTCCLK to cross between it and the bus. */
#define SYNC_TICKS 2u

typedef struct calendar {
    uint32_t time, date; /* as TR and DR */
} calendar;

/* All that a reset of the backup domain clears. Moments are in ticks of RTCCLK. */
typedef struct rtc_state {
    calendar now;
    uint32_t cr, prer, wutr, alarms[2], alarm_subseconds[2], calibr, calr, tafcr;
    uint32_t flags; /* ALRAF, ALRBF, WUTF */
    uint32_t backup[RTC_BACKUP_WORDS];
    uint8_t keys; /* of the two that lift the write protection */

    bool init, init_fails;
    uint64_t init_at; /* INITF, or while `init` is clear the earliest safe return to it */
    uint64_t writable_at[TIMER_COUNT];
    uint64_t second_began;
    uint64_t wakeup_at;   /* when it counts RTCCLK */
    uint32_t wakeup_left; /* when it counts seconds */
    uint8_t wakeups_lost;

    calendar shadow;
    uint64_t rsf_at;   /* RSF is set from then */
    uint64_t fresh_at; /* the shadows follow the calendar from then */
    bool locked, stopped;
    uint64_t locked_ns;
} rtc_state;

struct rtc {
    rtc_state state;
    ticker clock;
    lcdk_sim_timer *timer;
    bool alarm_line, wakeup_line;

    uint64_t fault_until_ns[RTC_FAULT_COUNT];
    uint32_t noise, reads_to_tick, writes_to_cut;
    bool cut_due;
};

static inline uint64_t rtc_ticks(const f401 *chip) {
    return ticker_ticks(&chip->rtc->clock, now_ns(chip));
}

/* rtc_counters.c */
void rtc_update(f401 *chip); /* after any change: the EXTI lines and the next event */
void rtc_on_timer(void *context);
void rtc_next_second(f401 *chip);
void rtc_start_wakeup(f401 *chip);
uint32_t rtc_subseconds(const f401 *chip);
bool rtc_is_valid(const rtc_state *state);

#endif
