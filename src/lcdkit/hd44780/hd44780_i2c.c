/* What the I2C links have in common. */
#include "lcdkit/hd44780/hd44780_internal.h"

/* At n times this rate, n bytes take OPERATION_US. It is in steps of 256 Hz, to fit 16 bits. */
#define RATE_PER_BYTE ((uint16_t)(UINT32_C(9000000) / OPERATION_US >> 8))
#define MAX_SPACERS 4u /* at 1 MHz */

lcdk_status lcdk_hd44780_check_i2c(const lcdk_bus *i2c, uint8_t address, uint8_t *spacers) {
    /* Displays are at 0x20 to 0x27 and 0x38 to 0x3F, so these are theirs doubled. */
    const uint8_t group = address & 0xF1u;
    if (group == 0x40u || group == 0x70u) {
        return LCDK_SHIFTED_ADDRESS;
    }
    if (address < 0x08u || address > 0x77u || i2c->start == NULL) {
        return LCDK_BAD_ARGUMENT;
    }
    /* A rate that was left 0 wraps round, and is refused too. */
    uint16_t rate = (uint16_t)((i2c->hz - 1) >> 8);
    for (; rate >= 2 * RATE_PER_BYTE; rate -= RATE_PER_BYTE) {
        if (++*spacers > MAX_SPACERS) {
            return LCDK_BAD_ARGUMENT;
        }
    }
    return LCDK_OK;
}
