/* An SPI master in mode 0, with no pause between bytes. */
#include "sim_port.h"

#define HALF_CLOCK 50u

struct cs_times {
    uint32_t setup_ns, hold_ns, idle_ns;
};

/* The polarity tells the chip. 4 us between frames also suits the oldest HT1621 datasheet. */
static struct cs_times cs_times_of(const lcdk_sim_port *port) {
    const struct cs_times st7920 = {100, 100, 100};
    const struct cs_times ht1621 = {600, 300, 4000};
    return port->config.cs_active_high || port->config.cs_tied ? st7920 : ht1621;
}

static void plan_cs(lcdk_sim_port *port, bool selected) {
    const bool high = port->config.cs_tied || selected == port->config.cs_active_high;
    lcdk_sim_port_plan(port, 0, LCDK_SIM_CS, high);
}

static void plan_select(lcdk_sim_port *port) {
    const struct cs_times times = cs_times_of(port);
    if (port->origin_ns < port->ended_ns + times.idle_ns) {
        port->origin_ns = port->ended_ns + times.idle_ns;
    }
    plan_cs(port, true);
    port->origin_ns += times.setup_ns;
}

static void plan_byte(lcdk_sim_port *port) {
    const uint8_t byte = port->transfer->data[port->done];
    for (int bit = 7; bit >= 0; bit--) {
        lcdk_sim_port_plan(port, 0, LCDK_SIM_SID, (byte >> bit & 1) != 0);
        lcdk_sim_port_plan(port, HALF_CLOCK, LCDK_SIM_SCLK, true);
        lcdk_sim_port_plan(port, HALF_CLOCK, LCDK_SIM_SCLK, false);
    }
}

static void plan_deselect(lcdk_sim_port *port) {
    port->origin_ns += cs_times_of(port).hold_ns;
    plan_cs(port, false);
}

static void play(lcdk_sim_port *port, const struct lcdk_sim_edge *edge) {
    lcdk_sim_drive(port->tap, edge->line, edge->high ? edge->line : 0);
}

const struct lcdk_sim_protocol lcdk_sim_port_spi = {plan_select, plan_byte, plan_deselect, NULL,
                                                    play};
