/* What a simulation ends with: the glass and the violations, as JSON or for people.
 *
 *     fputc('{', stdout);
 *     tool_json_rows(stdout, module);
 *     fputs(", ", stdout);
 *     tool_json_violations(stdout, sim);
 *     fputs("}\n", stdout);
 */
#ifndef TOOLS_COMMON_RESULTS_H
#define TOOLS_COMMON_RESULTS_H

#include "lcdkit/sim/ht1621.h"
#include "lcdkit/sim/module.h"
#include "lcdkit/sim/report.h"
#include "lcdkit/sim/st7920.h"

/* The member "rows": [...]. */
void tool_json_rows(FILE *out, lcdk_sim_module *module);

/* An HT1621's "battery", "ram", "icons" and "tone_hz", each with ", " before it. */
void tool_json_segments(FILE *out, const lcdk_sim_ht1621 *lcd);

/* An ST7920's "backlight" and "pixels", likewise. */
void tool_json_pixels(FILE *out, const lcdk_sim_st7920 *lcd, uint16_t width, uint8_t height);

/* The members "violations": [...], "violation_count": N and "after_fault": [...]. The lists hold
 * those that the simulation kept. No driver can avoid the ones after a fault, so only
 * lcdk_sim_violation_count should decide an exit status. */
void tool_json_violations(FILE *out, const lcdk_sim *sim);

/* A few lines for each broken rule: its count, its first case and its cure. Prints nothing if
 * there is none, and leaves out those after a fault. */
void tool_print_violations(FILE *out, const lcdk_sim *sim);

/* These print an error and return false or NULL if the file cannot be written. */
bool tool_write_png(lcdk_sim_module *module, const char *path);
lcdk_sim_vcd *tool_open_vcd(lcdk_sim_wires *wires, const char *path);
bool tool_close_vcd(lcdk_sim_vcd *vcd, const char *path);

#endif
