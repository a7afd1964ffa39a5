#include "chips/hd44780_front.h"

#include <string.h>
#include <strings.h>

/* ---- Backpacks ---- */

static const lcdk_sim_backpack backpacks[] = {
    {"common", LCDK_SIM_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, false},
    {"lcm1602", LCDK_SIM_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, true, false},
    {"mjkdz", LCDK_SIM_PCF8574, 6, 5, 4, {0, 1, 2, 3}, 7, true, false},
    {"lcdxio", LCDK_SIM_PCF8574, 4, 5, 6, {0, 1, 2, 3}, 7, true, false},
    {"joy-it", LCDK_SIM_PCF8574, 4, 5, 7, {0, 1, 2, 3}, 6, false, false},
    {"adafruit", LCDK_SIM_MCP23008, 1, 0, 2, {3, 4, 5, 6}, 7, false, true},
    {"wide-hk", LCDK_SIM_MCP23008, 4, 5, 7, {0, 1, 2, 3}, 6, false, false},
};

const lcdk_sim_backpack *lcdk_sim_backpack_at(size_t index) {
    return index < sizeof backpacks / sizeof backpacks[0] ? &backpacks[index] : NULL;
}

const lcdk_sim_backpack *lcdk_sim_backpack_named(const char *name) {
    for (size_t i = 0; lcdk_sim_backpack_at(i) != NULL; i++) {
        if (strcasecmp(backpacks[i].name, name) == 0) {
            return &backpacks[i];
        }
    }
    return NULL;
}

static bool join(lcdk_sim_hd44780_front *front, uint8_t pin, uint32_t line) {
    if (pin >= 8 || front->lines[pin] != 0) {
        return false;
    }
    front->lines[pin] = line;
    return true;
}

bool lcdk_sim_hd44780_front_map(lcdk_sim_hd44780_front *front, const lcdk_sim_backpack *backpack,
                                bool two_chips) {
    front->inverted_lines = backpack->backlight_active_low ? LCDK_SIM_BACKLIGHT : 0;
    bool sound = join(front, backpack->rs, LCDK_SIM_RS) && join(front, backpack->e, LCDK_SIM_E) &&
                 join(front, backpack->backlight, LCDK_SIM_BACKLIGHT);
    for (int i = 0; i < 4; i++) {
        sound = sound && join(front, backpack->data[i], 0x10u << i);
    }
    if (two_chips || !backpack->rw_tied_low) {
        sound = sound && join(front, backpack->rw, two_chips ? LCDK_SIM_E2 : LCDK_SIM_RW);
    }
    return sound;
}

static uint32_t lines_of(const lcdk_sim_hd44780_front *front, uint8_t pins) {
    uint32_t lines = 0;
    for (int pin = 0; pin < 8; pin++) {
        lines |= (pins >> pin & 1) ? front->lines[pin] : 0;
    }
    return lines;
}

/* All pins change in one step. The backlight's transistor is off unless its pin turns it on. */
static void set_pins(lcdk_sim_hd44780_front *front, uint8_t low, uint8_t high) {
    const uint32_t low_lines = lines_of(front, low);
    const uint32_t high_lines = lines_of(front, high);
    const uint32_t light = (front->inverted_lines ? low_lines : high_lines) & LCDK_SIM_BACKLIGHT;
    lcdk_sim_drive_only(front->tap, low_lines | high_lines | LCDK_SIM_BACKLIGHT,
                        (high_lines & ~(uint32_t)LCDK_SIM_BACKLIGHT) | light);
}

/* A pin with no line reads as `unconnected` has it. */
static uint8_t get_pins(const lcdk_sim_hd44780_front *front, uint8_t unconnected) {
    const uint32_t levels = lcdk_sim_levels(front->wires) ^ front->inverted_lines;
    unsigned pins = 0;
    for (int pin = 0; pin < 8; pin++) {
        const uint32_t line = front->lines[pin];
        const bool high = line != 0 ? (levels & line) != 0 : (unconnected >> pin & 1) != 0;
        pins |= (unsigned)high << pin;
    }
    return (uint8_t)pins;
}

static void begin(void *context, bool read) {
    lcdk_sim_hd44780_front *const front = context;
    front->expect_header = !read;
}

/* ---- PCF8574 and PCF8574A: a one is only a weak pull-up, which the LCD can overcome ---- */

static uint8_t backlight_pin(const lcdk_sim_hd44780_front *front) {
    unsigned mask = 0;
    for (int pin = 0; pin < 8; pin++) {
        mask |= (unsigned)(front->lines[pin] == LCDK_SIM_BACKLIGHT) << pin;
    }
    return (uint8_t)mask;
}

static void pcf8574_write(void *context, uint8_t byte) {
    lcdk_sim_hd44780_front *const front = context;
    front->last_byte = byte;
    set_pins(front, (uint8_t)~byte, byte & backlight_pin(front));
}

