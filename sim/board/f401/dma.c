/* DMA1, with the requests of I2C1. A transfer takes no time. */
#include "board/f401/f401.h"

enum { DMA_LISR = 0x00, DMA_HISR = 0x04, DMA_LIFCR = 0x08, DMA_HIFCR = 0x0C };
enum { FIRST_STREAM = 0x10, STREAM_SIZE = 0x18, STREAM_COUNT = 8 };
enum {
    DMA_Stream_CR = 0x00,
    DMA_Stream_NDTR = 0x04,
    DMA_Stream_PAR = 0x08,
    DMA_Stream_M0AR = 0x0C,
    DMA_Stream_M1AR = 0x10,
    DMA_Stream_FCR = 0x14
};

#define STREAM(n)                                                                                  \
    "S" #n "CR", "S" #n "NDTR", "S" #n "PAR", "S" #n "M0AR", "S" #n "M1AR", "S" #n "FCR"
static const char *const registers[] = {REGISTER(DMA, LISR),
                                        REGISTER(DMA, HISR),
                                        REGISTER(DMA, LIFCR),
                                        REGISTER(DMA, HIFCR),
                                        STREAM(0),
                                        STREAM(1),
                                        STREAM(2),
                                        STREAM(3),
                                        STREAM(4),
                                        STREAM(5),
                                        STREAM(6),
                                        STREAM(7)};

#define DMA_SxCR_EN BIT(0)
#define DMA_SxCR_DMEIE BIT(1)
#define DMA_SxCR_TEIE BIT(2)
#define DMA_SxCR_HTIE BIT(3)
#define DMA_SxCR_TCIE BIT(4)
#define DMA_SxCR_PFCTRL BIT(5)
#define DMA_SxCR_DIR BITS(6, 2)
#define DMA_SxCR_CIRC BIT(8)
#define DMA_SxCR_PINC BIT(9)
#define DMA_SxCR_MINC BIT(10)
#define DMA_SxCR_PSIZE BITS(11, 2)
#define DMA_SxCR_DBM BIT(18)
#define DMA_SxCR_CHSEL BITS(25, 3)
#define DMA_LISR_TEIF0 BIT(3)
#define DMA_LISR_HTIF0 BIT(4)
#define DMA_LISR_TCIF0 BIT(5)

enum { DMA1_Stream0_IRQn = 11, DMA1_Stream7_IRQn = 47 };
enum { I2C_DR = 0x10 };

/* Each is one bit below its flag. */
#define INTERRUPT_ENABLES (DMA_SxCR_DMEIE | DMA_SxCR_TEIE | DMA_SxCR_HTIE | DMA_SxCR_TCIE)

enum { TO_MEMORY, TO_PERIPHERAL };
enum { I2C1_CHANNEL = 1 };
static const uint8_t i2c1_streams[][2] = {[DMA_I2C1_RX] = {0, 5}, [DMA_I2C1_TX] = {6, 7}};

typedef struct stream {
    uint32_t word[STREAM_SIZE / 4];
    uint32_t flags; /* in the places of stream 0 */
    uint32_t total;
} stream;

struct dma {
    stream streams[STREAM_COUNT];
};

static const lcdk_sim_rule wrong_channel = {
    "dma-channel", "a DMA stream waits for a request that never reaches it",
    "I2C1 sends on stream 6 or 7 and receives on stream 0 or 5, all on channel 1"};
static const lcdk_sim_rule old_flags = {"dma-flags", "a DMA stream does not start on old flags",
                                        "clear all its flags in LIFCR or HIFCR before setting EN"};
static const lcdk_sim_rule bad_setup = {"dma-setup", "a DMA stream's count or address is wrong",
                                        "check NDTR, PAR, M0AR and PINC"};

static uint32_t flag_shift(uint32_t number) {
    return number % 2 * 6 + number / 2 % 2 * 16;
}

static void update_interrupt(f401 *chip, uint32_t number) {
    const stream *const each = &chip->dma->streams[number];
    const uint32_t enabled = (each->word[DMA_Stream_CR / 4] & INTERRUPT_ENABLES) << 1;
    cortex_m_set_irq(chip->cpu,
                     (uint8_t)(number < 7 ? DMA1_Stream0_IRQn + number : DMA1_Stream7_IRQn),
                     (each->flags & enabled) != 0);
}

