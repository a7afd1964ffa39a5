/* The reader of one FORMAT keeps the promises of capture.h, whatever the file holds. */
#include <string.h>

#include "capture/capture.h"
#include "fuzz.h"

static void check_changes(capture *recording) {
    const uint8_t channel_count = capture_describe(recording)->channel_count;
    const capture_change *changes = NULL;
    int64_t time_ns = -CAPTURE_MAX_TIME_NS;
    size_t total = 0;
    for (size_t count; (count = capture_read(recording, &changes)) != 0; total += count) {
        for (size_t i = 0; i < count; i++) {
            REQUIRE(changes[i].time_ns >= time_ns && changes[i].time_ns < 2 * CAPTURE_MAX_TIME_NS);
            REQUIRE(channel_count == 64 || changes[i].levels >> channel_count == 0);
            time_ns = changes[i].time_ns;
        }
    }
    if (capture_error(recording) == NULL) {
        REQUIRE(total != 0 && capture_end_ns(recording) >= time_ns);
        REQUIRE(channel_count != 0 && capture_describe(recording)->sample_period_ns != 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *const file = open_input(data, size);
    const capture_options options = {.sample_rate_hz = size % 7 == 0 ? 24000000 : 0};
    capture *const recording = capture_open(file, &options);
    const char *const format = capture_describe(recording)->format;
    if (format == NULL) {
        REQUIRE(capture_error(recording) != NULL);
    } else if (strcmp(format, FORMAT) == 0) {
        check_changes(recording);
    }
    capture_close(recording);
    fclose(file);
    return 0;
}
