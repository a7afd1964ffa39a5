/* Scripts: a keyword and its arguments on each line. Blank lines and # comments are skipped.
 *
 *     tool_script script = {.lines = tool_lines_open(path, TOOL_LINE_LIMIT)};
 *     for (const char *keyword; (keyword = tool_script_next(&script)) != NULL;) {
 *         if (tool_same_word(keyword, "wait") && tool_script_ms(&script, &ns) &&
 *             tool_script_end(&script)) { ... }
 *     }
 *     return script.failed ? TOOL_BAD_INPUT : TOOL_DONE;
 *
 * A call that returns false has printed "file:line: cause" and set `failed`, which ends the script.
 * `what` names an argument as the manual does, such as "ROW". */
#ifndef TOOLS_COMMON_SCRIPT_H
#define TOOLS_COMMON_SCRIPT_H

#include "common/lines.h"
#include "common/message.h"
#include "common/words.h"

/* The longest time that one line may name: a day. */
#define TOOL_LONGEST_MS 86400000u

typedef struct tool_script {
    tool_lines *lines;
    const char *keyword;
    char *rest;
    bool failed;
} tool_script;

/* Goes to the next line that says something, and returns its keyword; NULL at the end. */
const char *tool_script_next(tool_script *script);

/* Whether the line has another word, other than a comment. */
bool tool_script_has_word(const tool_script *script);

bool tool_script_word(tool_script *script, const char *what, const char **word);
bool tool_script_integer(tool_script *script, const char *what, int32_t least, int32_t most,
                         int32_t *value);

/* One of `choices`, which ends with NULL, in any letter case. A failure leaves `index` as it was.
 */
bool tool_script_choice(tool_script *script, const char *const *choices, int *index);

/* on or 1; off or 0. */
bool tool_script_switch(tool_script *script, bool *on);

/* Milliseconds, perhaps with a fraction, up to TOOL_LONGEST_MS. */
bool tool_script_ms(tool_script *script, uint64_t *duration_ns);

/* All that follows the one space after the last word; it may be empty. Warns if it is not UTF-8. */
const char *tool_script_text(tool_script *script);

/* Fails if anything but a comment is left. */
bool tool_script_end(tool_script *script);

bool tool_script_error(tool_script *script, const char *format, ...) TOOL_PRINTF(2, 3);
void tool_script_warn(const tool_script *script, const char *format, ...) TOOL_PRINTF(2, 3);

#endif
