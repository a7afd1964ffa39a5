/* lcdk_bus on the GPIO pins of a WinnerMicro W801, through its SDK.
 *
 *     static lcdk_w801_pins pins;
 *     static const lcdk_w801_line lines[] = {
 *         {LCDK_PIN_CS, WM_IO_PB_21}, {LCDK_PIN_SCLK, WM_IO_PB_22}, {LCDK_PIN_SID, WM_IO_PB_23}};
 *
 *     lcdk_w801_pins_init(&pins, lines, 3);
 *     ...  .link = lcdk_st7920_serial(&pins.bus)
 *
 * The clock is the OS tick and the core timer behind it, so the port takes no timer of its own.
 * Poll from a task. Waits shorter than a tick are spun, so give that task a low priority. Include
 * lcdkit's headers before the SDK's, which redefine `bool`. */
#ifndef LCDKIT_PORT_W801_H
#define LCDKIT_PORT_W801_H

#include <stddef.h>

#include "lcdkit/bus.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdk_w801_line {
    lcdk_pin pin;
    uint8_t io; /* a WM_IO_ name */
} lcdk_w801_line;

/* All but `bus` is private. */
typedef struct lcdk_w801_pins {
    lcdk_bus bus;
    uint8_t ios[LCDK_PIN_COUNT];
    uint16_t wired;
    uint16_t outputs;
} lcdk_w801_pins;

/* Each pin stays as it is until the driver first sets it. Returns LCDK_BAD_ARGUMENT for a pin or an
 * I/O that does not exist or is named twice; a driver's init then refuses the bus. `lines` is
 * copied. */
lcdk_status lcdk_w801_pins_init(lcdk_w801_pins *pins, const lcdk_w801_line *lines, size_t count);

#ifdef __cplusplus
}
#endif
#endif
