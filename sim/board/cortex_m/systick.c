/* SysTick: a 24-bit counter that goes down to 0, and takes its reload value on the next tick. */
#include "board/cortex_m/core.h"

enum { CTRL = 0x0, LOAD = 0x4, VAL = 0x8 };
enum { ENABLE = 1 << 0, TICKINT = 1 << 1, CLKSOURCE = 1 << 2, COUNTFLAG = 1 << 16 };

static uint64_t ticks_to_zero(const systick *tick) {
    return tick->value != 0 ? tick->value : tick->reload + UINT64_C(1);
}

static void catch_up(cortex_m *cpu) {
    systick *const tick = &cpu->systick;
    const uint64_t ticks = ticker_ticks(&tick->clock, lcdk_sim_now(cpu->sim));
    const uint64_t passed = ticks - tick->counted;
    tick->counted = ticks;
    if (passed == 0 || (tick->value == 0 && tick->reload == 0)) {
        return;
    }
    if (passed < ticks_to_zero(tick)) {
        tick->value = (uint32_t)(ticks_to_zero(tick) - passed);
        return;
    }
    const uint64_t period = tick->reload + UINT64_C(1);
    tick->value = (uint32_t)((period - (passed - ticks_to_zero(tick)) % period) % period);
    tick->control |= COUNTFLAG;
    if (tick->control & TICKINT) {
        exception_set_pending(cpu, SYS_TICK, true);
    }
}

void systick_update(cortex_m *cpu) {
    systick *const tick = &cpu->systick;
    catch_up(cpu);
    const uint32_t hz = tick->control & CLKSOURCE ? cpu->clock.hz : tick->reference_hz;
    ticker_set_hz(&tick->clock, lcdk_sim_now(cpu->sim), tick->control & ENABLE ? hz : 0);
    const bool interrupts = (tick->control & TICKINT) != 0 && (tick->value | tick->reload) != 0;
    lcdk_sim_timer_set(
        tick->timer, interrupts ? ticker_time_of(&tick->clock, tick->counted + ticks_to_zero(tick))
                                : LCDK_SIM_NEVER);
}

static void on_zero(void *context) {
    systick_update(context);
}

void systick_init(cortex_m *cpu) {
    cpu->systick.timer = lcdk_sim_timer_new(cpu->sim, on_zero, cpu);
}

void systick_reset(cortex_m *cpu) {
    cpu->systick = (systick){.timer = cpu->systick.timer};
    lcdk_sim_timer_set(cpu->systick.timer, LCDK_SIM_NEVER);
}

uint32_t systick_read(cortex_m *cpu, uint32_t offset) {
    systick *const tick = &cpu->systick;
    catch_up(cpu);
    const uint32_t control = tick->control;
    switch (offset) {
    case CTRL:
        tick->control &= ~(uint32_t)COUNTFLAG;
        return control;
    case LOAD:
        return tick->reload;
    case VAL:
        return tick->value;
    default:
        return 0;
    }
}

void systick_write(cortex_m *cpu, uint32_t offset, uint32_t value) {
    systick *const tick = &cpu->systick;
    catch_up(cpu);
    if (offset == CTRL) {
        tick->control = (tick->control & COUNTFLAG) | (value & (ENABLE | TICKINT | CLKSOURCE));
    } else if (offset == LOAD) {
        tick->reload = value & 0xFFFFFF;
    } else if (offset == VAL) {
        tick->value = 0;
        tick->control &= ~(uint32_t)COUNTFLAG;
    }
    systick_update(cpu);
}
