/* The HT1621's serial interface: its timing, and its frames. */
#include "chips/ht1621_model.h"

/* The A.C. characteristics, in ns. */
#define WR_PULSE_3V 3340u
#define WR_PULSE_5V 1670u
#define WR_PULSE_MAX 125000u
#define RD_PULSE_3V 6670u
#define RD_PULSE_5V 3340u
#define DATA_SETUP 60u
#define DATA_HOLD 250u
#define CS_SETUP 500u
#define CS_HOLD 250u
#define CS_HIGH 250u
#define RESET_DELAY 1000000u

enum { COMMAND_ID = 4, WRITE_ID = 5, READ_ID = 6 };

static const lcdk_sim_rule power_on = {"power-on", "Time from power-on to the first frame",
                                       "Wait 1 ms after power-on"};
static const lcdk_sim_rule wr_pulse = {"wr-pulse", "Width of a WR pulse",
                                       "Clock WR below 150 kHz at 3 V, or 300 kHz at 5 V"};
static const lcdk_sim_rule wr_pause = {"wr-pause", "Width of a WR pulse",
                                       "Keep long interrupts and delays out of a frame"};
static const lcdk_sim_rule rd_pulse = {"rd-pulse", "Width of an RD pulse",
                                       "Clock RD below 75 kHz at 3 V, or 150 kHz at 5 V"};
static const lcdk_sim_rule data_setup = {"data-setup", "DATA steady before WR rose",
                                         "Change DATA as WR falls"};
static const lcdk_sim_rule data_hold = {"data-hold", "DATA steady after WR rose",
                                        "Change DATA as WR falls"};
static const lcdk_sim_rule cs_setup = {"cs-setup", "CS low before the first clock",
                                       "Wait 0.6 us after lowering CS"};
static const lcdk_sim_rule cs_hold = {"cs-hold", "CS low after the last clock",
                                      "Wait 0.3 us before raising CS"};
static const lcdk_sim_rule cs_high = {"cs-high", "CS high between frames",
                                      "Wait 0.3 us after raising CS"};
static const lcdk_sim_rule mode_id = {"mode-id", "A frame with an unknown ID",
                                      "Begin each frame with 100, 101 or 110, MSB first"};
static const lcdk_sim_rule address_range = {"address", "An address beyond the RAM",
                                            "Stop at address 31, and send 6 address bits"};
static const lcdk_sim_rule direction = {"direction", "A clock that the frame has no use for",
                                        "Clock RD only after a read's address, and then not WR"};
static const lcdk_sim_rule contention = {"contention", "Both sides drove DATA",
                                         "Make DATA an input before RD falls"};

static bool data_level(const lcdk_sim_ht1621 *lcd) {
    return (lcdk_sim_levels(lcdk_sim_connector(lcd->module)) & LCDK_SIM_DATA) != 0;
}

static void check_since(lcdk_sim_ht1621 *lcd, const lcdk_sim_rule *rule, uint64_t then_ns,
                        uint64_t limit_ns) {
    if (then_ns != LCDK_SIM_NEVER) {
        lcdk_sim_check_min(lcd->sim, rule, lcdk_sim_now(lcd->sim) - then_ns, limit_ns, limit_ns);
    }
}

/* A pulse that would do at 5 V counts as one that a typical chip copes with. */
static void check_pulse(lcdk_sim_ht1621 *lcd, const lcdk_sim_rule *rule, uint64_t then_ns,
                        uint64_t at_3v_ns, uint64_t at_5v_ns) {
    if (then_ns != LCDK_SIM_NEVER) {
        lcdk_sim_check_min(lcd->sim, rule, lcdk_sim_now(lcd->sim) - then_ns,
                           lcd->config.five_volts ? at_5v_ns : at_3v_ns, at_5v_ns);
    }
}

static void release_data(lcdk_sim_ht1621 *lcd) {
    if (lcd->serial.driving) {
        lcd->serial.driving = false;
        lcdk_sim_release(lcd->tap, LCDK_SIM_DATA);
    }
}

static bool address_exists(lcdk_sim_ht1621 *lcd) {
    if (lcd->serial.address < LCDK_SIM_HT1621_ADDRESSES) {
        return true;
    }
    lcdk_sim_report(lcd->sim, &address_range, "Address %u is beyond the RAM, which ends at 31",
                    lcd->serial.address);
    lcd->serial.phase = HT1621_IGNORING;
    return false;
}

static void note_nibble(ht1621_serial *serial, uint8_t nibble) {
    serial->nibbles[serial->nibble_count++] = nibble;
    serial->address++;
    serial->bits_read = 0;
}

static void take_id(lcdk_sim_ht1621 *lcd, uint16_t id) {
    lcd->serial.read_only = id == READ_ID;
    lcd->serial.phase = id == COMMAND_ID ? HT1621_COMMANDS : HT1621_ADDRESS;
    if (id != COMMAND_ID && id != WRITE_ID && id != READ_ID) {
        lcdk_sim_report(lcd->sim, &mode_id, "A frame began with %d%d%d, which is no mode's ID",
                        id >> 2, id >> 1 & 1, id & 1);
        lcd->serial.phase = HT1621_IGNORING;
    }
}

