/* Value change dumps (IEEE 1364), as PulseView, Saleae Logic, HDL simulators and we write them. */
#include <stdlib.h>
#include <string.h>

#include "capture/reader.h"

#define MAX_VARIABLES 256
#define MAX_HEADER_LINES 10000
#define MAX_BUS_WIDTH 16 /* anything wider is a counter or the like, and no bundle of pins */
#define ID_SIZE 16

typedef struct variable {
    char id[ID_SIZE];
    uint8_t first_channel;
    uint8_t width; /* 0 if it is ignored */
} variable;

typedef struct vcd {
    char *rest;                         /* of the line */
    uint64_t ns_per_tick, ticks_per_ns; /* one of them is 1 */
    uint64_t max_ticks;
    bool sampled; /* by an analyser, more slowly than the timescale suggests */
    int64_t time_ns;
    uint64_t levels;
    bool has_values;
    size_t variable_count;
    variable variables[MAX_VARIABLES];
    const variable *by_letter[256]; /* most identifiers are one letter */
} vcd;

static bool is_blank(char letter) {
    return letter != '\0' && (unsigned char)letter <= ' ';
}

/* Valid until the next call. */
static inline char *next_word(capture_reader *reader) {
    vcd *const dump = reader->state;
    char *word = dump->rest;
    while (is_blank(*word) || *word == '\0') {
        word = *word != '\0' ? word + 1 : reader_next_line(reader);
        if (word == NULL) {
            return NULL;
        }
    }
    char *end = word;
    while ((unsigned char)*end > ' ') {
        end++;
    }
    dump->rest = *end != '\0' ? end + 1 : end;
    *end = '\0';
    return word;
}

/* Joins the words up to $end with spaces, as far as they fit. */
static void read_section(capture_reader *reader, char *text, size_t size) {
    size_t length = 0;
    text[0] = '\0';
    for (const char *word; (word = next_word(reader)) != NULL && strcasecmp(word, "$end") != 0;) {
        if (length + 1 < size) {
            length += (size_t)snprintf(text + length, size - length, length ? " %s" : "%s", word);
        }
    }
}

static void set_timescale(capture_reader *reader, const char *text) {
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    vcd *const dump = reader->state;
    char *unit = NULL;
    const unsigned long count = strtoul(text, &unit, 10);
    uint64_t femtoseconds = count >= 1 && count <= 1000 ? count : 0;
    for (size_t i = 0; i < sizeof units / sizeof units[0] && femtoseconds != 0; i++) {
        if (strcasecmp(text_trim(unit), units[i]) == 0 &&
            (femtoseconds % 1000000 == 0 || 1000000 % femtoseconds == 0)) {
            dump->ns_per_tick = femtoseconds >= 1000000 ? femtoseconds / 1000000 : 1;
            dump->ticks_per_ns = femtoseconds >= 1000000 ? 1 : 1000000 / femtoseconds;
            return;
        }
        femtoseconds *= 1000;
    }
    reader_fail(reader, "'%.30s' is not a timescale such as 1 us or 10 ns", text);
}

static const variable *find_variable(const vcd *dump, const char *id) {
    if (id[0] == '\0' || id[1] == '\0') {
        return dump->by_letter[(unsigned char)id[0]];
    }
    for (size_t i = 0; i < dump->variable_count; i++) {
        if (strcmp(dump->variables[i].id, id) == 0) {
            return &dump->variables[i];
        }
    }
    return NULL;
}

/* A bus "data [7:4]" becomes the channels data4 to data7. */
static void add_bus(capture_reader *reader, char *name, unsigned width) {
    char *const range = strchr(name, '[');
    unsigned long lowest = 0;
    bool ascending = true;
    if (range != NULL) {
        char *colon = NULL;
        const unsigned long left = strtoul(range + 1, &colon, 10);
        lowest = *colon == ':' ? strtoul(colon + 1, NULL, 10) : 0;
        ascending = left >= lowest;
        *range = '\0';
    }
    for (unsigned bit = 0; bit < width; bit++) {
        char numbered[CAPTURE_NAME_SIZE];
        snprintf(numbered, sizeof numbered, "%.24s%lu", text_trim(name),
                 ascending ? lowest + bit : lowest - bit);
        reader_add_channel(reader, numbered);
    }
}

