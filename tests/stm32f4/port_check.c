/* Tries what the alarm clock does not use of the port, and shows the results on the display:
 *
 *     row 0: the addresses that answer a scan, a byte written and read back, the real rate
 *     row 1: a letter for each check that failed, or "ok"
 *
 * With CUSTOM it uses the other DMA stream, and a clock that ticks once a millisecond. */
#include <lcdkit.h>
#include <lcdkit/port/stm32f4.h>
#include <lcdkit/port/stm32f4_device.h>

#ifndef BUS_HZ
#define BUS_HZ 100000
#endif
#ifndef CUSTOM
#define CUSTOM 0
#endif

static lcdk_stm32f4_i2c i2c;
static LCDK_HD44780_MEMORY(memory, 16, 2, 0);
static lcdk_hd44780 lcd;
static volatile uint32_t transfers_done;
static char failures[16];

void I2C1_EV_IRQHandler(void) {
    lcdk_stm32f4_i2c_irq(&i2c);
}
void I2C1_ER_IRQHandler(void) {
    lcdk_stm32f4_i2c_irq(&i2c);
}
void TIM2_IRQHandler(void) {
    lcdk_stm32f4_timer_irq();
}

static void check(char letter, bool holds) {
    static uint8_t count;
    if (!holds && count < sizeof failures - 1) {
        failures[count++] = letter;
    }
}

static uint32_t coarse_now_us(void *context) {
    return lcdk_stm32f4_timer_now_us(context) / 1000u * 1000u;
}

static void count_done(void *context) {
    ++*(volatile uint32_t *)context;
}

static lcdk_stm32f4_i2c_config good_config(void) {
    lcdk_stm32f4_i2c_config config = {.number = 1,
                                      .scl = {'B', 8, 4},
                                      .sda = {'B', 9, 4},
                                      .apb1_hz = 16000000,
                                      .hz = BUS_HZ,
                                      .on_done = count_done,
                                      .context = (void *)&transfers_done};
    if (CUSTOM) {
        config.dma_stream = 7;
        config.dma_channel = 1;
        config.now_us = coarse_now_us;
        config.clock_step_us = 1000;
    }
    return config;
}

static void check_bad_configs(void) {
    lcdk_stm32f4_i2c_config bad[9];
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        bad[i] = good_config();
    }
    bad[0].number = 0;
    bad[1].number = 4;
    bad[2].hz = 400001;
    bad[3].hz = 0;
    bad[4].apb1_hz = 84000000;
    bad[5].scl.port = 'b';
    bad[6].sda.number = 8;
    bad[7].sda.alternate = 0;
    bad[8].dma_stream = 3;
    for (size_t i = 0; i < sizeof bad / sizeof bad[0]; i++) {
        check('c', lcdk_stm32f4_i2c_init(&i2c, &bad[i]) == LCDK_BAD_ARGUMENT);
    }
    check('t', lcdk_stm32f4_timer_init(16500000) == LCDK_BAD_ARGUMENT);
}

static lcdk_status start(lcdk_transfer *transfer) {
    transfer->status = LCDK_PENDING;
    return i2c.bus.start(i2c.bus.context, transfer);
}

static lcdk_status complete(lcdk_transfer *transfer) {
    lcdk_status status = start(transfer);
    while (status == LCDK_BUSY) {
        lcdk_stm32f4_timer_sleep_us(NULL, 100);
        status = start(transfer);
    }
    while (status == LCDK_PENDING) {
        lcdk_stm32f4_timer_sleep_us(NULL, 100);
        status = (lcdk_status)transfer->status;
    }
    return status;
}

/* E starts high. It falls first, with RW still high, so the LCD is written nothing. */
static uint8_t write_and_read_back(uint8_t address) {
    uint8_t bytes[2] = {0xFB, 0x51};
    uint8_t back[2] = {0};
    const uint32_t before = transfers_done;
    check('w', complete(&(lcdk_transfer){bytes, 2, address, false, 0}) == LCDK_OK);
    check('r', complete(&(lcdk_transfer){back, 1, address, true, 0}) == LCDK_OK);
    check('W', complete(&(lcdk_transfer){bytes, 2, 0x10, false, 0}) == LCDK_NO_ACK);
    check('R', complete(&(lcdk_transfer){back, 1, 0x10, true, 0}) == LCDK_NO_ACK);
    check('l', complete(&(lcdk_transfer){back, 2, address, true, 0}) == LCDK_UNSUPPORTED);
    check('d', transfers_done == before + 4);
    return back[0];
}

/* With its interrupts masked, a transfer hangs after the START. */
static void check_hung_transfers(uint8_t address) {
    lcdk_transfer hung = {NULL, 0, address, false, 0};
    lcdk_transfer other = hung;
    for (int cancels = 0; cancels <= 1; cancels++) {
        lcdk_stm32f4_timer_sleep_us(NULL, 1000);
        __disable_irq();
        check('p', start(&hung) == LCDK_PENDING);
        const uint32_t since_us = lcdk_stm32f4_timer_now_us(NULL);
        while (lcdk_stm32f4_timer_now_us(NULL) - since_us < 1000) {
        }
        i2c.bus.cancel(i2c.bus.context, &other);
        check('b', start(&other) == LCDK_BUSY && hung.status == LCDK_PENDING);
        if (cancels) {
            i2c.bus.cancel(i2c.bus.context, &hung);
        }
        while (start(&other) == LCDK_BUSY) {
        }
        __enable_irq();
        while (other.status == LCDK_PENDING) {
        }
        check('h', hung.status == LCDK_TIMEOUT && other.status == LCDK_OK);
    }
}

int main(void) {
    check_bad_configs();
    const lcdk_stm32f4_i2c_config config = good_config();
    lcdk_stm32f4_timer_init(16000000);
    check('i', lcdk_stm32f4_i2c_init(&i2c, &config) == LCDK_OK);

    uint8_t address = 0;
    uint8_t count = 0;
    check('s', lcdk_i2c_scan_blocking(&i2c.bus, &address, 1, &count) == LCDK_OK && count == 1);
    lcdk_stm32f4_timer_sleep_us(NULL, 50000); /* the LCD's power-on time */
    const uint8_t back = write_and_read_back(address);
    check_hung_transfers(address);

    lcdk_hd44780_init(&lcd, &(lcdk_hd44780_config){.link = lcdk_hd44780_pcf8574(
                                                       &i2c.bus, address, LCDK_BACKPACK_COMMON),
                                                   .columns = 16,
                                                   .rows = 2,
                                                   .memory = &memory,
                                                   .memory_size = sizeof memory});
    lcdk_hd44780_printf(&lcd, "%02X %02X %lu\n%s", address, back, (unsigned long)i2c.bus.hz,
                        failures[0] != 0 ? failures : "ok");
    return lcdk_hd44780_flush(&lcd, 1000);
}
