/* I2C1's registers, with the sequences that clear its flags. */
#include "board/f401/i2c.h"

enum {
    I2C_CR1 = 0x00,
    I2C_CR2 = 0x04,
    I2C_OAR1 = 0x08,
    I2C_OAR2 = 0x0C,
    I2C_DR = 0x10,
    I2C_SR1 = 0x14,
    I2C_SR2 = 0x18,
    I2C_CCR = 0x1C,
    I2C_TRISE = 0x20,
    I2C_FLTR = 0x24
};
static const char *const registers[] = {
    REGISTER(I2C, CR1),   REGISTER(I2C, CR2), REGISTER(I2C, OAR1), REGISTER(I2C, OAR2),
    REGISTER(I2C, DR),    REGISTER(I2C, SR1), REGISTER(I2C, SR2),  REGISTER(I2C, CCR),
    REGISTER(I2C, TRISE), REGISTER(I2C, FLTR)};

enum { I2C1_EV_IRQn = 31, I2C1_ER_IRQn = 32 };

#define ERRORS (I2C_SR1_BERR | I2C_SR1_ARLO | I2C_SR1_AF)

const lcdk_sim_rule i2c_sequence = {
    "i2c-sequence", "I2C1's flags are not served in the order that it needs",
    "SB: read SR1, write DR. ADDR: read SR1, read SR2. Set STOP once, after BTF"};

static void accept_byte(struct i2c *i2c, uint8_t byte, bool last) {
    i2c->dr = byte;
    i2c->dr_full = true;
    i2c->dr_last = last;
    i2c->sr1 &= ~(I2C_SR1_TXE | I2C_SR1_BTF);
}

static void give_up_byte(struct i2c *i2c) {
    i2c->sr1 &= ~I2C_SR1_BTF;
    if (i2c->shifter_full) {
        i2c->dr = i2c->shifter;
        i2c->shifter_full = false;
    } else {
        i2c->sr1 &= ~I2C_SR1_RXNE;
    }
}

static bool move_by_dma(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    uint8_t byte = i2c->dr;
    if ((i2c->cr2 & I2C_CR2_DMAEN) == 0 || (i2c->sr1 & I2C_SR1_ADDR) != 0) {
        return false;
    }
    if ((i2c->sr1 & I2C_SR1_TXE) != 0 && dma_move(chip, DMA_I2C1_TX, &byte)) {
        accept_byte(i2c, byte, dma_remaining(chip, DMA_I2C1_TX) == 0);
        return true;
    }
    if ((i2c->sr1 & I2C_SR1_RXNE) != 0 && dma_move(chip, DMA_I2C1_RX, &byte)) {
        give_up_byte(i2c);
        return true;
    }
    return false;
}

void i2c_update(f401 *chip) {
    const struct i2c *const i2c = chip->i2c;
    do {
        i2c_master_go_on(chip);
    } while (move_by_dma(chip));
    const uint32_t events = I2C_SR1_SB | I2C_SR1_ADDR | I2C_SR1_BTF |
                            (i2c->cr2 & I2C_CR2_ITBUFEN ? I2C_SR1_TXE | I2C_SR1_RXNE : 0);
    cortex_m_set_irq(chip->cpu, I2C1_EV_IRQn,
                     (i2c->cr2 & I2C_CR2_ITEVTEN) != 0 && (i2c->sr1 & events) != 0);
    cortex_m_set_irq(chip->cpu, I2C1_ER_IRQn,
                     (i2c->cr2 & I2C_CR2_ITERREN) != 0 && (i2c->sr1 & ERRORS) != 0);
}

void i2c_fault_busy(f401 *chip) {
    chip->i2c->busy_latched = true;
}

void i2c_fault_bus_error(f401 *chip) {
    chip->i2c->bus_error_due = true;
}

static void i2c_reset(f401 *chip, uint8_t unit) {
    struct i2c *const i2c = chip->i2c;
    (void)unit;
    i2c_master_let_go(chip);
    *i2c = (struct i2c){.trise = 2,
                        .released = BOTH_LINES,
                        .free_since_ns = now_ns(chip),
                        .bus_error_due = i2c->bus_error_due,
                        .timer = i2c->timer};
    i2c_update(chip);
}

static void write_cr1(f401 *chip, uint32_t value) {
    struct i2c *const i2c = chip->i2c;
    if (value & I2C_CR1_SWRST) {
        chip->i2c_resets += (i2c->cr1 & I2C_CR1_SWRST) == 0;
        i2c_reset(chip, 0);
        i2c->cr1 = I2C_CR1_SWRST;
        return;
    }
    if (value & (I2C_CR1_SMBUS | I2C_CR1_ENPEC)) {
        f401_report_not_modelled(chip, "SMBus");
    }
    if ((value & I2C_CR1_PE) == 0) {
        if ((value & ~i2c->cr1 & I2C_CR1_START) != 0) {
            cortex_m_report(chip->cpu, &i2c_sequence, "START is set while PE is clear");
        }
        value &= ~(I2C_CR1_START | I2C_CR1_STOP | I2C_CR1_ACK | I2C_CR1_POS);
        i2c->sr1 = 0;
        i2c_master_let_go(chip);
    }
    const bool starts = (value & ~i2c->cr1 & I2C_CR1_START) != 0;
    i2c->cr1 = value;
    if (starts) {
        nucleo_check_i2c_pins(chip, true);
    }
}

