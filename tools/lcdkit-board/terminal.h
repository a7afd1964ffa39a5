/* The terminal as a screen and keys. It is put back however the program ends or is suspended. */
#ifndef TOOLS_BOARD_TERMINAL_H
#define TOOLS_BOARD_TERMINAL_H

#include <stdbool.h>

/* Other keys are their bytes. */
enum { KEY_NONE = -1, KEY_END = -2, KEY_UP = -3, KEY_DOWN = -4, KEY_REDRAW = -5 };

/* Whether standard input and output are both a terminal. */
bool terminal_is_present(void);

void terminal_open(void);
void terminal_close(void);

/* KEY_END: a signal asks the program to end, or the terminal has gone. */
int terminal_read_key(int timeout_ms);

#endif
