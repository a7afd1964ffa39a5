/* The inside of cortex_m, shared by the files of this folder. */
#ifndef LCDKIT_BOARD_CORE_H
#define LCDKIT_BOARD_CORE_H

#include <unicorn/unicorn.h>

#include "board/cortex_m/cortex_m.h"
#include "board/ticker.h"

#define RAM_BASE UINT32_C(0x20000000)
#define LOWEST_EXC_RETURN UINT32_C(0xFFFFFFE0)

enum exception_number {
    NMI = 2,
    HARD_FAULT = 3,
    MEM_MANAGE = 4,
    BUS_FAULT = 5,
    USAGE_FAULT = 6,
    SV_CALL = 11,
    PEND_SV = 14,
    SYS_TICK = 15,
    FIRST_IRQ = 16,
    EXCEPTION_COUNT = 128
};

enum { SCR_SLEEPONEXIT = 1 << 1, SCR_SLEEPDEEP = 1 << 2, SCR_SEVONPEND = 1 << 4 };

/* The bits of CFSR, which also name a fault's cause. */
typedef enum fault {
    FAULT_IBUSERR = 1 << 8,
    FAULT_PRECISERR = 1 << 9,
    FAULT_UNDEFINSTR = 1 << 16,
    FAULT_INVSTATE = 1 << 17,
    FAULT_INVPC = 1 << 18,
    FAULT_NOCP = 1 << 19,
    FAULT_UNALIGNED = 1 << 24
} fault;

typedef enum core_state {
    HALTED,
    RESETTING,
    RUNNING,
    SPINNING, /* in a branch to itself */
    WAITING_FOR_INTERRUPT,
    WAITING_FOR_EVENT
} core_state;

typedef struct exception {
    bool enabled, active;
    bool level; /* of an IRQ's line */
    uint8_t priority;
    uint32_t returns; /* from its handler, since the line rose */
} exception;

/* All that a reset clears. */
typedef struct system_state {
    exception exceptions[EXCEPTION_COUNT];
    uint64_t pending[EXCEPTION_COUNT / 64];
    uint8_t nested[EXCEPTION_COUNT]; /* the active exceptions, outermost first */
    uint8_t depth;
    uint8_t prigroup;
    bool event;
    uint32_t vtor, scr, ccr, cfsr, hfsr, bfar, cpacr, fpccr, demcr, dwt_ctrl;
    uint32_t cyccnt;       /* as it was at `cyccnt_since` */
    uint64_t cyccnt_since; /* in instructions */
} system_state;

typedef struct systick {
    ticker clock;
    lcdk_sim_timer *timer;
    uint64_t counted; /* the ticks that `value` has seen */
    uint32_t control, reload, value;
    uint32_t reference_hz;
} systick;

typedef struct function {
    const char *name;
    uint32_t address, size;
} function;

typedef struct profile {
    cortex_m_profile result;
    uint32_t entry;
    bool in_call, suspended;
    uint8_t depth; /* of exceptions, at the call */
    uint32_t return_address, entry_sp, suspended_sp;
    uint64_t instructions;
} profile;

#define REMEMBERED_REPORTS 256u

struct cortex_m {
    cortex_m_config config;
    lcdk_sim *sim;
    uc_engine *engine;
    uc_context *reset_context;
    uint8_t *flash, *ram;

    core_state state;
    bool deep_sleep;
    uint32_t pc;      /* where to go on, with the Thumb bit */
    uint32_t address; /* of the present instruction */
    uint32_t it_start, it_length;
    bool stopping, sp_moved;
    int32_t trap; /* what Unicorn raised, or -1 */
    uint32_t bad_address;

    ticker clock;
    uint64_t instructions;
    uint64_t cycle_offset; /* while it runs, the clock has ticked `instructions` + this */
    uint64_t check_at;     /* the instruction before which time and interrupts are looked at */
    uint64_t end_ns;

    system_state system;
    systick systick;

    uint32_t stack_top, lowest_sp;
    function *functions;
    size_t function_count;
    profile profiles[CORTEX_M_MAX_PROFILES];
    size_t profile_count;

    struct {
        const lcdk_sim_rule *rule;
        uint32_t address;
    } reported[REMEMBERED_REPORTS];
    size_t report_count;
    char load_error[160];
    uint8_t opcode_kinds[UINT16_MAX + 1];
};

static inline uint32_t core_get(const cortex_m *cpu, int name) {
    uint32_t value = 0;
    uc_reg_read(cpu->engine, name, &value);
    return value;
}

static inline void core_set(cortex_m *cpu, int name, uint32_t value) {
    uc_reg_write(cpu->engine, name, &value);
}

/* cortex_m.c */
void core_require(uc_err error); /* for calls that fail only if the host does */
void core_sleep(cortex_m *cpu, core_state how);

/* execute.c */
void execute_init(cortex_m *cpu);
void execute(cortex_m *cpu); /* until something needs attention, or `end_ns` */
void execute_sync_time(cortex_m *cpu);

/* memory.c */
void memory_init(cortex_m *cpu);
void memory_bus_fault(cortex_m *cpu, uint32_t address, const char *access);

/* exceptions.c */
void exception_set_pending(cortex_m *cpu, uint8_t number, bool pending);
bool exception_is_pending(const cortex_m *cpu, uint8_t number);
uint8_t exception_most_urgent(const cortex_m *cpu); /* of those pending and enabled, or 0 */
uint8_t exception_ready(const cortex_m *cpu);       /* that one, if it can preempt now */
bool exception_wakes(const cortex_m *cpu);          /* likewise, but for PRIMASK */
void exception_enter(cortex_m *cpu, uint8_t number);
void exception_return(cortex_m *cpu, uint32_t exc_return);
void exception_raise(cortex_m *cpu, uint8_t number); /* now, or else a hard fault */
void exception_fault(cortex_m *cpu, fault cause);

/* system.c: the words at 0xE0000000. `lanes` masks the bytes that are written. */
void system_reset(cortex_m *cpu);
bool system_read(cortex_m *cpu, uint32_t address, uint32_t *value);
bool system_write(cortex_m *cpu, uint32_t address, uint32_t value, uint32_t lanes);

/* systick.c */
void systick_init(cortex_m *cpu);
void systick_reset(cortex_m *cpu);
void systick_update(cortex_m *cpu);
uint32_t systick_read(cortex_m *cpu, uint32_t offset);
void systick_write(cortex_m *cpu, uint32_t offset, uint32_t value);

/* profile.c */
void profile_instruction(cortex_m *cpu, uint32_t count);
void profile_note_stack(cortex_m *cpu);
void profile_suspend(cortex_m *cpu);                  /* before an exception's frame is pushed */
void profile_resume(cortex_m *cpu);                   /* after one is popped */
void profile_end_calls(cortex_m *cpu, uint8_t depth); /* those begun that deep, or deeper */

#endif
