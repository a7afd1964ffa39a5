#include "wire/simulation.h"

#include <stdio.h>
#include <stdlib.h>

struct allocation {
    struct allocation *next;
    void (*destroy)(void *memory);
    max_align_t memory[];
};

struct lcdk_sim_timer {
    lcdk_sim_timer *next;
    lcdk_sim *sim;
    uint64_t time_ns;
    void (*fire)(void *context);
    void *context;
};

void *lcdk_sim_zeroed(size_t size) {
    void *const memory = calloc(1, size);
    if (memory == NULL) {
        fputs("lcdkit: the simulator is out of memory\n", stderr);
        abort();
    }
    return memory;
}

lcdk_sim *lcdk_sim_new(void) {
    lcdk_sim *const sim = lcdk_sim_zeroed(sizeof *sim);
    sim->next_event_ns = LCDK_SIM_NEVER;
    sim->reports = lcdk_sim_reports_new(sim);
    return sim;
}

void lcdk_sim_free(lcdk_sim *sim) {
    while (sim != NULL && sim->allocations != NULL) {
        struct allocation *const newest = sim->allocations;
        sim->allocations = newest->next;
        if (newest->destroy != NULL) {
            newest->destroy(newest->memory);
        }
        free(newest);
    }
    free(sim);
}

void *lcdk_sim_allocate(lcdk_sim *sim, size_t size, void (*destroy)(void *memory)) {
    struct allocation *const allocation = lcdk_sim_zeroed(sizeof *allocation + size);
    allocation->next = sim->allocations;
    allocation->destroy = destroy;
    sim->allocations = allocation;
    return allocation->memory;
}

uint64_t lcdk_sim_now(const lcdk_sim *sim) {
    return sim->now_ns;
}

uint64_t lcdk_sim_next_event(const lcdk_sim *sim) {
    return sim->next_event_ns;
}

lcdk_sim_timer *lcdk_sim_timer_new(lcdk_sim *sim, void (*fire)(void *context), void *context) {
    lcdk_sim_timer *const timer = lcdk_sim_allocate(sim, sizeof *timer, NULL);
    *timer = (lcdk_sim_timer){sim->timers, sim, LCDK_SIM_NEVER, fire, context};
    sim->timers = timer;
    return timer;
}

void lcdk_sim_timer_set(lcdk_sim_timer *timer, uint64_t time_ns) {
    lcdk_sim *const sim = timer->sim;
    timer->time_ns = time_ns < sim->now_ns ? sim->now_ns : time_ns;
    sim->next_event_ns = LCDK_SIM_NEVER;
    for (const lcdk_sim_timer *each = sim->timers; each != NULL; each = each->next) {
        if (each->time_ns < sim->next_event_ns) {
            sim->next_event_ns = each->time_ns;
        }
    }
}

void lcdk_sim_run_until(lcdk_sim *sim, uint64_t time_ns) {
    while (sim->next_event_ns <= time_ns && sim->next_event_ns != LCDK_SIM_NEVER) {
        lcdk_sim_timer *due = sim->timers;
        while (due->time_ns != sim->next_event_ns) {
            due = due->next;
        }
        sim->now_ns = due->time_ns;
        lcdk_sim_timer_set(due, LCDK_SIM_NEVER);
        due->fire(due->context);
    }
    if (time_ns > sim->now_ns) {
        sim->now_ns = time_ns;
    }
}

void lcdk_sim_run_for(lcdk_sim *sim, uint64_t duration_ns) {
    const uint64_t room_ns = LCDK_SIM_NEVER - sim->now_ns;
    lcdk_sim_run_until(sim, sim->now_ns + (duration_ns < room_ns ? duration_ns : room_ns));
}
