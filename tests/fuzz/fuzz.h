/* What a fuzz target defines, and what they all need. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* As assert, in every kind of build. */
#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0                                                                         \
                 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

static inline FILE *open_input(const uint8_t *data, size_t size) {
    FILE *const file = size != 0 ? fmemopen((void *)data, size, "rb") : tmpfile();
    REQUIRE(file != NULL);
    return file;
}

#endif
