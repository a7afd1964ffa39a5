/* What the models have to say: broken datasheet rules, and a log of what the chips were told.
 *
 *     for (size_t i = 0; i < lcdk_sim_violations_kept(sim); i++)
 *         puts(lcdk_sim_violation_at(sim, i)->detail);
 */
#ifndef LCDKIT_SIM_REPORT_H
#define LCDKIT_SIM_REPORT_H

#include "lcdkit/sim/wire.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Rules are static constants of the model that checks them. */
typedef struct lcdk_sim_rule {
    const char *name; /* short and stable, such as "busy" */
    const char *what; /* what was measured, or what went wrong */
    const char *cure; /* what usually mends it */
} lcdk_sim_rule;

typedef struct lcdk_sim_violation {
    const lcdk_sim_rule *rule;
    uint64_t time_ns;
    uint64_t measured_ns; /* both are 0 for a rule that is not about time */
    uint64_t limit_ns;
    bool slow_chip_only; /* a typical chip would have coped */
    bool after_fault;    /* an injected fault had put the chip out of step with its driver */
    char detail[160];    /* a sentence with the figures in it */
} lcdk_sim_violation;

/* All violations so far, but for those after a fault, which no driver can avoid. */
uint64_t lcdk_sim_violation_count(const lcdk_sim *sim);
/* The same for one rule's name. */
uint64_t lcdk_sim_rule_count(const lcdk_sim *sim, const char *name);

/* The first LCDK_SIM_KEPT violations are kept, and as many again of those after a fault. */
#define LCDK_SIM_KEPT 1000u
size_t lcdk_sim_violations_kept(const lcdk_sim *sim);
const lcdk_sim_violation *lcdk_sim_violation_at(const lcdk_sim *sim, size_t index);

/* One listener of each kind hears everything as it happens. */
void lcdk_sim_on_violation(lcdk_sim *sim,
                           void (*listener)(void *context, const lcdk_sim_violation *violation),
                           void *context);
void lcdk_sim_on_log(lcdk_sim *sim,
                     void (*listener)(void *context, uint64_t time_ns, const char *words),
                     void *context);

/* For replaying a recording: a time that misses its limit by no more than this is not judged. */
void lcdk_sim_set_resolution(lcdk_sim *sim, uint64_t sample_period_ns);

/* For a listener that expects millions: violations about time come with no detail, which is most of
 * their cost. The second call writes it for those that are worth keeping. */
void lcdk_sim_set_terse(lcdk_sim *sim, bool terse);
void lcdk_sim_describe_time(const lcdk_sim_rule *rule, uint64_t measured_ns, uint64_t limit_ns,
                            char *text, size_t size);

/* ---- For models ---- */

/* Reports a rule that is not about time. */
void lcdk_sim_report(lcdk_sim *sim, const lcdk_sim_rule *rule, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Reports a time that is known to be past its limit, whatever the resolution. */
void lcdk_sim_report_time(lcdk_sim *sim, const lcdk_sim_rule *rule, uint64_t measured_ns,
                          uint64_t limit_ns, bool slow_chip_only);

/* Each reports a time that is past its limit, and returns whether the limit was kept. `typical_ns`
 * is what a typical chip needs, where `limit_ns` is what the modelled one does. */
bool lcdk_sim_check_min(lcdk_sim *sim, const lcdk_sim_rule *rule, uint64_t measured_ns,
                        uint64_t limit_ns, uint64_t typical_ns);
bool lcdk_sim_check_max(lcdk_sim *sim, const lcdk_sim_rule *rule, uint64_t measured_ns,
                        uint64_t limit_ns);

/* Costs nothing when no one listens; ask first if the words take work to find. */
bool lcdk_sim_logging(const lcdk_sim *sim);
void lcdk_sim_log(lcdk_sim *sim, const char *format, ...) __attribute__((format(printf, 2, 3)));

#ifdef __cplusplus
}
#endif
#endif
