#include "findings.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static uint64_t miss_ns(const finding *found) {
    return found->measured_ns < found->limit_ns ? found->limit_ns - found->measured_ns
                                                : found->measured_ns - found->limit_ns;
}

void findings_add(finding_list *list, const finding *added, uint64_t count) {
    finding_group *group = list->groups;
    while (group < list->groups + list->group_count && group->worst.rule != added->rule) {
        group++;
    }
    list->count += count;
    if (list->kept_count < LCDK_SIM_KEPT) {
        list->kept[list->kept_count++] = *added;
    }
    if (group == list->groups + MOST_GROUPS) {
        return;
    }
    if (group->count == 0) {
        list->group_count++;
        *group = (finding_group){*added, 0, added->time_ns};
    } else if (added->severity < group->worst.severity ||
               (added->severity == group->worst.severity &&
                miss_ns(added) > miss_ns(&group->worst))) {
        group->worst = *added;
    }
    group->count += count;
}

/* The models hold to the datasheets. Widely used libraries break these rules all day, and calling
 * that the cause would send the user after the wrong thing. */
static bool is_mostly_tolerated(const lcdk_sim_violation *violation) {
    static const char *const rules[] = {"address-setup", "undefined-address", "wr-pause",
                                        "counter-clear", "mode-bits",         NULL};
    const char *const name = violation->rule->name;
    if (strncmp(name, "i2c-", 4) == 0) {
        return violation->measured_ns * 2 >= violation->limit_ns;
    }
    for (const char *const *rule = rules; *rule != NULL; rule++) {
        if (**rule == *name && strcmp(*rule, name) == 0) {
            return true;
        }
    }
    return false;
}

void findings_add_violation(finding_list *list, const lcdk_sim_violation *violation,
                            int64_t time_ns, bool harmless) {
    finding added;
    added.rule = violation->rule;
    added.severity = harmless || is_mostly_tolerated(violation) ? MOSTLY_TOLERATED
                     : violation->slow_chip_only                ? FAILS_SLOW_CHIP
                                                                : FAILS_TYPICAL_CHIP;
    added.time_ns = time_ns;
    added.measured_ns = violation->measured_ns;
    added.limit_ns = violation->limit_ns;
    memcpy(added.detail, violation->detail, sizeof violation->detail);
    findings_add(list, &added, 1);
}

void findings_note(finding_list *list, const char *format, ...) {
    if (list->note_count < MOST_NOTES) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(list->notes[list->note_count++], SETUP_TEXT_SIZE, format, arguments);
        va_end(arguments);
    }
}

static int compare_cases(const void *first, const void *second) {
    const finding *const one = first;
    const finding *const other = second;
    return one->time_ns != other->time_ns ? (one->time_ns > other->time_ns ? 1 : -1)
                                          : strcmp(one->rule->name, other->rule->name);
}

static int compare_groups(const void *first, const void *second) {
    const finding_group *const one = first;
    const finding_group *const other = second;
    if (one->worst.severity != other->worst.severity) {
        return (int)one->worst.severity - (int)other->worst.severity;
    }
    return one->first_ns != other->first_ns ? (one->first_ns > other->first_ns ? 1 : -1)
                                            : compare_cases(&one->worst, &other->worst);
}

static void describe(finding *found) {
    if (found->limit_ns != 0) {
        lcdk_sim_describe_time(found->rule, found->measured_ns, found->limit_ns, found->detail,
                               sizeof found->detail);
    }
}

void findings_finish(finding_list *list) {
    for (size_t i = 0; i < list->group_count; i++) {
        describe(&list->groups[i].worst);
    }
    for (size_t i = 0; i < list->kept_count; i++) {
        describe(&list->kept[i]);
    }
    qsort(list->groups, list->group_count, sizeof list->groups[0], compare_groups);
    qsort(list->kept, list->kept_count, sizeof list->kept[0], compare_cases);
}
