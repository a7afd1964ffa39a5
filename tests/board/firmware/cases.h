/* Small programs that use the board rightly or wrongly. A test puts the address of one case in the
 * last backup register, and reads what the case has noted in the first ones. */
#ifndef TESTS_BOARD_CASES_H
#define TESTS_BOARD_CASES_H

#include <stdbool.h>
#include <stdint.h>

#define BIT(position) (UINT32_C(1) << (position))
#define REG(address) (*(volatile uint32_t *)(address))

#define RCC_CR REG(0x40023800)
#define RCC_PLLCFGR REG(0x40023804)
#define RCC_CFGR REG(0x40023808)
#define RCC_APB1RSTR REG(0x40023820)
#define RCC_AHB1ENR REG(0x40023830)
#define RCC_APB1ENR REG(0x40023840)
#define RCC_APB2ENR REG(0x40023844)
#define RCC_BDCR REG(0x40023870)
#define RCC_CSR REG(0x40023874)
#define PWR_CR REG(0x40007000)
#define GPIOA_MODER REG(0x40020000)
#define GPIOA_BSRR REG(0x40020018)
#define GPIOB_MODER REG(0x40020400)
#define GPIOB_OTYPER REG(0x40020404)
#define GPIOB_PUPDR REG(0x4002040C)
#define GPIOB_IDR REG(0x40020410)
#define GPIOB_BSRR REG(0x40020418)
#define GPIOB_AFRH REG(0x40020424)
#define EXTI_IMR REG(0x40013C00)
#define EXTI_RTSR REG(0x40013C08)
#define EXTI_FTSR REG(0x40013C0C)
#define EXTI_PR REG(0x40013C14)
#define TIM2_CR1 REG(0x40000000)
#define TIM2_EGR REG(0x40000014)
#define TIM2_CNT REG(0x40000024)
#define TIM2_PSC REG(0x40000028)
#define RTC_BKP(index) REG(0x40002850 + 4 * (index))
#define SCB_SCR REG(0xE000ED10)
#define SYST_CSR REG(0xE000E010)
#define SYST_RVR REG(0xE000E014)
#define SYST_CVR REG(0xE000E018)

enum { SLEEPDEEP = 4 };
enum { HARD_FAULT = 3, SV_CALL = 11, SYS_TICK = 15, FIRST_IRQ = 16 };

/* Every exception calls this with its number. With none, it is noted and the program stops. */
extern void (*volatile handler)(uint32_t number);
extern volatile uint32_t count;

void note(uint32_t value);
void enable_clock(volatile uint32_t *gates, uint32_t bits);
void allow_backup_writes(void);
void enable_irq(uint32_t irq);
void pause_us(uint32_t us);
void start_stopwatch(void); /* TIM2_CNT counts microseconds */

/* For 5 ms at most. Returns whether any of the bits came. */
bool await(const volatile uint32_t *word, uint32_t bits);

static inline void sleep(void) {
    __asm volatile("wfi" ::: "memory");
}

#endif
