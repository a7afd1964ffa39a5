/* What the readers of all formats share. */
#ifndef LCDKIT_CAPTURE_READER_H
#define LCDKIT_CAPTURE_READER_H

#include "capture/capture.h"
#include "capture/text_input.h"

#define READER_BATCH 4096u
/* The most changes that a reader may emit between two looks at reader_has_room. */
#define READER_BURST 128u
#define NS_PER_SECOND UINT64_C(1000000000)

typedef struct capture_reader capture_reader;
struct capture_reader {
    FILE *file;
    uint64_t file_size;
    uint64_t sample_rate_hz; /* the user's, else the file's, else 0 */
    capture_info info;
    text_input text;

    /* Set by the format. `read` emits until there is no room, or sets `ended`. */
    void (*read)(capture_reader *reader);
    void (*release)(void *state);
    void *state;

    uint64_t wanted; /* the channels whose changes count */
    uint64_t levels; /* as last emitted */
    int64_t end_ns;
    double progress;
    bool started, ended;
    capture_message error, warning;
    size_t count;
    capture_change batch[READER_BATCH];
};

/* Each reads a header. The text formats are given the first line that is not blank. */
void sr_open(capture_reader *reader);
void vcd_open(capture_reader *reader, char *line);
void csv_open(capture_reader *reader, char *line);

void *reader_allocate(size_t size);

/* The next line of a text format; NULL once reading has ended, for whatever reason. */
char *reader_next_line(capture_reader *reader);

/* Each ends the reading, and returns false. The first reason stands. A fault in a last line that
 * has no line end is no error: the file was cut there. */
bool reader_fail(capture_reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool reader_cut_short(capture_reader *reader, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void reader_name_channel(capture_reader *reader, unsigned channel, const char *name);
bool reader_add_channel(capture_reader *reader, const char *name);

/* The time of a sample, by `sample_rate_hz`. Fails past the limit. */
bool reader_sample_time(capture_reader *reader, uint64_t sample, int64_t *time_ns);

/* Moves the end of the capture on to this time. Fails if time goes back. */
static inline bool reader_advance(capture_reader *reader, int64_t time_ns) {
    if (time_ns < reader->end_ns) {
        return reader_fail(reader, "time goes back, from %.9f s to %.9f s",
                           (double)reader->end_ns / 1e9, (double)time_ns / 1e9);
    }
    reader->end_ns = time_ns;
    return true;
}

static inline bool reader_has_room(const capture_reader *reader) {
    return reader->count + READER_BURST <= READER_BATCH && !reader->ended;
}

static inline void reader_emit(capture_reader *reader, int64_t time_ns, uint64_t levels) {
    if (((levels ^ reader->levels) & reader->wanted) != 0 || !reader->started) {
        reader->batch[reader->count++] = (capture_change){time_ns, levels};
        reader->levels = levels;
        reader->started = true;
    }
}

#endif
