/* lcdkit-board: runs the ELF that a user would flash, on an emulated board. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/options.h"
#include "common/results.h"
#include "lcdkit-board/live.h"
#include "lcdkit-board/play.h"
#include "lcdkit-board/terminal.h"

#define MOST_BOARDS 8

typedef struct arguments {
    const char *firmware, *board, *script, *vcd, *png, *rtc, *address, *crystal, *bounce_ms;
    bool json, no_battery;
    const char *profiles[CORTEX_M_MAX_PROFILES];
    size_t profile_count;
} arguments;

static const char epilogue[] =
    "Script lines (BUTTON is up, down or mode):\n"
    "  wait MS                    run\n"
    "  show                       take a shot\n"
    "  watch MS                   run, and take a shot at each change\n"
    "  press BUTTON MS            hold that long, release, then run 100 ms\n"
    "  hold BUTTON, release BUTTON\n"
    "  tap BUTTON COUNT MS        COUNT presses, one every MS\n"
    "  reset, power off, power on the backup domain keeps running\n"
    "  fault strobe|power|unplug MS|command BYTE|ram   of the display\n"
    "  fault hang                 the CPU stops until a reset\n"
    "On the Nucleo:\n"
    "  backup INDEX VALUE         set a backup register\n"
    "  fault busy|berr            I2C1's BUSY latches; a spurious bus error\n"
    "  fault sda CLOCKS|forever   a slave holds SDA low\n"
    "  fault rtc stale|unstable|invalid MS   reads of the RTC fail\n"
    "  fault tick READS           the next second comes after that many calendar reads\n"
    "  fault cut WRITES           the power fails after that many backup writes\n"
    "  fault crystal, crystal MS  the crystal stops; it starts again after MS\n"
    "\n"
    "Exit status: 0 done; 1 a violation; 2 bad usage or input.\n";

/* The option parser keeps only an option's last value, so these are gathered first. */
static bool gather_profiles(arguments *given, int argc, char **argv) {
    static const char option[] = "--profile=";
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        const char *name = NULL;
        if (strcmp(argv[i], "--profile") == 0 && i + 1 < argc) {
            name = argv[++i];
        } else if (strncmp(argv[i], option, strlen(option)) == 0) {
            name = argv[i] + strlen(option);
        } else {
            continue;
        }
        if (given->profile_count == CORTEX_M_MAX_PROFILES) {
            return tool_error("--profile takes %u functions at most", CORTEX_M_MAX_PROFILES);
        }
        given->profiles[given->profile_count++] = name;
    }
    return true;
}

static bool parse_arguments(arguments *given, int argc, char **argv, int *status) {
    const char *last_profile = NULL;
    const tool_option options[] = {
        {"board", "NAME", "nucleo-f401re (the default) or m031", &given->board, NULL},
        {"script", "FILE|-", "play this script; else run live in the terminal", &given->script,
         NULL},
        {"rtc", "TIME",
         "the RTC is running at, say, 2019-12-27T04:49:00. By default\nlive: the host's local "
         "time; script: it was never set",
         &given->rtc, NULL},
        {"address", "ADDRESS", "of the I2C backpack (0x27)", &given->address, NULL},
        {"no-battery", NULL, "a power cut clears the backup domain", NULL, &given->no_battery},
        {"crystal", "MS|never", "how long the 32768 Hz crystal takes to start (2000)",
         &given->crystal, NULL},
        {"bounce-ms", "MS", "how long contacts bounce (3)", &given->bounce_ms, NULL},
        {"profile", "FUNCTION", "count its calls, instructions and stack; may be repeated",
         &last_profile, NULL},
        {"vcd", "FILE", "record the display's wires", &given->vcd, NULL},
        {"png", "FILE", "save a picture of the display at the end", &given->png, NULL},
        {"json", NULL, "print one JSON object", NULL, &given->json},
        {0}};
    const tool_usage usage = {
        "lcdkit-board [options] FIRMWARE.elf",
        "Runs firmware on an emulated board, and reports each misuse of the chip or the display.",
        options, epilogue};
    *status = TOOL_BAD_INPUT;
    if (!gather_profiles(given, argc, argv) || !tool_parse_options(&usage, &argc, argv, status)) {
        return false;
    }
    *status = TOOL_BAD_INPUT;
    if (argc != 1) {
        return tool_error("give one FIRMWARE.elf; see --help");
    }
    given->firmware = argv[0];
    return tool_check_output(given->vcd, given->firmware) &&
           tool_check_output(given->png, given->firmware) &&
           tool_check_output(given->vcd, given->script) &&
           tool_check_output(given->png, given->script);
}

static bool has_shape(const char *text, const char *shape) {
    for (; *shape != '\0'; text++, shape++) {
        const bool digit = *text >= '0' && *text <= '9';
        const bool separator = *shape == 'T' && (*text == ' ' || *text == 't');
        if (*shape == '0' ? !digit : *text != *shape && !separator) {
            return false;
        }
    }
    return *text == '\0';
}

static int number_at(const char *text) {
    return (int)strtol(text, NULL, 10);
}

