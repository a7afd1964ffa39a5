/* RCC: oscillators, the PLL, bus clocks, peripheral gates and resets, and the reset flags. */
#include "board/f401/f401.h"

enum {
    RCC_CR = 0x00,
    RCC_PLLCFGR = 0x04,
    RCC_CFGR = 0x08,
    RCC_CIR = 0x0C,
    RCC_AHB1RSTR = 0x10,
    RCC_AHB2RSTR = 0x14,
    RCC_APB1RSTR = 0x20,
    RCC_APB2RSTR = 0x24,
    RCC_AHB1ENR = 0x30,
    RCC_AHB2ENR = 0x34,
    RCC_APB1ENR = 0x40,
    RCC_APB2ENR = 0x44,
    RCC_AHB1LPENR = 0x50,
    RCC_AHB2LPENR = 0x54,
    RCC_APB1LPENR = 0x60,
    RCC_APB2LPENR = 0x64,
    RCC_BDCR = 0x70,
    RCC_CSR = 0x74,
    RCC_SSCGR = 0x80,
    RCC_PLLI2SCFGR = 0x84,
    RCC_DCKCFGR = 0x8C
};

static const char *const registers[] = {
    REGISTER(RCC, CR),        REGISTER(RCC, PLLCFGR),    REGISTER(RCC, CFGR),
    REGISTER(RCC, CIR),       REGISTER(RCC, AHB1RSTR),   REGISTER(RCC, AHB2RSTR),
    REGISTER(RCC, APB1RSTR),  REGISTER(RCC, APB2RSTR),   REGISTER(RCC, AHB1ENR),
    REGISTER(RCC, AHB2ENR),   REGISTER(RCC, APB1ENR),    REGISTER(RCC, APB2ENR),
    REGISTER(RCC, AHB1LPENR), REGISTER(RCC, AHB2LPENR),  REGISTER(RCC, APB1LPENR),
    REGISTER(RCC, APB2LPENR), REGISTER(RCC, BDCR),       REGISTER(RCC, CSR),
    REGISTER(RCC, SSCGR),     REGISTER(RCC, PLLI2SCFGR), REGISTER(RCC, DCKCFGR)};

#define RCC_CR_HSION BIT(0)
#define RCC_CR_HSITRIM BITS(3, 5)
#define RCC_CR_HSEON BIT(16)
#define RCC_CR_HSEBYP BIT(18)
#define RCC_CR_CSSON BIT(19)
#define RCC_CR_PLLON BIT(24)
#define RCC_CR_PLLI2SON BIT(26)
#define RCC_PLLCFGR_PLLM BITS(0, 6)
#define RCC_PLLCFGR_PLLN BITS(6, 9)
#define RCC_PLLCFGR_PLLP BITS(16, 2)
#define RCC_PLLCFGR_PLLSRC BIT(22)
#define RCC_CFGR_SW BITS(0, 2)
#define RCC_CFGR_SWS BITS(2, 2)
#define RCC_CFGR_HPRE BITS(4, 4)
#define RCC_CFGR_PPRE1 BITS(10, 3)
#define RCC_CFGR_RTCPRE BITS(16, 5)
#define RCC_CIR_LSIRDYF BIT(0)
#define RCC_CIR_LSERDYF BIT(1)
#define RCC_CSR_LSION BIT(0)
#define RCC_CSR_LSIRDY BIT(1)
#define RCC_CSR_RMVF BIT(24)
#define RCC_CSR_BORRSTF BIT(25)
#define RCC_CSR_PINRSTF BIT(26)
#define RCC_CSR_PORRSTF BIT(27)
#define RCC_CSR_SFTRSTF BIT(28)
#define RCC_CSR_IWDGRSTF BIT(29)

enum { RCC_IRQn = 5 };

/* In CR, each one's ready flag is the next bit up. */
#define OSCILLATORS (RCC_CR_HSION | RCC_CR_HSEON | RCC_CR_PLLON | RCC_CR_PLLI2SON)
#define READY_ENABLES BITS(8, 6)
#define READY_CLEARS BITS(16, 6)

#define MHZ 1000000u
#define HSI_HZ (16 * MHZ)
#define HSE_HZ (8 * MHZ) /* from the ST-LINK */
#define LSI_START_NS (40 * LCDK_SIM_US)

typedef enum system_source { FROM_HSI, FROM_HSE, FROM_PLL } system_source;

struct rcc {
    uint32_t word[COUNT_OF(registers)];
    uint32_t reset_flags;
    bool lsi_starting, lsi_ready, asleep, stopped, gates_in_sleep;
    lcdk_sim_timer *lsi_timer;
    struct {
        uint32_t offset, bits;
        uint64_t instruction;
    } opened; /* the gates that the last access opened */
};

