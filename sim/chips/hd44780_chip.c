#include "chips/hd44780_chip.h"

/* The datasheet's times are for this oscillator, and scale with its period. */
#define TYPICAL_HZ 270000u
#define WRITE_NS (37 * LCDK_SIM_US)
#define CLEAR_NS (1520 * LCDK_SIM_US)
#define RESET_NS (10 * LCDK_SIM_MS)
#define COUNTER_UPDATE_NS 5556u /* 1.5 clocks */

#define POWER_ON_2V7_NS (40 * LCDK_SIM_MS)
#define POWER_ON_4V5_NS (15 * LCDK_SIM_MS)
#define BUSY_FLAG 0x80u

static const lcdk_sim_rule busy = {"busy", "time since the last write",
                                   "wait longer after each byte, or poll the busy flag"};
static const lcdk_sim_rule busy_clearing = {"busy", "time since Clear or Home",
                                            "wait 2.2 ms or more after Clear and Home"};
static const lcdk_sim_rule power_on = {"power-on", "time from power-on to the first write",
                                       "wait 40 ms after power-on"};
static const lcdk_sim_rule init_wait = {
    "init-wait", "time between the 8-bit function sets of the first init",
    "wait 4.1 ms after the first function set and 100 us after the second"};
static const lcdk_sim_rule init_order = {"init-order", "a write before any function set",
                                         "begin with the datasheet's init sequence"};
static const lcdk_sim_rule undefined_address = {
    "undefined-address", "a RAM access outside DDRAM",
    "use 0x00 to 0x27 and 0x40 to 0x67, or 0x00 to 0x4F in one-line mode"};
static const lcdk_sim_rule stale_read = {"stale-read", "a RAM read with no address set before it",
                                         "set the address between a write and a read"};

static uint64_t since(const lcdk_sim_hd44780_chip *chip, uint64_t time_ns) {
    return lcdk_sim_now(chip->sim) - time_ns;
}

static uint64_t scaled(const lcdk_sim_hd44780_chip *chip, uint64_t typical_ns) {
    const uint32_t hz = chip->config->oscillator_hz;
    return (typical_ns * TYPICAL_HZ + hz - 1) / hz;
}

static uint64_t execution_ns(const lcdk_sim_hd44780_chip *chip) {
    const uint32_t chosen_ns = chip->slow ? chip->config->clear_ns : chip->config->write_ns;
    return chosen_ns != 0 ? chosen_ns : scaled(chip, chip->slow ? CLEAR_NS : WRITE_NS);
}

static uint64_t one_line_ns(const lcdk_sim_hd44780_chip *chip) {
    const bool counting = chip->state.display && !chip->state.two_lines;
    return chip->state.one_line_ns + (counting ? since(chip, chip->counted_ns) : 0);
}

static void count_time(lcdk_sim_hd44780_chip *chip) {
    chip->state.one_line_ns = one_line_ns(chip);
    chip->counted_ns = lcdk_sim_now(chip->sim);
}

lcdk_sim_hd44780_state lcdk_sim_hd44780_chip_state(const lcdk_sim_hd44780_chip *chip) {
    lcdk_sim_hd44780_state state = chip->state;
    state.one_line_ns = one_line_ns(chip);
    return state;
}

void lcdk_sim_hd44780_chip_power(lcdk_sim_hd44780_chip *chip, bool on) {
    count_time(chip);
    lcdk_sim_hd44780_reset(&chip->state);
    chip->powered = on;
    chip->powered_ns = lcdk_sim_now(chip->sim);
    chip->began_ns = LCDK_SIM_LONG_AGO;
    chip->read_ready = chip->function_seen = false;
    chip->wake_ups = chip->config->link == LCDK_SIM_AIP31068 ? HD44780_AWAKE : 0;
}

