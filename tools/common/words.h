/* Numbers and names, as options and scripts spell them. Nothing here prints. */
#ifndef TOOLS_COMMON_WORDS_H
#define TOOLS_COMMON_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A whole word in decimal, or in hexadecimal after 0x, from `least` to `most`. */
bool tool_parse_integer(const char *word, int64_t least, int64_t most, int64_t *value);

/* A decimal such as 2.5, with no sign, times 10^places; further places are dropped. It must be
 * `most` or less after scaling. */
bool tool_parse_scaled(const char *word, unsigned places, uint64_t most, uint64_t *value);

/* Letter case is ignored. */
bool tool_same_word(const char *word, const char *keyword);

/* The index of `word` in `choices`, which ends with NULL; or -1. */
int tool_find_word(const char *word, const char *const *choices);

/* Stores "a, b or c", and returns `text`. */
const char *tool_list_words(const char *const *choices, char *text, size_t size);

#endif
