#include "capture/capture.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "capture/reader.h"

/* A capture is read several times: to find the channels, then the display, then to replay it. So
 * its head is kept, and most captures are parsed only once. */
#define KEPT_CHANGES (UINT32_C(1) << 20)
#define MAX_BLANK_LINES 1000

struct capture {
    FILE *file;
    capture_options options;
    capture_reader *reader;
    capture_info info;
    capture_change *kept;
    size_t kept_count;
    size_t position; /* the next kept change to hand out */
    bool read_past_kept;
    uint64_t wanted;
};

static void close_reader(capture_reader *reader) {
    if (reader->release != NULL) {
        reader->release(reader->state);
    }
    text_close(&reader->text);
    free(reader->state);
    free(reader);
}

/* Files that people take for an export, with what to do about each. */
static const char *known_other_format(const char *head) {
    static const struct {
        const char *magic, *advice;
    } formats[] = {
        {"<SALEAE>", "this is a binary export of Saleae Logic: export CSV instead"},
        {"\x1F\x8B", "the file is compressed with gzip: unpack it first"},
        {"\xD0\xCF\x11\xE0", "this is a spreadsheet's own file: save it as CSV"},
    };
    for (size_t i = 0; i < sizeof formats / sizeof formats[0]; i++) {
        if (strncmp(head, formats[i].magic, strlen(formats[i].magic)) == 0) {
            return formats[i].advice;
        }
    }
    return NULL;
}

static void open_text(capture_reader *reader) {
    text_open(&reader->text, reader->file);
    for (char *line; (line = reader_next_line(reader)) != NULL;) {
        line += strspn(line, " \t");
        /* sigrok-cli writes this line ahead of its export when the input was not a session. */
        if (strncmp(line, "META samplerate:", 16) == 0) {
            if (reader->sample_rate_hz == 0) {
                reader->sample_rate_hz = capture_parse_rate(line + 16);
            }
        } else if (line[0] == '$') {
            vcd_open(reader, line);
            return;
        } else if (line[0] != '\0') {
            csv_open(reader, line);
            return;
        }
        if (reader->text.line > MAX_BLANK_LINES) {
            break;
        }
    }
    reader_fail(reader, "the file is empty");
}

static capture_reader *open_reader(const capture *recording) {
    capture_reader *const reader = reader_allocate(sizeof *reader);
    FILE *const file = recording->file;
    reader->file = file;
    reader->sample_rate_hz = recording->options.sample_rate_hz;
    reader->wanted = UINT64_MAX;
    reader->end_ns = -CAPTURE_MAX_TIME_NS;

    char head[9] = {0};
    if (fseeko(file, 0, SEEK_SET) != 0 || (fread(head, 1, 8, file) == 0 && ferror(file)) ||
        fseeko(file, 0, SEEK_END) != 0) {
        reader_fail(reader, "%s", strerror(errno));
        return reader;
    }
    reader->file_size = (uint64_t)ftello(file);
    rewind(file);
    if (known_other_format(head) != NULL) {
        reader_fail(reader, "%s", known_other_format(head));
    } else if (memcmp(head, "PK\3\4", 4) == 0) {
        sr_open(reader);
    } else {
        open_text(reader);
    }
    return reader;
}

static void read_batch(capture *recording) {
    capture_reader *const reader = recording->reader;
    reader->count = 0;
    while (reader->count == 0 && !reader->ended) {
        reader->read(reader);
        if (reader->text.line != 0) {
            reader->progress = (double)reader->text.bytes_read / (double)reader->file_size;
        }
        if (recording->options.progress != NULL) {
            recording->options.progress(recording->options.context, reader->progress);
        }
    }
    if (reader->ended && !reader->started) {
        reader_fail(reader, "the capture holds no samples");
    }
}

static void keep_batch(capture *recording) {
    read_batch(recording);
    memcpy(recording->kept + recording->kept_count, recording->reader->batch,
           recording->reader->count * sizeof *recording->kept);
    recording->kept_count += recording->reader->count;
}

static bool fits_rate(const capture_change *changes, size_t count, double rate_hz) {
    const double period_ns = 1e9 / rate_hz;
    for (size_t i = 2; i < count; i++) {
        const double step_ns = (double)(changes[i].time_ns - changes[i - 1].time_ns);
        const double samples = (double)(uint64_t)(step_ns / period_ns + 0.5);
        const double error_ns = step_ns - samples * period_ns;
        if (error_ns > 1.01 || error_ns < -1.01) {
            return false;
        }
    }
    return true;
}

