#include "replay.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "common/message.h"

/* A power-on that was not recorded is taken to be this long ago. */
#define LEAD_IN_NS INT64_C(1000000000)
/* A picture is a screen once it has rested this long, or has been redrawn for that long. */
#define REST_NS INT64_C(15000000)
#define RESTLESS_NS INT64_C(250000000)
#define RATED_BYTE_NS 85000 /* nine clocks at 100 kHz, less 5 % */

static const lcdk_sim_rule no_ack = {
    "no-ack", "the display did not acknowledge",
    "check the address (0x27 on a PCF8574, 0x3F on a PCF8574A; `lcdkit scan` or i2cdetect lists "
    "it), then the power, SDA, SCL and their pull-ups"};
const lcdk_sim_rule backlight_off_rule = {
    "backlight-off", "the backlight is off",
    "call the library's backlight function, and keep its bit in every byte to the expander"};
static const lcdk_sim_rule no_traffic = {
    "no-traffic", "the display was sent nothing",
    "check that the firmware reaches its init and uses these pins, that RW is low, that the probes "
    "and their ground are on, and that the sample rate can catch a pulse"};

int64_t replay_now(const replay *run) {
    return run->origin_ns + (int64_t)lcdk_sim_now(run->sim);
}

void replay_report(replay *run, const lcdk_sim_rule *rule, severity how_bad, int64_t time_ns,
                   uint64_t count, const char *format, ...) {
    if (run->muted || run->setup->cause != NULL) {
        return;
    }
    finding added = {.rule = rule, .severity = how_bad, .time_ns = time_ns};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(added.detail, sizeof added.detail, format, arguments);
    va_end(arguments);
    findings_add(&run->findings, &added, count);
}

void replay_watch(const replay *run, switch_watch *watch, bool on) {
    watch->off_ns = watch->is_on && !on ? replay_now(run) : watch->off_ns;
    watch->was_on |= on;
    watch->is_on = on;
}

void replay_report_off(replay *run, const lcdk_sim_rule *rule, const switch_watch *watch,
                       const char *what, const char *more) {
    if (!watch->is_on) {
        const bool switched = watch->was_on && watch->off_ns > run->start_ns;
        replay_report(run, rule, FAILS_TYPICAL_CHIP, switched ? watch->off_ns : run->end_ns, 1,
                      "the %s was %s%s", what,
                      switched ? "switched off, and left off" : "never switched on", more);
    }
}

/* ---- What the model says ---- */

static void keep_violation(replay *run, const lcdk_sim_violation *violation) {
    const int64_t time_ns = run->origin_ns + (int64_t)violation->time_ns;
    /* Lines wander while the firmware takes them over, and the init then mends all. */
    const reading *const traffic = &run->setup->traffic;
    const bool before_init = traffic->has_init && time_ns < traffic->init_ns &&
                             strncmp(violation->rule->name, "i2c-", 4) != 0;
    findings_add_violation(&run->findings, violation, time_ns, before_init);
}

static void on_violation(void *context, const lcdk_sim_violation *violation) {
    replay *const run = context;
    /* In mid-run, nobody knows what led up to the first operation. */
    if (run->muted || run->setup->cause != NULL || (run->setup->mid_run && !run->has_acted) ||
        (run->setup->init_cut_off && strcmp(violation->rule->name, "init-wait") == 0)) {
        return;
    }
    if (!run->bus.in_transfer || run->bus.has_address) {
        keep_violation(run, violation);
    } else if (run->held_count < MOST_HELD) {
        run->held[run->held_count++] = *violation;
    }
}

static void on_log(void *context, uint64_t time_ns, const char *words) {
    const replay *const run = context;
    if (time_ns != 0) {
        run->plan.on_log(run->plan.context, run->origin_ns + (int64_t)time_ns, words);
    }
}

static void on_glass(void *context) {
    replay *const run = context;
    run->acted_ns = replay_now(run);
    run->unsettled_ns = run->unsettled ? run->unsettled_ns : run->acted_ns;
    run->has_acted = lcdk_sim_now(run->sim) != 0;
    run->unsettled = run->plan.on_screen != NULL && run->has_acted;
    run->family->acted(run->self);
}

