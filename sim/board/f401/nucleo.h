/* The Nucleo-F401RE, wired as the alarm clock. */
#ifndef LCDKIT_BOARD_NUCLEO_H
#define LCDKIT_BOARD_NUCLEO_H

#include "board/board.h"

board *nucleo_f401re_new(lcdk_sim *sim, const board_options *options);

#endif
