/* How an HD44780 is wired. Name one link in lcdk_hd44780_config; the others are not linked.
 *
 *     .link = lcdk_hd44780_pcf8574(&i2c, 0x27, LCDK_BACKPACK_COMMON)
 *     .link = lcdk_hd44780_4bit(&pins)
 */
#ifndef LCDKIT_HD44780_LINK_H
#define LCDKIT_HD44780_LINK_H

#include "lcdkit/bus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Which of an expander's eight pins goes to which line. Name each pin once; give the spare pin to
 * a line that is not wired. On a 40x4, RW is tied low and the pin named for it is E2. */
typedef uint32_t lcdk_backpack;
#define LCDK_BACKPACK(rs, rw, e, d4, d5, d6, d7, backlight, backlight_on_level)                    \
    ((uint32_t)(d4) | (uint32_t)(d5) << 4 | (uint32_t)(d6) << 8 | (uint32_t)(d7) << 12 |           \
     (uint32_t)(rs) << 16 | (uint32_t)(rw) << 20 | (uint32_t)(e) << 24 |                           \
     (uint32_t)(backlight) << 28 | (uint32_t)((backlight_on_level) == 0) << 31)

/* PCF8574 boards. COMMON is YwRobot, DFRobot, SainSmart and most unnamed ones. */
#define LCDK_BACKPACK_COMMON LCDK_BACKPACK(0, 1, 2, 4, 5, 6, 7, 3, 1)
#define LCDK_BACKPACK_LCM1602 LCDK_BACKPACK(0, 1, 2, 4, 5, 6, 7, 3, 0)
#define LCDK_BACKPACK_MJKDZ LCDK_BACKPACK(6, 5, 4, 0, 1, 2, 3, 7, 0)
#define LCDK_BACKPACK_LCDXIO LCDK_BACKPACK(4, 5, 6, 0, 1, 2, 3, 7, 0)
#define LCDK_BACKPACK_JOY_IT LCDK_BACKPACK(4, 5, 7, 0, 1, 2, 3, 6, 1)
/* MCP23008 boards. */
#define LCDK_BACKPACK_ADAFRUIT LCDK_BACKPACK(1, 0, 2, 3, 4, 5, 6, 7, 1)
#define LCDK_BACKPACK_WIDE_HK LCDK_BACKPACK(4, 5, 7, 0, 1, 2, 3, 6, 1)

struct lcdk_hd44780;

/* Private members. Init reports what is wrong with a link's arguments. */
typedef struct lcdk_hd44780_link {
    bool (*put)(struct lcdk_hd44780 *lcd, uint16_t operation);
    const lcdk_bus *bus;
    lcdk_backpack backpack;
    uint8_t address;
} lcdk_hd44780_link;

/* I2C, at 10 kHz to 1 MHz. Addresses have 7 bits: 0x20 to 0x27 for a PCF8574 or an MCP23008, 0x38
 * to 0x3F for a PCF8574A, 0x3E for an AiP31068. */
lcdk_hd44780_link lcdk_hd44780_pcf8574(const lcdk_bus *i2c, uint8_t address,
                                       lcdk_backpack backpack);
lcdk_hd44780_link lcdk_hd44780_mcp23008(const lcdk_bus *i2c, uint8_t address,
                                        lcdk_backpack backpack);
lcdk_hd44780_link lcdk_hd44780_aip31068(const lcdk_bus *i2c, uint8_t address);

/* GPIO pins: RS, E and D4 to D7, or D0 to D7. If the bus has read_pins, the driver goes by the
 * busy flag; should that stick, it reports LCDK_TIMEOUT once and goes by the clock from then on. */
lcdk_hd44780_link lcdk_hd44780_4bit(const lcdk_bus *pins);
lcdk_hd44780_link lcdk_hd44780_8bit(const lcdk_bus *pins);

/* Finds which of the PCF8574 maps above a board has, by talking to the LCD behind it. Call it
 * before init; it takes under 0.1 s. It writes to the expander, so use it only on an address that
 * you know to be a display: relay boards and sensors share the range. Returns LCDK_UNSUPPORTED if
 * no LCD answers, as on boards that tie RW low. */
lcdk_status lcdk_hd44780_detect_backpack_blocking(const lcdk_bus *i2c, uint8_t address,
                                                  lcdk_backpack *backpack);

#ifdef __cplusplus
}
#endif
#endif
