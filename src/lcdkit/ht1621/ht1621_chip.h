/* The chip's codes, and the frames that the links send. Internal. */
#ifndef LCDKIT_HT1621_CHIP_H
#define LCDKIT_HT1621_CHIP_H

#include "lcdkit/core/display_driver.h"
#include "lcdkit/ht1621.h"

enum {
    HT1621_SYS_DIS = 0x00,
    HT1621_SYS_EN = 0x01,
    HT1621_LCD_OFF = 0x02,
    HT1621_LCD_ON = 0x03,
    HT1621_TIMER_DIS = 0x04,
    HT1621_WDT_DIS = 0x05,
    HT1621_TIMER_EN = 0x06,
    HT1621_WDT_EN = 0x07,
    HT1621_TONE_OFF = 0x08,
    HT1621_TONE_ON = 0x09,
    HT1621_CLR_TIMER = 0x0C,
    HT1621_CLR_WDT = 0x0E,
    HT1621_XTAL_32K = 0x14,
    HT1621_RC_256K = 0x18,
    HT1621_EXT_256K = 0x1C,
    HT1621_BIAS = 0x20, /* plus 4 for each common beyond two, and 1 for 1/3 bias */
    HT1621_TONE_4K = 0x40,
    HT1621_TONE_2K = 0x60,
    HT1621_IRQ_DIS = 0x80,
    HT1621_IRQ_EN = 0x88,
    HT1621_F1 = 0xA0, /* plus n for 2^n Hz */
    HT1621_NORMAL = 0xE3
};

/* A frame begins with one of these three bits. */
enum { HT1621_COMMAND_ID = 4, HT1621_WRITE_ID = 5, HT1621_READ_ID = 6 };
#define HT1621_ADDRESS_BITS 6u
#define HT1621_ADDRESSES 32u

/* Arguments of lcdk_ht1621_shift. An ID and an address have nine bits, and so has a command. */
enum { HT1621_CS = 0, HT1621_3_BITS = 1 << 2, HT1621_4_BITS = 1 << 3, HT1621_9_BITS = 1 << 8 };

/* The most that a write carries: 61 bits, which fit the SPI buffer. */
#define HT1621_FRAME_NIBBLES 13u

/* A frame of up to four commands. It ends with the last that is not 0. */
#define HT1621_FRAME(first, second, third, fourth)                                                 \
    ((uint32_t)(first) | (uint32_t)(second) << 8 | (uint32_t)(third) << 16 |                       \
     (uint32_t)(fourth) << 24)

#define HT1621_POWER_ON_US 1000u
#define HT1621_CS_HIGH_US 4u /* an older datasheet's figure; today's asks for 0.3 us */

/* Bits of state.owed: frames of commands that are to be sent. */
enum { HT1621_QUIET = 1, HT1621_SETUP = 2, HT1621_SWITCHES = 4 };

/* Bits of state.off. */
enum { HT1621_SYSTEM = 1, HT1621_DISPLAY = 2, HT1621_BACKLIGHT = 4 };

/* The step of a display with no extras. */
uint8_t lcdk_ht1621_step(lcdk_display *display);
uint8_t lcdk_ht1621_send_commands(lcdk_ht1621 *lcd, uint32_t commands);

/* The pins link, which reads use too. */
uint8_t lcdk_ht1621_shift_on_pins(lcdk_ht1621 *lcd, unsigned value, unsigned top_bit);

static inline uint16_t lcdk_ht1621_backlight_level(const lcdk_ht1621 *lcd) {
    return (lcd->state.off & HT1621_BACKLIGHT) != 0 ? 0 : LCDK_PIN_BIT(LCDK_PIN_BACKLIGHT);
}

#endif
