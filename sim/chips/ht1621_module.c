/* The HT1621 as a module: its connector, its power, and what its glass shows. */
#include <string.h>

#include "chips/ht1621_model.h"

#define INPUTS (LCDK_SIM_CS | LCDK_SIM_WR | LCDK_SIM_RD | LCDK_SIM_DATA)
#define POWER_ON_SEED 1621u

static bool is_lit(const lcdk_sim_ht1621 *lcd, unsigned crossing) {
    const lcdk_sim_ht1621_state *const chip = &lcd->chip;
    const unsigned common = crossing % 4u;
    return chip->display && (chip->ram[crossing / 4u] >> common & 1) != 0 &&
           (chip->commons == 0 || common < chip->commons) && lcdk_sim_ht1621_running(lcd);
}

static void look(const lcdk_sim_ht1621 *lcd, lcdk_sim_segments *view) {
    *view = (lcdk_sim_segments){.columns = lcd->glass.columns,
                                .rows = lcd->glass.rows,
                                .backlight = lcdk_sim_ht1621_backlight(lcd)};
    for (unsigned i = 0; i < HT1621_CROSSINGS; i++) {
        const ht1621_crossing *const crossing = &lcd->glass.crossings[i];
        if (crossing->kind == HT1621_NOTHING) {
            continue;
        }
        const bool lit = is_lit(lcd, i);
        if (crossing->kind == HT1621_ICON) {
            view->icons[view->icon_count] = crossing->icon;
            view->icon_lit[view->icon_count++] = lit;
            continue;
        }
        const bool bar = crossing->kind == HT1621_BAR;
        lcdk_sim_parts *const parts = bar ? &view->battery : &view->digits[crossing->index];
        const uint16_t bit = (uint16_t)(1u << (bar ? crossing->index : crossing->part));
        parts->present |= bit;
        parts->lit |= lit ? bit : 0;
    }
}

uint16_t lcdk_sim_ht1621_digit(const lcdk_sim_ht1621 *lcd, uint8_t row, uint8_t column) {
    lcdk_sim_segments view;
    look(lcd, &view);
    return row < view.rows && column < view.columns ? view.digits[row * view.columns + column].lit
                                                    : 0;
}

uint8_t lcdk_sim_ht1621_battery(const lcdk_sim_ht1621 *lcd) {
    lcdk_sim_segments view;
    look(lcd, &view);
    return (uint8_t)__builtin_popcount(view.battery.lit);
}

const char *lcdk_sim_ht1621_lit_icon(const lcdk_sim_ht1621 *lcd, size_t index) {
    for (unsigned i = 0; i < HT1621_CROSSINGS; i++) {
        if (lcd->glass.crossings[i].kind == HT1621_ICON && is_lit(lcd, i) && index-- == 0) {
            return lcd->glass.crossings[i].icon;
        }
    }
    return NULL;
}

bool lcdk_sim_ht1621_backlight(const lcdk_sim_ht1621 *lcd) {
    const uint32_t levels = lcdk_sim_levels(lcdk_sim_connector(lcd->module));
    return lcdk_sim_module_powered(lcd->module) &&
           (!lcd->config.backlight_wired || (levels & LCDK_SIM_BACKLIGHT) != 0);
}

lcdk_sim_ht1621_state lcdk_sim_ht1621_inspect(const lcdk_sim_ht1621 *lcd) {
    lcdk_sim_ht1621_state state = lcd->chip;
    state.tone_hz = lcd->tone && lcdk_sim_ht1621_running(lcd) ? lcd->pitch_hz : 0;
    return state;
}

static void read_row(void *model, uint8_t row, char text[LCDK_SIM_ROW_SIZE]) {
    lcdk_sim_segments view;
    look(model, &view);
    for (unsigned column = 0; column < view.columns; column++) {
        const uint16_t lit = view.digits[(unsigned)row * view.columns + column].lit;
        text = lcdk_sim_put_letter(text, lcdk_sim_ht1621_letter(lit));
        if ((lit & LCDK_SIM_POINT) != 0) {
            text = lcdk_sim_put_letter(text, '.');
        }
        if ((lit & LCDK_SIM_COLON) != 0) {
            text = lcdk_sim_put_letter(text, ':');
        }
    }
}

static uint16_t draw(void *model, FILE *terminal, bool colour) {
    lcdk_sim_segments view;
    look(model, &view);
    return lcdk_sim_draw_segments(&view, terminal, colour);
}

