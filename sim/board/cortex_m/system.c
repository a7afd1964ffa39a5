/* The core's own registers: the NVIC, the SCB, and the cycle counter. */
#include "board/cortex_m/core.h"

#define ITM_END UINT32_C(0xE0001000)
#define DWT_CTRL UINT32_C(0xE0001000)
#define DWT_CYCCNT UINT32_C(0xE0001004)
#define SCS_BASE UINT32_C(0xE000E000)

/* Offsets from SCS_BASE. */
enum {
    SYSTICK = 0x010,
    SYSTICK_END = 0x020,
    ISER = 0x100,
    ICER = 0x180,
    ISPR = 0x200,
    ICPR = 0x280,
    IABR = 0x300,
    BANKS_END = 0x380,
    IPR = 0x400,
    IPR_END = 0x4F0,
    CPUID = 0xD00,
    ICSR = 0xD04,
    VTOR = 0xD08,
    AIRCR = 0xD0C,
    SCR = 0xD10,
    CCR = 0xD14,
    SHPR = 0xD18,
    SHCSR = 0xD24,
    CFSR = 0xD28,
    HFSR = 0xD2C,
    MMFAR = 0xD34,
    BFAR = 0xD38,
    CPACR = 0xD88,
    DHCSR = 0xDF0,
    DEMCR = 0xDFC,
    STIR = 0xF00,
    FPCCR = 0xF34
};

#define ICSR_PENDSTCLR (UINT32_C(1) << 25)
#define ICSR_PENDSTSET (UINT32_C(1) << 26)
#define ICSR_PENDSVCLR (UINT32_C(1) << 27)
#define ICSR_PENDSVSET (UINT32_C(1) << 28)
#define ICSR_NMIPENDSET (UINT32_C(1) << 31)
#define AIRCR_SYSRESETREQ (UINT32_C(1) << 2)
#define CCR_STKALIGN (UINT32_C(1) << 9)
#define SHCSR_MEMFAULTENA_POS 16
#define DEMCR_TRCENA (UINT32_C(1) << 24)

static const lcdk_sim_rule wrong_key = {"aircr-key", "a write to AIRCR without its key",
                                        "put 0x05FA in the upper half"};

void system_reset(cortex_m *cpu) {
    cpu->system = (system_state){.ccr = CCR_STKALIGN, .fpccr = 0xC0000000};
    static const uint8_t always_enabled[] = {NMI, HARD_FAULT, SV_CALL, PEND_SV, SYS_TICK};
    for (size_t i = 0; i < sizeof always_enabled; i++) {
        cpu->system.exceptions[always_enabled[i]].enabled = true;
    }
}

static bool is_implemented(const cortex_m *cpu, uint32_t number) {
    return number < FIRST_IRQ + (uint32_t)cpu->config.irq_count;
}

static uint32_t read_bank(const cortex_m *cpu, uint32_t offset) {
    const uint32_t bank = offset & ~0x7Fu;
    const uint32_t first = FIRST_IRQ + 8 * (offset - bank);
    uint32_t bits = 0;
    for (uint32_t i = 0; i < 32 && is_implemented(cpu, first + i); i++) {
        const exception *const line = &cpu->system.exceptions[first + i];
        bool set = line->enabled;
        if (bank == ISPR || bank == ICPR) {
            set = exception_is_pending(cpu, (uint8_t)(first + i));
        } else if (bank == IABR) {
            set = line->active;
        }
        bits |= (uint32_t)set << i;
    }
    return bits;
}

static void write_bank(cortex_m *cpu, uint32_t offset, uint32_t bits) {
    const uint32_t bank = offset & ~0x7Fu;
    const uint32_t first = FIRST_IRQ + 8 * (offset - bank);
    for (uint32_t i = 0; i < 32 && is_implemented(cpu, first + i); i++) {
        exception *const line = &cpu->system.exceptions[first + i];
        if ((bits >> i & 1) == 0) {
            continue;
        }
        if (bank == ISER || bank == ICER) {
            line->enabled = bank == ISER;
        } else if (bank == ISPR || bank == ICPR) {
            const bool held = line->level && !line->active;
            exception_set_pending(cpu, (uint8_t)(first + i), bank == ISPR || held);
        }
    }
}

