/* The links through an I2C port expander: PCF8574 and MCP23008. */
#include "lcdkit/hd44780/hd44780_backpack.h"
#include "lcdkit/hd44780/hd44780_internal.h"

enum { MCP23008_IODIR = 0x00, MCP23008_IOCON = 0x05, MCP23008_GPIO = 0x09 };
#define MCP23008_STAY_ON_REGISTER 0x20u

uint8_t lcdk_hd44780_port_bits(const lcdk_backpack *backpack, uint8_t lines) {
    uint_fast8_t bits = 0;
    lcdk_backpack pins = *backpack;
    for (uint_fast8_t rest = lines; rest != 0; rest >>= 1, pins >>= 4) {
        bits |= (uint_fast8_t)((rest & 1u) << ((uint8_t)pins & 7u));
    }
    return (uint8_t)bits;
}

/* Adds a byte that has these lines high, and the backlight as it is wanted. */
static void append(lcdk_hd44780 *lcd, uint8_t lines) {
    if ((lcd->modes & MODE_BACKLIGHT) != 0) {
        lines |= LINE_LIGHT;
    }
    lines ^= (uint8_t)(lcd->backpack >> 24) & LINE_LIGHT;
    lcd->link.bytes[lcd->display.transfer.length++] = lcdk_hd44780_port_bits(&lcd->backpack, lines);
}

static void append_strobe(lcdk_hd44780 *lcd, uint8_t lines) {
    append(lcd, lines);
    append(lcd, lines & (LINE_RS | LINE_DATA));
}

/* All of an expander's pins change together, so a nibble is two bytes, E high and E low, and a
 * change of RS needs a byte of its own before them. On a fast bus, more such bytes pass the time
 * that the chip needs between two instructions. */
static bool put_operation(lcdk_hd44780 *lcd, uint16_t operation) {
    const uint8_t control = (uint8_t)(operation >> 4) & (LINE_RS | LINE_RW | LINE_E);
    const uint8_t rs = (control & LINE_RS) != 0 ? LINES_RS_HIGH : LINES_RS_LOW;
    uint8_t spacers = lcd->spacers;
    if (spacers == 0 && (control == 0 || (lcd->shown_lines & rs) == 0)) {
        spacers = 1;
    }
    lcd->shown_lines = rs | (lcd->modes & MODE_BACKLIGHT);
    for (; spacers != 0; spacers--) {
        append(lcd, control & LINE_RS);
    }
    if (control != 0) {
        append_strobe(lcd, control | (uint8_t)operation >> 4);
        if ((operation & OP_NIBBLE) == 0) {
            append_strobe(lcd, control | (operation & LINE_DATA));
        }
    }
    return (uint8_t)(lcd->display.transfer.length + lcd->spacers) <= sizeof lcd->link.bytes - 5;
}

static void attach(lcdk_hd44780 *lcd) {
    const bool uses_each_pin = lcdk_hd44780_port_bits(&lcd->backpack, 0xFF) == 0xFF;
    if (uses_each_pin) {
        attach_i2c(lcd);
    }
}

static bool put_pcf8574(lcdk_hd44780 *lcd, uint16_t operation) {
    if (operation >= OP_BACKLIGHT) {
        return put_operation(lcd, operation);
    }
    if (operation == OP_BEGIN) {
        lcd->display.transfer.length = 0;
    } else if (operation == OP_ATTACH) {
        attach(lcd);
    } else if (operation == OP_SETUP) {
        /* After its reset every pin is high. E must fall alone, and RW makes that a read. */
        const uint8_t rw = (lcd->layout & LAYOUT_TWO_CHIPS) != 0 ? 0 : LINE_RW;
        append(lcd, LINE_DATA | LINE_RS | rw);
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
    if (operation == OP_ATTACH) {
        attach(lcd);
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
    return (lcdk_hd44780_link){put_pcf8574, i2c, backpack, address};
}

lcdk_hd44780_link lcdk_hd44780_mcp23008(const lcdk_bus *i2c, uint8_t address,
                                        lcdk_backpack backpack) {
    return (lcdk_hd44780_link){put_mcp23008, i2c, backpack, address};
}