static void show_screen(replay *run) {
    run->unsettled = false;
    run->plan.on_screen(run->plan.context, run->acted_ns, run->module);
}

/* ---- The wires ---- */

static void connect_wires(replay *run) {
    static const uint32_t lines[SIGNAL_COUNT] = {0x01,
                                                 0x02,
                                                 0x04,
                                                 0x08,
                                                 0x10,
                                                 0x20,
                                                 0x40,
                                                 0x80,
                                                 [SIGNAL_RS] = LCDK_SIM_RS,
                                                 [SIGNAL_RW] = LCDK_SIM_RW,
                                                 [SIGNAL_E] = LCDK_SIM_E,
                                                 [SIGNAL_E2] = LCDK_SIM_E2,
                                                 [SIGNAL_BL] = LCDK_SIM_BACKLIGHT,
                                                 [SIGNAL_SCL] = LCDK_SIM_SCL,
                                                 [SIGNAL_SDA] = LCDK_SIM_SDA,
                                                 [SIGNAL_CS] = LCDK_SIM_CS,
                                                 [SIGNAL_SCLK] = LCDK_SIM_SCLK,
                                                 [SIGNAL_SID] = LCDK_SIM_SID,
                                                 [SIGNAL_WR] = LCDK_SIM_WR,
                                                 [SIGNAL_DATA] = LCDK_SIM_DATA,
                                                 [SIGNAL_RD] = LCDK_SIM_RD};
    for (signal_id signal = 0; signal < SIGNAL_COUNT; signal++) {
        const uint64_t channel = channel_bit(&run->setup->map, signal);
        if (channel != 0) {
            run->wires[run->wire_count++] = (struct replay_wire){channel, lines[signal]};
            run->driven |= lines[signal];
        }
    }
    /* With no probe on it, RW is tied low. The chips pull their other inputs high. */
    run->driven |= run->setup->bus == BUS_PINS ? LCDK_SIM_RW : 0;
    run->tap = lcdk_sim_attach(lcdk_sim_connector(run->module), 0, NULL, NULL);
}

static uint32_t lines_of(const replay *run, uint64_t levels) {
    uint32_t lines = 0;
    for (size_t i = 0; i < run->wire_count; i++) {
        lines |= (levels & run->wires[i].channel) != 0 ? run->wires[i].line : 0;
    }
    return lines;
}

static void hear_address(replay *run) {
    const uint8_t address = run->bus.address;
    const bool ours = address == run->setup->address;
    for (size_t i = 0; i < run->held_count && ours; i++) {
        /* The pause after another device's transfer goes by that device's speed. */
        if (run->addressed || strcmp(run->held[i].rule->name, "i2c-bus-free") != 0) {
            keep_violation(run, &run->held[i]);
        }
    }
    run->addressed = ours && run->bus.acknowledged;
    run->held_count = 0;
    if (ours && !run->addressed) {
        char hint[64] = "";
        if (!is_expander_address(address) && is_expander_address(address / 2)) {
            snprintf(hint, sizeof hint, ", which is 0x%02X shifted left once too often",
                     address / 2);
        } else if (!is_expander_address(address) && is_expander_address(address * 2)) {
            snprintf(hint, sizeof hint, ", which is 0x%02X not shifted left as the call expects",
                     address * 2 + run->bus.reading);
        }
        replay_report(run, &no_ack, FAILS_TYPICAL_CHIP, replay_now(run), 1,
                      "no ACK at the address 0x%02X%s", address, hint);
        lcdk_sim_log(run->sim, "no ACK at 0x%02X", address);
    }
    if (run->bytes_only && run->addressed) {
        lcdk_sim_i2c_feed_address(run->target, address, run->bus.reading);
    }
}

