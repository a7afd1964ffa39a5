/* A Nuvoton M031EC1AE with the six-digit HT1621 module: PA0 is CS, PA1 is WR and PA2 is DATA. */
#ifndef LCDKIT_BOARD_M031_H
#define LCDKIT_BOARD_M031_H

#include "board/board.h"

board *m031_new(lcdk_sim *sim, const board_options *options);

#endif
