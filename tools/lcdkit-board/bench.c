#include "lcdkit-board/bench.h"

/* When a contact changes again after it is moved, in hundredths of the bounce time; last first. */
static const uint8_t bounce_moments[] = {100, 90, 60, 45, 25, 10};

static uint64_t next_bounce_ns(const bench *self, const contact *each) {
    if (each->bounces_left == 0) {
        return LCDK_SIM_NEVER;
    }
    return each->moved_ns + self->bounce_ns * bounce_moments[each->bounces_left - 1] / 100;
}

static size_t next_to_bounce(const bench *self) {
    size_t first = 0;
    for (size_t i = 1; i < BENCH_MAX_BUTTONS; i++) {
        if (next_bounce_ns(self, &self->contacts[i]) <
            next_bounce_ns(self, &self->contacts[first])) {
            first = i;
        }
    }
    return first;
}

void bench_run_until(bench *self, uint64_t time_ns) {
    for (;;) {
        const size_t button = next_to_bounce(self);
        contact *const bouncing = &self->contacts[button];
        if (next_bounce_ns(self, bouncing) > time_ns) {
            break;
        }
        cortex_m_run_until(self->board->cpu, next_bounce_ns(self, bouncing));
        const bool rebounds = --bouncing->bounces_left % 2 != 0;
        self->board->set_button(self->board, button, bouncing->held != rebounds);
    }
    cortex_m_run_until(self->board->cpu, time_ns);
}

void bench_run_for(bench *self, uint64_t duration_ns) {
    bench_run_until(self, lcdk_sim_now(self->sim) + duration_ns);
}

void bench_set_button(bench *self, size_t button, bool held) {
    if (held != self->contacts[button].held) {
        const uint8_t bounces = self->bounce_ns != 0 ? sizeof bounce_moments : 0;
        self->contacts[button] = (contact){held, bounces, lcdk_sim_now(self->sim)};
        self->board->set_button(self->board, button, held);
    }
}

void bench_reset(bench *self) {
    if (self->board->powered) {
        cortex_m_reset(self->board->cpu, CORTEX_M_RESET_PIN);
    }
}
