/* A write is START, three interrupts (SB, ADDR, and BTF after the last byte) and STOP; DMA feeds
 * the bytes in between. There is never a repeated START, which is out of spec near 100 kHz (an
 * erratum).
 */
#include "lcdkit/port/stm32f4_device.h"
#include "stm32f4_i2c_lines.h"

#define MEGAHERTZ 1000000u
#define STANDARD_MODE_HZ 100000u
#define FAST_MODE_HZ 400000u
#define SLOWEST_HZ 10000u
#define FIRST_STREAM 4u
/* What a transfer or a STOP may take beyond its bits, as in SMBus. */
#define STRETCH_US 25000u
/* Two clocks at 100 kHz. */
#define STOP_US 20u

static const struct instance {
    I2C_TypeDef *registers;
    uint32_t clock;
    IRQn_Type event_irq;
    IRQn_Type error_irq;
    uint8_t dma_stream;
    uint8_t dma_channel;
} instances[] = {
    {I2C1, RCC_APB1ENR_I2C1EN, I2C1_EV_IRQn, I2C1_ER_IRQn, 6, 1},
    {I2C2, RCC_APB1ENR_I2C2EN, I2C2_EV_IRQn, I2C2_ER_IRQn, 7, 7},
#ifdef I2C3
    {I2C3, RCC_APB1ENR_I2C3EN, I2C3_EV_IRQn, I2C3_ER_IRQn, 4, 3},
#endif
};

static I2C_TypeDef *registers_of(const lcdk_stm32f4_i2c *i2c) {
    return instances[i2c->config.number - 1].registers;
}

static DMA_Stream_TypeDef *stream_of(const lcdk_stm32f4_i2c *i2c) {
    return DMA1_Stream0 + i2c->config.dma_stream;
}

static uint32_t now_us(void *context) {
    const lcdk_stm32f4_i2c *const i2c = context;
    return i2c->config.now_us(i2c->config.context);
}

static void sleep_us(void *context, uint32_t us) {
    const lcdk_stm32f4_i2c *const i2c = context;
    i2c->config.sleep_us(i2c->config.context, us);
}

/* The only cure for a latched BUSY, and for a START that never comes after a misplaced STOP (both
 * errata). It clears the timing too. */
static void reset_peripheral(lcdk_stm32f4_i2c *i2c) {
    I2C_TypeDef *const registers = registers_of(i2c);
    const uint32_t megahertz = i2c->config.apb1_hz / MEGAHERTZ;
    const uint32_t rise_ns = (i2c->ccr & I2C_CCR_FS) != 0 ? 300u : 1000u;
    registers->CR1 = I2C_CR1_SWRST;
    registers->CR1 = 0;
    registers->CR2 = megahertz;
    registers->CCR = i2c->ccr;
    registers->TRISE = megahertz * rise_ns / 1000u + 1u;
    registers->CR1 = I2C_CR1_PE;
    i2c->needs_reset = false;
}

/* ---- The end of a transfer ---- */

static void let_go(lcdk_stm32f4_i2c *i2c) {
    registers_of(i2c)->CR2 &= I2C_CR2_FREQ;
    stream_of(i2c)->CR &= ~DMA_SxCR_EN;
    i2c->since_us = now_us(i2c);
    i2c->transfer = NULL;
}

static void finish(lcdk_stm32f4_i2c *i2c, lcdk_status result) {
    lcdk_transfer *const transfer = i2c->transfer;
    let_go(i2c);
    transfer->status = (uint8_t)result;
    if (i2c->config.on_done != NULL) {
        i2c->config.on_done(i2c->config.context);
    }
}

static void stop(lcdk_stm32f4_i2c *i2c, lcdk_status result) {
    registers_of(i2c)->CR1 = I2C_CR1_PE | I2C_CR1_STOP;
    finish(i2c, result);
}

static void cancel(void *context, lcdk_transfer *transfer) {
    lcdk_stm32f4_i2c *const i2c = context;
    const uint32_t primask = stm32f4_mask_interrupts();
    if (i2c->transfer != NULL && i2c->transfer == transfer) {
        let_go(i2c);
        reset_peripheral(i2c);
        transfer->status = LCDK_TIMEOUT;
    }
    __set_PRIMASK(primask);
}

/* ---- Interrupts ---- */

static void on_address_acknowledged(lcdk_stm32f4_i2c *i2c) {
    I2C_TypeDef *const registers = registers_of(i2c);
    const lcdk_transfer *const transfer = i2c->transfer;
    /* Reading SR2 after SR1 clears ADDR and lets the clock go. A read of one byte must then ask for
     * its STOP before that byte is in, whatever else wants the CPU. ACK is always off. */
    const uint32_t primask = stm32f4_mask_interrupts();
    (void)registers->SR2;
    if (transfer->length != 0 && transfer->read) {
        registers->CR1 = I2C_CR1_PE | I2C_CR1_STOP;
        registers->CR2 |= I2C_CR2_ITBUFEN;
    }
    __set_PRIMASK(primask);
    if (transfer->length == 0) {
        stop(i2c, LCDK_OK);
    }
}

