/* Puts a character module together from its glass, its chips and what stands in front of them. */
#include "chips/hd44780_module.h"

#include "render/character_glass.h"

#define SLOWEST_OSCILLATOR_HZ 190000u
#define BLINK_CLOCKS UINT64_C(102400) /* 409.6 ms at 250 kHz */

lcdk_sim_module *lcdk_sim_hd44780_module(lcdk_sim_hd44780 *lcd) {
    return lcd->module;
}

lcdk_sim_wires *lcdk_sim_hd44780_pins(const lcdk_sim_hd44780 *lcd) {
    return lcd->pins;
}

lcdk_sim_i2c_target *lcdk_sim_hd44780_i2c_target(const lcdk_sim_hd44780 *lcd) {
    return lcd->target;
}

lcdk_sim_cell lcdk_sim_hd44780_cell(const lcdk_sim_hd44780 *lcd, uint8_t row, uint8_t column) {
    const lcdk_sim_hd44780_chip *const chip =
        &lcd->chips[lcdk_sim_hd44780_glass_chip(&lcd->glass, row)];
    return lcdk_sim_hd44780_glass_cell(&lcd->glass, &chip->state, row, column);
}

int lcdk_sim_hd44780_address_at(const lcdk_sim_hd44780 *lcd, uint8_t row, uint8_t column) {
    const uint8_t chip = lcdk_sim_hd44780_glass_chip(&lcd->glass, row);
    uint8_t address = 0;
    return lcdk_sim_hd44780_glass_address(&lcd->glass, &lcd->chips[chip].state, row, column,
                                          &address)
               ? chip * 0x80 + address
               : -1;
}

void lcdk_sim_hd44780_join(lcdk_sim_hd44780 *lcd, lcdk_sim_hd44780_phase phase, bool at_home) {
    const bool aip31068 = lcd->config.link == LCDK_SIM_AIP31068;
    if (lcd->target != NULL && !aip31068) {
        lcd->chips[0].powered = lcd->chips[1].powered = false; /* so that they see no edge */
        lcdk_sim_hd44780_front_join(&lcd->front);
        lcd->chips[0].powered = lcd->chips[1].powered = true;
    }
    for (uint8_t i = 0; i < lcd->glass.chips; i++) {
        lcdk_sim_hd44780_chip_join(&lcd->chips[i], aip31068 ? LCDK_SIM_WHOLE_BYTES : phase,
                                   at_home);
    }
}

bool lcdk_sim_hd44780_backlight(const lcdk_sim_hd44780 *lcd) {
    return lcdk_sim_module_powered(lcd->module) &&
           (lcdk_sim_levels(lcd->pins) & LCDK_SIM_BACKLIGHT) != 0;
}

lcdk_sim_hd44780_state lcdk_sim_hd44780_inspect(const lcdk_sim_hd44780 *lcd, uint8_t chip) {
    return chip < lcd->glass.chips ? lcdk_sim_hd44780_chip_state(&lcd->chips[chip])
                                   : (lcdk_sim_hd44780_state){0};
}

void lcdk_sim_hd44780_stick_busy_flag(lcdk_sim_hd44780 *lcd, bool stuck) {
    lcd->chips[0].busy_flag_stuck = lcd->chips[1].busy_flag_stuck = stuck;
}

/* ---- The glass ---- */

static void row_text(void *model, uint8_t row, char text[LCDK_SIM_ROW_SIZE]) {
    const lcdk_sim_hd44780 *const lcd = model;
    for (uint8_t column = 0; column < lcd->glass.columns; column++) {
        text = lcdk_sim_put_letter(text, lcdk_sim_hd44780_cell(lcd, row, column).letter);
    }
}

static lcdk_sim_character_glass view_of(const lcdk_sim_hd44780 *lcd) {
    const uint64_t blink_ns = BLINK_CLOCKS * 1000000000 / lcd->config.oscillator_hz;
    return (lcdk_sim_character_glass){
        .lcd = lcd,
        .columns = lcd->glass.columns,
        .rows = lcd->glass.rows,
        .cell_height = lcd->glass.rows == 1 && lcd->chips[0].state.font_5x10 ? 11 : 8,
        .blink_dark = lcdk_sim_now(lcd->sim) / blink_ns % 2 == 0,
        .pins = lcd->glass.chips == 2 ? 18 : 16};
}

