/* A logic analyser's recording, as a stream of changes. The format is told from the content.
 *
 *     capture *recording = capture_open(file, &(capture_options){0});
 *     const capture_change *changes;
 *     for (size_t count; (count = capture_read(recording, &changes)) != 0;) { ... }
 *     if (capture_error(recording) != NULL) { ... }
 *     capture_close(recording);
 *
 * Time follows the size of the file, and memory is bounded. It aborts if the host has none left. */
#ifndef LCDKIT_CAPTURE_H
#define LCDKIT_CAPTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define CAPTURE_MAX_CHANNELS 64
#define CAPTURE_NAME_SIZE 48
/* About 31 years, to either side of 0. */
#define CAPTURE_MAX_TIME_NS INT64_C(1000000000000000000)

typedef struct capture_change {
    int64_t time_ns; /* on the analyser's own scale, which may begin below 0; never goes back */
    uint64_t levels; /* bit n is channel n */
} capture_change;

typedef struct capture_info {
    const char *format;
    uint8_t channel_count;
    char names[CAPTURE_MAX_CHANNELS][CAPTURE_NAME_SIZE]; /* raw bytes from the file; "" if unused */
    int64_t start_ns;
    uint64_t sample_period_ns; /* rounded up; worked out from the times if the file does not say */
    bool bytes_only;           /* SCL and SDA were rebuilt from a table: their timing is made up */

} capture_info;

typedef struct capture_options {
    uint64_t sample_rate_hz; /* 0 for what the file says */
    /* Called now and then, with the part of the file that has been read. */
    void (*progress)(void *context, double fraction);
    void *context;
} capture_options;

/* Why reading failed, or what was left out. The text may quote raw bytes of the file. */
typedef struct capture_message {
    uint64_t line; /* from 1; 0 if the text itself names the place */
    char text[240];
} capture_message;

typedef struct capture capture;

/* Reads the header. The file must be seekable, and stay open. Check capture_error next. */
capture *capture_open(FILE *file, const capture_options *options);
void capture_close(capture *recording);

const capture_info *capture_describe(const capture *recording);

/* The next changes, valid until the next call. The very first one gives the initial levels.
 * Returns 0 at the end, and after an error. */
size_t capture_read(capture *recording, const capture_change **changes);

/* Starts again, which is free while little has been read. From now on, changes that touch none of
 * `channels` may be left out. */
void capture_rewind(capture *recording, uint64_t channels);

/* Until the next rewind, changes of these channels too may be left out. */
void capture_ignore(capture *recording, uint64_t channels);

/* The time of the last sample, once the end has been reached. */
int64_t capture_end_ns(const capture *recording);

/* Each is NULL if there is none. A file that was cut short ends with a warning. */
const capture_message *capture_error(const capture *recording);
const capture_message *capture_warning(const capture *recording);

/* "24 MHz", "200kHz", "1.5M" or "500000", in hertz; 0 if it is none of those. */
uint64_t capture_parse_rate(const char *text);

#endif
