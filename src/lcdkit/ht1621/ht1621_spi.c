/* No write is a whole number of bytes, and the datasheet does not say what the chip makes of part
 * of a nibble or a command. So no part of a command is sent, and a write always ends in three bits
 * that the next address holds already. */
#include <stddef.h>

#include "lcdkit/ht1621/ht1621_chip.h"

#define SLOWEST_HZ UINT32_C(4000)
#define FASTEST_3V_HZ UINT32_C(149700) /* pulses of 3.34 us; twice the rate at 5 V */

static uint8_t send_on_spi(lcdk_ht1621 *lcd, const uint8_t *commands, uint_fast8_t address,
                           uint_fast8_t count) {
    uint8_t filled[HT1621_FRAME_COMMANDS];
    if (commands != NULL) {
        for (uint_fast8_t i = 0; i < HT1621_FRAME_COMMANDS; i++) {
            filled[i] = i < count ? commands[i] : (uint8_t)HT1621_NORMAL;
        }
        commands = filled;
        count = HT1621_FRAME_COMMANDS;
    } else if (count % 2u == 0) {
        count++; /* a neighbour, as it is */
        if (address + count > HT1621_ADDRESSES) {
            address--;
        }
    }
    const uint_fast8_t bits = lcdk_ht1621_encode(&lcd->state, commands, address, count);
    lcd->display.transfer.data = lcd->state.frame;
    lcd->display.transfer.length = (uint8_t)((bits + 7u) / 8u);
    lcd->display.wait = HT1621_CS_HIGH_US;
    /* A failure of the backlight pin must not be lost. */
    return lcd->display.transfer.status == LCDK_OK ? LCDK_STEP_SEND : LCDK_STEP_PAUSE;
}

lcdk_ht1621_link lcdk_ht1621_spi(const lcdk_bus *spi) {
    uint8_t timings = 0;
    if (spi != NULL && spi->start != NULL && spi->hz >= SLOWEST_HZ) {
        timings = (uint8_t)((spi->hz <= FASTEST_3V_HZ) << LCDK_HT1621_3V |
                            (spi->hz <= 2u * FASTEST_3V_HZ) << LCDK_HT1621_5V);
    }
    return (lcdk_ht1621_link){send_on_spi, spi, timings};
}
