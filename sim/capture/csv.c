/* Digital CSV: a row a change (Saleae Logic 1 and 2) or a row a sample (PulseView). */
#include "capture/csv.h"

#include <stdlib.h>
#include <string.h>

#define MAX_PREAMBLE_LINES 200
#define ROWS_PER_CALL (1u << 20) /* so that progress shows while nothing changes */
#define SECONDS 9

/* What stands above the first row of samples. */
typedef struct preamble {
    csv_row header;
    csv_row listed; /* the names in sigrok's comment */
    char *header_text, *listed_text;
    bool from_sigrok;
} preamble;

typedef struct table {
    csv_row row;
    csv_clock clock;
    int64_t ticks_per_sample; /* 0 if the column holds true times */
    int64_t first_tick;
    bool may_lack_times; /* sigrok 0.5 writes 0 in every row if it learns the rate late */
    int column_count;
    int columns[CAPTURE_MAX_CHANNELS]; /* of each channel */
    uint64_t sample, levels;
    char previous[256]; /* most rows of a table without times repeat the one before */
} table;

static bool parse_level(const char *field, uint64_t bit, uint64_t *levels) {
    int64_t thousandths = 0;
    if ((field[0] == '0' || field[0] == '1') && field[1] == '\0') {
        thousandths = field[0] == '1' ? 1000 : 0;
    } else if (strcasecmp(field, "X") == 0) {
        return true; /* no data: the line keeps its level */
    } else if (strcasecmp(field, "true") == 0) {
        thousandths = 1000;
    } else if (strcasecmp(field, "false") != 0 && !csv_parse_number(field, 3, &thousandths)) {
        return false;
    }
    *levels = thousandths != 0 ? *levels | bit : *levels & ~bit;
    return thousandths == 0 || thousandths == 1000;
}

static bool is_level(const char *field) {
    uint64_t ignored = 0;
    return parse_level(field, 1, &ignored);
}

static bool read_row_time(capture_reader *reader, int64_t *time_ns) {
    table *const csv = reader->state;
    if (csv->clock.column == CSV_NO_COLUMN) {
        return reader_sample_time(reader, csv->sample++, time_ns);
    }
    if (!csv_read_time(reader, &csv->clock, &csv->row, time_ns)) {
        return false;
    }
    if (csv->may_lack_times && reader->started && *time_ns == 0) {
        return reader_fail(
            reader, "sigrok wrote 0 for every time: export without the time and dedup options");
    }
    if (csv->ticks_per_sample == 0) {
        return true;
    }
    const int64_t sample = (*time_ns - csv->first_tick) / csv->ticks_per_sample;
    if (!reader_sample_time(reader, (uint64_t)llabs(sample), time_ns)) {
        return false;
    }
    *time_ns = sample < 0 ? -*time_ns : *time_ns;
    return true;
}

static void read_row(capture_reader *reader) {
    table *const csv = reader->state;
    if (csv->row.count > csv->column_count) {
        reader_fail(reader, "%d columns, where the header has %d", csv->row.count,
                    csv->column_count);
        return;
    }
    int64_t time_ns = 0;
    if (!read_row_time(reader, &time_ns)) {
        return;
    }
    for (unsigned channel = 0; channel < reader->info.channel_count; channel++) {
        const char *const field = csv_field(&csv->row, csv->columns[channel]);
        if (!parse_level(field, UINT64_C(1) << channel, &csv->levels)) {
            reader_fail(reader, "column %d (%s): expected 0 or 1, not '%.30s'",
                        csv->columns[channel] + 1, reader->info.names[channel], field);
            return;
        }
    }
    if (reader_advance(reader, time_ns)) {
        reader_emit(reader, time_ns, csv->levels);
    }
}

static void read_rows(capture_reader *reader) {
    table *const csv = reader->state;
    const bool timed = csv->clock.column != CSV_NO_COLUMN;
    char *line = NULL;
    if (!reader->started) {
        read_row(reader); /* the one that ended the preamble */
    }
    for (uint32_t rows = 0; rows < ROWS_PER_CALL && reader_has_room(reader) &&
                            (line = reader_next_line(reader)) != NULL;
         rows++) {
        const size_t size = reader->text.length + 1;
        if (!timed && size > 1 && size <= sizeof csv->previous) {
            if (memcmp(line, csv->previous, size) == 0) {
                csv->sample++;
                continue;
            }
            memcpy(csv->previous, line, size);
        }
        csv_split(line, &csv->row);
        if (csv_has_content(&csv->row)) {
            read_row(reader);
        } else {
            csv->previous[0] = '\0';
        }
    }
    if (!timed && reader->ended) {
        reader_sample_time(reader, csv->sample, &reader->end_ns);
    }
}

