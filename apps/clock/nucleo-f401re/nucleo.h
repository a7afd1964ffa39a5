/* What the files of the Nucleo-F401RE share. */
#ifndef CLOCK_NUCLEO_H
#define CLOCK_NUCLEO_H

#include "clock/board.h"
#include "lcdkit/port/stm32f4.h"
#include "lcdkit/port/stm32f4_device.h"

/* The build may set these two. */
#ifndef CLOCK_DEBOUNCE_MS
#define CLOCK_DEBOUNCE_MS 10
#endif
#ifndef CLOCK_BUZZER
#define CLOCK_BUZZER 1
#endif
#if CLOCK_DEBOUNCE_MS < 1 || CLOCK_DEBOUNCE_MS > 30
#error "CLOCK_DEBOUNCE_MS must be 1 to 30, or quick presses are lost"
#endif

/* Set by the interrupts of the buttons and the RTC, for the main loop. */
extern volatile bool nucleo_news;

void pins_init(void);

/* Opens the backup domain and changes nothing in it, so the stored alarm can be read first. */
void rtc_init(void);

/* Whether board_read_time is waiting for something that raises no interrupt. */
bool rtc_wants_polling(void);

static inline uint32_t nucleo_now_us(void) {
    return lcdk_stm32f4_timer_now_us(NULL);
}

#endif
