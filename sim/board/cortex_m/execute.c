/* Running instructions in Unicorn, and getting control back when time or an interrupt needs it. */
#include <string.h>

#include "board/cortex_m/core.h"

/* QEMU's numbers for what it raises. */
enum { NO_TRAP = -1, TRAP_SVC = 2, TRAP_PREFETCH = 3, TRAP_DATA = 4, TRAP_BKPT = 7 };

enum { WFE = 0xBF20, SEV = 0xBF40, YIELD = 0xBF10, BRANCH_TO_SELF = 0xE7FE };

/* Told from an instruction's first halfword. */
typedef enum opcode_kind {
    PLAIN,
    MAY_GROW_STACK,
    MAY_UNMASK,
    IF_THEN,
    FLOATING_POINT,
    SEND_EVENT,
    SPIN
} opcode_kind;

static const lcdk_sim_rule bad_instruction = {
    "instruction", "the core cannot execute an instruction",
    "check the -mcpu option, the vector table and function pointers"};
static const lcdk_sim_rule fpu_off = {"fpu-off", "a floating-point instruction with the FPU off",
                                      "set CP10 and CP11 in SCB->CPACR before the first one"};
static const lcdk_sim_rule unaligned = {"unaligned", "an unaligned access that the core forbids",
                                        "copy the bytes with memcpy"};

static bool is_wide(uint32_t opcode) {
    return opcode >= 0xE800;
}

static opcode_kind kind_of(uint32_t opcode, cortex_m_model model) {
    const bool push_or_sub_sp = (opcode & 0xFE00) == 0xB400 || (opcode & 0xFF80) == 0xB080;
    const bool add_or_mov_to_sp = (opcode & 0xFD87) == 0x4485;
    if (model == CORTEX_M4F && (opcode & 0xFF00) == 0xBF00 && (opcode & 0xF) != 0) {
        return IF_THEN;
    }
    if (model == CORTEX_M4F && opcode >= 0xEC00 && opcode < 0xEF00) {
        return FLOATING_POINT;
    }
    if ((opcode & 0xFFE0) == 0xB660 || (opcode & 0xFFF0) == 0xF380) { /* CPS, MSR */
        return MAY_UNMASK;
    }
    if (push_or_sub_sp || add_or_mov_to_sp || (is_wide(opcode) && (opcode & 0xF) == 13)) {
        return MAY_GROW_STACK;
    }
    if (opcode == SEV) {
        return SEND_EVENT;
    }
    return opcode == BRANCH_TO_SELF ? SPIN : PLAIN;
}

static uint16_t opcode_at(cortex_m *cpu, uint32_t address) {
    const uint32_t offset = address - cpu->config.flash_base;
    const uint8_t *const code = offset < cpu->config.flash_size
                                    ? cpu->flash + offset
                                    : cortex_m_memory(cpu, address, sizeof(uint16_t), false);
    uint16_t opcode = 0;
    if (code != NULL) {
        memcpy(&opcode, code, sizeof opcode);
    }
    return opcode;
}

void execute_sync_time(cortex_m *cpu) {
    const uint64_t time_ns = ticker_time_of(&cpu->clock, cpu->instructions + cpu->cycle_offset);
    lcdk_sim_run_until(cpu->sim, time_ns < cpu->end_ns ? time_ns : cpu->end_ns);
}

static void stop(cortex_m *cpu) {
    cpu->stopping = true;
    uc_emu_stop(cpu->engine);
}

/* Brings the simulator up to now, and works out how long the core can run undisturbed. */
static bool can_go_on(cortex_m *cpu) {
    execute_sync_time(cpu);
    if (cpu->state != RUNNING || lcdk_sim_now(cpu->sim) >= cpu->end_ns ||
        exception_ready(cpu) != 0) {
        return false;
    }
    const uint64_t event_ns = lcdk_sim_next_event(cpu->sim);
    const uint64_t until_ns = event_ns < cpu->end_ns ? event_ns : cpu->end_ns;
    cpu->check_at = ticker_ticks(&cpu->clock, until_ns) - cpu->cycle_offset;
    return true;
}

/* Unicorn cannot stop inside an IT block and hides its skipped instructions, so the block is
 * counted as a whole. Returns its number of instructions, the IT included. */
static uint32_t begin_it_block(cortex_m *cpu, uint16_t opcode) {
    const uint32_t count = 4u - (uint32_t)__builtin_ctz(opcode);
    cpu->it_start = cpu->address + 2;
    cpu->it_length = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint16_t member = opcode_at(cpu, cpu->it_start + cpu->it_length);
        cpu->it_length += is_wide(member) ? 4 : 2;
        if (cpu->opcode_kinds[member] != PLAIN) {
            cpu->sp_moved = true;
            cpu->check_at = 0;
        }
    }
    return count + 1;
}

/* Returns how many instructions are about to run: 0 if the core stops here. */
static uint32_t prepare(cortex_m *cpu, uint16_t opcode) {
    const uint32_t full_access = 0xFu << 20;
    switch ((opcode_kind)cpu->opcode_kinds[opcode]) {
    case IF_THEN:
        return begin_it_block(cpu, opcode);
    case FLOATING_POINT:
        if ((cpu->system.cpacr & full_access) == 0) {
            cortex_m_report(cpu, &fpu_off, "a floating-point instruction, and CPACR forbids it");
            exception_fault(cpu, FAULT_NOCP);
            return 0;
        }
        cpu->sp_moved = true;
        break;
    case MAY_GROW_STACK:
        cpu->sp_moved = true;
        break;
    case MAY_UNMASK:
        cpu->check_at = 0;
        break;
    case SEND_EVENT:
        cpu->system.event = true;
        break;
    case SPIN:
        cpu->state = SPINNING;
        return 0;
    case PLAIN:
        break;
    }
    return 1;
}

