#include "lcdkit/text/format.h"

#include <stdbool.h>

#define MAX_DIGITS 20u /* of a 64-bit long */
#define NO_LIMIT 0xFFu

typedef struct field {
    lcdk_byte_sink sink;
    void *context;
    uint8_t width;
    uint8_t precision; /* decimals of a number, letters of a string */
    char pad;
    char sign; /* or 0 */
    bool left;
} field;

static void put(const field *out, char c) {
    out->sink(out->context, (uint8_t)c);
}

static void put_padding(const field *out, uint16_t length, char pad) {
    for (; length < out->width; length++) {
        put(out, pad);
    }
}

/* `letter_a` is the digit for ten, or 0 for decimal. */
static void put_number(const field *out, unsigned long value, char letter_a) {
    const uint8_t base = letter_a != 0 ? 16u : 10u;
    char digits[MAX_DIGITS];
    uint8_t count = 0;
    do {
        const uint8_t digit = (uint8_t)(value % base);
        digits[count++] = (char)(digit < 10u ? '0' + digit : letter_a + digit - 10);
        value /= base;
    } while (value != 0);

    const uint8_t decimals = out->precision;
    uint16_t place = count > decimals ? count : (uint16_t)(decimals + 1u);
    const uint16_t length = (uint16_t)(place + (decimals != 0) + (out->sign != 0));
    if (!out->left && out->pad != '0') {
        put_padding(out, length, out->pad);
    }
    if (out->sign != 0) {
        put(out, out->sign);
    }
    if (!out->left && out->pad == '0') {
        put_padding(out, length, '0');
    }
    while (place != 0) {
        if (place-- == decimals) {
            put(out, '.');
        }
        put(out, (char)(place < count ? digits[place] : '0'));
    }
    if (out->left) {
        put_padding(out, length, ' ');
    }
}

static void put_signed(field *out, long value) {
    if (value < 0) {
        out->sign = '-';
    }
    put_number(out, value < 0 ? 0ul - (unsigned long)value : (unsigned long)value, 0);
}

/* Continuation bytes and combining accents (U+0300 to U+033F) take no cell. */
static bool begins_letter(char c) {
    return ((uint8_t)c & 0xC0u) != 0x80u && (uint8_t)c != 0xCCu;
}

static void put_text(const field *out, const char *text, size_t size, uint16_t letters) {
    if (!out->left) {
        put_padding(out, letters, ' ');
    }
    for (size_t i = 0; i < size; i++) {
        put(out, text[i]);
    }
    if (out->left) {
        put_padding(out, letters, ' ');
    }
}

static void put_string(const field *out, const char *text) {
    size_t size = 0;
    uint16_t letters = 0;
    for (; text != NULL && text[size] != '\0'; size++) {
        if (begins_letter(text[size])) {
            if (letters == out->precision && letters != NO_LIMIT) {
                break;
            }
            letters++;
        }
    }
    put_text(out, text, size, letters);
}

static uint8_t saturate(unsigned number) {
    return number < NO_LIMIT ? (uint8_t)number : NO_LIMIT;
}

static uint8_t read_count(const char **format) {
    uint8_t count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format) {
        count = saturate(count * 10u + (unsigned)(**format - '0'));
    }
    return count;
}

static const char *read_flags(field *out, const char *format) {
    for (;; format++) {
        if (*format == '-') {
            out->left = true;
        } else if (*format == '0') {
            out->pad = '0';
        } else if (*format == '+') {
            out->sign = '+';
        } else {
            return format;
        }
    }
}

/* Prints the conversion that follows a '%'. Returns what follows it, or NULL if it is unknown. */
static const char *convert(field *out, const char *format, va_list *arguments) {
    format = read_flags(out, format);
    if (*format == '*') {
        const int width = va_arg(*arguments, int);
        out->left |= width < 0;
        out->width = saturate(width < 0 ? 0u - (unsigned)width : (unsigned)width);
        format++;
    } else {
        out->width = read_count(&format);
    }
    uint8_t letters = NO_LIMIT;
    if (*format == '.') {
        if (*++format == '*') {
            letters = saturate((unsigned)va_arg(*arguments, int));
            format++;
        } else {
            letters = read_count(&format);
        }
        if (*format != 's') {
            return NULL;
        }
    }
    const bool is_long = *format == 'l';
    format += is_long;

    const char conversion = *format;
    if (conversion == 'd' || conversion == 'i') {
        put_signed(out, is_long ? va_arg(*arguments, long) : (long)va_arg(*arguments, int));
    } else if (conversion == 'u' || conversion == 'x' || conversion == 'X') {
        out->sign = 0;
        put_number(out,
                   is_long ? va_arg(*arguments, unsigned long)
                           : (unsigned long)va_arg(*arguments, unsigned),
                   (char)(conversion == 'u' ? 0 : conversion - ('x' - 'a')));
    } else if (conversion == 's' && !is_long) {
        out->precision = letters;
        put_string(out, va_arg(*arguments, const char *));
    } else if (conversion == 'c' && !is_long) {
        const char c = (char)va_arg(*arguments, int);
        put_text(out, &c, 1, 1);
    } else if (conversion == '%') {
        put(out, '%');
    } else {
        return NULL;
    }
    return format + 1;
}

void lcdk_format(lcdk_byte_sink sink, void *context, const char *format, va_list arguments) {
    va_list rest;
    va_copy(rest, arguments);
    while (format != NULL && *format != '\0') {
        if (*format != '%') {
            sink(context, (uint8_t)*format++);
            continue;
        }
        field out = {sink, context, 0, 0, ' ', 0, false};
        format = convert(&out, format + 1, &rest);
        if (format == NULL) {
            sink(context, '?');
        }
    }
    va_end(rest);
}

void lcdk_format_fixed(lcdk_byte_sink sink, void *context, int32_t value, uint8_t decimals,
                       uint8_t width, char pad) {
    field out = {sink, context, width, decimals, pad, 0, false};
    put_signed(&out, value);
}
