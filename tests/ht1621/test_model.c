/* The model alone, driven edge by edge. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fixture.h"

/* In ns. The defaults are the datasheet's limits at 3 V. */
typedef struct pace {
    uint64_t power_on, cs_high, cs_setup, cs_hold, low, high, data_setup, rd;
} pace;
static const pace limits = {1000000, 250, 500, 250, 3340, 3340, 60, 6670};

typedef struct host {
    lcdk_sim *sim;
    lcdk_sim_ht1621 *model;
    lcdk_sim_module *module;
    lcdk_sim_tap *tap;
    pace pace;
    char read[40];
    char log[400];
} host;

static void keep_log(void *context, uint64_t time_ns, const char *words) {
    host *const h = context;
    (void)time_ns;
    snprintf(h->log + strlen(h->log), sizeof h->log - strlen(h->log), "%s\n", words);
}

static host *plug(lcdk_sim_ht1621_config config, pace times) {
    lcdk_sim *const sim = lcdk_sim_new();
    host *const h = lcdk_sim_allocate(sim, sizeof *h, NULL);
    *h = (host){.sim = sim, .model = lcdk_sim_ht1621_new(sim, &config), .pace = times};
    h->module = lcdk_sim_ht1621_module(h->model);
    h->tap = lcdk_sim_attach(lcdk_sim_connector(h->module), 0, NULL, NULL);
    lcdk_sim_on_log(sim, keep_log, h);
    lcdk_sim_run_for(sim, times.power_on);
    return h;
}

static void set(host *h, uint32_t line, bool high, uint64_t hold_ns) {
    lcdk_sim_drive(h->tap, line, high ? line : 0);
    lcdk_sim_run_for(h->sim, hold_ns);
}

/* 0 and 1 are WR clocks; r reads a bit, and R does so without letting go of DATA; ! turns DATA over
 * just after a clock; | ends a frame and begins the next. */
static void send(host *h, const char *steps) {
    const lcdk_sim_wires *const wires = lcdk_sim_connector(h->module);
    set(h, LCDK_SIM_CS, false, h->pace.cs_setup);
    for (uint64_t rest_ns = 0; *steps != '\0' && *steps != '|'; steps++) {
        if (*steps == '0' || *steps == '1') {
            lcdk_sim_run_for(h->sim, rest_ns);
            set(h, LCDK_SIM_WR, false, h->pace.low - h->pace.data_setup);
            set(h, LCDK_SIM_DATA, *steps == '1', h->pace.data_setup);
            set(h, LCDK_SIM_WR, true, 0);
            rest_ns = h->pace.high;
        } else if (*steps == 'r' || *steps == 'R') {
            lcdk_sim_run_for(h->sim, rest_ns);
            lcdk_sim_release(h->tap, *steps == 'r' ? LCDK_SIM_DATA : 0);
            set(h, LCDK_SIM_RD, false, h->pace.rd);
            set(h, LCDK_SIM_RD, true, 0);
            h->read[strlen(h->read)] = (lcdk_sim_levels(wires) & LCDK_SIM_DATA) != 0 ? '1' : '0';
            rest_ns = h->pace.rd;
        } else if (*steps == '!') {
            lcdk_sim_run_for(h->sim, 249);
            set(h, LCDK_SIM_DATA, steps[-1] == '0', 0);
        }
    }
    lcdk_sim_run_for(h->sim, h->pace.cs_hold);
    set(h, LCDK_SIM_CS, true, h->pace.cs_high);
}

static void send_all(host *h, const char *frames) {
    for (; frames != NULL; frames = strchr(frames, '|') ? strchr(frames, '|') + 1 : NULL) {
        send(h, frames);
    }
}

#define SWITCH_ON "100 001010010 000000010 000000110"
#define SEVEN "101 000000 0111 0000"

static void assert_rule(const char *rule, pace times, const char *frames) {
    host *const h = plug((lcdk_sim_ht1621_config){0}, times);
    send_all(h, frames);
    if (lcdk_sim_rule_count(h->sim, rule) == 0) {
        fail_msg("%s did not fire", rule);
    }
    assert_int_equal(lcdk_sim_violation_count(h->sim), lcdk_sim_rule_count(h->sim, rule));
    lcdk_sim_free(h->sim);
}

