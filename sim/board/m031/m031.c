/* The parts of an M031 that drive pins: the register lock, the internal clocks, and GPIO. Any other
 * peripheral is reported as not modelled. */
#include "board/m031/m031.h"

#include "lcdkit/sim/ht1621.h"

#define FLASH_SIZE (32u * 1024u)
#define RAM_SIZE (4u * 1024u)
#define HIRC_HZ 48000000u
#define LIRC_HZ 38400u
#define PORTS 6u /* PA to PF */
#define PORT_STRIDE 0x40u

enum {
    PORCTL = 0x40000024,
    GPA_MFPL = 0x40000030,
    REGLCTL = 0x40000100,
    PWRCTL = 0x40000200,
    CLKSEL0 = 0x40000210,
    CLKDIV0 = 0x40000220,
    STATUS = 0x40000250,
    LDOCTL = 0x40000280,
    GPIO = 0x40004000,
    PIN_DATA = 0x40004800
};

/* A port's registers, by their offsets in words. */
enum { MODE, DINOFF, DOUT, DATMSK, PIN };
enum { INPUT, PUSH_PULL, OPEN_DRAIN, QUASI };

enum { HIRCEN = 1 << 2, LIRCEN = 1 << 3, CRYSTALS_AND_POWER_DOWN = 0x83 };
enum { LIRCSTB = 1 << 3, HIRCSTB = 1 << 4 };
enum { FROM_LIRC = 3, FROM_HIRC = 7, TICK_FROM_HCLK = 3 };

static const lcdk_sim_rule locked = {"write-protected", "A write to a protected register",
                                     "Write 0x59, 0x16 and 0x88 to REGLCTL first"};
static const lcdk_sim_rule read_only = {"read-only", "A write to a read-only register",
                                        "Set pins through DOUT"};
static const lcdk_sim_rule dead_clock = {"clock-source", "HCLK from a source that is not running",
                                         "Enable the source and wait for its flag in STATUS"};
static const lcdk_sim_rule not_gpio = {"pin-function", "A display pin set to another function",
                                       "Clear the pin's field of GPA_MFPL"};

/* What PA0, PA1 and PA2 lead to. */
static const uint32_t lines[] = {LCDK_SIM_CS, LCDK_SIM_WR, LCDK_SIM_DATA};
#define WIRED_PINS (sizeof lines / sizeof lines[0])

typedef struct m031 {
    board board;
    lcdk_sim_ht1621 *lcd;
    lcdk_sim_tap *tap;
    uint32_t keys; /* how many of the three have been written */
    uint32_t pwrctl, clksel0, clkdiv0;
    uint32_t porctl, ldoctl; /* start-up code writes them; they do nothing here */
    uint32_t functions[2 * PORTS];
    uint32_t ports[PORTS][PIN];
} m031;

/* ---- Clocks ---- */

static bool is_unlocked(const m031 *chip) {
    return chip->keys == 3;
}

static uint32_t source_hz(uint32_t pwrctl, uint32_t clksel0) {
    const uint32_t source = clksel0 & 7u;
    return source == FROM_HIRC && (pwrctl & HIRCEN) != 0   ? HIRC_HZ
           : source == FROM_LIRC && (pwrctl & LIRCEN) != 0 ? LIRC_HZ
                                                           : 0;
}

static void update_clocks(m031 *chip) {
    const uint32_t core_hz = source_hz(chip->pwrctl, chip->clksel0) / ((chip->clkdiv0 & 0xFu) + 1u);
    const uint32_t tick_source = chip->clksel0 >> 3 & 7u;
    const uint32_t twice_tick_hz = tick_source == TICK_FROM_HCLK ? core_hz
                                   : tick_source == FROM_HIRC ? source_hz(chip->pwrctl, FROM_HIRC)
                                                              : 0;
    cortex_m_set_clocks(chip->board.cpu, core_hz, twice_tick_hz / 2u);
}

static void write_clock(m031 *chip, const char *name, uint32_t pwrctl, uint32_t clksel0) {
    cortex_m *const cpu = chip->board.cpu;
    if ((pwrctl & CRYSTALS_AND_POWER_DOWN) != 0) {
        cortex_m_report(cpu, &cortex_m_not_modelled, "Crystals and power-down are not modelled");
    } else if (source_hz(pwrctl, clksel0) == 0) {
        cortex_m_report(cpu, &dead_clock, "%s would leave HCLK on source %u, which is not running",
                        name, clksel0 & 7u);
    } else {
        chip->pwrctl = pwrctl;
        chip->clksel0 = clksel0;
        update_clocks(chip);
    }
}

