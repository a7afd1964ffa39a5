/* The line reader hands out whole lines within its limit, in any encoding. */
#include <string.h>

#include "common/lines.h"
#include "fuzz.h"

#define LIMIT 200u

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *const file = open_input(data, size);
    tool_lines *const lines = tool_lines_from(file, "input", LIMIT);
    size_t length = 0;
    uint64_t count = 0;
    for (const char *line; (line = tool_lines_next(lines, &length)) != NULL;) {
        REQUIRE(length <= LIMIT && strlen(line) == length && strpbrk(line, "\r\n") == NULL);
        REQUIRE(tool_lines_number(lines) == ++count && count <= size);
    }
    tool_lines_close(lines);
    fclose(file);
    return 0;
}
