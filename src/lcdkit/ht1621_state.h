/* The HT1621 driver's state. It is in a public header only so that a program can own the memory:
 * every member but `display` is private, and may change in any release. */
#ifndef LCDKIT_HT1621_STATE_H
#define LCDKIT_HT1621_STATE_H

#include "lcdkit/display.h"
#include "lcdkit/ht1621_glass.h"
#include "lcdkit/text.h"

struct lcdk_ht1621;

/* Sends one frame: `count` commands, or if those are NULL, `count` nibbles from `address` on. */
typedef uint8_t (*lcdk_ht1621_send)(struct lcdk_ht1621 *lcd, const uint8_t *commands,
                                    uint_fast8_t address, uint_fast8_t count);

typedef struct lcdk_ht1621_link {
    lcdk_ht1621_send send;
    const lcdk_bus *bus;
    uint8_t timings; /* a bit for each lcdk_ht1621_timing that the bus can keep */
} lcdk_ht1621_link;

typedef struct lcdk_ht1621_extras {
    lcdk_repair_timer repair_timer;
    uint32_t beep_since_us;
    uint16_t beep_ms; /* 0 for a tone with no end */
    uint8_t tone;
    uint8_t irq_source;
    uint8_t irq_rate;
    bool went_last; /* the last frame was for the buzzer or the timer */
    uint8_t owed;
} lcdk_ht1621_extras;

typedef struct lcdk_ht1621_state {
    lcdk_ht1621_send send;
    const lcdk_ht1621_glass *glass;
    uint8_t *nibbles; /* one an address: the picture in the low half, the chip's in the high */
    lcdk_utf8 decoder;
    uint8_t frame[8];
    uint8_t addresses;
    uint8_t memory_size;
    uint8_t columns; /* of the current row: 0 outside the glass */
    uint8_t row;
    uint8_t column;
    uint8_t owed;
    uint8_t resume; /* where the search for changes goes on */
    uint8_t off;
    uint8_t timing;
    uint8_t clock_command;
    uint8_t bias_command;
} lcdk_ht1621_state;

typedef struct lcdk_ht1621 {
    lcdk_display display;
    lcdk_ht1621_state state;
} lcdk_ht1621;

#endif
