/* Saleae's two exports of its I2C analyser. They hold bytes, from which SCL and SDA are rebuilt:
 * each byte is a short burst at its own time, so the times between bytes are true. */
#include <stdlib.h>
#include <string.h>

#include "capture/csv.h"

#define STEP_NS 10
enum { SCL = 1 << 0, SDA = 1 << 1 };

typedef struct i2c_table {
    csv_row row;
    csv_clock clock;
    int column_count;
    int name, type, packet, address, data, direction, ack; /* columns */
    char analyser[CAPTURE_NAME_SIZE];                      /* the first one that has I2C rows */
    bool ascii;                                            /* the radix of the numbers */

    int64_t wire_ns;
    bool in_transfer;

    /* The export with a row a byte marks no starts and stops. */
    char packet_id[24];
    uint8_t address_byte;
    int64_t row_ns, byte_ns; /* the last row's time, and the shortest step between rows */
} i2c_table;

static void put_levels(capture_reader *reader, uint64_t levels) {
    i2c_table *const table = reader->state;
    reader_emit(reader, table->wire_ns, levels);
    table->wire_ns += STEP_NS;
}

static void put_start(capture_reader *reader) {
    i2c_table *const table = reader->state;
    if (table->in_transfer) {
        put_levels(reader, SDA);
    }
    put_levels(reader, SCL | SDA);
    put_levels(reader, SCL);
    put_levels(reader, 0);
    table->in_transfer = true;
}

static void put_stop(capture_reader *reader) {
    i2c_table *const table = reader->state;
    if (table->in_transfer) {
        put_levels(reader, 0);
        put_levels(reader, SCL);
        put_levels(reader, SCL | SDA);
    }
    table->in_transfer = false;
}

static void put_byte(capture_reader *reader, uint8_t byte, bool acknowledged) {
    const unsigned bits = (unsigned)byte << 1 | !acknowledged;
    for (int bit = 8; bit >= 0; bit--) {
        const uint64_t sda = bits >> bit & 1 ? SDA : 0;
        put_levels(reader, sda);
        put_levels(reader, sda | SCL);
        put_levels(reader, sda);
    }
}

static bool parse_digits(const char *text, int radix, const char *ending, uint8_t *byte) {
    unsigned value = 0;
    const char *at = text;
    for (; *at != *ending && *at != '\0' && value <= UINT8_MAX; at++) {
        const char *const digits = "0123456789abcdef";
        const char *const digit = memchr(digits, *at >= 'A' ? *at | 0x20 : *at, (size_t)radix);
        if (digit == NULL && (*at != ' ' || radix != 2)) {
            return false;
        }
        value = digit != NULL ? value * (unsigned)radix + (unsigned)(digit - digits) : value;
    }
    *byte = (uint8_t)value;
    return at != text && value <= UINT8_MAX && strcmp(at, ending) == 0;
}

static bool parse_character(const char *field, uint8_t *byte) {
    static const struct {
        const char *name;
        uint8_t byte;
    } names[] = {{"' '", ' '},  {"COMMA", ','}, {"\\t", '\t'},
                 {"\\r", '\r'}, {"\\n", '\n'},  {"\\0", 0}};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (strcmp(field, names[i].name) == 0) {
            *byte = names[i].byte;
            return true;
        }
    }
    *byte = (uint8_t)field[0];
    return strlen(field) == 1 || (field[0] == '\'' && parse_digits(field + 1, 10, "'", byte)) ||
           (strncmp(field, "\\x", 2) == 0 && parse_digits(field + 2, 16, "", byte));
}

