/* The serial link by SPI. Init took the time on the wire off both pauses, so a pause of 0 means
 * that the clock alone is pace enough, and the transfer may go on. */
#include "lcdkit/st7920/st7920_driver.h"

static uint8_t step(lcdk_display *display) {
    lcdk_st7920 *const lcd = (lcdk_st7920 *)display;
    const uint8_t next = lcdk_st7920_prepare(lcd);
    if (next != LCDK_STEP_SEND) {
        return next;
    }
    const uint8_t *const burst = lcdk_st7920_burst(lcd);
    const uint8_t *const data = burst + lcd->commands;
    const uint8_t *in = burst + lcd->sent;
    const uint8_t *const end =
        (lcd->flags & ST7920_SHORT_TRANSFERS) != 0 ? in + 1 : burst + lcd->count;
    /* A clock too fast for bare bytes may still be slow enough with a start byte for each. */
    const bool bare = lcd->byte_us == 0;
    uint8_t *out = lcd->buffer;
    do {
        *out++ = in < data ? ST7920_START_COMMANDS : ST7920_START_DATA;
        const uint8_t *const run_end = !bare ? in + 1 : in < data && data < end ? data : end;
        do {
            const uint8_t byte = *in++;
            *out++ = byte & 0xF0u;
            *out++ = (uint8_t)(byte << 4);
        } while (in != run_end);
        /* The wire's bytes must not overtake those of the burst that are still to be read. */
    } while (in != end && lcd->start_us == 0 && out + 2 <= in);

    lcd->sent = (uint8_t)(in - burst);
    display->transfer.data = lcd->buffer;
    display->transfer.length = (uint8_t)(out - lcd->buffer);
    display->wait += lcd->start_us;
    return LCDK_STEP_SEND;
}

lcdk_st7920_link lcdk_st7920_spi(const lcdk_bus *spi) {
    return (lcdk_st7920_link){step, spi, ST7920_LINK_SPI | ST7920_8BIT};
}