static const lcdk_sim_rule clock_limit = {"clock-limit", "a clock is outside the chip's limits",
                                          "change the PLL's factors or the prescalers"};

static uint32_t word(const f401 *chip, uint32_t offset) {
    return chip->rcc->word[offset / 4];
}

static bool gate_bit(const f401 *chip, uint32_t first_register, clock_gate gate) {
    return (word(chip, first_register + gate / 32 * 4) & BIT(gate % 32)) != 0;
}

gate_state rcc_gate(const f401 *chip, clock_gate gate) {
    const struct rcc *const rcc = chip->rcc;
    if (gate == NO_GATE) {
        return GATE_ON;
    }
    if (!gate_bit(chip, RCC_AHB1ENR, gate)) {
        return GATE_OFF;
    }
    if (gate_bit(chip, RCC_AHB1RSTR, gate)) {
        return GATE_IN_RESET;
    }
    /* An erratum: the clock takes two cycles to arrive. */
    const bool just_opened = rcc->opened.offset == RCC_AHB1ENR + gate / 32 * 4 &&
                             (rcc->opened.bits & BIT(gate % 32)) != 0 &&
                             cortex_m_instructions(chip->cpu) - rcc->opened.instruction <= 2;
    return just_opened ? GATE_JUST_OPENED : GATE_ON;
}

static uint32_t pll_input_hz(const f401 *chip) {
    const uint32_t factors = word(chip, RCC_PLLCFGR);
    const uint32_t divisor = field(factors, RCC_PLLCFGR_PLLM);
    return divisor < 2 ? 0 : (factors & RCC_PLLCFGR_PLLSRC ? HSE_HZ : HSI_HZ) / divisor;
}

static uint32_t vco_hz(const f401 *chip) {
    return pll_input_hz(chip) * field(word(chip, RCC_PLLCFGR), RCC_PLLCFGR_PLLN);
}

static bool pll_can_lock(const f401 *chip) {
    const bool fed = word(chip, RCC_CR) &
                     (word(chip, RCC_PLLCFGR) & RCC_PLLCFGR_PLLSRC ? RCC_CR_HSEON : RCC_CR_HSION);
    return fed && pll_input_hz(chip) >= 950000 && pll_input_hz(chip) <= 2100000 &&
           vco_hz(chip) >= 100 * MHZ && vco_hz(chip) <= 432 * MHZ;
}

bool rcc_pll_is_on(const f401 *chip) {
    return (word(chip, RCC_CR) & RCC_CR_PLLON) != 0 && pll_can_lock(chip);
}

static uint32_t running_oscillators(const f401 *chip) {
    return word(chip, RCC_CR) & OSCILLATORS & ~(rcc_pll_is_on(chip) ? 0 : RCC_CR_PLLON);
}

static uint32_t oscillator_of(uint32_t source) {
    static const uint32_t bits[] = {
        [FROM_HSI] = RCC_CR_HSION, [FROM_HSE] = RCC_CR_HSEON, [FROM_PLL] = RCC_CR_PLLON, 0};
    return bits[source];
}

uint32_t rcc_hclk_hz(const f401 *chip) {
    static const uint8_t shifts[16] = {[8] = 1, 2, 3, 4, 6, 7, 8, 9};
    const uint32_t source = field(word(chip, RCC_CFGR), RCC_CFGR_SWS);
    uint32_t hz = source == FROM_HSE ? HSE_HZ : HSI_HZ;
    if (source == FROM_PLL) {
        hz = vco_hz(chip) / (2 * field(word(chip, RCC_PLLCFGR), RCC_PLLCFGR_PLLP) + 2);
    }
    return chip->rcc->stopped ? 0 : hz >> shifts[field(word(chip, RCC_CFGR), RCC_CFGR_HPRE)];
}

static uint32_t apb1_shift(const f401 *chip) {
    const uint32_t code = field(word(chip, RCC_CFGR), RCC_CFGR_PPRE1);
    return code < 4 ? 0 : code - 3;
}

uint32_t rcc_clock_hz(const f401 *chip, clock_gate gate) {
    if (!gate_bit(chip, RCC_AHB1ENR, gate) ||
        (chip->rcc->asleep && !gate_bit(chip, RCC_AHB1LPENR, gate))) {
        return 0;
    }
    return rcc_hclk_hz(chip) >> (gate >= GATE_APB1 ? apb1_shift(chip) : 0);
}

uint32_t rcc_timer_hz(const f401 *chip, clock_gate gate) {
    return rcc_clock_hz(chip, gate) * (apb1_shift(chip) > 0 ? 2 : 1);
}

