/* The core's life cycle: reset, running and sleep. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/cortex_m/core.h"

const lcdk_sim_rule cortex_m_not_modelled = {
    "not-modelled", "the firmware uses a part of the chip that the board does not model",
    "leave that part out of the emulated build"};

void core_require(uc_err error) {
    if (error != UC_ERR_OK) {
        fprintf(stderr, "lcdkit: the CPU emulator failed: %s\n", uc_strerror(error));
        abort();
    }
}

static void destroy(void *memory) {
    cortex_m *const cpu = memory;
    uc_context_free(cpu->reset_context);
    uc_close(cpu->engine);
    free(cpu->flash);
    free(cpu->ram);
}

cortex_m *cortex_m_new(lcdk_sim *sim, const cortex_m_config *config) {
    cortex_m *const cpu = lcdk_sim_allocate(sim, sizeof *cpu, destroy);
    cpu->config = *config;
    cpu->sim = sim;
    /* UC_MODE_MCLASS would force a Cortex-M33. */
    core_require(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &cpu->engine));
    /* This is uc_ctl_set_cpu_model, whose macro shifts into the sign bit. */
    const uint32_t set_model = UC_CTL_CPU_MODEL | 1u << 26 | (uint32_t)UC_CTL_IO_WRITE << 30;
    core_require(uc_ctl(cpu->engine, (uc_control_type)set_model,
                        config->model == CORTEX_M0 ? UC_CPU_ARM_CORTEX_M0 : UC_CPU_ARM_CORTEX_M4));
    memory_init(cpu);
    execute_init(cpu);
    systick_init(cpu);
    core_require(uc_context_alloc(cpu->engine, &cpu->reset_context));
    core_require(uc_context_save(cpu->engine, cpu->reset_context));
    return cpu;
}

/* RAM wakes with no known content, which shows up a start-up that forgets to clear .bss. */
static void scramble_ram(cortex_m *cpu) {
    uint32_t noise = 1;
    for (uint32_t i = 0; i < cpu->config.ram_size; i++) {
        noise = noise * 1664525u + 1013904223u;
        cpu->ram[i] = (uint8_t)(noise >> 24);
    }
}

void cortex_m_reset(cortex_m *cpu, cortex_m_reset_cause cause) {
    cortex_m_halt(cpu);
    if (cause == CORTEX_M_POWER_ON) {
        scramble_ram(cpu);
    }
    cpu->config.reset(cpu->config.context, cause);
    /* Unicorn may be in the middle of an instruction, so its registers are reset later. */
    cpu->state = RESETTING;
}

void cortex_m_halt(cortex_m *cpu) {
    cpu->state = HALTED;
    cpu->check_at = 0;
    systick_reset(cpu);
}

bool cortex_m_is_halted(const cortex_m *cpu) {
    return cpu->state == HALTED;
}

static void boot(cortex_m *cpu) {
    uint32_t vectors[2];
    memcpy(vectors, cpu->flash, sizeof vectors);
    profile_end_calls(cpu, 0);
    system_reset(cpu);
    core_require(uc_context_restore(cpu->engine, cpu->reset_context));
    core_set(cpu, UC_ARM_REG_SP, vectors[0] & ~3u);
    core_set(cpu, UC_ARM_REG_LR, UINT32_MAX);
    cpu->pc = vectors[1];
    if (cpu->stack_top == 0) {
        cpu->stack_top = cpu->lowest_sp = vectors[0];
    }
    cpu->state = RUNNING;
}

void cortex_m_set_clocks(cortex_m *cpu, uint32_t core_hz, uint32_t systick_hz) {
    ticker_set_hz(&cpu->clock, lcdk_sim_now(cpu->sim), core_hz);
    cpu->cycle_offset = ticker_ticks(&cpu->clock, lcdk_sim_now(cpu->sim)) - cpu->instructions;
    cpu->check_at = 0;
    cpu->systick.reference_hz = systick_hz;
    systick_update(cpu);
}

