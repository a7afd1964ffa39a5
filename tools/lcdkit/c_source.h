/* Writing tables as C, for `font` and `image`. */
#ifndef TOOLS_LCDKIT_C_SOURCE_H
#define TOOLS_LCDKIT_C_SOURCE_H

#include "common/message.h"

#define C_NAME_SIZE 64u

/* `given` if there is one, which must be an identifier; else one made of `prefix` and the file's
 * name. Prints an error and returns false if it is not. */
bool c_choose_name(const char *given, const char *prefix, const char *path, char name[C_NAME_SIZE]);

/* Standard output if `path` is NULL. Both print an error if the file cannot be written. */
FILE *c_open(const char *path);
bool c_close(FILE *out, const char *path);

/* Text from outside, made safe within a comment. */
void c_write_comment_text(FILE *out, const char *text);

/* The braces and contents of an array, and the semicolon. */
void c_write_bytes(FILE *out, const uint8_t *bytes, size_t count);
void c_write_words(FILE *out, const uint16_t *words, size_t count);

#endif
