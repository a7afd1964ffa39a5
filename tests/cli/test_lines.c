/* The line reader, and the parsing and escaping of words. */
#include "support/test.h"

#include <stdlib.h>
#include <string.h>

#include "common/json.h"
#include "common/lines.h"
#include "common/words.h"

/* Each line with '|' after it, then the error if there is one. The caller frees it. */
static char *read_all(const void *bytes, size_t size, size_t limit) {
    char *text = NULL;
    size_t text_size = 0;
    size_t length = 0;
    FILE *const out = open_memstream(&text, &text_size);
    FILE *const in = fmemopen((void *)bytes, size, "rb");
    tool_lines *const lines = tool_lines_from(in, "memory", limit);
    for (const char *line; (line = tool_lines_next(lines, &length)) != NULL;) {
        assert_int_equal(length, strlen(line));
        fprintf(out, "%s|", line);
    }
    if (tool_lines_error(lines) != NULL) {
        fprintf(out, "%u: %.11s", (unsigned)tool_lines_number(lines), tool_lines_error(lines));
    }
    tool_lines_close(lines);
    fclose(in);
    fclose(out);
    return text;
}

static void check(const void *bytes, size_t size, size_t limit, const char *expected) {
    char *const text = read_all(bytes, size, limit);
    assert_string_equal(text, expected);
    free(text);
}

#define CHECK(literal, expected) check(literal, sizeof(literal) - 1, 8, expected)

static void endings_and_encodings_read_alike(void **state) {
    (void)state;
    CHECK("x\n\né\r\n\r\ny\r\rz", "x||é||y||z|");
    CHECK("x", "x|");
    CHECK("\xEF\xBB\xBFx\n", "x|");
    CHECK("\xFF\xFEx\0\r\0\n\0\xE9\0", "x|é|");
    CHECK("\xFE\xFF\0x\0\n\0\xE9", "x|é|");
    CHECK("x\0\n\0\x3D\xD8\x00\xDE", "x|😀|");
    CHECK("\0x\xD8\x3D\0y", "x\xEF\xBF\xBDy|");
}

static void errors_name_their_line(void **state) {
    (void)state;
    CHECK("12345678\n123456789\n", "12345678|2: the line is");
    CHECK("xy\nz\0z\n", "xy|2: a zero byte");
    CHECK("\xFF\xFE\0\0x\0\0\0", "1: a zero byte");
    CHECK("x\0\n\0y", "x|2: the UTF-16 ");
}

/* A surrogate pair and a CRLF each fall across the end of a chunk, for one length or another. */
static void chunks_may_end_anywhere(void **state) {
    (void)state;
    static uint16_t units[32800];
    static char expected[32800];
    static const uint16_t tail[] = {0xD83D, 0xDE00, '\r', '\n', 'z'};
    for (size_t length = 32762; length <= 32769; length++) {
        for (size_t i = 0; i < length; i++) {
            units[i] = 'x';
            expected[i] = 'x';
        }
        memcpy(units + length, tail, sizeof tail);
        snprintf(expected + length, 16, "😀|z|");
        check(units, 2 * length + sizeof tail, TOOL_LINE_LIMIT, expected);
    }
}

static void numbers_are_whole_words_within_bounds(void **state) {
    (void)state;
    int64_t integer = 0;
    uint64_t scaled = 0;
    assert_true(tool_parse_integer("010", 0, 99, &integer) && integer == 10);
    assert_true(tool_parse_integer("-0X1f", -99, 99, &integer) && integer == -31);
    assert_true(tool_parse_scaled("2.5", 3, 2500, &scaled) && scaled == 2500);
    assert_true(tool_parse_scaled(".00199", 3, 2500, &scaled) && scaled == 1);
    assert_false(tool_parse_scaled("2.501", 3, 2500, &scaled));
    const char *const bad[] = {"", ".", "0x", " 1", "1 ", "1,5", "1e3", "99999999999999999999"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(tool_parse_integer(bad[i], INT64_MIN, INT64_MAX, &integer));
        assert_false(tool_parse_scaled(bad[i], 0, UINT64_MAX, &scaled));
    }
}

static void json_is_always_valid(void **state) {
    (void)state;
    char text[128];
    FILE *const out = fmemopen(text, sizeof text, "w");
    tool_json_string(out, "\"\\\033é\xC2\x9B\xED\xA0\x80\xC3");
    tool_json_thousandths(out, 51020);
    fclose(out);
    assert_string_equal(text, "\"\\\"\\\\\\u001bé\\u009b\\ufffd\\ufffd\\ufffd\\ufffd\"51.02");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(endings_and_encodings_read_alike),
                                       cmocka_unit_test(errors_name_their_line),
                                       cmocka_unit_test(chunks_may_end_anywhere),
                                       cmocka_unit_test(numbers_are_whole_words_within_bounds),
                                       cmocka_unit_test(json_is_always_valid)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
