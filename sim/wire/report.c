#include "lcdkit/sim/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "wire/simulation.h"

struct tally {
    struct tally *next;
    const lcdk_sim_rule *rule;
    uint64_t count;
};

struct reports {
    uint64_t resolution_ns;
    bool terse;
    uint64_t count, count_after_fault;
    struct tally *tallies;
    lcdk_sim_violation *kept; /* allocated with the first */
    size_t kept_count;
    void (*on_violation)(void *context, const lcdk_sim_violation *violation);
    void *violation_context;
    void (*on_log)(void *context, uint64_t time_ns, const char *words);
    void *log_context;
};

struct reports *lcdk_sim_reports_new(lcdk_sim *sim) {
    return lcdk_sim_allocate(sim, sizeof(struct reports), NULL);
}

uint64_t lcdk_sim_violation_count(const lcdk_sim *sim) {
    return sim->reports->count;
}

uint64_t lcdk_sim_rule_count(const lcdk_sim *sim, const char *name) {
    uint64_t count = 0;
    for (const struct tally *tally = sim->reports->tallies; tally != NULL; tally = tally->next) {
        if (strcmp(tally->rule->name, name) == 0) {
            count += tally->count;
        }
    }
    return count;
}

size_t lcdk_sim_violations_kept(const lcdk_sim *sim) {
    return sim->reports->kept_count;
}

const lcdk_sim_violation *lcdk_sim_violation_at(const lcdk_sim *sim, size_t index) {
    return index < sim->reports->kept_count ? &sim->reports->kept[index] : NULL;
}

void lcdk_sim_on_violation(lcdk_sim *sim,
                           void (*listener)(void *context, const lcdk_sim_violation *violation),
                           void *context) {
    sim->reports->on_violation = listener;
    sim->reports->violation_context = context;
}

void lcdk_sim_on_log(lcdk_sim *sim,
                     void (*listener)(void *context, uint64_t time_ns, const char *words),
                     void *context) {
    sim->reports->on_log = listener;
    sim->reports->log_context = context;
}

void lcdk_sim_set_resolution(lcdk_sim *sim, uint64_t sample_period_ns) {
    sim->reports->resolution_ns = sample_period_ns;
}

static struct tally *tally_of(lcdk_sim *sim, const lcdk_sim_rule *rule) {
    struct tally *tally = sim->reports->tallies;
    while (tally != NULL && tally->rule != rule) {
        tally = tally->next;
    }
    if (tally == NULL) {
        tally = lcdk_sim_allocate(sim, sizeof *tally, NULL);
        *tally = (struct tally){sim->reports->tallies, rule, 0};
        sim->reports->tallies = tally;
    }
    return tally;
}

static bool has_room(const lcdk_sim *sim) {
    const struct reports *const reports = sim->reports;
    return (sim->after_fault ? reports->count_after_fault : reports->count) <= LCDK_SIM_KEPT;
}

/* Returns whether anyone will read this violation, so that a flood of them costs little. */
static bool count(lcdk_sim *sim, const lcdk_sim_rule *rule) {
    if (sim->after_fault) {
        sim->reports->count_after_fault++;
    } else {
        sim->reports->count++;
        tally_of(sim, rule)->count++;
    }
    return has_room(sim) || sim->reports->on_violation != NULL;
}

static void publish(lcdk_sim *sim, lcdk_sim_violation *violation) {
    struct reports *const reports = sim->reports;
    violation->time_ns = sim->now_ns;
    violation->after_fault = sim->after_fault;
    if (has_room(sim)) {
        if (reports->kept == NULL) {
            reports->kept = lcdk_sim_allocate(sim, sizeof *violation * 2 * LCDK_SIM_KEPT, NULL);
        }
        reports->kept[reports->kept_count++] = *violation;
    }
    if (reports->on_violation != NULL) {
        reports->on_violation(reports->violation_context, violation);
    }
}

void lcdk_sim_report(lcdk_sim *sim, const lcdk_sim_rule *rule, const char *format, ...) {
    if (!count(sim, rule)) {
        return;
    }
    lcdk_sim_violation violation = {.rule = rule};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(violation.detail, sizeof violation.detail, format, arguments);
    va_end(arguments);
    publish(sim, &violation);
}

void lcdk_sim_set_terse(lcdk_sim *sim, bool terse) {
    sim->reports->terse = terse;
}

void lcdk_sim_describe_time(const lcdk_sim_rule *rule, uint64_t measured_ns, uint64_t limit_ns,
                            char *text, size_t size) {
    const char *const unit = limit_ns >= LCDK_SIM_MS ? "ms" : limit_ns > LCDK_SIM_US ? "us" : "ns";
    const double unit_ns = unit[0] == 'm' ? 1e6 : unit[0] == 'u' ? 1e3 : 1;
    snprintf(text, size, "%s: %.9g %s, but the %s is %.9g %s", rule->what,
             (double)measured_ns / unit_ns, unit, measured_ns < limit_ns ? "minimum" : "maximum",
             (double)limit_ns / unit_ns, unit);
}

void lcdk_sim_report_time(lcdk_sim *sim, const lcdk_sim_rule *rule, uint64_t measured_ns,
                          uint64_t limit_ns, bool slow_chip_only) {
    if (!count(sim, rule)) {
        return;
    }
    lcdk_sim_violation violation = {.rule = rule,
                                    .measured_ns = measured_ns,
                                    .limit_ns = limit_ns,
                                    .slow_chip_only = slow_chip_only};
    if (!sim->reports->terse) {
        lcdk_sim_describe_time(rule, measured_ns, limit_ns, violation.detail,
                               sizeof violation.detail);
    }
    publish(sim, &violation);
}

bool lcdk_sim_check_min(lcdk_sim *sim, const lcdk_sim_rule *rule, uint64_t measured_ns,
                        uint64_t limit_ns, uint64_t typical_ns) {
    const uint64_t resolution_ns = sim->reports->resolution_ns;
    if (measured_ns >= limit_ns || limit_ns - measured_ns <= resolution_ns) {
        return true;
    }
    lcdk_sim_report_time(sim, rule, measured_ns, limit_ns,
                         measured_ns + resolution_ns >= typical_ns);
    return false;
}

bool lcdk_sim_check_max(lcdk_sim *sim, const lcdk_sim_rule *rule, uint64_t measured_ns,
                        uint64_t limit_ns) {
    if (measured_ns <= limit_ns || measured_ns - limit_ns <= sim->reports->resolution_ns) {
        return true;
    }
    lcdk_sim_report_time(sim, rule, measured_ns, limit_ns, false);
    return false;
}

bool lcdk_sim_logging(const lcdk_sim *sim) {
    return sim->reports->on_log != NULL;
}

void lcdk_sim_log(lcdk_sim *sim, const char *format, ...) {
    if (!lcdk_sim_logging(sim)) {
        return;
    }
    char words[160];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    sim->reports->on_log(sim->reports->log_context, sim->now_ns, words);
}