/* The exception whose priority is the first byte of this word, or 0. */
static uint32_t priority_word(uint32_t offset) {
    if (offset >= IPR && offset < IPR_END) {
        return FIRST_IRQ + offset - IPR;
    }
    return offset >= SHPR && offset < SHCSR ? MEM_MANAGE + offset - SHPR : 0;
}

static uint32_t read_priorities(const cortex_m *cpu, uint32_t first) {
    uint32_t word = 0;
    for (uint32_t i = 0; i < 4 && is_implemented(cpu, first + i); i++) {
        word |= (uint32_t)cpu->system.exceptions[first + i].priority << 8 * i;
    }
    return word;
}

static void write_priorities(cortex_m *cpu, uint32_t first, uint32_t word) {
    const uint32_t implemented = 0xFF00u >> cpu->config.priority_bits;
    for (uint32_t i = 0; i < 4 && is_implemented(cpu, first + i); i++) {
        cpu->system.exceptions[first + i].priority = (uint8_t)(word >> 8 * i & implemented);
    }
}

static uint32_t read_icsr(const cortex_m *cpu) {
    const system_state *const system = &cpu->system;
    return (system->depth > 0 ? system->nested[system->depth - 1] : 0u) |
           (uint32_t)exception_most_urgent(cpu) << 12 |
           (exception_is_pending(cpu, SYS_TICK) ? ICSR_PENDSTSET : 0) |
           (exception_is_pending(cpu, PEND_SV) ? ICSR_PENDSVSET : 0);
}

static void write_icsr(cortex_m *cpu, uint32_t value) {
    if (value & (ICSR_PENDSTSET | ICSR_PENDSTCLR)) {
        exception_set_pending(cpu, SYS_TICK, (value & ICSR_PENDSTSET) != 0);
    }
    if (value & (ICSR_PENDSVSET | ICSR_PENDSVCLR)) {
        exception_set_pending(cpu, PEND_SV, (value & ICSR_PENDSVSET) != 0);
    }
    if (value & ICSR_NMIPENDSET) {
        exception_set_pending(cpu, NMI, true);
    }
}

static void write_aircr(cortex_m *cpu, uint32_t value) {
    if (value >> 16 != 0x05FA) {
        cortex_m_report(cpu, &wrong_key, "AIRCR ignores 0x%08X, which lacks the key", value);
    } else if (value & AIRCR_SYSRESETREQ) {
        cortex_m_reset(cpu, CORTEX_M_SOFTWARE_RESET);
    } else if (cpu->config.model == CORTEX_M4F) {
        cpu->system.prigroup = value >> 8 & 7;
    }
}

static uint32_t read_fault_enables(const cortex_m *cpu) {
    uint32_t bits = 0;
    for (uint32_t i = 0; i <= USAGE_FAULT - MEM_MANAGE; i++) {
        bits |= (uint32_t)cpu->system.exceptions[MEM_MANAGE + i].enabled << i;
    }
    return bits << SHCSR_MEMFAULTENA_POS;
}

static void write_fault_enables(cortex_m *cpu, uint32_t value) {
    for (uint32_t i = 0; i <= USAGE_FAULT - MEM_MANAGE && cpu->config.model == CORTEX_M4F; i++) {
        cpu->system.exceptions[MEM_MANAGE + i].enabled = value >> (SHCSR_MEMFAULTENA_POS + i) & 1;
    }
}