/* "wire 1 ! RS" */
static void declare(capture_reader *reader, char *text) {
    vcd *const dump = reader->state;
    char *name = NULL;
    const char *const type = strtok_r(text, " ", &name);
    const char *const size = type != NULL ? strtok_r(NULL, " ", &name) : NULL;
    const char *const id = size != NULL ? strtok_r(NULL, " ", &name) : NULL;
    const unsigned long width = size != NULL ? strtoul(size, NULL, 10) : 0;
    if (id == NULL || name == NULL || *name == '\0' || width == 0 || strlen(id) >= ID_SIZE) {
        reader_fail(reader, "$var needs a type, a width, a short identifier and a name");
        return;
    }
    if (find_variable(dump, id) != NULL) {
        return; /* another name for the same wire */
    }
    if (dump->variable_count == MAX_VARIABLES) {
        reader_fail(reader, "more than %d variables: export only the display's", MAX_VARIABLES);
        return;
    }
    variable *const added = &dump->variables[dump->variable_count++];
    snprintf(added->id, sizeof added->id, "%s", id);
    if (id[1] == '\0') {
        dump->by_letter[(unsigned char)id[0]] = added;
    }
    if (width > MAX_BUS_WIDTH || strcasecmp(type, "real") == 0 || strcasecmp(type, "string") == 0) {
        return;
    }
    added->first_channel = reader->info.channel_count;
    added->width = (uint8_t)width;
    if (width == 1) {
        reader_add_channel(reader, name);
    } else {
        add_bus(reader, name, added->width);
    }
}

static void read_remark(capture_reader *reader, const char *text) {
    vcd *const dump = reader->state;
    const char *const rate = strstr(text, "channels at ");
    if (rate != NULL && reader->sample_rate_hz == 0) {
        reader->sample_rate_hz = capture_parse_rate(rate + strlen("channels at "));
    }
    dump->sampled |= strcasestr(text, "saleae") != NULL;
}

static bool read_header(capture_reader *reader) {
    for (const char *word; !reader->ended && (word = next_word(reader)) != NULL;) {
        if (word[0] != '$' || reader->text.line > MAX_HEADER_LINES) {
            return reader_fail(reader, "expected $var or $enddefinitions, not '%.30s'", word);
        }
        char keyword[20];
        char text[256];
        snprintf(keyword, sizeof keyword, "%s", word + 1);
        read_section(reader, text, sizeof text);
        if (reader->ended) {
            break;
        }
        if (strcasecmp(keyword, "enddefinitions") == 0) {
            return true;
        }
        if (strcasecmp(keyword, "var") == 0) {
            declare(reader, text);
        } else if (strcasecmp(keyword, "timescale") == 0) {
            set_timescale(reader, text);
        } else {

            read_remark(reader, text);
        }
    }
    return reader_fail(reader, "the file ends inside its header, before $enddefinitions");
}

static inline void emit_pending(capture_reader *reader) {
    const vcd *const dump = reader->state;
    if (dump->has_values) {
        reader_emit(reader, dump->time_ns, dump->levels);
    }
}

static inline void read_time(capture_reader *reader, const char *word) {
    vcd *const dump = reader->state;
    const char *digit = word + 1;
    uint64_t ticks = 0;
    while (*digit >= '0' && *digit <= '9' && ticks <= (UINT64_MAX - 9) / 10) {
        ticks = ticks * 10 + (uint64_t)(*digit++ - '0');
    }
    if (*digit != '\0' || digit == word + 1 || ticks > dump->max_ticks) {
        emit_pending(reader);
        reader_fail(reader, "'%.30s' is not a time between 0 and the limit of 31 years", word);
        return;
    }
    const int64_t time_ns =
        (int64_t)(dump->ticks_per_ns == 1 ? ticks * dump->ns_per_tick : ticks / dump->ticks_per_ns);
    if (time_ns != dump->time_ns) {
        emit_pending(reader);
    }
    if (reader_advance(reader, time_ns)) {
        dump->time_ns = time_ns;
    }
}