/* The unit that a heading states, if it is one of a time. */
static bool find_time_unit(const char *heading, int *exponent) {
    static const struct {
        const char *name;
        int exponent;
    } headings[] = {{"times", 9},        {"timems", 6},       {"timeus", 3},
                    {"timens", 0},       {"timesec", 9},      {"seconds", 9},
                    {"milliseconds", 6}, {"microseconds", 3}, {"nanoseconds", 0},
                    {"picoseconds", -3}};
    for (size_t i = 0; i < sizeof headings / sizeof headings[0]; i++) {
        if (csv_is_named(heading, headings[i].name)) {
            const bool micro = strchr(heading, '\xB5') != NULL || strchr(heading, '\xBC') != NULL;
            *exponent = micro ? 3 : headings[i].exponent;
            return true;
        }
    }
    return false;
}

static bool counts_samples(const char *heading) {
    return csv_is_named(heading, "sample") || csv_is_named(heading, "samples");
}

/* sigrok counts in the largest unit that a sample fills. Version 0.5 adds up a truncated period,
 * and begins at one period; later versions write true times from 0. */
static void set_sigrok_clock(const capture_reader *reader, table *csv, int64_t first) {
    uint64_t ticks_per_second = 1;
    int exponent = SECONDS;
    for (; ticks_per_second < reader->sample_rate_hz; ticks_per_second *= 1000) {
        exponent -= 3;
    }
    csv->clock.unit_exponent = first == 0 ? exponent : 0;
    csv->ticks_per_sample = first == 0 ? 0 : (int64_t)(ticks_per_second / reader->sample_rate_hz);
    csv->first_tick = csv->ticks_per_sample;
    csv->may_lack_times = first == 0 && exponent >= 0;
}

static bool choose_clock(capture_reader *reader, const preamble *top) {
    table *const csv = reader->state;
    csv_clock *const clock = &csv->clock;
    bool has_unit = false;
    *clock = (csv_clock){.column = CSV_NO_COLUMN, .unit_exponent = SECONDS};
    for (int column = 0; column < top->header.count && clock->column == CSV_NO_COLUMN; column++) {
        const char *const heading = top->header.fields[column];
        has_unit = find_time_unit(heading, &clock->unit_exponent);
        if (has_unit || csv_is_named(heading, "time") || counts_samples(heading)) {
            clock->column = column;
        }
    }
    if (top->header.count == 0 && top->listed.count != 0 && csv->row.count > top->listed.count) {
        clock->column = 0;
    }
    const char *const heading = csv_field(&top->header, clock->column);
    const char *const first = csv_field(&csv->row, clock->column);
    const bool whole = first[strspn(first, "0123456789")] == '\0';
    if (clock->column == CSV_NO_COLUMN || counts_samples(heading)) {
        clock->unit_exponent = 0;
        csv->ticks_per_sample = 1;
        return reader->sample_rate_hz != 0 ||
               reader_fail(reader, "there is no column of times, such as 'Time [s]', and no sample "
                                   "rate: give --sample-rate");
    }
    if (whole && reader->sample_rate_hz != 0 && (top->from_sigrok || !has_unit)) {
        set_sigrok_clock(reader, csv, strtoll(first, NULL, 10));
        return true;
    }
    return has_unit || !whole ||
           reader_fail(reader,
                       "the times have no unit: head them 'Time [s]', or give --sample-rate "
                       "if sigrok wrote them");
}

static bool choose_channels(capture_reader *reader, const preamble *top) {
    table *const csv = reader->state;
    csv->column_count = top->header.count > csv->row.count ? top->header.count : csv->row.count;
    for (int column = 0, position = 0; column < csv->column_count; column++) {
        if (column == csv->clock.column) {
            continue;
        }
        const char *name = csv_field(&top->header, column);
        const char *const listed = csv_field(&top->listed, position);
        char numbered[16];
        snprintf(numbered, sizeof numbered, "D%d", position++);
        if (top->header.count == 0 || csv_is_named(name, "logic")) {
            name = *listed != '\0' ? listed : numbered;
        } else if (*name == '\0' || strcmp(name, "V") == 0) {
            continue; /* row numbers, or an analogue channel */
        }
        if (is_level(csv_field(&csv->row, column))) {
            if (!reader_add_channel(reader, name)) {
                return false;
            }
            csv->columns[reader->info.channel_count - 1] = column;
        }
    }
    return reader->info.channel_count != 0 ||
           reader_fail(reader, "no column holds 0 or 1: export a column for each digital channel");
}

