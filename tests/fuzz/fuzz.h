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

/* For what takes a path: a temporary file that holds the input, until the caller closes it. */
static inline FILE *save_input(const void *data, size_t size, char path[32]) {
    FILE *const file = tmpfile();
    REQUIRE(file != NULL && fwrite(data, 1, size, file) == size && fseek(file, 0, SEEK_SET) == 0);
    snprintf(path, 32, "/dev/fd/%d", fileno(file));
    return file;
}

#endif
