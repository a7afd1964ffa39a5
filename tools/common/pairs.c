#include "common/pairs.h"

#include <inttypes.h>
#include <string.h>

#include "common/message.h"
#include "common/words.h"

#define SEPARATORS ", "

static bool take_pair(const char *option, char *pair, const char *const *names, int32_t most,
                      int32_t *numbers) {
    char *const equals = strchr(pair, '=');
    int64_t number = 0;
    if (equals == NULL || !tool_parse_integer(equals + 1, 0, most, &number)) {
        return tool_error("--%s: '%s' is not NAME=NUMBER with a number from 0 to %" PRId32, option,
                          pair, most);
    }
    *equals = '\0';
    const int index = tool_find_word(pair, names);
    if (index < 0) {
        char list[256];
        return tool_error("--%s: '%s' is not one of %s", option, pair,
                          tool_list_words(names, list, sizeof list));
    }
    if (numbers[index] != TOOL_NO_NUMBER) {
        return tool_error("--%s names %s twice", option, names[index]);
    }
    for (int i = 0; names[i] != NULL; i++) {
        if (numbers[i] == number) {
            return tool_error("--%s gives %" PRId64 " to both %s and %s", option, number, names[i],
                              names[index]);
        }
    }
    numbers[index] = (int32_t)number;
    return true;
}

bool tool_option_pairs(const char *option, const char *text, const char *const *names, int32_t most,
                       int32_t *numbers) {
    for (int i = 0; names[i] != NULL; i++) {
        numbers[i] = TOOL_NO_NUMBER;
    }
    for (text += strspn(text, SEPARATORS); *text != '\0'; text += strspn(text, SEPARATORS)) {
        const size_t length = strcspn(text, SEPARATORS);
        char pair[40];
        snprintf(pair, sizeof pair, "%.*s", (int)length, text);
        if (length >= sizeof pair) {
            return tool_error("--%s: '%s...' is not NAME=NUMBER", option, pair);
        }
        if (!take_pair(option, pair, names, most, numbers)) {
            return false;
        }
        text += length;
    }
    return true;
}
