#include "stm32_hal_port.h"

#define TICK_US 1000u
#define CACHE_LINE 32u

static uint32_t read_clock(void *context) {
    const lcdk_stm32_hal_port *const port = context;
    return port->now_us != NULL ? port->now_us() : HAL_GetTick() * TICK_US;
}

/* The HAL's tick ends the sleep within a millisecond. */
static void sleep_until_interrupt(void *context, uint32_t us) {
    const lcdk_stm32_hal_port *const port = context;
    if (port->now_us == NULL || us >= TICK_US) {
        __WFI();
    }
}

void lcdk_stm32_hal_port_init(lcdk_stm32_hal_port *port, uint32_t hz, uint32_t (*now_us)(void)) {
    *port = (lcdk_stm32_hal_port){.bus = {.context = port,
                                          .now_us = read_clock,
                                          .sleep_us = sleep_until_interrupt,
                                          .hz = hz,
                                          .clock_step_us = now_us != NULL ? 0 : TICK_US},
                                  .now_us = now_us};
}

void lcdk_stm32_hal_port_begin(lcdk_stm32_hal_port *port, lcdk_transfer *transfer) {
#if defined(__DCACHE_PRESENT) && __DCACHE_PRESENT
    /* DMA reads RAM, not the cache of a Cortex-M7. */
    const uintptr_t skew = (uintptr_t)transfer->data % CACHE_LINE;
    if ((SCB->CCR & SCB_CCR_DC_Msk) != 0) {
        SCB_CleanDCache_by_Addr((uint32_t *)((uintptr_t)transfer->data - skew),
                                (int32_t)(transfer->length + skew));
    }
#endif
    port->transfer = transfer;
}

lcdk_status lcdk_stm32_hal_port_began(lcdk_stm32_hal_port *port, HAL_StatusTypeDef result) {
    if (result == HAL_OK) {
        return LCDK_PENDING;
    }
    port->transfer = NULL;
    return result == HAL_BUSY ? LCDK_BUSY : LCDK_BUS_ERROR;
}

void lcdk_stm32_hal_port_end(lcdk_stm32_hal_port *port, lcdk_status status) {
    port->transfer->status = (uint8_t)status;
    port->transfer = NULL;
    if (port->wake != NULL) {
        port->wake(port->wake_context);
    }
}
