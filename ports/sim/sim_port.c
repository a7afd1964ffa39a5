/* The port's clock, its pins and its counts. */
#include "sim_port.h"

#include <string.h>

#define DEFAULT_HZ 100000u
#define RW_LINE 9u
/* Polls that may pass in no time before the clock is pushed on. */
#define INSTANT_POLLS 100u

static uint32_t now_us(void *context) {
    const lcdk_sim_port *const port = context;
    const uint64_t us = lcdk_sim_now(port->sim) / LCDK_SIM_US;
    const uint16_t step = port->config.clock_step_us;
    return port->config.clock_start_us + (uint32_t)(step > 1 ? us - us % step : us);
}

/* Wakes early when a transfer ends, as its interrupt would wake a CPU. */
static void sleep_until(lcdk_sim_port *port, uint64_t time_ns) {
    while (port->stage != LCDK_SIM_IDLE && lcdk_sim_next_event(port->sim) <= time_ns) {
        lcdk_sim_run_until(port->sim, lcdk_sim_next_event(port->sim));
        if (port->stage == LCDK_SIM_IDLE) {
            return;
        }
    }
    lcdk_sim_run_until(port->sim, time_ns);
}

static void sleep_us(void *context, uint32_t us) {
    lcdk_sim_port *const port = context;
    port->traffic.sleeps++;
    sleep_until(port, lcdk_sim_now(port->sim) + us * LCDK_SIM_US);
}

lcdk_status lcdk_sim_poll_for(lcdk_sim_port *port, lcdk_display *display, uint64_t duration_ns) {
    const uint64_t end_ns = lcdk_sim_now(port->sim) + duration_ns;
    uint32_t instant_polls = 0;
    lcdk_status status;
    do {
        const uint64_t began_ns = lcdk_sim_now(port->sim);
        status = lcdk_poll(display);
        const uint64_t now_ns = lcdk_sim_now(port->sim);
        uint64_t idle_ns = lcdk_next_poll_us(display) * LCDK_SIM_US;
        instant_polls = idle_ns == 0 && now_ns == began_ns ? instant_polls + 1 : 0;
        if (instant_polls >= INSTANT_POLLS) {
            idle_ns = LCDK_SIM_US;
        }
        sleep_until(port, now_ns + idle_ns < end_ns ? now_ns + idle_ns : end_ns);
    } while (lcdk_sim_now(port->sim) < end_ns);
    return status;
}

void lcdk_sim_port_count(lcdk_sim_port *port, uint64_t began_ns) {
    lcdk_sim_traffic *const traffic = &port->traffic;
    if (traffic->transfers++ == 0) {
        traffic->first_ns = began_ns;
    }
    traffic->last_ns = lcdk_sim_now(port->sim);
    traffic->busy_ns += traffic->last_ns - began_ns;
}

lcdk_sim_traffic lcdk_sim_port_take_traffic(lcdk_sim_port *port) {
    const lcdk_sim_traffic traffic = port->traffic;
    port->traffic = (lcdk_sim_traffic){0};
    return traffic;
}

void lcdk_sim_port_on_transfer(lcdk_sim_port *port,
                               void (*listener)(void *context, const lcdk_transfer *transfer),
                               void *context) {
    port->on_transfer = listener;
    port->transfer_context = context;
}

/* The failure in store, if its turn has come. */
static lcdk_status admit_pin_call(lcdk_sim_port *port) {
    if (port->failure_after != 0) {
        port->failure_after--;
        return LCDK_OK;
    }
    const lcdk_status failure = port->failure;
    port->failure = LCDK_OK;
    return failure == LCDK_PENDING ? LCDK_TIMEOUT : failure;
}

static lcdk_status write_pins(void *context, uint16_t mask, uint16_t levels, uint16_t hold_ns) {
    lcdk_sim_port *const port = context;
    const lcdk_status status = admit_pin_call(port);
    if (status == LCDK_OK) {
        const uint64_t began_ns = lcdk_sim_now(port->sim);
        lcdk_sim_drive(port->tap, mask & ~port->fixed_lines, levels);
        lcdk_sim_run_for(port->sim, hold_ns);
        lcdk_sim_port_count(port, began_ns);
    }
    return status;
}

static lcdk_status read_pins(void *context, uint16_t mask, uint16_t *levels) {
    lcdk_sim_port *const port = context;
    const lcdk_status status = admit_pin_call(port);
    if (status == LCDK_OK) {
        lcdk_sim_release(port->tap, mask & ~port->fixed_lines);
        *levels = (uint16_t)(lcdk_sim_levels(port->config.wires) & mask);
        lcdk_sim_port_count(port, lcdk_sim_now(port->sim));
    }
    return status;
}

static void fix_lines(lcdk_sim_port *port, uint32_t mask, uint32_t levels) {
    port->fixed_lines |= mask;
    lcdk_sim_drive(port->tap, mask, levels);
}

static void set_up_pins(lcdk_sim_port *port) {
    port->bus.write_pins = write_pins;
    port->bus.read_pins = port->config.can_read ? read_pins : NULL;
    /* On a serial chip the same line carries the data. */
    const char *const name = lcdk_sim_line_name(port->config.wires, RW_LINE);
    if (!port->config.can_read && name != NULL && strcmp(name, "RW") == 0) {
        fix_lines(port, LCDK_SIM_RW, 0);
    }
    if (port->config.cs_tied) {
        fix_lines(port, LCDK_SIM_CS, LCDK_SIM_CS);
    }
}

static void set_up_transfers(lcdk_sim_port *port, const struct lcdk_sim_protocol *protocol) {
    port->protocol = protocol;
    port->timer = lcdk_sim_timer_new(port->sim, lcdk_sim_port_advance, port);
    port->bus.start = lcdk_sim_port_start;
    port->bus.cancel = port->config.dma ? lcdk_sim_port_cancel : NULL;
}

lcdk_sim_port *lcdk_sim_port_new(lcdk_sim *sim, const lcdk_sim_port_config *config) {
    if (config->wires == NULL) {
        return NULL;
    }
    lcdk_sim_port *const port = lcdk_sim_allocate(sim, sizeof *port, NULL);
    port->sim = sim;
    port->config = *config;
    port->config.hz = config->hz != 0 ? config->hz : DEFAULT_HZ;
    port->tap = lcdk_sim_attach(config->wires, 0, NULL, NULL);
    port->bus = (lcdk_bus){.context = port,
                           .now_us = now_us,
                           .sleep_us = sleep_us,
                           .hz = port->config.hz,
                           .clock_step_us = config->clock_step_us};
    if (config->kind == LCDK_SIM_PORT_I2C) {
        set_up_transfers(port, &lcdk_sim_port_i2c);
    } else if (config->kind == LCDK_SIM_PORT_SPI) {
        set_up_transfers(port, &lcdk_sim_port_spi);
        port->bus.write_pins = write_pins;
        fix_lines(port, LCDK_SIM_CS | LCDK_SIM_SID | LCDK_SIM_SCLK,
                  config->cs_tied || !config->cs_active_high ? LCDK_SIM_CS : 0);
    } else {
        set_up_pins(port);
    }
    return port;
}

const lcdk_bus *lcdk_sim_port_bus(const lcdk_sim_port *port) {
    return &port->bus;
}
