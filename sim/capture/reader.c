#include "capture/reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void *reader_allocate(size_t size) {
    void *const memory = calloc(1, size);
    if (memory == NULL) {
        fputs("lcdkit: out of memory\n", stderr);
        abort();
    }
    return memory;
}

static void end_with(capture_reader *reader, capture_message *message, const char *format,
                     va_list arguments) {
    if (reader->error.text[0] == '\0' && message->text[0] == '\0') {
        message->line = reader->text.line;
        vsnprintf(message->text, sizeof message->text, format, arguments);
    }
    reader->ended = true;
}

bool reader_cut_short(capture_reader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    end_with(reader, &reader->warning, format, arguments);
    va_end(arguments);
    return false;
}

bool reader_fail(capture_reader *reader, const char *format, ...) {
    if (reader->text.unterminated && reader->started) {
        return reader_cut_short(reader, "the file is cut short, in the middle of this line");
    }
    va_list arguments;
    va_start(arguments, format);
    end_with(reader, &reader->error, format, arguments);
    va_end(arguments);
    return false;
}

char *reader_next_line(capture_reader *reader) {
    char *const line = reader->ended ? NULL : text_next_line(&reader->text);
    if (line == NULL && reader->text.fault != NULL) {
        reader_fail(reader, "%s", reader->text.fault);
    }
    reader->ended = line == NULL;
    return line;
}

void reader_name_channel(capture_reader *reader, unsigned channel, const char *name) {
    snprintf(reader->info.names[channel], CAPTURE_NAME_SIZE, "%s", name);
    if (channel >= reader->info.channel_count) {
        reader->info.channel_count = (uint8_t)(channel + 1);
    }
}

bool reader_add_channel(capture_reader *reader, const char *name) {
    if (reader->info.channel_count == CAPTURE_MAX_CHANNELS) {
        return reader_fail(reader, "more than %d channels: export only the display's",
                           CAPTURE_MAX_CHANNELS);
    }
    reader_name_channel(reader, reader->info.channel_count, name);
    return true;
}

bool reader_sample_time(capture_reader *reader, uint64_t sample, int64_t *time_ns) {
    const uint64_t rate_hz = reader->sample_rate_hz;
    const uint64_t seconds = sample / rate_hz;
    if (seconds >= (uint64_t)CAPTURE_MAX_TIME_NS / NS_PER_SECOND) {
        return reader_fail(reader, "sample %" PRIu64 " is past the limit of 31 years", sample);
    }
    /* Rates are at most 10 GHz, so the product fits. */
    *time_ns = (int64_t)(seconds * NS_PER_SECOND + sample % rate_hz * NS_PER_SECOND / rate_hz);
    return true;
}