static void write_nibble(lcdk_sim_ht1621 *lcd, uint16_t d0_first) {
    if (address_exists(lcd)) {
        const uint8_t nibble = (uint8_t)(d0_first >> 3 | (d0_first >> 1 & 2) | (d0_first << 1 & 4) |
                                         (d0_first << 3 & 8));
        lcd->chip.ram[lcd->serial.address] = nibble;
        lcd->chip.writes++;
        note_nibble(&lcd->serial, nibble);
        lcdk_sim_module_glass_changed(lcd->module);
    }
}

static void take_bit(lcdk_sim_ht1621 *lcd, bool bit) {
    static const uint8_t lengths[] = {
        [HT1621_ID] = 3, [HT1621_COMMANDS] = 9, [HT1621_ADDRESS] = 6, [HT1621_NIBBLES] = 4};
    ht1621_serial *const serial = &lcd->serial;
    if (serial->phase == HT1621_NIBBLES && serial->read_only) {
        lcdk_sim_report(lcd->sim, &direction, "WR was clocked after the address of a read");
        serial->phase = HT1621_IGNORING;
    }
    if (serial->phase == HT1621_IGNORING) {
        return;
    }
    serial->shift = (uint16_t)(serial->shift << 1 | bit);
    if (++serial->bits < lengths[serial->phase]) {
        return;
    }
    const uint16_t field = serial->shift;
    serial->shift = serial->bits = 0;
    if (serial->phase == HT1621_ID) {
        take_id(lcd, field);
    } else if (serial->phase == HT1621_COMMANDS) {
        lcdk_sim_ht1621_execute(lcd, (uint8_t)(field >> 1));
    } else if (serial->phase == HT1621_ADDRESS) {
        serial->address = serial->first_address = (uint8_t)field;
        serial->phase = HT1621_NIBBLES;
    } else {
        write_nibble(lcd, field);
    }
}

/* In a write frame the address stays after a read, for the write that modifies it. */
static void give_bit(lcdk_sim_ht1621 *lcd) {
    ht1621_serial *const serial = &lcd->serial;
    if (serial->phase != HT1621_NIBBLES && serial->phase != HT1621_IGNORING) {
        lcdk_sim_report(lcd->sim, &direction, "RD was clocked in a frame that had no address");
        serial->phase = HT1621_IGNORING;
    }
    if (serial->bits_read == 4) {
        serial->bits_read = 0;
        serial->address++;
    }
    if (serial->phase == HT1621_IGNORING || !address_exists(lcd)) {
        return;
    }
    const uint8_t nibble = lcd->chip.ram[serial->address];
    if (!lcd->config.replay) {
        serial->driving = true;
        serial->driven_high = (nibble >> serial->bits_read & 1) != 0;
        lcdk_sim_drive(lcd->tap, LCDK_SIM_DATA, serial->driven_high ? LCDK_SIM_DATA : 0);
    }
    if (++serial->bits_read == 4) {
        lcd->chip.reads++;
        if (serial->read_only) {
            note_nibble(serial, nibble);
        }
    }
}

static void on_first_clock(lcdk_sim_ht1621 *lcd) {
    ht1621_serial *const serial = &lcd->serial;
    if (serial->clocked) {
        return;
    }
    serial->clocked = true;
    lcd->chip.frames++;
    check_since(lcd, &cs_setup, serial->selected_ns, CS_SETUP);
    if (lcd->powered_ns != LCDK_SIM_NEVER) {
        lcdk_sim_check_min(lcd->sim, &power_on, serial->selected_ns - lcd->powered_ns, RESET_DELAY,
                           RESET_DELAY);
    }
}

static void on_wr(lcdk_sim_ht1621 *lcd, bool rose, bool data) {
    ht1621_serial *const serial = &lcd->serial;
    const uint64_t now_ns = lcdk_sim_now(lcd->sim);
    on_first_clock(lcd);
    check_pulse(lcd, &wr_pulse, serial->wr_edge_ns, WR_PULSE_3V, WR_PULSE_5V);
    if (serial->wr_edge_ns != LCDK_SIM_NEVER) {
        lcdk_sim_check_max(lcd->sim, &wr_pause, now_ns - serial->wr_edge_ns, WR_PULSE_MAX);
    }
    serial->wr_edge_ns = now_ns;
    release_data(lcd);
    if (rose) {
        check_since(lcd, &data_setup, serial->data_ns, DATA_SETUP);
        serial->latched_ns = serial->clock_rose_ns = now_ns;
        lcd->chip.clocks++;
        take_bit(lcd, data);
    }
}

