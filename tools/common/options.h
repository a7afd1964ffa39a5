/* Command lines, from one table that also makes --help.
 *
 *     const char *png = NULL;
 *     bool json = false;
 *     const tool_option options[] = {{"png", "FILE", "save a picture", &png, NULL},
 *                                    {"json", NULL, "print JSON", NULL, &json}, {0}};
 *     const tool_usage usage = {"lcdkit decode [options] CAPTURE", "Reads a capture.", options,
 * NULL}; int status = TOOL_DONE; if (!tool_parse_options(&usage, &argc, argv, &status)) { return
 * status;
 *     }
 */
#ifndef TOOLS_COMMON_OPTIONS_H
#define TOOLS_COMMON_OPTIONS_H

#include "common/message.h"
#include "common/words.h"

typedef struct tool_option {
    const char *name;       /* without the dashes */
    const char *value_name; /* NULL for a flag */
    const char *help;       /* may have several lines */
    const char **value;     /* where the value goes; the last one given wins */
    bool *flag;
} tool_option;

typedef struct tool_usage {
    const char *synopsis;
    const char *about;
    const tool_option *options; /* ends with a NULL name */
    const char *epilogue;       /* optional */
} tool_usage;

/* Takes `--name value` and `--name=value` anywhere after argv[0] and before `--`, and answers
 * --help and --version. Words such as "-", "-5" and "---" are operands. On return the operands are
 * argv[0] to argv[*argc - 1]. Returns false if the command is to end now, with `*status`. */
bool tool_parse_options(const tool_usage *usage, int *argc, char **argv, int *status);

void tool_print_version(void);

/* These convert an option's value, or print an error and return false. If `text` is NULL, they
 * leave the result at its default. `name` has no dashes. */
bool tool_option_integer(const char *name, const char *text, uint32_t least, uint32_t most,
                         uint32_t *value);
bool tool_option_choice(const char *name, const char *text, const char *const *choices, int *index);

/* Refuses an output that is the file `input`, which writing would destroy. Either may be NULL. */
bool tool_check_output(const char *output, const char *input);

#endif
