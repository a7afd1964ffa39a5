/* What the three kinds of device share. Internal. */
#ifndef LCDKIT_LINUX_PORT_H
#define LCDKIT_LINUX_PORT_H

#include "lcdkit/port/linux.h"

typedef struct lcdk_linux_kind {
    const char *noun;       /* "an I2C adapter" */
    const char *group;      /* that may use it, on Raspberry Pi OS and its like */
    const char *if_missing; /* what to do */
} lcdk_linux_kind;

/* Resets the port, gives its bus a clock, and opens the file. */
lcdk_status lcdk_linux_open(lcdk_linux_port *port, const char *path, const lcdk_linux_kind *kind);

/* Records "path: ..." with an errno, and returns `status`. */
lcdk_status lcdk_linux_fail(lcdk_linux_port *port, lcdk_status status, int error_number,
                            const char *format, ...) __attribute__((format(printf, 4, 5)));

/* For a first ioctl that has failed: records that the file is something else. */
lcdk_status lcdk_linux_wrong_kind(lcdk_linux_port *port, const lcdk_linux_kind *kind);

/* Ends an open call: closes the port unless `status` is LCDK_OK, and returns that. */
lcdk_status lcdk_linux_keep_if_ok(lcdk_linux_port *port, lcdk_status status);

uint64_t lcdk_linux_now_ns(void);

#endif
