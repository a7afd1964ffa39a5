#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "lcdkit/text/format.h"
#include "lcdkit/text/utf8.h"
#include "support/test.h"

static char output[600];
static uint16_t letters[16];
static size_t length;

static void keep_byte(void *context, uint8_t byte) {
    (void)context;
    output[length++] = (char)byte;
    output[length] = '\0';
}

static void keep_letter(void *context, uint16_t letter) {
    (void)context;
    letters[length++] = letter;
    letters[length] = 0;
}

static const char *formatted(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    length = 0;
    output[0] = '\0';
    lcdk_format(keep_byte, NULL, format, arguments);
    va_end(arguments);
    return output;
}

#define assert_like_libc(...)                                                                      \
    do {                                                                                           \
        char expected[600];                                                                        \
        snprintf(expected, sizeof expected, __VA_ARGS__);                                          \
        assert_string_equal(formatted(__VA_ARGS__), expected);                                     \
    } while (0)

static void numbers_print_as_libc_prints_them(void **state) {
    (void)state;
    static const char *const flags[] = {"", "0", "-", "+", "+0", "-0", "-+"};
    static const long edges[] = {0, 1, -1, 9, 10, INT_MAX, INT_MIN, LONG_MAX, LONG_MIN};
    uint64_t seed = 1;
    for (size_t i = 0; i < 20000; i++) {
        const long value = i % 2 == 0 ? edges[i / 2 % COUNT_OF(edges)]
                                      : (long)random_below(&seed, 1u << i % 31) - 500;
        const bool is_long = random_below(&seed, 2) == 0;
        char format[32];
        snprintf(format, sizeof format, "<%%%s%.0u%s%c>",
                 flags[random_below(&seed, COUNT_OF(flags))], random_below(&seed, 24),
                 is_long ? "l" : "", "diuxX"[random_below(&seed, 5)]);
        if (is_long) {
            assert_like_libc(format, value);
        } else {
            assert_like_libc(format, (int)value);
        }
    }
}

static void text_prints_as_libc_prints_it(void **state) {
    (void)state;
    assert_like_libc("%s|%5s|%-5s|%2s|%.2s|%6.3s|%.0s", "a", "b", "c", "long", "cut", "short", "x");
    assert_like_libc("%c|%3c|%-3c|100%%", 'a', 'b', 'c');
    assert_like_libc("%*d|%*d|%.*s|%.*s", 4, 1, -4, 2, 1, "ab", -1, "cd");
}

static void widths_count_letters(void **state) {
    (void)state;
    assert_string_equal(formatted("%5s|%-3s|%.2s", "żół", "e\u0301", "жук"), "  żół|e\u0301  |жу");
}

static void what_it_cannot_print_is_marked(void **state) {
    (void)state;
    assert_string_equal(formatted("a%fb%d", 1.5, 2), "a?");
    assert_string_equal(formatted("%.2d", 1), "?");
    assert_string_equal(formatted("%ls", L"x"), "?");
    assert_string_equal(formatted("%lc", 1), "?");
    assert_string_equal(formatted("end%"), "end?");
    assert_string_equal(formatted("[%s]", (char *)NULL), "[]");
    assert_string_equal(formatted(NULL), "");
    assert_int_equal(strlen(formatted("%99999d", 1)), 255);
}

static void fixed_point_has_its_leading_zero_and_sign(void **state) {
    (void)state;
    static const struct {
        int32_t value;
        uint8_t decimals, width;
        char pad;
        const char *text;
    } cases[] = {{0, 2, 0, ' ', "0.00"},
                 {5, 2, 0, ' ', "0.05"},
                 {-5, 2, 6, ' ', " -0.05"},
                 {-1234, 2, 8, '0', "-0012.34"},
                 {1000, 3, 2, ' ', "1.000"},
                 {7, 0, 3, '*', "**7"},
                 {INT32_MIN, 12, 0, ' ', "-0.002147483648"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        length = 0;
        lcdk_format_fixed(keep_byte, NULL, cases[i].value, cases[i].decimals, cases[i].width,
                          cases[i].pad);
        assert_string_equal(output, cases[i].text);
    }
}

static void assert_decodes(const char *bytes, const uint16_t *expected) {
    lcdk_utf8 decoder = {0};
    length = 0;
    for (; *bytes != '\0'; bytes++) {
        lcdk_utf8_feed(&decoder, (uint8_t)*bytes, keep_letter, NULL);
    }
    for (size_t i = 0; i <= length; i++) {
        assert_int_equal(letters[i], expected[i]);
    }
}

static void every_letter_up_to_ffff_decodes(void **state) {
    (void)state;
    for (uint32_t c = 0x80; c <= 0xFFFF; c++) {
        const char two[] = {(char)(0xC0 | c >> 6), (char)(0x80 | (c & 0x3F)), 0};
        const char three[] = {(char)(0xE0 | c >> 12), (char)(0x80 | (c >> 6 & 0x3F)), two[1], 0};
        const bool is_surrogate = c >= 0xD800 && c <= 0xDFFF;
        assert_decodes(c < 0x800 ? two : three,
                       (uint16_t[]){is_surrogate ? 0xFFFD : (uint16_t)c, 0});
    }
}

static void a_broken_sequence_is_one_mark(void **state) {
    (void)state;
    assert_decodes("a\xD0z", u"a\uFFFDz");
    assert_decodes("\xE2\x82\xD0\xB6", u"\uFFFDж");
    assert_decodes("\x80\x80\x80z\xBF", u"\uFFFDz\uFFFD");
    assert_decodes("ж\x80z", u"ж\uFFFDz");
    assert_decodes("\xC0\xAFz\xE0\x9F\xBFz", u"\uFFFDz\uFFFDz");
    assert_decodes("\xF0\x9F\x98\x80z\xFFz", u"\uFFFDz\uFFFDz");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_print_as_libc_prints_them),
        cmocka_unit_test(text_prints_as_libc_prints_it),
        cmocka_unit_test(widths_count_letters),
        cmocka_unit_test(what_it_cannot_print_is_marked),
        cmocka_unit_test(fixed_point_has_its_leading_zero_and_sign),
        cmocka_unit_test(every_letter_up_to_ffff_decodes),
        cmocka_unit_test(a_broken_sequence_is_one_mark),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
