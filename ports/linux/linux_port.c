#include "linux_port.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define US_PER_S 1000000u

uint64_t lcdk_linux_now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec;
}

static uint32_t now_us(void *context) {
    (void)context;
    return (uint32_t)(lcdk_linux_now_ns() / 1000u);
}

static void sleep_us(void *context, uint32_t us) {
    (void)context;
    const struct timespec span = {.tv_sec = (time_t)(us / US_PER_S),
                                  .tv_nsec = (long)(us % US_PER_S) * 1000};
    nanosleep(&span, NULL);
}

lcdk_status lcdk_linux_fail(lcdk_linux_port *port, lcdk_status status, int error_number,
                            const char *format, ...) {
    const size_t used = (size_t)sprintf(port->error_text, "%.120s: ", port->path);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(port->error_text + used, sizeof port->error_text - used, format, arguments);
    va_end(arguments);
    port->error_number = error_number;
    return status;
}

lcdk_status lcdk_linux_open(lcdk_linux_port *port, const char *path, const lcdk_linux_kind *kind) {
    *port = (lcdk_linux_port){.bus = {.context = port, .now_us = now_us, .sleep_us = sleep_us},
                              .path = path != NULL ? path : ""};
    port->descriptor = open(port->path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (port->descriptor >= 0) {
        return LCDK_OK;
    }
    const int error = errno;
    if (error == ENOENT || error == ENODEV || error == ENXIO) {
        return lcdk_linux_fail(port, LCDK_BUS_ERROR, error, "no such device; %s", kind->if_missing);
    }
    if (error == EACCES || error == EPERM) {
        return lcdk_linux_fail(port, LCDK_BUS_ERROR, error,
                               "permission denied; join the group that `ls -l` shows for it, as in "
                               "`sudo usermod -aG %s $USER`, and log in again",
                               kind->group);
    }
    return lcdk_linux_fail(port, LCDK_BUS_ERROR, error, "%s", strerror(error));
}

lcdk_status lcdk_linux_wrong_kind(lcdk_linux_port *port, const lcdk_linux_kind *kind) {
    return lcdk_linux_fail(port, LCDK_BAD_ARGUMENT, errno, "this is not %s (%s)", kind->noun,
                           strerror(errno));
}

lcdk_status lcdk_linux_keep_if_ok(lcdk_linux_port *port, lcdk_status status) {
    if (status != LCDK_OK) {
        lcdk_linux_close(port);
    }
    return status;
}

void lcdk_linux_close(lcdk_linux_port *port) {
    if (port->descriptor >= 0) {
        close(port->descriptor);
    }
    port->descriptor = -1;
}

const char *lcdk_linux_error_text(const lcdk_linux_port *port) {
    return port->error_text;
}

int lcdk_linux_error_number(const lcdk_linux_port *port) {
    return port->error_number;
}