static void frames_at_the_limits_write_read_and_modify(void **state) {
    (void)state;
    host *const h = plug((lcdk_sim_ht1621_config){0}, limits);
    send_all(h, SWITCH_ON "|101 011110 1000 0011 101|110 011110 rrrr rrrr");
    assert_string_equal(h->read, "10000011");
    assert_string_equal(h->log, "BIAS 1/3, 4 commons\nSYS EN: oscillator on\nLCD ON: display on\n"
                                "write 2 nibbles at address 30: 1C\n"
                                "CS ends the frame, and drops 3 bits\n"
                                "read 2 nibbles at address 30: 1C\n");
    send_all(h, "101 011110 rrrr 0100 rrrr 1111");
    assert_string_equal(h->read, "1000001110000011");
    assert_int_equal(lcdk_sim_ht1621_inspect(h->model).ram[30], 0x2);
    assert_int_equal(lcdk_sim_ht1621_inspect(h->model).ram[31], 0xF);
    assert_int_equal(lcdk_sim_violation_count(h->sim), 0);
    lcdk_sim_free(h->sim);
}

static void each_timing_rule_fires_one_nanosecond_past_its_limit(void **state) {
    (void)state;
    static const char *const rules[] = {"power-on", "cs-high",  "cs-setup",   "cs-hold",
                                        "wr-pulse", "wr-pulse", "data-setup", "rd-pulse"};
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        pace times = limits;
        uint64_t *const members[] = {&times.power_on,   &times.cs_high, &times.cs_setup,
                                     &times.cs_hold,    &times.low,     &times.high,
                                     &times.data_setup, &times.rd};
        --*members[i];
        assert_rule(rules[i], times, SEVEN "|110 000000 rrrr");
    }
    pace slow = limits;
    slow.high = 125001;
    assert_rule("wr-pause", slow, SEVEN);
    assert_rule("data-hold", limits, "101! 000000 0000");
}

static void each_rule_of_the_protocol_fires(void **state) {
    (void)state;
    assert_rule("mode-id", limits, "111 000000 0000");
    assert_rule("address", limits, "101 011111 0000 0000");
    assert_rule("address", limits, "110 100000 rrrr");
    assert_rule("direction", limits, "110 000000 0");
    assert_rule("direction", limits, "100 r");
    assert_rule("contention", limits, "101 000000 1111|110 000000 RRRR");
    assert_rule("unknown-command", limits, "100 001011010");
    assert_rule("test-mode", limits, "100 111000000");
    assert_rule("bias", limits, "100 000000010 000000110");
    assert_rule("counter-clear", limits, "100 000001100");
    assert_rule("counter-clear", limits, "100 000001110");
    assert_rule("counter-clear", limits, "100 100010000");
}

static void five_volts_allow_twice_the_rate(void **state) {
    (void)state;
    for (uint64_t pulse_ns = 1669; pulse_ns <= 1670; pulse_ns++) {
        pace times = limits;
        times.low = pulse_ns;
        times.rd = 2 * pulse_ns;
        host *const h = plug((lcdk_sim_ht1621_config){.five_volts = true}, times);
        send(h, "110 000000 rrrr");
        assert_int_equal(lcdk_sim_rule_count(h->sim, "wr-pulse") != 0, pulse_ns < 1670);
        assert_int_equal(lcdk_sim_rule_count(h->sim, "rd-pulse") != 0, pulse_ns < 1670);
        lcdk_sim_free(h->sim);
    }
}

static void the_glass_follows_system_display_and_commons(void **state) {
    (void)state;
    host *const h = plug((lcdk_sim_ht1621_config){0}, limits);
    send(h, SEVEN);
    assert_int_equal(lcdk_sim_ht1621_digit(h->model, 0, 5), 0);
    send(h, SWITCH_ON);
    assert_int_equal(lcdk_sim_ht1621_digit(h->model, 0, 5), 0x07);
    send(h, "100 001001010"); /* three commons: segment a is on the fourth */
    assert_int_equal(lcdk_sim_ht1621_digit(h->model, 0, 5), 0x06);
    send(h, "100 000000000");
    assert_string_equal(lcdk_sim_row(h->module, 0), "      ");
    send(h, "100 000111000 000000110 000000000"); /* an external clock outlasts SYS DIS */
    assert_int_equal(lcdk_sim_ht1621_digit(h->model, 0, 5), 0x06);
    lcdk_sim_free(h->sim);
}

