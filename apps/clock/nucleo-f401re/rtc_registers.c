#include "clock/nucleo-f401re/rtc_registers.h"

#include "clock/alarm.h"
#include "clock/nucleo-f401re/nucleo.h"
#include "clock/timing.h"

/* A flag follows its request within a few cycles of the RTC's clock, some 0.1 ms. */
#define FLAG_TIMEOUT_US MILLISECONDS(1)
#define READ_TRIES 4u

/* Each is one less than the divisor: 32768 Hz from the crystal, about 32000 Hz from the LSI. */
#define PREDIV_A 127u
#define PREDIV_S_CRYSTAL 255u
#define PREDIV_S_LSI 249u

bool rtc_is_enabled(void) {
    return (RCC->BDCR & RCC_BDCR_RTCEN) != 0;
}

bool rtc_runs_from_lsi(void) {
    return (RCC->BDCR & RCC_BDCR_RTCSEL) == RCC_BDCR_RTCSEL_1;
}

static void unlock(void) {
    RTC->WPR = 0xCA;
    RTC->WPR = 0x53;
}

static void lock(void) {
    RTC->WPR = 0xFF;
}

static bool await(uint32_t flag) {
    const uint32_t since_us = nucleo_now_us();
    for (;;) {
        const bool late = time_left_us(since_us, FLAG_TIMEOUT_US, nucleo_now_us()) == 0;
        const bool set = (RTC->ISR & flag) != 0;
        if (set || late) {
            return set;
        }
    }
}

/* A 0 clears a flag and a 1 leaves it, so a flag that rises meanwhile is not lost. */
static void clear_flags(uint32_t flags) {
    RTC->ISR = ~(flags | RTC_ISR_INIT) | (RTC->ISR & RTC_ISR_INIT);
}

static uint32_t to_bcd(uint8_t value) {
    return (value / 10u) << 4 | value % 10u;
}

/* A digit past 9 gives a value that no field allows. */
static uint8_t from_bcd(uint32_t word, uint32_t mask, uint32_t position) {
    const uint32_t digits = (word & mask) >> position;
    return (digits & 0xFu) > 9 ? UINT8_MAX : (uint8_t)((digits >> 4) * 10u + (digits & 0xFu));
}

/* TR and ALRMAR have the same layout. */
static uint32_t time_word(const calendar_time *time) {
    return to_bcd(time->hour) << RTC_TR_HU_Pos | to_bcd(time->minute) << RTC_TR_MNU_Pos |
           to_bcd(time->second) << RTC_TR_SU_Pos;
}

static board_time_state decode(uint32_t tr, uint32_t dr, uint32_t *instant) {
    calendar_time time = {
        .year = from_bcd(dr, RTC_DR_YT | RTC_DR_YU, RTC_DR_YU_Pos),
        .month = from_bcd(dr, RTC_DR_MT | RTC_DR_MU, RTC_DR_MU_Pos),
        .day = from_bcd(dr, RTC_DR_DT | RTC_DR_DU, RTC_DR_DU_Pos),
        .hour = from_bcd(tr, RTC_TR_HT | RTC_TR_HU, RTC_TR_HU_Pos),
        .minute = from_bcd(tr, RTC_TR_MNT | RTC_TR_MNU, RTC_TR_MNU_Pos),
        .second = from_bcd(tr, RTC_TR_ST | RTC_TR_SU, RTC_TR_SU_Pos),
    };
    if ((RTC->CR & RTC_CR_FMT) != 0 && time.hour <= 12) { /* as other firmware may have left it */
        time.hour = (uint8_t)(time.hour % 12u + ((tr & RTC_TR_PM) != 0 ? 12u : 0));
    }
    if (!calendar_is_valid(&time)) {
        return BOARD_TIME_FAILED;
    }
    *instant = calendar_to_instant(&time);

    /* The RTC counts weekdays by themselves, and its reset value calls 1 January 2000, a Saturday,
     * a Monday. So a wrong weekday marks a calendar that nobody set. INITS cannot tell that from
     * the year 2000, and a mark in a backup register would disown the time of other firmware. */
    const uint32_t weekday = (dr & RTC_DR_WDU) >> RTC_DR_WDU_Pos;
    return weekday == calendar_weekday_at(*instant) ? BOARD_TIME_GOOD : BOARD_TIME_LOST;
}

/* The shadow registers may fail to lock (an erratum), and lag behind the wake-up interrupt. So they
 * are bypassed, and the counters are read until two readings agree. */
