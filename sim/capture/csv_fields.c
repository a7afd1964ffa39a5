#include <ctype.h>
#include <string.h>
#include <time.h>

#include "capture/csv.h"

char csv_find_separator(const char *line) {
    /* The comma comes last, as it may be a decimal one. A tab next to it is only padding. */
    for (const char *separator = ";|\t"; *separator != '\0'; separator++) {
        const char *const found = strchr(line, *separator);
        if (found != NULL && (*separator != '\t' || strstr(line, ",\t") == NULL)) {
            return *separator;
        }
    }
    return ',';
}

/* Unquotes in place and returns what follows the field; NULL, with nothing changed, if the opening
 * quote is only a character. */
static char *unquote(char *field, char separator) {
    char *end = field + 1;
    while (*end != '\0' && (*end != '"' || end[1] == '"')) {
        end += *end == '"' ? 2 : 1;
    }
    if (*end == '\0') {
        return NULL;
    }
    char *const after = end + 1 + strspn(end + 1, " ");
    if (*after != separator && *after != '\0') {
        return NULL;
    }
    char *to = field;
    for (const char *from = field + 1; from < end; from += *from == '"' ? 2 : 1) {
        *to++ = *from;
    }
    *to = '\0';
    return after;
}

void csv_split(char *line, csv_row *row) {
    row->count = 0;
    row->too_wide = false;
    for (int index = 0; line != NULL; index++) {
        while (*line == ' ') {
            line++;
        }
        char *field = line;
        char *end = *field == '"' ? unquote(field, row->separator) : NULL;
        for (end = end != NULL ? end : field; *end != row->separator && *end != '\0';) {
            end++;
        }
        line = *end != '\0' ? end + 1 : NULL;
        *end = '\0';
        if (end != field + 1 || *field <= ' ') {
            field = text_trim(field);
        }
        row->width = index + 1;
        if (index < CSV_MAX_FIELDS) {
            row->fields[index] = field;
            row->count = *field != '\0' ? index + 1 : row->count;
        } else {
            row->too_wide |= *field != '\0';
        }
    }
}

/* The space tells it from an empty first cell, and from a spreadsheet's #VALUE!. */
bool csv_is_comment(const char *line) {
    return (line[0] == '#' || line[0] == ';') && line[1] == ' ';
}

bool csv_has_content(const csv_row *row) {
    return row->count != 0 && !csv_is_comment(row->fields[0]);
}

const char *csv_field(const csv_row *row, int column) {
    return column >= 0 && column < row->count ? row->fields[column] : "";
}

bool csv_is_named(const char *field, const char *name) {
    for (; *field != '\0'; field++) {
        if (isalnum((unsigned char)*field) && tolower((unsigned char)*field) != *name++) {
            return false;
        }
    }
    return *name == '\0';
}

int csv_find_column(const csv_row *header, const char *name) {
    for (int column = 0; column < header->count; column++) {
        if (csv_is_named(header->fields[column], name)) {
            return column;
        }
    }
    return CSV_NO_COLUMN;
}

static bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

/* Reads "e-05", if it is there. */
static const char *parse_exponent(const char *text, int *exponent) {
    if ((*text | 0x20) != 'e' || !is_digit(text[1 + (text[1] == '-' || text[1] == '+')])) {
        return text;
    }
    const int sign = text[1] == '-' ? -1 : 1;
    int power = 0;
    for (text += is_digit(text[1]) ? 1 : 2; is_digit(*text) && power < 100; text++) {
        power = power * 10 + (*text - '0');
    }
    *exponent += sign * power;
    return text;
}

/* In integers, since a double cannot hold the nanoseconds of a long capture. */
static const char *parse_decimal(const char *text, int exponent, int64_t *value) {
    const bool typeset_minus = strncmp(text, "\xE2\x88\x92", 3) == 0;
    const bool negative = *text == '-' || typeset_minus;
    text += typeset_minus ? 3 : *text == '-' || *text == '+';
    int64_t digits = 0;
    bool has_digit = false;
    for (bool in_fraction = false;; text++) {
        if (is_digit(*text)) {
            const bool fits = digits < CAPTURE_MAX_TIME_NS / 10;
            digits = fits ? digits * 10 + (*text - '0') : digits;
            exponent += (int)!fits - (int)in_fraction;
            has_digit = true;
        } else if ((*text == '.' || *text == ',') && !in_fraction) {
            in_fraction = true;
        } else {
            break;
        }
    }
    text = parse_exponent(text, &exponent);
    for (; exponent > 0 && digits != 0; exponent--) {
        if (digits > CAPTURE_MAX_TIME_NS / 10) {
            return NULL;
        }
        digits *= 10;
    }
    for (; exponent < 0 && digits != 0; exponent++) {
        digits = (digits + (exponent == -1 ? 5 : 0)) / 10;
    }
    *value = negative ? -digits : digits;
    return has_digit ? text : NULL;
}

bool csv_parse_number(const char *field, int exponent, int64_t *value) {
    const char *const end = parse_decimal(field, exponent, value);
    return end != NULL && *end == '\0';
}

/* "2024-05-01T12:00:00.000123456+00:00". The zone is the same in every row. */
static bool parse_date(csv_clock *clock, const char *field, int64_t *time_ns) {
    struct tm date = {0};
    const char *const fraction = strptime(field, "%Y-%m-%dT%H:%M:%S", &date);
    int64_t fraction_ns = 0;
    if (fraction == NULL || (*fraction == '.' && !parse_decimal(fraction, 9, &fraction_ns))) {
        return false;
    }
    if (!clock->has_first_second) {
        clock->has_first_second = true;
        clock->first_second = timegm(&date);
    }
    const int64_t seconds = timegm(&date) - clock->first_second;
    const int64_t limit = CAPTURE_MAX_TIME_NS / (int64_t)NS_PER_SECOND;
    if (seconds >= limit || seconds <= -limit || fraction_ns > (int64_t)NS_PER_SECOND) {
        return false;
    }
    *time_ns = seconds * (int64_t)NS_PER_SECOND + fraction_ns;
    return true;
}

bool csv_parse_time(csv_clock *clock, const char *field, int64_t *time_ns) {
    return csv_parse_number(field, clock->unit_exponent, time_ns) ||
           parse_date(clock, field, time_ns);
}

bool csv_read_time(capture_reader *reader, csv_clock *clock, const csv_row *row, int64_t *time_ns) {
    const char *const field = csv_field(row, clock->column);
    return csv_parse_time(clock, field, time_ns) ||
           reader_fail(reader, "column %d: '%.30s' is not a time within the limit of 31 years",
                       clock->column + 1, field);
}
