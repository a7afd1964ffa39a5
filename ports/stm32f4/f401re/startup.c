/* From reset to main on an STM32F401RE, for a project that has no start-up code of its own. */
#include "lcdkit/port/stm32f4_device.h"

#define CORE_VECTORS 16
#define DEVICE_VECTORS 85
#define IRQ(number) [CORE_VECTORS + (number)]

/* From the linker script. */
extern uint32_t _sidata[], _sdata[], _edata[], _sbss[], _ebss[], _estack[];

int main(void);

/* Stays put for a debugger, or until the watchdog resets the chip. */
void Default_Handler(void) {
    for (;;) {
        __WFI();
    }
}

void Reset_Handler(void) {
    const uint32_t *initial = _sidata;
    for (uint32_t *word = _sdata; word < _edata; word++) {
        *word = *initial++;
    }
    for (uint32_t *word = _sbss; word < _ebss; word++) {
        *word = 0;
    }
    main();
    Default_Handler();
}

#define OPTIONAL __attribute__((weak, alias("Default_Handler")))
void NMI_Handler(void) OPTIONAL;
void HardFault_Handler(void) OPTIONAL;
void SysTick_Handler(void) OPTIONAL;
void RTC_WKUP_IRQHandler(void) OPTIONAL;
void TIM2_IRQHandler(void) OPTIONAL;
void I2C1_EV_IRQHandler(void) OPTIONAL;
void I2C1_ER_IRQHandler(void) OPTIONAL;
void I2C2_EV_IRQHandler(void) OPTIONAL;
void I2C2_ER_IRQHandler(void) OPTIONAL;
void EXTI15_10_IRQHandler(void) OPTIONAL;
void RTC_Alarm_IRQHandler(void) OPTIONAL;
void I2C3_EV_IRQHandler(void) OPTIONAL;
void I2C3_ER_IRQHandler(void) OPTIONAL;

typedef union vector {
    uint32_t *stack;
    void (*handler)(void);
} vector;

/* An interrupt that is not listed has a vector of 0, which leads to the hard fault handler. */
__attribute__((section(".isr_vector"),
               used)) static const vector vectors[CORE_VECTORS + DEVICE_VECTORS] = {
    [0].stack = _estack,
    [1].handler = Reset_Handler,
    [2].handler = NMI_Handler,
    [3].handler = HardFault_Handler,
    [15].handler = SysTick_Handler,
    IRQ(RTC_WKUP_IRQn).handler = RTC_WKUP_IRQHandler,
    IRQ(TIM2_IRQn).handler = TIM2_IRQHandler,
    IRQ(I2C1_EV_IRQn).handler = I2C1_EV_IRQHandler,
    IRQ(I2C1_ER_IRQn).handler = I2C1_ER_IRQHandler,
    IRQ(I2C2_EV_IRQn).handler = I2C2_EV_IRQHandler,
    IRQ(I2C2_ER_IRQn).handler = I2C2_ER_IRQHandler,
    IRQ(EXTI15_10_IRQn).handler = EXTI15_10_IRQHandler,
    IRQ(RTC_Alarm_IRQn).handler = RTC_Alarm_IRQHandler,
    IRQ(I2C3_EV_IRQn).handler = I2C3_EV_IRQHandler,
    IRQ(I2C3_ER_IRQn).handler = I2C3_ER_IRQHandler,
};
