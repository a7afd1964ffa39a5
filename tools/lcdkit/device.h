/* Real hardware, through the Linux port. */
#ifndef TOOLS_LCDKIT_DEVICE_H
#define TOOLS_LCDKIT_DEVICE_H

#include "rig.h"

typedef struct run_device run_device;

/* Goes by the file's name, after symbolic links. Prints an error if it is no known kind. */
bool device_find_kind(const char *path, device_kind *kind);

/* The adapter's clock rate, or 0 if the kernel does not tell. */
uint32_t device_i2c_hz(const char *path);

/* Prints an error and returns NULL if it fails. */
run_device *device_open(const run_options *options, const rig_wiring *wiring);

/* Takes NULL too. */
void device_close(run_device *device);

const lcdk_bus *device_bus(const run_device *device);

/* Prints a failure of the bus, and what to do about it. */
void device_explain(const run_device *device, lcdk_status status);

#endif
