/* Time, wires, reports and VCD. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lcdkit/sim.h"
#include "support/test.h"

static const char *const names[] = {"A", NULL, "C"};

static void low_wins_and_pull_ups_yield(void **state) {
    (void)state;
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_wires *wires = lcdk_sim_wires_new(sim, names, 3, 1);
    lcdk_sim_tap *one = lcdk_sim_attach(wires, 0, NULL, NULL);
    lcdk_sim_tap *other = lcdk_sim_attach(wires, 0, NULL, NULL);
    lcdk_sim_drive(one, 7, 6);
    lcdk_sim_drive(other, 2, 0);
    assert_int_equal(lcdk_sim_levels(wires), 4);
    assert_int_equal(lcdk_sim_contested(one), 2);
    lcdk_sim_release(one, 7);
    assert_int_equal(lcdk_sim_levels(wires), 1);
    assert_int_equal(lcdk_sim_contested(other), 0);
    lcdk_sim_free(sim);
}

static void answer(void *context, uint32_t before, uint32_t after) {
    (void)before;
    lcdk_sim_drive(*(lcdk_sim_tap **)context, 2, after << 1);
}

static void note(void *text, uint32_t before, uint32_t after) {
    sprintf((char *)text + strlen(text), "%u>%u ", (unsigned)before, (unsigned)after);
}

static void an_answer_is_heard_after_its_cause(void **state) {
    (void)state;
    char heard[40] = "";
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_wires *wires = lcdk_sim_wires_new(sim, names, 3, 0);
    lcdk_sim_tap *answerer = lcdk_sim_attach(wires, 1, answer, &answerer);
    lcdk_sim_drive(lcdk_sim_attach(wires, 7, note, heard), 5, 5);
    assert_string_equal(heard, "0>5 5>7 ");
    lcdk_sim_free(sim);
}

static void stamp(void *sim) {
    static const lcdk_sim_rule rule = {"timer", "", ""};
    lcdk_sim_report(sim, &rule, "fired");
}

static void timers_fire_in_order(void **state) {
    (void)state;
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_timer_set(lcdk_sim_timer_new(sim, stamp, sim), 10);
    lcdk_sim_timer_set(lcdk_sim_timer_new(sim, stamp, sim), 30);
    lcdk_sim_timer_set(lcdk_sim_timer_new(sim, stamp, sim), 20);
    lcdk_sim_run_for(sim, 29);
    assert_int_equal(lcdk_sim_violations_kept(sim), 2);
    assert_int_equal(lcdk_sim_violation_at(sim, 0)->time_ns, 10);
    assert_int_equal(lcdk_sim_violation_at(sim, 1)->time_ns, 20);
    assert_int_equal(lcdk_sim_next_event(sim), 30);
    lcdk_sim_free(sim);
}

static void reports_are_counted_past_those_kept(void **state) {
    (void)state;
    static const lcdk_sim_rule rule = {"width", "width", "widen it"};
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_set_resolution(sim, 10);
    assert_true(lcdk_sim_check_min(sim, &rule, 90, 100, 100));
    assert_true(lcdk_sim_check_max(sim, &rule, 110, 100));
    assert_false(lcdk_sim_check_max(sim, &rule, 111, 100));
    for (unsigned i = 0; i < 3 * LCDK_SIM_KEPT; i++) {
        assert_false(lcdk_sim_check_min(sim, &rule, 89, 100, 100));
    }
    assert_int_equal(lcdk_sim_rule_count(sim, "width"), 3 * LCDK_SIM_KEPT + 1);
    assert_int_equal(lcdk_sim_violations_kept(sim), LCDK_SIM_KEPT);
    assert_null(lcdk_sim_violation_at(sim, LCDK_SIM_KEPT));
    assert_string_equal(lcdk_sim_violation_at(sim, 0)->detail,
                        "width: 111 ns, but the maximum is 100 ns");
    lcdk_sim_free(sim);
}

static void a_vcd_holds_the_named_lines(void **state) {
    (void)state;
    lcdk_sim *sim = lcdk_sim_new();
    lcdk_sim_wires *wires = lcdk_sim_wires_new(sim, names, 3, 0);
    lcdk_sim_tap *tap = lcdk_sim_attach(wires, 0, NULL, NULL);
    assert_null(lcdk_sim_vcd_open(wires, "no-such-folder/wires.vcd"));
    assert_int_equal(errno, ENOENT);
    lcdk_sim_vcd *vcd = lcdk_sim_vcd_open(wires, "wires.vcd");
    lcdk_sim_drive(tap, 1, 1);
    lcdk_sim_run_for(sim, 25);
    lcdk_sim_drive(tap, 7, 6);
    lcdk_sim_run_for(sim, LCDK_SIM_MS);
    assert_true(lcdk_sim_vcd_close(vcd));
    lcdk_sim_drive(tap, 7, 0);
    lcdk_sim_free(sim);

    char text[400] = "";
    FILE *file = fopen("wires.vcd", "r");
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    assert_string_equal(text, "$version lcdkit $end\n$timescale 1 ns $end\n"
                              "$scope module lcdkit $end\n"
                              "$var wire 1 a A $end\n$var wire 1 c C $end\n"
                              "$upscope $end\n$enddefinitions $end\n"
                              "#0\n1a\n0c\n#25\n0a\n1c\n#1000025\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(low_wins_and_pull_ups_yield),
        cmocka_unit_test(an_answer_is_heard_after_its_cause),
        cmocka_unit_test(timers_fire_in_order),
        cmocka_unit_test(reports_are_counted_past_those_kept),
        cmocka_unit_test(a_vcd_holds_the_named_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
