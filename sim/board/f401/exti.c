/* EXTI: edges of pins and of the RTC's flags, as interrupts and events. */
#include "board/f401/f401.h"

enum {
    EXTI_IMR = 0x00,
    EXTI_EMR = 0x04,
    EXTI_RTSR = 0x08,
    EXTI_FTSR = 0x0C,
    EXTI_SWIER = 0x10,
    EXTI_PR = 0x14
};
static const char *const registers[] = {REGISTER(EXTI, IMR),   REGISTER(EXTI, EMR),
                                        REGISTER(EXTI, RTSR),  REGISTER(EXTI, FTSR),
                                        REGISTER(EXTI, SWIER), REGISTER(EXTI, PR)};

enum {
    RTC_WKUP_IRQn = 3,
    EXTI0_IRQn = 6,
    EXTI1_IRQn = 7,
    EXTI2_IRQn = 8,
    EXTI3_IRQn = 9,
    EXTI4_IRQn = 10,
    EXTI9_5_IRQn = 23,
    EXTI15_10_IRQn = 40,
    RTC_Alarm_IRQn = 41
};

#define LINES (BITS(0, 19) | BITS(21, 2))

struct exti {
    uint32_t word[COUNT_OF(registers)];
};

static void update_interrupts(f401 *chip) {
    static const struct {
        uint8_t irq;
        uint32_t lines;
    } routes[] = {{EXTI0_IRQn, BIT(0)},
                  {EXTI1_IRQn, BIT(1)},
                  {EXTI2_IRQn, BIT(2)},
                  {EXTI3_IRQn, BIT(3)},
                  {EXTI4_IRQn, BIT(4)},
                  {EXTI9_5_IRQn, BITS(5, 5)},
                  {EXTI15_10_IRQn, BITS(10, 6)},
                  {RTC_Alarm_IRQn, BIT(EXTI_RTC_ALARM)},
                  {RTC_WKUP_IRQn, BIT(EXTI_RTC_WAKEUP)}};
    const uint32_t raised = chip->exti->word[EXTI_PR / 4] & chip->exti->word[EXTI_IMR / 4];
    for (size_t i = 0; i < COUNT_OF(routes); i++) {
        cortex_m_set_irq(chip->cpu, routes[i].irq, (raised & routes[i].lines) != 0);
    }
}

/* A masked line does not become pending. */
static void trigger(f401 *chip, uint32_t lines) {
    uint32_t *const word = chip->exti->word;
    word[EXTI_PR / 4] |= lines & word[EXTI_IMR / 4];
    if (lines & word[EXTI_EMR / 4]) {
        cortex_m_send_event(chip->cpu);
    }
    update_interrupts(chip);
}

void exti_edge(f401 *chip, uint8_t line, bool rising) {
    if (chip->exti->word[(rising ? EXTI_RTSR : EXTI_FTSR) / 4] & BIT(line)) {
        trigger(chip, BIT(line));
    }
}

bool exti_is_armed(const f401 *chip, uint8_t line) {
    const uint32_t *const word = chip->exti->word;
    return (word[EXTI_IMR / 4] & ~word[EXTI_PR / 4] & BIT(line)) != 0;
}

static uint32_t exti_read(f401 *chip, uint8_t unit, uint32_t offset) {
    (void)unit;
    return chip->exti->word[offset / 4];
}

static void exti_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    uint32_t *const word = chip->exti->word;
    const uint32_t by_software = offset == EXTI_SWIER ? value & ~word[EXTI_SWIER / 4] : 0;
    (void)unit;
    if (offset == EXTI_PR) {
        word[EXTI_PR / 4] &= ~value;
        word[EXTI_SWIER / 4] &= ~value;
    } else {
        word[offset / 4] = value & LINES;
    }
    trigger(chip, by_software);
}

static void exti_reset(f401 *chip, uint8_t unit) {
    (void)unit;
    *chip->exti = (struct exti){0};
    update_interrupts(chip);
}

static void exti_create(f401 *chip) {
    chip->exti = lcdk_sim_allocate(chip->sim, sizeof *chip->exti, NULL);
}

const peripheral f401_exti = {registers, COUNT_OF(registers), exti_create, exti_reset,
                              exti_read, exti_write,          NULL};
