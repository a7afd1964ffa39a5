/* An I2C master. Bus free time and START share one clock, and STOP takes another. */
#include "sim_port.h"

/* In hundredths of a clock. Fast mode asks for the longest low phase: 1.3 of its 2.5 us. */
#define LOW 52u
#define HIGH 48u
#define DATA_HOLD 12u

static bool reading(const lcdk_sim_port *port) {
    return port->transfer->read && port->transfer->length != 0;
}

static void plan_nine_bits(lcdk_sim_port *port, uint8_t byte, bool acknowledge) {
    const uint32_t bits = (uint32_t)byte << 1 | !acknowledge;
    for (int bit = 8; bit >= 0; bit--) {
        lcdk_sim_port_plan(port, DATA_HOLD, LCDK_SIM_SDA, (bits >> bit & 1u) != 0);
        lcdk_sim_port_plan(port, LOW - DATA_HOLD, LCDK_SIM_SCL, true);
        lcdk_sim_port_plan(port, HIGH, LCDK_SIM_SCL, false);
    }
}

static void plan_start(lcdk_sim_port *port) {
    lcdk_sim_port_plan(port, LOW, LCDK_SIM_SDA, false);
    lcdk_sim_port_plan(port, HIGH, LCDK_SIM_SCL, false);
    plan_nine_bits(port, (uint8_t)(port->transfer->address << 1 | reading(port)), false);
}

static void plan_byte(lcdk_sim_port *port) {
    if (reading(port)) {
        plan_nine_bits(port, 0xFF, port->done + 1 < port->length);
    } else {
        plan_nine_bits(port, port->transfer->data[port->done], false);
    }
}

static void plan_stop(lcdk_sim_port *port) {
    const bool acknowledged = (port->sampled & 1u) == 0;
    if (reading(port) && acknowledged) {
        plan_nine_bits(port, 0xFF, false); /* a read cut short: the target still has SDA */
    }
    lcdk_sim_port_plan(port, DATA_HOLD, LCDK_SIM_SDA, false);
    lcdk_sim_port_plan(port, LOW - DATA_HOLD, LCDK_SIM_SCL, true);
    lcdk_sim_port_plan(port, HIGH, LCDK_SIM_SDA, true);
}

static lcdk_status receive(lcdk_sim_port *port) {
    const uint8_t byte = (uint8_t)(port->sampled >> 1);
    if (port->stage == LCDK_SIM_SENDING && reading(port)) {
        port->transfer->data[port->done] = byte;
        return LCDK_OK;
    }
    if (port->stage == LCDK_SIM_OPENING && byte >> 1 != (port->transfer->address & 0x7F)) {
        return LCDK_BUS_ERROR; /* something else holds SDA low */
    }
    return (port->sampled & 1u) == 0 ? LCDK_OK : LCDK_NO_ACK;
}

static void play(lcdk_sim_port *port, const struct lcdk_sim_edge *edge) {
    if (edge->high) {
        lcdk_sim_release(port->tap, edge->line);
        return;
    }
    if (edge->line == LCDK_SIM_SCL) {
        const bool sda = (lcdk_sim_levels(port->config.wires) & LCDK_SIM_SDA) != 0;
        port->sampled = port->sampled << 1 | sda;
    }
    lcdk_sim_drive(port->tap, edge->line, 0);
}

const struct lcdk_sim_protocol lcdk_sim_port_i2c = {plan_start, plan_byte, plan_stop, receive,
                                                    play};
