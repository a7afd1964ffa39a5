/* The compiler calls these to copy and clear structs. The C library's unrolled ones take 470 bytes,
 * and nothing here is large. The volatile keeps the loops from being turned into calls again. */
#include <stddef.h>
#include <stdint.h>

__attribute__((used)) void *memcpy(void *restrict to, const void *restrict from, size_t size) {
    volatile uint8_t *const bytes = to;
    for (size_t i = 0; i < size; i++) {
        bytes[i] = ((const uint8_t *)from)[i];
    }
    return to;
}

__attribute__((used)) void *memset(void *to, int value, size_t size) {
    volatile uint8_t *const bytes = to;
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)value;
    }
    return to;
}
