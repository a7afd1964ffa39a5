/* What the firmware costs: instructions and stack in one call, and the main stack's peak. */
#include <string.h>

#include "board/cortex_m/core.h"

const cortex_m_profile *cortex_m_profile_function(cortex_m *cpu, const char *name) {
    for (size_t i = 0; i < cpu->function_count && cpu->profile_count < CORTEX_M_MAX_PROFILES; i++) {
        if (strcmp(cpu->functions[i].name, name) == 0) {
            profile *const added = &cpu->profiles[cpu->profile_count++];
            added->entry = cpu->functions[i].address;
            return &added->result;
        }
    }
    return NULL;
}

uint32_t cortex_m_stack_bytes(const cortex_m *cpu) {
    return cpu->stack_top - cpu->lowest_sp;
}

void profile_note_stack(cortex_m *cpu) {
    cpu->sp_moved = false;
    const uint32_t main_sp = core_get(cpu, UC_ARM_REG_MSP);
    /* Unprivileged code reads it as 0. */
    if (main_sp != 0 && main_sp < cpu->lowest_sp) {
        cpu->lowest_sp = main_sp;
    }
}

static void count_in_call(profile *each, uint32_t sp, uint32_t count) {
    cortex_m_profile *const result = &each->result;
    each->instructions += count;
    if (each->instructions > result->most_instructions) {
        result->most_instructions = each->instructions;
    }
    if (sp < each->entry_sp && each->entry_sp - sp > result->most_stack_bytes) {
        result->most_stack_bytes = each->entry_sp - sp;
    }
}

void profile_instruction(cortex_m *cpu, uint32_t count) {
    for (size_t i = 0; i < cpu->profile_count; i++) {
        profile *const each = &cpu->profiles[i];
        if (each->suspended) {
            each->result.calls += cpu->address == each->entry;
            continue;
        }
        if (!each->in_call && cpu->address == each->entry) {
            each->in_call = true;
            each->depth = cpu->system.depth;
            each->return_address = core_get(cpu, UC_ARM_REG_LR) & ~1u;
            each->entry_sp = core_get(cpu, UC_ARM_REG_SP);
            each->instructions = 0;
            each->result.calls++;
        }
        if (!each->in_call) {
            continue;
        }
        const uint32_t sp = core_get(cpu, UC_ARM_REG_SP);
        if (cpu->address == each->return_address && sp >= each->entry_sp) {
            each->in_call = false;
        } else {
            count_in_call(each, sp, count);
        }
    }
}

void profile_suspend(cortex_m *cpu) {
    for (size_t i = 0; i < cpu->profile_count; i++) {
        profile *const each = &cpu->profiles[i];
        if (each->in_call && !each->suspended) {
            each->suspended = true;
            each->suspended_sp = core_get(cpu, UC_ARM_REG_SP);
        }
    }
}

/* Under an RTOS, an exception may return to another task. The stack pointer tells. */
void profile_resume(cortex_m *cpu) {
    for (size_t i = 0; i < cpu->profile_count; i++) {
        profile *const each = &cpu->profiles[i];
        each->suspended = each->suspended && each->suspended_sp != core_get(cpu, UC_ARM_REG_SP);
    }
}

void profile_end_calls(cortex_m *cpu, uint8_t depth) {
    for (size_t i = 0; i < cpu->profile_count; i++) {
        if (cpu->profiles[i].depth >= depth) {
            cpu->profiles[i].in_call = cpu->profiles[i].suspended = false;
        }
    }
}
