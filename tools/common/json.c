#include "common/json.h"

#include <inttypes.h>

#include "common/unicode.h"

void tool_json_string(FILE *out, const char *text) {
    fputc('"', out);
    while (*text != '\0') {
        const char *const start = text;
        const uint32_t code_point = tool_utf8_next(&text);
        if (code_point == TOOL_NOT_UTF8) {
            fputs("\\ufffd", out);
        } else if (tool_is_control(code_point)) {
            fprintf(out, "\\u%04" PRIx32, code_point);
        } else if (code_point == '"' || code_point == '\\') {
            fprintf(out, "\\%c", *start);
        } else {
            fwrite(start, 1, (size_t)(text - start), out);
        }
    }
    fputc('"', out);
}

void tool_json_thousandths(FILE *out, uint64_t value) {
    unsigned fraction = (unsigned)(value % 1000);
    fprintf(out, "%" PRIu64 "%s", value / 1000, fraction != 0 ? "." : "");
    for (unsigned place = 100; fraction != 0; place /= 10) {
        fputc('0' + (int)(fraction / place), out);
        fraction %= place;
    }
}