static void before_instruction(uc_engine *engine, uint64_t address, uint32_t size, void *context) {
    cortex_m *const cpu = context;
    (void)engine;
    (void)size;
    cpu->address = (uint32_t)address;
    if (cpu->address - cpu->it_start < cpu->it_length) {
        return;
    }
    cpu->it_length = 0;
    if (cpu->sp_moved) {
        profile_note_stack(cpu);
    }
    if (cpu->instructions >= cpu->check_at && !can_go_on(cpu)) {
        stop(cpu);
        return;
    }
    const uint16_t opcode = opcode_at(cpu, cpu->address);
    const uint32_t count = cpu->opcode_kinds[opcode] == PLAIN ? 1 : prepare(cpu, opcode);
    if (count == 0) {
        stop(cpu);
        return;
    }
    cpu->instructions += count;
    if (cpu->profile_count != 0) {
        profile_instruction(cpu, count);
    }
}

static void on_trap(uc_engine *engine, uint32_t number, void *context) {
    cortex_m *const cpu = context;
    cpu->trap = (int32_t)number;
    uc_emu_stop(engine);
}

void execute_init(cortex_m *cpu) {
    for (uint32_t opcode = 0; opcode <= UINT16_MAX; opcode++) {
        cpu->opcode_kinds[opcode] = (uint8_t)kind_of(opcode, cpu->config.model);
    }
    uc_hook hook;
    core_require(uc_hook_add(cpu->engine, &hook, UC_HOOK_CODE, before_instruction, cpu, 1, 0));
    core_require(uc_hook_add(cpu->engine, &hook, UC_HOOK_INTR, on_trap, cpu, 1, 0));
}

static void fetch_failed(cortex_m *cpu) {
    cortex_m_report(cpu, &bad_instruction, "a jump to 0x%08X, where no code can be", cpu->pc & ~1u);
    exception_fault(cpu, FAULT_IBUSERR);
}

static void left_thumb_state(cortex_m *cpu) {
    cortex_m_report(cpu, &bad_instruction, "a jump to 0x%08X, without the Thumb bit", cpu->pc);
    exception_fault(cpu, FAULT_INVSTATE);
}

/* Unicorn takes two of the hints for invalid instructions. */
static void instruction_refused(cortex_m *cpu) {
    const uint16_t opcode = opcode_at(cpu, cpu->address);
    if (opcode == WFE || opcode == YIELD) {
        cpu->pc = (cpu->address + 2) | 1;
        if (opcode == WFE) {
            core_sleep(cpu, WAITING_FOR_EVENT);
        }
        return;
    }
    cpu->pc = cpu->address | 1;
    cortex_m_report(cpu, &bad_instruction, "%s 0x%04X",
                    cpu->trap == TRAP_BKPT ? "a breakpoint with no debugger:"
                                           : "an instruction that this core lacks:",
                    opcode);
    exception_fault(cpu, FAULT_UNDEFINSTR);
}

static void handle_stop(cortex_m *cpu, uc_err error) {
    if (cpu->pc >= LOWEST_EXC_RETURN && cpu->system.depth > 0) {
        exception_return(cpu, cpu->pc);
    } else if (error == UC_ERR_READ_UNMAPPED || error == UC_ERR_WRITE_UNMAPPED ||
               error == UC_ERR_WRITE_PROT) {
        cpu->pc = cpu->address | 1;
        memory_bus_fault(cpu, cpu->bad_address, error == UC_ERR_READ_UNMAPPED ? "read" : "write");
    } else if ((cpu->pc & 1) == 0) {
        left_thumb_state(cpu);
    } else if (error == UC_ERR_FETCH_UNMAPPED || error == UC_ERR_FETCH_PROT ||
               cpu->trap == TRAP_PREFETCH) {
        fetch_failed(cpu);
    } else if (cpu->trap == TRAP_SVC) {
        exception_raise(cpu, SV_CALL);
    } else if (cpu->trap == TRAP_DATA) {
        cortex_m_report(cpu, &unaligned, "an unaligned access");
        exception_fault(cpu, FAULT_UNALIGNED);
    } else if (error != UC_ERR_OK || cpu->trap != NO_TRAP) {
        instruction_refused(cpu);
    } else if (!cpu->stopping) {
        core_sleep(cpu, WAITING_FOR_INTERRUPT);
    }
}

void execute(cortex_m *cpu) {
    if ((cpu->pc & 1) == 0) {
        left_thumb_state(cpu);
        return;
    }
    cpu->cycle_offset = ticker_ticks(&cpu->clock, lcdk_sim_now(cpu->sim)) - cpu->instructions;
    cpu->check_at = 0;
    cpu->it_length = 0;
    cpu->stopping = false;
    cpu->trap = NO_TRAP;
    const uint64_t before = cpu->instructions;
    /* No Thumb instruction is at an odd address, so Unicorn never reaches this one. */
    const uint64_t nowhere = UINT32_MAX;
    const uc_err error = uc_emu_start(cpu->engine, cpu->pc, nowhere, 0, 0);
    const uint32_t thumb = core_get(cpu, UC_ARM_REG_XPSR) >> 24 & 1;
    cpu->pc = core_get(cpu, UC_ARM_REG_PC) | thumb;
    if (cpu->instructions == before && !cpu->stopping) {
        cpu->instructions++; /* a failed fetch takes time too, or a loop of faults would not end */
    }
    execute_sync_time(cpu);
    if (cpu->state == RUNNING) {
        handle_stop(cpu, error);
    }
}
