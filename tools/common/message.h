/* What the commands say to people. Text from outside is escaped, so a message is always one line
 * and never steers the terminal.
 *
 *     if (file == NULL) {
 *         tool_error("%s: %s", path, strerror(errno));
 *         return TOOL_BAD_INPUT;
 *     }
 */
#ifndef TOOLS_COMMON_MESSAGE_H
#define TOOLS_COMMON_MESSAGE_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define TOOL_PRINTF(format_index, first) __attribute__((format(printf, format_index, first)))
#define TOOL_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Exit statuses. */
typedef enum tool_status {
    TOOL_DONE = 0,
    TOOL_FAILED = 1,   /* the display failed, or a simulation saw a violation */
    TOOL_BAD_INPUT = 2 /* bad usage, unreadable input or unwritable output */
} tool_status;

/* The name that opens each message; "lcdkit" unless set. The string must last. */
void tool_set_name(const char *name);
const char *tool_name(void);

/* One line on stderr. Errors return false, so that a parser can `return tool_error(...)`. */
bool tool_error(const char *format, ...) TOOL_PRINTF(1, 2);
void tool_warn(const char *format, ...) TOOL_PRINTF(1, 2);

/* "name: file:line: cause". */
bool tool_error_at(const char *file, uint64_t line, const char *format, ...) TOOL_PRINTF(3, 4);
bool tool_verror_at(const char *file, uint64_t line, const char *format, va_list arguments)
    TOOL_PRINTF(3, 0);

/* How many errors and warnings have been printed. */
uint64_t tool_message_count(void);

/* Prints control characters and bytes that are not UTF-8 as \xNN or \uNNNN. */
void tool_print_safe(FILE *out, const char *text);

/* Whether `out` is a terminal that takes escape sequences, and whether it wants colours too. */
bool tool_is_terminal(FILE *out);
bool tool_wants_colour(FILE *out);

/* For main to return: `status`, or TOOL_BAD_INPUT with a message if stdout could not be written. */
int tool_finish(int status);

/* Zeroed memory. Ends the program if there is none. */
void *tool_allocate(size_t size);

#endif