static bool serves(uint32_t number, uint32_t cr, dma_request request) {
    return (number == i2c1_streams[request][0] || number == i2c1_streams[request][1]) &&
           field(cr, DMA_SxCR_CHSEL) == I2C1_CHANNEL &&
           field(cr, DMA_SxCR_DIR) == (request == DMA_I2C1_TX ? TO_PERIPHERAL : TO_MEMORY);
}

static stream *stream_for(f401 *chip, dma_request request) {
    for (size_t i = 0; i < COUNT_OF(i2c1_streams[0]); i++) {
        stream *const each = &chip->dma->streams[i2c1_streams[request][i]];
        const uint32_t cr = each->word[DMA_Stream_CR / 4];
        if ((cr & DMA_SxCR_EN) != 0 && serves(i2c1_streams[request][i], cr, request) &&
            each->word[DMA_Stream_PAR / 4] == I2C1_BASE + I2C_DR) {
            return rcc_clock_hz(chip, GATE_DMA1) != 0 ? each : NULL;
        }
    }
    return NULL;
}

uint32_t dma_remaining(f401 *chip, dma_request request) {
    const stream *const found = stream_for(chip, request);
    return found != NULL ? found->word[DMA_Stream_NDTR / 4] : 0;
}

static void count_item(stream *moving) {
    uint32_t *const left = &moving->word[DMA_Stream_NDTR / 4];
    if (--*left == moving->total / 2) {
        moving->flags |= DMA_LISR_HTIF0;
    }
    if (*left > 0) {
        return;
    }
    moving->flags |= DMA_LISR_TCIF0;
    if (moving->word[DMA_Stream_CR / 4] & DMA_SxCR_CIRC) {
        *left = moving->total;
    } else {
        moving->word[DMA_Stream_CR / 4] &= ~DMA_SxCR_EN;
    }
}

bool dma_move(f401 *chip, dma_request request, uint8_t *byte) {
    stream *const moving = stream_for(chip, request);
    if (moving == NULL) {
        return false;
    }
    const uint32_t cr = moving->word[DMA_Stream_CR / 4];
    const uint32_t size = BIT(field(cr, DMA_SxCR_PSIZE));
    const uint32_t done = moving->total - moving->word[DMA_Stream_NDTR / 4];
    const uint32_t address =
        moving->word[DMA_Stream_M0AR / 4] + (cr & DMA_SxCR_MINC ? done * size : 0);
    uint8_t *const memory = cortex_m_memory(chip->cpu, address, size, request == DMA_I2C1_RX);
    if (memory == NULL) {
        lcdk_sim_report(chip->sim, &bad_setup, "DMA1 cannot reach address 0x%08X", address);
        moving->flags |= DMA_LISR_TEIF0;
        moving->word[DMA_Stream_CR / 4] &= ~DMA_SxCR_EN;
    } else if (request == DMA_I2C1_TX) {
        *byte = *memory;
        count_item(moving);
    } else {
        for (uint32_t i = 0; i < size; i++) {
            memory[i] = i == 0 ? *byte : 0;
        }
        count_item(moving);
    }
    update_interrupt(chip, (uint32_t)(moving - chip->dma->streams));
    return memory != NULL;
}

