#include "fake_board.h"

fake_board board;

bool board_is_pressed(board_button which) {
    return board.pressed[which];
}

void board_set_signals(bool led, bool buzzer) {
    board.led = led;
    board.buzzer = buzzer;
}

board_time board_read_time(void) {
    return board.time;
}

void board_set_time(uint32_t instant) {
    board.time.instant = instant;
    board.time.state = BOARD_TIME_GOOD;
}

void board_set_wake_time(uint32_t instant) {
    board.wake_time = instant;
}

uint32_t board_read_backup(uint8_t index) {
    return board.backup[index];
}

void board_write_backup(uint8_t index, uint32_t word) {
    board.writes++;
    if (board.power_fails_at == 0 || board.writes < board.power_fails_at) {
        board.backup[index] = word;
    }
}