/* ---- Pins ---- */

static uint32_t mode_of(const m031 *chip, uint32_t port, uint32_t pin) {
    return chip->ports[port][MODE] >> 2u * pin & 3u;
}

/* Open-drain and quasi-bidirectional pins leave a high level to the pull-ups. */
static void update_pins(m031 *chip) {
    uint32_t driven = 0;
    uint32_t levels = 0;
    for (uint32_t pin = 0; pin < WIRED_PINS; pin++) {
        const bool high = (chip->ports[0][DOUT] >> pin & 1u) != 0;
        const uint32_t mode = mode_of(chip, 0, pin);
        if ((chip->functions[0] >> 4u * pin & 0xFu) != 0) {
            cortex_m_report(chip->board.cpu, &not_gpio, "PA%u is not GPIO in GPA_MFPL", pin);
        } else if (mode == PUSH_PULL || (mode != INPUT && !high)) {
            driven |= lines[pin];
            levels |= high ? lines[pin] : 0;
        }
    }
    lcdk_sim_release(chip->tap, ~driven);
    lcdk_sim_drive(chip->tap, driven, levels);
}

static uint32_t read_port(const m031 *chip, uint32_t port) {
    const uint32_t wires = lcdk_sim_levels(lcdk_sim_connector(chip->board.module));
    uint32_t levels = 0;
    for (uint32_t pin = 0; pin < 16; pin++) {
        const uint32_t mode = mode_of(chip, port, pin);
        const bool high = port == 0 && pin < WIRED_PINS
                              ? (wires & lines[pin]) != 0
                              : (mode == PUSH_PULL || mode == QUASI) &&
                                    (chip->ports[port][DOUT] >> pin & 1u) != 0;
        levels |= (uint32_t)high << pin;
    }
    return levels & ~(chip->ports[port][DINOFF] >> 16);
}

/* ---- The bus ---- */

/* The register that only holds what was written, or NULL. */
static uint32_t *plain_register(m031 *chip, uint32_t address) {
    if (address - GPA_MFPL < sizeof chip->functions) {
        return &chip->functions[(address - GPA_MFPL) / 4u];
    }
    if (address - GPIO < PORTS * PORT_STRIDE && address % PORT_STRIDE / 4u < PIN) {
        return &chip->ports[(address - GPIO) / PORT_STRIDE][address % PORT_STRIDE / 4u];
    }
    return address == PWRCTL    ? &chip->pwrctl
           : address == CLKSEL0 ? &chip->clksel0
           : address == CLKDIV0 ? &chip->clkdiv0
           : address == PORCTL  ? &chip->porctl
           : address == LDOCTL  ? &chip->ldoctl
                                : NULL;
}

static bool is_port_register(uint32_t address, uint32_t which) {
    return address - GPIO < PORTS * PORT_STRIDE && address % PORT_STRIDE == 4u * which;
}

static bool is_single_pin(uint32_t address) {
    return address - PIN_DATA < PORTS * PORT_STRIDE;
}

static bool is_modelled(m031 *chip, uint32_t address, uint8_t size) {
    const bool known = plain_register(chip, address) != NULL || is_port_register(address, PIN) ||
                       is_single_pin(address) || address == REGLCTL || address == STATUS;
    if (!known || size != 4) {
        cortex_m_report(chip->board.cpu, &cortex_m_not_modelled,
                        "An access of %u byte%s to 0x%08X is not modelled", size,
                        size == 1 ? "" : "s", address);
    }
    return known && size == 4;
}

static bool read_register(void *context, uint32_t address, uint8_t size, uint32_t *value) {
    m031 *const chip = context;
    if (!is_modelled(chip, address, size)) {
        *value = 0;
    } else if (address == REGLCTL) {
        *value = is_unlocked(chip);
    } else if (address == STATUS) {
        *value = (chip->pwrctl & HIRCEN ? HIRCSTB : 0u) | (chip->pwrctl & LIRCEN ? LIRCSTB : 0u);
    } else if (is_single_pin(address)) {
        *value =
            read_port(chip, (address - PIN_DATA) / PORT_STRIDE) >> address % PORT_STRIDE / 4u & 1u;
    } else if (is_port_register(address, PIN)) {
        *value = read_port(chip, (address - GPIO) / PORT_STRIDE);
    } else {
        *value = *plain_register(chip, address);
    }
    return true;
}

