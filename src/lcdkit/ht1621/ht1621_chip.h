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
#define HT1621_HEAD_BITS 9u /* the ID and an address */
#define HT1621_ADDRESSES 32u

/* The most that a frame carries. Five commands are exactly six bytes; 13 nibbles are 61 bits. */
#define HT1621_FRAME_COMMANDS 5u
#define HT1621_FRAME_NIBBLES 13u

#define HT1621_POWER_ON_US 1000u
#define HT1621_CS_HIGH_US 4u /* an older datasheet's figure; today's asks for 0.3 us */

/* Bits of state.owed: what is to be sent, whether or not the picture has changed. */
enum { HT1621_QUIET = 1, HT1621_SETUP = 2, HT1621_ALL_RAM = 4, HT1621_SWITCHES = 8 };
#define HT1621_REFRESH (HT1621_SETUP | HT1621_ALL_RAM | HT1621_SWITCHES)

/* Bits of state.off. */
enum { HT1621_SYSTEM = 1, HT1621_DISPLAY = 2, HT1621_BACKLIGHT = 4 };

/* Fills state.frame, MSB first, with the frame that lcdk_ht1621_send describes, and returns its
 * length in bits. Nibbles are those that the chip is to hold. Any bits left over in the last byte
 * begin the next address's nibble. */
uint_fast8_t lcdk_ht1621_encode(lcdk_ht1621_state *state, const uint8_t *commands,
                                uint_fast8_t address, uint_fast8_t count);

/* The step of a display with no extras. */
uint8_t lcdk_ht1621_step(lcdk_display *display);

/* The pins link, of which a read uses the parts. */
uint8_t lcdk_ht1621_send_on_pins(lcdk_ht1621 *lcd, const uint8_t *commands, uint_fast8_t address,
                                 uint_fast8_t count);
void lcdk_ht1621_open_frame(lcdk_ht1621 *lcd, uint_fast8_t bits);
void lcdk_ht1621_close_frame(lcdk_display *display);

#endif