/* Whether the row has a level in it, and more numbers than words. */
static bool holds_samples(const csv_row *row, const preamble *top) {
    int levels = 0;
    int numbers = 0;
    int words = 0;
    for (int column = 0; column < row->count; column++) {
        csv_clock clock = {0};
        int64_t ignored = 0;
        const char *const field = row->fields[column];
        const bool number = is_level(field) || csv_parse_time(&clock, field, &ignored);
        /* Channels may be named 0, 1 and so on, so a heading of times settles it. */
        if (!number && (strcasestr(field, "time") != NULL || counts_samples(field) ||
                        find_time_unit(field, &clock.unit_exponent))) {
            return false;
        }
        levels += is_level(field);
        numbers += number;
        words += !number && *field != '\0';
    }
    return numbers > words && (levels != 0 || top->header.count == row->count);
}

static void keep_row(const char *line, char separator, char **text, csv_row *row) {
    free(*text);
    *text = reader_allocate(strlen(line) + 1);
    memcpy(*text, line, strlen(line) + 1);
    row->separator = separator;
    csv_split(*text, row);
}

/* A spreadsheet splits these into cells, and may quote them. Returns whether it was a comment. */
static bool read_comment(capture_reader *reader, char *line, preamble *top) {
    const char *const rate = strcasestr(line, "Samplerate:");
    char *const list = strcasestr(line, "Channels (");
    char *const names = list != NULL ? strchr(list, ':') : NULL;
    if (rate != NULL && reader->sample_rate_hz == 0) {
        reader->sample_rate_hz = capture_parse_rate(rate + strlen("Samplerate:"));
    }
    if (names != NULL) {
        for (char *at = names; *at != '\0'; at++) {
            *at = (char)(*at == '"' ? ' ' : strchr(";|\t", *at) != NULL ? ',' : *at);
        }
        keep_row(names + 1, ',', &top->listed_text, &top->listed);
    }
    top->from_sigrok |= rate != NULL || names != NULL;
    line += strspn(line, "\" ");
    return rate != NULL || names != NULL || csv_is_comment(line);
}

/* Leaves the first row of samples in `row`. Returns false if there is nothing more to do. */
static bool read_preamble(capture_reader *reader, char *line, preamble *top, csv_row *row) {
    char *copy = NULL;
    for (; line != NULL && reader->text.line <= MAX_PREAMBLE_LINES;
         line = reader_next_line(reader)) {
        if (read_comment(reader, line, top)) {
            continue;
        }
        const char separator = csv_find_separator(line);
        keep_row(line, separator, &copy, row);
        if (row->too_wide) {
            reader_fail(reader, "more than %d columns: export only the display's", CSV_MAX_FIELDS);
        } else if (i2c_table_open(reader, row)) {
            free(copy);
            return false;
        } else if (holds_samples(row, top)) {
            free(copy);
            csv_split(line, row);
            return true;
        } else if (row->count >= 2 && row->count >= top->header.count &&
                   csv_find_column(&top->header, "times") == CSV_NO_COLUMN) {
            keep_row(line, separator, &top->header_text, &top->header);
        }
    }
    free(copy);
    if (top->from_sigrok || csv_find_column(&top->header, "times") != CSV_NO_COLUMN) {
        return reader_fail(reader, "no row of samples follows the header");
    }
    reader->text.line = reader->error.text[0] == '\0' ? 1 : reader->text.line;
    return reader_fail(reader, "not a capture: expected a sigrok session (.sr), VCD, digital CSV "
                               "or one of Saleae's I2C exports");
}

void csv_open(capture_reader *reader, char *line) {
    preamble top = {0};
    csv_row first = {0};
    if (read_preamble(reader, line, &top, &first)) {
        table *const csv = reader_allocate(sizeof *csv);
        csv->row = first;
        reader->state = csv;
        reader->read = read_rows;
        reader->info.format = "digital CSV";
        if (choose_clock(reader, &top)) {
            choose_channels(reader, &top);
        }
    }
    free(top.header_text);
    free(top.listed_text);
}