void lcdk_sim_hd44780_chip_join(lcdk_sim_hd44780_chip *chip, lcdk_sim_hd44780_phase phase,
                                bool at_home) {
    lcdk_sim_hd44780_state *const state = &chip->state;
    lcdk_sim_hd44780_reset(state);
    state->display = true;
    state->eight_bit = phase == LCDK_SIM_WHOLE_BYTES;
    state->two_lines = chip->config->rows > 1 || chip->config->split;
    state->address_unknown = !at_home;
    state->ddram_writes = state->instructions = state->strobes = 0;
    /* A custom character whose upload was not recorded is drawn dotted, like no letter. */
    for (size_t row = 0; row < sizeof state->cgram; row++) {
        state->cgram[row] = row % 2 == 0 ? 0x15 : 0;
    }
    chip->began_ns = LCDK_SIM_LONG_AGO;
    chip->function_seen = chip->read_ready = true;
    chip->wake_ups = HD44780_AWAKE;
    lcdk_sim_hd44780_pins_reset(chip);
    chip->pins.orphan = phase == LCDK_SIM_LOW_NIBBLE;
}

bool lcdk_sim_hd44780_chip_resetting(const lcdk_sim_hd44780_chip *chip) {
    return !chip->function_seen && since(chip, chip->powered_ns) < scaled(chip, RESET_NS);
}

bool lcdk_sim_hd44780_chip_accepts(lcdk_sim_hd44780_chip *chip) {
    if (!chip->function_seen) {
        lcdk_sim_check_min(chip->sim, &power_on, since(chip, chip->powered_ns), POWER_ON_2V7_NS,
                           POWER_ON_4V5_NS);
    }
    const bool ready = !lcdk_sim_hd44780_chip_resetting(chip) &&
                       lcdk_sim_check_min(chip->sim, chip->slow ? &busy_clearing : &busy,
                                          since(chip, chip->began_ns), execution_ns(chip),
                                          chip->slow ? CLEAR_NS : WRITE_NS);
    if (ready || chip->config->replay) {
        return true;
    }
    lcdk_sim_log(chip->sim, "%sbusy: a strobe is lost", chip->log_prefix);
    return false;
}

static void begin_operation(lcdk_sim_hd44780_chip *chip, bool slow, bool stepping) {
    chip->began_ns = lcdk_sim_now(chip->sim);
    chip->slow = slow;
    chip->stepping = stepping;
    chip->old_address = chip->state.address;
}

/* Setting such an address is harmless, and the way back from a lost nibble may do so. */
static void judge_address(const lcdk_sim_hd44780_chip *chip) {
    const uint8_t taken_as = lcdk_sim_hd44780_ram_address(&chip->state);
    if (taken_as != chip->state.address && !chip->state.address_unknown) {
        lcdk_sim_report(chip->sim, &undefined_address,
                        "DDRAM has no address 0x%02X in %s-line mode; it is taken as 0x%02X",
                        chip->state.address, chip->state.two_lines ? "two" : "one", taken_as);
    }
}

void lcdk_sim_hd44780_chip_force(lcdk_sim_hd44780_chip *chip, bool data, uint8_t byte) {
    const enum lcdk_sim_hd44780_instruction kind = lcdk_sim_hd44780_kind_of(byte);
    lcdk_sim_hd44780_log(chip->sim, chip->log_prefix, &chip->state, data, byte);
    count_time(chip);
    begin_operation(chip, !data && (kind == HD44780_CLEAR || kind == HD44780_HOME), data);
    if (data) {
        judge_address(chip);
        lcdk_sim_hd44780_write_ram(&chip->state, byte);
        chip->data_register = byte;
        chip->read_ready = false;
    } else {
        lcdk_sim_hd44780_execute(&chip->state, byte);
        const bool cursor_shift = kind == HD44780_SHIFT && (byte & 0x08) == 0;
        if (kind >= HD44780_CGRAM_ADDRESS || (cursor_shift && !chip->state.in_cgram)) {
            chip->read_ready = true;
        } else if (chip->slow) {
            chip->read_ready = false;
        }
    }
    lcdk_sim_module_glass_changed(chip->module);
}

/* A driver may trust the internal reset and send one function set. One that repeats it is
 * initialising by instruction, and owes the waits of that procedure. */
