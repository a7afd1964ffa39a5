/* I2C1 on the wires, an edge at a time. Every clock pulse begins with SCL low. */
#include "board/f401/i2c.h"

#define DATA_HOLD_NS 300u
#define ACK_BIT 8u
#define ADDR_PATIENCE_NS (2 * LCDK_SIM_MS)
#define FASTEST_RESTART_HZ 88000u

static const lcdk_sim_rule bad_timing = {
    "i2c-timing", "I2C1's timing registers do not fit its clock",
    "set FREQ, CCR and TRISE from APB1's rate, and again after each reset"};
static const lcdk_sim_rule erratum = {"i2c-erratum", "the firmware meets an erratum of I2C1",
                                      "see the chip's errata sheet, ES0299"};
static const lcdk_sim_rule clock_stopped = {"i2c-clock-stopped",
                                            "I2C1 loses its clock in a transfer",
                                            "wait for the STOP before Stop mode or gating it"};

static void after(f401 *chip, uint64_t delay_ns, i2c_step step) {
    chip->i2c->step = step;
    lcdk_sim_timer_set(chip->i2c->timer, now_ns(chip) + delay_ns);
}

static void wait_in(f401 *chip, i2c_step step) {
    chip->i2c->step = step;
    lcdk_sim_timer_set(chip->i2c->timer, LCDK_SIM_NEVER);
}

static void set_line(f401 *chip, uint32_t line, bool high) {
    chip->i2c->released = merged(chip->i2c->released, high ? line : 0, line);
    nucleo_i2c_drive(chip, chip->i2c->released);
}

static void begin_pulse(f401 *chip, i2c_pulse pulse, bool sda) {
    struct i2c *const i2c = chip->i2c;
    i2c->pulse = pulse;
    i2c->sda = sda;
    if (sda == ((i2c->released & LCDK_SIM_SDA) != 0)) {
        after(chip, i2c->low_ns, STEP_RISE);
    } else {
        after(chip, DATA_HOLD_NS, STEP_DATA);
    }
}

static bool decide_ack(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    const bool wanted = (i2c->cr1 & I2C_CR1_ACK) != 0;
    const bool ack = i2c->cr1 & I2C_CR1_POS ? i2c->previous_ack : wanted;
    const uint32_t last_by_dma = I2C_CR2_DMAEN | I2C_CR2_LAST;
    i2c->previous_ack = wanted;
    return ack && ((i2c->cr2 & last_by_dma) != last_by_dma || dma_remaining(chip, DMA_I2C1_RX) > 1);
}

static void begin_bit(f401 *chip) {
    const struct i2c *const i2c = chip->i2c;
    if (i2c->stage == STAGE_RECEIVING) {
        begin_pulse(chip, PULSE_BIT, i2c->bit < ACK_BIT || !decide_ack(chip));
    } else {
        begin_pulse(chip, PULSE_BIT, i2c->bit == ACK_BIT || (i2c->shifter << i2c->bit & 0x80) != 0);
    }
}

static void begin_byte(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    if (i2c->stage != STAGE_RECEIVING) {
        i2c->shifter = i2c->dr;
        i2c->dr_full = false;
        i2c->sr1 |= i2c->stage == STAGE_SENDING ? I2C_SR1_TXE : 0;
    }
    i2c->bit = 0;
    i2c->byte_owed = false;
    i2c->any_byte = true;
    begin_bit(chip);
}

static void end_address(struct i2c *i2c) {
    const bool reading = (i2c->shifter & 1) != 0;
    i2c->stage = reading ? STAGE_RECEIVING : STAGE_SENDING;
    i2c->byte_owed = reading;
    i2c->previous_ack = (i2c->cr1 & I2C_CR1_ACK) != 0;
    i2c->seen = 0;
    i2c->sr1 |= I2C_SR1_ADDR | (reading ? 0 : I2C_SR1_TXE);
    i2c->sr2 |= reading ? 0 : I2C_SR2_TRA;
}

static void end_byte(f401 *chip, bool acknowledged) {
    struct i2c *const i2c = chip->i2c;
    if (i2c->stage == STAGE_RECEIVING) {
        i2c->shifter_full = (i2c->sr1 & I2C_SR1_RXNE) != 0;
        i2c->dr = i2c->shifter_full ? i2c->dr : i2c->shifter;
        i2c->sr1 |= i2c->shifter_full ? I2C_SR1_BTF : I2C_SR1_RXNE;
        /* With DMA, STOP may wait for its interrupt. Without, a late STOP costs another byte. */
        if (!acknowledged && (i2c->cr2 & I2C_CR2_DMAEN) != 0) {
            i2c->stage = STAGE_REFUSED;
        }
    } else if (!acknowledged) {
        i2c->stage = STAGE_REFUSED;
        i2c->sr1 |= I2C_SR1_AF;
    } else if (i2c->stage == STAGE_ADDRESS) {
        end_address(i2c);
    } else if (!i2c->dr_full && (i2c->cr1 & (I2C_CR1_START | I2C_CR1_STOP)) == 0) {
        i2c->sr1 |= I2C_SR1_BTF;
    }
    i2c->step = STEP_HOLD;
    i2c_update(chip);
}

