/* The HT1621 driver's state. It is in a public header only so that a program can own the memory:
 * every member but `display` is private, and may change in any release. */
#ifndef LCDKIT_HT1621_STATE_H
#define LCDKIT_HT1621_STATE_H

#include "lcdkit/display.h"
#include "lcdkit/ht1621_glass.h"
#include "lcdkit/text.h"

#ifdef __cplusplus
extern "C" {
#endif

struct lcdk_ht1621;

/* Adds to a frame the bits of `value` from `top_bit` down. The three bits of an ID begin a frame.
 * No bits end it, and that call returns what the step is to return. */
typedef uint8_t (*lcdk_ht1621_shift)(struct lcdk_ht1621 *lcd, unsigned value, unsigned top_bit);

typedef struct lcdk_ht1621_link {
    lcdk_ht1621_shift shift;
    const lcdk_bus *bus;  /* NULL if it is of no use */
    uint8_t least_timing; /* the lowest supply at which the chip can follow the bus */
    uint8_t buffer_size;  /* what it takes of the memory, before the nibbles */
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

/* The bytes come first, where a Cortex-M0 reaches them in one instruction. */
typedef struct lcdk_ht1621 {
    uint8_t addresses;
    uint8_t memory_size;
    uint8_t columns; /* of the current row: 0 outside the glass */
    uint8_t row;
    uint8_t column;
    uint8_t owed;
    uint8_t off;
    uint8_t timing;

    lcdk_display display;

    lcdk_utf8 decoder;
    uint32_t stale; /* a bit for each address that is being sent */
    uint32_t setup; /* two frames of commands */
    uint32_t switches;
    lcdk_ht1621_shift shift;
    const lcdk_ht1621_glass *glass;

    /* A byte for each address. Its low half is the picture, with D0 highest; its high half marks
     * the bits in which the chip differs. */
    uint8_t *nibbles;
} lcdk_ht1621;

/* What the inline functions of ht1621.h call. Start refuses a NULL bus. */
lcdk_status lcdk_ht1621_start(lcdk_ht1621 *lcd, const lcdk_bus *bus, const lcdk_ht1621_glass *glass,
                              uint8_t *memory, uint8_t size);
void lcdk_ht1621_set_options(lcdk_ht1621 *lcd, uint8_t timing, uint8_t clock);
uint8_t lcdk_ht1621_shift_on_pins(lcdk_ht1621 *lcd, unsigned value, unsigned top_bit);

#ifdef __cplusplus
}
#endif
#endif