static lcdk_sim_image paint(void *model) {
    lcdk_sim_segments view;
    look(model, &view);
    return lcdk_sim_paint_segments(&view);
}

static void scramble(void *model, uint32_t seed) {
    lcdk_sim_ht1621 *const lcd = model;
    lcdk_sim_scramble(lcd->chip.ram, sizeof lcd->chip.ram, seed);
    for (size_t i = 0; i < sizeof lcd->chip.ram; i++) {
        lcd->chip.ram[i] &= 0x0Fu;
    }
}

static void power(void *model, bool on) {
    lcdk_sim_ht1621 *const lcd = model;
    const lcdk_sim_ht1621_state before = lcd->chip;
    lcd->chip = (lcdk_sim_ht1621_state){.time_base_hz = 128,
                                        .frames = before.frames,
                                        .clocks = before.clocks,
                                        .commands = before.commands,
                                        .writes = before.writes,
                                        .reads = before.reads};
    lcd->tone = false;
    lcd->pitch_hz = 4000;
    lcd->powered_ns = lcdk_sim_now(lcd->sim);
    lcd->counter = (ht1621_counter){.timer = lcd->counter.timer};
    lcdk_sim_ht1621_update_irq(lcd);
    lcdk_sim_ht1621_reset_serial(lcd);
    if (on && !lcd->config.replay) {
        scramble(lcd, POWER_ON_SEED); /* the datasheet gives RAM no state at power-on */
    }
}

static const lcdk_sim_module_kind kind = {.row = read_row,
                                          .draw = draw,
                                          .paint = paint,
                                          .power = power,
                                          .strobe = lcdk_sim_ht1621_strobe,
                                          .command = lcdk_sim_ht1621_execute,
                                          .scramble = scramble};

static void join_mid_run(lcdk_sim_ht1621 *lcd) {
    memset(lcd->chip.ram, 0, sizeof lcd->chip.ram);
    lcd->chip.system = lcd->chip.display = true;
    lcd->chip.bias = 3;
    lcd->chip.commons = 4;
    lcd->counter.clear_for_source = lcd->counter.clear_for_irq = true;
    lcd->powered_ns = LCDK_SIM_NEVER;
    lcdk_sim_ht1621_update_irq(lcd);
}

static lcdk_sim_wires *new_connector(lcdk_sim *sim, const lcdk_sim_ht1621_config *config) {
    const char *names[14] = {NULL};
    names[__builtin_ctz(LCDK_SIM_CS)] = "CS";
    names[__builtin_ctz(LCDK_SIM_WR)] = "WR";
    names[__builtin_ctz(LCDK_SIM_DATA)] = "DATA";
    names[__builtin_ctz(LCDK_SIM_RD)] = config->rd_wired ? "RD" : NULL;
    names[__builtin_ctz(LCDK_SIM_BACKLIGHT)] = config->backlight_wired ? "LED" : NULL;
    names[__builtin_ctz(LCDK_SIM_IRQ)] = config->irq_wired ? "IRQ" : NULL;
    return lcdk_sim_wires_new(sim, names, sizeof names / sizeof names[0], INPUTS | LCDK_SIM_IRQ);
}

lcdk_sim_ht1621 *lcdk_sim_ht1621_new(lcdk_sim *sim, const lcdk_sim_ht1621_config *config) {
    lcdk_sim_ht1621 *const lcd = lcdk_sim_allocate(sim, sizeof *lcd, NULL);
    if (!lcdk_sim_ht1621_wire_glass(&lcd->glass,
                                    config->glass ? config->glass : lcdk_sim_glass_at(0))) {
        return NULL;
    }
    lcdk_sim_wires *const wires = new_connector(sim, config);
    lcd->sim = sim;
    lcd->config = *config;
    lcd->counter.timer = lcdk_sim_timer_new(sim, lcdk_sim_ht1621_update_irq, lcd);
    lcd->module = lcdk_sim_module_new(sim, &kind, lcd, wires, lcd->glass.rows);
    lcd->tap = lcdk_sim_module_attach(lcd->module, wires, INPUTS | LCDK_SIM_BACKLIGHT,
                                      lcdk_sim_ht1621_on_pins, lcd);
    lcdk_sim_set_power(lcd->module, true);
    if (config->mid_run) {
        join_mid_run(lcd);
    }
    return lcd;
}

lcdk_sim_module *lcdk_sim_ht1621_module(lcdk_sim_ht1621 *lcd) {
    return lcd->module;
}
