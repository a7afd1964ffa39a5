/* All that the clock asks of a board, besides an I2C bus. To move the clock to another
 * microcontroller, write these functions and a main loop. */
#ifndef CLOCK_BOARD_H
#define CLOCK_BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef enum board_button { BOARD_UP, BOARD_DOWN, BOARD_MODE, BOARD_BUTTON_COUNT } board_button;

/* The contact as it is now, bounce and all. */
bool board_is_pressed(board_button which);
void board_set_signals(bool led, bool buzzer);

typedef enum board_time_state {
    BOARD_TIME_GOOD,
    BOARD_TIME_LOST,  /* never set, or the RTC has stood still since */
    BOARD_TIME_FAILED /* the RTC cannot be read, or does not run */
} board_time_state;

typedef struct board_time {
    uint32_t instant; /* see calendar.h; only a guess unless the state is good */
    board_time_state state;
    bool no_crystal; /* it runs from an RC oscillator */
    bool no_backup;  /* the backup registers are blank, and cannot be written yet */
} board_time;

board_time board_read_time(void);
void board_set_time(uint32_t instant);

/* Asks for an interrupt at that instant, or with ALARM_NEVER for none. */
void board_set_wake_time(uint32_t instant);

/* Words that the battery keeps. A write happens whole or not at all. */
uint32_t board_read_backup(uint8_t index);
void board_write_backup(uint8_t index, uint32_t word);

#endif
