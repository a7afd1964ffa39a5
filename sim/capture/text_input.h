/* Lines of a large text file, read in blocks and handed out in place. UTF-16 and UTF-32 become
 * UTF-8, a byte-order mark is dropped, and lines may end in LF, CRLF or CR. */
#ifndef LCDKIT_CAPTURE_TEXT_INPUT_H
#define LCDKIT_CAPTURE_TEXT_INPUT_H

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define TEXT_MAX_LINE 65536u

typedef struct text_input {
    uint64_t line;     /* the number of the line last handed out */
    size_t length;     /* and its length */
    bool unterminated; /* it was the last, and had no line end */
    const char *fault; /* why there are no more lines, if not for the end of the file */
    uint64_t bytes_read;

    FILE *file;
    char *buffer, *next, *end;
    char *nul; /* the first NUL byte in the buffer, or its end */
    char line_end;
    bool wide;
    iconv_t converter;
    size_t raw_count; /* bytes that the converter has yet to take */
} text_input;

void text_open(text_input *text, FILE *file);
void text_close(text_input *text);

/* The next line without its end, which the caller may change; or NULL. */
char *text_next_line(text_input *text);

/* Drops the blanks at both ends, in place. */
char *text_trim(char *text);

#endif
