/* The I2C chips that stand in front of an HD44780. */
#ifndef LCDKIT_SIM_HD44780_FRONT_H
#define LCDKIT_SIM_HD44780_FRONT_H

#include "chips/hd44780_chip.h"
#include "lcdkit/sim/i2c.h"

#define MCP23008_REGISTERS 11u

typedef struct lcdk_sim_hd44780_front {
    lcdk_sim_hd44780_chip *chip; /* an AiP31068 writes to it directly */

    /* An expander's pins. */
    lcdk_sim_wires *wires;
    lcdk_sim_tap *tap;
    uint32_t lines[8]; /* the LCD's line on each; 0 if none */
    uint32_t inverted_lines;

    bool expect_header; /* the next byte is a register address or a control byte */
    uint8_t header, last_byte;
    uint8_t registers[MCP23008_REGISTERS];
} lcdk_sim_hd44780_front;

/* The functions take a lcdk_sim_hd44780_front. */
typedef struct lcdk_sim_hd44780_front_kind {
    lcdk_sim_i2c_device device; /* with the default address and the rating */
    void (*reset)(lcdk_sim_hd44780_front *front);
} lcdk_sim_hd44780_front_kind;

/* NULL for a link that is not I2C. */
const lcdk_sim_hd44780_front_kind *lcdk_sim_hd44780_front_kind_of(lcdk_sim_hd44780_link link);

/* Fills in `lines` and `inverted_lines`. Returns false if the map names a pin twice, or one that
 * does not exist. */
bool lcdk_sim_hd44780_front_map(lcdk_sim_hd44780_front *front, const lcdk_sim_backpack *backpack,
                                bool two_chips);

/* Puts an expander as firmware leaves it between strobes: all outputs, low, with the light on. */
void lcdk_sim_hd44780_front_join(lcdk_sim_hd44780_front *front);

/* An AiP31068 has no E. A stray strobe inside it carries out its last byte again. */
void lcdk_sim_hd44780_front_repeat(lcdk_sim_hd44780_front *front);

#endif
