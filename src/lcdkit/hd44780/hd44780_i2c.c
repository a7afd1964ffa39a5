/* What the I2C links have in common. */
#include "lcdkit/hd44780/hd44780_internal.h"

/* At n times this rate, n bytes take OPERATION_US. */
#define HZ_PER_BYTE (UINT32_C(9000000) / OPERATION_US)
#define MAX_SPACERS 4u /* at 1 MHz */

void lcdk_hd44780_check_i2c(lcdk_hd44780_link *link) {
    const lcdk_bus *const i2c = link->bus;
    link->status = LCDK_BAD_ARGUMENT;
    if (i2c == NULL || i2c->start == NULL || i2c->now_us == NULL) {
        return;
    }
    /* A rate that was left 0 wraps round, and is refused too. */
    for (uint32_t hz = i2c->hz - 1; hz >= 2 * HZ_PER_BYTE; hz -= HZ_PER_BYTE) {
        if (++link->spacers > MAX_SPACERS) {
            return;
        }
    }
    /* Displays are at 0x20 to 0x27 and 0x38 to 0x3F, so these are theirs doubled. */
    const uint8_t group = link->address & 0xF1u;
    if (group == 0x40u || group == 0x70u) {
        link->status = LCDK_SHIFTED_ADDRESS;
    } else if (link->address >= 0x08u && link->address <= 0x77u) {
        link->status = LCDK_OK;
    }
}