uint32_t rcc_lsi_hz(const f401 *chip) {
    return chip->rcc->lsi_ready ? LSI_HZ : 0;
}

uint32_t rcc_hse_rtc_hz(const f401 *chip) {
    const uint32_t divisor = field(word(chip, RCC_CFGR), RCC_CFGR_RTCPRE);
    return divisor >= 2 && (word(chip, RCC_CR) & RCC_CR_HSEON) != 0 ? HSE_HZ / divisor : 0;
}

bool rcc_is_stopped(const f401 *chip) {
    return chip->rcc->stopped;
}

static void set_interrupts(f401 *chip, uint32_t value) {
    chip->rcc->word[RCC_CIR / 4] = value;
    cortex_m_set_irq(chip->cpu, RCC_IRQn, (value & field(value, READY_ENABLES)) != 0);
}

static void flag_ready(f401 *chip, uint32_t flag) {
    const uint32_t interrupts = word(chip, RCC_CIR);
    set_interrupts(chip, interrupts | (flag & field(interrupts, READY_ENABLES)));
    f401_clocks_changed(chip);
}

void rcc_lse_became_ready(f401 *chip) {
    flag_ready(chip, RCC_CIR_LSERDYF);
}

static void on_lsi_ready(void *context) {
    f401 *const chip = context;
    chip->rcc->lsi_ready = true;
    flag_ready(chip, RCC_CIR_LSIRDYF);
}

void rcc_start_lsi(f401 *chip) {
    if (!chip->rcc->lsi_starting) {
        chip->rcc->lsi_starting = true;
        lcdk_sim_timer_set(chip->rcc->lsi_timer, now_ns(chip) + LSI_START_NS);
    }
}

static void write_csr(f401 *chip, uint32_t value) {
    struct rcc *const rcc = chip->rcc;
    rcc->word[RCC_CSR / 4] = value & RCC_CSR_LSION;
    if (value & RCC_CSR_RMVF) {
        rcc->reset_flags = 0;
    }
    if (value & RCC_CSR_LSION) {
        rcc_start_lsi(chip);
    } else if (!iwdg_is_started(chip)) {
        rcc->lsi_starting = rcc->lsi_ready = false;
        lcdk_sim_timer_set(rcc->lsi_timer, LCDK_SIM_NEVER);
    }
}

void rcc_note_reset(f401 *chip, cortex_m_reset_cause cause) {
    uint32_t *const flags = &chip->rcc->reset_flags;
    if (cause == CORTEX_M_POWER_ON) {
        *flags = RCC_CSR_PORRSTF | RCC_CSR_BORRSTF;
    }
    /* Every reset pulls the pin low. */
    *flags |= RCC_CSR_PINRSTF | (cause == CORTEX_M_SOFTWARE_RESET ? RCC_CSR_SFTRSTF : 0) |
              (cause == CORTEX_M_WATCHDOG_RESET ? RCC_CSR_IWDGRSTF : 0);
}

void rcc_sleep(f401 *chip, bool asleep, bool deep) {
    struct rcc *const rcc = chip->rcc;
    rcc->asleep = asleep;
    rcc->stopped = asleep && deep;
    if (rcc->stopped) { /* it will wake on the HSI */
        rcc->word[RCC_CR / 4] = merged(word(chip, RCC_CR), RCC_CR_HSION, OSCILLATORS);
        rcc->word[RCC_CFGR / 4] &= ~(RCC_CFGR_SW | RCC_CFGR_SWS);
    }
    if (deep || rcc->gates_in_sleep) {
        f401_clocks_changed(chip);
    }
}

/* The switch waits for its source. */
static void switch_system_clock(f401 *chip) {
    uint32_t *const cfgr = &chip->rcc->word[RCC_CFGR / 4];
    const uint32_t wanted = field(*cfgr, RCC_CFGR_SW);
    if (running_oscillators(chip) & oscillator_of(wanted)) {
        *cfgr = merged(*cfgr, wanted << 2, RCC_CFGR_SWS);
    }
    const uint32_t hclk_hz = rcc_hclk_hz(chip);
    if (hclk_hz > 84 * MHZ || hclk_hz >> apb1_shift(chip) > 42 * MHZ) {
        cortex_m_report(chip->cpu, &clock_limit, "HCLK is %u MHz and APB1 %u; 84 and 42 at most",
                        hclk_hz / MHZ, (hclk_hz >> apb1_shift(chip)) / MHZ);
    }
    flash_check_latency(chip);
}

