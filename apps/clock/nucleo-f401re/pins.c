/* The buttons on PB13 to PB15, the LED on PA5 and the buzzer on PA6. */
#include "clock/nucleo-f401re/nucleo.h"

#define FIRST_BUTTON_PIN 13u /* then in the order of board_button */
#define BUTTON_LINES (7u << FIRST_BUTTON_PIN)
#define LED_PIN 5u
#define BUZZER_PIN 6u

#define EXTICR_PORT_B 1u

void pins_init(void) {
    stm32f4_enable(&RCC->AHB1ENR, RCC_AHB1ENR_GPIOAEN | RCC_AHB1ENR_GPIOBEN);
    stm32f4_enable(&RCC->APB2ENR, RCC_APB2ENR_SYSCFGEN);

    stm32f4_set_field(&GPIOA->MODER, 2, LED_PIN, STM32F4_PIN_OUTPUT);
    if (CLOCK_BUZZER) {
        stm32f4_set_field(&GPIOA->MODER, 2, BUZZER_PIN, STM32F4_PIN_OUTPUT);
    }
    for (uint32_t pin = FIRST_BUTTON_PIN; pin < FIRST_BUTTON_PIN + BOARD_BUTTON_COUNT; pin++) {
        stm32f4_set_field(&GPIOB->PUPDR, 2, pin, STM32F4_PIN_PULL_UP);
        stm32f4_set_field(&SYSCFG->EXTICR[pin / 4], 4, pin % 4, EXTICR_PORT_B);
    }
    EXTI->RTSR |= BUTTON_LINES;
    EXTI->FTSR |= BUTTON_LINES;
    EXTI->IMR |= BUTTON_LINES;
    NVIC_EnableIRQ(EXTI15_10_IRQn);
}

void EXTI15_10_IRQHandler(void) {
    EXTI->PR = BUTTON_LINES;
    nucleo_news = true;
}

bool board_is_pressed(board_button which) {
    return (GPIOB->IDR & 1u << (FIRST_BUTTON_PIN + which)) == 0;
}

void board_set_signals(bool led, bool buzzer) {
    stm32f4_write_pin(GPIOA, LED_PIN, led);
    if (CLOCK_BUZZER) {
        stm32f4_write_pin(GPIOA, BUZZER_PIN, buzzer);
    }
}
