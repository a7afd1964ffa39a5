#include "lcdkit-board/live.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/message.h"
#include "common/words.h"
#include "lcdkit-board/terminal.h"

#define FRAME_MS 20
#define SECOND_NS (1000 * LCDK_SIM_MS)
#define TAP_NS (50 * LCDK_SIM_MS)
#define UNPLUG_NS (3 * SECOND_NS)
#define MOST_WORK_NS (100 * LCDK_SIM_MS) /* of host time between two looks at the keys */
#define QUEUE_SIZE 64u
#define CONTROL_D 0x04

typedef struct press {
    size_t button;
    uint64_t held_ns;
} press;

typedef struct live {
    bench *bench;
    struct timespec began;
    /* Presses are played in turn, so that keys typed at any speed all count. */
    press queue[QUEUE_SIZE];
    size_t first, count;
    bool pressing;
    uint64_t next_move_ns;
    char *frame; /* as last drawn */
} live;

static uint64_t host_ns(const live *self) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)((now.tv_sec - self->began.tv_sec) * (int64_t)SECOND_NS + now.tv_nsec -
                      self->began.tv_nsec);
}

static int button_named(const live *self, const char *name) {
    const char *const *const buttons = self->bench->board->buttons;
    return buttons != NULL ? tool_find_word(name, buttons) : -1;
}

static void queue_press(live *self, const char *name, uint64_t held_ns) {
    const int button = button_named(self, name);
    if (button >= 0 && self->count < QUEUE_SIZE) {
        self->queue[(self->first + self->count++) % QUEUE_SIZE] = (press){(size_t)button, held_ns};
    }
}

static void toggle(live *self, const char *name) {
    const int button = button_named(self, name);
    if (button >= 0) {
        bench_set_button(self->bench, (size_t)button, !self->bench->contacts[button].held);
    }
}

static void play_queue(live *self) {
    const uint64_t now_ns = lcdk_sim_now(self->bench->sim);
    if (self->count == 0 || now_ns < self->next_move_ns) {
        return;
    }
    const press *const next = &self->queue[self->first];
    self->pressing = !self->pressing;
    self->next_move_ns = now_ns + (self->pressing ? next->held_ns : TAP_NS);
    bench_set_button(self->bench, next->button, self->pressing);
    if (!self->pressing) {
        self->first = (self->first + 1) % QUEUE_SIZE;
        self->count--;
    }
}

/* Firmware that the host cannot keep up with runs slowly, and the keys still work. */
static void catch_up(live *self) {
    const uint64_t target_ns = host_ns(self);
    while (lcdk_sim_now(self->bench->sim) < target_ns && host_ns(self) < target_ns + MOST_WORK_NS) {
        play_queue(self);
        bench_run_for(self->bench, LCDK_SIM_MS);
    }
}

static void obey(live *self, int key) {
    board *const target = self->bench->board;
    if (key == KEY_UP || key == 'u') {
        queue_press(self, "up", TAP_NS);
    } else if (key == KEY_DOWN || key == 'd') {
        queue_press(self, "down", TAP_NS);
    } else if (key == ' ' || key == '\n' || key == 'm') {
        queue_press(self, "mode", TAP_NS);
    } else if (key >= '1' && key <= '9') {
        queue_press(self, "mode", (uint64_t)(key - '0') * SECOND_NS + 2 * TAP_NS);
    } else if (key == 'U' || key == 'D') {
        toggle(self, key == 'U' ? "up" : "down");
    } else if (key == 'M') {
        toggle(self, "mode");
    } else if (key == 'r') {
        bench_reset(self->bench);
    } else if (key == 'p') {
        board_set_power(target, !target->powered);
    } else if (key == 'x') {
        lcdk_sim_fault_unplug(target->module, UNPLUG_NS);
    } else if (key == 's') {
        lcdk_sim_fault_strobe(target->module);
    } else if (key == KEY_REDRAW) {
        free(self->frame);
        self->frame = NULL;
    }
}

static void draw_lamp(FILE *out, const char *name, bool lit) {
    const bool colour = lit && tool_wants_colour(stdout);
    fprintf(out, "%s %s%s%s   ", name, colour ? "\033[1;32m" : "", lit ? "● on " : "○ off",
            colour ? "\033[0m" : "");
}

static void draw_status(const live *self, FILE *out) {
    const bench *const on = self->bench;
    const char *const *const buttons = on->board->buttons;
    fputc('\n', out);
    draw_lamp(out, "LED", on->board->led);
    draw_lamp(out, "Buzzer", on->board->buzzer);
    draw_lamp(out, "Power", on->board->powered);
    fputc('\n', out);
    for (size_t i = 0; buttons != NULL && buttons[i] != NULL; i++) {
        if (on->contacts[i].held) {
            fprintf(out, "Holding %s: %.1f s   ", buttons[i],
                    (double)(lcdk_sim_now(on->sim) - on->contacts[i].moved_ns) / 1e9);
        }
    }
    fputs("\n\n", out);
    if (buttons != NULL) {
        fputs("↑ or u: up     ↓ or d: down     space or m: mode\n"
              "1 to 9: hold mode for that many seconds     U, D, M: hold until typed again\n",
              out);
    }
    fputs("r: reset     p: power     x: unplug the display     s: stray pulse     q: quit\n", out);
    if (lcdk_sim_violation_count(on->sim) > 0) {
        fprintf(out, "\n%" PRIu64 " violations; they are listed when you quit\n",
                lcdk_sim_violation_count(on->sim));
    }
}

static void draw(live *self) {
    char *frame = NULL;
    size_t size = 0;
    FILE *const out = open_memstream(&frame, &size);
    if (out == NULL) {
        return;
    }
    lcdk_sim_draw(self->bench->board->module, out, tool_wants_colour(stdout));
    draw_status(self, out);
    fclose(out);
    if (self->frame == NULL || strcmp(frame, self->frame) != 0) {
        fputs("\033[H", stdout);
        for (const char *each = frame; *each != '\0'; each++) {
            fputs(*each == '\n' ? "\033[K" : "", stdout);
            putchar(*each);
        }
        fputs("\033[J", stdout);
        fflush(stdout);
    }
    free(self->frame);
    self->frame = frame;
}

void live_run(bench *on, const struct timespec *began) {
    live self = {.bench = on, .began = *began};
    terminal_open();
    for (int key = KEY_NONE; key != KEY_END && key != 'q' && key != 'Q' && key != CONTROL_D;
         key = terminal_read_key(FRAME_MS)) {
        catch_up(&self);
        obey(&self, key);
        draw(&self);
    }
    terminal_close();
    free(self.frame);
}
