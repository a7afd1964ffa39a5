/* Graphic displays. */
#include "common/message.h"
#include "common/results.h"
#include "lcdkit/sim/st7920.h"
#include "replay.h"

/* The pace of --timing fast. */
#define FAST_BYTE_NS 20000u
#define FAST_START_NS 45000u
#define WORDS_IN_A_LINE 16u
#define TWO_SPACES 0x2020u

static const lcdk_sim_rule display_off = {"display-off", "a picture on a display that is off",
                                          "send 0x0C in the basic instruction set"};
static const lcdk_sim_rule graphics_off = {"graphics-off", "pixels written with graphics off",
                                           "send 0x34 and then 0x36; on four wires, 0x24 and 0x26"};
static const lcdk_sim_rule invisible_text = {
    "invisible-text", "text at addresses that the glass does not show",
    "on a 128x64 the rows start at 0x80, 0x90, 0x88 and 0x98, and an address holds two letters"};

typedef struct graphic_replay {
    replay *run;
    lcdk_sim_st7920 *lcd;
    switch_watch display, graphics, light;
    uint64_t ddram_writes;
    int64_t written_ns[64]; /* when each word of DDRAM last held no text */
    bool moved;             /* the picture was shifted or scrolled */
} graphic_replay;

static bool open_display(void *context, replay *run) {
    graphic_replay *const self = context;
    const decode_setup *const setup = run->setup;
    const bool fast = setup->options->fast;
    const lcdk_sim_st7920_config config = {.width = setup->display.width,
                                           .height = (uint8_t)setup->display.height,
                                           .link = setup->bus == BUS_ST7920 ? LCDK_SIM_ST7920_SERIAL
                                                   : setup->link == LCDK_SIM_8BIT
                                                       ? LCDK_SIM_ST7920_8BIT
                                                       : LCDK_SIM_ST7920_4BIT,
                                           .byte_ns = fast ? FAST_BYTE_NS : 0,
                                           .start_ns = fast ? FAST_START_NS : 0,
                                           .mid_run = setup->mid_run,
                                           .replay = true};
    self->run = run;
    if (config.width != 0 && config.height != 0 && config.height == setup->display.height) {
        self->lcd = lcdk_sim_st7920_new(run->sim, &config);
    }
    if (self->lcd == NULL) {
        return tool_error("--display: an ST7920 has 128x64 pixels, or 128 to 256 by 32");
    }
    run->module = lcdk_sim_st7920_module(self->lcd);
    return true;
}

static void acted(void *context) {
    graphic_replay *const self = context;
    const lcdk_sim_st7920_state *const chip = lcdk_sim_st7920_inspect(self->lcd);
    replay_watch(self->run, &self->display, chip->display && !chip->standby);
    replay_watch(self->run, &self->graphics, chip->graphics);
    replay_watch(self->run, &self->light, lcdk_sim_st7920_backlight(self->lcd));
    self->moved |= chip->shift != 0 || chip->scroll != 0;
    for (size_t word = 0; word < 64 && chip->ddram_writes != self->ddram_writes; word++) {
        if (chip->ddram[word] != TWO_SPACES && self->written_ns[word] == 0) {
            self->written_ns[word] = replay_now(self->run);
        }
    }
    self->ddram_writes = chip->ddram_writes;
}

/* Returns whether there is any text. */
static bool judge_text(graphic_replay *self, const lcdk_sim_st7920_state *chip) {
    const display_spec *const display = &self->run->setup->display;
    const unsigned shown_words = display->height == 64 ? WORDS_IN_A_LINE : display->width / 16u;
    unsigned hidden = 0;
    unsigned first = 0;
    bool has_text = false;
    for (unsigned word = 0; word < 64; word++) {
        const bool shown = word < 2 * WORDS_IN_A_LINE && word % WORDS_IN_A_LINE < shown_words;
        has_text |= chip->ddram[word] != TWO_SPACES;
        if (chip->ddram[word] != TWO_SPACES && self->written_ns[word] != 0 && !shown &&
            !self->moved) {
            first = hidden++ == 0 ? word : first;
        }
    }
    if (hidden != 0) {
        replay_report(self->run, &invisible_text, FAILS_TYPICAL_CHIP, self->written_ns[first],
                      hidden, "text went to the address 0x%02X, which is invisible on a %ux%u",
                      first, display->width, display->height);
    }
    return has_text;
}

static bool finish(void *context) {
    graphic_replay *const self = context;
    replay *const run = self->run;
    const lcdk_sim_st7920_state *const chip = lcdk_sim_st7920_inspect(self->lcd);
    bool has_pixels = false;
    for (size_t word = 0; word < 64 * WORDS_IN_A_LINE && chip->gdram_writes != 0; word++) {
        has_pixels |= chip->gdram[word / WORDS_IN_A_LINE][word % WORDS_IN_A_LINE] != 0;
    }
    if (judge_text(self, chip) || has_pixels) {
        replay_report_off(run, &display_off, &self->display, "display", "");
        replay_report_off(run, &backlight_off_rule, &self->light, "backlight", "");
    }
    if (has_pixels && !self->graphics.was_on) {
        replay_report_off(run, &graphics_off, &self->graphics, "graphic layer", "");
    }
    return chip->instructions + chip->ddram_writes + chip->gdram_writes != 0;
}

static void print_json(const void *context, FILE *out) {
    const graphic_replay *const self = context;
    fprintf(out, ", \"display_on\": %s, \"graphics_on\": %s",
            self->display.is_on ? "true" : "false", self->graphics.is_on ? "true" : "false");
    const display_spec *const display = &self->run->setup->display;
    tool_json_pixels(out, self->lcd, display->width, (uint8_t)display->height);
}

const replay_family st7920_replay = {.chip = "st7920",
                                     .size = sizeof(graphic_replay),
                                     .open = open_display,
                                     .begin = acted,
                                     .acted = acted,
                                     .finish = finish,
                                     .json = print_json};
