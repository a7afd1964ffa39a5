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

static uint8_t bit_if(bool condition, uint8_t bit) {
    return condition ? bit : 0;
}

static uint8_t light_bit(const lcdk_hd44780 *lcd) {
    const bool on = (lcd->modes & MODE_BACKLIGHT) != 0;
    const bool on_when_low = (lcd->backpack & BACKPACK_LIGHT_ON_WHEN_LOW) != 0;
    return bit_if(on != on_when_low, BACKPACK_BIT(lcd->backpack, BACKPACK_LIGHT));
}

/* All of an expander's pins change together, so a nibble is two bytes, E high and E low, and a
 * change of RS needs a byte of its own before them. On a fast bus, more such bytes pass the time
 * that the chip needs between two instructions. */
static bool put_operation(lcdk_hd44780 *lcd, uint16_t operation) {
    lcdk_transfer *const transfer = &lcd->display.transfer;
    const lcdk_backpack backpack = lcd->backpack;
    const uint32_t hz = lcd->display.bus->hz;
    const bool is_data = (operation & OP_DATA) != 0;
    const uint8_t rs = is_data ? LINES_RS_HIGH : LINES_RS_LOW;
    const uint8_t rest = light_bit(lcd) | bit_if(is_data, BACKPACK_BIT(backpack, BACKPACK_RS));
    uint8_t strobe = bit_if((operation & OP_E) != 0, BACKPACK_BIT(backpack, BACKPACK_E));
    if ((operation & OP_E2) != 0) {
        strobe |= BACKPACK_BIT(backpack, BACKPACK_RW);
    }

    uint8_t spacers = 0;
    for (uint32_t fastest_hz = 2 * HZ_PER_BYTE; fastest_hz < hz; fastest_hz += HZ_PER_BYTE) {
        spacers++;
    }
    const uint8_t longest = (uint8_t)(4u + spacers + (spacers == 0));
    if (spacers != 0 && transfer->length == 0) {
        spacers--; /* the address is one */
    }
    if (spacers == 0 && (strobe == 0 || (lcd->shown_lines & rs) == 0)) {
        spacers = 1;
    }
    lcd->shown_lines = rs | (lcd->modes & MODE_BACKLIGHT);

    uint8_t *out = &lcd->link.bytes[transfer->length];
    for (; spacers != 0; spacers--) {
        *out++ = rest;
    }
    for (uint8_t value = (uint8_t)operation; strobe != 0; value = (uint8_t)(value << 4)) {
        const uint8_t port = rest | lcdk_hd44780_port_bits(backpack, value >> 4);
        *out++ = port | strobe;
        *out++ = port;
        if ((operation & OP_NIBBLE) != 0) {
            break;
        }
        operation |= OP_NIBBLE;
    }
    transfer->length = (uint8_t)(out - lcd->link.bytes);
    return transfer->length + longest <= (int)sizeof lcd->link.bytes;
}

static bool put_pcf8574(lcdk_hd44780 *lcd, uint16_t operation) {
    lcdk_transfer *const transfer = &lcd->display.transfer;
    if (operation == OP_BEGIN) {
        transfer->length = 0;
    } else if (operation == OP_SETUP) {
        /* After its reset every pin is high. E must fall alone, and RW makes that a read. */
        const uint8_t second_e = (lcd->layout & LAYOUT_TWO_CHIPS) != 0 ? 1u << BACKPACK_RW : 0;
        const uint8_t high = (uint8_t)((1u << BACKPACK_E) - 1u - second_e);
        lcd->link.bytes[transfer->length++] =
            lcdk_hd44780_port_bits(lcd->backpack, high) | light_bit(lcd);
        lcd->shown_lines = 0;
    } else if (operation >= OP_BACKLIGHT) {
        return put_operation(lcd, operation);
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

lcdk_status lcdk_hd44780_check_i2c(const lcdk_bus *i2c, uint8_t address) {
    if (i2c == NULL || i2c->start == NULL || i2c->now_us == NULL || i2c->hz < 10000 ||
        i2c->hz > 1000000) {
        return LCDK_BAD_ARGUMENT;
    }
    /* Displays are at 0x20 to 0x27 and 0x38 to 0x3F. */
    if ((address & 0xF1u) == 0x40u || (address & 0xF1u) == 0x70u) {
        return LCDK_SHIFTED_ADDRESS;
    }
    return address >= 0x08u && address <= 0x77u ? LCDK_OK : LCDK_BAD_ARGUMENT;
}

lcdk_hd44780_link lcdk_hd44780_pcf8574(const lcdk_bus *i2c, uint8_t address,
                                       lcdk_backpack backpack) {
    const bool uses_each_pin = lcdk_hd44780_port_bits(backpack, 0xFF) == 0xFF;
    const lcdk_status status =
        uses_each_pin ? lcdk_hd44780_check_i2c(i2c, address) : LCDK_BAD_ARGUMENT;
    return (lcdk_hd44780_link){put_pcf8574, i2c, backpack, address, 0, (uint8_t)status};
}

lcdk_hd44780_link lcdk_hd44780_mcp23008(const lcdk_bus *i2c, uint8_t address,
                                        lcdk_backpack backpack) {
    lcdk_hd44780_link link = lcdk_hd44780_pcf8574(i2c, address, backpack);
    link.put = put_mcp23008;
    return link;
}
