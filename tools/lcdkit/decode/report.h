/* What `decode` prints, for people and as JSON. */
#ifndef TOOLS_LCDKIT_DECODE_REPORT_H
#define TOOLS_LCDKIT_DECODE_REPORT_H

#include "replay.h"

/* Prints a replay's log and its screens as they come. Its functions fit a replay_plan. */
typedef struct event_printer {
    bool json;
    uint64_t count;
    char *last_screen; /* as drawn; the caller frees it */
} event_printer;

void print_log_line(void *printer, int64_t time_ns, const char *words);
void print_screen(void *printer, int64_t time_ns, lcdk_sim_module *module);

/* The chip, the bus and the channels. */
void print_setup(const replay *run);
/* The glass, the findings and what to try next. */
void print_results(const replay *run);

/* The members of the JSON object, without its braces. `warning` may be NULL. */
void print_json_members(const replay *run, const char *warning);

#endif
