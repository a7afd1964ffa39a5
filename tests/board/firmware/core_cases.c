#include "cases.h"

#define NVIC_ISPR REG(0xE000E200)
#define NVIC_IPR(irq) (*(volatile uint8_t *)(0xE000E400 + (irq)))
#define SCB_AIRCR REG(0xE000ED0C)
#define SCB_CPACR REG(0xE000ED88)
#define FPU ".fpu fpv4-sp-d16\n"

static void mask(void) {
    __asm volatile("cpsid i" ::: "memory");
}

static void unmask(void) {
    __asm volatile("cpsie i" ::: "memory");
}

static void tick_every(uint32_t cycles) {
    SYST_RVR = cycles - 1;
    SYST_CVR = 0;
    SYST_CSR = 7;
}

static void just_count(uint32_t number) {
    (void)number;
    count++;
}

/* IRQ 1 raises the less urgent 0 and the more urgent 2. */
static void note_nesting(uint32_t number) {
    note(number - FIRST_IRQ);
    if (number == FIRST_IRQ + 1) {
        NVIC_ISPR = BIT(0) | BIT(2);
        note(100);
    }
}

static void rank_three_irqs(void) {
    handler = note_nesting;
    for (uint32_t irq = 0; irq < 3; irq++) {
        NVIC_IPR(irq) = (uint8_t)(0x30 - 0x10 * irq);
        enable_irq(irq);
    }
}

void case_priorities(void) {
    rank_three_irqs();
    NVIC_ISPR = BIT(1);
    note(200);
}

void case_one_priority_group(void) {
    rank_three_irqs();
    SCB_AIRCR = 0x05FA0700;
    NVIC_ISPR = BIT(1);
}

void case_masks(void) {
    rank_three_irqs();
    __asm volatile("msr basepri, %0" : : "r"(0x20) : "memory");
    NVIC_ISPR = BIT(0) | BIT(2);
    note(200);
    mask();
    __asm volatile("msr basepri, %0" : : "r"(0) : "memory");
    sleep(); /* a masked interrupt ends it */
    note(201);
    unmask();
    note(202);
}

void case_systick(void) {
    handler = just_count;
    start_stopwatch();
    tick_every(16000);
    while (count < 50) {
        sleep();
    }
    note(TIM2_CNT / 100);
    SYST_CSR = 0;
}

void case_wait_for_event(void) {
    handler = just_count;
    tick_every(1600);
    __asm volatile("sev\n wfe\n yield" ::: "memory");
    note(count);
    __asm volatile("wfe" ::: "memory");
    note(count);
    SYST_CSR = 0;
}

static void stay_asleep_for_three(uint32_t number) {
    (void)number;
    SCB_SCR = ++count < 3 ? BIT(1) : 0;
}

void case_sleep_on_exit(void) {
    handler = stay_asleep_for_three;
    tick_every(1600);
    sleep();
    note(count);
    SYST_CSR = 0;
}

static void spoil_registers(uint32_t number) {
    (void)number;
    __asm volatile(FPU "movs r0, #0\n movs r1, #0\n movs r2, #0\n movs r3, #0\n mov r12, r0\n"
                       "vmov s0, r0" ::
                           : "r0", "r1", "r2", "r3", "r12", "cc");
    count++;
}

/* Adds 1 for each even turn and 3 for each odd one, touching a register in the IT block. */
void case_interrupts_keep_context(void) {
    uint32_t sum = 0, turns = 10000, kept = 0;
    SCB_CPACR = 0xFu << 20;
    handler = spoil_registers;
    tick_every(97);
    __asm volatile(FPU "vmov s0, %1\n"
                       "1: tst %1, #1\n itte ne\n ldrne r12, [%3]\n addne %0, #3\n addeq %0, #1\n"
                       "subs %1, #1\n bne 1b\n vmov %2, s0"
                   : "+r"(sum), "+r"(turns), "=r"(kept)
                   : "r"(&SYST_RVR)
                   : "r12", "cc");
    SYST_CSR = 0;
    note(sum);
    note(kept);
    note(count > 500);
}

static void note_stack(uint32_t number) {
    uint32_t sp;
    __asm volatile("mov %0, sp" : "=r"(sp));
    note(number);
    note(sp >> 12);
}

void case_process_stack(void) {
    uint32_t sp = 0x20001004;
    handler = note_stack;
    __asm volatile(
        "msr psp, %0\n msr control, %1\n isb\n svc 0\n mov %0, sp\n msr control, %2\n isb"
        : "+&r"(sp)
        : "r"(2), "r"(0)
        : "memory");
    note(sp);
}

void case_bit_band(void) {
    REG(0x20001000) = 0x10;
    REG(0x22000000 + 0x1000 * 32 + 9 * 4) = 1;
    note(REG(0x20001000));
    REG(0x42000000 + 0x23830 * 32 + 2 * 4) = 1;
    note(RCC_AHB1ENR);
}

/* Six instructions, a skipped one among them, and 24 bytes of stack. */
__attribute__((naked, noinline)) void measured(void) {
    __asm volatile(
        "push {r4, lr}\n sub sp, #16\n it vs\n movvs r4, r4\n add sp, #16\n pop {r4, pc}");
}

void case_profile(void) {
    handler = just_count;
    tick_every(37);
    for (int i = 0; i < 100; i++) {
        measured();
    }
    SYST_CSR = 0;
}

void case_software_reset(void) {
    note(RCC_CSR >> 24);
    if ((RCC_CSR & BIT(28)) == 0) {
        RCC_CSR |= BIT(24);
        SCB_AIRCR = 0x05FA0004;
        note(999);
    }
}

void case_reset_without_key(void) {
    SCB_AIRCR = 4;
    note(1);
}

void case_read_past_ram(void) {
    note(REG(0x20018000));
}

void case_write_to_flash(void) {
    REG(0x08001000) = 0;
}

void case_undefined_instruction(void) {
    __asm volatile("udf #0");
}

void case_jump_to_nowhere(void) {
    ((void (*)(void))0x30000001)();
}

void case_jump_without_thumb_bit(void) {
    ((void (*)(void))0x08000100)();
}

void case_unaligned(void) {
    __asm volatile("ldrex r0, [%0]" : : "r"(0x20000001) : "r0");
}

void case_fpu_off(void) {
    __asm volatile(FPU "vmov s0, r0");
}

static void fault_again(uint32_t number) {
    (void)number;
    __asm volatile("udf #1");
}

void case_lockup(void) {
    handler = fault_again;
    case_undefined_instruction();
}

void case_stack_overflow(void) {
    __asm volatile("msr msp, %0\n svc 0" : : "r"(0x20000008));
}

void case_masked_svc(void) {
    mask();
    __asm volatile("svc 0");
}
