/* What is wrong in a capture: each case, and the cases grouped by rule. */
#ifndef TOOLS_LCDKIT_DECODE_FINDINGS_H
#define TOOLS_LCDKIT_DECODE_FINDINGS_H

#include "setup.h"

#define MOST_GROUPS 64
#define MOST_NOTES 8

/* The worst comes first. */
typedef enum severity { FAILS_TYPICAL_CHIP, FAILS_SLOW_CHIP, MOSTLY_TOLERATED } severity;

typedef struct finding {
    const lcdk_sim_rule *rule;
    severity severity;
    int64_t time_ns;                /* on the capture's scale */
    uint64_t measured_ns, limit_ns; /* 0 for a rule that is not about time */
    char detail[SETUP_TEXT_SIZE];
} finding;

typedef struct finding_group {
    finding worst;
    uint64_t count;
    int64_t first_ns;
} finding_group;

typedef struct finding_list {
    uint64_t count;
    size_t group_count, kept_count, note_count;
    finding_group groups[MOST_GROUPS];
    finding kept[LCDK_SIM_KEPT];
    char notes[MOST_NOTES][SETUP_TEXT_SIZE]; /* what the reader should know, but no fault */
} finding_list;

/* `count` cases, of which this is the first. */
void findings_add(finding_list *list, const finding *added, uint64_t count);
void findings_add_violation(finding_list *list, const lcdk_sim_violation *violation,
                            int64_t time_ns, bool harmless);
void findings_note(finding_list *list, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Writes the details that are missing. Puts the groups in order of severity, and the cases in order
 * of time. */
void findings_finish(finding_list *list);

#endif