static uint16_t draw(void *model, FILE *terminal, bool colour) {
    return lcdk_sim_draw_characters(view_of(model), terminal, colour);
}

static lcdk_sim_image paint(void *model) {
    return lcdk_sim_paint_characters(view_of(model));
}

static void on_backlight(void *context, uint32_t before, uint32_t after) {
    (void)before;
    lcdk_sim_hd44780 *const lcd = context;
    if (lcd->chips[0].powered) {
        lcdk_sim_log(lcd->sim, "backlight %s", (after & LCDK_SIM_BACKLIGHT) != 0 ? "on" : "off");
        lcdk_sim_module_glass_changed(lcd->module);
    }
}

/* ---- Power and faults ---- */

static void upset(lcdk_sim_hd44780 *lcd) {
    for (uint8_t i = 0; i < lcd->glass.chips; i++) {
        lcdk_sim_hd44780_chip_upset(&lcd->chips[i]);
    }
}

static void power(void *model, bool on) {
    lcdk_sim_hd44780 *const lcd = model;
    if (lcd->target != NULL) {
        lcdk_sim_i2c_target_reset(lcd->target);
        if (on) {
            lcd->front_kind->reset(&lcd->front); /* first, so that the chips wake to its levels */
        }
    }
    for (uint8_t i = 0; i < lcd->glass.chips; i++) {
        lcdk_sim_hd44780_chip_power(&lcd->chips[i], on);
        lcdk_sim_hd44780_pins_reset(&lcd->chips[i]);
        lcd->chips[i].set_up_missing = 0;
    }
    if (lcdk_sim_module_out_of_step(lcd->module)) {
        upset(lcd);
    }
}

static void strobe(void *model) {
    lcdk_sim_hd44780 *const lcd = model;
    if (lcd->config.link == LCDK_SIM_AIP31068) {
        lcdk_sim_hd44780_front_repeat(&lcd->front);
    } else {
        for (uint8_t i = 0; i < lcd->glass.chips; i++) {
            lcdk_sim_hd44780_pins_stray_pulse(&lcd->chips[i]);
        }
    }
    upset(lcd);
}

static void command(void *model, uint8_t instruction) {
    lcdk_sim_hd44780 *const lcd = model;
    for (uint8_t i = 0; i < lcd->glass.chips; i++) {
        lcdk_sim_hd44780_chip *const chip = &lcd->chips[i];
        lcdk_sim_hd44780_chip_force(chip, false, instruction);
        chip->state.nibble_pending = chip->state.nibble_pending && !chip->state.eight_bit;
    }
    upset(lcd);
}

static void scramble(void *model, uint32_t seed) {
    lcdk_sim_hd44780 *const lcd = model;
    for (uint8_t i = 0; i < lcd->glass.chips; i++) {
        lcdk_sim_hd44780_state *const state = &lcd->chips[i].state;
        lcdk_sim_scramble(state->ddram, sizeof state->ddram, seed + i);
        lcdk_sim_scramble(state->cgram, sizeof state->cgram, ~(seed + i));
    }
    upset(lcd);
}

static const lcdk_sim_module_kind kind = {row_text, draw, paint, power, strobe, command, scramble};

/* ---- Assembly ---- */

static lcdk_sim_wires *make_pins(const lcdk_sim_hd44780 *lcd) {
    const char *names[] = {"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E", "E2"};
    if (lcd->config.link != LCDK_SIM_8BIT) {
        names[0] = names[1] = names[2] = names[3] = NULL;
    }
    /* The chip pulls up all its inputs but E. A backlight that nothing switches is on. */
    uint32_t pulled_up = LCDK_SIM_D0_D7 | LCDK_SIM_RS | LCDK_SIM_RW | LCDK_SIM_BACKLIGHT;
    if (lcd->config.link == LCDK_SIM_PCF8574) {
        pulled_up |= LCDK_SIM_E | LCDK_SIM_E2;
    }
    return lcdk_sim_wires_new(lcd->sim, names, lcd->glass.chips == 2 ? 12 : 11, pulled_up);
}

