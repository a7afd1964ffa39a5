/* The system calls that are taken over. */
#define _GNU_SOURCE
#include "fake_kernel.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_S UINT64_C(1000000000)
#define CLOCK_READ_NS 100
/* The port's 32-bit microseconds wrap 30 ms after power-on. */
#define CLOCK_START_NS (((UINT64_C(1) << 32) - 30000) * LCDK_SIM_US)

/* Declared here because C libraries disagree on the type of the request. */
int fake_ioctl_entry(int descriptor, unsigned long request, ...) __asm__("ioctl");

static lcdk_sim *sim;
static int device = -1;
static int lines = -1;

static bool is_ours(int descriptor) {
    return descriptor >= 0 && (descriptor == device || descriptor == lines);
}

static long with_errno(long result) {
    if (result < 0) {
        errno = (int)-result;
        return -1;
    }
    return result;
}

static int open_clock_frequency(void) {
    const long hz = fake_setting("FAKE_HZ", 0);
    const uint8_t big_endian[4] = {0, (uint8_t)(hz >> 16), (uint8_t)(hz >> 8), (uint8_t)hz};
    int ends[2];
    if (hz == 0 || pipe(ends) != 0) {
        return (int)with_errno(-ENOENT);
    }
    syscall(SYS_write, ends[1], big_endian, sizeof big_endian);
    close(ends[1]);
    return ends[0];
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

int open(const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    const unsigned mode = (flags & O_CREAT) != 0 ? va_arg(arguments, unsigned) : 0;
    va_end(arguments);
    if (strcmp(path, "/sys/class/i2c-dev/i2c-fake/device/of_node/clock-frequency") == 0) {
        return open_clock_frequency();
    }
    const char *const fake = getenv("FAKE_DEVICE");
    const bool is_device = fake != NULL && strcmp(path, fake) == 0;
    if (is_device && fake_setting("FAKE_OPEN_ERRNO", 0) != 0) {
        return (int)with_errno(-fake_setting("FAKE_OPEN_ERRNO", 0));
    }
    const int descriptor = (int)syscall(SYS_openat, AT_FDCWD, path, flags, mode);
    if (is_device && descriptor >= 0) {
        device = descriptor;
        sim = fake_power_on();
    }
    return descriptor;
}

int close(int descriptor) {
    if (is_ours(descriptor)) {
        fake_report();
        *(descriptor == device ? &device : &lines) = -1;
    }
    return (int)syscall(SYS_close, descriptor);
}

ssize_t read(int descriptor, void *data, size_t size) {
    return is_ours(descriptor) ? with_errno(fake_i2c_transfer(data, size, true))
                               : syscall(SYS_read, descriptor, data, size);
}

ssize_t write(int descriptor, const void *data, size_t size) {
    return is_ours(descriptor) ? with_errno(fake_i2c_transfer((void *)data, size, false))
                               : syscall(SYS_write, descriptor, data, size);
}

int fake_ioctl_entry(int descriptor, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *const argument = va_arg(arguments, void *);
    va_end(arguments);
    return (int)(is_ours(descriptor) ? with_errno(fake_ioctl(descriptor, request, argument, &lines))
                                     : syscall(SYS_ioctl, descriptor, request, argument));
}

int clock_gettime(clockid_t clock, struct timespec *now) {
    if (sim == NULL || clock != CLOCK_MONOTONIC) {
        return (int)syscall(SYS_clock_gettime, clock, now);
    }
    lcdk_sim_run_for(sim, CLOCK_READ_NS);
    const uint64_t ns = CLOCK_START_NS + lcdk_sim_now(sim);
    *now = (struct timespec){(time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S)};
    return 0;
}

int nanosleep(const struct timespec *span, struct timespec *left) {
    if (sim == NULL) {
        return (int)syscall(SYS_nanosleep, span, left);
    }
    lcdk_sim_run_for(sim, (uint64_t)span->tv_sec * NS_PER_S + (uint64_t)span->tv_nsec);
    return 0;
}

/* A wait for input takes a real millisecond, however long it is by the program's clock. */
int poll(struct pollfd *descriptors, nfds_t count, int timeout_ms) {
    const struct timespec moment = {0, timeout_ms != 0 ? 1000000 : 0};
    if (sim != NULL && (timeout_ms < 0 || timeout_ms > 100)) {
        fake_report();
    }
    const int ready = ppoll(descriptors, count, timeout_ms < 0 ? NULL : &moment, NULL);
    if (sim != NULL && ready == 0) {
        lcdk_sim_run_for(sim, (uint64_t)timeout_ms * LCDK_SIM_MS);
    }
    return ready;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
