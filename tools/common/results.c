#include "common/results.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "common/json.h"
#include "common/message.h"

void tool_json_rows(FILE *out, lcdk_sim_module *module) {
    fputs("\"rows\": [", out);
    for (uint8_t row = 0; row < lcdk_sim_row_count(module); row++) {
        fputs(row != 0 ? ", " : "", out);
        tool_json_string(out, lcdk_sim_row(module, row));
    }
    fputc(']', out);
}

void tool_json_segments(FILE *out, const lcdk_sim_ht1621 *lcd) {
    const lcdk_sim_ht1621_state chip = lcdk_sim_ht1621_inspect(lcd);
    fprintf(out, ", \"battery\": %u, \"ram\": [", lcdk_sim_ht1621_battery(lcd));
    for (size_t i = 0; i < sizeof chip.ram; i++) {
        fprintf(out, "%s%u", i != 0 ? ", " : "", chip.ram[i]);
    }
    fputs("], \"icons\": [", out);
    for (size_t i = 0; lcdk_sim_ht1621_lit_icon(lcd, i) != NULL; i++) {
        fputs(i != 0 ? ", " : "", out);
        tool_json_string(out, lcdk_sim_ht1621_lit_icon(lcd, i));
    }
    fprintf(out, "], \"tone_hz\": %u", chip.tone_hz);
}

void tool_json_pixels(FILE *out, const lcdk_sim_st7920 *lcd, uint16_t width, uint8_t height) {
    fprintf(out, ", \"backlight\": %s, \"pixels\": [",
            lcdk_sim_st7920_backlight(lcd) ? "true" : "false");
    for (uint8_t y = 0; y < height; y++) {
        fputs(y != 0 ? ", \"" : "\"", out);
        for (uint16_t x = 0; x < width; x++) {
            fputc(lcdk_sim_st7920_pixel(lcd, x, y) ? '#' : '.', out);
        }
        fputc('"', out);
    }
    fputc(']', out);
}

static void json_violation(FILE *out, const lcdk_sim_violation *violation) {
    fputs("{\"time_us\": ", out);
    tool_json_thousandths(out, violation->time_ns);
    fputs(", \"rule\": ", out);
    tool_json_string(out, violation->rule->name);
    fputs(", \"detail\": ", out);
    tool_json_string(out, violation->detail);
    if (violation->limit_ns != 0) {
        fprintf(out, ", \"measured_ns\": %" PRIu64 ", \"limit_ns\": %" PRIu64,
                violation->measured_ns, violation->limit_ns);
    }
    fprintf(out, ", \"slow_chip_only\": %s}", violation->slow_chip_only ? "true" : "false");
}

static void json_list(FILE *out, const lcdk_sim *sim, bool after_fault) {
    const char *separator = "";
    fputc('[', out);
    for (size_t i = 0; i < lcdk_sim_violations_kept(sim); i++) {
        const lcdk_sim_violation *const violation = lcdk_sim_violation_at(sim, i);
        if (violation->after_fault == after_fault) {
            fputs(separator, out);
            json_violation(out, violation);
            separator = ", ";
        }
    }
    fputc(']', out);
}

void tool_json_violations(FILE *out, const lcdk_sim *sim) {
    fputs("\"violations\": ", out);
    json_list(out, sim, false);
    fprintf(out,
            ", \"violation_count\": %" PRIu64 ", \"after_fault\": ", lcdk_sim_violation_count(sim));
    json_list(out, sim, true);
}

static bool is_first_of_its_rule(const lcdk_sim *sim, size_t index) {
    const lcdk_sim_violation *const violation = lcdk_sim_violation_at(sim, index);
    for (size_t i = 0; i < index; i++) {
        const lcdk_sim_violation *const earlier = lcdk_sim_violation_at(sim, i);
        if (!earlier->after_fault && strcmp(earlier->rule->name, violation->rule->name) == 0) {
            return false;
        }
    }
    return !violation->after_fault;
}

void tool_print_violations(FILE *out, const lcdk_sim *sim) {
    const uint64_t total = lcdk_sim_violation_count(sim);
    if (total == 0) {
        return;
    }
    fprintf(out, "%" PRIu64 " datasheet violation%s:\n", total, total == 1 ? "" : "s");
    for (size_t i = 0; i < lcdk_sim_violations_kept(sim); i++) {
        if (!is_first_of_its_rule(sim, i)) {
            continue;
        }
        const lcdk_sim_violation *const first = lcdk_sim_violation_at(sim, i);
        fprintf(out, "  %s (%" PRIu64 "), first at %.3f ms: ", first->rule->name,
                lcdk_sim_rule_count(sim, first->rule->name), (double)first->time_ns / 1e6);
        tool_print_safe(out, first->detail);
        fputc('\n', out);
        if (first->rule->cure != NULL) {
            fprintf(out, "    Cure: %s\n", first->rule->cure);
        }
    }
}

static bool cannot_write(const char *path) {
    return tool_error("cannot write %s: %s", path, strerror(errno));
}

bool tool_write_png(lcdk_sim_module *module, const char *path) {
    return lcdk_sim_write_png(module, path) || cannot_write(path);
}

lcdk_sim_vcd *tool_open_vcd(lcdk_sim_wires *wires, const char *path) {
    lcdk_sim_vcd *const vcd = lcdk_sim_vcd_open(wires, path);
    if (vcd == NULL) {
        cannot_write(path);
    }
    return vcd;
}

bool tool_close_vcd(lcdk_sim_vcd *vcd, const char *path) {
    return lcdk_sim_vcd_close(vcd) || cannot_write(path);
}
