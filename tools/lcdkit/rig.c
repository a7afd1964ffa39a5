#include "rig.h"

#include <stdlib.h>

#include "common/results.h"
#include "device.h"
#include "mirror.h"

/* A failure is reported after one round; a slow bus gets them all. */
#define FLUSH_ROUND_MS 500u
#define FLUSH_ROUNDS 120
#define LONGEST_SLEEP_US 1000000u
/* Lets a decoder see the last edge. */
#define VCD_TAIL_NS (100 * LCDK_SIM_US)

struct run_rig {
    const run_options *options;
    lcdk_sim *sim;
    lcdk_sim_module *module;
    lcdk_sim_port *port;
    lcdk_sim_vcd *vcd;
    uint64_t outage_end_ns;
    run_device *device;
};

run_rig *rig_new(const run_options *options) {
    run_rig *const self = tool_allocate(sizeof *self);
    self->options = options;
    self->sim = lcdk_sim_new();
    return self;
}

bool rig_free(run_rig *rig) {
    bool written = true;
    if (rig->vcd != NULL) {
        lcdk_sim_run_for(rig->sim, VCD_TAIL_NS);
        written = tool_close_vcd(rig->vcd, rig->options->vcd);
    }
    device_close(rig->device);
    lcdk_sim_free(rig->sim);
    free(rig);
    return written;
}

lcdk_sim *rig_sim(const run_rig *rig) {
    return rig->sim;
}

lcdk_sim_module *rig_module(const run_rig *rig) {
    return rig->module;
}

const lcdk_bus *rig_connect(run_rig *rig, const rig_wiring *wiring) {
    const run_options *const options = rig->options;
    lcdk_sim_port_config port = wiring->port;
    port.wires = lcdk_sim_connector(wiring->module);
    if (options->device != NULL) {
        rig->device = device_open(options, wiring);
        if (rig->device == NULL) {
            return NULL;
        }
        port.dma = false;
    }
    rig->module = wiring->module;
    rig->port = lcdk_sim_port_new(rig->sim, &port);
    if (options->vcd != NULL) {
        rig->vcd = tool_open_vcd(port.wires, options->vcd);
        if (rig->vcd == NULL) {
            return NULL;
        }
    }
    const lcdk_bus *const bus = lcdk_sim_port_bus(rig->port);
    return rig->device != NULL ? mirror_new(rig->sim, device_bus(rig->device), bus) : bus;
}

void rig_fault(run_rig *rig, const tool_fault *fault) {
    tool_fault_inject(fault, rig->module);
    if (fault->kind == TOOL_FAULT_UNPLUG) {
        rig->outage_end_ns = lcdk_sim_now(rig->sim) + fault->duration_ns;
    }
}

static lcdk_status wait_in_real_time(const lcdk_bus *bus, lcdk_display *display, uint64_t left_us) {
    for (uint32_t last_us = bus->now_us(bus->context);;) {
        const lcdk_status status = lcdk_poll(display);
        const uint32_t elapsed_us = bus->now_us(bus->context) - last_us;
        if (elapsed_us >= left_us) {
            return status;
        }
        last_us += elapsed_us;
        left_us -= elapsed_us;
        const uint32_t most_us = left_us < LONGEST_SLEEP_US ? (uint32_t)left_us : LONGEST_SLEEP_US;
        const uint32_t idle_us = lcdk_next_poll_us(display);
        if (idle_us != 0) {
            bus->sleep_us(bus->context, idle_us < most_us ? idle_us : most_us);
        }
    }
}

/* The middle of a long wait holds only the same round of repair, or the same retry, over and over.
 * Unless it is being recorded, time jumps over it, as if the program had polled late. */
static lcdk_status simulate_until(run_rig *rig, lcdk_display *display, uint64_t end_ns) {
    const uint64_t margin_ns = (5000u + 3u * rig->options->repair_ms) * LCDK_SIM_MS;
    if (rig->vcd == NULL && end_ns > lcdk_sim_now(rig->sim) + 3 * margin_ns) {
        lcdk_sim_poll_for(rig->port, display, margin_ns);
        lcdk_sim_run_until(rig->sim, end_ns - margin_ns);
    }
    const uint64_t now_ns = lcdk_sim_now(rig->sim);
    return lcdk_sim_poll_for(rig->port, display, end_ns > now_ns ? end_ns - now_ns : 0);
}

lcdk_status rig_wait(run_rig *rig, lcdk_display *display, uint64_t duration_ns) {
    if (rig->device != NULL) {
        return wait_in_real_time(device_bus(rig->device), display, duration_ns / LCDK_SIM_US);
    }
    const uint64_t now_ns = lcdk_sim_now(rig->sim);
    if (rig->outage_end_ns > now_ns && rig->outage_end_ns < now_ns + duration_ns) {
        simulate_until(rig, display, rig->outage_end_ns);
    }
    return simulate_until(rig, display, now_ns + duration_ns);
}

lcdk_status rig_flush(run_rig *rig, lcdk_display *display) {
    if (rig->outage_end_ns > lcdk_sim_now(rig->sim)) {
        simulate_until(rig, display, rig->outage_end_ns);
    }
    for (int round = 1;; round++) {
        const uint16_t errors = lcdk_get_counters(display).errors;
        const lcdk_status status = lcdk_flush(display, FLUSH_ROUND_MS);
        const bool only_slow =
            status == LCDK_TIMEOUT && lcdk_get_counters(display).errors == errors;
        if (!only_slow || round == FLUSH_ROUNDS) {
            return status;
        }
    }
}

void rig_explain(const run_rig *rig, lcdk_status status) {
    if (rig->device != NULL) {
        device_explain(rig->device, status);
    } else {
        tool_error("the display failed: %s", lcdk_status_text(status));
    }
}
