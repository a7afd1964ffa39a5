/* sigrok sessions: a zip file of `metadata` and of raw samples, in numbered chunks. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "capture/archive.h"
#include "capture/reader.h"

#define BLOCK 65536u
#define MAX_METADATA 32768u
#define MAX_UNIT 8u
#define BLOCKS_PER_CALL 256 /* so that progress shows while nothing changes */

typedef struct session {
    archive *zip;
    char stem[64];   /* "logic-1" */
    char member[96]; /* the one being read */
    uint64_t chunk;  /* its number; 0 in the first version, which has one member */
    size_t unit;     /* bytes a sample */
    uint64_t channels;
    uint64_t first_sample; /* of the block */
    size_t at, filled;
    uint8_t block[BLOCK + sizeof(uint64_t)];
} session;

static void release(void *state) {
    archive_close(((session *)state)->zip);
}

static bool check_archive(capture_reader *reader) {
    const session *const file = reader->state;
    return archive_fault(file->zip) == NULL ||
           reader_fail(reader, "%s: %s", file->member, archive_fault(file->zip));
}

static bool select_chunk(session *file, uint64_t chunk) {
    file->chunk = chunk;
    snprintf(file->member, sizeof file->member, chunk ? "%s-%" PRIu64 : "%s", file->stem, chunk);
    return archive_select(file->zip, file->member);
}

static void finish(capture_reader *reader) {
    const session *const file = reader->state;
    char prefix[sizeof file->stem + 1];
    snprintf(prefix, sizeof prefix, "%s-", file->stem);
    reader->ended = true;
    if (!check_archive(reader) ||
        !reader_sample_time(reader, file->first_sample, &reader->end_ns)) {
        return;
    }
    if (archive_is_cut_short(file->zip) || file->filled != 0) {
        reader_cut_short(reader, "the file is cut short, after %" PRIu64 " samples",
                         file->first_sample);
    } else if (file->chunk != 0 && archive_count(file->zip, prefix) >= file->chunk) {
        reader_fail(reader, "%s is missing from the archive", file->member);
    }
}

static bool read_block(capture_reader *reader) {
    session *const file = reader->state;
    file->first_sample += file->at / file->unit;
    file->filled -= file->at;
    memmove(file->block, file->block + file->at, file->filled);
    file->at = 0;
    while (file->filled < file->unit) {
        const size_t count =
            archive_read(file->zip, file->block + file->filled, BLOCK - file->filled);
        if (count == 0 && (archive_fault(file->zip) != NULL || file->chunk == 0 ||
                           !select_chunk(file, file->chunk + 1))) {
            finish(reader);
            return false;
        }
        file->filled += count;
    }
    reader->progress = archive_progress(file->zip);
    return true;
}