/* In any of Logic's radixes: 0x27, 39, 0b 0010 0111, a character, or both a character and hex. */
static bool read_byte(capture_reader *reader, int column, uint8_t *byte) {
    i2c_table *const table = reader->state;
    const char *const field = csv_field(&table->row, column);
    const char *const hex = strcasestr(field, "0x");
    if (column == CSV_NO_COLUMN) {
        return reader_fail(reader, "the header has no column of data");
    }
    if (column == table->address) {
        /* A lone digit is a character, as the addresses below 10 are reserved or next to it. */
        table->ascii = hex == NULL && field[0] != '0' && parse_character(field, byte);
    }
    const bool good = hex != NULL    ? parse_digits(hex + 2, 16, hex == field ? "" : ")", byte)
                      : table->ascii ? parse_character(field, byte)
                      : strncasecmp(field, "0b", 2) == 0 ? parse_digits(field + 2, 2, "", byte)
                                                         : parse_digits(field, 10, "", byte);
    return good || reader_fail(reader, "column %d: '%.30s' is not a byte", column + 1, field);
}

static bool read_flag(capture_reader *reader, int column, bool *flag) {
    static const char *const words[] = {
        "true",  "ack", "read",  "1", "yes", /* and the false: */
        "false", "nak", "write", "0", "no",  "nack", "missingacknak"};
    const i2c_table *const table = reader->state;
    const char *const field = csv_field(&table->row, column);
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) {
        if (csv_is_named(field, words[i])) {
            *flag = i < 5;
            return true;
        }
    }
    return reader_fail(reader, "column %d: expected %s, not '%.30s'", column + 1,
                       table->type != CSV_NO_COLUMN ? "true or false"
                       : column == table->ack       ? "ACK or NAK"
                                                    : "Read or Write",
                       field);
}

static bool read_address_byte(capture_reader *reader, uint8_t *byte) {
    const i2c_table *const table = reader->state;
    bool reading = false;
    if (!read_byte(reader, table->address, byte) ||
        !read_flag(reader, table->direction, &reading)) {
        return false;
    }
    /* Logic 1 can be set to show addresses shifted, with the direction bit. */
    *byte = (uint8_t)((*byte > 0x7F ? *byte & 0xFE : *byte << 1) | reading);
    return true;
}

static bool move_to_row(capture_reader *reader, int64_t *time_ns) {
    i2c_table *const table = reader->state;
    if (!csv_read_time(reader, &table->clock, &table->row, time_ns) ||
        !reader_advance(reader, *time_ns)) {
        return false;
    }
    table->wire_ns = *time_ns > table->wire_ns ? *time_ns : table->wire_ns;
    return true;
}

/* Logic 2's "Export Table", which may hold the rows of other analysers too. */
static void read_frame(capture_reader *reader) {
    i2c_table *const table = reader->state;
    const char *const type = csv_field(&table->row, table->type);
    const char *const analyser = csv_field(&table->row, table->name);
    const bool is_start = csv_is_named(type, "start");
    const bool is_address = csv_is_named(type, "address");
    int64_t time_ns = 0;
    if (table->analyser[0] == '\0' && (is_start || is_address)) {
        snprintf(table->analyser, sizeof table->analyser, "%s", analyser);
    }
    if (!move_to_row(reader, &time_ns) ||
        strncasecmp(analyser, table->analyser, sizeof table->analyser - 1) != 0) {
        return;
    }
    uint8_t byte = 0;
    bool acknowledged = false;
    if (is_address) {
        if (read_address_byte(reader, &byte) && read_flag(reader, table->ack, &acknowledged)) {
            put_start(reader);
            put_byte(reader, byte, acknowledged);
        }
    } else if (csv_is_named(type, "data")) {
        if (read_byte(reader, table->data, &byte) && read_flag(reader, table->ack, &acknowledged) &&
            table->in_transfer) {
            put_byte(reader, byte, acknowledged);
        }
    } else if (csv_is_named(type, "stop")) {
        put_stop(reader);
    } else if (!is_start) {
        reader_fail(reader, "column %d: expected start, address, data or stop, not '%.30s'",
                    table->type + 1, type);
    }
}