static void write_cr(f401 *chip, uint32_t value) {
    const uint32_t source = field(word(chip, RCC_CFGR), RCC_CFGR_SWS);
    uint32_t in_use = oscillator_of(source);
    if (source == FROM_PLL) {
        in_use |= word(chip, RCC_PLLCFGR) & RCC_PLLCFGR_PLLSRC ? RCC_CR_HSEON : RCC_CR_HSION;
    }
    chip->rcc->word[RCC_CR / 4] =
        (value & (OSCILLATORS | RCC_CR_HSITRIM | RCC_CR_HSEBYP | RCC_CR_CSSON)) | in_use;
    if ((value & RCC_CR_PLLON) != 0 && !pll_can_lock(chip)) {
        cortex_m_report(chip->cpu, &clock_limit,
                        "the PLL cannot lock: its source is off, or %u kHz in and %u MHz out",
                        pll_input_hz(chip) / 1000, vco_hz(chip) / MHZ);
    }
}

static void reset_gated(f401 *chip, uint32_t offset, uint32_t bits) {
    for (uint32_t bit = 0; bit < 32; bit++) {
        if (bits & BIT(bit)) {
            f401_reset_gated(chip, (clock_gate)((offset - RCC_AHB1RSTR) / 4 * 32 + bit));
        }
    }
}

static void rcc_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    struct rcc *const rcc = chip->rcc;
    const uint32_t old = word(chip, offset);
    (void)unit;
    rcc->opened.offset = offset;
    rcc->opened.bits = value & ~old;
    rcc->opened.instruction = cortex_m_instructions(chip->cpu);
    if (offset == RCC_CR) {
        write_cr(chip, value);
        switch_system_clock(chip);
    } else if (offset == RCC_CFGR) {
        rcc->word[offset / 4] = merged(value, old, RCC_CFGR_SWS);
        switch_system_clock(chip);
    } else if (offset == RCC_PLLCFGR && value != old && (word(chip, RCC_CR) & RCC_CR_PLLON) != 0) {
        cortex_m_report(chip->cpu, &f401_write_protected,
                        "RCC->PLLCFGR is set while the PLL is on");
    } else if (offset == RCC_CIR) {
        set_interrupts(chip, merged(old & ~field(value, READY_CLEARS), value, READY_ENABLES));
    } else if (offset == RCC_BDCR) {
        backup_clock_write(chip, value);
    } else if (offset == RCC_CSR) {
        write_csr(chip, value);
    } else {
        rcc->word[offset / 4] = value;
    }
    if (offset >= RCC_AHB1RSTR && offset <= RCC_APB2RSTR) {
        reset_gated(chip, offset, value & ~old);
    }
    rcc->gates_in_sleep |= offset >= RCC_AHB1LPENR && offset <= RCC_APB2LPENR;
    f401_clocks_changed(chip);
}

static uint32_t rcc_read(f401 *chip, uint8_t unit, uint32_t offset) {
    struct rcc *const rcc = chip->rcc;
    (void)unit;
    rcc->opened.bits = 0;
    switch (offset) {
    case RCC_CR:
        return word(chip, offset) | running_oscillators(chip) << 1;
    case RCC_BDCR:
        return backup_clock_read(chip);
    case RCC_CSR:
        return word(chip, offset) | (rcc->lsi_ready ? RCC_CSR_LSIRDY : 0) | rcc->reset_flags;
    default:
        return word(chip, offset);
    }
}

static void rcc_reset(f401 *chip, uint8_t unit) {
    struct rcc *const rcc = chip->rcc;
    (void)unit;
    *rcc = (struct rcc){.word = {[RCC_CR / 4] = 0x00000081,
                                 [RCC_PLLCFGR / 4] = 0x24003010,
                                 [RCC_AHB1LPENR / 4] = 0x0061909F,
                                 [RCC_AHB2LPENR / 4] = 0x00000080,
                                 [RCC_APB1LPENR / 4] = 0x10E2C80F,
                                 [RCC_APB2LPENR / 4] = 0x00077931,
                                 [RCC_PLLI2SCFGR / 4] = 0x24003000},
                        .reset_flags = rcc->reset_flags,
                        .lsi_timer = rcc->lsi_timer};
    lcdk_sim_timer_set(rcc->lsi_timer, LCDK_SIM_NEVER);
    set_interrupts(chip, 0);
}

static void rcc_create(f401 *chip) {
    chip->rcc = lcdk_sim_allocate(chip->sim, sizeof *chip->rcc, NULL);
    chip->rcc->lsi_timer = lcdk_sim_timer_new(chip->sim, on_lsi_ready, chip);
}

const peripheral f401_rcc = {registers, COUNT_OF(registers), rcc_create, rcc_reset,
                             rcc_read,  rcc_write,           NULL};
