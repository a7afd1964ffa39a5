#include "lcdkit-board/play.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "common/fault.h"

#define AFTER_PRESS_NS (100 * LCDK_SIM_MS)
#define MOST_TAPS 100000
#define BLANKS " \t"

typedef struct player {
    tool_script script;
    bench *bench;
    shots *shots;
} player;

static bool read_button(player *self, size_t *button) {
    int index = 0;
    if (self->bench->board->buttons == NULL) {
        return tool_script_error(&self->script, "this board has no buttons");
    }
    const bool ok = tool_script_choice(&self->script, self->bench->board->buttons, &index);
    *button = (size_t)index;
    return ok;
}

static void press(bench *on, size_t button, uint64_t held_ns, uint64_t released_ns) {
    bench_set_button(on, button, true);
    bench_run_for(on, held_ns);
    bench_set_button(on, button, false);
    bench_run_for(on, released_ns);
}

static void play_wait(player *self) {
    uint64_t duration_ns = 0;
    if (tool_script_ms(&self->script, &duration_ns) && tool_script_end(&self->script)) {
        bench_run_for(self->bench, duration_ns);
    }
}

static void play_watch(player *self) {
    shots_watch(self->shots, true);
    play_wait(self);
    shots_watch(self->shots, false);
}

static void play_press(player *self) {
    size_t button = 0;
    uint64_t held_ns = 0;
    if (read_button(self, &button) && tool_script_ms(&self->script, &held_ns) &&
        tool_script_end(&self->script)) {
        press(self->bench, button, held_ns, AFTER_PRESS_NS);
    }
}

static void play_tap(player *self) {
    size_t button = 0;
    int32_t count = 0;
    uint64_t period_ns = 0;
    if (!read_button(self, &button) ||
        !tool_script_integer(&self->script, "COUNT", 0, MOST_TAPS, &count) ||
        !tool_script_ms(&self->script, &period_ns) || !tool_script_end(&self->script)) {
        return;
    }
    if ((uint64_t)count * period_ns > TOOL_LONGEST_MS * LCDK_SIM_MS) {
        tool_script_error(&self->script, "these presses would take more than a day");
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        press(self->bench, button, period_ns / 2, period_ns - period_ns / 2);
    }
}

static void play_hold_or_release(player *self) {
    size_t button = 0;
    if (read_button(self, &button) && tool_script_end(&self->script)) {
        bench_set_button(self->bench, button, tool_same_word(self->script.keyword, "hold"));
    }
}

static void play_show(player *self) {
    if (tool_script_end(&self->script)) {
        shots_take(self->shots);
    }
}

static void play_reset(player *self) {
    if (tool_script_end(&self->script)) {
        bench_reset(self->bench);
    }
}

static void play_power(player *self) {
    bool on = false;
    if (tool_script_switch(&self->script, &on) && tool_script_end(&self->script)) {
        board_set_power(self->bench->board, on);
    }
}

static void play_hang(player *self) {
    if (tool_script_end(&self->script)) {
        cortex_m_halt(self->bench->board->cpu);
    }
}

/* The display's faults are read elsewhere, whose message would not name the board's. */
static void refuse_fault(player *self) {
    const board_command *const commands = self->bench->board->commands;
    char known[256] = "fault strobe, power, unplug, command or ram; fault hang";
    for (size_t i = 0; commands != NULL && commands[i].phrase != NULL; i++) {
        if (strncmp(commands[i].phrase, "fault ", strlen("fault ")) == 0) {
            const size_t used = strlen(known);
            snprintf(known + used, sizeof known - used, "; %s", commands[i].phrase);
        }
    }
    tool_script_error(&self->script, "no such fault; there are %s", known);
}

static void play_fault(player *self) {
    static const char *const kinds[] = {"strobe", "power", "unplug", "command", "ram", NULL};
    char kind[16] = "";
    tool_fault fault;
    if (sscanf(self->script.rest, "%15s", kind) != 1 || tool_find_word(kind, kinds) < 0) {
        refuse_fault(self);
    } else if (tool_fault_parse(&self->script, &fault)) {
        tool_fault_inject(&fault, self->bench->board->module);
    }
}

static void play_board_command(player *self, size_t index) {
    board *const target = self->bench->board;
    const board_command *const command = &target->commands[index];
    uint32_t numbers[TOOL_COUNT_OF(command->numbers)] = {0};
    for (size_t i = 0; i < TOOL_COUNT_OF(numbers) && command->numbers[i].name != NULL; i++) {
        const board_number *const wanted = &command->numbers[i];
        const char *word = NULL;
        int64_t value = 0;
        if (!tool_script_word(&self->script, wanted->name, &word)) {
            return;
        }
        if (!tool_parse_integer(word, wanted->least, wanted->most, &value)) {
            tool_script_error(&self->script,
                              "%s must be a whole number from %" PRIu32 " to %" PRIu32
                              ", not '%.40s'",
                              wanted->name, wanted->least, wanted->most, word);
            return;
        }
        numbers[i] = (uint32_t)value;
    }
    if (tool_script_end(&self->script)) {
        target->run_command(target, index, numbers);
    }
}

/* If the line begins with the words of `phrase`, steps past them. */
static bool take_phrase(tool_script *script, const char *phrase) {
    const char *word = script->keyword;
    char *rest = script->rest;
    for (;;) {
        const size_t length = strcspn(phrase, BLANKS);
        if (strcspn(word, BLANKS) != length || strncasecmp(word, phrase, length) != 0) {
            return false;
        }
        if (phrase[length] == '\0') {
            script->rest = rest;
            return true;
        }
        phrase += length + 1;
        rest += strspn(rest, BLANKS);
        word = rest;
        rest += strcspn(rest, BLANKS);
    }
}

/* The first phrase that fits wins, in both lists. */
static void play_line(player *self) {
    static const struct {
        const char *phrase;
        void (*play)(player *self);
    } lines[] = {{"wait", play_wait},
                 {"watch", play_watch},
                 {"press", play_press},
                 {"tap", play_tap},
                 {"hold", play_hold_or_release},
                 {"release", play_hold_or_release},
                 {"show", play_show},
                 {"reset", play_reset},
                 {"power", play_power},
                 {"fault hang", play_hang},
                 {"fault", play_fault}};
    const board_command *const commands = self->bench->board->commands;
    for (size_t i = 0; commands != NULL && commands[i].phrase != NULL; i++) {
        if (take_phrase(&self->script, commands[i].phrase)) {
            play_board_command(self, i);
            return;
        }
    }
    for (size_t i = 0; i < TOOL_COUNT_OF(lines); i++) {
        if (take_phrase(&self->script, lines[i].phrase)) {
            lines[i].play(self);
            return;
        }
    }
    tool_script_error(&self->script, "'%.40s' is no script line of this board; --help lists them",
                      self->script.keyword);
}

bool play_script(tool_lines *lines, bench *on, shots *camera) {
    player self = {{.lines = lines}, on, camera};
    while (tool_script_next(&self.script) != NULL) {
        play_line(&self);
    }
    return !self.script.failed;
}