/* Without packet IDs, a pause with room for an address byte marks a new transfer. */
static bool begins_transfer(i2c_table *table, int64_t time_ns, uint8_t address_byte) {
    const char *const packet_id = csv_field(&table->row, table->packet);
    const int64_t step_ns = time_ns - table->row_ns;
    if (table->in_transfer && (table->byte_ns == 0 || step_ns < table->byte_ns)) {
        table->byte_ns = step_ns;
    }
    const bool begins =
        !table->in_transfer || address_byte != table->address_byte ||
        (*packet_id != '\0' ? strncmp(packet_id, table->packet_id, sizeof table->packet_id - 1) != 0
                            : step_ns > table->byte_ns * 2 - table->byte_ns / 8);
    snprintf(table->packet_id, sizeof table->packet_id, "%s", packet_id);
    table->address_byte = address_byte;
    table->row_ns = time_ns;
    return begins;
}

/* "Export to TXT/CSV" */
static void read_data_row(capture_reader *reader) {
    i2c_table *const table = reader->state;
    const bool has_data = *csv_field(&table->row, table->data) != '\0';
    int64_t time_ns = 0;
    uint8_t address_byte = 0;
    uint8_t data = 0;
    bool acknowledged = false;
    if (!read_address_byte(reader, &address_byte) ||
        (has_data && !read_byte(reader, table->data, &data)) ||
        !read_flag(reader, table->ack, &acknowledged) || !move_to_row(reader, &time_ns)) {
        return;
    }
    if (begins_transfer(table, time_ns, address_byte) || !has_data) {
        put_stop(reader);
        put_start(reader);
        put_byte(reader, address_byte, has_data || acknowledged);
    }
    if (has_data) {
        put_byte(reader, data, acknowledged);
    } else {
        put_stop(reader);
    }
}

static void read_rows(capture_reader *reader) {
    i2c_table *const table = reader->state;
    for (char *line; reader_has_room(reader) && (line = reader_next_line(reader)) != NULL;) {
        csv_split(line, &table->row);
        if (!csv_has_content(&table->row)) {
            continue;
        }
        const char *const last = table->row.fields[table->row.count - 1];
        const bool half_a_byte = strncasecmp(last, "0x", 2) == 0 && strlen(last) < 4;
        if (reader->text.unterminated && (table->row.width < table->column_count || half_a_byte)) {
            reader_fail(reader, "the row is cut short");
        } else if (table->type != CSV_NO_COLUMN) {
            read_frame(reader);
        } else {
            read_data_row(reader);
        }
    }
    if (reader->ended) {
        if (table->type == CSV_NO_COLUMN) {
            put_stop(reader);
        }
        reader->end_ns = table->wire_ns > reader->end_ns ? table->wire_ns : reader->end_ns;
    }
}

bool i2c_table_open(capture_reader *reader, const csv_row *header) {
    const int type = csv_find_column(header, "type");
    const bool frames = type != CSV_NO_COLUMN;
    const i2c_table table = {
        .row = {.separator = header->separator},
        .clock = {.column = csv_find_column(header, frames ? "starttime" : "times"),
                  .unit_exponent = 9},
        .column_count = header->count,
        .name = csv_find_column(header, "name"),
        .type = type,
        .packet = csv_find_column(header, "packetid"),
        .address = csv_find_column(header, "address"),
        .data = csv_find_column(header, "data"),
        .direction = csv_find_column(header, frames ? "read" : "readwrite"),
        .ack = csv_find_column(header, frames ? "ack" : "acknak"),
        .wire_ns = -CAPTURE_MAX_TIME_NS,
    };
    if (table.clock.column == CSV_NO_COLUMN || table.address == CSV_NO_COLUMN ||
        table.direction == CSV_NO_COLUMN || table.ack == CSV_NO_COLUMN) {
        return false;
    }
    reader->state = memcpy(reader_allocate(sizeof table), &table, sizeof table);
    reader->read = read_rows;
    reader->info.format = "Saleae I2C export";
    reader->info.bytes_only = true;
    reader->info.sample_period_ns = 1;
    reader_add_channel(reader, "SCL");
    reader_add_channel(reader, "SDA");
    return true;
}
