/* Text files and pipes, a line at a time, in constant memory. Reads UTF-8 and UTF-16, each with or
 * without a byte-order mark, and lines that end in LF, CRLF or CR.
 *
 *     tool_lines *lines = tool_lines_open(path, TOOL_LINE_LIMIT);
 *     for (char *line; (line = tool_lines_next(lines, NULL)) != NULL;) { ... }
 *     bool ok = tool_lines_error(lines) == NULL;
 *     tool_lines_close(lines);
 */
#ifndef TOOLS_COMMON_LINES_H
#define TOOLS_COMMON_LINES_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* The usual limit of a line, in bytes of UTF-8. */
#define TOOL_LINE_LIMIT 65536u

typedef struct tool_lines tool_lines;

/* "-" is standard input. Prints an error and returns NULL if the file cannot be opened. */
tool_lines *tool_lines_open(const char *path, size_t limit);

/* Reads on from where `file` is, and leaves it open. It may be in memory (fmemopen). A pipe must
 * not have been read through stdio before. `name`, like `path` above, must outlive the reader. */
tool_lines *tool_lines_from(FILE *file, const char *name, size_t limit);

/* Takes NULL too. */
void tool_lines_close(tool_lines *lines);

/* The next line in UTF-8 without its ending, as soon as it has arrived; NULL at the end or after an
 * error. The caller may change it, and it lasts until the next call. Bytes that are not UTF-8 pass
 * as they are. `length` may be NULL. */
char *tool_lines_next(tool_lines *lines, size_t *length);

/* The cause that ended the reading early, or NULL. The reader does not print it. */
const char *tool_lines_error(const tool_lines *lines);

const char *tool_lines_name(const tool_lines *lines);

/* Of the last line returned, or of the error; the first is 1. */
uint64_t tool_lines_number(const tool_lines *lines);

/* `wait` is called before each read of a pipe or a terminal. It may do other work for as long as
 * the descriptor has nothing to read. */
void tool_lines_on_wait(tool_lines *lines, void (*wait)(void *context, int descriptor),
                        void *context);

#endif
