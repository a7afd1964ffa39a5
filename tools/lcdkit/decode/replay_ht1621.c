/* Segment displays. */
#include "common/options.h"
#include "common/results.h"
#include "lcdkit/sim/ht1621.h"
#include "replay.h"

#define MOST_GLASSES 16

static const lcdk_sim_rule display_off = {"display-off", "segments on a display that is off",
                                          "send SYS EN (0x01) and then LCD ON (0x03)"};
static const lcdk_sim_rule too_few_commons = {
    "commons", "segments on a common that the chip does not drive",
    "send the BIAS & COM that the glass is made for, most often 0x29"};

typedef struct segment_replay {
    replay *run;
    lcdk_sim_ht1621 *lcd;
    const lcdk_sim_glass *glass;
    switch_watch display, oscillator, commons;
    bool has_segments;
} segment_replay;

static bool open_display(void *context, replay *run) {
    segment_replay *const self = context;
    const char *names[MOST_GLASSES + 1] = {NULL};
    for (size_t i = 0; i < MOST_GLASSES && lcdk_sim_glass_at(i) != NULL; i++) {
        names[i] = lcdk_sim_glass_at(i)->name;
    }
    int index = 0;
    if (!tool_option_choice("display ht1621:GLASS", run->setup->display.glass, names, &index)) {
        return false;
    }
    self->run = run;
    self->glass = lcdk_sim_glass_at((size_t)index);
    self->lcd = lcdk_sim_ht1621_new(
        run->sim, &(lcdk_sim_ht1621_config){.glass = self->glass,
                                            .five_volts = run->setup->options->fast,
                                            .mid_run = run->setup->mid_run,
                                            .replay = true});
    run->module = lcdk_sim_ht1621_module(self->lcd);
    return true;
}

static void acted(void *context) {
    segment_replay *const self = context;
    const lcdk_sim_ht1621_state chip = lcdk_sim_ht1621_inspect(self->lcd);
    replay_watch(self->run, &self->display, chip.display);
    replay_watch(self->run, &self->oscillator, chip.system || chip.clock == LCDK_SIM_EXT_256K);
    unsigned used = 0;
    for (size_t address = 0; address < sizeof chip.ram; address++) {
        used |= chip.ram[address];
    }
    self->has_segments = used != 0;
    replay_watch(self->run, &self->commons, chip.commons == 0 || used >> chip.commons == 0);
}

static bool finish(void *context) {
    segment_replay *const self = context;
    const lcdk_sim_ht1621_state chip = lcdk_sim_ht1621_inspect(self->lcd);
    if (self->has_segments) {
        const bool running = self->oscillator.is_on;
        replay_report_off(self->run, &display_off, running ? &self->display : &self->oscillator,
                          running ? "display" : "oscillator", "");
    }
    if (!self->commons.is_on) {
        replay_report(self->run, &too_few_commons, FAILS_TYPICAL_CHIP, self->commons.off_ns, 1,
                      "the chip drives %u commons, and segments on the others are invisible",
                      chip.commons);
    }
    if (self->run->setup->display.glass == NULL) {
        findings_note(
            &self->run->findings,
            "The glass is taken to be a %s. If the digits look scrambled, name yours with "
            "--display ht1621:GLASS.",
            self->glass->name);
    }
    self->run->in_transfer = chip.selected;
    return chip.commands + chip.writes != 0;
}

static void print_json(const void *context, FILE *out) {
    tool_json_segments(out, ((const segment_replay *)context)->lcd);
}

const replay_family ht1621_replay = {.chip = "ht1621",
                                     .size = sizeof(segment_replay),
                                     .open = open_display,
                                     .begin = acted,
                                     .acted = acted,
                                     .finish = finish,
                                     .json = print_json};