board_time_state rtc_read_calendar(uint32_t *instant) {
    uint32_t tr = RTC->TR;
    uint32_t dr = RTC->DR;
    for (uint32_t tries = 0; tries < READ_TRIES; tries++) {
        const uint32_t tr_again = RTC->TR;
        const uint32_t dr_again = RTC->DR;
        if (tr_again == tr && dr_again == dr) {
            return decode(tr, dr, instant);
        }
        tr = tr_again;
        dr = dr_again;
    }
    return BOARD_TIME_FAILED;
}

bool rtc_write_calendar(uint32_t instant, bool trusted) {
    const calendar_time time = calendar_from_instant(instant);
    const uint32_t weekday = calendar_weekday_at(trusted ? instant : instant + SECONDS_PER_DAY);
    const uint32_t prediv_s = rtc_runs_from_lsi() ? PREDIV_S_LSI : PREDIV_S_CRYSTAL;
    const uint32_t tr = time_word(&time);
    const uint32_t dr = to_bcd(time.year) << RTC_DR_YU_Pos | weekday << RTC_DR_WDU_Pos |
                        to_bcd(time.month) << RTC_DR_MU_Pos | to_bcd(time.day) << RTC_DR_DU_Pos;
    unlock();
    RTC->ISR = UINT32_MAX; /* sets INIT and clears no flag */
    bool done = await(RTC_ISR_INITF);
    if (done) {
        RTC->PRER = prediv_s; /* the two prescalers take a write each */
        RTC->PRER = PREDIV_A << RTC_PRER_PREDIV_A_Pos | prediv_s;
        RTC->CR &= ~(RTC_CR_FMT | RTC_CR_BYPSHAD);
        RTC->TR = tr;
        RTC->DR = dr;
    }
    /* Init mode entered again too soon can fail (an erratum). RSF, which needs the shadow
     * registers, tells when it has really been left. */
    RTC->ISR = (uint32_t) ~(RTC_ISR_INIT | RTC_ISR_RSF);
    done = done && await(RTC_ISR_RSF);
    RTC->CR |= RTC_CR_BYPSHAD;
    lock();
    return done;
}

bool rtc_start_ticks(void) {
    unlock();
    RTC->CR = (RTC->CR & ~(RTC_CR_WUTE | RTC_CR_ALRBE | RTC_CR_ALRBIE)) | RTC_CR_BYPSHAD;
    const bool writable = await(RTC_ISR_WUTWF);
    if (writable) {
        RTC->WUTR = 0;
        RTC->CR = (RTC->CR & ~RTC_CR_WUCKSEL) | RTC_CR_WUCKSEL_2; /* the calendar's own 1 Hz */
        clear_flags(RTC_ISR_WUTF); /* one left from a power cut would hide every edge */
        RTC->CR |= RTC_CR_WUTE | RTC_CR_WUTIE;
    }
    lock();
    return writable;
}

void board_set_wake_time(uint32_t instant) {
    unlock();
    RTC->CR &= ~(RTC_CR_ALRAE | RTC_CR_ALRAIE);
    clear_flags(RTC_ISR_ALRAF);
    if (instant != ALARM_NEVER && await(RTC_ISR_ALRAWF)) {
        const calendar_time time = calendar_from_instant(instant);
        RTC->ALRMAR = to_bcd(time.day) << RTC_ALRMAR_DU_Pos | time_word(&time);
        RTC->CR |= RTC_CR_ALRAE | RTC_CR_ALRAIE;
    }
    lock();
}

/* One of the RTC's interrupts can mask another (an erratum), so each handler takes both flags until
 * none is left. */
static void take_flags(void) {
    do {
        clear_flags(RTC->ISR & (RTC_ISR_WUTF | RTC_ISR_ALRAF));
        EXTI->PR = EXTI_PR_PR17 | EXTI_PR_PR22;
    } while ((RTC->ISR & (RTC_ISR_WUTF | RTC_ISR_ALRAF)) != 0);
    nucleo_news = true;
}

void RTC_WKUP_IRQHandler(void) {
    take_flags();
}

void RTC_Alarm_IRQHandler(void) {
    take_flags();
}

uint32_t board_read_backup(uint8_t index) {
    return rtc_is_enabled() ? (&RTC->BKP0R)[index] : 0;
}

void board_write_backup(uint8_t index, uint32_t word) {
    (&RTC->BKP0R)[index] = word;
}
