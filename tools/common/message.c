#include "common/message.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/unicode.h"

#define LONGEST_MESSAGE 4096

static const char *program_name = "lcdkit";
static uint64_t message_count;

void tool_set_name(const char *name) {
    program_name = name;
}

const char *tool_name(void) {
    return program_name;
}

uint64_t tool_message_count(void) {
    return message_count;
}

void tool_print_safe(FILE *out, const char *text) {
    while (*text != '\0') {
        const char *const start = text;
        const uint32_t code_point = tool_utf8_next(&text);
        if (code_point != TOOL_NOT_UTF8 && !tool_is_control(code_point)) {
            fwrite(start, 1, (size_t)(text - start), out);
        } else if (text - start == 1) {
            fprintf(out, "\\x%02X", (uint8_t)*start);
        } else {
            fprintf(out, "\\u%04" PRIX32, code_point);
        }
    }
}

TOOL_PRINTF(1, 0) static void end_message(const char *format, va_list arguments) {
    char text[LONGEST_MESSAGE];
    const int length = vsnprintf(text, sizeof text, format, arguments);
    tool_print_safe(stderr, text);
    fputs(length < LONGEST_MESSAGE ? "\n" : "...\n", stderr);
}

static void begin_message(const char *kind) {
    message_count++;
    fflush(stdout); /* keeps the order when both go to one file */
    fprintf(stderr, "%s: %s", program_name, kind);
}

bool tool_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    begin_message("");
    end_message(format, arguments);
    va_end(arguments);
    return false;
}

void tool_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    begin_message("warning: ");
    end_message(format, arguments);
    va_end(arguments);
}

bool tool_verror_at(const char *file, uint64_t line, const char *format, va_list arguments) {
    begin_message("");
    tool_print_safe(stderr, file);
    fprintf(stderr, ":%" PRIu64 ": ", line);
    end_message(format, arguments);
    return false;
}

bool tool_error_at(const char *file, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tool_verror_at(file, line, format, arguments);
    va_end(arguments);
    return false;
}

bool tool_is_terminal(FILE *out) {
    const char *const term = getenv("TERM");
    return isatty(fileno(out)) && (term == NULL || strcmp(term, "dumb") != 0);
}

bool tool_wants_colour(FILE *out) {
    const char *const no_colour = getenv("NO_COLOR");
    return tool_is_terminal(out) && (no_colour == NULL || no_colour[0] == '\0');
}

int tool_finish(int status) {
    errno = EIO; /* stands if an earlier write failed and nothing is left to flush */
    if (fflush(stdout) != 0 || ferror(stdout)) {
        tool_error("cannot write to standard output: %s", strerror(errno));
        return TOOL_BAD_INPUT;
    }
    return status;
}

void *tool_allocate(size_t size) {
    void *const memory = calloc(1, size != 0 ? size : 1);
    if (memory == NULL) {
        tool_error("out of memory");
        exit(TOOL_BAD_INPUT);
    }
    return memory;
}