static void write_dr(f401 *chip, uint8_t byte) {
    struct i2c *const i2c = chip->i2c;
    const char *mistake = NULL;
    if ((i2c->sr1 & I2C_SR1_SB) != 0 && (i2c->seen & I2C_SR1_SB) == 0) {
        mistake = "SB stays set, as SR1 was not read first";
    } else if (i2c->sr1 & I2C_SR1_ADDR) {
        mistake = "ADDR is still set, so SCL stays low";
    } else if ((i2c->sr2 & I2C_SR2_MSL) == 0) {
        mistake = "no START has been sent";
    } else if (i2c->dr_full) {
        mistake = "TXE is clear, so the byte before is lost";
    }
    if (mistake != NULL) {
        cortex_m_report(chip->cpu, &i2c_sequence, "I2C1->DR is written, but %s", mistake);
    }
    i2c->sr1 &= ~(i2c->seen & I2C_SR1_SB);
    accept_byte(i2c, byte, true);
}

static void write_timing(f401 *chip, uint32_t offset, uint32_t *target, uint32_t value) {
    if ((chip->i2c->cr1 & I2C_CR1_PE) != 0 && value != *target) {
        cortex_m_report(chip->cpu, &f401_write_protected, "I2C1->%s is set while PE is on",
                        registers[offset / 4]);
    } else {
        *target = value;
    }
}

static void i2c_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    struct i2c *const i2c = chip->i2c;
    (void)unit;
    value &= 0xFFFF;
    if (offset == I2C_CR1) {
        write_cr1(chip, value);
    } else if ((i2c->cr1 & I2C_CR1_SWRST) != 0) {
        cortex_m_report(chip->cpu, &f401_write_protected, "I2C1->%s is set while SWRST is on",
                        registers[offset / 4]);
    } else if (offset == I2C_CR2) {
        i2c->cr2 = value;
    } else if (offset == I2C_OAR1) {
        i2c->oar1 = value;
    } else if (offset == I2C_OAR2) {
        i2c->oar2 = value;
    } else if (offset == I2C_DR) {
        write_dr(chip, (uint8_t)value);
    } else if (offset == I2C_SR1) {
        i2c->sr1 &= value | ~ERRORS;
    } else if (offset == I2C_CCR) {
        write_timing(chip, offset, &i2c->ccr, value);
    } else if (offset == I2C_TRISE) {
        write_timing(chip, offset, &i2c->trise, value & I2C_TRISE_TRISE);
    } else if (offset == I2C_FLTR) {
        write_timing(chip, offset, &i2c->fltr, value);
    }
    i2c_update(chip);
}

static uint32_t read_sr2(f401 *chip) {
    struct i2c *const i2c = chip->i2c;
    if (nucleo_i2c_levels(chip) != BOTH_LINES && (i2c->cr1 & I2C_CR1_SWRST) == 0) {
        i2c->sr2 |= I2C_SR2_BUSY;
    }
    const uint32_t value = i2c->sr2 | (i2c->busy_latched ? I2C_SR2_BUSY : 0);
    i2c->sr1 &= ~(i2c->seen & I2C_SR1_ADDR);
    i2c_master_watch_addr(chip);
    i2c_update(chip);
    return value;
}

static uint32_t read_dr(f401 *chip) {
    const uint8_t byte = chip->i2c->dr;
    give_up_byte(chip->i2c);
    i2c_update(chip);
    return byte;
}

static uint32_t i2c_read(f401 *chip, uint8_t unit, uint32_t offset) {
    struct i2c *const i2c = chip->i2c;
    (void)unit;
    switch (offset) {
    case I2C_CR1:
        return i2c->cr1;
    case I2C_CR2:
        return i2c->cr2;
    case I2C_OAR1:
        return i2c->oar1;
    case I2C_OAR2:
        return i2c->oar2;
    case I2C_DR:
        return read_dr(chip);
    case I2C_SR1:
        i2c_master_watch_addr(chip);
        i2c->seen = i2c->sr1;
        return i2c->sr1;
    case I2C_SR2:
        return read_sr2(chip);
    case I2C_CCR:
        return i2c->ccr;
    case I2C_TRISE:
        return i2c->trise;
    default:
        return i2c->fltr;
    }
}

static void i2c_create(f401 *chip) {
    chip->i2c = lcdk_sim_allocate(chip->sim, sizeof *chip->i2c, NULL);
    chip->i2c->timer = lcdk_sim_timer_new(chip->sim, i2c_master_tick, chip);
}

const peripheral f401_i2c = {registers, COUNT_OF(registers),      i2c_create, i2c_reset, i2c_read,
                             i2c_write, i2c_master_clocks_changed};