/* What a START or a STOP on the wires clears. */
static void end_sending(struct i2c *i2c) {
    i2c->sr1 &= ~(I2C_SR1_SB | I2C_SR1_TXE | (i2c->sr2 & I2C_SR2_TRA ? I2C_SR1_BTF : 0));
    i2c->sr2 &= ~I2C_SR2_TRA;
    i2c->dr_full = false;
}

void i2c_master_let_go(f401 *chip) {
    end_sending(chip->i2c);
    chip->i2c->sr2 &= ~I2C_SR2_MSL;
    wait_in(chip, STEP_IDLE);
    set_line(chip, BOTH_LINES, true);
}

static void end_bit(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    const bool level = (nucleo_i2c_levels(chip) & LCDK_SIM_SDA) != 0;
    const bool ours = (i2c->stage == STAGE_RECEIVING) == (i2c->bit == ACK_BIT);
    if (ours && i2c->sda && !level) {
        i2c->sr1 |= I2C_SR1_ARLO;
        i2c_master_let_go(chip);
        i2c_update(chip);
        return;
    }
    set_line(chip, LCDK_SIM_SCL, false);
    if (i2c->bit == ACK_BIT) {
        end_byte(chip, !level);
        return;
    }
    if (i2c->stage == STAGE_RECEIVING) {
        i2c->shifter = (uint8_t)(i2c->shifter << 1 | level);
    }
    i2c->bit++;
    begin_bit(chip);
    if (i2c->bus_error_due) {
        i2c->bus_error_due = false;
        i2c->disturbed = true;
        i2c->sr1 |= I2C_SR1_BERR;
        i2c_update(chip);
    }
}

static void end_start(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    set_line(chip, LCDK_SIM_SCL, false);
    end_sending(i2c);
    i2c->cr1 &= ~I2C_CR1_START;
    i2c->sr1 |= I2C_SR1_SB;
    i2c->sr2 |= I2C_SR2_MSL | I2C_SR2_BUSY;
    i2c->seen = 0;
    i2c->stage = STAGE_ADDRESS;
    i2c->any_byte = i2c->disturbed = false;
    i2c->step = STEP_HOLD;
    i2c_update(chip);
}

static void rise(f401 *chip) {
    static const i2c_step next[] = {
        [PULSE_BIT] = STEP_FALL, [PULSE_RESTART] = STEP_START, [PULSE_STOP] = STEP_STOP};
    const struct i2c *const i2c = chip->i2c;
    set_line(chip, LCDK_SIM_SCL, true);
    after(chip, i2c->high_ns, next[i2c->pulse]);
}

void i2c_master_tick(void *context) {
    f401 *const chip = context;
    struct i2c *const i2c = chip->i2c;
    switch (i2c->step) {
    case STEP_DATA:
        set_line(chip, LCDK_SIM_SDA, i2c->sda);
        after(chip, i2c->low_ns - DATA_HOLD_NS, STEP_RISE);
        break;
    case STEP_RISE:
        rise(chip);
        break;
    case STEP_FALL:
        end_bit(chip);
        break;
    case STEP_START:
        set_line(chip, LCDK_SIM_SDA, false);
        after(chip, i2c->high_ns, STEP_START_HELD);
        break;
    case STEP_START_HELD:
        end_start(chip);
        break;
    case STEP_STOP:
        i2c->deaf_to_start |= !i2c->any_byte;
        i2c_master_let_go(chip);
        i2c_update(chip);
        break;
    case STEP_HOLD:
        if (!cortex_m_is_halted(chip->cpu)) {
            lcdk_sim_report(chip->sim, &i2c_sequence,
                            "ADDR holds SCL low: only one of SR1 and SR2 was read, or SR2 first");
        }
        break;
    case STEP_IDLE:
        break;
    }
}

/* Firmware that has looked at a status register, and leaves ADDR set, has missed the sequence. */
void i2c_master_watch_addr(f401 *chip) {
    const struct i2c *const i2c = chip->i2c;
    if (i2c->step == STEP_HOLD && (i2c->sr1 & I2C_SR1_ADDR) != 0 &&
        (i2c->seen & I2C_SR1_ADDR) == 0) {
        after(chip, ADDR_PATIENCE_NS, STEP_HOLD);
    }
}

