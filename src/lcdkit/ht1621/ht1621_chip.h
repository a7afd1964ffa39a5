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
#define HT1621_ADDRESSES 32u

/* The `top_bit` of each part of a frame, for lcdk_ht1621_shift. */
enum {
    HT1621_END = 0,
    HT1621_ID = 1 << 2,
    HT1621_NIBBLE = 1 << 3,
    HT1621_ADDRESS = 1 << 5,
    HT1621_COMMAND = 1 << 8
};

/* The part of a byte of lcd->nibbles that is the picture. */
#define HT1621_PICTURE 0x0Fu

/* The most that a write carries: 61 bits, which fit the SPI buffer. */
#define HT1621_FRAME_NIBBLES 13u

/* A frame of up to four commands. It ends with the last that is not 0. */
#define HT1621_FRAME(first, second, third, fourth)                                                 \
    ((uint32_t)(first) | (uint32_t)(second) << 8 | (uint32_t)(third) << 16 |                       \
     (uint32_t)(fourth) << 24)

#define HT1621_POWER_ON_US 1000u

/* lcd->owed: the next frame of commands. The later ones follow it, and init leaves it at the first.
 */
enum { HT1621_QUIET, HT1621_SETUP, HT1621_SWITCHES, HT1621_NOTHING };

/* Bits of lcd->off. The backlight's is that of its pin, a byte lower. */
enum { HT1621_SYSTEM = 1, HT1621_DISPLAY = 2, HT1621_BACKLIGHT = 1 << (LCDK_PIN_BACKLIGHT - 8) };

static inline lcdk_ht1621 *lcdk_ht1621_of(lcdk_display *display) {
    return (lcdk_ht1621 *)(void *)((char *)display - offsetof(lcdk_ht1621, display));
}

/* The step of a display with no extras. */
uint8_t lcdk_ht1621_step(lcdk_display *display);

static inline uint8_t lcdk_ht1621_send_commands(lcdk_ht1621 *lcd, uint32_t commands) {
    lcd->shift(lcd, HT1621_COMMAND_ID, HT1621_ID);
    do {
        lcd->shift(lcd, (unsigned)commands << 1u, HT1621_COMMAND);
        commands >>= 8;
    } while (commands != 0);
    return lcd->shift(lcd, 0, HT1621_END);
}

/* Of WR, RD and the backlight, those in `pins` that are high between frames. */
static inline uint16_t lcdk_ht1621_rest_levels(const lcdk_ht1621 *lcd, uint16_t pins) {
    return (uint16_t)(pins & ~((unsigned)lcd->off << 8u));
}

#endif
