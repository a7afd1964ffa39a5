/* The registers that the port uses, by the names in Nuvoton's BSP: from its NuMicro.h where the
 * project has that, else from the short list below. A block ends at the last register used. */
#ifndef LCDKIT_PORT_M031_REGISTERS_H
#define LCDKIT_PORT_M031_REGISTERS_H

#include <stdint.h>

#if !defined(LCDK_M031_BSP) && defined(__has_include)
#if __has_include("NuMicro.h")
#define LCDK_M031_BSP
#endif
#endif

#ifdef LCDK_M031_BSP
#include "NuMicro.h"
#else

typedef struct SYS_T {
    uint32_t reserved_0[9];
    volatile uint32_t PORCTL;
    uint32_t reserved_1[2];
    volatile uint32_t GPA_MFPL; /* the first of two for each port */
    uint32_t reserved_2[51];
    volatile uint32_t REGLCTL;
} SYS_T;
#define SYS ((SYS_T *)0x40000000u)

typedef struct CLK_T {
    volatile uint32_t PWRCTL;
    uint32_t reserved_0[3];
    volatile uint32_t CLKSEL0;
    uint32_t reserved_1[3];
    volatile uint32_t CLKDIV0;
    uint32_t reserved_2[11];
    volatile uint32_t STATUS;
    uint32_t reserved_3[11];
    volatile uint32_t LDOCTL;
} CLK_T;
#define CLK ((CLK_T *)0x40000200u)
#define CLK_PWRCTL_HIRCEN_Msk 0x04u
#define CLK_CLKSEL0_HCLKSEL_HIRC 0x07u
#define CLK_CLKDIV0_HCLKDIV_Msk 0x0Fu
#define CLK_STATUS_HIRCSTB_Msk 0x10u

typedef struct GPIO_T {
    volatile uint32_t MODE;
} GPIO_T;
#define PA_BASE 0x40004000u
#define PB_BASE 0x40004040u
#define GPIO_PIN_DATA_BASE 0x40004800u
#define GPIO_MODE_INPUT 0u
#define GPIO_MODE_OUTPUT 1u

typedef struct SysTick_Type {
    volatile uint32_t CTRL;
    volatile uint32_t LOAD;
    volatile uint32_t VAL;
} SysTick_Type;
#define SysTick ((SysTick_Type *)0xE000E010u)
#define SysTick_CTRL_ENABLE_Msk 1u
#define SysTick_CTRL_TICKINT_Msk 2u
#define SysTick_CTRL_CLKSOURCE_Msk 4u

typedef struct SCB_Type {
    volatile uint32_t CPUID;
    volatile uint32_t ICSR;
} SCB_Type;
#define SCB ((SCB_Type *)0xE000ED00u)
#define SCB_ICSR_PENDSTSET_Msk 0x04000000u

#define __WFI() __asm__ volatile("wfi" ::: "memory")

#endif

/* Opens the protected registers, until 0 is written to REGLCTL. */
static inline void m031_unlock(void) {
    while (SYS->REGLCTL == 0) { /* another write between the three keys spoils them */
        SYS->REGLCTL = 0x59u;
        SYS->REGLCTL = 0x16u;
        SYS->REGLCTL = 0x88u;
    }
}

#endif
