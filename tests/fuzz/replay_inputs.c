/* Runs a fuzz target on each file of the folders named, with no fuzzer. */
#include <glob.h>

#include "fuzz.h"

static void replay(const char *path) {
    FILE *const file = fopen(path, "rb");
    REQUIRE(file != NULL && fseek(file, 0, SEEK_END) == 0);
    const size_t size = (size_t)ftell(file);
    uint8_t *const data = malloc(size);
    rewind(file);
    REQUIRE(fread(data, 1, size, file) == size);
    fprintf(stderr, "%s\n", path);
    LLVMFuzzerTestOneInput(data, size);
    free(data);
    fclose(file);
}

int main(int argc, char **argv) {
    size_t count = 0;
    for (int folder = 1; folder < argc; folder++) {
        char pattern[4096];
        glob_t found = {0};
        snprintf(pattern, sizeof pattern, "%s/*", argv[folder]);
        glob(pattern, 0, NULL, &found);
        for (size_t i = 0; i < found.gl_pathc; i++, count++) {
            replay(found.gl_pathv[i]);
        }
        globfree(&found);
    }
    REQUIRE(count != 0);
    return 0;
}
