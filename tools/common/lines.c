#include "common/lines.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/message.h"
#include "common/unicode.h"

#define CHUNK 65536u
#define UTF8_BOM "\xEF\xBB\xBF"

typedef enum encoding { UNKNOWN, UTF8, UTF16_LE, UTF16_BE } encoding;

struct tool_lines {
    FILE *file;
    const char *name;
    bool owns_file;
    bool is_stream; /* fread would wait for a whole chunk */
    void (*wait)(void *context, int descriptor);
    void *wait_context;

    encoding encoding;
    uint8_t raw[CHUNK]; /* read, and not yet decoded */
    size_t raw_size;

    size_t limit;
    size_t start, end; /* the part of `text` that is not yet returned */
    uint64_t number;
    bool after_cr;
    bool ended;
    char error[96];
    char text[];
};

tool_lines *tool_lines_from(FILE *file, const char *name, size_t limit) {
    /* Room for an unfinished line, and for a chunk that grows by half as UTF-8. */
    tool_lines *const lines = tool_allocate(sizeof *lines + limit + 2 * CHUNK);
    struct stat about;
    lines->file = file;
    lines->name = name;
    lines->limit = limit;
    lines->is_stream = fstat(fileno(file), &about) == 0 && !S_ISREG(about.st_mode);
    return lines;
}

tool_lines *tool_lines_open(const char *path, size_t limit) {
    if (strcmp(path, "-") == 0) {
        return tool_lines_from(stdin, "stdin", limit);
    }
    FILE *const file = fopen(path, "rb");
    if (file == NULL) {
        tool_error("%s: %s", path, strerror(errno));
        return NULL;
    }
    tool_lines *const lines = tool_lines_from(file, path, limit);
    lines->owns_file = true;
    return lines;
}

void tool_lines_close(tool_lines *lines) {
    if (lines != NULL && lines->owns_file) {
        fclose(lines->file);
    }
    free(lines);
}

void tool_lines_on_wait(tool_lines *lines, void (*wait)(void *context, int descriptor),
                        void *context) {
    lines->wait = wait;
    lines->wait_context = context;
}

const char *tool_lines_error(const tool_lines *lines) {
    return lines->error[0] != '\0' ? lines->error : NULL;
}

const char *tool_lines_name(const tool_lines *lines) {
    return lines->name;
}

uint64_t tool_lines_number(const tool_lines *lines) {
    return lines->number;
}

TOOL_PRINTF(2, 3) static void fail(tool_lines *lines, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(lines->error, sizeof lines->error, format, arguments);
    va_end(arguments);
    lines->number++;
}

static ssize_t read_some(tool_lines *lines, uint8_t *bytes, size_t size) {
    if (!lines->is_stream) {
        const size_t count = fread(bytes, 1, size, lines->file);
        return count == 0 && ferror(lines->file) ? -1 : (ssize_t)count;
    }
    ssize_t count = 0;
    do {
        if (lines->wait != NULL) {
            lines->wait(lines->wait_context, fileno(lines->file));
        }
        count = read(fileno(lines->file), bytes, size);
        if (count < 0 && errno == EAGAIN) { /* the other end made the pipe non-blocking */
            poll(&(struct pollfd){.fd = fileno(lines->file), .events = POLLIN}, 1, -1);
        }
    } while (count < 0 && (errno == EINTR || errno == EAGAIN));
    return count;
}

/* UTF-16 with no mark is known by the zero half of its first letter. */
static encoding detect_encoding(const uint8_t first[2]) {
    if ((first[0] == 0xFF && first[1] == 0xFE) || (first[0] != 0 && first[1] == 0)) {
        return UTF16_LE;
    }
    if ((first[0] == 0xFE && first[1] == 0xFF) || (first[0] == 0 && first[1] != 0)) {
        return UTF16_BE;
    }
    return UTF8;
}

static uint32_t utf16_unit(const tool_lines *lines, size_t at) {
    const size_t high = lines->encoding == UTF16_LE ? 1 : 0;
    return (uint32_t)lines->raw[at + high] << 8 | lines->raw[at + 1 - high];
}

/* Returns the number of raw bytes used. */
static size_t decode_utf16(tool_lines *lines) {
    size_t at = 0;
    while (at + 2 <= lines->raw_size) {
        uint32_t code_point = utf16_unit(lines, at);
        if ((code_point & 0xFC00) == 0xD800) {
            if (at + 4 > lines->raw_size) {
                break;
            }
            const uint32_t low = utf16_unit(lines, at + 2);
            if ((low & 0xFC00) == 0xDC00) {
                code_point = 0x10000 + ((code_point & 0x3FF) << 10 | (low & 0x3FF));
                at += 2;
            }
        }
        if (code_point >= 0xD800 && code_point <= 0xDFFF) {
            code_point = TOOL_REPLACEMENT;
        }
        lines->end += tool_utf8_encode(code_point, lines->text + lines->end);
        at += 2;
    }
    return at;
}

static void refill(tool_lines *lines) {
    lines->end -= lines->start;
    memmove(lines->text, lines->text + lines->start, lines->end);
    lines->start = 0;

    const ssize_t count = read_some(lines, lines->raw + lines->raw_size, CHUNK - lines->raw_size);
    if (count < 0) {
        fail(lines, "%s", strerror(errno));
        return;
    }
    lines->ended = count == 0;
    lines->raw_size += (size_t)count;
    if (lines->encoding == UNKNOWN && (lines->raw_size >= 2 || lines->ended)) {
        lines->encoding = lines->raw_size >= 2 ? detect_encoding(lines->raw) : UTF8;
    }

    size_t used = 0;
    if (lines->encoding == UTF8) {
        used = lines->raw_size;
        memcpy(lines->text + lines->end, lines->raw, used);
        lines->end += used;
    } else if (lines->encoding != UNKNOWN) {
        used = decode_utf16(lines);
    }
    lines->raw_size -= used;
    memmove(lines->raw, lines->raw + used, lines->raw_size);
    lines->text[lines->end] = '\0';
    if (lines->ended && lines->raw_size != 0) {
        fail(lines, "the UTF-16 text ends in the middle of a letter");
    }
}

static char *take_line(tool_lines *lines, size_t size, size_t *length) {
    char *line = lines->text + lines->start;
    lines->after_cr = line[size] == '\r';
    lines->start += line[size] != '\0' ? size + 1 : size;
    lines->number++;
    line[size] = '\0';
    /* On any line, because files get joined by cat. */
    if (line[0] == UTF8_BOM[0] && strncmp(line, UTF8_BOM, 3) == 0) {
        line += 3;
        size -= 3;
    }
    if (length != NULL) {
        *length = size;
    }
    return line;
}

char *tool_lines_next(tool_lines *lines, size_t *length) {
    size_t size = 0;
    while (lines->error[0] == '\0') {
        if (lines->after_cr && lines->start < lines->end) {
            lines->after_cr = false;
            lines->start += lines->text[lines->start] == '\n';
        }
        const char *const line = lines->text + lines->start;
        size += strcspn(line + size, "\r\n");
        const bool whole = lines->start + size < lines->end;
        if (size > lines->limit) {
            fail(lines, "the line is longer than the limit of %zu bytes", lines->limit);
        } else if (whole && line[size] == '\0') {
            fail(lines, "a zero byte: this is not text in UTF-8 or UTF-16");
        } else if (whole || (lines->ended && size != 0)) {
            return take_line(lines, size, length);
        } else if (lines->ended) {
            break;
        } else {
            refill(lines);
        }
    }
    return NULL;
}
