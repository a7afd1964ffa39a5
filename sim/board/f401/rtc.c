/* The RTC's registers: write protection, init mode, the shadows and the backup registers. */
#include "board/f401/rtc.h"

enum {
    RTC_TR = 0x00,
    RTC_DR = 0x04,
    RTC_CR = 0x08,
    RTC_ISR = 0x0C,
    RTC_PRER = 0x10,
    RTC_WUTR = 0x14,
    RTC_CALIBR = 0x18,
    RTC_ALRMAR = 0x1C,
    RTC_ALRMBR = 0x20,
    RTC_WPR = 0x24,
    RTC_SSR = 0x28,
    RTC_SHIFTR = 0x2C,
    RTC_TSTR = 0x30,
    RTC_TSDR = 0x34,
    RTC_TSSSR = 0x38,
    RTC_CALR = 0x3C,
    RTC_TAFCR = 0x40,
    RTC_ALRMASSR = 0x44,
    RTC_ALRMBSSR = 0x48,
    RTC_BKP0R = 0x50
};

#define FIVE_MORE "BKPxR", "BKPxR", "BKPxR", "BKPxR", "BKPxR"
static const char *const registers[] = {REGISTER(RTC, TR),
                                        REGISTER(RTC, DR),
                                        REGISTER(RTC, CR),
                                        REGISTER(RTC, ISR),
                                        REGISTER(RTC, PRER),
                                        REGISTER(RTC, WUTR),
                                        REGISTER(RTC, CALIBR),
                                        REGISTER(RTC, ALRMAR),
                                        REGISTER(RTC, ALRMBR),
                                        REGISTER(RTC, WPR),
                                        REGISTER(RTC, SSR),
                                        REGISTER(RTC, SHIFTR),
                                        REGISTER(RTC, TSTR),
                                        REGISTER(RTC, TSDR),
                                        REGISTER(RTC, TSSSR),
                                        REGISTER(RTC, CALR),
                                        REGISTER(RTC, TAFCR),
                                        REGISTER(RTC, ALRMASSR),
                                        REGISTER(RTC, ALRMBSSR),
                                        [RTC_BKP0R / 4] = FIVE_MORE,
                                        FIVE_MORE,
                                        FIVE_MORE,
                                        FIVE_MORE};

#define RESTART_TICKS 4u
#define LONGEST_LOCK_NS (100 * LCDK_SIM_MS)

static const calendar blank = {0x00000000, 0x00002101};

static const lcdk_sim_rule stale_read = {
    "rtc-stale", "the RTC's shadow registers are read while they hold an old time",
    "wait for RSF after a reset or Stop mode, and end each read with DR"};
static const lcdk_sim_rule bad_value = {"rtc-value", "the calendar is given an impossible time",
                                        "write BCD, and a weekday from 1 to 7"};
static const lcdk_sim_rule init_twice = {
    "rtc-erratum", "init mode is entered again at once, which can lose what is written",
    "wait for RSF after leaving init mode"};

static bool has_fault(const f401 *chip, rtc_fault fault) {
    return now_ns(chip) < chip->rtc->fault_until_ns[fault];
}

static bool in_init_mode(const f401 *chip) {
    return chip->rtc->state.init && rtc_ticks(chip) >= chip->rtc->state.init_at;
}

static bool is_writable(const f401 *chip, int timer) {
    const rtc_state *const state = &chip->rtc->state;
    return (state->cr & RTC_CR_ALRAE << timer) == 0 && rtc_ticks(chip) >= state->writable_at[timer];
}

static uint32_t read_isr(const f401 *chip) {
    const rtc_state *const state = &chip->rtc->state;
    const bool synchronised = !state->init && (state->cr & RTC_CR_BYPSHAD) == 0 &&
                              rtc_ticks(chip) >= state->rsf_at && !has_fault(chip, RTC_STALE);
    uint32_t value = state->flags | (state->init ? RTC_ISR_INIT : 0) |
                     (in_init_mode(chip) ? RTC_ISR_INITF : 0) | (synchronised ? RTC_ISR_RSF : 0) |
                     (state->now.date & YEAR ? RTC_ISR_INITS : 0);
    for (int timer = 0; timer < TIMER_COUNT; timer++) {
        value |= is_writable(chip, timer) ? RTC_ISR_ALRAWF << timer : 0;
    }
    return value;
}

