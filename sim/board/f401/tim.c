/* TIM2 as a 32-bit up-counter with four compare flags. It drives no pin. */
#include "board/f401/f401.h"

enum {
    TIM_CR1 = 0x00,
    TIM_CR2 = 0x04,
    TIM_SMCR = 0x08,
    TIM_DIER = 0x0C,
    TIM_SR = 0x10,
    TIM_EGR = 0x14,
    TIM_CCMR1 = 0x18,
    TIM_CCMR2 = 0x1C,
    TIM_CCER = 0x20,
    TIM_CNT = 0x24,
    TIM_PSC = 0x28,
    TIM_ARR = 0x2C,
    TIM_CCR1 = 0x34,
    TIM_CCR2 = 0x38,
    TIM_CCR3 = 0x3C,
    TIM_CCR4 = 0x40,
    TIM_DCR = 0x48,
    TIM_DMAR = 0x4C,
    TIM_OR = 0x50
};
static const char *const registers[] = {
    REGISTER(TIM, CR1),  REGISTER(TIM, CR2),  REGISTER(TIM, SMCR),  REGISTER(TIM, DIER),
    REGISTER(TIM, SR),   REGISTER(TIM, EGR),  REGISTER(TIM, CCMR1), REGISTER(TIM, CCMR2),
    REGISTER(TIM, CCER), REGISTER(TIM, CNT),  REGISTER(TIM, PSC),   REGISTER(TIM, ARR),
    REGISTER(TIM, CCR1), REGISTER(TIM, CCR2), REGISTER(TIM, CCR3),  REGISTER(TIM, CCR4),
    REGISTER(TIM, DCR),  REGISTER(TIM, DMAR), REGISTER(TIM, OR)};

#define TIM_CR1_CEN BIT(0)
#define TIM_CR1_UDIS BIT(1)
#define TIM_CR1_URS BIT(2)
#define TIM_CR1_OPM BIT(3)
#define TIM_CR1_DIR BIT(4)
#define TIM_CR1_CMS BITS(5, 2)
#define TIM_CR1_ARPE BIT(7)
#define TIM_SMCR_SMS BITS(0, 3)
#define TIM_SMCR_ECE BIT(14)
#define TIM_SR_UIF BIT(0)
#define TIM_SR_CC1IF BIT(1)
#define TIM_EGR_UG BIT(0)
#define TIM_CCMR1_CC1S BITS(0, 2)
#define TIM_CCMR1_OC1PE BIT(3)

enum { TIM2_IRQn = 28 };

/* DIER, SR and EGR have these in the same places. */
#define CHANNELS 4u
#define COMPARE_FLAGS BITS(1, CHANNELS)
#define FLAGS (TIM_SR_UIF | COMPARE_FLAGS)

struct tim {
    uint32_t word[COUNT_OF(registers)];
    /* In force; the registers are their preloads. */
    uint64_t divisor;
    uint32_t top, compare[CHANNELS];
    ticker clock;
    uint64_t counted; /* the clock's ticks at the counter's last step */
    lcdk_sim_timer *timer;
};

static void load_preloads(struct tim *tim, bool update_event) {
    if (update_event) {
        tim->divisor = tim->word[TIM_PSC / 4] + UINT64_C(1);
    }
    if (update_event || (tim->word[TIM_CR1 / 4] & TIM_CR1_ARPE) == 0) {
        tim->top = tim->word[TIM_ARR / 4];
    }
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const uint32_t mode = tim->word[TIM_CCMR1 / 4 + i / 2] >> 8 * (i % 2);
        if (update_event || (mode & TIM_CCMR1_OC1PE) == 0) {
            tim->compare[i] = tim->word[TIM_CCR1 / 4 + i];
        }
    }
}

/* A counter that was set above its top runs on to 2^32. */
static uint64_t steps_to_wrap(const struct tim *tim) {
    const uint32_t count = tim->word[TIM_CNT / 4];
    return (count <= tim->top ? tim->top : UINT32_MAX) - count + UINT64_C(1);
}

/* A value above the top matches at the wrap. One that is behind does not match in this round. */
static uint64_t steps_to_match(const struct tim *tim, uint32_t channel) {
    const uint32_t count = tim->word[TIM_CNT / 4];
    const uint32_t compare = tim->compare[channel];
    if (compare == 0 || compare > tim->top) {
        return steps_to_wrap(tim);
    }
    return compare > count ? compare - count : UINT64_MAX;
}

static void flag_matches(struct tim *tim, uint64_t steps) {
    for (uint32_t i = 0; i < CHANNELS; i++) {
        if (steps_to_match(tim, i) <= steps) {
            tim->word[TIM_SR / 4] |= TIM_SR_CC1IF << i;
        }
    }
}

static void restart(struct tim *tim, bool flagged) {
    uint32_t *const cr1 = &tim->word[TIM_CR1 / 4];
    tim->word[TIM_CNT / 4] = 0;
    if ((*cr1 & TIM_CR1_UDIS) == 0) {
        load_preloads(tim, true);
        tim->word[TIM_SR / 4] |= flagged ? TIM_SR_UIF : 0;
        *cr1 &= ~(*cr1 & TIM_CR1_OPM ? TIM_CR1_CEN : 0);
    }
}