static void put_i2c(replay *run, uint32_t lines) {
    const i2c_event event =
        i2c_listen(&run->bus, (lines & LCDK_SIM_SCL) != 0, (lines & LCDK_SIM_SDA) != 0);
    const bool write = event == I2C_DATA && run->addressed && !run->bus.reading;
    if (event == I2C_ADDRESS) {
        hear_address(run);
    } else if (write && !run->bus.acknowledged) {
        replay_report(run, &no_ack, FAILS_TYPICAL_CHIP, replay_now(run), 1,
                      "no ACK for a byte to 0x%02X, after its address was acknowledged",
                      run->bus.address);
        run->addressed = false;
    }
    if (event == I2C_ADDRESS || write) {
        const int64_t byte_ns = replay_now(run) - run->byte_end_ns;
        if (write && (run->quickest_byte_ns == 0 || byte_ns < run->quickest_byte_ns)) {
            run->quickest_byte_ns = byte_ns;
        }
        run->byte_end_ns = replay_now(run);
    }
    if (!run->bytes_only) {
        lcdk_sim_drive(run->tap, run->driven, lines);
    } else if (write && run->addressed) {
        lcdk_sim_i2c_feed_byte(run->target, run->bus.byte);
    }
}

/* The model holds a PCF8574 to fast mode, since much firmware runs it there. */
static void note_overclocking(replay *run) {
    const int64_t byte_ns = run->quickest_byte_ns;
    const int64_t longest_ns =
        byte_ns + (int64_t)capture_describe(run->recording)->sample_period_ns;
    if (run->setup->link == LCDK_SIM_PCF8574 && !run->bytes_only && byte_ns != 0 &&
        longest_ns < RATED_BYTE_NS) {
        findings_note(
            &run->findings,
            "SCL runs at %.0f kHz, and a PCF8574 is rated for 100 kHz. Most keep up; if the "
            "glass is unreliable, slow the bus.",
            9e6 / (double)byte_ns);
    }
}

static void power_up(replay *run) {
    run->awaiting_power = false;
    lcdk_sim_set_power(run->module, true);
    if (run->family->begin != NULL) {
        run->family->begin(run->self);
    }
}

static void move_to(replay *run, int64_t time_ns) {
    const int64_t power_on_ns = run->setup->options->power_on_ns;
    if (run->awaiting_power && time_ns >= power_on_ns) {
        lcdk_sim_run_until(run->sim, (uint64_t)(power_on_ns - run->origin_ns));
        power_up(run);
    }
    if (run->unsettled &&
        (time_ns - run->acted_ns >= REST_NS || time_ns - run->unsettled_ns >= RESTLESS_NS)) {
        show_screen(run);
    }
    lcdk_sim_run_until(run->sim, (uint64_t)(time_ns - run->origin_ns));
}

/* The first levels are no edges, so the chip wakes to them. */
static void begin(replay *run, const capture_change *first) {
    const decode_options *const options = run->setup->options;
    const uint32_t lines = lines_of(run, first->levels);
    run->start_ns = first->time_ns;
    run->awaiting_power = options->has_power_on;
    run->origin_ns = first->time_ns - LEAD_IN_NS;
    if (options->has_power_on && options->power_on_ns < run->origin_ns) {
        run->origin_ns = options->power_on_ns;
    }
    run->muted = true;
    lcdk_sim_set_power(run->module, run->setup->mid_run);
    if (run->setup->bus == BUS_I2C) {
        /* SCL goes low first, so that the model sees no START. */
        lcdk_sim_drive(run->tap, LCDK_SIM_SCL, 0);
        run->bus =
            (i2c_listener){.scl = (lines & LCDK_SIM_SCL) != 0, .sda = (lines & LCDK_SIM_SDA) != 0};
    }
    lcdk_sim_drive(run->tap, run->driven, lines);
    if (!run->awaiting_power) {
        power_up(run);
    }
    run->muted = false;
}

