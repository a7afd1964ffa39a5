#include "cases.h"

#define STACK_TOP 0x20018000
#define CASE_REGISTER 19
#define NOTED_REGISTER 18 /* how many notes there are, over resets too */
#define VECTOR_COUNT 64

extern uint32_t bss_start[], bss_end[];
void (*volatile handler)(uint32_t number);
volatile uint32_t count;

void enable_clock(volatile uint32_t *gates, uint32_t bits) {
    *gates |= bits;
    (void)*gates;
}

void allow_backup_writes(void) {
    enable_clock(&RCC_APB1ENR, BIT(28));
    PWR_CR |= BIT(8);
    (void)PWR_CR;
}

void note(uint32_t value) {
    allow_backup_writes();
    if (RTC_BKP(NOTED_REGISTER) < NOTED_REGISTER) {
        RTC_BKP(RTC_BKP(NOTED_REGISTER)++) = value;
    }
}

void enable_irq(uint32_t irq) {
    REG(0xE000E100 + irq / 32 * 4) = BIT(irq % 32);
}

void pause_us(uint32_t us) {
    uint32_t turns = us * 8;
    __asm volatile("1: subs %0, #1\n bne 1b" : "+l"(turns) : : "cc");
}

void start_stopwatch(void) {
    enable_clock(&RCC_APB1ENR, BIT(0));
    TIM2_PSC = 15;
    TIM2_EGR = 1;
    TIM2_CR1 = 1;
}

bool await(const volatile uint32_t *word, uint32_t bits) {
    for (uint32_t i = 0; i < 2000 && (*word & bits) == 0; i++) {
        pause_us(2);
    }
    return (*word & bits) != 0;
}

static void on_exception(void) {
    uint32_t number;
    __asm volatile("mrs %0, ipsr" : "=r"(number));
    if (handler != 0) {
        handler(number);
        return;
    }
    note(number);
    for (;;) {
    }
}

void on_reset(void) {
    for (volatile uint32_t *word = bss_start; word < bss_end; word++) {
        *word = 0;
    }
    if (RTC_BKP(CASE_REGISTER) != 0) {
        ((void (*)(void))RTC_BKP(CASE_REGISTER))();
    }
    for (;;) {
        sleep();
    }
}

__attribute__((section(".vectors"), used)) static void (*const vectors[VECTOR_COUNT])(void) = {
    (void (*)(void))STACK_TOP, on_reset, [2 ... VECTOR_COUNT - 1] = on_exception};
