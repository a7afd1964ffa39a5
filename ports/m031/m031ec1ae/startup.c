/* From reset to main on an M031, for a project that does not use the BSP's start-up code. */
#include <string.h>

#include "../m031_registers.h"

#define VECTORS (16 + 32)
#define POWER_ON_RESET_OFF 0x5AA5u /* so that noise on the supply cannot set it off again */
#define LDO_READY 1u

/* From the linker script. */
extern uint8_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);

/* Stays put for a debugger. */
static void halt(void) {
    for (;;) {
        __WFI();
    }
}

void Reset_Handler(void) {
    /* As the BSP's start-up code does. */
    m031_unlock();
    SYS->PORCTL = POWER_ON_RESET_OFF;
    CLK->LDOCTL = LDO_READY;
    SYS->REGLCTL = 0;

    memcpy(data_start, data_image, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(bss_start, 0, (uintptr_t)bss_end - (uintptr_t)bss_start);
    main();
    halt();
}

void SysTick_Handler(void) __attribute__((weak, alias("halt")));

/* An interrupt that is not listed has a vector of 0, which leads to a hard fault. */
__attribute__((section(".vectors"), used)) static const union {
    uint8_t *stack;
    void (*handler)(void);
} vectors[VECTORS] = {
    [0].stack = stack_top,
    [1].handler = Reset_Handler,
    [2].handler = halt, /* NMI */
    [3].handler = halt, /* hard fault */
    [15].handler = SysTick_Handler,
};
