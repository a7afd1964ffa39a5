#include "lcdkit/port/stm32f4.h"
#include "lcdkit/port/stm32f4_device.h"

#ifdef TIM2 /* the F410 has none */

#define MEGAHERTZ 1000000u

lcdk_status lcdk_stm32f4_timer_init(uint32_t timer_hz) {
    if (timer_hz == 0 || timer_hz % MEGAHERTZ != 0) {
        return LCDK_BAD_ARGUMENT;
    }
    stm32f4_enable(&RCC->APB1ENR, RCC_APB1ENR_TIM2EN);
    TIM2->PSC = timer_hz / MEGAHERTZ - 1u;
    TIM2->ARR = UINT32_MAX;
    TIM2->EGR = TIM_EGR_UG; /* the prescaler is loaded only by an update */
    TIM2->CR1 = TIM_CR1_CEN;
    NVIC_EnableIRQ(TIM2_IRQn);
    return LCDK_OK;
}

uint32_t lcdk_stm32f4_timer_now_us(void *context) {
    (void)context;
    return TIM2->CNT;
}

void lcdk_stm32f4_timer_sleep_us(void *context, uint32_t us) {
    (void)context;
    if (us == 0) {
        return;
    }
    const uint32_t primask = stm32f4_mask_interrupts();
    const uint32_t since_us = TIM2->CNT;
    TIM2->CCR1 = since_us + us;
    TIM2->SR = (uint32_t)~TIM_SR_CC1IF;
    TIM2->DIER = TIM_DIER_CC1IE;
    /* A match that has gone by already would not come again for 71 minutes. */
    if (TIM2->CNT - since_us < us) {
        __DSB();
        __WFI();
    }
    __set_PRIMASK(primask);
}

void lcdk_stm32f4_timer_irq(void) {
    TIM2->DIER = 0;
    TIM2->SR = (uint32_t)~TIM_SR_CC1IF;
}

#endif
