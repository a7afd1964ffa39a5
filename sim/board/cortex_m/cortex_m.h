/* A Cortex-M0 or M4F on the simulator's time. Unicorn runs the instructions, one a clock cycle;
 * exceptions, the NVIC, SysTick, the SCB and sleep are modelled here. It knows no chip: a board
 * gives it the sizes of its memories and serves its peripheral addresses. */
#ifndef LCDKIT_BOARD_CORTEX_M_H
#define LCDKIT_BOARD_CORTEX_M_H

#include "lcdkit/sim/report.h"

typedef struct cortex_m cortex_m;

typedef enum cortex_m_model { CORTEX_M0, CORTEX_M4F } cortex_m_model;

typedef enum cortex_m_reset_cause {
    CORTEX_M_POWER_ON, /* the only one that scrambles RAM */
    CORTEX_M_RESET_PIN,
    CORTEX_M_SOFTWARE_RESET,
    CORTEX_M_WATCHDOG_RESET
} cortex_m_reset_cause;

typedef struct cortex_m_config {
    cortex_m_model model;
    uint32_t flash_base, flash_size; /* flash is also seen at address 0 */
    uint32_t ram_size;               /* at 0x20000000 */
    uint8_t irq_count;               /* at most 112 */
    uint8_t priority_bits;

    void *context; /* the first argument of every function here */

    /* An aligned access of 1, 2 or 4 bytes to 0x40000000-0x5FFFFFFF, or to the vendor's parts of
     * the map at 0x1FFF0000 and 0xE0042000. The simulator's time is that of the instruction.
     * False means that nothing is there: the core reports it and takes a bus fault. */
    bool (*read)(void *context, uint32_t address, uint8_t size, uint32_t *value);
    bool (*write)(void *context, uint32_t address, uint8_t size, uint32_t value);

    /* Puts the peripherals in their reset state. It must call cortex_m_set_clocks. */
    void (*reset)(void *context, cortex_m_reset_cause cause);

    /* Optional: the core begins or ends a sleep; `deep` is SLEEPDEEP. */
    void (*sleep)(void *context, bool asleep, bool deep);
} cortex_m_config;

/* The core is halted until its first reset. The configuration is copied. */
cortex_m *cortex_m_new(lcdk_sim *sim, const cortex_m_config *config);

/* Programs the flash from an ELF file. Returns NULL, or the reason why it cannot. */
const char *cortex_m_load(cortex_m *cpu, const char *path);

/* Runs the core and the simulator together. Time in sleep, or in a `b .` loop, is skipped. */
void cortex_m_run_until(cortex_m *cpu, uint64_t time_ns);

/* ---- For a board's model. These may be called at any moment, from a timer or an access too ----
 */

void cortex_m_reset(cortex_m *cpu, cortex_m_reset_cause cause);
void cortex_m_halt(cortex_m *cpu); /* no instruction runs until the next reset */
bool cortex_m_is_halted(const cortex_m *cpu);

/* `systick_hz` is what SysTick counts while CLKSOURCE is 0. Both may be 0 in a deep sleep. */
void cortex_m_set_clocks(cortex_m *cpu, uint32_t core_hz, uint32_t systick_hz);
void cortex_m_set_irq(cortex_m *cpu, uint8_t irq, bool level);
void cortex_m_send_event(cortex_m *cpu); /* ends a WFE */

/* For DMA: the host's copy of that flash or RAM, or NULL. Flash is not given for writing. */
uint8_t *cortex_m_memory(cortex_m *cpu, uint32_t address, uint32_t size, bool writing);

/* Reports what the present instruction did wrong, with its address and function. An instruction
 * is reported once for each rule, so that a polling loop does not bury the other violations. */
void cortex_m_report(cortex_m *cpu, const lcdk_sim_rule *rule, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For an address that the chip lacks, and for one that only its model lacks. */
extern const lcdk_sim_rule cortex_m_unknown_address, cortex_m_not_modelled;

/* ---- Measurements ---- */

uint64_t cortex_m_instructions(const cortex_m *cpu);
uint32_t cortex_m_stack_bytes(const cortex_m *cpu); /* the most ever used of the main stack */

/* One function's calls so far, with what they call and without what interrupts them. */
typedef struct cortex_m_profile {
    uint64_t calls;
    uint64_t most_instructions;
    uint32_t most_stack_bytes;
} cortex_m_profile;

#define CORTEX_M_MAX_PROFILES 16u

/* Starts measuring. Returns NULL if the ELF has no such function, or past the limit. */
const cortex_m_profile *cortex_m_profile_function(cortex_m *cpu, const char *name);

#endif
