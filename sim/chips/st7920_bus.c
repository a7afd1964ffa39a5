/* The ST7920's serial and parallel interfaces, and their timing. */
#include "chips/st7920_model.h"

#define ADDRESS_LINES ((uint32_t)(LCDK_SIM_RS | LCDK_SIM_RW))
#define SETTLING_NS (40u * LCDK_SIM_MS) /* lines may do anything while the chip resets */

struct minimum {
    lcdk_sim_rule rule;
    uint16_t at_2v7_ns, at_4v5_ns;
};

static const struct minimum sclk_cycle = {
    {"sclk-cycle", "SCLK rising to SCLK rising", "slow the clock"}, 600, 400};
static const struct minimum sclk_high = {{"sclk-high", "SCLK high", "slow the clock"}, 300, 200};
static const struct minimum sclk_low = {{"sclk-low", "SCLK low", "slow the clock"}, 300, 200};
static const struct minimum sid_setup = {
    {"sid-setup", "SID steady before SCLK rises", "change SID as SCLK falls"}, 40, 40};
static const struct minimum sid_hold = {
    {"sid-hold", "SID steady after SCLK rises", "change SID as SCLK falls"}, 40, 40};
static const struct minimum cs_setup = {
    {"cs-setup", "CS high before SCLK rises", "raise CS earlier, or tie it high"}, 60, 60};
static const struct minimum cs_hold = {
    {"cs-hold", "CS high after SCLK rises", "drop CS once the last bit has left"}, 60, 60};
static const struct minimum e_cycle = {
    {"e-cycle", "E rising to E rising", "pause between pulses on E"}, 1800, 1200};
static const struct minimum e_width = {{"e-width", "E high", "hold E high for longer"}, 160, 140};
static const struct minimum e_read_width = {
    {"e-width", "E high in a read", "hold E high for longer"}, 320, 140};
static const struct minimum address_setup = {
    {"address-setup", "RS and RW steady before E rises", "set RS and RW in a step before E"},
    10,
    10};
static const struct minimum address_hold = {
    {"address-hold", "RS and RW steady after E falls", "drop E in a step of its own"}, 20, 20};
static const struct minimum data_setup = {
    {"data-setup", "data steady before E falls", "set the data lines earlier"}, 40, 40};
static const struct minimum data_hold = {
    {"data-hold", "data steady after E falls", "drop E in a step of its own"}, 20, 20};

static const lcdk_sim_rule deselected = {"deselected", "SCLK or SID moved while CS was low",
                                         "CS is active high, and the chip needs a bus of its own"};
static const lcdk_sim_rule framing = {"framing", "a serial frame was malformed",
                                      "send 0xF8 or 0xFA, then each nibble followed by four zeros"};
static const lcdk_sim_rule address_change = {"address-change", "RS or RW changed while E was high",
                                             "change RS and RW only while E is low"};
static const lcdk_sim_rule contention = {"contention", "both ends drove the data lines",
                                         "make the data pins inputs before a read"};

static void judge(lcdk_sim_st7920 *lcd, const struct minimum *minimum, uint64_t since_ns) {
    const uint64_t measured_ns = lcdk_sim_now(lcd->sim) - since_ns;
    if (measured_ns < minimum->at_2v7_ns) {
        lcdk_sim_check_min(lcd->sim, &minimum->rule, measured_ns,
                           lcd->config.five_volts ? minimum->at_4v5_ns : minimum->at_2v7_ns,
                           minimum->at_4v5_ns);
    }
}

/* ---- Serial ---- */

/* One report for each time that CS changes, since a fault here comes with every clock. */
static void complain(lcdk_sim_st7920 *lcd, const lcdk_sim_rule *rule, const char *detail) {
    if (!lcd->serial.complained) {
        lcd->serial.complained = true;
        lcdk_sim_report(lcd->sim, rule, "%s", detail);
    }
}

static void end_start_byte(lcdk_sim_st7920 *lcd) {
    struct st7920_serial *const serial = &lcd->serial;
    serial->phase = ST7920_IN_BYTES;
    serial->data = (serial->bits & 2) != 0;
    serial->first_of_run = true;
    serial->count = 0;
    if ((serial->bits & 5) != 0) {
        serial->phase = ST7920_HUNTING;
        lcdk_sim_report(lcd->sim, &framing, "the start byte was 0x%02X, not 0xF8 or 0xFA",
                        0xF8 | (serial->bits & 7));
    }
}

