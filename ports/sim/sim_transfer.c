/* Plays a transfer onto the wires, and cuts it off if a failure is in store. */
#include "sim_port.h"

#define NS_PER_TICK_AT_1_HZ UINT64_C(10000000)

void lcdk_sim_port_plan(lcdk_sim_port *port, uint32_t ticks, uint32_t line, bool high) {
    port->ticks += ticks;
    const uint64_t time_ns = port->origin_ns + port->ticks * NS_PER_TICK_AT_1_HZ / port->config.hz;
    port->edges[port->edge_count++] = (struct lcdk_sim_edge){time_ns, line, high};
}

static void plan_piece(lcdk_sim_port *port, enum lcdk_sim_stage stage,
                       void (*plan)(lcdk_sim_port *port)) {
    port->stage = stage;
    port->edge_count = port->next_edge = 0;
    plan(port);
}

static void restart_clock(lcdk_sim_port *port) {
    port->origin_ns = lcdk_sim_now(port->sim);
    port->ticks = 0;
}

static void finish(lcdk_sim_port *port) {
    port->stage = LCDK_SIM_IDLE;
    port->ended_ns = lcdk_sim_now(port->sim);
    lcdk_sim_port_count(port, port->began_ns);
    if (port->config.dma) {
        port->transfer->status = (uint8_t)port->result;
    }
}

static void end_piece(lcdk_sim_port *port) {
    if (port->stage == LCDK_SIM_CLOSING) {
        finish(port);
        return;
    }
    if (port->protocol->receive != NULL) {
        port->result = port->protocol->receive(port);
    }
    if (port->stage == LCDK_SIM_SENDING) {
        port->done++;
        port->traffic.bytes++;
        port->failure_after -= port->failure_after != 0;
    }
    if (port->result == LCDK_OK && port->failure != LCDK_OK && port->failure_after == 0) {
        port->result = port->failure == LCDK_PENDING ? LCDK_TIMEOUT : port->failure;
        port->hung = port->failure == LCDK_PENDING && port->config.dma;
        port->failure = LCDK_OK;
    }
    if (port->hung) {
        return;
    }
    if (port->result == LCDK_OK && port->done < port->length) {
        plan_piece(port, LCDK_SIM_SENDING, port->protocol->byte);
    } else {
        plan_piece(port, LCDK_SIM_CLOSING, port->protocol->close);
    }
}

static uint64_t next_edge_ns(const lcdk_sim_port *port) {
    return port->stage == LCDK_SIM_IDLE || port->hung ? LCDK_SIM_NEVER
                                                      : port->edges[port->next_edge].time_ns;
}

static void play_edge(lcdk_sim_port *port) {
    port->protocol->play(port, &port->edges[port->next_edge++]);
    if (port->next_edge == port->edge_count) {
        end_piece(port);
    }
}

void lcdk_sim_port_advance(void *context) {
    lcdk_sim_port *const port = context;
    play_edge(port);
    lcdk_sim_timer_set(port->timer, next_edge_ns(port));
}

static void play_to_the_end(lcdk_sim_port *port) {
    while (next_edge_ns(port) != LCDK_SIM_NEVER) {
        lcdk_sim_run_until(port->sim, next_edge_ns(port));
        play_edge(port);
    }
}

lcdk_status lcdk_sim_port_start(void *context, lcdk_transfer *transfer) {
    lcdk_sim_port *const port = context;
    if (port->stage != LCDK_SIM_IDLE) {
        return LCDK_BUSY;
    }
    if (port->on_transfer != NULL) {
        port->on_transfer(port->transfer_context, transfer);
    }
    port->transfer = transfer;
    port->result = LCDK_OK;
    port->done = 0;
    port->length = transfer->length;
    port->began_ns = lcdk_sim_now(port->sim);
    restart_clock(port);
    plan_piece(port, LCDK_SIM_OPENING, port->protocol->open);
    if (port->config.dma) {
        lcdk_sim_timer_set(port->timer, next_edge_ns(port));
        return LCDK_PENDING;
    }
    play_to_the_end(port);
    return port->result;
}

/* Lets the byte under way go out, so that the bus is left in order. */
void lcdk_sim_port_cancel(void *context, lcdk_transfer *transfer) {
    lcdk_sim_port *const port = context;
    if (port->stage == LCDK_SIM_IDLE || port->transfer != transfer) {
        return;
    }
    lcdk_sim_timer_set(port->timer, LCDK_SIM_NEVER);
    port->length = 0;
    play_to_the_end(port);
    if (port->hung) {
        port->hung = false;
        restart_clock(port);
        plan_piece(port, LCDK_SIM_CLOSING, port->protocol->close);
        play_to_the_end(port);
    }
    transfer->status = LCDK_PENDING; /* a cancelled transfer has no result */
}

void lcdk_sim_port_fail_after(lcdk_sim_port *port, uint32_t bytes, lcdk_status result) {
    port->failure = result;
    port->failure_after = bytes;
}
