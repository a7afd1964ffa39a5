#include "common/script.h"

#include <inttypes.h>
#include <string.h>

#include "common/unicode.h"

#define BLANKS " \t"
#define NS_PLACES 6
#define NS_PER_MS UINT64_C(1000000)

bool tool_script_error(tool_script *script, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tool_verror_at(tool_lines_name(script->lines), tool_lines_number(script->lines), format,
                   arguments);
    va_end(arguments);
    script->failed = true;
    return false;
}

void tool_script_warn(const tool_script *script, const char *format, ...) {
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    tool_warn("%s:%" PRIu64 ": %s", tool_lines_name(script->lines),
              tool_lines_number(script->lines), text);
}

bool tool_script_has_word(const tool_script *script) {
    const char first = script->rest[strspn(script->rest, BLANKS)];
    return first != '\0' && first != '#';
}

/* Takes the one blank after the word too. */
static const char *take_word(tool_script *script) {
    char *const word = script->rest + strspn(script->rest, BLANKS);
    script->rest = word + strcspn(word, BLANKS);
    if (*script->rest != '\0') {
        *script->rest++ = '\0';
    }
    return word;
}

const char *tool_script_next(tool_script *script) {
    while (!script->failed) {
        script->rest = tool_lines_next(script->lines, NULL);
        if (script->rest == NULL) {
            if (tool_lines_error(script->lines) != NULL) {
                tool_script_error(script, "%s", tool_lines_error(script->lines));
            }
            break;
        }
        if (tool_script_has_word(script)) {
            script->keyword = take_word(script);
            return script->keyword;
        }
    }
    return NULL;
}

bool tool_script_word(tool_script *script, const char *what, const char **word) {
    if (!tool_script_has_word(script)) {
        return tool_script_error(script, "'%s' needs %s", script->keyword, what);
    }
    *word = take_word(script);
    return true;
}

bool tool_script_integer(tool_script *script, const char *what, int32_t least, int32_t most,
                         int32_t *value) {
    const char *word = NULL;
    int64_t number = 0;
    if (!tool_script_word(script, what, &word)) {
        return false;
    }
    if (!tool_parse_integer(word, least, most, &number)) {
        return tool_script_error(
            script, "%s must be a whole number from %" PRId32 " to %" PRId32 ", not '%.40s'", what,
            least, most, word);
    }
    *value = (int32_t)number;
    return true;
}

bool tool_script_choice(tool_script *script, const char *const *choices, int *index) {
    char list[256];
    const char *word = NULL;
    if (!tool_script_word(script, tool_list_words(choices, list, sizeof list), &word)) {
        return false;
    }
    const int found = tool_find_word(word, choices);
    *index = found >= 0 ? found : *index;
    return found >= 0 ||
           tool_script_error(script, "'%s' takes %s, not '%.40s'", script->keyword, list, word);
}

bool tool_script_switch(tool_script *script, bool *on) {
    static const char *const words[] = {"on", "off", "1", "0", NULL};
    int index = 0;
    const bool ok = tool_script_choice(script, words, &index);
    *on = index % 2 == 0;
    return ok;
}

bool tool_script_ms(tool_script *script, uint64_t *duration_ns) {
    const char *word = NULL;
    if (!tool_script_word(script, "MS, a time in milliseconds", &word)) {
        return false;
    }
    return tool_parse_scaled(word, NS_PLACES, TOOL_LONGEST_MS * NS_PER_MS, duration_ns) ||
           tool_script_error(script,
                             "MS must be milliseconds from 0 to %u (a day), such as 250 or 0.5, "
                             "not '%.40s'",
                             TOOL_LONGEST_MS, word);
}

const char *tool_script_text(tool_script *script) {
    const char *const text = script->rest;
    script->rest += strlen(text);
    if (!tool_utf8_is_valid(text)) {
        tool_script_warn(script, "the text is not valid UTF-8; save the script as UTF-8");
    }
    return text;
}

bool tool_script_end(tool_script *script) {
    return !tool_script_has_word(script) ||
           tool_script_error(script, "'%.40s' is one word too many for '%s'", take_word(script),
                             script->keyword);
}
