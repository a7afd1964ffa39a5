/* Breaks each rule of the M031 model once. */
#include <stdint.h>

#define WORD(address) (*(volatile uint32_t *)(address))

int main(void) {
    WORD(0x40000210u) = 0x3Fu; /* CLKSEL0, while locked */
    WORD(0x40000100u) = 0x59u;
    WORD(0x40000100u) = 0x16u;
    WORD(0x40000100u) = 0x88u;
    WORD(0x40000210u) = 0x38u; /* HCLK from the crystal, which is off */
    WORD(0x40004010u) = 1u;    /* PA's PIN */
    WORD(0x40000030u) = 0x70u; /* PA1 to a peripheral */
    WORD(0x40050000u) = 1u;    /* a timer */
    return 0;
}