/* Returns whether EN sticks. */
static bool check_start(f401 *chip, uint32_t number, uint32_t cr) {
    const stream *const starting = &chip->dma->streams[number];
    const uint32_t peripheral_address = starting->word[DMA_Stream_PAR / 4];
    const bool i2c1 = serves(number, cr, DMA_I2C1_RX) || serves(number, cr, DMA_I2C1_TX);
    if (starting->flags != 0) {
        cortex_m_report(chip->cpu, &old_flags, "stream %u is enabled with flags 0x%02X still set",
                        number, starting->flags);
        return false;
    }
    if (starting->word[DMA_Stream_NDTR / 4] == 0) {
        cortex_m_report(chip->cpu, &bad_setup, "stream %u is enabled with NDTR at 0", number);
        return false;
    }
    if (i2c1 && (peripheral_address != I2C1_BASE + I2C_DR || (cr & DMA_SxCR_PINC) != 0)) {
        cortex_m_report(chip->cpu, &bad_setup, "stream %u serves I2C1, but not at its DR", number);
    } else if (!i2c1 && peripheral_address == I2C1_BASE + I2C_DR) {
        cortex_m_report(chip->cpu, &wrong_channel,
                        "stream %u on channel %u, with DIR %u, gets no request from I2C1", number,
                        field(cr, DMA_SxCR_CHSEL), field(cr, DMA_SxCR_DIR));
    } else if (!i2c1 || (cr & (DMA_SxCR_DBM | DMA_SxCR_PFCTRL)) != 0) {
        f401_report_not_modelled(chip, "DMA other than from one buffer for I2C1");
    }
    return true;
}

static void write_stream(f401 *chip, uint32_t offset, uint32_t value) {
    const uint32_t number = (offset - FIRST_STREAM) / STREAM_SIZE;
    const uint32_t inner = (offset - FIRST_STREAM) % STREAM_SIZE;
    stream *const target = &chip->dma->streams[number];
    uint32_t *const word = &target->word[inner / 4];
    if ((target->word[DMA_Stream_CR / 4] & DMA_SxCR_EN) == 0) {
        if (inner == DMA_Stream_CR && (value & DMA_SxCR_EN) != 0) {
            target->total = target->word[DMA_Stream_NDTR / 4];
            value &= check_start(chip, number, value) ? UINT32_MAX : ~DMA_SxCR_EN;
        }
        *word = inner == DMA_Stream_NDTR ? value & 0xFFFF : value;
    } else if (inner == DMA_Stream_CR && (value & DMA_SxCR_EN) == 0) {
        *word = merged(*word, value, DMA_SxCR_EN | INTERRUPT_ENABLES);
        target->flags |= DMA_LISR_TCIF0; /* that is how it says that it has stopped */
    } else if (inner == DMA_Stream_CR && ((*word ^ value) & ~INTERRUPT_ENABLES) == 0) {
        *word = value;
    } else if (inner != DMA_Stream_FCR) {
        cortex_m_report(chip->cpu, &f401_write_protected, "DMA1->%s is set while its stream is on",
                        registers[offset / 4]);
    }
    update_interrupt(chip, number);
    i2c_update(chip);
}

static void dma_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    (void)unit;
    if (offset >= FIRST_STREAM) {
        write_stream(chip, offset, value);
    } else if (offset >= DMA_LIFCR) {
        const uint32_t first = offset == DMA_LIFCR ? 0 : 4;
        for (uint32_t number = first; number < first + 4; number++) {
            chip->dma->streams[number].flags &= ~(value >> flag_shift(number));
            update_interrupt(chip, number);
        }
    }
}

static uint32_t dma_read(f401 *chip, uint8_t unit, uint32_t offset) {
    const stream *const streams = chip->dma->streams;
    (void)unit;
    if (offset >= FIRST_STREAM) {
        offset -= FIRST_STREAM;
        return streams[offset / STREAM_SIZE].word[offset % STREAM_SIZE / 4];
    }
    uint32_t flags = 0;
    const uint32_t first = offset == DMA_LISR ? 0 : 4;
    for (uint32_t number = first; number < first + 4 && offset <= DMA_HISR; number++) {
        flags |= streams[number].flags << flag_shift(number);
    }
    return flags;
}

static void dma_reset(f401 *chip, uint8_t unit) {
    (void)unit;
    for (uint32_t number = 0; number < STREAM_COUNT; number++) {
        chip->dma->streams[number] = (stream){.word = {[DMA_Stream_FCR / 4] = 0x21}};
        update_interrupt(chip, number);
    }
}

static void dma_create(f401 *chip) {
    chip->dma = lcdk_sim_allocate(chip->sim, sizeof *chip->dma, NULL);
}

const peripheral f401_dma = {registers, COUNT_OF(registers), dma_create, dma_reset,
                             dma_read,  dma_write,           NULL};