static void the_watchdog_stands_still_with_the_oscillator(void **state) {
    (void)state;
    host *const h = plug((lcdk_sim_ht1621_config){0}, limits);
    const lcdk_sim_wires *const wires = lcdk_sim_connector(h->module);
    send(h, "100 101000100 000011100 000001110 100010000"); /* F4, CLR WDT, WDT EN, IRQ EN */
    lcdk_sim_run_for(h->sim, 5000 * LCDK_SIM_MS);
    send(h, "100 000000010");
    lcdk_sim_run_for(h->sim, 999 * LCDK_SIM_MS);
    assert_true(lcdk_sim_levels(wires) & LCDK_SIM_IRQ);
    lcdk_sim_run_for(h->sim, 2 * LCDK_SIM_MS);
    assert_false(lcdk_sim_levels(wires) & LCDK_SIM_IRQ);
    send(h, "100 100000000");
    assert_true(lcdk_sim_levels(wires) & LCDK_SIM_IRQ);
    lcdk_sim_free(h->sim);
}

static void a_recording_may_begin_in_the_middle_of_a_frame(void **state) {
    (void)state;
    pace times = limits;
    times.power_on = 0;
    host *const h = plug((lcdk_sim_ht1621_config){.mid_run = true}, times);
    send_all(h, "1110101|" SEVEN);
    assert_string_equal(lcdk_sim_row(h->module, 0), "     7");
    assert_int_equal(lcdk_sim_violation_count(h->sim), 0);
    lcdk_sim_free(h->sim);
}

static void a_replay_drives_no_line(void **state) {
    (void)state;
    host *const h = plug((lcdk_sim_ht1621_config){.replay = true}, limits);
    send_all(h, SWITCH_ON " 000011000 000001100 100010000|" SEVEN "|110 000000 rrrr");
    assert_string_equal(h->read, "1111");
    assert_string_equal(lcdk_sim_row(h->module, 0), "     7");
    assert_int_equal(lcdk_sim_next_event(h->sim), LCDK_SIM_NEVER);
    lcdk_sim_free(h->sim);
}

static void the_terminal_shows_the_segments(void **state) {
    (void)state;
    fixture *const f = start((wiring){0});
    lcdk_ht1621_show_fixed(&f->lcd, -1234, 2);
    lcdk_ht1621_set_battery(&f->lcd, 2);
    flush(f);
    char *text = NULL;
    size_t size = 0;
    FILE *const terminal = open_memstream(&text, &size);
    assert_int_equal(lcdk_sim_draw(f->module, terminal, false), 8);
    fclose(terminal);
    assert_string_equal(text, "┌───────────────────────────────────────────┐\n"
                              "│                                     [▮▮ ] │\n"
                              "│                       ━━━    ━━━          │\n"
                              "│                   ┃      ┃      ┃  ┃   ┃  │\n"
                              "│         ━━━           ━━━    ━━━    ━━━   │\n"
                              "│                   ┃  ┃          ┃      ┃  │\n"
                              "│                       ━━━ ▪  ━━━          │\n"
                              "└───────────────────────────────────────────┘\n");
    free(text);
    finish(f);
}

static void a_glass_that_cannot_exist_is_refused(void **state) {
    (void)state;
    static const lcdk_sim_glass glasses[] = {{"no digits", 0, 1, {"-"}},
                                             {"too many", 10, 2, {"-"}},
                                             {"no such digit", 2, 1, {"2a"}},
                                             {"five commons", 2, 1, {"0a 0b 0c 0d 0e"}},
                                             {"long name", 2, 1, {"a-very-long-name-for-an-icon"}}};
    lcdk_sim *const sim = lcdk_sim_new();
    for (size_t i = 0; i < COUNT_OF(glasses); i++) {
        assert_null(lcdk_sim_ht1621_new(sim, &(lcdk_sim_ht1621_config){.glass = &glasses[i]}));
    }
    assert_null(lcdk_sim_glass_named("nameless"));
    lcdk_sim_free(sim);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_at_the_limits_write_read_and_modify),
        cmocka_unit_test(each_timing_rule_fires_one_nanosecond_past_its_limit),
        cmocka_unit_test(each_rule_of_the_protocol_fires),
        cmocka_unit_test(five_volts_allow_twice_the_rate),
        cmocka_unit_test(the_glass_follows_system_display_and_commons),
        cmocka_unit_test(the_watchdog_stands_still_with_the_oscillator),
        cmocka_unit_test(a_recording_may_begin_in_the_middle_of_a_frame),
        cmocka_unit_test(a_replay_drives_no_line),
        cmocka_unit_test(the_terminal_shows_the_segments),
        cmocka_unit_test(a_glass_that_cannot_exist_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
