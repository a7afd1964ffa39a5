/* lcdk_bus on the simulator's wires, so that a program's screens can be tested with no hardware.
 *
 *     lcdk_sim_port *port = lcdk_sim_port_new(sim, &(lcdk_sim_port_config){
 *         .kind = LCDK_SIM_PORT_I2C, .wires = lcdk_sim_connector(module)});
 *     ...  .link = lcdk_hd44780_pcf8574(lcdk_sim_port_bus(port), 0x27, LCDK_BACKPACK_COMMON)
 *
 * The CPU takes no time: only transfers, pin holds and sleep_us move the clock. An I2C transaction
 * takes 9 clocks a byte, its address included, plus 2. */
#ifndef LCDKIT_PORT_SIM_H
#define LCDKIT_PORT_SIM_H

#include "lcdkit/display.h"
#include "lcdkit/sim/wire.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lcdk_sim_port_kind {
    LCDK_SIM_PORT_I2C,
    LCDK_SIM_PORT_SPI, /* also has write_pins, for the backlight */
    LCDK_SIM_PORT_PINS
} lcdk_sim_port_kind;

typedef struct lcdk_sim_port_config {
    lcdk_sim_port_kind kind;
    lcdk_sim_wires *wires;
    uint32_t hz;             /* 100000 if 0 */
    bool dma;                /* transfers end later, as time moves on */
    bool cs_active_high;     /* SPI */
    bool cs_tied;            /* SPI and pins: CS is wired high */
    bool can_read;           /* pins: RW or RD is wired */
    uint32_t clock_start_us; /* what now_us reads at time 0, to try a wrap */
    uint16_t clock_step_us;  /* a coarse clock */
} lcdk_sim_port_config;

typedef struct lcdk_sim_port lcdk_sim_port;
lcdk_sim_port *lcdk_sim_port_new(lcdk_sim *sim, const lcdk_sim_port_config *config);
const lcdk_bus *lcdk_sim_port_bus(const lcdk_sim_port *port);

typedef struct lcdk_sim_traffic {
    uint64_t transfers; /* or calls on pins */
    uint64_t bytes;     /* without I2C addresses */
    uint64_t busy_ns;   /* time spent in them */
    uint64_t first_ns;  /* when the first began, and when the last ended */
    uint64_t last_ns;
    uint64_t sleeps; /* calls of sleep_us */
} lcdk_sim_traffic;

/* The traffic since the last call. */
lcdk_sim_traffic lcdk_sim_port_take_traffic(lcdk_sim_port *port);

/* Hears each transfer as it begins. */
void lcdk_sim_port_on_transfer(lcdk_sim_port *port,
                               void (*listener)(void *context, const lcdk_transfer *transfer),
                               void *context);

/* Once `bytes` more bytes (or calls on pins) have gone out, the transfer under way is cut off and
 * ends with `result`. With LCDK_PENDING and dma it hangs until it is cancelled. It happens
 * once; LCDK_OK withdraws it. */
void lcdk_sim_port_fail_after(lcdk_sim_port *port, uint32_t bytes, lcdk_status result);

/* Polls for that long, each time that the display asks, and returns the last status. */
lcdk_status lcdk_sim_poll_for(lcdk_sim_port *port, lcdk_display *display, uint64_t duration_ns);

#ifdef __cplusplus
}
#endif
#endif