void cortex_m_send_event(cortex_m *cpu) {
    cpu->system.event = true;
}

static bool has_reason_to_wake(cortex_m *cpu) {
    if (cpu->state == WAITING_FOR_INTERRUPT) {
        return exception_wakes(cpu);
    }
    if (cpu->state == WAITING_FOR_EVENT && cpu->system.event) {
        cpu->system.event = false;
        return true;
    }
    return cpu->state != HALTED && exception_ready(cpu) != 0;
}

static void tell_board_of_sleep(cortex_m *cpu, bool asleep) {
    if (cpu->config.sleep != NULL) {
        cpu->config.sleep(cpu->config.context, asleep, cpu->deep_sleep);
    }
}

void core_sleep(cortex_m *cpu, core_state how) {
    cpu->state = how;
    if (has_reason_to_wake(cpu)) {
        cpu->state = RUNNING;
        return;
    }
    cpu->deep_sleep = (cpu->system.scr & SCR_SLEEPDEEP) != 0;
    tell_board_of_sleep(cpu, true);
}

/* Goes from one event of the simulator to the next, until the core has something to do. */
static void idle(cortex_m *cpu) {
    const core_state state = cpu->state;
    const uint64_t first_cycle = ticker_ticks(&cpu->clock, lcdk_sim_now(cpu->sim));
    uint64_t next_ns = 0;
    bool woken = has_reason_to_wake(cpu);
    while (!woken && cpu->state == state && next_ns < cpu->end_ns) {
        next_ns = lcdk_sim_next_event(cpu->sim);
        lcdk_sim_run_until(cpu->sim, next_ns < cpu->end_ns ? next_ns : cpu->end_ns);
        woken = cpu->state == state && has_reason_to_wake(cpu);
    }
    if (state == SPINNING) {
        cpu->instructions += ticker_ticks(&cpu->clock, lcdk_sim_now(cpu->sim)) - first_cycle;
    }
    if (woken) {
        cpu->state = RUNNING;
        if (state != SPINNING) {
            tell_board_of_sleep(cpu, false);
        }
    }
}

void cortex_m_run_until(cortex_m *cpu, uint64_t time_ns) {
    cpu->end_ns = time_ns;
    while (lcdk_sim_now(cpu->sim) < time_ns) {
        if (cpu->state == RESETTING) {
            boot(cpu);
        } else if (cpu->state != RUNNING) {
            idle(cpu);
        } else {
            const uint8_t ready = exception_ready(cpu);
            if (ready != 0) {
                exception_enter(cpu, ready);
            } else {
                execute(cpu);
            }
        }
    }
}

uint64_t cortex_m_instructions(const cortex_m *cpu) {
    return cpu->instructions;
}

static bool is_news(cortex_m *cpu, const lcdk_sim_rule *rule) {
    for (size_t i = 0; i < cpu->report_count && i < REMEMBERED_REPORTS; i++) {
        if (cpu->reported[i].rule == rule && cpu->reported[i].address == cpu->address) {
            return false;
        }
    }
    const size_t slot = cpu->report_count++ % REMEMBERED_REPORTS;
    cpu->reported[slot].rule = rule;
    cpu->reported[slot].address = cpu->address;
    return true;
}

static const char *function_at(const cortex_m *cpu, uint32_t address) {
    for (size_t i = 0; i < cpu->function_count; i++) {
        if (address - cpu->functions[i].address < cpu->functions[i].size) {
            return cpu->functions[i].name;
        }
    }
    return NULL;
}

void cortex_m_report(cortex_m *cpu, const lcdk_sim_rule *rule, const char *format, ...) {
    if (!is_news(cpu, rule)) {
        return;
    }
    char what[120];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    const char *const name = function_at(cpu, cpu->address);
    lcdk_sim_report(cpu->sim, rule, "%s (at 0x%08" PRIX32 "%s%s)", what, cpu->address,
                    name != NULL ? " in " : "", name != NULL ? name : "");
}
