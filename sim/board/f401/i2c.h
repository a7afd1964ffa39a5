/* I2C1 as a 7-bit master: i2c.c has its registers, and i2c_master.c works the wires. */
#ifndef LCDKIT_BOARD_F401_I2C_H
#define LCDKIT_BOARD_F401_I2C_H

#include "board/f401/f401.h"

#define I2C_CR1_PE BIT(0)
#define I2C_CR1_SMBUS BIT(1)
#define I2C_CR1_ENPEC BIT(5)
#define I2C_CR1_START BIT(8)
#define I2C_CR1_STOP BIT(9)
#define I2C_CR1_ACK BIT(10)
#define I2C_CR1_POS BIT(11)
#define I2C_CR1_SWRST BIT(15)
#define I2C_CR2_FREQ BITS(0, 6)
#define I2C_CR2_ITERREN BIT(8)
#define I2C_CR2_ITEVTEN BIT(9)
#define I2C_CR2_ITBUFEN BIT(10)
#define I2C_CR2_DMAEN BIT(11)
#define I2C_CR2_LAST BIT(12)
#define I2C_SR1_SB BIT(0)
#define I2C_SR1_ADDR BIT(1)
#define I2C_SR1_BTF BIT(2)
#define I2C_SR1_RXNE BIT(6)
#define I2C_SR1_TXE BIT(7)
#define I2C_SR1_BERR BIT(8)
#define I2C_SR1_ARLO BIT(9)
#define I2C_SR1_AF BIT(10)
#define I2C_SR2_MSL BIT(0)
#define I2C_SR2_BUSY BIT(1)
#define I2C_SR2_TRA BIT(2)
#define I2C_CCR_CCR BITS(0, 12)
#define I2C_CCR_DUTY BIT(14)
#define I2C_CCR_FS BIT(15)
#define I2C_TRISE_TRISE BITS(0, 6)

/* What the next tick of the master's timer does. */
typedef enum i2c_step {
    STEP_IDLE,
    STEP_HOLD, /* SCL is low until the firmware acts */
    STEP_START,
    STEP_START_HELD,
    STEP_DATA,
    STEP_RISE,
    STEP_FALL,
    STEP_STOP
} i2c_step;

/* What a clock pulse is for. */
typedef enum i2c_pulse { PULSE_BIT, PULSE_RESTART, PULSE_STOP } i2c_pulse;

/* How far a transaction has come. */
typedef enum i2c_stage { STAGE_ADDRESS, STAGE_SENDING, STAGE_RECEIVING, STAGE_REFUSED } i2c_stage;

struct i2c {
    uint32_t cr1, cr2, oar1, oar2, sr1, sr2, ccr, trise, fltr;
    uint32_t seen; /* the flags that the last read of SR1 showed */
    uint8_t dr;
    bool dr_full; /* of a byte to send */
    bool dr_last; /* and DMA has no more */

    i2c_step step;
    i2c_pulse pulse;
    i2c_stage stage;
    uint8_t shifter, bit;
    bool shifter_full; /* of a received byte */
    bool sda, previous_ack, byte_owed, any_byte;
    uint32_t released; /* lines */
    uint64_t low_ns, high_ns, free_since_ns;
    bool paused; /* for want of a clock */

    bool busy_latched, deaf_to_start, bus_error_due, disturbed;
    lcdk_sim_timer *timer;
};

extern const lcdk_sim_rule i2c_sequence;

/* i2c_master.c */
void i2c_master_tick(void *context);
void i2c_master_go_on(f401 *chip); /* if it waits, and what it waits for has come */
void i2c_master_let_go(f401 *chip);
void i2c_master_clocks_changed(f401 *chip);
void i2c_master_watch_addr(f401 *chip);

#endif
