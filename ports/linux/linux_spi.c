#include <errno.h>
#include <inttypes.h>
#include <linux/spi/spidev.h>
#include <string.h>
#include <sys/ioctl.h>

#include "linux_port.h"

static const lcdk_linux_kind kind = {
    "an SPI device", "spi",
    "turn SPI on (on a Raspberry Pi: `sudo raspi-config nonint do_spi 0`); `ls /dev/spidev*` lists "
    "the devices"};

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    lcdk_linux_port *const port = context;
    struct spi_ioc_transfer frame = {.tx_buf = (uintptr_t)transfer->data,
                                     .len = transfer->length,
                                     .speed_hz = port->bus.hz,
                                     .bits_per_word = 8};
    if (ioctl(port->descriptor, SPI_IOC_MESSAGE(1), &frame) >= 0) {
        return LCDK_OK;
    }
    return lcdk_linux_fail(port, errno == ETIMEDOUT ? LCDK_TIMEOUT : LCDK_BUS_ERROR, errno,
                           "a transfer at %" PRIu32 " Hz failed: %s", port->bus.hz,
                           strerror(errno));
}

static lcdk_status set_mode(lcdk_linux_port *port, bool cs_active_high) {
    uint8_t mode = 0;
    if (port->bus.hz == 0) {
        return lcdk_linux_fail(port, LCDK_BAD_ARGUMENT, EINVAL, "the clock rate must not be 0");
    }
    if (ioctl(port->descriptor, SPI_IOC_RD_MODE, &mode) < 0) {
        return lcdk_linux_wrong_kind(port, &kind);
    }
    mode = cs_active_high ? SPI_MODE_0 | SPI_CS_HIGH : SPI_MODE_0;
    if (ioctl(port->descriptor, SPI_IOC_WR_MODE, &mode) < 0) {
        return lcdk_linux_fail(port, LCDK_UNSUPPORTED, errno,
                               "the controller refuses mode 0 with CS active %s (%s); wire the "
                               "display to GPIO lines instead",
                               cs_active_high ? "high" : "low", strerror(errno));
    }
    return LCDK_OK;
}

lcdk_status lcdk_linux_open_spi(lcdk_linux_port *port, const char *path, uint32_t hz,
                                bool cs_active_high) {
    const lcdk_status status = lcdk_linux_open(port, path, &kind);
    if (status != LCDK_OK) {
        return status;
    }
    port->bus.hz = hz;
    port->bus.start = start;
    return lcdk_linux_keep_if_ok(port, set_mode(port, cs_active_high));
}
