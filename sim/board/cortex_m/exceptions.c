/* Priorities, and exception entry and return, as the ARMv7-M architecture describes them. */
#include <string.h>

#include "board/cortex_m/core.h"

#define THREAD_PRIORITY 256
#define STORM_RETURNS 1000
#define XPSR_THUMB (UINT32_C(1) << 24)
#define XPSR_PADDED (UINT32_C(1) << 9)
#define XPSR_NUMBER UINT32_C(0x1FF)
#define HFSR_FORCED (UINT32_C(1) << 30)

enum { CONTROL_SPSEL = 1 << 1, CONTROL_FPCA = 1 << 2 };
enum { RETURN_TO_PSP = 1 << 2, RETURN_TO_THREAD = 1 << 3, RETURN_BASIC_FRAME = 1 << 4 };

/* Words of a stack frame. FPU registers are stacked at once, which firmware cannot tell from
 * lazy stacking. */
enum { FRAME_PC = 6, FRAME_XPSR, BASIC_WORDS, FRAME_FPSCR = 24, EXTENDED_WORDS = 26 };
static const int stacked[FRAME_PC] = {UC_ARM_REG_R0, UC_ARM_REG_R1,  UC_ARM_REG_R2,
                                      UC_ARM_REG_R3, UC_ARM_REG_R12, UC_ARM_REG_LR};

static const lcdk_sim_rule lockup = {"lockup", "a fault while handling a hard fault",
                                     "mend the first fault"};
static const lcdk_sim_rule storm = {"interrupt-storm",
                                    "a handler never clears its interrupt's flag",
                                    "clear the flag in the handler, as the manual says for it"};
static const lcdk_sim_rule bad_stack = {"stack", "an exception frame is not in RAM",
                                        "check the initial stack pointer and the stack's depth"};
static const lcdk_sim_rule bad_return = {"exception", "an exception cannot be taken or left",
                                         "check priorities, and assembly code that handles LR"};

bool exception_is_pending(const cortex_m *cpu, uint8_t number) {
    return (cpu->system.pending[number / 64] >> number % 64 & 1) != 0;
}

void exception_set_pending(cortex_m *cpu, uint8_t number, bool pending) {
    system_state *const system = &cpu->system;
    if (pending == exception_is_pending(cpu, number)) {
        return;
    }
    system->pending[number / 64] ^= UINT64_C(1) << number % 64;
    system->event |= pending && (system->scr & SCR_SEVONPEND) != 0;
    cpu->check_at = 0;
}

void cortex_m_set_irq(cortex_m *cpu, uint8_t irq, bool level) {
    const uint8_t number = (uint8_t)(FIRST_IRQ + irq);
    exception *const line = &cpu->system.exceptions[number];
    if (level && !line->level) {
        line->returns = 0;
        exception_set_pending(cpu, number, true);
    }
    line->level = level;
}

static int32_t priority_of(const cortex_m *cpu, uint8_t number) {
    return number <= HARD_FAULT ? number - HARD_FAULT - 1 : cpu->system.exceptions[number].priority;
}

/* Only the group part of a priority decides on preemption. */
static int32_t group_of(const cortex_m *cpu, int32_t priority) {
    return priority < 0 ? priority : priority & ~((2 << cpu->system.prigroup) - 1);
}

