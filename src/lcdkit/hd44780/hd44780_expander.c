/* The links through an I2C port expander: PCF8574 and MCP23008. */
#include "lcdkit/hd44780/hd44780_backpack.h"
#include "lcdkit/hd44780/hd44780_internal.h"

enum { MCP23008_IODIR = 0x00, MCP23008_IOCON = 0x05, MCP23008_GPIO = 0x09 };
#define MCP23008_STAY_ON_REGISTER 0x20u

uint8_t lcdk_hd44780_port_bits(lcdk_backpack backpack, uint8_t lines) {
    unsigned bits = 0;
    for (unsigned rest = lines; rest != 0; rest >>= 1, backpack >>= 4) {
        bits |= (rest & 1u) << ((uint8_t)backpack & 7u);
    }
    return (uint8_t)bits;
}

static uint8_t port_bits(const lcdk_hd44780 *lcd, uint8_t lines) {
    return lcdk_hd44780_port_bits(lcd->backpack, lines);
}

static void append(lcdk_hd44780 *lcd, uint8_t byte) {
    lcd->link.bytes[lcd->display.transfer.length++] = byte;
}

/* The port with E low, these lines high, and the backlight as it is wanted. */
static uint8_t resting_port(const lcdk_hd44780 *lcd, uint8_t lines) {
    const uint8_t on_when_low = (uint8_t)(lcd->backpack >> 24) & LINE_LIGHT;
    const uint8_t on = (uint8_t)((lcd->modes & MODE_BACKLIGHT) * (LINE_LIGHT / MODE_BACKLIGHT));
    return port_bits(lcd, lines | (on ^ on_when_low));
}

/* All of an expander's pins change together, so a nibble is two bytes, E high and E low, and a
 * change of RS needs a byte of its own before them. On a fast bus, more such bytes pass the time
 * that the chip needs between two instructions. */
static bool put_operation(lcdk_hd44780 *lcd, uint16_t operation) {
    const uint8_t lines = (uint8_t)(operation >> 4);
    const uint8_t strobe = port_bits(lcd, lines & (LINE_E | LINE_RW));
    const uint8_t rs = (lines & LINE_RS) != 0 ? LINES_RS_HIGH : LINES_RS_LOW;
    uint8_t port = resting_port(lcd, lines & (LINE_RS | LINE_DATA));

    uint8_t spacers = lcd->spacers;
    if (spacers == 0 && (strobe == 0 || (lcd->shown_lines & rs) == 0)) {
        spacers = 1;
    }
    lcd->shown_lines = rs | (lcd->modes & MODE_BACKLIGHT);
    for (; spacers != 0; spacers--) {
        append(lcd, port);
    }
    if (strobe != 0) {
        append(lcd, port | strobe);
        append(lcd, port);
        if ((operation & OP_NIBBLE) == 0) {
            port ^= port_bits(lcd, (lines ^ (uint8_t)operation) & LINE_DATA);
            append(lcd, port | strobe);
            append(lcd, port);
        }
    }
    return lcd->display.transfer.length + lcd->spacers + 5 <= (int)sizeof lcd->link.bytes;
}

static bool put_pcf8574(lcdk_hd44780 *lcd, uint16_t operation) {
    if (operation >= OP_BACKLIGHT) {
        return put_operation(lcd, operation);
    }
    if (operation == OP_BEGIN) {
        lcd->display.transfer.length = 0;
    } else if (operation == OP_SETUP) {
        /* After its reset every pin is high. E must fall alone, and RW makes that a read. */
        const uint8_t rw = (lcd->layout & LAYOUT_TWO_CHIPS) != 0 ? 0 : LINE_RW;
        append(lcd, resting_port(lcd, LINE_DATA | LINE_RS | rw));
        lcd->shown_lines = 0;
    }
    return true;
}

static bool put_mcp23008(lcdk_hd44780 *lcd, uint16_t operation) {
    lcdk_transfer *const transfer = &lcd->display.transfer;
    uint8_t *const bytes = lcd->link.bytes;
    if (operation >= OP_BACKLIGHT) {
        return put_operation(lcd, operation);
    }
    if (operation == OP_BEGIN) {
        bytes[0] = MCP23008_GPIO;
        transfer->length = 1;
        return true;
    }
    bytes[0] = operation == OP_SETUP ? MCP23008_IOCON : MCP23008_IODIR;
    bytes[1] = operation == OP_SETUP ? MCP23008_STAY_ON_REGISTER : 0;
    transfer->length = operation == OP_PROBE ? 0 : 2;
    lcd->shown_lines = 0;
    return false;
}

lcdk_hd44780_link lcdk_hd44780_pcf8574(const lcdk_bus *i2c, uint8_t address,
                                       lcdk_backpack backpack) {
    lcdk_hd44780_link link = {put_pcf8574, i2c, backpack, address, 0, 0, LCDK_BAD_ARGUMENT};
    if (lcdk_hd44780_port_bits(backpack, 0xFF) == 0xFF) {
        lcdk_hd44780_check_i2c(&link);
    }
    return link;
}

lcdk_hd44780_link lcdk_hd44780_mcp23008(const lcdk_bus *i2c, uint8_t address,
                                        lcdk_backpack backpack) {
    lcdk_hd44780_link link = lcdk_hd44780_pcf8574(i2c, address, backpack);
    link.put = put_mcp23008;
    return link;
}
