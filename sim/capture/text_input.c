#include "capture/text_input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "capture/reader.h"

#define BLOCK 32768u
/* The rest of a line, a block that may grow by half on its way to UTF-8, and a terminator. The raw
 * block of a wide file lies behind that. */
#define TEXT_SIZE (TEXT_MAX_LINE + 2 * BLOCK)

/* The encoding that the first four bytes show, or NULL if it needs no converting. Captures begin
 * with ASCII, so the zero bytes tell even where there is no mark. */
static const char *wide_encoding(const unsigned char *head) {
    const bool little_mark = head[0] == 0xFF && head[1] == 0xFE;
    if (little_mark && head[2] == 0 && head[3] == 0) {
        return "UTF-32LE";
    }
    if (memcmp(head, "\0\0\xFE\xFF", 4) == 0) {
        return "UTF-32BE";
    }
    if (little_mark || (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0)) {
        return "UTF-16LE";
    }
    if ((head[0] == 0xFE && head[1] == 0xFF) ||
        (head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0)) {
        return "UTF-16BE";
    }
    return NULL;
}

static size_t read_wide_block(text_input *text) {
    char *const raw = text->buffer + TEXT_SIZE;
    const size_t count = fread(raw + text->raw_count, 1, BLOCK - text->raw_count, text->file);
    char *from = raw;
    size_t room = 2 * BLOCK - 1;
    text->raw_count += count;
    if (iconv(text->converter, &from, &text->raw_count, &text->end, &room) == (size_t)-1 &&
        errno == EILSEQ && from == raw) {
        text->fault = "the file began as UTF-16 or UTF-32, and this line is not";
    }
    memmove(raw, from, text->raw_count);
    text->bytes_read += count;
    return count + (size_t)(from - raw);
}

/* Returns false at the end of the file. */
static bool read_block(text_input *text) {
    const size_t rest = (size_t)(text->end - text->next);
    memmove(text->buffer, text->next, rest);
    text->next = text->buffer;
    text->end = text->buffer + rest;
    size_t count = 0;
    if (text->wide) {
        count = read_wide_block(text);
    } else {
        count = fread(text->end, 1, BLOCK, text->file);
        text->end += count;
        text->bytes_read += count;
    }
    if (ferror(text->file)) {
        text->fault = strerror(errno);
    }
    *text->end = '\0';
    text->nul = text->buffer + strlen(text->buffer);
    return count != 0 && text->fault == NULL;
}

void text_open(text_input *text, FILE *file) {
    *text = (text_input){.file = file, .buffer = reader_allocate(TEXT_SIZE + BLOCK)};
    text->next = text->end = text->buffer;
    unsigned char head[4];
    const char *const encoding = fread(head, 1, 4, file) == 4 ? wide_encoding(head) : NULL;
    rewind(file);
    if (encoding != NULL) {
        text->converter = iconv_open("UTF-8", encoding);
        text->wide = text->converter != (iconv_t)-1;
    }
    read_block(text);
    while (strncmp(text->next, "\xEF\xBB\xBF", 3) == 0) {
        text->next += 3;
    }
    const bool old_mac = strchr(text->next, '\n') == NULL && strchr(text->next, '\r') != NULL;
    text->line_end = old_mac ? '\r' : '\n';
}

void text_close(text_input *text) {
    if (text->wide) {
        iconv_close(text->converter);
    }
    free(text->buffer);
}

static char *refuse_line(text_input *text, const char *fault) {
    text->line++;
    text->fault = fault;
    return NULL;
}

char *text_next_line(text_input *text) {
    char *stop = NULL;
    while ((stop = memchr(text->next, text->line_end, (size_t)(text->end - text->next))) == NULL &&
           text->end - text->next <= TEXT_MAX_LINE && read_block(text)) {
    }
    if (text->fault != NULL) {
        return refuse_line(text, text->fault);
    }
    if (stop == NULL) {
        if (text->next == text->end) {
            return NULL;
        }
        stop = text->end;
        text->unterminated = stop - text->next <= TEXT_MAX_LINE;
    }
    if (text->nul < stop) {
        return refuse_line(text, "binary data: expected a sigrok session (.sr), VCD or CSV");
    }
    if (stop - text->next > TEXT_MAX_LINE) {
        return refuse_line(text, "the line is longer than the limit of 65536 bytes");
    }
    char *const line = text->next;
    text->next = stop == text->end ? stop : stop + 1;
    /* Ctrl-Z is the end-of-file mark of DOS. */
    while (stop > line && (stop[-1] == '\r' || stop[-1] == '\x1A')) {
        stop--;
    }
    *stop = '\0';
    text->length = (size_t)(stop - line);
    text->line++;
    return line;
}

static size_t blank_length(const char *text) {
    if (text[0] == '\xC2' && text[1] == '\xA0') { /* a no-break space */
        return 2;
    }
    return text[0] == ' ' || text[0] == '\t' || text[0] == '\r';
}

char *text_trim(char *text) {
    while (blank_length(text) != 0) {
        text += blank_length(text);
    }
    char *end = text;
    for (char *at = text; *at != '\0';) {
        const size_t blank = blank_length(at);
        at += blank != 0 ? blank : 1;
        end = blank != 0 ? end : at;
    }
    *end = '\0';
    return text;
}
