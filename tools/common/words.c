#include "common/words.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

bool tool_parse_integer(const char *word, int64_t least, int64_t most, int64_t *value) {
    const char *const digits = word[0] == '-' || word[0] == '+' ? word + 1 : word;
    if (!isdigit((unsigned char)digits[0])) {
        return false;
    }
    char *end = NULL;
    errno = 0;
    const int64_t number = strtoll(word, &end, strncasecmp(digits, "0x", 2) == 0 ? 16 : 10);
    if (errno != 0 || *end != '\0' || number < least || number > most) {
        return false;
    }
    *value = number;
    return true;
}

static bool append_digit(uint64_t *number, unsigned digit, uint64_t most) {
    if (digit > most || *number > (most - digit) / 10) {
        return false;
    }
    *number = *number * 10 + digit;
    return true;
}

bool tool_parse_scaled(const char *word, unsigned places, uint64_t most, uint64_t *value) {
    uint64_t number = 0;
    bool after_point = false;
    bool any_digit = false;
    for (; *word != '\0'; word++) {
        if (*word == '.' && !after_point) {
            after_point = true;
            continue;
        }
        if (!isdigit((unsigned char)*word)) {
            return false;
        }
        any_digit = true;
        if (after_point && places == 0) {
            continue;
        }
        places -= after_point;
        if (!append_digit(&number, (unsigned)(*word - '0'), most)) {
            return false;
        }
    }
    for (; places > 0; places--) {
        if (!append_digit(&number, 0, most)) {
            return false;
        }
    }
    *value = number;
    return any_digit;
}

bool tool_same_word(const char *word, const char *keyword) {
    return strcasecmp(word, keyword) == 0;
}

int tool_find_word(const char *word, const char *const *choices) {
    for (int i = 0; choices[i] != NULL; i++) {
        if (tool_same_word(word, choices[i])) {
            return i;
        }
    }
    return -1;
}

const char *tool_list_words(const char *const *choices, char *text, size_t size) {
    size_t used = 0;
    text[0] = '\0';
    for (size_t i = 0; choices[i] != NULL && used < size; i++) {
        const char *const separator = i == 0 ? "" : choices[i + 1] == NULL ? " or " : ", ";
        used += (size_t)snprintf(text + used, size - used, "%s%s", separator, choices[i]);
    }
    return text;
}