static bool is_counting(const struct tim *tim) {
    return (tim->word[TIM_CR1 / 4] & TIM_CR1_CEN) != 0 && tim->top != 0;
}

static void catch_up(f401 *chip) {
    struct tim *const tim = chip->tim;
    const uint64_t ticks = ticker_ticks(&tim->clock, now_ns(chip));
    while (is_counting(tim)) {
        const uint64_t steps = (ticks - tim->counted) / tim->divisor;
        const uint64_t to_wrap = steps_to_wrap(tim);
        flag_matches(tim, steps);
        if (steps < to_wrap) {
            tim->word[TIM_CNT / 4] += (uint32_t)steps;
            tim->counted += steps * tim->divisor;
            return;
        }
        tim->counted += to_wrap * tim->divisor;
        restart(tim, true);
        /* Whole rounds are all alike, so only the last need be played. */
        const uint64_t round = (tim->top + UINT64_C(1)) * tim->divisor;
        const uint64_t rounds = (ticks - tim->counted) / round;
        tim->counted += rounds > 1 ? (rounds - 1) * round : 0;
    }
    tim->counted = ticks;
}

static void schedule(f401 *chip) {
    struct tim *const tim = chip->tim;
    const uint32_t enabled = tim->word[TIM_DIER / 4] & FLAGS;
    cortex_m_set_irq(chip->cpu, TIM2_IRQn, (tim->word[TIM_SR / 4] & enabled) != 0);
    uint64_t steps = steps_to_wrap(tim);
    for (uint32_t i = 0; i < CHANNELS; i++) {
        if ((enabled & TIM_SR_CC1IF << i) != 0 && steps_to_match(tim, i) < steps) {
            steps = steps_to_match(tim, i);
        }
    }
    const bool awaited = is_counting(tim) && (enabled & ~tim->word[TIM_SR / 4]) != 0;
    lcdk_sim_timer_set(tim->timer,
                       awaited ? ticker_time_of(&tim->clock, tim->counted + steps * tim->divisor)
                               : LCDK_SIM_NEVER);
}

static void on_event(void *context) {
    catch_up(context);
    schedule(context);
}

static void tim_clocks_changed(f401 *chip) {
    catch_up(chip);
    ticker_set_hz(&chip->tim->clock, now_ns(chip), rcc_timer_hz(chip, GATE_TIM2));
    schedule(chip);
}

static uint32_t tim_read(f401 *chip, uint8_t unit, uint32_t offset) {
    (void)unit;
    catch_up(chip);
    return chip->tim->word[offset / 4];
}

static void check_modelled(f401 *chip, uint32_t offset, uint32_t value) {
    static const uint32_t lacking[COUNT_OF(registers)] = {
        [TIM_CR1 / 4] = TIM_CR1_DIR | TIM_CR1_CMS,
        [TIM_SMCR / 4] = TIM_SMCR_SMS | TIM_SMCR_ECE,
        [TIM_DIER / 4] = ~FLAGS,
        [TIM_CCMR1 / 4] = TIM_CCMR1_CC1S | TIM_CCMR1_CC1S << 8,
        [TIM_CCMR2 / 4] = TIM_CCMR1_CC1S | TIM_CCMR1_CC1S << 8};
    if (value & lacking[offset / 4]) {
        f401_report_not_modelled(chip, "TIM2 as more than an up-counter with compare flags");
    }
}

static void tim_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    struct tim *const tim = chip->tim;
    (void)unit;
    catch_up(chip);
    check_modelled(chip, offset, value);
    if (offset == TIM_SR) {
        tim->word[TIM_SR / 4] &= value;
    } else if (offset == TIM_EGR) {
        tim->word[TIM_SR / 4] |= value & COMPARE_FLAGS;
        if (value & TIM_EGR_UG) {
            tim->counted = ticker_ticks(&tim->clock, now_ns(chip));
            restart(tim, (tim->word[TIM_CR1 / 4] & TIM_CR1_URS) == 0);
        }
    } else {
        tim->word[offset / 4] = offset == TIM_PSC ? value & 0xFFFF : value;
        load_preloads(tim, false);
    }
    schedule(chip);
}

static void tim_reset(f401 *chip, uint8_t unit) {
    struct tim *const tim = chip->tim;
    (void)unit;
    *tim = (struct tim){.word = {[TIM_ARR / 4] = UINT32_MAX}, .timer = tim->timer};
    load_preloads(tim, true);
    schedule(chip);
}

static void tim_create(f401 *chip) {
    chip->tim = lcdk_sim_allocate(chip->sim, sizeof *chip->tim, NULL);
    chip->tim->timer = lcdk_sim_timer_new(chip->sim, on_event, chip);
}

const peripheral f401_tim = {registers, COUNT_OF(registers), tim_create,        tim_reset,
                             tim_read,  tim_write,           tim_clocks_changed};
