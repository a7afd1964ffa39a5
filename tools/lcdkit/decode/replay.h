/* Plays a capture into one of the simulator's models, and gathers what is wrong with it.
 *
 *     replay *run = replay_new(recording, &setup, &(replay_plan){.until_ns = INT64_MAX});
 *     replay_run(run);
 *     ... run->module, run->findings ...
 *     replay_free(run);
 */
#ifndef TOOLS_LCDKIT_DECODE_REPLAY_H
#define TOOLS_LCDKIT_DECODE_REPLAY_H

#include "findings.h"
#include "i2c_listener.h"
#include "lcdkit/sim/i2c.h"

#define MOST_HELD 8

typedef struct replay replay;

/* What differs from one kind of display to the next. `self` starts zeroed. */
typedef struct replay_family {
    const char *chip;
    size_t size;
    /* Makes the model, and sets run->module; or prints an error and returns false. */
    bool (*open)(void *self, replay *run);
    /* Optional: the first levels are on the wires, and the chip has power. */
    void (*begin)(void *self);
    /* The chip has done something. */
    void (*acted)(void *self);
    /* Adds the findings that the final state shows. Returns whether the chip was sent anything. */
    bool (*finish)(void *self);
    /* Optional: mends the guesses in `setup`, and returns whether any changed. */
    bool (*refine)(const void *self, decode_setup *setup);
    /* Prints more members of the JSON object, each with ", " before it. */
    void (*json)(const void *self, FILE *out);
} replay_family;

extern const replay_family hd44780_replay, st7920_replay, ht1621_replay;

typedef struct replay_plan {
    int64_t until_ns;
    uint64_t most_changes; /* 0 for all */
    /* Each is optional. A screen is a picture that the firmware has left alone for a moment. */
    void (*on_log)(void *context, int64_t time_ns, const char *words);
    void (*on_screen)(void *context, int64_t time_ns, lcdk_sim_module *module);
    void *context;
} replay_plan;

struct replay {
    const decode_setup *setup;
    const replay_family *family;
    void *self;
    lcdk_sim *sim;
    lcdk_sim_module *module;
    lcdk_sim_i2c_target *target; /* on I2C */
    finding_list findings;
    bool reached_end; /* of the capture */
    bool in_transfer; /* it stopped inside a byte or a frame */
    int64_t start_ns, end_ns;

    capture *recording;
    replay_plan plan;
    int64_t origin_ns; /* the capture's time when the simulation's is 0 */
    bool muted, awaiting_power, bytes_only;
    lcdk_sim_tap *tap;
    uint32_t driven;
    size_t wire_count;
    struct replay_wire {
        uint64_t channel;
        uint32_t line;
    } wires[SIGNAL_COUNT];

    i2c_listener bus;
    bool addressed;
    int64_t byte_end_ns, quickest_byte_ns;
    size_t
        held_count; /* violations in an address byte, which may turn out to be another device's */
    lcdk_sim_violation held[MOST_HELD];

    bool has_acted, unsettled;
    int64_t unsettled_ns, acted_ns;
};

/* Prints an error and returns NULL if there can be no such display. */
replay *replay_new(capture *recording, const decode_setup *setup, const replay_plan *plan);
void replay_run(replay *run);
void replay_free(replay *run);

/* ---- For the families ---- */

extern const lcdk_sim_rule backlight_off_rule;

int64_t replay_now(const replay *run);
void replay_report(replay *run, const lcdk_sim_rule *rule, severity how_bad, int64_t time_ns,
                   uint64_t count, const char *format, ...) __attribute__((format(printf, 6, 7)));

/* Follows something that can be switched off, such as the display or its light. */
typedef struct switch_watch {
    bool is_on, was_on;
    int64_t off_ns;
} switch_watch;
void replay_watch(const replay *run, switch_watch *watch, bool on);
void replay_report_off(replay *run, const lcdk_sim_rule *rule, const switch_watch *watch,
                       const char *what, const char *more);

#endif