static bool parse_time(const char *text, struct tm *time) {
    if (!has_shape(text, "0000-00-00T00:00:00")) {
        return tool_error("--rtc takes a time such as 2019-12-27T04:49:00, not '%.40s'", text);
    }
    const struct tm given = {.tm_year = number_at(text) - 1900,
                             .tm_mon = number_at(text + 5) - 1,
                             .tm_mday = number_at(text + 8),
                             .tm_hour = number_at(text + 11),
                             .tm_min = number_at(text + 14),
                             .tm_sec = number_at(text + 17)};
    *time = given;
    timegm(time); /* works out the weekday, and carries what is out of range */
    if (given.tm_year / 100 != 1 || time->tm_mon != given.tm_mon ||
        time->tm_mday != given.tm_mday || time->tm_hour != given.tm_hour ||
        time->tm_min != given.tm_min) {
        return tool_error("--rtc %s is not a time in the calendar of 2000 to 2099", text);
    }
    return true;
}

static bool choose_options(const arguments *given, board_options *options, struct tm *time) {
    uint32_t address = 0x27, crystal_ms = 2000;
    const bool never = given->crystal != NULL && tool_same_word(given->crystal, "never");
    if (!tool_option_integer("address", given->address, 0x08, 0x77, &address) ||
        !tool_option_integer("crystal", never ? NULL : given->crystal, 0, 86400000, &crystal_ms)) {
        return false;
    }
    *options =
        (board_options){.address = (uint8_t)address,
                        .battery = !given->no_battery,
                        .crystal_start_ns = never ? LCDK_SIM_NEVER : crystal_ms * LCDK_SIM_MS};
    if (given->rtc != NULL) {
        options->rtc = time;
        return parse_time(given->rtc, time);
    }
    if (given->script == NULL && !never) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        options->rtc = localtime_r(&now.tv_sec, time);
        options->rtc_fraction_ns = (uint32_t)now.tv_nsec;
    }
    return true;
}

static bool set_up(const arguments *given, bench *on) {
    const char *names[MOST_BOARDS + 1] = {NULL};
    for (size_t i = 0; i < MOST_BOARDS && board_type_at(i) != NULL; i++) {
        names[i] = board_type_at(i)->name;
    }
    int type = 0;
    uint32_t bounce_ms = 3;
    board_options options;
    struct tm time;
    if (!tool_option_choice("board", given->board, names, &type) ||
        !tool_option_integer("bounce-ms", given->bounce_ms, 0, 1000, &bounce_ms) ||
        !choose_options(given, &options, &time)) {
        return false;
    }
    on->bounce_ns = bounce_ms * LCDK_SIM_MS;
    on->board = board_type_at((size_t)type)->create(on->sim, &options);
    const char *const error = cortex_m_load(on->board->cpu, given->firmware);
    return error == NULL || tool_error("%s: %s", given->firmware, error);
}

static bool set_up_shots(const arguments *given, shots *camera) {
    for (size_t i = 0; i < given->profile_count; i++) {
        const char *const name = given->profiles[i];
        const cortex_m_profile *const profile =
            cortex_m_profile_function(camera->bench->board->cpu, name);
        if (profile == NULL) {
            return tool_error("%s: no function '%.80s'; it may be inlined, unused or stripped",
                              given->firmware, name);
        }
        camera->profiles[camera->profile_count++] = (named_profile){name, profile};
    }
    if (given->json && (camera->json = tmpfile()) == NULL) {
        return tool_error("cannot make a temporary file: %s", strerror(errno));
    }
    return true;
}

static bool run(const arguments *given, bench *on, shots *camera, const struct timespec *began) {
    if (given->script == NULL && !terminal_is_present()) {
        return tool_error("running live needs a terminal; give --script FILE, or --script -");
    }
    tool_lines *lines = NULL;
    if (given->script != NULL &&
        (lines = tool_lines_open(given->script, TOOL_LINE_LIMIT)) == NULL) {
        return false;
    }
    lcdk_sim_module *const module = on->board->module;
    lcdk_sim_vcd *const vcd =
        given->vcd != NULL ? tool_open_vcd(lcdk_sim_connector(module), given->vcd) : NULL;
    bool ok = given->vcd == NULL || vcd != NULL;
    board_set_power(on->board, true);
    if (ok && lines != NULL) {
        ok = play_script(lines, on, camera);
    } else if (ok) {
        live_run(on, began);
    }
    tool_lines_close(lines);
    ok = (vcd == NULL || tool_close_vcd(vcd, given->vcd)) && ok;
    return ok && (given->png == NULL || tool_write_png(module, given->png));
}

int main(int argc, char **argv) {
    tool_set_name("lcdkit-board");
    arguments given = {0};
    int status = TOOL_DONE;
    if (!parse_arguments(&given, argc, argv, &status)) {
        return tool_finish(status);
    }
    struct timespec began;
    clock_gettime(CLOCK_MONOTONIC, &began);
    bench on = {.sim = lcdk_sim_new()};
    shots camera = {.bench = &on};
    status = TOOL_BAD_INPUT;
    if (set_up(&given, &on) && set_up_shots(&given, &camera) && run(&given, &on, &camera, &began) &&
        shots_finish(&camera)) {
        status = lcdk_sim_violation_count(on.sim) == 0 ? TOOL_DONE : TOOL_FAILED;
    }
    if (camera.json != NULL) {
        fclose(camera.json);
    }
    lcdk_sim_free(on.sim);
    return tool_finish(status);
}
