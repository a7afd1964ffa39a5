/* Bouncing contacts in; presses, repeats and timed holds out. Update a button at each edge of its
 * contact, and when its idle time is over. */
#ifndef CLOCK_BUTTONS_H
#define CLOCK_BUTTONS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum button_event {
    BUTTON_NOTHING,
    BUTTON_PRESSED,
    BUTTON_HELD, /* another step of its rhythm has passed */
    BUTTON_RELEASED
} button_event;

/* How long after the step before it (or the press) step n comes, or LCDK_FOREVER for never. */
typedef uint32_t (*button_rhythm)(uint8_t step);

typedef struct button {
    button_rhythm rhythm;
    uint32_t debounce_us;
    uint32_t edge_us; /* the contact's last change */
    uint32_t step_us; /* the press, or the last step */
    uint8_t steps;    /* of this press, or of the last one; stops at 255 */
    bool contact;
    bool down;
} button;

void button_init(button *key, button_rhythm rhythm, uint16_t debounce_ms);

/* A level counts once it has stood for the debounce time. */
button_event button_update(button *key, bool contact, uint32_t now_us);

/* How long the button needs no update if its contact stays as it is, or LCDK_FOREVER. */
uint32_t button_idle_us(const button *key, uint32_t now_us);

#endif