static inline uint64_t load_word(const uint8_t *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* `value` in each sample that fits in a word. */
static uint64_t repeated(uint64_t value, size_t unit) {
    for (size_t at = unit; at + unit <= sizeof value; at += unit) {
        value |= value << 8 * unit;
    }
    return value;
}

/* Compares a word of samples at a time with the present levels. */
static void scan_block(capture_reader *reader) {
    session *const file = reader->state;
    const size_t unit = file->unit;
    const size_t stride = sizeof(uint64_t) / unit * unit;
    const size_t end = file->filled / unit * unit;
    const uint64_t channels = file->channels & reader->wanted;
    const uint64_t mask = repeated(channels, unit);
    size_t at = file->at;
    while (at < end && reader_has_room(reader)) {
        const uint64_t same = repeated(reader->levels & channels, unit);
        while (reader->started && at + stride < end &&
               (load_word(file->block + at) & mask) == same) {
            at += stride;
        }
        uint64_t levels = load_word(file->block + at) & file->channels;
        while (reader->started && at + unit < end && ((levels ^ reader->levels) & channels) == 0) {
            at += unit;
            levels = load_word(file->block + at) & file->channels;
        }
        if (reader_sample_time(reader, file->first_sample + at / unit, &reader->end_ns)) {
            reader_emit(reader, reader->end_ns, levels);
        }
        at += unit;
    }
    file->at = at;
}

static void read_samples(capture_reader *reader) {
    const session *const file = reader->state;
    for (int blocks = 0; blocks < BLOCKS_PER_CALL && reader_has_room(reader); blocks++) {
        if (file->at + file->unit <= file->filled || read_block(reader)) {
            scan_block(reader);
        }
    }
}

static bool read_setting(capture_reader *reader, const char *key, const char *value) {
    session *const file = reader->state;
    if (strcmp(key, "capturefile") == 0) {
        snprintf(file->stem, sizeof file->stem, "%s", value);
    } else if (strcmp(key, "samplerate") == 0 && reader->sample_rate_hz == 0) {
        reader->sample_rate_hz = capture_parse_rate(value);
    } else if (strcmp(key, "unitsize") == 0) {
        file->unit = strtoul(value, NULL, 10);
    } else if (strncmp(key, "probe", 5) == 0) {
        const unsigned long number = strtoul(key + 5, NULL, 10);
        if (number == 0 || number > CAPTURE_MAX_CHANNELS) {
            return reader_fail(reader, "metadata: '%.30s' is not probe1 to probe%d", key,
                               CAPTURE_MAX_CHANNELS);
        }
        reader_name_channel(reader, (unsigned)number - 1, *value != '\0' ? value : key);
        file->channels |= UINT64_C(1) << (number - 1);
    }
    return true;
}

static bool read_metadata(capture_reader *reader) {
    session *const file = reader->state;
    char *const text = (char *)file->block;
    size_t length = 0;
    snprintf(file->member, sizeof file->member, "metadata");
    if (!archive_select(file->zip, file->member)) {
        return check_archive(reader) &&
               reader_fail(reader,
                           archive_is_cut_short(file->zip)
                               ? "the zip file is cut short or damaged before its metadata"
                               : "this zip file is no sigrok session, as it has no "
                                 "metadata; from Saleae Logic or a spreadsheet, export CSV");
    }
    for (size_t count = 1; count != 0 && length <= MAX_METADATA; length += count) {
        count = archive_read(file->zip, text + length, MAX_METADATA + 1 - length);
    }
    if (length > MAX_METADATA) {
        return reader_fail(reader, "metadata: longer than the limit of %u bytes", MAX_METADATA);
    }
    text[length] = '\0';
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *const equals = strchr(line, '=');
        if (strncmp(line, "[device", 7) == 0 && file->stem[0] != '\0') {
            break; /* only the first device */
        }
        if (equals != NULL) {
            *equals = '\0';
            if (!read_setting(reader, text_trim(line), text_trim(equals + 1))) {
                return false;
            }
        }
    }
    return check_archive(reader);
}

void sr_open(capture_reader *reader) {
    session *const file = reader_allocate(sizeof *file);
    file->zip = archive_open(reader->file, reader->file_size);
    snprintf(file->member, sizeof file->member, "the archive");
    reader->state = file;
    reader->release = release;
    reader->read = read_samples;
    reader->info.format = "sigrok session";
    if (!check_archive(reader) || !read_metadata(reader)) {
        return;
    }
    if (file->stem[0] == '\0' || file->channels == 0) {
        reader_fail(reader, "metadata: there is no logic channel");
    } else if (file->unit == 0 || file->unit > MAX_UNIT ||
               reader->info.channel_count > 8 * file->unit) {
        reader_fail(reader, "metadata: unitsize must be 1 to %u, and hold every probe", MAX_UNIT);
    } else if (reader->sample_rate_hz == 0) {
        reader_fail(reader, "metadata: no samplerate from 1 Hz to 10 GHz; give --sample-rate");
    } else if (!select_chunk(file, 1) && !select_chunk(file, 0) && check_archive(reader)) {
        reader_fail(reader, "%s-1, which holds the first samples, is missing", file->stem);
    }
}