static uint8_t pcf8574_read(void *context) {
    const lcdk_sim_hd44780_front *const front = context;
    /* An active-high backlight pin feeds the base of an NPN transistor, which holds it low. */
    const uint8_t clamped = front->inverted_lines == 0 ? backlight_pin(front) : 0;
    return get_pins(front, front->last_byte) & (uint8_t)~clamped;
}

static void pcf8574_reset(lcdk_sim_hd44780_front *front) {
    pcf8574_write(front, 0xFF);
}

/* ---- MCP23008: a register address, then bytes. Interrupts are not modelled ---- */

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };
#define IOCON_SEQOP 0x20u /* set: the address pointer stays */
#define IOCON_BITS 0x3Eu

static void mcp23008_drive(lcdk_sim_hd44780_front *front) {
    const uint8_t outputs = (uint8_t)~front->registers[IODIR];
    const uint8_t latch = front->registers[OLAT];
    set_pins(front, outputs & (uint8_t)~latch, outputs & latch);
}

static uint8_t mcp23008_next_register(lcdk_sim_hd44780_front *front) {
    const uint8_t index = front->header;
    if ((front->registers[IOCON] & IOCON_SEQOP) == 0) {
        front->header = index < OLAT ? index + 1 : IODIR;
    }
    return index;
}

static void mcp23008_write(void *context, uint8_t byte) {
    lcdk_sim_hd44780_front *const front = context;
    if (front->expect_header) {
        front->expect_header = false;
        front->header = byte;
        return;
    }
    const uint8_t index = mcp23008_next_register(front);
    if (index <= OLAT && index != INTF && index != INTCAP) {
        front->registers[index == GPIO ? OLAT : index] = index == IOCON ? byte & IOCON_BITS : byte;
        mcp23008_drive(front);
    }
}

static uint8_t mcp23008_read(void *context) {
    lcdk_sim_hd44780_front *const front = context;
    const uint8_t *const registers = front->registers;
    const uint8_t index = mcp23008_next_register(front);
    if (index != GPIO) {
        return index <= OLAT ? registers[index] : 0;
    }
    const uint8_t inputs = registers[IODIR];
    const uint8_t unconnected = (uint8_t)((inputs & registers[GPPU]) | (~inputs & registers[OLAT]));
    return get_pins(front, unconnected) ^ (inputs & registers[IPOL]);
}

static void mcp23008_reset(lcdk_sim_hd44780_front *front) {
    memset(front->registers, 0, sizeof front->registers);
    front->registers[IODIR] = 0xFF;
    front->header = IODIR;
    mcp23008_drive(front);
}

void lcdk_sim_hd44780_front_join(lcdk_sim_hd44780_front *front) {
    const uint8_t idle = front->inverted_lines != 0 ? 0 : backlight_pin(front);
    front->registers[IODIR] = 0;
    front->registers[IOCON] = IOCON_SEQOP; /* only then can a transfer hold several bytes */
    front->registers[OLAT] = front->last_byte = idle;
    set_pins(front, (uint8_t)~idle, idle);
}

/* ---- AiP31068: write-only. A control byte comes first ---- */

#define CONTROL_CO 0x80u /* one byte follows, then another control byte; if clear, only bytes */
#define CONTROL_RS 0x40u

static void aip31068_write(void *context, uint8_t byte) {
    lcdk_sim_hd44780_front *const front = context;
    if (front->expect_header) {
        front->expect_header = false;
        front->header = byte;
        return;
    }
    front->expect_header = (front->header & CONTROL_CO) != 0;
    front->last_byte = byte;
    front->chip->state.strobes++;
    if (lcdk_sim_hd44780_chip_accepts(front->chip)) {
        lcdk_sim_hd44780_chip_write(front->chip, (front->header & CONTROL_RS) != 0, byte);
    }
}

void lcdk_sim_hd44780_front_repeat(lcdk_sim_hd44780_front *front) {
    if (!lcdk_sim_hd44780_chip_resetting(front->chip)) {
        lcdk_sim_hd44780_chip_force(front->chip, (front->header & CONTROL_RS) != 0,
                                    front->last_byte);
    }
}

static void aip31068_reset(lcdk_sim_hd44780_front *front) {
    front->header = front->last_byte = 0;
}

const lcdk_sim_hd44780_front_kind *lcdk_sim_hd44780_front_kind_of(lcdk_sim_hd44780_link link) {
    static const lcdk_sim_hd44780_front_kind kinds[] = {
        [LCDK_SIM_PCF8574] = {{0x27, 100000, .write = pcf8574_write, .read = pcf8574_read},
                              pcf8574_reset},
        [LCDK_SIM_MCP23008] = {{0x20, 400000, .begin = begin, mcp23008_write, mcp23008_read},
                               mcp23008_reset},
        [LCDK_SIM_AIP31068] = {{0x3E, 400000, .begin = begin, aip31068_write}, aip31068_reset},
    };
    return link <= LCDK_SIM_AIP31068 ? &kinds[link] : NULL;
}