void lcdk_stm32f4_i2c_irq(lcdk_stm32f4_i2c *i2c) {
    lcdk_transfer *const transfer = i2c->transfer;
    if (transfer == NULL) {
        return; /* it was pending already when the transfer ended */
    }
    I2C_TypeDef *const registers = registers_of(i2c);
    /* The stream is read first: a BTF that is older than its last byte is not the end. */
    const DMA_Stream_TypeDef *const stream = stream_of(i2c);
    const bool dma_stopped = (stream->CR & DMA_SxCR_EN) == 0;
    const uint32_t flags = registers->SR1;

    const uint32_t errors = flags & (I2C_SR1_BERR | I2C_SR1_ARLO | I2C_SR1_AF);
    if (errors != 0) {
        registers->SR1 = (uint16_t)~errors;
    }
    /* BERR is ignored: a master raises it spuriously (an erratum), and goes on unharmed. */
    if ((flags & I2C_SR1_ARLO) != 0) {
        i2c->needs_reset = true;
        finish(i2c, LCDK_BUS_ERROR);
    } else if ((flags & I2C_SR1_AF) != 0) {
        stop(i2c, LCDK_NO_ACK);
    } else if ((flags & I2C_SR1_SB) != 0) {
        /* A bare address goes as a write, since a slave that is read from takes SDA. */
        const bool read = transfer->read && transfer->length != 0;
        registers->DR = (uint32_t)transfer->address << 1 | (read ? 1u : 0);
    } else if ((flags & I2C_SR1_ADDR) != 0) {
        on_address_acknowledged(i2c);
    } else if ((flags & I2C_SR1_RXNE) != 0) {
        transfer->data[0] = (uint8_t)registers->DR;
        finish(i2c, LCDK_OK);
    } else if ((flags & I2C_SR1_BTF) != 0 && dma_stopped) {
        stop(i2c, stream->NDTR == 0 ? LCDK_OK : LCDK_BUS_ERROR);
    }
}

/* ---- The start of a transfer ---- */

/* Ends a transfer that has hung and that its owner has not cancelled, so others get their turn. */
static void expire(lcdk_stm32f4_i2c *i2c) {
    lcdk_transfer *const transfer = i2c->transfer;
    if (transfer != NULL) {
        const uint32_t clocks = 9u * (transfer->length + 2u);
        if (lcdk_stm32f4_i2c_waited(i2c, clocks * MEGAHERTZ / i2c->bus.hz + STRETCH_US)) {
            cancel(i2c, transfer);
        }
    }
}

/* CR1 must not be written while a STOP is pending. A fast CPU gets here within the few microseconds
 * that one takes, and LCDK_BUSY would cost it a millisecond. */
static bool stop_is_pending(const lcdk_stm32f4_i2c *i2c) {
    while ((registers_of(i2c)->CR1 & I2C_CR1_STOP) != 0) {
        if (lcdk_stm32f4_i2c_waited(i2c, STOP_US)) {
            return true;
        }
    }
    return false;
}

/* Returns LCDK_OK when a START can be made. */
static lcdk_status make_ready(lcdk_stm32f4_i2c *i2c) {
    expire(i2c);
    if (i2c->transfer != NULL) {
        return LCDK_BUSY;
    }
    if (i2c->rescue_step == 0 && stop_is_pending(i2c)) {
        if (!lcdk_stm32f4_i2c_waited(i2c, STRETCH_US)) {
            return LCDK_BUSY;
        }
        reset_peripheral(i2c);
    }
    if (i2c->rescue_step != 0 || !lcdk_stm32f4_lines_are_high(&i2c->config)) {
        i2c->needs_reset = true;
        const lcdk_status status = lcdk_stm32f4_lines_rescue(i2c);
        if (status != LCDK_OK) {
            return status;
        }
    }
    if (i2c->needs_reset || (registers_of(i2c)->SR2 & I2C_SR2_BUSY) != 0) {
        reset_peripheral(i2c);
    }
    return LCDK_OK;
}