/* Returns false if the peripheral cannot make a clock at all. */
static bool work_out_timing(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    const uint64_t hz = rcc_clock_hz(chip, GATE_I2C1);
    const uint32_t mhz = (uint32_t)(hz / 1000000);
    const bool fast = (i2c->ccr & I2C_CCR_FS) != 0;
    const bool long_duty = fast && (i2c->ccr & I2C_CCR_DUTY) != 0;
    const uint64_t count = field(i2c->ccr, I2C_CCR_CCR);
    if (hz == 0) {
        return false;
    }
    const uint64_t low_count = long_duty ? 16 * count : count << fast;
    i2c->low_ns = (low_count * NS_PER_SECOND + hz - 1) / hz;
    i2c->high_ns = ((long_duty ? 9 : 1) * count * NS_PER_SECOND + hz - 1) / hz;
    const bool possible = count >= (long_duty ? 1 : 4) && i2c->low_ns > DATA_HOLD_NS && mhz >= 2;
    if (!possible || field(i2c->cr2, I2C_CR2_FREQ) != mhz ||
        i2c->trise < (fast ? mhz * 3 / 10 : mhz) + 1) {
        cortex_m_report(chip->cpu, &bad_timing, "FREQ %u, CCR 0x%04X and TRISE %u, at %u MHz",
                        field(i2c->cr2, I2C_CR2_FREQ), i2c->ccr, i2c->trise, mhz);
    }
    return possible;
}

static void try_start(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    if (nucleo_i2c_levels(chip) != BOTH_LINES) {
        i2c->sr2 |= I2C_SR2_BUSY;
    }
    if ((i2c->sr2 & I2C_SR2_BUSY) != 0 || i2c->busy_latched ||
        !nucleo_check_i2c_pins(chip, false) || !work_out_timing(chip)) {
        return;
    }
    if (i2c->deaf_to_start) {
        cortex_m_report(chip->cpu, &erratum, "no START follows a misplaced STOP until SWRST");
        return;
    }
    if (i2c->cr1 & I2C_CR1_STOP) {
        cortex_m_report(chip->cpu, &i2c_sequence, "STOP is still set, and will follow this START");
    }
    const uint64_t free_ns = now_ns(chip) - i2c->free_since_ns;
    after(chip, free_ns < i2c->low_ns ? i2c->low_ns - free_ns : 0, STEP_START);
}

static void begin_stop(f401 *chip) {
    const struct i2c *const i2c = chip->i2c;
    if (i2c->stage == STAGE_SENDING && i2c->dr_full && i2c->dr_last && !i2c->disturbed) {
        lcdk_sim_report(chip->sim, &i2c_sequence, "STOP came before BTF: byte 0x%02X is lost",
                        i2c->dr);
    }
    begin_pulse(chip, PULSE_STOP, false);
}

static void begin_restart(f401 *chip) {
    const struct i2c *const i2c = chip->i2c;
    if ((i2c->ccr & I2C_CCR_FS) == 0 &&
        (i2c->low_ns + i2c->high_ns) * FASTEST_RESTART_HZ < NS_PER_SECOND) {
        cortex_m_report(chip->cpu, &erratum, "a repeated START is out of spec above 88 kHz");
    }
    begin_pulse(chip, PULSE_RESTART, true);
}

void i2c_master_go_on(f401 *chip) {
    const struct i2c *const i2c = chip->i2c;
    if (i2c->step == STEP_IDLE && (i2c->cr1 & I2C_CR1_START) != 0) {
        try_start(chip);
    }
    if (i2c->step != STEP_HOLD || (i2c->sr1 & I2C_SR1_ADDR) != 0) {
        return;
    }
    const bool can_receive = i2c->stage == STAGE_RECEIVING && !i2c->shifter_full;
    const bool can_send = i2c->dr_full && i2c->stage <= STAGE_SENDING && !(i2c->sr1 & I2C_SR1_SB);
    if (!i2c->byte_owed && (i2c->cr1 & I2C_CR1_STOP) != 0) {
        begin_stop(chip);
    } else if (!i2c->byte_owed && (i2c->cr1 & I2C_CR1_START) != 0) {
        begin_restart(chip);
    } else if (can_receive || can_send) {
        begin_byte(chip);
    } else {
        wait_in(chip, STEP_HOLD);
    }
}

void i2c_lines_changed(f401 *chip, uint32_t before, uint32_t after_change) {
    struct i2c *const i2c = chip->i2c;
    if (after_change != BOTH_LINES) {
        const bool listens = (i2c->sr2 & I2C_SR2_BUSY) == 0 && (i2c->cr1 & I2C_CR1_SWRST) == 0 &&
                             rcc_clock_hz(chip, GATE_I2C1) != 0;
        i2c->sr2 |= listens ? I2C_SR2_BUSY : 0;
    } else if (before == LCDK_SIM_SCL && i2c->step == STEP_IDLE) {
        i2c->sr2 &= ~I2C_SR2_BUSY;
        i2c->cr1 &= ~I2C_CR1_STOP;
        i2c->free_since_ns = now_ns(chip);
        i2c_update(chip);
    }
}

void i2c_master_clocks_changed(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    const bool clocked = rcc_clock_hz(chip, GATE_I2C1) != 0;
    if (!clocked && !i2c->paused && i2c->step > STEP_HOLD) {
        cortex_m_report(chip->cpu, &clock_stopped,
                        "I2C1's clock stops in the middle of a transfer");
        i2c->paused = true;
        wait_in(chip, i2c->step);
    } else if (clocked && i2c->paused) {
        i2c->paused = false;
        after(chip, i2c->low_ns, i2c->step);
    }
}