/* Returns whether it reached the end of the capture. */
static bool play(replay *run) {
    const capture_change *changes = NULL;
    const bool on_i2c = run->setup->bus == BUS_I2C;
    capture_rewind(run->recording, channel_bits(&run->setup->map));
    size_t count = capture_read(run->recording, &changes);
    if (count == 0) {
        return true;
    }
    begin(run, changes);
    uint32_t before = lines_of(run, changes->levels);
    for (uint64_t played = 0; count != 0; count = capture_read(run->recording, &changes)) {
        if (run->plan.most_changes != 0 && played >= run->plan.most_changes) {
            run->plan.until_ns = replay_now(run);
            return false;
        }
        for (const capture_change *change = changes; change < changes + count; change++) {
            const uint32_t lines = lines_of(run, change->levels);
            if (change->time_ns > run->plan.until_ns) {
                return false;
            }
            if (lines == before) {
                continue;
            }
            before = lines;
            move_to(run, change->time_ns);
            if (on_i2c) {
                put_i2c(run, lines);
            } else {
                lcdk_sim_drive(run->tap, run->driven, lines);
            }
        }
        played += count;
    }
    return run->plan.until_ns >= capture_end_ns(run->recording);
}

void replay_run(replay *run) {
    const decode_setup *const setup = run->setup;
    run->reached_end = play(run);
    if (capture_error(run->recording) != NULL) {
        return;
    }
    run->end_ns = run->reached_end ? capture_end_ns(run->recording) : run->plan.until_ns;
    move_to(run, run->end_ns > run->start_ns ? run->end_ns : run->start_ns);
    if (run->unsettled) {
        show_screen(run);
    }
    run->in_transfer = run->bus.in_transfer && (run->addressed || !run->bus.has_address);
    if (setup->remark[0] != '\0') {
        findings_note(&run->findings, "%s", setup->remark);
    }
    note_overclocking(run);
    if (setup->mid_run && setup->cause == NULL && run->has_acted) {
        findings_note(&run->findings, "The capture holds no init at its start, so the display is "
                                      "taken to have been set up and on, and to have been blank.");
    }
    const bool was_sent_anything = run->family->finish(run->self);
    if (setup->cause != NULL) {
        finding cause = {.rule = setup->cause, .time_ns = setup->cause_ns};
        snprintf(cause.detail, sizeof cause.detail, "%s", setup->cause_detail);
        findings_add(&run->findings, &cause, 1);
    } else if (!was_sent_anything && run->findings.count == 0 && run->reached_end) {
        replay_report(run, &no_traffic, FAILS_TYPICAL_CHIP, run->start_ns, 1,
                      "no whole instruction or character reached the display");
    }
    findings_finish(&run->findings);
}

replay *replay_new(capture *recording, const decode_setup *setup, const replay_plan *plan) {
    static const replay_family *const families[] = {[DISPLAY_HD44780] = &hd44780_replay,
                                                    [DISPLAY_ST7920] = &st7920_replay,
                                                    [DISPLAY_HT1621] = &ht1621_replay};
    replay *const run = tool_allocate(sizeof *run);
    run->setup = setup;
    run->recording = recording;
    run->plan = *plan;
    run->bytes_only = capture_describe(recording)->bytes_only;
    run->family = families[setup->display.family];
    run->sim = lcdk_sim_new();
    run->self = lcdk_sim_allocate(run->sim, run->family->size, NULL);
    if (!run->family->open(run->self, run)) {
        replay_free(run);
        return NULL;
    }
    /* A byte of a table takes effect a little after its row's time, and not always equally so. */
    lcdk_sim_set_resolution(
        run->sim, run->bytes_only ? LCDK_SIM_US : capture_describe(recording)->sample_period_ns);
    lcdk_sim_set_terse(run->sim, true);
    lcdk_sim_on_violation(run->sim, on_violation, run);
    lcdk_sim_on_log(run->sim, plan->on_log != NULL ? on_log : NULL, run);
    lcdk_sim_on_glass(run->module, on_glass, run);
    connect_wires(run);
    return run;
}

void replay_free(replay *run) {
    if (run != NULL) {
        lcdk_sim_free(run->sim);
        free(run);
    }
}
