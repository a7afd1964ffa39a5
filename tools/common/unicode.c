#include "common/unicode.h"

uint32_t tool_utf8_next(const char **text) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *const bytes = (const uint8_t *)(*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4) {
        return TOOL_NOT_UTF8;
    }
    const unsigned more = bytes[0] < 0xE0 ? 1 : bytes[0] < 0xF0 ? 2 : 3;
    uint32_t code_point = bytes[0] & (0x3Fu >> more);
    for (unsigned i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return TOOL_NOT_UTF8;
        }
        code_point = code_point << 6 | (bytes[i] & 0x3Fu);
    }
    const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    if (code_point < least[more] || code_point > 0x10FFFF || surrogate) {
        return TOOL_NOT_UTF8;
    }
    *text += more;
    return code_point;
}

size_t tool_utf8_encode(uint32_t code_point, char bytes[4]) {
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t more = code_point < 0x80      ? 0
                        : code_point < 0x800   ? 1
                        : code_point < 0x10000 ? 2
                                               : 3;
    for (size_t i = more; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)(lead[more] | code_point);
    return more + 1;
}

bool tool_utf8_is_valid(const char *text) {
    while (*text != '\0') {
        if (tool_utf8_next(&text) == TOOL_NOT_UTF8) {
            return false;
        }
    }
    return true;
}

bool tool_is_control(uint32_t code_point) {
    const bool line_or_direction = (code_point >= 0x2028 && code_point <= 0x202E) ||
                                   (code_point >= 0x2066 && code_point <= 0x2069);
    return code_point < 0x20 || (code_point >= 0x7F && code_point <= 0x9F) || line_or_direction;
}