static void refresh_shadow(f401 *chip) {
    rtc_state *const state = &chip->rtc->state;
    if (!state->locked && rtc_ticks(chip) >= state->fresh_at && !has_fault(chip, RTC_STALE)) {
        state->shadow = state->now;
    }
}

/* A read of SSR or TR holds the shadows until DR is read. */
static calendar read_shadow(f401 *chip, uint32_t offset) {
    rtc_state *const state = &chip->rtc->state;
    refresh_shadow(chip);
    const bool forgotten = state->locked && now_ns(chip) - state->locked_ns > LONGEST_LOCK_NS;
    if (offset == RTC_TR && state->shadow.time != state->now.time && !has_fault(chip, RTC_STALE) &&
        (forgotten || rtc_ticks(chip) < state->fresh_at)) {
        cortex_m_report(chip->cpu, &stale_read, "RTC->TR gives an old time: %s",
                        forgotten ? "an earlier read did not end with DR"
                                  : "the shadows have not been copied yet");
    }
    state->locked_ns = state->locked ? state->locked_ns : now_ns(chip);
    state->locked = offset != RTC_DR;
    return state->shadow;
}

static uint32_t read_calendar(f401 *chip, uint32_t offset) {
    struct rtc *const rtc = chip->rtc;
    const calendar seen =
        rtc->state.cr & RTC_CR_BYPSHAD ? rtc->state.now : read_shadow(chip, offset);
    uint32_t value = offset == RTC_DR ? seen.date : seen.time;
    if (offset == RTC_SSR) {
        value = rtc_subseconds(chip);
    } else if (offset == RTC_TR && has_fault(chip, RTC_INVALID)) {
        value |= SECONDS | MINUTES;
    } else if (offset == RTC_TR && has_fault(chip, RTC_UNSTABLE)) {
        value = merged(value, rtc->noise++ % 10, 0xF);
    }
    if (rtc->reads_to_tick > 0 && --rtc->reads_to_tick == 0) {
        rtc->state.locked = false; /* an erratum, when the two coincide */
        rtc_next_second(chip);
        rtc_update(chip);
    }
    return value;
}

/* The registers that read as they were written, or NULL. */
static uint32_t *plain_register(rtc_state *state, uint32_t offset) {
    switch (offset) {
    case RTC_CR:
        return &state->cr;
    case RTC_PRER:
        return &state->prer;
    case RTC_WUTR:
        return &state->wutr;
    case RTC_CALIBR:
        return &state->calibr;
    case RTC_ALRMAR:
    case RTC_ALRMBR:
        return &state->alarms[(offset - RTC_ALRMAR) / 4];
    case RTC_CALR:
        return &state->calr;
    case RTC_TAFCR:
        return &state->tafcr;
    case RTC_ALRMASSR:
    case RTC_ALRMBSSR:
        return &state->alarm_subseconds[(offset - RTC_ALRMASSR) / 4];
    default:
        return offset >= RTC_BKP0R ? &state->backup[(offset - RTC_BKP0R) / 4] : NULL;
    }
}

static uint32_t rtc_read(f401 *chip, uint8_t unit, uint32_t offset) {
    (void)unit;
    if (offset == RTC_TR || offset == RTC_DR || offset == RTC_SSR) {
        return read_calendar(chip, offset);
    }
    if (offset == RTC_ISR) {
        return read_isr(chip);
    }
    const uint32_t *const word = plain_register(&chip->rtc->state, offset);
    return word != NULL ? *word : 0;
}

/* Returns `allowed`, and reports the write if it is false. */
static bool require(f401 *chip, bool allowed, uint32_t offset, const char *without) {
    if (!allowed) {
        cortex_m_report(chip->cpu, &f401_write_protected, "RTC->%s is written without %s",
                        registers[offset / 4], without);
    }
    return allowed;
}

static bool require_keys(f401 *chip, uint32_t offset) {
    return require(chip, chip->rtc->state.keys == 2, offset, "the keys 0xCA, 0x53 in WPR");
}