static void end_byte(lcdk_sim_st7920 *lcd) {
    struct st7920_serial *const serial = &lcd->serial;
    if ((serial->bits & 0x0F0F) != 0) {
        lcdk_sim_report(lcd->sim, &framing, "a byte came as 0x%04X, with ones among its padding",
                        serial->bits);
    }
    serial->count = 0;
    if (lcdk_sim_st7920_accepts(lcd, serial->first_of_run)) {
        lcdk_sim_st7920_take(lcd, serial->data,
                             (uint8_t)((serial->bits >> 8 & 0xF0) | (serial->bits >> 4 & 0x0F)));
    }
    serial->first_of_run = false;
}

static void take_bit(lcdk_sim_st7920 *lcd, bool bit) {
    struct st7920_serial *const serial = &lcd->serial;
    serial->bits = (uint16_t)(serial->bits << 1 | bit);
    serial->count++;
    serial->ones = bit ? (uint8_t)(serial->ones + 1) : 0;
    if (serial->ones == 5) {
        serial->phase = ST7920_IN_START_BYTE;
        serial->ones = serial->count = 0;
    } else if (serial->phase == ST7920_IN_START_BYTE && serial->count == 3) {
        end_start_byte(lcd);
    } else if (serial->phase == ST7920_IN_BYTES && serial->count == 16) {
        end_byte(lcd);
    } else if (serial->phase == ST7920_HUNTING && serial->count == 16) {
        complain(lcd, &framing, "sixteen clocks came with no start byte");
    }
}

/* Lines that change together with SCLK count as changing before it. */
void lcdk_sim_st7920_on_serial(void *model, uint32_t before, uint32_t after) {
    lcdk_sim_st7920 *const lcd = model;
    const uint32_t changed = before ^ after;
    const uint64_t now_ns = lcdk_sim_now(lcd->sim);
    if ((changed & LCDK_SIM_CS) != 0) {
        if ((after & LCDK_SIM_CS) == 0) {
            judge(lcd, &cs_hold, lcd->rose_ns);
        }
        lcd->select_ns = now_ns;
        lcd->serial = (struct st7920_serial){.phase = ST7920_HUNTING};
    } else if ((after & LCDK_SIM_CS) == 0 && now_ns - lcd->powered_ns >= SETTLING_NS) {
        complain(lcd, &deselected, deselected.what);
    }
    if ((changed & LCDK_SIM_SID) != 0) {
        judge(lcd, &sid_hold, lcd->rose_ns);
        lcd->data_ns = now_ns;
    }
    if ((changed & before & LCDK_SIM_SCLK) != 0) {
        judge(lcd, &sclk_high, lcd->rose_ns);
        lcd->fell_ns = now_ns;
    } else if ((changed & LCDK_SIM_SCLK) != 0) {
        judge(lcd, &sclk_cycle, lcd->rose_ns);
        judge(lcd, &sclk_low, lcd->fell_ns);
        judge(lcd, &sid_setup, lcd->data_ns);
        if ((after & LCDK_SIM_CS) != 0) {
            judge(lcd, &cs_setup, lcd->select_ns);
        }
        lcd->rose_ns = now_ns;
        /* Even with CS low: the datasheet forbids that because the chip goes on listening. */
        take_bit(lcd, (after & LCDK_SIM_SID) != 0);
    }
}

/* ---- Parallel ---- */

static uint32_t data_lines(const lcdk_sim_st7920 *lcd) {
    return lcd->config.link == LCDK_SIM_ST7920_8BIT ? LCDK_SIM_D0_D7 : LCDK_SIM_D4_D7;
}

void lcdk_sim_st7920_drive_output(void *model) {
    lcdk_sim_st7920 *const lcd = model;
    lcd->parallel.driving = true;
    lcdk_sim_drive(lcd->tap, data_lines(lcd),
                   (uint32_t)lcd->parallel.output << (lcd->parallel.nibble_pending ? 4 : 0));
}

static void release_output(lcdk_sim_st7920 *lcd) {
    if (lcd->parallel.driving && lcdk_sim_contested(lcd->tap) != 0) {
        lcdk_sim_report(lcd->sim, &contention, "the data lines were driven against the chip");
    }
    lcd->parallel.driving = false;
    lcdk_sim_timer_set(lcd->output_delay, LCDK_SIM_NEVER);
    lcdk_sim_release(lcd->tap, data_lines(lcd));
}

/* A recording may begin between two nibbles. Those of one byte share RS, and lie close together. */
static void infer_nibble_phase(lcdk_sim_st7920 *lcd, uint32_t levels) {
    struct st7920_parallel *const bus = &lcd->parallel;
    const uint64_t gap_ns = lcdk_sim_now(lcd->sim) - lcd->fell_ns;
    const bool first_ever = lcd->fell_ns == LCDK_SIM_LONG_AGO;
    if ((levels & ADDRESS_LINES) != bus->nibble_select || gap_ns / 4u > bus->gap_ns) {
        bus->nibble_pending = false;
    }
    bus->gap_ns = first_ever ? 10u * LCDK_SIM_US : gap_ns;
    bus->nibble_select = levels & ADDRESS_LINES;
}

