/* Takes the place of device.c and scan.c where there is no Linux port. */
#include "commands.h"
#include "device.h"

static bool refuse(void) {
    return tool_error("real displays need Linux 5.10 or later; this build has only the simulator");
}

int command_scan(int argc, char **argv) {
    (void)argc, (void)argv;
    refuse();
    return TOOL_BAD_INPUT;
}

bool device_find_kind(const char *path, device_kind *kind) {
    (void)path, (void)kind;
    return refuse();
}

/* No device has a kind, so the rest is never reached. */

uint32_t device_i2c_hz(const char *path) {
    (void)path;
    return 0;
}

run_device *device_open(const run_options *options, const rig_wiring *wiring) {
    (void)options, (void)wiring;
    return NULL;
}

void device_close(run_device *device) {
    (void)device;
}

const lcdk_bus *device_bus(const run_device *device) {
    (void)device;
    return NULL;
}

void device_explain(const run_device *device, lcdk_status status) {
    (void)device, (void)status;
}
