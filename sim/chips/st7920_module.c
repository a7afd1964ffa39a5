/* The ST7920 as a module: its connector, its power and its faults. */
#include <string.h>

#include "chips/st7920_model.h"

#define SLOWEST_OSCILLATOR_HZ 470000u
#define POWER_ON_SEED 7920u
#define LINE_COUNT 13u

static void scramble(void *model, uint32_t seed) {
    lcdk_sim_st7920 *const lcd = model;
    lcdk_sim_scramble(lcd->chip.gdram, sizeof lcd->chip.gdram, seed);
    lcdk_sim_scramble(lcd->chip.ddram, sizeof lcd->chip.ddram, seed + 1u);
    lcdk_sim_scramble(lcd->chip.cgram, sizeof lcd->chip.cgram, seed + 2u);
    lcd->core.entry_mode_set = false;
}

static void power(void *model, bool on) {
    lcdk_sim_st7920 *const lcd = model;
    lcdk_sim_st7920_state *const chip = &lcd->chip;
    *chip = (lcdk_sim_st7920_state){.eight_bit = true,
                                    .increment = true,
                                    .instructions = chip->instructions,
                                    .clears = chip->clears,
                                    .ddram_writes = chip->ddram_writes,
                                    .cgram_writes = chip->cgram_writes,
                                    .gdram_writes = chip->gdram_writes};
    const bool enabled = (lcdk_sim_levels(lcdk_sim_connector(lcd->module)) & LCDK_SIM_E) != 0;
    lcd->core = (struct st7920_core){.memory = ST7920_DDRAM};
    lcd->serial = (struct st7920_serial){.phase = ST7920_HUNTING};
    lcd->parallel = (struct st7920_parallel){.inherited = enabled};
    lcd->rose_ns = lcd->fell_ns = lcd->select_ns = lcd->data_ns = LCDK_SIM_LONG_AGO;
    lcd->powered_ns = lcdk_sim_now(lcd->sim);
    lcdk_sim_timer_set(lcd->output_delay, LCDK_SIM_NEVER);
    if (lcd->config.replay || lcd->config.mid_run) {
        memset(chip->ddram, ' ', sizeof chip->ddram);
    } else if (on) {
        scramble(lcd, POWER_ON_SEED); /* the datasheet gives RAM no state at power-on */
    }
}

static void stray_command(void *model, uint8_t instruction) {
    lcdk_sim_st7920 *const lcd = model;
    lcdk_sim_st7920_execute(lcd, instruction);
    lcd->core.entry_mode_set = false;
}

static const lcdk_sim_module_kind kind = {.row = lcdk_sim_st7920_read_row,
                                          .draw = lcdk_sim_st7920_draw,
                                          .paint = lcdk_sim_st7920_paint,
                                          .power = power,
                                          .strobe = lcdk_sim_st7920_strobe,
                                          .command = stray_command,
                                          .scramble = scramble};

void lcdk_sim_st7920_fault_data(lcdk_sim_st7920 *lcd, uint8_t byte) {
    if (lcdk_sim_module_powered(lcd->module)) {
        /* 0x00 does nothing, but for putting the module out of step as every fault does. */
        lcdk_sim_fault_command(lcd->module, 0x00);
        lcdk_sim_st7920_take(lcd, true, byte);
    }
}

static void join_mid_run(lcdk_sim_st7920 *lcd) {
    lcdk_sim_st7920_state *const chip = &lcd->chip;
    chip->display = true;
    chip->eight_bit = lcd->config.link != LCDK_SIM_ST7920_4BIT;
    lcd->core.memory = ST7920_UNKNOWN_MEMORY;
    lcd->core.set_unknown = lcd->core.graphics_unknown = true;
    lcd->serial.complained = true; /* the first start byte may have gone unrecorded */
    lcd->powered_ns = LCDK_SIM_LONG_AGO;
}

static lcdk_sim_wires *new_connector(lcdk_sim *sim, lcdk_sim_st7920_link link) {
    static const char *const names[][LINE_COUNT] = {
        [LCDK_SIM_ST7920_SERIAL] = {[8] = "CS", "SID", "SCLK"},
        [LCDK_SIM_ST7920_4BIT] = {[4] = "D4", "D5", "D6", "D7", "RS", "RW", "E"},
        [LCDK_SIM_ST7920_8BIT] = {"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E"}};
    /* A backlight that no pin drives is wired on. */
    const uint32_t pulled_up = LCDK_SIM_D0_D7 | LCDK_SIM_RS | LCDK_SIM_RW | LCDK_SIM_BACKLIGHT;
    return lcdk_sim_wires_new(sim, names[link], LINE_COUNT, pulled_up);
}

static void on_backlight(void *model, uint32_t before, uint32_t after) {
    (void)before;
    (void)after;
    lcdk_sim_module_glass_changed(((lcdk_sim_st7920 *)model)->module);
}

lcdk_sim_st7920 *lcdk_sim_st7920_new(lcdk_sim *sim, const lcdk_sim_st7920_config *config) {
    const unsigned width = config->width != 0 ? config->width : 128u;
    const unsigned height = config->height != 0 ? config->height : width == 128u ? 64u : 32u;
    const unsigned widest = height == 64u ? 128u : height == 32u ? 256u : 0;
    if (width < 128u || width > widest || width % 16u != 0 || config->link > LCDK_SIM_ST7920_8BIT) {
        return NULL;
    }
    lcdk_sim_st7920 *const lcd = lcdk_sim_allocate(sim, sizeof *lcd, NULL);
    lcd->sim = sim;
    lcd->config = *config;
    lcd->config.width = (uint16_t)width;
    lcd->config.height = (uint8_t)height;
    if (config->oscillator_hz == 0) {
        lcd->config.oscillator_hz = SLOWEST_OSCILLATOR_HZ;
    }
    lcdk_sim_wires *const wires = new_connector(sim, config->link);
    const uint32_t control = LCDK_SIM_RS | LCDK_SIM_RW | LCDK_SIM_E;
    lcd->output_delay = lcdk_sim_timer_new(sim, lcdk_sim_st7920_drive_output, lcd);
    lcd->module = lcdk_sim_module_new(sim, &kind, lcd, wires, (uint8_t)(height / 16u));
    lcd->tap =
        config->link == LCDK_SIM_ST7920_SERIAL
            ? lcdk_sim_module_attach(lcd->module, wires, control, lcdk_sim_st7920_on_serial, lcd)
            : lcdk_sim_module_attach(lcd->module, wires, control | LCDK_SIM_D0_D7,
                                     lcdk_sim_st7920_on_parallel, lcd);
    lcdk_sim_module_attach(lcd->module, wires, LCDK_SIM_BACKLIGHT, on_backlight, lcd);
    lcdk_sim_set_power(lcd->module, true);
    if (config->mid_run) {
        join_mid_run(lcd);
    }
    return lcd;
}

lcdk_sim_module *lcdk_sim_st7920_module(lcdk_sim_st7920 *lcd) {
    return lcd->module;
}

const lcdk_sim_st7920_state *lcdk_sim_st7920_inspect(const lcdk_sim_st7920 *lcd) {
    return &lcd->chip;
}