/* An undriven line reads high, as displays pull theirs up. An unknown one keeps its level. */
static inline bool set_level(capture_reader *reader, unsigned channel, char value) {
    vcd *const dump = reader->state;
    const uint64_t bit = UINT64_C(1) << channel;
    uint64_t levels = dump->levels;
    if (value == '0' || (value | 0x20) == 'l') {
        levels &= ~bit;
    } else if (value == '1' || (value | 0x20) == 'z' || (value | 0x20) == 'h') {
        levels |= bit;
    } else if (strchr("xXuUwW-", value) == NULL) {
        return false;
    }
    /* A second change at the same time is a pulse of no width, which is worth reporting. */
    if (reader->started && ((levels ^ dump->levels) & (dump->levels ^ reader->levels)) != 0) {
        emit_pending(reader);
    }
    dump->levels = levels;
    dump->has_values = true;
    return true;
}

static const variable *declared_variable(capture_reader *reader, const char *id) {
    const variable *const found = find_variable(reader->state, id != NULL ? id : "");
    if (found == NULL && id != NULL) {
        reader_fail(reader, "no $var declares the identifier '%.30s'", id);
    }
    return found;
}

/* "b0101 !" */
static void read_vector(capture_reader *reader, const char *word) {
    char bits[MAX_BUS_WIDTH]; /* lowest first */
    const size_t length = strlen(word + 1);
    for (size_t i = 0; i < MAX_BUS_WIDTH; i++) {
        bits[i] = (char)(i < length ? word[length - i] : word[1] == '1' ? '0' : word[1]);
    }
    const variable *const bus = declared_variable(reader, next_word(reader));
    for (unsigned i = 0; bus != NULL && i < bus->width; i++) {
        if (length == 0 || !set_level(reader, bus->first_channel + i, bits[i])) {
            reader_fail(reader, "the value of '%s' is not binary", bus->id);
            return;
        }
    }
}

static void read_word(capture_reader *reader, const char *word) {
    const char kind = word[0];
    if (kind == '#') {
        read_time(reader, word);
    } else if (kind == '0' || kind == '1' || strchr("xXzZuUwWlLhH-", kind) != NULL) {
        const variable *const wire = declared_variable(reader, word + 1);
        if (wire != NULL && wire->width != 0) {
            set_level(reader, wire->first_channel, kind);
        }
    } else if (kind == 'b' || kind == 'B') {
        read_vector(reader, word);
    } else if (strchr("rRsS", kind) != NULL) {
        declared_variable(reader, next_word(reader));
    } else if (strcasecmp(word, "$comment") == 0) {
        char ignored[1];
        read_section(reader, ignored, sizeof ignored);
    } else if (strncasecmp(word, "$dump", 5) != 0 && strcasecmp(word, "$end") != 0) {
        reader_fail(reader, "expected a time or a value, not '%.30s'", word);
    }
}

static void read_changes(capture_reader *reader) {
    for (const char *word; reader_has_room(reader) && (word = next_word(reader)) != NULL;) {
        read_word(reader, word);
    }
    if (reader->ended) {
        emit_pending(reader);
        reader->end_ns = ((const vcd *)reader->state)->time_ns;
        if (reader->text.unterminated) {
            reader_cut_short(reader, "the file may be cut short: this last line has no end");
        }
    }
}

void vcd_open(capture_reader *reader, char *line) {
    vcd *const dump = reader_allocate(sizeof *dump);
    dump->rest = line;
    reader->state = dump;
    reader->read = read_changes;
    reader->info.format = "VCD";
    if (!read_header(reader)) {
        return;
    }
    if (dump->ns_per_tick == 0) {
        reader_fail(reader, "the header has no $timescale");
    } else if (reader->info.channel_count == 0) {
        reader_fail(reader, "the header declares no wire");
    } else {
        dump->max_ticks = dump->ticks_per_ns > 1
                              ? UINT64_MAX / 10
                              : (uint64_t)CAPTURE_MAX_TIME_NS / dump->ns_per_tick;
        reader->info.sample_period_ns = dump->sampled ? 0 : dump->ns_per_tick;
    }
}
