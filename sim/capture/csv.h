/* Rows and fields of the CSV formats, also as spreadsheets save them again. */
#ifndef LCDKIT_CAPTURE_CSV_H
#define LCDKIT_CAPTURE_CSV_H

#include "capture/reader.h"

#define CSV_MAX_FIELDS 96
#define CSV_NO_COLUMN (-1)

typedef struct csv_row {
    int count; /* without the empty ones at the end */
    int width; /* with them */
    char separator;
    bool too_wide;
    const char *fields[CSV_MAX_FIELDS]; /* unquoted and trimmed */
} csv_row;

/* A column of times. */
typedef struct csv_clock {
    int column;
    int unit_exponent; /* the unit is 10 to this power, in nanoseconds */
    bool has_first_second;
    int64_t first_second; /* dates count from the first one */
} csv_clock;

char csv_find_separator(const char *line);
/* Splits in place, at `row->separator`. */
void csv_split(char *line, csv_row *row);
bool csv_is_comment(const char *line);
bool csv_has_content(const csv_row *row);
/* "" for a column that the row lacks. */
const char *csv_field(const csv_row *row, int column);
/* Compares the letters and digits only, in any case, with a name in lower case. */
bool csv_is_named(const char *field, const char *name);
int csv_find_column(const csv_row *header, const char *name);

/* The number times 10 to the power `exponent`, rounded. Takes a decimal comma, and exponents. */
bool csv_parse_number(const char *field, int exponent, int64_t *value);
/* A number or an ISO 8601 date and time. The second call also reports a failure. */
bool csv_parse_time(csv_clock *clock, const char *field, int64_t *time_ns);
bool csv_read_time(capture_reader *reader, csv_clock *clock, const csv_row *row, int64_t *time_ns);

/* Takes over the reader if this is the header of one of Saleae's I2C exports. */
bool i2c_table_open(capture_reader *reader, const csv_row *header);

#endif