static int32_t lesser(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static int32_t execution_priority(const cortex_m *cpu, bool heed_primask) {
    int32_t priority = THREAD_PRIORITY;
    for (uint8_t i = 0; i < cpu->system.depth; i++) {
        priority = lesser(priority, group_of(cpu, priority_of(cpu, cpu->system.nested[i])));
    }
    if (heed_primask && core_get(cpu, UC_ARM_REG_PRIMASK) != 0) {
        priority = lesser(priority, 0);
    }
    if (cpu->config.model == CORTEX_M4F) {
        const uint32_t implemented = 0xFF00u >> cpu->config.priority_bits;
        const int32_t basepri = (int32_t)(core_get(cpu, UC_ARM_REG_BASEPRI) & implemented);
        if (basepri != 0) {
            priority = lesser(priority, group_of(cpu, basepri));
        }
        if (core_get(cpu, UC_ARM_REG_FAULTMASK) != 0) {
            priority = lesser(priority, -1);
        }
    }
    return priority;
}

static bool preempts(const cortex_m *cpu, uint8_t number, bool heed_primask) {
    return number != 0 &&
           group_of(cpu, priority_of(cpu, number)) < execution_priority(cpu, heed_primask);
}

uint8_t exception_most_urgent(const cortex_m *cpu) {
    uint8_t best = 0;
    for (int word = 0; word < EXCEPTION_COUNT / 64; word++) {
        for (uint64_t left = cpu->system.pending[word]; left != 0; left &= left - 1) {
            const uint8_t number = (uint8_t)(64 * word + __builtin_ctzll(left));
            if (cpu->system.exceptions[number].enabled &&
                (best == 0 || priority_of(cpu, number) < priority_of(cpu, best))) {
                best = number;
            }
        }
    }
    return best;
}

uint8_t exception_ready(const cortex_m *cpu) {
    const uint8_t number = exception_most_urgent(cpu);
    return preempts(cpu, number, true) ? number : 0;
}

bool exception_wakes(const cortex_m *cpu) {
    return preempts(cpu, exception_most_urgent(cpu), false);
}

static void lock_up(cortex_m *cpu, const lcdk_sim_rule *rule, const char *why) {
    cortex_m_report(cpu, rule, "the core has locked up: %s", why);
    cortex_m_halt(cpu);
}

void exception_raise(cortex_m *cpu, uint8_t number) {
    if (cpu->system.exceptions[number].enabled && preempts(cpu, number, true)) {
        exception_set_pending(cpu, number, true);
        return;
    }
    if (number == SV_CALL) {
        cortex_m_report(cpu, &bad_return, "an SVC while its exception is masked");
    }
    if (preempts(cpu, HARD_FAULT, true)) {
        cpu->system.hfsr |= HFSR_FORCED;
        exception_set_pending(cpu, HARD_FAULT, true);
    } else {
        lock_up(cpu, &lockup, "a fault that the hard fault cannot preempt");
    }
}

void exception_fault(cortex_m *cpu, fault cause) {
    cpu->system.cfsr |= (uint32_t)cause;
    exception_raise(cpu, cause < FAULT_UNDEFINSTR ? BUS_FAULT : USAGE_FAULT);
}

static bool push_frame(cortex_m *cpu, bool extended) {
    const uint32_t size = 4u * (extended ? EXTENDED_WORDS : BASIC_WORDS);
    const uint32_t old_sp = core_get(cpu, UC_ARM_REG_SP);
    const uint32_t sp = (old_sp - size) & ~7u;
    uint8_t *const stack = cortex_m_memory(cpu, sp, size, true);
    if (stack == NULL) {
        return false;
    }
    uint32_t frame[EXTENDED_WORDS] = {0};
    for (int i = 0; i < FRAME_PC; i++) {
        frame[i] = core_get(cpu, stacked[i]);
    }
    frame[FRAME_PC] = cpu->pc & ~1u;
    frame[FRAME_XPSR] = (core_get(cpu, UC_ARM_REG_XPSR) & ~XPSR_THUMB) |
                        (cpu->pc & 1 ? XPSR_THUMB : 0) | (old_sp & 4 ? XPSR_PADDED : 0);
    if (extended) {
        for (int i = BASIC_WORDS; i < FRAME_FPSCR; i++) {
            frame[i] = core_get(cpu, UC_ARM_REG_S0 + i - BASIC_WORDS);
        }
        frame[FRAME_FPSCR] = core_get(cpu, UC_ARM_REG_FPSCR);
    }
    memcpy(stack, frame, size);
    core_set(cpu, UC_ARM_REG_SP, sp);
    return true;
}

static bool pop_frame(cortex_m *cpu, bool extended) {
    const uint32_t size = 4u * (extended ? EXTENDED_WORDS : BASIC_WORDS);
    const uint32_t sp = core_get(cpu, UC_ARM_REG_SP);
    const uint8_t *const stack = cortex_m_memory(cpu, sp, size, true);
    if (stack == NULL) {
        return false;
    }
    uint32_t frame[EXTENDED_WORDS];
    memcpy(frame, stack, size);
    for (int i = 0; i < FRAME_PC; i++) {
        core_set(cpu, stacked[i], frame[i]);
    }
    if (extended) {
        for (int i = BASIC_WORDS; i < FRAME_FPSCR; i++) {
            core_set(cpu, UC_ARM_REG_S0 + i - BASIC_WORDS, frame[i]);
        }
        core_set(cpu, UC_ARM_REG_FPSCR, frame[FRAME_FPSCR]);
    }
    const uint32_t xpsr = frame[FRAME_XPSR];
    core_set(cpu, UC_ARM_REG_SP, sp + size + (xpsr & XPSR_PADDED ? 4 : 0));
    core_set(cpu, UC_ARM_REG_XPSR_NZCVQG, (xpsr & ~XPSR_NUMBER) | core_get(cpu, UC_ARM_REG_IPSR));
    cpu->pc = (frame[FRAME_PC] & ~1u) | (xpsr & XPSR_THUMB ? 1 : 0);
    return true;
}

void exception_enter(cortex_m *cpu, uint8_t number) {
    system_state *const system = &cpu->system;
    const uint32_t control = core_get(cpu, UC_ARM_REG_CONTROL);
    const bool extended = (control & CONTROL_FPCA) != 0;
    const uint8_t *const vector = cortex_m_memory(cpu, system->vtor + 4u * number, 4, false);
    if (vector == NULL) {
        lock_up(cpu, &lockup, "VTOR points at no memory");
        return;
    }
    profile_suspend(cpu);
    if (!push_frame(cpu, extended)) {
        lock_up(cpu, &bad_stack, "the stack pointer has left RAM");
        return;
    }
    uint32_t exc_return = LOWEST_EXC_RETURN | 1 | (extended ? 0 : RETURN_BASIC_FRAME);
    if (system->depth == 0) {
        exc_return |= RETURN_TO_THREAD | (control & CONTROL_SPSEL ? RETURN_TO_PSP : 0);
    }
    exception_set_pending(cpu, number, false);
    system->exceptions[number].active = true;
    system->nested[system->depth++] = number;
    system->event = true;

    /* Unicorn changes to the main stack when it is given an exception number. */
    core_set(cpu, UC_ARM_REG_IEPSR, XPSR_THUMB | number);
    core_set(cpu, UC_ARM_REG_CONTROL, control & ~(uint32_t)CONTROL_FPCA);
    core_set(cpu, UC_ARM_REG_LR, exc_return);
    memcpy(&cpu->pc, vector, sizeof cpu->pc);
    cpu->sp_moved = true;
}

/* A line that is still high when its handler returns interrupts again. */
static void resample_line(cortex_m *cpu, uint8_t number) {
    exception *const line = &cpu->system.exceptions[number];
    if (!line->level) {
        return;
    }
    exception_set_pending(cpu, number, true);
    if (++line->returns == STORM_RETURNS) {
        cortex_m_report(cpu, &storm, "IRQ %d is still raised after %d runs of its handler",
                        number - FIRST_IRQ, STORM_RETURNS);
    }
}

void exception_return(cortex_m *cpu, uint32_t exc_return) {
    system_state *const system = &cpu->system;
    const bool to_thread = (exc_return & RETURN_TO_THREAD) != 0;
    const bool extended = (exc_return & RETURN_BASIC_FRAME) == 0;
    if (to_thread != (system->depth == 1) || (exc_return & 3) != 1) {
        cortex_m_report(cpu, &bad_return, "0x%08X is no way out of this exception", exc_return);
        exception_fault(cpu, FAULT_INVPC);
        return;
    }
    profile_end_calls(cpu, system->depth);
    const uint8_t number = system->nested[--system->depth];
    system->exceptions[number].active = false;
    system->event = true;
    resample_line(cpu, number);
    if (number != NMI && cpu->config.model == CORTEX_M4F) {
        core_set(cpu, UC_ARM_REG_FAULTMASK, 0);
    }

    core_set(cpu, UC_ARM_REG_IPSR, to_thread ? 0 : system->nested[system->depth - 1]);
    const uint32_t kept = core_get(cpu, UC_ARM_REG_CONTROL) & 1;
    core_set(cpu, UC_ARM_REG_CONTROL,
             kept | (extended ? CONTROL_FPCA : 0) |
                 (exc_return & RETURN_TO_PSP ? CONTROL_SPSEL : 0));
    if (!pop_frame(cpu, extended)) {
        lock_up(cpu, &bad_stack, "the stack pointer has left RAM");
        return;
    }
    profile_resume(cpu);
    if (to_thread && (system->scr & SCR_SLEEPONEXIT) != 0) {
        core_sleep(cpu, WAITING_FOR_INTERRUPT);
    }
}
