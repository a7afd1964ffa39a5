/* Clocks, pins, EXTI, TIM2 and the watchdog. */
#include "cases.h"

#define FLASH_ACR REG(0x40023C00)
#define SYSCFG_EXTICR4 REG(0x40013814)
#define TIM2_DIER REG(0x4000000C)
#define TIM2_SR REG(0x40000010)
#define TIM2_ARR REG(0x4000002C)
#define TIM2_CCR1 REG(0x40000034)
#define IWDG_KR REG(0x40003000)
#define IWDG_PR REG(0x40003004)
#define IWDG_RLR REG(0x40003008)
#define IWDG_SR REG(0x4000300C)

enum { TIM2_IRQ = 28, BUTTONS_IRQ = 40, UP_PIN = 13 };

static void light_led(void) {
    GPIOA_MODER |= BIT(10);
    GPIOA_BSRR = BIT(5);
}

void case_led(void) {
    enable_clock(&RCC_AHB1ENR, BIT(0));
    pause_us(2000);
    light_led();
}

void case_unclocked(void) {
    light_led();
    note(GPIOA_MODER);
}

void case_clock_not_read_back(void) {
    __asm volatile("str %0, [%1]\n str %0, [%2]" : : "r"(1), "r"(&RCC_APB1ENR), "r"(&TIM2_PSC));
    pause_us(1);
    note(TIM2_PSC);
}

void case_held_in_reset(void) {
    start_stopwatch();
    RCC_APB1RSTR = BIT(0);
    TIM2_PSC = 7;
    RCC_APB1RSTR = 0;
    note(TIM2_PSC);
}

void case_reserved_address(void) {
    REG(0x40001000) = 1;
}

void case_reserved_offset(void) {
    note(REG(0x40023818));
}

void case_not_modelled(void) {
    note(REG(0x40004400));
}

/* 16 MHz / 16 * 336 / 4 */
static void run_at_84_mhz(uint32_t wait_states, uint32_t apb1_code) {
    FLASH_ACR = wait_states;
    RCC_PLLCFGR = 16 | 336 << 6 | 1 << 16;
    RCC_CR |= BIT(24);
    await(&RCC_CR, BIT(25));
    RCC_CFGR = apb1_code << 10 | 2;
    note(RCC_CFGR & 0xF);
}

void case_pll(void) {
    run_at_84_mhz(2, 4);
    enable_clock(&RCC_AHB1ENR, BIT(0));
    pause_us(10500); /* 2 ms at this speed */
    light_led();
}

void case_flash_too_slow(void) {
    run_at_84_mhz(1, 4);
}

void case_apb1_too_fast(void) {
    run_at_84_mhz(2, 0);
}

void case_pll_cannot_lock(void) {
    RCC_PLLCFGR = 2 | 336 << 6;
    RCC_CR |= BIT(24);
    note(await(&RCC_CR, BIT(25)));
}

void case_pll_changed_while_on(void) {
    RCC_CR |= BIT(24);
    RCC_PLLCFGR = 0;
    note(RCC_PLLCFGR);
}

static void count_press(uint32_t number) {
    (void)number;
    EXTI_PR = BIT(UP_PIN);
    RTC_BKP(0)++;
}

static void arm_button(uint32_t pull, uint32_t port) {
    enable_clock(&RCC_AHB1ENR, BIT(1));
    enable_clock(&RCC_APB2ENR, BIT(14));
    GPIOB_PUPDR |= pull << 2 * UP_PIN;
    SYSCFG_EXTICR4 = port << 4;
    EXTI_FTSR = EXTI_IMR = BIT(UP_PIN);
    handler = count_press;
    note(0);
    enable_irq(BUTTONS_IRQ);
}

void case_button(void) {
    arm_button(1, 1);
}

void case_button_on_another_port(void) {
    arm_button(1, 0);
}

void case_button_without_pull_up(void) {
    arm_button(0, 1);
}

void case_button_driven_high(void) {
    enable_clock(&RCC_AHB1ENR, BIT(1));
    GPIOB_BSRR = BIT(UP_PIN);
    GPIOB_MODER |= BIT(2 * UP_PIN);
}

static void forget_the_flag(uint32_t number) {
    (void)number;
    if (++count == 2000) {
        EXTI_IMR = 0;
    }
}

void case_flag_never_cleared(void) {
    arm_button(1, 1);
    handler = forget_the_flag;
}

void case_stop_mode(void) {
    arm_button(1, 1);
    start_stopwatch();
    SCB_SCR = SLEEPDEEP;
    sleep();
    note(TIM2_CNT / 1000);
}

static void note_timer(uint32_t number) {
    (void)number;
    note(TIM2_SR & TIM2_DIER);
    note(TIM2_CNT / 10);
    TIM2_SR = 0;
    TIM2_CR1 = ++count < 3;
}

void case_timer(void) {
    start_stopwatch();
    TIM2_ARR = 999;
    TIM2_CCR1 = 300;
    TIM2_SR = 0;
    TIM2_DIER = 3;
    handler = note_timer;
    enable_irq(TIM2_IRQ);
}

void case_prescaler_waits_for_update(void) {
    enable_clock(&RCC_APB1ENR, BIT(0));
    TIM2_PSC = 15;
    TIM2_CR1 = 1;
    pause_us(1000);
    note(TIM2_CNT / 1000);
}

/* 10 ms, fed for 20 ms, and then not. */
void case_watchdog(void) {
    note((RCC_CSR & BIT(29)) != 0);
    if (RCC_CSR & BIT(29)) {
        return;
    }
    IWDG_KR = 0xCCCC;
    IWDG_KR = 0x5555;
    IWDG_PR = 1;
    IWDG_RLR = 39;
    while (IWDG_SR != 0) {
    }
    for (int i = 0; i < 5; i++) {
        pause_us(4000);
        IWDG_KR = 0xAAAA;
    }
}

void case_watchdog_without_key(void) {
    IWDG_RLR = 39;
    note(IWDG_RLR);
}
