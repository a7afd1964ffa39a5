/* The HT1621 driver's state. It is in a public header only so that a program can own the memory:
 * every member but `display` is private, and may change in any release. */
#ifndef LCDKIT_HT1621_STATE_H
#define LCDKIT_HT1621_STATE_H

#include "lcdkit/display.h"
#include "lcdkit/ht1621_glass.h"
#include "lcdkit/text.h"

struct lcdk_ht1621;

/* Adds to a frame the bits of `value` from `top_bit` down. With a `top_bit` of 0, `value` is the
 * level of CS: 0 begins a frame; 1 ends it, and returns what the step is to return. */
typedef uint8_t (*lcdk_ht1621_shift)(struct lcdk_ht1621 *lcd, unsigned value, unsigned top_bit);

typedef struct lcdk_ht1621_link {
    lcdk_ht1621_shift shift;
    const lcdk_bus *bus;
    uint8_t timings;     /* a bit for each lcdk_ht1621_timing that the bus can keep */
    uint8_t buffer_size; /* what it needs of the memory, after the nibbles */
} lcdk_ht1621_link;

#define LCDK_HT1621_BUFFER_SIZE 8u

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
    uint8_t addresses;
    uint8_t memory_size;
    uint8_t columns; /* of the current row: 0 outside the glass */
    uint8_t row;
    uint8_t column;
    uint8_t owed;
    uint8_t off;
    uint8_t timing;
    lcdk_utf8 decoder;
    uint32_t stale; /* a bit for each address that is being sent */
    uint32_t setup; /* two frames of commands */
    uint32_t switches;
    lcdk_ht1621_shift shift;
    const lcdk_ht1621_glass *glass;
    uint8_t *nibbles; /* an address a byte, D0 highest: the picture low, and the chip's high */
} lcdk_ht1621_state;

typedef struct lcdk_ht1621 {
    lcdk_display display;
    lcdk_ht1621_state state;
} lcdk_ht1621;

#endif
