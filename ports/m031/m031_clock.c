#include "m031_clock.h"

#include "m031_registers.h"

#define MEGAHERTZ UINT32_C(1000000)
#define FASTEST_MHZ 72u
#define TICK_US 1000u
#define HIRC_START_TRIES 100000u

static volatile uint32_t last_tick_us;
static uint32_t cycles_per_us;

lcdk_status lcdk_m031_use_hirc(void) {
    const bool was_locked = SYS->REGLCTL == 0;
    m031_unlock();
    CLK->PWRCTL |= CLK_PWRCTL_HIRCEN_Msk;
    lcdk_status status = LCDK_TIMEOUT;
    for (uint32_t tries = 0; tries < HIRC_START_TRIES && status != LCDK_OK; tries++) {
        if ((CLK->STATUS & CLK_STATUS_HIRCSTB_Msk) != 0) {
            CLK->CLKSEL0 |= CLK_CLKSEL0_HCLKSEL_HIRC; /* all ones */
            CLK->CLKDIV0 &= ~(uint32_t)CLK_CLKDIV0_HCLKDIV_Msk;
            status = LCDK_OK;
        }
    }
    if (was_locked) {
        SYS->REGLCTL = 0;
    }
    return status;
}

lcdk_status lcdk_m031_clock_init(uint32_t core_hz) {
    const uint32_t megahertz = core_hz / MEGAHERTZ;
    if (megahertz == 0 || megahertz > FASTEST_MHZ || megahertz * MEGAHERTZ != core_hz) {
        return LCDK_BAD_ARGUMENT;
    }
    cycles_per_us = megahertz;
    SysTick->LOAD = megahertz * TICK_US - 1u;
    SysTick->VAL = 0;
    SysTick->CTRL = SysTick_CTRL_CLKSOURCE_Msk | SysTick_CTRL_TICKINT_Msk | SysTick_CTRL_ENABLE_Msk;
    return LCDK_OK;
}

bool lcdk_m031_clock_is_running(void) {
    return cycles_per_us != 0;
}

void lcdk_m031_tick(void) {
    last_tick_us += TICK_US;
}

uint32_t lcdk_m031_now_us(void *context) {
    (void)context;
    uint32_t tick_us = 0;
    uint32_t cycles = 0;
    bool tick_waits = false;
    do {
        tick_us = last_tick_us;
        cycles = SysTick->LOAD - SysTick->VAL;
        tick_waits = (SCB->ICSR & SCB_ICSR_PENDSTSET_Msk) != 0;
    } while (tick_us != last_tick_us);
    const uint32_t since_us = cycles_per_us != 0 ? cycles / cycles_per_us : 0;
    /* With interrupts masked, the counter may have begun a tick that is not counted yet. */
    return tick_us + since_us + (tick_waits && since_us < TICK_US / 2u ? TICK_US : 0);
}

void lcdk_m031_sleep_us(void *context, uint32_t us) {
    (void)context;
    if (us >= TICK_US) {
        __WFI();
    }
}

void lcdk_m031_hold_ns(uint16_t ns) {
    uint32_t before = SysTick->VAL;
    /* 33 / 32768 is just over 1 / 1000, and needs no division. */
    int32_t cycles_left = (int32_t)((ns * cycles_per_us * 33u + 32767u) >> 15);
    while (cycles_left > 0) {
        const uint32_t now = SysTick->VAL;
        cycles_left -= (int32_t)(before - now + (now > before ? cycles_per_us * TICK_US : 0));
        before = now;
    }
}
