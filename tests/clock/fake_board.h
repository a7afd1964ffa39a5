/* board.h as plain variables. */
#ifndef TESTS_CLOCK_FAKE_BOARD_H
#define TESTS_CLOCK_FAKE_BOARD_H

#include "clock/backup.h"
#include "clock/board.h"

typedef struct fake_board {
    bool pressed[BOARD_BUTTON_COUNT];
    bool led;
    bool buzzer;
    board_time time;
    uint32_t wake_time;
    uint32_t backup[BACKUP_WORDS];
    uint32_t writes;
    uint32_t power_fails_at; /* the count of writes from which they are lost; 0 for never */
} fake_board;

extern fake_board board;

static inline uint32_t at(uint16_t year, uint8_t month, uint8_t day, uint8_t hour, uint8_t minute,
                          uint8_t second) {
    return calendar_to_instant(
        &(calendar_time){(uint8_t)(year - 2000), month, day, hour, minute, second});
}

#endif
