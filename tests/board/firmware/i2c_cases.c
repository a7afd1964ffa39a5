/* I2C1 and DMA1, talking to the backpack at 0x27. */
#include "cases.h"

#define I2C_CR1 REG(0x40005400)
#define I2C_CR2 REG(0x40005404)
#define I2C_DR REG(0x40005410)
#define I2C_SR1 REG(0x40005414)
#define I2C_SR2 REG(0x40005418)
#define I2C_CCR REG(0x4000541C)
#define I2C_TRISE REG(0x40005420)
#define DMA_HISR REG(0x40026004)
#define DMA_CR(stream) REG(0x40026010 + 0x18 * (stream))
#define DMA_NDTR(stream) REG(0x40026014 + 0x18 * (stream))
#define DMA_PAR(stream) REG(0x40026018 + 0x18 * (stream))
#define DMA_M0AR(stream) REG(0x4002601C + 0x18 * (stream))

enum { PE = 1, START = 1 << 8, STOP = 1 << 9, ACK = 1 << 10, POS = 1 << 11, SWRST = 1 << 15 };
enum { SB = 1, ADDR = 2, BTF = 4, RXNE = 0x40, TXE = 0x80, BERR = 0x100, ARLO = 0x200, AF = 0x400 };
enum { BUSY = 2, DMAEN = 1 << 11, LAST = 1 << 12, WRITE = 0x4E, READ = 0x4F, SCL = 8, SDA = 9 };

/* E falls before the other lines change. */
static const uint8_t bytes[] = {0xFB, 0x38, 0x50};

static void configure(void) {
    I2C_CR2 = 16;
    I2C_CCR = 80;
    I2C_TRISE = 17;
    I2C_CR1 = PE;
}

static void set_up(void) {
    enable_clock(&RCC_AHB1ENR, BIT(1) | BIT(21));
    enable_clock(&RCC_APB1ENR, BIT(21));
    GPIOB_OTYPER = BIT(SCL) | BIT(SDA);
    GPIOB_AFRH = 0x44;
    GPIOB_MODER |= 0xAu << 2 * SCL;
    configure();
}

static void reset(void) {
    I2C_CR1 = SWRST;
    I2C_CR1 = 0;
}

static bool start(void) {
    I2C_CR1 |= START;
    return await(&I2C_SR1, SB);
}

static void address(uint32_t byte) {
    start();
    I2C_DR = byte;
    await(&I2C_SR1, ADDR | AF);
}

static void stop(void) {
    I2C_CR1 |= STOP;
    pause_us(200);
}

static void send_bytes(void) {
    address(WRITE);
    (void)I2C_SR2;
    for (uint32_t i = 0; i < sizeof bytes; i++) {
        await(&I2C_SR1, TXE);
        I2C_DR = bytes[i];
    }
}

/* Notes the expander's upper pins. */
static void read_back(void) {
    I2C_CR2 = 16;
    address(READ);
    (void)I2C_SR2;
    stop();
    note(I2C_DR >> 4);
}

static void write_and_read_back(void) {
    send_bytes();
    await(&I2C_SR1, BTF);
    note(I2C_SR1);
    stop();
    read_back();
}

void case_i2c_polled(void) {
    set_up();
    write_and_read_back();
    note(I2C_SR2);
}

void case_i2c_no_answer(void) {
    set_up();
    address(0x50);
    note(I2C_SR1);
}

void case_i2c_reads_two_with_pos(void) {
    set_up();
    I2C_CR1 |= ACK;
    address(READ);
    I2C_CR1 = PE | POS;
    (void)I2C_SR2;
    await(&I2C_SR1, BTF);
    stop();
    for (int i = 0; i < 2; i++) {
        note(I2C_SR1);
        (void)I2C_DR;
    }
    note(I2C_SR1 | I2C_SR2);
}

void case_i2c_wrong_function(void) {
    set_up();
    GPIOB_AFRH = 0x54;
    note(start());
}

