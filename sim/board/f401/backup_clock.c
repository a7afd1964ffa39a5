/* The part of RCC that lives in the backup domain: BDCR, and the 32768 Hz crystal. */
#include "board/f401/f401.h"

#define RCC_BDCR_LSEON BIT(0)
#define RCC_BDCR_LSERDY BIT(1)
#define RCC_BDCR_LSEBYP BIT(2)
#define RCC_BDCR_RTCSEL BITS(8, 2)
#define RCC_BDCR_RTCEN BIT(15)
#define RCC_BDCR_BDRST BIT(16)

#define LSE_HZ 32768u

struct backup_clock {
    uint32_t bdcr;
    uint64_t start_ns; /* how long the crystal takes */
    lcdk_sim_timer *timer;
};

static void on_crystal_ready(void *context) {
    f401 *const chip = context;
    chip->backup_clock->bdcr |= RCC_BDCR_LSERDY;
    rcc_lse_became_ready(chip);
}

static void stop_crystal(struct backup_clock *clock) {
    clock->bdcr &= ~RCC_BDCR_LSERDY;
    lcdk_sim_timer_set(clock->timer, LCDK_SIM_NEVER);
}

/* Bypassed, the oscillator waits for an outside clock, which this board lacks. */
static void excite_crystal(f401 *chip) {
    const struct backup_clock *const clock = chip->backup_clock;
    const uint32_t state = clock->bdcr & (RCC_BDCR_LSEON | RCC_BDCR_LSERDY | RCC_BDCR_LSEBYP);
    if (state == RCC_BDCR_LSEON && clock->start_ns != LCDK_SIM_NEVER) {
        lcdk_sim_timer_set(clock->timer, now_ns(chip) + clock->start_ns);
    }
}

void backup_clock_create(f401 *chip) {
    chip->backup_clock = lcdk_sim_allocate(chip->sim, sizeof *chip->backup_clock, NULL);
    chip->backup_clock->timer = lcdk_sim_timer_new(chip->sim, on_crystal_ready, chip);
}

void backup_clock_fit_crystal(f401 *chip, uint64_t start_ns) {
    struct backup_clock *const clock = chip->backup_clock;
    clock->start_ns = start_ns;
    if (start_ns == LCDK_SIM_NEVER) {
        stop_crystal(clock);
        f401_clocks_changed(chip);
    } else {
        excite_crystal(chip);
    }
}

void backup_clock_preset(f401 *chip) {
    chip->backup_clock->bdcr = RCC_BDCR_LSEON | RCC_BDCR_LSERDY | SOURCE_LSE << 8 | RCC_BDCR_RTCEN;
    f401_clocks_changed(chip);
}

void backup_domain_reset(f401 *chip) {
    chip->backup_clock->bdcr = 0;
    stop_crystal(chip->backup_clock);
    rtc_domain_reset(chip);
}

uint32_t backup_clock_read(const f401 *chip) {
    return chip->backup_clock->bdcr;
}

void backup_clock_write(f401 *chip, uint32_t value) {
    struct backup_clock *const clock = chip->backup_clock;
    const uint32_t old = clock->bdcr;
    if (!pwr_allows_backup_write(chip, "RCC->BDCR")) {
        return;
    }
    if (value & RCC_BDCR_BDRST) {
        backup_domain_reset(chip);
        clock->bdcr = RCC_BDCR_BDRST;
        return;
    }
    if ((old & RCC_BDCR_RTCSEL) != 0 && ((old ^ value) & RCC_BDCR_RTCSEL) != 0) {
        cortex_m_report(chip->cpu, &f401_write_protected,
                        "RTCSEL is chosen already, and only BDRST frees it");
        value = merged(value, old, RCC_BDCR_RTCSEL);
    }
    clock->bdcr = (old & RCC_BDCR_LSERDY) |
                  (value & (RCC_BDCR_LSEON | RCC_BDCR_LSEBYP | RCC_BDCR_RTCSEL | RCC_BDCR_RTCEN));
    if ((value & RCC_BDCR_LSEON) == 0) {
        stop_crystal(clock);
    } else if ((old & RCC_BDCR_LSEON) == 0) {
        excite_crystal(chip);
    }
}

rtc_source backup_clock_source(const f401 *chip) {
    const uint32_t bdcr = chip->backup_clock->bdcr;
    return bdcr & RCC_BDCR_RTCEN ? (rtc_source)field(bdcr, RCC_BDCR_RTCSEL) : SOURCE_NONE;
}

uint32_t backup_clock_hz(const f401 *chip) {
    switch (backup_clock_source(chip)) {
    case SOURCE_LSE:
        return chip->backup_clock->bdcr & RCC_BDCR_LSERDY ? LSE_HZ : 0;
    case SOURCE_LSI:
        return rcc_lsi_hz(chip);
    case SOURCE_HSE:
        return rcc_hse_rtc_hz(chip);
    default:
        return 0;
    }
}