/* The counter stands still while the core sleeps. */
static void count_cycles(cortex_m *cpu) {
    system_state *const system = &cpu->system;
    if ((system->demcr & DEMCR_TRCENA) != 0 && (system->dwt_ctrl & 1) != 0) {
        system->cyccnt += (uint32_t)(cpu->instructions - system->cyccnt_since);
    }
    system->cyccnt_since = cpu->instructions;
}

/* Registers that hold what is written, or NULL. */
static uint32_t *stored(cortex_m *cpu, uint32_t address) {
    system_state *const system = &cpu->system;
    count_cycles(cpu);
    if (cpu->config.model == CORTEX_M0) {
        return address == SCS_BASE + SCR ? &system->scr : NULL;
    }
    switch (address) {
    case DWT_CTRL:
        return &system->dwt_ctrl;
    case DWT_CYCCNT:
        return &system->cyccnt;
    case SCS_BASE + VTOR:
        return &system->vtor;
    case SCS_BASE + SCR:
        return &system->scr;
    case SCS_BASE + CCR:
        return &system->ccr;
    case SCS_BASE + CFSR:
        return &system->cfsr;
    case SCS_BASE + HFSR:
        return &system->hfsr;
    case SCS_BASE + MMFAR:
    case SCS_BASE + BFAR:
        return &system->bfar;
    case SCS_BASE + CPACR:
        return &system->cpacr;
    case SCS_BASE + DEMCR:
        return &system->demcr;
    case SCS_BASE + FPCCR:
        return &system->fpccr;
    default:
        return NULL;
    }
}

bool system_read(cortex_m *cpu, uint32_t address, uint32_t *value) {
    const uint32_t offset = address - SCS_BASE;
    const uint32_t *const word = stored(cpu, address);
    *value = 0;
    if (word != NULL) {
        *value = *word;
    } else if (offset >= SYSTICK && offset < SYSTICK_END) {
        *value = systick_read(cpu, offset - SYSTICK);
    } else if (offset >= ISER && offset < BANKS_END) {
        *value = read_bank(cpu, offset);
    } else if (priority_word(offset) != 0) {
        *value = read_priorities(cpu, priority_word(offset));
    } else if (offset == CPUID) {
        *value = cpu->config.model == CORTEX_M0 ? 0x410CC200 : 0x410FC241;
    } else if (offset == ICSR) {
        *value = read_icsr(cpu);
    } else if (offset == AIRCR) {
        *value = 0xFA050000 | (uint32_t)cpu->system.prigroup << 8;
    } else if (offset == SHCSR) {
        *value = read_fault_enables(cpu);
    } else {
        /* With no debugger, tracing is off. A Cortex-M0's table stays at 0. */
        return address < ITM_END || offset == DHCSR || offset == VTOR;
    }
    return true;
}

bool system_write(cortex_m *cpu, uint32_t address, uint32_t value, uint32_t lanes) {
    const uint32_t offset = address - SCS_BASE;
    uint32_t *const word = stored(cpu, address);
    if (word != NULL && (offset == CFSR || offset == HFSR)) {
        *word &= ~value;
    } else if (word != NULL) {
        *word = (*word & ~lanes) | value;
    } else if (offset >= SYSTICK && offset < SYSTICK_END) {
        systick_write(cpu, offset - SYSTICK, value);
    } else if (offset >= ISER && offset < BANKS_END) {
        write_bank(cpu, offset, value);
    } else if (priority_word(offset) != 0) {
        const uint32_t first = priority_word(offset);
        write_priorities(cpu, first, (read_priorities(cpu, first) & ~lanes) | value);
    } else if (offset == ICSR) {
        write_icsr(cpu, value);
    } else if (offset == AIRCR) {
        write_aircr(cpu, value);
    } else if (offset == SHCSR) {
        write_fault_enables(cpu, value);
    } else if (offset == STIR && value < cpu->config.irq_count) {
        exception_set_pending(cpu, (uint8_t)(FIRST_IRQ + value), true);
    } else {
        return address < ITM_END;
    }
    return true;
}