static void add_chips(lcdk_sim_hd44780 *lcd) {
    const uint8_t count = lcd->glass.chips;
    for (uint8_t i = 0; i < count; i++) {
        lcdk_sim_hd44780_chip *const chip = &lcd->chips[i];
        chip->sim = lcd->sim;
        chip->config = &lcd->config;
        chip->module = lcd->module;
        chip->partner = &lcd->chips[count - 1 - i];
        chip->log_prefix = count == 1 ? "" : i == 0 ? "E: " : "E2: ";
        lcdk_sim_hd44780_pins_attach(chip, lcd->pins, i == 0 ? LCDK_SIM_E : LCDK_SIM_E2);
    }
}

static void add_front(lcdk_sim_hd44780 *lcd, bool rw_tied_low) {
    lcd->front.chip = &lcd->chips[0];
    lcd->front.wires = lcd->pins;
    lcd->front.tap = lcdk_sim_module_attach(lcd->module, lcd->pins, 0, NULL, NULL);
    if (rw_tied_low) {
        lcdk_sim_drive(lcdk_sim_attach(lcd->pins, 0, NULL, NULL), LCDK_SIM_RW, 0);
    }
    lcdk_sim_i2c_device device = lcd->front_kind->device;
    device.address = lcd->config.address != 0 ? lcd->config.address : device.address;
    device.max_hz = lcd->config.i2c_max_hz != 0 ? lcd->config.i2c_max_hz : device.max_hz;
    device.replay = lcd->config.replay;
    device.module = lcd->module;
    device.context = &lcd->front;
    lcd->target = lcdk_sim_i2c_target_new(lcd->sim, lcdk_sim_connector(lcd->module), &device);
}

static lcdk_sim_hd44780_config with_defaults(lcdk_sim_hd44780_config config) {
    config.columns = config.columns != 0 ? config.columns : 16;
    config.rows = config.rows != 0 ? config.rows : config.split ? 1 : 2;
    config.oscillator_hz = config.oscillator_hz != 0 ? config.oscillator_hz : SLOWEST_OSCILLATOR_HZ;
    if (config.backpack == NULL) {
        config.backpack =
            lcdk_sim_backpack_named(config.link == LCDK_SIM_MCP23008 ? "adafruit" : "common");
    }
    return config;
}

lcdk_sim_hd44780 *lcdk_sim_hd44780_new(lcdk_sim *sim, const lcdk_sim_hd44780_config *config) {
    lcdk_sim_hd44780 *const lcd = lcdk_sim_allocate(sim, sizeof *lcd, NULL);
    lcd->sim = sim;
    lcd->config = with_defaults(*config);
    lcd->front_kind = lcdk_sim_hd44780_front_kind_of(config->link);
    if (config->link > LCDK_SIM_8BIT || config->address > 0x7F ||
        !lcdk_sim_hd44780_glass_init(&lcd->glass, &lcd->config)) {
        return NULL;
    }
    const bool two_chips = lcd->glass.chips == 2;
    if ((config->link == LCDK_SIM_AIP31068 && two_chips) ||
        !lcdk_sim_hd44780_front_map(&lcd->front, lcd->config.backpack, two_chips)) {
        return NULL;
    }

    lcd->pins = make_pins(lcd);
    lcdk_sim_wires *connector = lcd->pins;
    if (lcd->front_kind != NULL) {
        connector = config->i2c != NULL ? config->i2c : lcdk_sim_i2c_wires(sim);
    }
    lcd->module = lcdk_sim_module_new(sim, &kind, lcd, connector, lcd->glass.rows);
    add_chips(lcd);
    lcdk_sim_module_attach(lcd->module, lcd->pins, LCDK_SIM_BACKLIGHT, on_backlight, lcd);
    if (lcd->front_kind != NULL) {
        add_front(lcd, two_chips || lcd->config.backpack->rw_tied_low);
    }
    lcd->config.backpack = NULL; /* the caller's may not last */
    lcd->config.row_starts = NULL;
    lcdk_sim_set_power(lcd->module, true);
    return lcd;
}
