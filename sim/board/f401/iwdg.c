/* IWDG: the watchdog on the LSI. Only a reset stops it. */
#include "board/f401/f401.h"

enum { IWDG_KR = 0x00, IWDG_PR = 0x04, IWDG_RLR = 0x08, IWDG_SR = 0x0C };
static const char *const registers[] = {REGISTER(IWDG, KR), REGISTER(IWDG, PR), REGISTER(IWDG, RLR),
                                        REGISTER(IWDG, SR)};

#define IWDG_KR_KEY BITS(0, 16)
#define IWDG_PR_PR BITS(0, 3)
#define IWDG_RLR_RL BITS(0, 12)
#define IWDG_SR_PVU BIT(0)
#define IWDG_SR_RVU BIT(1)

enum { KEY_UNLOCK = 0x5555, KEY_RELOAD = 0xAAAA, KEY_START = 0xCCCC };

/* A new value takes this many LSI ticks to cross into the watchdog's supply domain. */
#define CROSSING_TICKS 5u

typedef struct setting {
    uint32_t value;
    uint64_t arrives; /* in ticks */
} setting;

struct iwdg {
    bool started, unlocked;
    setting prescaler, reload;
    ticker clock;
    uint64_t expires; /* in ticks */
    lcdk_sim_timer *timer;
};

static const lcdk_sim_rule bitten = {"watchdog", "the watchdog has reset the chip",
                                     "reload it more often, and see that no sleep outlasts it"};

bool iwdg_is_started(const f401 *chip) {
    return chip->iwdg->started;
}

static uint64_t ticks(const f401 *chip) {
    return ticker_ticks(&chip->iwdg->clock, now_ns(chip));
}

static uint64_t divisor(const struct iwdg *iwdg) {
    return UINT64_C(4) << (iwdg->prescaler.value < 6 ? iwdg->prescaler.value : 6);
}

static void schedule(f401 *chip) {
    struct iwdg *const iwdg = chip->iwdg;
    ticker_set_hz(&iwdg->clock, now_ns(chip), rcc_lsi_hz(chip));
    lcdk_sim_timer_set(iwdg->timer, iwdg->started ? ticker_time_of(&iwdg->clock, iwdg->expires)
                                                  : LCDK_SIM_NEVER);
}

static void on_expiry(void *context) {
    f401 *const chip = context;
    /* A halted core has been reported already, or was halted on purpose. */
    if (!cortex_m_is_halted(chip->cpu)) {
        cortex_m_report(chip->cpu, &bitten, "the watchdog was not reloaded in time");
    }
    chip->watchdog_resets++;
    cortex_m_reset(chip->cpu, CORTEX_M_WATCHDOG_RESET);
}

static void write_key(f401 *chip, uint32_t key) {
    struct iwdg *const iwdg = chip->iwdg;
    iwdg->unlocked = key == KEY_UNLOCK;
    if (key == KEY_START && !iwdg->started) {
        iwdg->started = true;
        iwdg->expires = ticks(chip) + (IWDG_RLR_RL + 1) * divisor(iwdg);
        rcc_start_lsi(chip);
    } else if (key == KEY_RELOAD) {
        iwdg->expires = ticks(chip) + (iwdg->reload.value + 1) * divisor(iwdg);
    }
}

static void write_setting(f401 *chip, uint32_t offset, setting *target, uint32_t value) {
    if (!chip->iwdg->unlocked || ticks(chip) < target->arrives) {
        cortex_m_report(chip->cpu, &f401_write_protected, "IWDG->%s is written %s",
                        registers[offset / 4],
                        chip->iwdg->unlocked ? "while SR says that it is busy" : "without the key");
        return;
    }
    *target = (setting){value, ticks(chip) + CROSSING_TICKS};
}

static void iwdg_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    struct iwdg *const iwdg = chip->iwdg;
    (void)unit;
    if (offset == IWDG_KR) {
        write_key(chip, value & IWDG_KR_KEY);
    } else if (offset == IWDG_RLR) {
        write_setting(chip, offset, &iwdg->reload, value & IWDG_RLR_RL);
    } else if (offset == IWDG_PR) {
        const uint64_t count = (iwdg->expires - ticks(chip)) / divisor(iwdg);
        write_setting(chip, offset, &iwdg->prescaler, value & IWDG_PR_PR);
        iwdg->expires = ticks(chip) + count * divisor(iwdg);
    }
    schedule(chip);
}

static uint32_t iwdg_read(f401 *chip, uint8_t unit, uint32_t offset) {
    const struct iwdg *const iwdg = chip->iwdg;
    (void)unit;
    switch (offset) {
    case IWDG_PR:
        return iwdg->prescaler.value;
    case IWDG_RLR:
        return iwdg->reload.value;
    case IWDG_SR:
        return (ticks(chip) < iwdg->prescaler.arrives ? IWDG_SR_PVU : 0) |
               (ticks(chip) < iwdg->reload.arrives ? IWDG_SR_RVU : 0);
    default:
        return 0;
    }
}

static void iwdg_reset(f401 *chip, uint8_t unit) {
    (void)unit;
    *chip->iwdg = (struct iwdg){.reload = {IWDG_RLR_RL, 0}, .timer = chip->iwdg->timer};
}

static void iwdg_create(f401 *chip) {
    chip->iwdg = lcdk_sim_allocate(chip->sim, sizeof *chip->iwdg, NULL);
    chip->iwdg->timer = lcdk_sim_timer_new(chip->sim, on_expiry, chip);
}

const peripheral f401_iwdg = {registers, COUNT_OF(registers), iwdg_create, iwdg_reset,
                              iwdg_read, iwdg_write,          schedule};
