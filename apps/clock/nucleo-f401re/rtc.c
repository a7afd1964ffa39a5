/* The life of the RTC: adopting one that runs, starting one that does not, and noticing when its
 * time cannot be believed. */
#include "clock/nucleo-f401re/nucleo.h"
#include "clock/nucleo-f401re/rtc_registers.h"
#include "clock/timing.h"

/* The crystal takes about 2 s to start, and 5 s at worst. */
#define CRYSTAL_TIMEOUT_US MILLISECONDS(5500)
/* For one that has been seen to start, though too late. */
#define LATE_CRYSTAL_TIMEOUT_US SECONDS(20)
/* The slowest LSI makes a second last 1.9 s. */
#define STALL_US MILLISECONDS(2100)
#define RTC_LINES (EXTI_IMR_MR17 | EXTI_IMR_MR22)

typedef enum phase {
    UNSEEN,   /* since reset */
    ADOPTING, /* its oscillator is chosen, and it has yet to answer */
    STARTING, /* waiting for the crystal */
    RUNNING,
    STALLED
} phase;

static struct {
    phase phase;
    uint32_t since_us; /* the phase began; while running, the calendar last moved */
    uint32_t instant;  /* as last read */
    bool has_stood;    /* the calendar is behind, and is yet to be marked so */
    bool crystal_is_late;

    /* A time that the user set while there was no oscillator. */
    bool is_held;
    uint32_t held_instant;
    uint32_t held_us;
} rtc;

static void enter(phase next) {
    rtc.phase = next;
    rtc.since_us = nucleo_now_us();
}

static bool has_lasted(uint32_t span_us) {
    return time_left_us(rtc.since_us, span_us, nucleo_now_us()) == 0;
}

void rtc_init(void) {
    stm32f4_enable(&RCC->APB1ENR, RCC_APB1ENR_PWREN);
    stm32f4_enable(&PWR->CR, PWR_CR_DBP);
    RCC->CSR |= RCC_CSR_LSION; /* a reset stops it, and the RTC may be running from it */
    EXTI->RTSR |= RTC_LINES;
    EXTI->IMR |= RTC_LINES;
    NVIC_EnableIRQ(RTC_WKUP_IRQn);
    NVIC_EnableIRQ(RTC_Alarm_IRQn);
}

/* Only a reset of the backup domain lets the RTC change its oscillator. It also clears whatever a
 * missed power-on reset has left there (an erratum). */
static void start_afresh(void) {
    stm32f4_enable(&RCC->BDCR, RCC_BDCR_BDRST);
    RCC->BDCR = 0;
    RCC->BDCR = RCC_BDCR_LSEON;
    rtc.has_stood = false;
    enter(STARTING);
}

static void look_after_reset(void) {
    const uint32_t on_crystal = RCC_BDCR_RTCEN | RCC_BDCR_RTCSEL_0 | RCC_BDCR_LSEON;
    const uint32_t bdcr = RCC->BDCR;
    if ((bdcr & (on_crystal | RCC_BDCR_RTCSEL)) == on_crystal) {
        enter(ADOPTING);
    } else if (rtc_is_enabled() && rtc_runs_from_lsi()) {
        /* The battery does not feed the LSI. With the time lost anyway, a crystal that has started
         * after all can take over. */
        rtc.has_stood = (RCC->CSR & (RCC_CSR_PORRSTF | RCC_CSR_BORRSTF)) != 0;
        rtc.crystal_is_late = rtc.has_stood && (bdcr & RCC_BDCR_LSERDY) != 0;
        if (rtc.crystal_is_late) {
            start_afresh();
        } else {
            enter(ADOPTING);
        }
    } else if ((bdcr & ~RCC_BDCR_LSERDY) == RCC_BDCR_LSEON) {
        enter(STARTING); /* a reset came while the crystal was starting */
    } else {
        start_afresh();
    }
}

static void choose_oscillator(void) {
    const bool ready = (RCC->BDCR & RCC_BDCR_LSERDY) != 0;
    if (ready || has_lasted(rtc.crystal_is_late ? LATE_CRYSTAL_TIMEOUT_US : CRYSTAL_TIMEOUT_US)) {
        RCC->BDCR |= RCC_BDCR_RTCEN | (ready ? RCC_BDCR_RTCSEL_0 : RCC_BDCR_RTCSEL_1);
        enter(ADOPTING);
    }
}

static uint32_t held_time(void) {
    return rtc.held_instant + (nucleo_now_us() - rtc.held_us) / SECONDS(1);
}

static void adopt(void) {
    bool alive = rtc_start_ticks();
    if (alive && rtc.is_held) {
        alive = rtc_write_calendar(held_time(), true);
    } else if (alive && rtc.has_stood) {
        rtc_read_calendar(&rtc.instant);
        alive = rtc_write_calendar(rtc.instant, false);
    }
    rtc.is_held = false;
    rtc.has_stood = !alive;
    if (alive) {
        RCC->CSR |= RCC_CSR_RMVF; /* only now: the flags were the sole record of a power cut */
    } else {
        rtc_read_calendar(&rtc.instant);
    }
    enter(alive ? RUNNING : STALLED);
}

static board_time_state read_and_watch(void) {
    const uint32_t before = rtc.instant;
    const board_time_state state = rtc_read_calendar(&rtc.instant);
    if (state == BOARD_TIME_FAILED) {
        rtc.since_us = nucleo_now_us(); /* unreadable is not the same as stopped */
    } else if (rtc.instant != before) {
        enter(rtc.has_stood ? ADOPTING : RUNNING);
    } else if (has_lasted(STALL_US)) {
        rtc.has_stood = true;
        rtc.phase = STALLED;
    }
    return rtc.has_stood ? BOARD_TIME_FAILED : state;
}

board_time board_read_time(void) {
    if (rtc.phase == UNSEEN) {
        look_after_reset();
    }
    if (rtc.phase == STARTING) {
        /* Even a crystal that is ready at once is reported, so that the alarm is stored again. */
        choose_oscillator();
        return (board_time){.instant = rtc.is_held ? held_time() : 0,
                            .state = rtc.is_held ? BOARD_TIME_GOOD : BOARD_TIME_LOST,
                            .no_backup = true};
    }
    if (rtc.phase == ADOPTING) {
        adopt();
    }
    const board_time_state state = read_and_watch();
    return (board_time){.instant = rtc.instant, .state = state, .no_crystal = rtc_runs_from_lsi()};
}

void board_set_time(uint32_t instant) {
    if (rtc.phase == RUNNING && rtc_write_calendar(instant, true)) {
        enter(RUNNING);
        return;
    }
    rtc.is_held = true;
    rtc.held_instant = instant;
    rtc.held_us = nucleo_now_us();
    if (rtc.phase == RUNNING || rtc.phase == STALLED) {
        start_afresh();
    }
}

bool rtc_wants_polling(void) {
    return rtc.phase < RUNNING;
}
