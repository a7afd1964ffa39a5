/* The lines of a script, played on a board. */
#ifndef TOOLS_BOARD_PLAY_H
#define TOOLS_BOARD_PLAY_H

#include "common/lines.h"
#include "lcdkit-board/shots.h"

/* Returns false, after a message, at the first line that is wrong. */
bool play_script(tool_lines *lines, bench *on, shots *camera);

#endif
