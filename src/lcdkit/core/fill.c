#include "lcdkit/core/display_driver.h"

void lcdk_fill(void *memory, uint8_t value, size_t size) {
    /* Volatile, or the compiler would turn the loop back into a call to memset. */
    volatile uint8_t *const bytes = memory;
    while (size != 0) {
        bytes[--size] = value;
    }
}