/* Takes the lines at the end of a pulse. A stray one is not judged. */
static void take_pulse(lcdk_sim_st7920 *lcd, uint32_t levels, bool stray) {
    struct st7920_parallel *const bus = &lcd->parallel;
    const bool data = (levels & LCDK_SIM_RS) != 0;
    const bool read = (levels & LCDK_SIM_RW) != 0;
    if (!stray && (data || !read) && !lcdk_sim_st7920_accepts(lcd, data != bus->last_was_data)) {
        return;
    }
    uint8_t byte = (uint8_t)(levels | ~data_lines(lcd));
    if (!lcd->chip.eight_bit) {
        bus->nibble_pending = !bus->nibble_pending;
        if (bus->nibble_pending) {
            bus->high_nibble = byte & 0xF0;
            return;
        }
        byte = bus->high_nibble | byte >> 4;
    }
    if (!read) {
        bus->last_was_data = data;
        lcdk_sim_st7920_take(lcd, data, byte);
    } else if (data) {
        lcdk_sim_st7920_end_read(lcd);
    } else if (lcd->config.replay && (byte & 0x80) == 0) {
        lcd->core.work = ST7920_IDLE; /* the chip that was recorded said so itself */
    }
}

static void enable_rose(lcdk_sim_st7920 *lcd, uint32_t levels) {
    judge(lcd, &e_cycle, lcd->rose_ns);
    judge(lcd, &address_setup, lcd->select_ns);
    lcd->rose_ns = lcdk_sim_now(lcd->sim);
    if ((levels & LCDK_SIM_RW) == 0 || lcd->config.replay) {
        return;
    }
    if (!lcd->parallel.nibble_pending) {
        const uint8_t status = (uint8_t)(lcdk_sim_st7920_busy(lcd) << 7 | lcd->chip.address);
        lcd->parallel.output = (levels & LCDK_SIM_RS) != 0 ? lcdk_sim_st7920_peek(lcd) : status;
    }
    lcdk_sim_timer_set(lcd->output_delay, lcd->rose_ns + (lcd->config.five_volts ? 100u : 260u));
}

static void enable_fell(lcdk_sim_st7920 *lcd, uint32_t levels) {
    struct st7920_parallel *const bus = &lcd->parallel;
    bus->last_was_write = (levels & LCDK_SIM_RW) == 0;
    if (bus->last_was_write) {
        judge(lcd, &e_width, lcd->rose_ns);
        judge(lcd, &data_setup, lcd->data_ns);
    } else {
        judge(lcd, &e_read_width, lcd->rose_ns);
        release_output(lcd);
    }
    if (lcd->core.set_unknown) {
        infer_nibble_phase(lcd, levels);
    }
    lcd->fell_ns = lcdk_sim_now(lcd->sim);
    if (!bus->inherited) {
        take_pulse(lcd, levels, false);
    }
    bus->inherited = false;
}

/* Lines that change together with E count as changing after it falls, and before it rises. */
void lcdk_sim_st7920_on_parallel(void *model, uint32_t before, uint32_t after) {
    lcdk_sim_st7920 *const lcd = model;
    const uint32_t changed = before ^ after;
    if ((changed & before & LCDK_SIM_E) != 0) {
        enable_fell(lcd, before);
    }
    if ((changed & ADDRESS_LINES) != 0) {
        lcd->select_ns = lcdk_sim_now(lcd->sim);
        if ((before & after & LCDK_SIM_E) == 0) {
            judge(lcd, &address_hold, lcd->fell_ns);
        } else if (!lcd->parallel.inherited) {
            lcdk_sim_report(lcd->sim, &address_change, "%s", address_change.what);
        }
    }
    if ((changed & data_lines(lcd)) != 0) {
        lcd->data_ns = lcdk_sim_now(lcd->sim);
        if (lcd->parallel.last_was_write) {
            judge(lcd, &data_hold, lcd->fell_ns);
        }
    }
    if ((changed & after & LCDK_SIM_E) != 0) {
        enable_rose(lcd, after);
    }
}

void lcdk_sim_st7920_strobe(void *model) {
    lcdk_sim_st7920 *const lcd = model;
    const uint32_t levels = lcdk_sim_levels(lcdk_sim_connector(lcd->module));
    if (lcd->config.link == LCDK_SIM_ST7920_SERIAL) {
        take_bit(lcd, (levels & LCDK_SIM_SID) != 0);
    } else {
        take_pulse(lcd, levels, true);
    }
    lcd->core.entry_mode_set = false;
}