static void enter_init(f401 *chip) {
    rtc_state *const state = &chip->rtc->state;
    state->init_fails = rtc_ticks(chip) < state->init_at;
    if (state->init_fails) {
        cortex_m_report(chip->cpu, &init_twice,
                        "INIT is set under two RTCCLK after it was cleared");
    }
    state->init = true;
    state->init_at = rtc_ticks(chip) + SYNC_TICKS;
    chip->rtc_inits++;
}

/* The prescalers start afresh, so the part of a second that had passed is lost. */
static void leave_init(f401 *chip) {
    rtc_state *const state = &chip->rtc->state;
    state->init = false;
    state->init_at = rtc_ticks(chip) + SYNC_TICKS;
    state->second_began = state->rsf_at = rtc_ticks(chip) + RESTART_TICKS;
}

static void write_isr(f401 *chip, uint32_t value) {
    rtc_state *const state = &chip->rtc->state;
    const bool clears_rsf = (read_isr(chip) & ~value & RTC_ISR_RSF) != 0;
    const bool init = (value & RTC_ISR_INIT) != 0;
    state->flags &= value;
    if ((!clears_rsf && init == state->init) || !require_keys(chip, RTC_ISR)) {
        return;
    }
    if (clears_rsf) {
        state->rsf_at = rtc_ticks(chip) + SYNC_TICKS;
    }
    if (init && !state->init) {
        enter_init(chip);
    } else if (!init && state->init) {
        if (!rtc_is_valid(state)) {
            cortex_m_report(chip->cpu, &bad_value, "TR 0x%06X with DR 0x%06X is no time",
                            state->now.time, state->now.date);
        }
        leave_init(chip);
    }
}

static void write_cr(f401 *chip, uint32_t value) {
    rtc_state *const state = &chip->rtc->state;
    const uint32_t old = state->cr;
    if (((old ^ value) & RTC_CR_WUCKSEL) != 0 &&
        !require(chip, is_writable(chip, WAKEUP), RTC_CR, "WUTWF, and changes WUCKSEL")) {
        value = merged(value, old, RTC_CR_WUCKSEL);
    }
    if (((old ^ value) & RTC_CR_FMT) != 0 &&
        !require(chip, in_init_mode(chip), RTC_CR, "INITF, and changes FMT")) {
        value = merged(value, old, RTC_CR_FMT);
    }
    if (value & (RTC_CR_ADD1H | RTC_CR_SUB1H | RTC_CR_TSE | RTC_CR_REFCKON)) {
        f401_report_not_modelled(chip, "the RTC's summer time, time stamp or reference clock");
    }
    state->cr = value & ~(RTC_CR_ADD1H | RTC_CR_SUB1H);
    for (int timer = 0; timer < TIMER_COUNT; timer++) {
        if (old & ~value & RTC_CR_ALRAE << timer) {
            state->writable_at[timer] = rtc_ticks(chip) + SYNC_TICKS;
        }
    }
    if (value & ~old & RTC_CR_WUTE) {
        rtc_start_wakeup(chip);
    }
}

static void write_in_init_mode(f401 *chip, uint32_t offset, uint32_t value) {
    rtc_state *const state = &chip->rtc->state;
    if (!require(chip, in_init_mode(chip), offset, "INITF") || state->init_fails) {
        return;
    }
    if (offset == RTC_TR) {
        state->now.time = value & (SECONDS | MINUTES | HOURS | RTC_TR_PM);
    } else if (offset == RTC_DR) {
        state->now.date = value & (DAY | MONTH | RTC_DR_WDU | YEAR);
    } else {
        state->prer = value & (RTC_PRER_PREDIV_A | RTC_PRER_PREDIV_S);
    }
}