void case_i2c_push_pull(void) {
    set_up();
    GPIOB_OTYPER = 0;
    address(WRITE);
    note(I2C_SR1);
}

void case_i2c_timing_lost_in_reset(void) {
    set_up();
    reset();
    I2C_CR1 = PE;
    note(start());
}

void case_i2c_timing_while_enabled(void) {
    set_up();
    I2C_CCR = 40;
    note(I2C_CCR);
}

void case_i2c_sb_not_read(void) {
    set_up();
    I2C_CR1 |= START;
    pause_us(50);
    I2C_DR = WRITE;
    note(await(&I2C_SR1, ADDR));
}

void case_i2c_addr_not_cleared(void) {
    set_up();
    address(WRITE);
    note(await(&I2C_SR1, BTF));
}

void case_i2c_stop_before_btf(void) {
    set_up();
    send_bytes();
    stop();
    read_back();
}

void case_i2c_misplaced_stop(void) {
    set_up();
    start();
    stop();
    note(start());
}

void case_i2c_repeated_start(void) {
    set_up();
    address(WRITE);
    (void)I2C_SR2;
    note(start());
}

void case_i2c_stop_mode(void) {
    set_up();
    send_bytes();
    SCB_SCR = SLEEPDEEP;
}

void case_i2c_latched_busy(void) {
    set_up();
    pause_us(2000);
    note(I2C_SR2);
    note(start());
    reset();
    configure();
    write_and_read_back();
}

void case_i2c_held_sda(void) {
    set_up();
    note(I2C_SR2);
    GPIOB_BSRR = BIT(SCL) | BIT(SDA);
    GPIOB_MODER ^= 0xFu << 2 * SCL;
    while ((GPIOB_IDR & BIT(SDA)) == 0 && count < 20) {
        pause_us(5);
        GPIOB_BSRR = BIT(16 + SCL);
        pause_us(5);
        GPIOB_BSRR = BIT(SCL);
        count++;
    }
    note(count);
}

static void start_stream(uint32_t stream, uint32_t channel, const void *memory) {
    DMA_PAR(stream) = (uint32_t)&I2C_DR;
    DMA_M0AR(stream) = (uint32_t)memory;
    DMA_NDTR(stream) = sizeof bytes;
    DMA_CR(stream) = channel << 25 | BIT(10) | (stream != 0 ? BIT(6) : 0) | 1;
}

static void send_by_dma(uint32_t stream, uint32_t channel, const void *memory) {
    set_up();
    start_stream(stream, channel, memory);
    I2C_CR2 |= DMAEN;
    address(WRITE);
    (void)I2C_SR2;
    await(&I2C_SR1, BTF);
    stop();
    note(DMA_NDTR(stream));
    note(DMA_HISR >> 16);
}

void case_dma(void) {
    send_by_dma(6, 1, bytes);
    read_back();
}

/* The STOP comes late, and no further byte is clocked. */
void case_dma_receives(void) {
    static volatile uint8_t received[sizeof bytes];
    set_up();
    start_stream(0, 1, (const void *)received);
    I2C_CR2 |= DMAEN | LAST;
    I2C_CR1 |= ACK;
    address(READ);
    (void)I2C_SR2;
    pause_us(1000);
    stop();
    note(received[2] & 7);
    note(I2C_SR1 | I2C_SR2);
}

void case_dma_wrong_channel(void) {
    send_by_dma(6, 2, bytes);
}

void case_dma_wrong_stream(void) {
    send_by_dma(4, 1, bytes);
}

void case_dma_bad_address(void) {
    send_by_dma(6, 1, (const void *)0x10000000);
}

void case_dma_old_flags(void) {
    send_by_dma(6, 1, bytes);
    start_stream(6, 1, bytes);
    note(DMA_CR(6) & 1);
}

void case_dma_changed_while_on(void) {
    set_up();
    start_stream(6, 1, bytes);
    DMA_NDTR(6) = 9;
    note(DMA_NDTR(6));
}
