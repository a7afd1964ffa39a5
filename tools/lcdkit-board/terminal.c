#include "lcdkit-board/terminal.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "common/message.h"

#define ESCAPE 0x1B
#define ESCAPE_WAIT_MS 10

static struct termios original;
static volatile sig_atomic_t is_open, must_end, must_redraw;

static void put(const char *text) {
    if (write(STDOUT_FILENO, text, strlen(text)) < 0) {
        must_end = 1;
    }
}

/* These two run in signal handlers too. */
static void enter(void) {
    struct termios keys = original;
    keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
    keys.c_cc[VMIN] = 1;
    keys.c_cc[VTIME] = 0;
    is_open = must_redraw = 1;
    tcsetattr(STDIN_FILENO, TCSANOW, &keys);
    put("\033[?1049h\033[?25l");
}

static void leave(void) {
    if (is_open) {
        is_open = 0;
        put("\033[0m\033[?25h\033[?1049l");
        tcsetattr(STDIN_FILENO, TCSANOW, &original);
    }
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_NODEFER | SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void on_end(int number) {
    (void)number;
    must_end = 1;
}

static void on_resize(int number) {
    (void)number;
    must_redraw = 1;
}

/* Lets the signal do what it would have done. Only a suspension comes back from that. */
static void on_leaving(int number) {
    const bool was_open = is_open;
    leave();
    handle(number, SIG_DFL);
    raise(number);
    handle(number, on_leaving);
    if (was_open) {
        enter();
    }
}

bool terminal_is_present(void) {
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

void terminal_open(void) {
    static const int ending[] = {SIGINT, SIGTERM, SIGHUP};
    static const int leaving[] = {SIGTSTP, SIGQUIT, SIGABRT, SIGSEGV, SIGBUS,  SIGFPE, SIGILL,
                                  SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
    tcgetattr(STDIN_FILENO, &original);
    for (size_t i = 0; i < TOOL_COUNT_OF(ending); i++) {
        handle(ending[i], on_end);
    }
    for (size_t i = 0; i < TOOL_COUNT_OF(leaving); i++) {
        handle(leaving[i], on_leaving);
    }
    handle(SIGWINCH, on_resize);
    enter();
}

void terminal_close(void) {
    fflush(stdout);
    leave();
}

static int read_byte(int timeout_ms) {
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    unsigned char byte = 0;
    if (poll(&input, 1, timeout_ms) <= 0) {
        return KEY_NONE;
    }
    return read(STDIN_FILENO, &byte, 1) == 1 ? byte : KEY_END;
}

/* Reads a whole sequence, so that its letters are not taken for keys. */
static int read_escaped(void) {
    int byte = read_byte(ESCAPE_WAIT_MS);
    if (byte != '[' && byte != 'O') {
        return KEY_NONE;
    }
    do {
        byte = read_byte(ESCAPE_WAIT_MS);
    } while (byte >= ' ' && byte < '@');
    if (byte == 'A' || byte == 'B') {
        return byte == 'A' ? KEY_UP : KEY_DOWN;
    }
    return KEY_NONE;
}

int terminal_read_key(int timeout_ms) {
    if (must_end) {
        return KEY_END;
    }
    if (must_redraw) {
        must_redraw = 0;
        return KEY_REDRAW;
    }
    const int byte = read_byte(timeout_ms);
    return byte == ESCAPE ? read_escaped() : byte;
}
