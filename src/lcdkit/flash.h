/* Constant tables that stay in flash, on AVR too. Declare your own fonts, bitmaps and glass
 * layouts with it wherever a call's contract says "in flash":
 *
 *     static const uint8_t logo[] LCDK_FLASH = {0x3C, 0x42, 0x3C};
 */
#ifndef LCDKIT_FLASH_H
#define LCDKIT_FLASH_H

#ifdef __AVR__
#define LCDK_FLASH __attribute__((__progmem__))
#else
#define LCDK_FLASH
#endif

#endif
