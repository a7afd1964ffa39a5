/* A display module of any family: its connector, its glass and its faults.
 *
 *     lcdk_sim_module *module = lcdk_sim_hd44780_module(lcd);
 *     assert(strcmp(lcdk_sim_row(module, 0), "Hello           ") == 0);
 *     lcdk_sim_write_png(module, "hello.png");
 */
#ifndef LCDKIT_SIM_MODULE_H
#define LCDKIT_SIM_MODULE_H

#include <stdio.h>

#include "lcdkit/sim/wire.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdk_sim_module lcdk_sim_module;

/* The wires that lead to the microcontroller: an I2C bus, or the display's own lines. */
lcdk_sim_wires *lcdk_sim_connector(const lcdk_sim_module *module);

/* The text on the glass now, in UTF-8, at full width; blank when the display is off. The string
 * lasts until the next call for that row. A row past the last is "". */
uint8_t lcdk_sim_row_count(const lcdk_sim_module *module);
const char *lcdk_sim_row(lcdk_sim_module *module, uint8_t row);

/* Draws the glass as text, with ANSI colours if asked. Returns the number of lines written. */
uint16_t lcdk_sim_draw(lcdk_sim_module *module, FILE *terminal, bool colour);

/* Draws the module as it looks. Returns false, with errno set, if the file cannot be written. */
bool lcdk_sim_write_png(lcdk_sim_module *module, const char *path);

/* One listener is called whenever the chip has done something that may have changed the glass. */
void lcdk_sim_on_glass(lcdk_sim_module *module, void (*listener)(void *context), void *context);

/* Faults. They take effect at once, and none moves time on, so a watcher or a timer may inject
 * them. Violations are marked `after_fault` from then until the chip has been set up again. */
void lcdk_sim_fault_strobe(lcdk_sim_module *module); /* the chip sees one stray E or clock pulse */
void lcdk_sim_fault_power(lcdk_sim_module *module);  /* the module alone goes through a reset */
void lcdk_sim_fault_unplug(lcdk_sim_module *module, uint64_t duration_ns); /* dark and deaf */
void lcdk_sim_fault_command(lcdk_sim_module *module, uint8_t instruction); /* executed as if sent */
void lcdk_sim_fault_ram(lcdk_sim_module *module, uint32_t seed); /* all display RAM is scrambled */
void lcdk_sim_fault_cut(lcdk_sim_module *module); /* the caller is about to break off a transfer */

/* The supply, for a board that powers the module together with its microcontroller. No fault. */
void lcdk_sim_set_power(lcdk_sim_module *module, bool on);

#ifdef __cplusplus
}
#endif
#endif
