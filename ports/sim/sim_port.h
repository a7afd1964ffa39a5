/* The inside of lcdk_sim_port. A protocol plans a transfer piece by piece, as timed edges; the port
 * plays them, at once or from a timer. */
#ifndef LCDKIT_SIM_PORT_H
#define LCDKIT_SIM_PORT_H

#include "lcdkit/port/sim.h"

#define LCDK_SIM_PIECE_EDGES 32u

struct lcdk_sim_edge {
    uint64_t time_ns;
    uint32_t line;
    bool high;
};

enum lcdk_sim_stage { LCDK_SIM_IDLE, LCDK_SIM_OPENING, LCDK_SIM_SENDING, LCDK_SIM_CLOSING };

/* Each of the first three plans one piece. */
struct lcdk_sim_protocol {
    void (*open)(lcdk_sim_port *port);
    void (*byte)(lcdk_sim_port *port);
    void (*close)(lcdk_sim_port *port);
    /* Optional: takes in what the opening or a byte brought back. */
    lcdk_status (*receive)(lcdk_sim_port *port);
    void (*play)(lcdk_sim_port *port, const struct lcdk_sim_edge *edge);
};

struct lcdk_sim_port {
    lcdk_bus bus;
    lcdk_sim *sim;
    lcdk_sim_port_config config;
    const struct lcdk_sim_protocol *protocol;
    lcdk_sim_tap *tap;
    lcdk_sim_timer *timer;
    uint32_t fixed_lines; /* tied, or not for write_pins */

    lcdk_transfer *transfer;
    enum lcdk_sim_stage stage;
    lcdk_status result;
    uint8_t done, length; /* bytes out so far; how many will go, which a failure may lower */
    uint32_t sampled;     /* SDA at each clock, the latest in bit 0 */
    uint64_t began_ns, ended_ns;

    /* The plan has reached `origin_ns` plus `ticks` hundredths of a clock. */
    uint64_t origin_ns, ticks;
    struct lcdk_sim_edge edges[LCDK_SIM_PIECE_EDGES];
    uint8_t edge_count, next_edge;

    lcdk_status failure; /* LCDK_OK if none is in store */
    uint32_t failure_after;
    bool hung;

    lcdk_sim_traffic traffic;
    void (*on_transfer)(void *context, const lcdk_transfer *transfer);
    void *transfer_context;
};

extern const struct lcdk_sim_protocol lcdk_sim_port_i2c, lcdk_sim_port_spi;

/* Adds an edge to the piece, that many hundredths of a clock after the last. */
void lcdk_sim_port_plan(lcdk_sim_port *port, uint32_t ticks, uint32_t line, bool high);

/* lcdk_bus.start and cancel. */
lcdk_status lcdk_sim_port_start(void *context, lcdk_transfer *transfer);
void lcdk_sim_port_cancel(void *context, lcdk_transfer *transfer);
/* The timer's function. */
void lcdk_sim_port_advance(void *context);

/* Adds a transfer or a call on pins, which has just ended, to the traffic. */
void lcdk_sim_port_count(lcdk_sim_port *port, uint64_t began_ns);

#endif