static void judge_init(lcdk_sim_hd44780_chip *chip, bool data, uint8_t byte) {
    const bool function_set = !data && lcdk_sim_hd44780_kind_of(byte) == HD44780_FUNCTION_SET;
    if (!function_set && !chip->function_seen) {
        lcdk_sim_report(chip->sim, &init_order, "%s 0x%02X came before any function set",
                        data ? "data" : "instruction", byte);
    }
    chip->function_seen = true;
    if (chip->wake_ups == HD44780_AWAKE) {
        return;
    }
    if (function_set && (byte & 0x10) != 0) {
        if (chip->wake_ups != 0) {
            const uint64_t wait_ns = (chip->wake_ups == 1 ? 4100 : 100) * LCDK_SIM_US;
            lcdk_sim_check_min(chip->sim, &init_wait, since(chip, chip->wake_up_ns), wait_ns, 0);
        }
        chip->wake_ups++;
        chip->wake_up_ns = lcdk_sim_now(chip->sim);
    } else if (data || byte < HD44780_CGRAM_ADDRESS) {
        chip->wake_ups = HD44780_AWAKE;
    }
}

static uint8_t set_up_length(const lcdk_sim_hd44780_chip *chip) {
    const lcdk_sim_hd44780_link link = chip->config->link;
    return link == LCDK_SIM_8BIT || link == LCDK_SIM_AIP31068 ? 1 : 3;
}

void lcdk_sim_hd44780_chip_upset(lcdk_sim_hd44780_chip *chip) {
    chip->set_up_missing = set_up_length(chip);
}

/* On four lines a set-up is three function sets in a row: to 8 bits, to 4 bits, and a whole one. */
static void follow_set_up(lcdk_sim_hd44780_chip *chip, bool data, uint8_t byte) {
    const uint8_t length = set_up_length(chip);
    if (data || lcdk_sim_hd44780_kind_of(byte) != HD44780_FUNCTION_SET) {
        chip->set_up_missing = length;
    } else if (chip->state.eight_bit) {
        chip->set_up_missing = length - 1;
    } else if (chip->set_up_missing < length) {
        chip->set_up_missing--;
    }
    if (chip->set_up_missing == 0) {
        chip->wake_ups = HD44780_AWAKE;
        if (chip->partner->set_up_missing == 0) {
            lcdk_sim_module_set_up(chip->module);
        }
    }
}

void lcdk_sim_hd44780_chip_write(lcdk_sim_hd44780_chip *chip, bool data, uint8_t byte) {
    judge_init(chip, data, byte);
    lcdk_sim_hd44780_chip_force(chip, data, byte);
    if (chip->set_up_missing != 0) {
        follow_set_up(chip, data, byte);
    }
}

uint8_t lcdk_sim_hd44780_chip_output(const lcdk_sim_hd44780_chip *chip, bool data) {
    if (data) {
        return chip->read_ready ? lcdk_sim_hd44780_peek(&chip->state) : chip->data_register;
    }
    const uint64_t elapsed_ns = since(chip, chip->began_ns);
    const bool working = elapsed_ns < execution_ns(chip) || lcdk_sim_hd44780_chip_resetting(chip);
    /* The counter moves a little after the busy flag has dropped. */
    const bool lagging =
        chip->stepping && elapsed_ns < execution_ns(chip) + scaled(chip, COUNTER_UPDATE_NS);
    return (uint8_t)((working || chip->busy_flag_stuck ? BUSY_FLAG : 0) |
                     (lagging ? chip->old_address : chip->state.address));
}

void lcdk_sim_hd44780_chip_end_read(lcdk_sim_hd44780_chip *chip, bool data) {
    chip->state.reads++;
    if (!data) {
        return;
    }
    if (!chip->read_ready) {
        lcdk_sim_report(chip->sim, &stale_read,
                        "RAM was read with no address set before it, which gives a stale byte");
    }
    judge_address(chip);
    lcdk_sim_log(chip->sim, "%sread %s at 0x%02X (0x%02X)", chip->log_prefix,
                 chip->state.in_cgram ? "CGRAM" : "DDRAM", chip->state.address,
                 lcdk_sim_hd44780_chip_output(chip, true));
    begin_operation(chip, false, true);
    lcdk_sim_hd44780_step_past_read(&chip->state);
    chip->read_ready = true;
    lcdk_sim_module_glass_changed(chip->module);
}
