#include "mirror.h"

typedef struct mirror {
    lcdk_bus bus;
    lcdk_sim *sim;
    const lcdk_bus *real, *copy;
    uint32_t last_us; /* the real time that the simulation has reached */
} mirror;

static uint32_t now_us(void *context) {
    const mirror *const self = context;
    return self->real->now_us(self->real->context);
}

static void repeat_pause(mirror *self) {
    const uint32_t before_us = self->last_us;
    self->last_us = now_us(self);
    lcdk_sim_run_for(self->sim, (self->last_us - before_us) * LCDK_SIM_US);
}

static void sleep_us(void *context, uint32_t us) {
    const mirror *const self = context;
    self->real->sleep_us(self->real->context, us);
}

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    mirror *const self = context;
    repeat_pause(self);
    const lcdk_status status = self->real->start(self->real->context, transfer);
    if (status == LCDK_OK && !transfer->read) {
        lcdk_transfer again = *transfer;
        self->last_us = now_us(self);
        self->copy->start(self->copy->context, &again);
    }
    return status;
}

static lcdk_status write_pins(void *context, uint16_t mask, uint16_t levels, uint16_t hold_ns) {
    mirror *const self = context;
    repeat_pause(self);
    const lcdk_status status = self->real->write_pins(self->real->context, mask, levels, hold_ns);
    if (status == LCDK_OK) {
        self->last_us = now_us(self);
        self->copy->write_pins(self->copy->context, mask, levels, hold_ns);
    }
    return status;
}

static lcdk_status read_pins(void *context, uint16_t mask, uint16_t *levels) {
    const mirror *const self = context;
    uint16_t unused = 0;
    self->copy->read_pins(self->copy->context, mask, &unused);
    return self->real->read_pins(self->real->context, mask, levels);
}

const lcdk_bus *mirror_new(lcdk_sim *sim, const lcdk_bus *real, const lcdk_bus *copy) {
    mirror *const self = lcdk_sim_allocate(sim, sizeof *self, NULL);
    *self = (mirror){.sim = sim, .real = real, .copy = copy};
    self->bus = (lcdk_bus){.context = self,
                           .now_us = now_us,
                           .sleep_us = sleep_us,
                           .start = real->start != NULL ? start : NULL,
                           .write_pins = real->write_pins != NULL ? write_pins : NULL,
                           .read_pins = real->read_pins != NULL ? read_pins : NULL,
                           .hz = real->hz,
                           .clock_step_us = real->clock_step_us};
    self->last_us = now_us(self);
    return &self->bus;
}
