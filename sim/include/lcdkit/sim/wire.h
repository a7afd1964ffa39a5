/* Virtual time, and wires that carry levels through it.
 *
 *     lcdk_sim *sim = lcdk_sim_new();
 *     lcdk_sim_wires *wires = lcdk_sim_i2c_wires(sim);
 *     lcdk_sim_tap *master = lcdk_sim_attach(wires, 0, NULL, NULL);
 *     lcdk_sim_drive(master, LCDK_SIM_SDA, 0);
 *     lcdk_sim_run_for(sim, 4 * LCDK_SIM_US);
 *     lcdk_sim_free(sim);
 *
 * A simulation owns all that is made from it, and frees it in lcdk_sim_free. It aborts if the host
 * runs out of memory. Simulations are independent of each other; one is not thread-safe. */
#ifndef LCDKIT_SIM_WIRE_H
#define LCDKIT_SIM_WIRE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Times are nanoseconds since power-on. */
#define LCDK_SIM_US UINT64_C(1000)
#define LCDK_SIM_MS UINT64_C(1000000)
#define LCDK_SIM_NEVER UINT64_MAX

typedef struct lcdk_sim lcdk_sim;

lcdk_sim *lcdk_sim_new(void);
void lcdk_sim_free(lcdk_sim *sim);

/* Zeroed memory that lives as long as the simulation. `destroy`, if given, is called on it first.
 */
void *lcdk_sim_allocate(lcdk_sim *sim, size_t size, void (*destroy)(void *memory));

uint64_t lcdk_sim_now(const lcdk_sim *sim);

/* Moves time on, firing timers in order. Time never goes back. The cost does not depend on the
 * span. Not to be called from a timer or a watcher. */
void lcdk_sim_run_until(lcdk_sim *sim, uint64_t time_ns);
void lcdk_sim_run_for(lcdk_sim *sim, uint64_t duration_ns);

typedef struct lcdk_sim_timer lcdk_sim_timer;
lcdk_sim_timer *lcdk_sim_timer_new(lcdk_sim *sim, void (*fire)(void *context), void *context);
/* Fires once, at that time; LCDK_SIM_NEVER stops it. */
void lcdk_sim_timer_set(lcdk_sim_timer *timer, uint64_t time_ns);
/* When the earliest timer fires, or LCDK_SIM_NEVER. */
uint64_t lcdk_sim_next_event(const lcdk_sim *sim);

/* A bundle of up to 32 lines, one bit each. A line is low if any tap drives it low, else high if
 * any drives it high or it is in `pulled_up`. `names` has `count` entries, which are copied; a line
 * named NULL is left out of recordings. */
typedef struct lcdk_sim_wires lcdk_sim_wires;
lcdk_sim_wires *lcdk_sim_wires_new(lcdk_sim *sim, const char *const *names, uint8_t count,
                                   uint32_t pulled_up);
uint32_t lcdk_sim_levels(const lcdk_sim_wires *wires);
/* NULL for a line with no name, or past the last. */
const char *lcdk_sim_line_name(const lcdk_sim_wires *wires, uint8_t line);

/* One device's connection to a bundle. `watcher`, if given, is called when lines in `watched`
 * change; lines that change together come in one call. A watcher may drive lines itself: the
 * others hear of that after they have heard of the present change. */
typedef struct lcdk_sim_tap lcdk_sim_tap;
typedef void (*lcdk_sim_watcher)(void *context, uint32_t before, uint32_t after);
lcdk_sim_tap *lcdk_sim_attach(lcdk_sim_wires *wires, uint32_t watched, lcdk_sim_watcher watcher,
                              void *context);
void lcdk_sim_drive(lcdk_sim_tap *tap, uint32_t mask, uint32_t levels);
void lcdk_sim_release(lcdk_sim_tap *tap, uint32_t mask);
/* Drives `mask` and releases the rest, as one change. */
void lcdk_sim_drive_only(lcdk_sim_tap *tap, uint32_t mask, uint32_t levels);
/* The lines that this tap drives one way while another tap drives them the other. */
uint32_t lcdk_sim_contested(const lcdk_sim_tap *tap);

/* The lines of a display's connector. */
enum {
    LCDK_SIM_D0_D7 = 0x00FF,
    LCDK_SIM_D4_D7 = 0x00F0,
    LCDK_SIM_RS = 1 << 8,
    LCDK_SIM_RW = 1 << 9,
    LCDK_SIM_E = 1 << 10,
    LCDK_SIM_E2 = 1 << 11,
    LCDK_SIM_BACKLIGHT = 1 << 12,

    LCDK_SIM_CS = LCDK_SIM_RS,
    LCDK_SIM_SID = LCDK_SIM_RW, /* ST7920 */
    LCDK_SIM_SCLK = LCDK_SIM_E,
    LCDK_SIM_DATA = LCDK_SIM_RW, /* HT1621 */
    LCDK_SIM_WR = LCDK_SIM_E,
    LCDK_SIM_RD = LCDK_SIM_E2
};

/* An I2C bus with its pull-ups. */
enum { LCDK_SIM_SCL = 1 << 0, LCDK_SIM_SDA = 1 << 1 };
lcdk_sim_wires *lcdk_sim_i2c_wires(lcdk_sim *sim);

/* Records the named lines as a VCD file, from now until close. Open returns NULL and close returns
 * false, with errno set, if the file cannot be written. */
typedef struct lcdk_sim_vcd lcdk_sim_vcd;
lcdk_sim_vcd *lcdk_sim_vcd_open(lcdk_sim_wires *wires, const char *path);
bool lcdk_sim_vcd_close(lcdk_sim_vcd *vcd);

#ifdef __cplusplus
}
#endif
#endif