static void load_stream(const lcdk_stm32f4_i2c *i2c, const lcdk_transfer *transfer) {
    static const uint8_t flag_shifts[] = {DMA_HIFCR_CFEIF4_Pos, DMA_HIFCR_CFEIF5_Pos,
                                          DMA_HIFCR_CFEIF6_Pos, DMA_HIFCR_CFEIF7_Pos};
    const uint32_t flags = DMA_HIFCR_CFEIF4 | DMA_HIFCR_CDMEIF4 | DMA_HIFCR_CTEIF4 |
                           DMA_HIFCR_CHTIF4 | DMA_HIFCR_CTCIF4;
    DMA_Stream_TypeDef *const stream = stream_of(i2c);
    DMA1->HIFCR = flags << flag_shifts[i2c->config.dma_stream - FIRST_STREAM];
    stream->PAR = (uint32_t)&registers_of(i2c)->DR;
    stream->M0AR = (uint32_t)transfer->data;
    stream->NDTR = transfer->length;
    stream->CR =
        (uint32_t)i2c->config.dma_channel << DMA_SxCR_CHSEL_Pos | DMA_SxCR_MINC | DMA_SxCR_DIR_0;
    stream->CR |= DMA_SxCR_EN;
}

static lcdk_status start(void *context, lcdk_transfer *transfer) {
    lcdk_stm32f4_i2c *const i2c = context;
    if (transfer->read && transfer->length > 1) {
        return LCDK_UNSUPPORTED;
    }
    const lcdk_status status = make_ready(i2c);
    if (status != LCDK_OK) {
        return status;
    }
    const bool writes = !transfer->read && transfer->length != 0;
    __DSB(); /* the transfer must be in memory before the stream and the interrupts run */
    if (writes) {
        load_stream(i2c, transfer);
    }
    I2C_TypeDef *const registers = registers_of(i2c);
    i2c->since_us = now_us(i2c);
    i2c->transfer = transfer;
    registers->CR1 = I2C_CR1_PE | I2C_CR1_START;
    registers->CR2 |= I2C_CR2_ITEVTEN | I2C_CR2_ITERREN | (writes ? I2C_CR2_DMAEN : 0);
    return LCDK_PENDING;
}

/* ---- Set-up ---- */

static bool is_valid(const lcdk_stm32f4_i2c_config *config) {
    const uint32_t least_apb1_hz = (config->hz > STANDARD_MODE_HZ ? 4u : 2u) * MEGAHERTZ;
    return config->number >= 1 && config->number <= sizeof instances / sizeof instances[0] &&
           config->hz >= SLOWEST_HZ && config->hz <= FAST_MODE_HZ &&
           config->apb1_hz >= least_apb1_hz && config->apb1_hz <= 50u * MEGAHERTZ &&
           (config->dma_stream == 0 || config->dma_stream >= FIRST_STREAM) &&
           config->dma_stream < 8 && config->dma_channel < 8 &&
           lcdk_stm32f4_lines_are_valid(config);
}

static uint32_t divide_up(uint32_t dividend, uint32_t divisor) {
    return (dividend + divisor - 1u) / divisor;
}

static void choose_timing(lcdk_stm32f4_i2c *i2c) {
    /* SCL is high for one count of CCR, and low for one, or for two in fast mode. */
    const bool fast = i2c->config.hz > STANDARD_MODE_HZ;
    const uint32_t counts = fast ? 3u : 2u;
    const uint32_t ccr = divide_up(i2c->config.apb1_hz, counts * i2c->config.hz);
    i2c->ccr = (uint16_t)(ccr | (fast ? I2C_CCR_FS : 0));
    i2c->bus.hz = divide_up(i2c->config.apb1_hz, counts * ccr);
}

lcdk_status lcdk_stm32f4_i2c_init(lcdk_stm32f4_i2c *i2c, const lcdk_stm32f4_i2c_config *config) {
    if (i2c == NULL || config == NULL || !is_valid(config)) {
        return LCDK_BAD_ARGUMENT;
    }
    const struct instance *const instance = &instances[config->number - 1];
    *i2c = (lcdk_stm32f4_i2c){.config = *config};
    if (config->dma_stream == 0) {
        i2c->config.dma_stream = instance->dma_stream;
        i2c->config.dma_channel = instance->dma_channel;
    }
    if (config->now_us == NULL) {
#ifdef TIM2
        i2c->config.now_us = lcdk_stm32f4_timer_now_us;
        if (config->sleep_us == NULL) {
            i2c->config.sleep_us = lcdk_stm32f4_timer_sleep_us;
        }
#else
        return LCDK_BAD_ARGUMENT;
#endif
    }
    i2c->bus = (lcdk_bus){.context = i2c,
                          .now_us = now_us,
                          .sleep_us = i2c->config.sleep_us != NULL ? sleep_us : NULL,
                          .start = start,
                          .cancel = cancel,
                          .clock_step_us = config->clock_step_us};
    choose_timing(i2c);

    stm32f4_enable(&RCC->AHB1ENR, RCC_AHB1ENR_DMA1EN);
    stm32f4_enable(&RCC->APB1ENR, instance->clock);
    lcdk_stm32f4_lines_init(config);
    reset_peripheral(i2c);
    NVIC_EnableIRQ(instance->event_irq);
    NVIC_EnableIRQ(instance->error_irq);
    return LCDK_OK;
}