static void write_protected(f401 *chip, uint32_t offset, uint32_t value) {
    rtc_state *const state = &chip->rtc->state;
    uint32_t *const word = plain_register(state, offset);
    const bool subseconds = offset == RTC_ALRMASSR || offset == RTC_ALRMBSSR;
    if (offset == RTC_TR || offset == RTC_DR || offset == RTC_PRER) {
        write_in_init_mode(chip, offset, value);
    } else if (offset == RTC_CR) {
        write_cr(chip, value);
    } else if (offset == RTC_WUTR) {
        if (require(chip, is_writable(chip, WAKEUP), offset, "WUTWF")) {
            *word = value & RTC_WUTR_WUT;
        }
    } else if (offset == RTC_ALRMAR || offset == RTC_ALRMBR) {
        const int alarm = offset == RTC_ALRMAR ? ALARM_A : ALARM_B;
        if (require(chip, is_writable(chip, alarm) || in_init_mode(chip), offset, "ALRxWF")) {
            *word = value;
        }
    } else if (subseconds ? (value & RTC_ALRMASSR_MASKSS) != 0 : value != 0) {
        f401_report_not_modelled(chip, "the RTC's calibration, shift or sub-second alarm");
    } else if (word != NULL) {
        *word = value;
    }
}

static void write_backup(f401 *chip, uint32_t offset, uint32_t value) {
    struct rtc *const rtc = chip->rtc;
    if (!rtc->cut_due || rtc->writes_to_cut > 0) {
        *plain_register(&rtc->state, offset) = value;
        chip->backup_writes++;
    }
    if (rtc->cut_due && (rtc->writes_to_cut == 0 || --rtc->writes_to_cut == 0)) {
        rtc->cut_due = false;
        board_set_power(&chip->board, false);
    }
}

static void rtc_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    rtc_state *const state = &chip->rtc->state;
    (void)unit;
    if (!pwr_allows_backup_write(chip, "the RTC")) {
        return;
    }
    if (offset >= RTC_BKP0R) {
        write_backup(chip, offset, value);
    } else if (offset == RTC_WPR) {
        const uint8_t key = (uint8_t)value;
        state->keys = key == 0x53 && state->keys == 1 ? 2 : key == 0xCA;
    } else if (offset == RTC_TAFCR) {
        state->tafcr = value;
    } else if (offset == RTC_ISR) {
        write_isr(chip, value);
    } else if (require_keys(chip, offset)) {
        write_protected(chip, offset, value);
    }
    rtc_update(chip);
}

/* The shadows are not copied in Stop mode, and RSF does not say so. */
static void rtc_clocks_changed(f401 *chip) {
    rtc_state *const state = &chip->rtc->state;
    ticker_set_hz(&chip->rtc->clock, now_ns(chip), backup_clock_hz(chip));
    if (state->stopped != rcc_is_stopped(chip)) {
        state->stopped = !state->stopped;
        if (state->stopped) {
            refresh_shadow(chip);
        }
        state->fresh_at = rtc_ticks(chip) + SYNC_TICKS;
    }
    rtc_update(chip);
}

/* A system reset reaches only the bus's side. */
static void rtc_reset(f401 *chip, uint8_t unit) {
    rtc_state *const state = &chip->rtc->state;
    (void)unit;
    if (state->init) {
        leave_init(chip);
    }
    state->shadow = blank;
    state->locked = state->stopped = false;
    state->rsf_at = state->fresh_at = rtc_ticks(chip) + SYNC_TICKS;
}

void rtc_domain_reset(f401 *chip) {
    chip->rtc->clock = (ticker){0};
    chip->rtc->state = (rtc_state){.now = blank, .prer = 0x007F00FF, .wutr = RTC_WUTR_WUT};
    rtc_reset(chip, 0);
    rtc_update(chip);
}

uint32_t *rtc_backup(f401 *chip) {
    return chip->rtc->state.backup;
}

void rtc_fault_reads(f401 *chip, rtc_fault fault, uint64_t duration_ns) {
    refresh_shadow(chip);
    chip->rtc->fault_until_ns[fault] = now_ns(chip) + duration_ns;
}

void rtc_fault_tick(f401 *chip, uint32_t reads) {
    chip->rtc->reads_to_tick = reads;
}

void rtc_fault_cut(f401 *chip, uint32_t writes) {
    chip->rtc->cut_due = true;
    chip->rtc->writes_to_cut = writes;
}

static void rtc_create(f401 *chip) {
    chip->rtc = lcdk_sim_allocate(chip->sim, sizeof *chip->rtc, NULL);
    chip->rtc->timer = lcdk_sim_timer_new(chip->sim, rtc_on_timer, chip);
}

const peripheral f401_rtc = {registers, COUNT_OF(registers), rtc_create,        rtc_reset,
                             rtc_read,  rtc_write,           rtc_clocks_changed};