static void write_other(m031 *chip, uint32_t address, uint32_t value) {
    if (is_single_pin(address)) { /* DATMSK does not guard these */
        uint32_t *const out = &chip->ports[(address - PIN_DATA) / PORT_STRIDE][DOUT];
        const uint32_t pin = address % PORT_STRIDE / 4u;
        *out = (*out & ~(1u << pin)) | (value & 1u) << pin;
    } else if (is_port_register(address, DOUT)) {
        uint32_t *const port = chip->ports[(address - GPIO) / PORT_STRIDE];
        port[DOUT] = ((port[DOUT] & port[DATMSK]) | (value & ~port[DATMSK])) & 0xFFFFu;
    } else {
        *plain_register(chip, address) = value;
    }
    update_pins(chip);
}

static bool write_register(void *context, uint32_t address, uint8_t size, uint32_t value) {
    static const uint32_t keys[] = {0x59, 0x16, 0x88};
    m031 *const chip = context;
    if (!is_modelled(chip, address, size)) {
        return true;
    }
    if (address == REGLCTL) {
        chip->keys =
            !is_unlocked(chip) && value == keys[chip->keys] ? chip->keys + 1u : value == keys[0];
    } else if (!is_unlocked(chip) &&
               (address == PWRCTL || address == CLKSEL0 || address == PORCTL)) {
        cortex_m_report(chip->board.cpu, &locked, "0x%08X was written while REGLCTL was locked",
                        address);
    } else if (address == PWRCTL) {
        write_clock(chip, "PWRCTL", value, chip->clksel0);
    } else if (address == CLKSEL0) {
        write_clock(chip, "CLKSEL0", chip->pwrctl, value);
    } else if (address == CLKDIV0) {
        chip->clkdiv0 = value;
        update_clocks(chip);
    } else if (is_port_register(address, PIN)) {
        cortex_m_report(chip->board.cpu, &read_only, "PIN, at 0x%08X, was written", address);
    } else if (address != STATUS) { /* a write there only clears CLKSFAIL */
        write_other(chip, address, value);
    }
    return true;
}

/* ---- The board ---- */

static void reset(void *context, cortex_m_reset_cause cause) {
    m031 *const chip = context;
    (void)cause;
    /* CS first, so that the display does not take WR's pull-up for a clock. */
    lcdk_sim_release(chip->tap, LCDK_SIM_CS);
    *chip = (m031){.board = chip->board,
                   .lcd = chip->lcd,
                   .tap = chip->tap,
                   .pwrctl = HIRCEN | LIRCEN,
                   .clksel0 = FROM_HIRC << 3 | FROM_HIRC};
    for (uint32_t port = 0; port < PORTS; port++) {
        chip->ports[port][DOUT] = 0xFFFFu;
    }
    update_pins(chip);
    update_clocks(chip);
}

static void set_power(board *self, bool on) {
    (void)on;
    lcdk_sim_release(((m031 *)self)->tap, UINT32_MAX);
}

static void describe(board *self, const board_facts *facts) {
    const lcdk_sim_ht1621 *const lcd = ((const m031 *)self)->lcd;
    const lcdk_sim_ht1621_state state = lcdk_sim_ht1621_inspect(lcd);
    uint32_t ram[LCDK_SIM_HT1621_ADDRESSES];
    for (size_t i = 0; i < LCDK_SIM_HT1621_ADDRESSES; i++) {
        ram[i] = state.ram[i];
    }
    facts->number(facts->context, "battery", lcdk_sim_ht1621_battery(lcd));
    facts->numbers(facts->context, "ram", ram, LCDK_SIM_HT1621_ADDRESSES);
}

board *m031_new(lcdk_sim *sim, const board_options *options) {
    (void)options;
    m031 *const chip = lcdk_sim_allocate(sim, sizeof *chip, NULL);
    const cortex_m_config core = {.model = CORTEX_M0,
                                  .flash_size = FLASH_SIZE,
                                  .ram_size = RAM_SIZE,
                                  .irq_count = 32,
                                  .priority_bits = 2,
                                  .context = chip,
                                  .read = read_register,
                                  .write = write_register,
                                  .reset = reset};
    chip->lcd = lcdk_sim_ht1621_new(sim, &(lcdk_sim_ht1621_config){0});
    chip->board = (board){.cpu = cortex_m_new(sim, &core),
                          .module = lcdk_sim_ht1621_module(chip->lcd),
                          .set_power = set_power,
                          .describe = describe};
    chip->tap = lcdk_sim_attach(lcdk_sim_connector(chip->board.module), 0, NULL, NULL);
    return &chip->board;
}
