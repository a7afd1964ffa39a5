/* lcdk_bus on the GPIO pins of a Nuvoton M031, with SysTick as its clock.
 *
 *     static lcdk_m031_pins pins;
 *     void SysTick_Handler(void) { lcdk_m031_tick(); }
 *
 *     lcdk_m031_use_hirc();
 *     lcdk_m031_clock_init(LCDK_M031_HIRC_HZ);
 *     lcdk_m031_pins_init(&pins, &(lcdk_m031_pins_config){.pins = {
 *         [LCDK_PIN_CS] = LCDK_M031_PIN('A', 0), [LCDK_PIN_WR] = LCDK_M031_PIN('A', 1),
 *         [LCDK_PIN_DATA] = LCDK_M031_PIN('A', 2)}});
 *     ...  .link = lcdk_ht1621_serial(&pins.bus)
 */
#ifndef LCDKIT_PORT_M031_H
#define LCDKIT_PORT_M031_H

#include "lcdkit/bus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Clocks ---- */

#define LCDK_M031_HIRC_HZ UINT32_C(48000000)

/* Runs the core from the internal oscillator, undivided, for a program with no clock set-up of its
 * own. Returns LCDK_TIMEOUT if that does not start. */
lcdk_status lcdk_m031_use_hirc(void);

/* Takes SysTick over, at 1 kHz; so the program must not call the BSP's CLK_SysTickDelay. Returns
 * LCDK_BAD_ARGUMENT unless the core's rate is a whole number of megahertz, up to 72. */
lcdk_status lcdk_m031_clock_init(uint32_t core_hz);

/* Call it from SysTick_Handler. */
void lcdk_m031_tick(void);

/* These two fit lcdk_bus, and ignore `context`. Sleep ends at the next interrupt, and returns at
 * once if that might be later than `us`. */
uint32_t lcdk_m031_now_us(void *context);
void lcdk_m031_sleep_us(void *context, uint32_t us);

/* ---- Pins ---- */

/* PA2 is LCDK_M031_PIN('A', 2). 0 is a line that is not wired. */
typedef uint16_t lcdk_m031_pin;
#define LCDK_M031_PIN(port, number) ((lcdk_m031_pin)((port) << 8 | (number)))

typedef struct lcdk_m031_pins_config {
    lcdk_m031_pin pins[LCDK_PIN_COUNT]; /* by lcdk_pin */
    bool can_read;                      /* RD, or an HD44780's RW, is wired */
} lcdk_m031_pins_config;

/* All but `bus` is private. */
typedef struct lcdk_m031_pins {
    lcdk_bus bus;
    uint8_t places[LCDK_PIN_COUNT];
    uint16_t wired;
    uint16_t outputs;
} lcdk_m031_pins;

/* Makes the pins GPIO inputs; the driver turns each into an output when it first sets it. Returns
 * LCDK_BAD_ARGUMENT for a pin outside PA0 to PH15, one named twice, or if the clock is not running
 * yet; a driver's init then refuses the bus. `config` need not outlive the call. */
lcdk_status lcdk_m031_pins_init(lcdk_m031_pins *pins, const lcdk_m031_pins_config *config);

#ifdef __cplusplus
}
#endif
#endif
