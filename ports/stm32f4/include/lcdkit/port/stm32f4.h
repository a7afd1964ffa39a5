/* lcdk_bus on an STM32F4's I2C, by DMA and interrupts, with no HAL.
 *
 *     static lcdk_stm32f4_i2c i2c;
 *     void I2C1_EV_IRQHandler(void) { lcdk_stm32f4_i2c_irq(&i2c); }
 *     void I2C1_ER_IRQHandler(void) { lcdk_stm32f4_i2c_irq(&i2c); }
 *     void TIM2_IRQHandler(void) { lcdk_stm32f4_timer_irq(); }
 *
 *     lcdk_stm32f4_timer_init(16000000);
 *     lcdk_stm32f4_i2c_init(&i2c, &(lcdk_stm32f4_i2c_config){
 *         .number = 1, .scl = {'B', 8, 4}, .sda = {'B', 9, 4}, .apb1_hz = 16000000, .hz = 100000});
 *     ...  .link = lcdk_hd44780_pcf8574(&i2c.bus, 0x27, LCDK_BACKPACK_COMMON)
 *
 * The port must be the only master on its bus. It writes any length, sends bare addresses, and
 * reads one byte at a time; a longer read gives LCDK_UNSUPPORTED. DMA cannot reach the
 * core-coupled RAM of some F4s, so keep displays out of it. */
#ifndef LCDKIT_PORT_STM32F4_H
#define LCDKIT_PORT_STM32F4_H

#include <stddef.h>

#include "lcdkit/bus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- A microsecond clock on TIM2 ---- */

/* `timer_hz` is TIM2's input: APB1's rate, doubled if APB1 is divided. Unless that is a whole
 * number of megahertz, it returns LCDK_BAD_ARGUMENT. */
lcdk_status lcdk_stm32f4_timer_init(uint32_t timer_hz);

/* These two fit lcdk_bus, and ignore `context`. Sleep ends after `us` or at any interrupt, even one
 * that PRIMASK masks: a caller can mask interrupts, look for work, and then sleep with no race. */
uint32_t lcdk_stm32f4_timer_now_us(void *context);
void lcdk_stm32f4_timer_sleep_us(void *context, uint32_t us);

/* Call it from TIM2_IRQHandler. */
void lcdk_stm32f4_timer_irq(void);

/* ---- I2C ---- */

/* PB8 as alternate function 4 is {'B', 8, 4}. */
typedef struct lcdk_stm32f4_pin {
    char port;
    uint8_t number;
    uint8_t alternate;
} lcdk_stm32f4_pin;

typedef struct lcdk_stm32f4_i2c_config {
    uint8_t number; /* 1 for I2C1, up to 3 */
    lcdk_stm32f4_pin scl;
    lcdk_stm32f4_pin sda;
    uint32_t apb1_hz; /* 2 to 50 MHz; 4 MHz at least for more than 100 kHz */
    uint32_t hz;      /* 10 to 400 kHz; the bus runs at this rate or just below */

    /* Optional: the stream of DMA1 (4 to 7) and its channel. With stream 0 they are 6 and 1 for
     * I2C1, 7 and 7 for I2C2, and 4 and 3 for I2C3. */
    uint8_t dma_stream;
    uint8_t dma_channel;

    /* Optional: a clock of your own, as in lcdk_bus. With no now_us, TIM2's is used. */
    uint32_t (*now_us)(void *context);
    void (*sleep_us)(void *context, uint32_t us);
    uint16_t clock_step_us;

    /* Optional: called from the interrupt when a transfer has ended, to wake a task. */
    void (*on_done)(void *context);

    void *context; /* for your three functions */
} lcdk_stm32f4_i2c_config;

/* Every member but `bus` is private. */
typedef struct lcdk_stm32f4_i2c {
    lcdk_bus bus;
    lcdk_stm32f4_i2c_config config;
    lcdk_transfer *volatile transfer;
    volatile uint32_t since_us;
    uint16_t ccr;
    uint8_t rescue_step;
    uint8_t rescue_clocks;
    volatile bool needs_reset;
} lcdk_stm32f4_i2c;

/* Sets up the clocks, the pins (open drain; the bus needs its own pull-ups) and the peripheral, and
 * enables its two interrupts. Give them the same priority. Fails with LCDK_BAD_ARGUMENT, and then
 * touches no register. `config` need not outlive the call. */
lcdk_status lcdk_stm32f4_i2c_init(lcdk_stm32f4_i2c *i2c, const lcdk_stm32f4_i2c_config *config);

/* Call it from both the event and the error handler. The DMA stream needs no handler. */
void lcdk_stm32f4_i2c_irq(lcdk_stm32f4_i2c *i2c);

#ifdef __cplusplus
}
#endif
#endif