/* The slowest rate that analysers offer and that explains every step between these changes. */
static uint64_t guess_sample_rate(const capture_change *changes, size_t count) {
    static const uint16_t leading_digits[] = {100, 120, 125, 150, 160, 200, 240, 250,
                                              300, 320, 400, 480, 500, 600, 625, 800};
    for (uint64_t scale = 100; scale <= 1000000; scale *= 10) {
        for (size_t i = 0; i < sizeof leading_digits / sizeof leading_digits[0]; i++) {
            if (fits_rate(changes, count, (double)(leading_digits[i] * scale))) {
                return leading_digits[i] * scale;
            }
        }
    }
    return NS_PER_SECOND;
}

capture *capture_open(FILE *file, const capture_options *options) {
    capture *const recording = reader_allocate(sizeof *recording);
    recording->file = file;
    recording->options = *options;
    recording->wanted = UINT64_MAX;
    recording->kept = reader_allocate(READER_BATCH * sizeof *recording->kept);
    recording->reader = open_reader(recording);
    keep_batch(recording);

    capture_info *const info = &recording->info;
    *info = recording->reader->info;
    info->start_ns = recording->kept[0].time_ns;
    uint64_t rate_hz = recording->reader->sample_rate_hz;
    if (rate_hz == 0 && info->sample_period_ns == 0) {
        rate_hz = guess_sample_rate(recording->kept, recording->kept_count);
    }
    if (rate_hz != 0) {
        info->sample_period_ns = (NS_PER_SECOND + rate_hz - 1) / rate_hz;
    }
    if (!recording->reader->ended) {
        capture_change *const first = recording->kept;
        recording->kept = reader_allocate(KEPT_CHANGES * sizeof *first);
        memcpy(recording->kept, first, recording->kept_count * sizeof *first);
        free(first);
    }
    return recording;
}

void capture_close(capture *recording) {
    close_reader(recording->reader);
    free(recording->kept);
    free(recording);
}

const capture_info *capture_describe(const capture *recording) {
    return &recording->info;
}

size_t capture_read(capture *recording, const capture_change **changes) {
    capture_reader *const reader = recording->reader;
    if (recording->position == recording->kept_count && !reader->ended) {
        if (recording->kept_count + READER_BATCH > KEPT_CHANGES) {
            recording->read_past_kept = true;
            reader->wanted = recording->wanted;
            read_batch(recording);
            *changes = reader->batch;
            return capture_error(recording) == NULL ? reader->count : 0;
        }
        keep_batch(recording);
    }
    const size_t left = recording->kept_count - recording->position;
    const size_t count = left < READER_BATCH ? left : READER_BATCH;
    *changes = recording->kept + recording->position;
    recording->position += count;
    return capture_error(recording) == NULL ? count : 0;
}

void capture_rewind(capture *recording, uint64_t channels) {
    const bool lacks_channels = (channels & ~recording->reader->wanted) != 0;
    if ((recording->read_past_kept || lacks_channels) && capture_error(recording) == NULL) {
        close_reader(recording->reader);
        recording->reader = open_reader(recording);
        recording->reader->wanted = channels;
        recording->kept_count = 0;
        recording->read_past_kept = false;
    }
    recording->position = 0;
    recording->wanted = channels;
}

void capture_ignore(capture *recording, uint64_t channels) {
    recording->wanted &= ~channels;
}

int64_t capture_end_ns(const capture *recording) {
    return recording->reader->end_ns;
}

const capture_message *capture_error(const capture *recording) {
    return recording->reader->error.text[0] != '\0' ? &recording->reader->error : NULL;
}

const capture_message *capture_warning(const capture *recording) {
    return recording->reader->warning.text[0] != '\0' ? &recording->reader->warning : NULL;
}

uint64_t capture_parse_rate(const char *text) {
    static const char blanks[] = " \xC2\xA0"; /* with a no-break space */
    char *unit = NULL;
    double rate_hz = strtod(text + strspn(text, blanks), &unit);
    unit += strspn(unit, blanks);
    const char *const prefixes = "kmg";
    const char *const prefix = *unit ? strchr(prefixes, tolower((unsigned char)*unit)) : NULL;
    if (prefix != NULL) {
        rate_hz *= prefix == prefixes ? 1e3 : prefix == prefixes + 1 ? 1e6 : 1e9;
        unit++;
    }
    unit += strncasecmp(unit, "Hz", 2) == 0 ? 2 : 0;
    const bool whole = !isalnum((unsigned char)*unit);
    return whole && rate_hz >= 1 && rate_hz <= 1e10 ? (uint64_t)(rate_hz + 0.5) : 0;
}