static void on_rd(lcdk_sim_ht1621 *lcd, bool rose, bool data) {
    ht1621_serial *const serial = &lcd->serial;
    on_first_clock(lcd);
    check_pulse(lcd, &rd_pulse, serial->rd_edge_ns, RD_PULSE_3V, RD_PULSE_5V);
    serial->rd_edge_ns = lcdk_sim_now(lcd->sim);
    serial->wr_edge_ns = LCDK_SIM_NEVER; /* WR rests while RD runs */
    if (!rose) {
        give_bit(lcd);
        return;
    }
    serial->clock_rose_ns = serial->rd_edge_ns;
    if (serial->driving && serial->driven_high && !data) {
        lcdk_sim_report(lcd->sim, &contention, "DATA was held low while the chip sent a 1");
    }
}

static void log_frame(const lcdk_sim_ht1621 *lcd) {
    const ht1621_serial *const serial = &lcd->serial;
    char figures[sizeof serial->nibbles + 1] = "";
    for (uint8_t i = 0; i < serial->nibble_count; i++) {
        figures[i] = "0123456789ABCDEF"[serial->nibbles[i]];
    }
    if (serial->nibble_count != 0) {
        lcdk_sim_log(lcd->sim, "%s %u nibble%s at address %u: %s",
                     serial->read_only ? "read" : "write", serial->nibble_count,
                     serial->nibble_count == 1 ? "" : "s", serial->first_address, figures);
    }
    if (serial->bits != 0 && serial->phase != HT1621_IGNORING) {
        lcdk_sim_log(lcd->sim, "CS ends the frame, and drops %u bit%s", serial->bits,
                     serial->bits == 1 ? "" : "s");
    }
}

static void forget_frame(lcdk_sim_ht1621 *lcd, uint64_t deselected_ns, uint64_t data_ns) {
    release_data(lcd);
    lcd->chip.selected = false;
    lcd->serial = (ht1621_serial){.deselected_ns = deselected_ns,
                                  .data_ns = data_ns,
                                  .wr_edge_ns = LCDK_SIM_NEVER,
                                  .rd_edge_ns = LCDK_SIM_NEVER,
                                  .latched_ns = LCDK_SIM_NEVER,
                                  .clock_rose_ns = LCDK_SIM_NEVER};
}

/* If CS is low already, the chip waits for it to rise. */
void lcdk_sim_ht1621_reset_serial(lcdk_sim_ht1621 *lcd) {
    forget_frame(lcd, LCDK_SIM_NEVER, LCDK_SIM_NEVER);
}

static void begin_frame(lcdk_sim_ht1621 *lcd) {
    const uint64_t now_ns = lcdk_sim_now(lcd->sim);
    check_since(lcd, &cs_high, lcd->serial.deselected_ns, CS_HIGH);
    lcd->serial.selected_ns = now_ns;
    lcd->serial.switched = false;
    /* A recording's first levels are not edges. */
    lcd->chip.selected = !lcd->config.mid_run || now_ns != 0;
}

static void end_frame(lcdk_sim_ht1621 *lcd) {
    check_since(lcd, &cs_hold, lcd->serial.clock_rose_ns, CS_HOLD);
    log_frame(lcd);
    if (lcd->serial.switched) {
        lcdk_sim_module_set_up(lcd->module);
    }
    forget_frame(lcd, lcdk_sim_now(lcd->sim), lcd->serial.data_ns);
}

void lcdk_sim_ht1621_on_pins(void *model, uint32_t before, uint32_t after) {
    lcdk_sim_ht1621 *const lcd = model;
    const uint32_t changed = before ^ after;
    if ((changed & before & LCDK_SIM_CS) != 0) {
        begin_frame(lcd);
    }
    if ((changed & LCDK_SIM_DATA) != 0 && !lcd->serial.driving) {
        check_since(lcd, &data_hold, lcd->serial.latched_ns, DATA_HOLD);
        lcd->serial.data_ns = lcdk_sim_now(lcd->sim);
    }
    /* Lines that a host raises together with CS, to set them at rest, are no clock. */
    const bool closing = (changed & after & LCDK_SIM_CS) != 0;
    const bool listening = lcd->chip.selected && (!closing || lcd->serial.clocked);
    if (listening && (changed & LCDK_SIM_WR) != 0) {
        on_wr(lcd, (after & LCDK_SIM_WR) != 0, (after & LCDK_SIM_DATA) != 0);
    }
    if (listening && (changed & LCDK_SIM_RD) != 0) {
        on_rd(lcd, (after & LCDK_SIM_RD) != 0, (after & LCDK_SIM_DATA) != 0);
    }
    if (closing && lcd->chip.selected) {
        end_frame(lcd);
    }
    if ((changed & LCDK_SIM_BACKLIGHT) != 0) {
        lcdk_sim_module_glass_changed(lcd->module);
    }
}

void lcdk_sim_ht1621_strobe(void *model) {
    lcdk_sim_ht1621 *const lcd = model;
    if (lcd->chip.selected) {
        take_bit(lcd, data_level(lcd));
    }
}
