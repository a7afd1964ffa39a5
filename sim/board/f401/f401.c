/* The chip's bus: which peripheral has an address, and whether it can answer. */
#include "board/f401/f401.h"

#define BLOCK_SIZE UINT32_C(0x400)
#define AHB1PERIPH_BASE UINT32_C(0x40020000)
#define UID_BASE UINT32_C(0x1FFF7A10)
#define FLASHSIZE_BASE UINT32_C(0x1FFF7A22)
#define FLASH_KB 512u

typedef struct block {
    const char *name;
    uint32_t base;
    const peripheral *kind; /* NULL if it is not modelled */
    clock_gate gate;
    uint8_t unit;
} block;

/* The modelled ones come first, in the order of a reset, which begins with the pins. */
static const block blocks[] = {
    {"GPIOA", 0x40020000, &f401_gpio, GATE_GPIOA, PORT_A},
    {"GPIOB", 0x40020400, &f401_gpio, GATE_GPIOB, PORT_B},
    {"GPIOC", 0x40020800, &f401_gpio, GATE_GPIOC, PORT_C},
    {"GPIOD", 0x40020C00, &f401_gpio, GATE_GPIOD, PORT_D},
    {"GPIOE", 0x40021000, &f401_gpio, GATE_GPIOE, PORT_E},
    {"GPIOH", 0x40021C00, &f401_gpio, GATE_GPIOH, PORT_H},
    {"TIM2", 0x40000000, &f401_tim, GATE_TIM2, 0},
    {"I2C1", I2C1_BASE, &f401_i2c, GATE_I2C1, 0},
    {"DMA1", 0x40026000, &f401_dma, GATE_DMA1, 0},
    {"RTC", 0x40002800, &f401_rtc, NO_GATE, 0},
    {"IWDG", 0x40003000, &f401_iwdg, NO_GATE, 0},
    {"EXTI", 0x40013C00, &f401_exti, NO_GATE, 0},
    {"SYSCFG", 0x40013800, &f401_syscfg, GATE_SYSCFG, 0},
    {"PWR", 0x40007000, &f401_pwr, GATE_PWR, 0},
    {"RCC", 0x40023800, &f401_rcc, NO_GATE, 0},
    {"FLASH", 0x40023C00, &f401_flash, NO_GATE, 0},
    {"DBGMCU", 0xE0042000, &f401_dbgmcu, NO_GATE, 0},
    {.name = "TIM3", .base = 0x40000400},
    {.name = "TIM4", .base = 0x40000800},
    {.name = "TIM5", .base = 0x40000C00},
    {.name = "WWDG", .base = 0x40002C00},
    {.name = "I2S2ext", .base = 0x40003400},
    {.name = "SPI2", .base = 0x40003800},
    {.name = "SPI3", .base = 0x40003C00},
    {.name = "I2S3ext", .base = 0x40004000},
    {.name = "USART2", .base = 0x40004400},
    {.name = "I2C2", .base = 0x40005800},
    {.name = "I2C3", .base = 0x40005C00},
    {.name = "TIM1", .base = 0x40010000},
    {.name = "USART1", .base = 0x40011000},
    {.name = "USART6", .base = 0x40011400},
    {.name = "ADC1", .base = 0x40012000},
    {.name = "SDIO", .base = 0x40012C00},
    {.name = "SPI1", .base = 0x40013000},
    {.name = "SPI4", .base = 0x40013400},
    {.name = "TIM9", .base = 0x40014000},
    {.name = "TIM10", .base = 0x40014400},
    {.name = "TIM11", .base = 0x40014800},
    {.name = "CRC", .base = 0x40023000},
    {.name = "DMA2", .base = 0x40026400},
    {.name = "USB_OTG_FS", .base = 0x50000000},
};

const lcdk_sim_rule f401_write_protected = {
    "write-protected", "a write to a register that is protected, and so ignores it",
    "unlock it or stop the peripheral first, as the reference manual says"};
static const lcdk_sim_rule unclocked = {
    "unclocked", "an access to a peripheral without a clock, which reads 0 and ignores writes",
    "set its enable bit in RCC, and read that register back"};

void f401_report_not_modelled(f401 *chip, const char *what) {
    cortex_m_report(chip->cpu, &cortex_m_not_modelled, "%s is not modelled", what);
}

static const block *block_at(uint32_t address) {
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        if (address - blocks[i].base < BLOCK_SIZE) {
            return &blocks[i];
        }
    }
    return NULL;
}

static bool can_answer(f401 *chip, const block *target, uint32_t offset) {
    static const char *const reasons[] = {
        [GATE_OFF] = "its clock is off",
        [GATE_IN_RESET] = "RCC holds it in reset",
        [GATE_JUST_OPENED] = "its clock, enabled under two cycles ago, has not arrived"};
    const peripheral *const kind = target->kind;
    if (kind == NULL) {
        f401_report_not_modelled(chip, target->name);
        return false;
    }
    if (offset / 4 >= kind->register_count || kind->registers[offset / 4] == NULL) {
        cortex_m_report(chip->cpu, &cortex_m_unknown_address, "%s has no register at offset 0x%02X",
                        target->name, offset);
        return false;
    }
    const gate_state gate = rcc_gate(chip, target->gate);
    if (gate != GATE_ON) {
        cortex_m_report(chip->cpu, &unclocked, "%s->%s is used while %s", target->name,
                        kind->registers[offset / 4], reasons[gate]);
    }
    return gate == GATE_ON;
}

static bool read_signature(uint32_t address, uint32_t *value) {
    if (address - UID_BASE < 12) {
        *value = 0x0401;
        return true;
    }
    *value = FLASH_KB;
    return address == FLASHSIZE_BASE;
}

static bool bus_read(void *context, uint32_t address, uint8_t size, uint32_t *value) {
    f401 *const chip = context;
    const block *const target = block_at(address);
    (void)size;
    if (target == NULL) {
        return read_signature(address, value);
    }
    const uint32_t offset = (address - target->base) & ~3u;
    *value = 0;
    if (can_answer(chip, target, offset)) {
        *value = target->kind->read(chip, target->unit, offset) >> 8 * (address & 3);
    }
    return true;
}

static bool bus_write(void *context, uint32_t address, uint8_t size, uint32_t value) {
    f401 *const chip = context;
    const block *const target = block_at(address);
    if (target == NULL) {
        return false;
    }
    const uint32_t offset = (address - target->base) & ~3u;
    if (!can_answer(chip, target, offset)) {
        return true;
    }
    if (size < 4 && address < AHB1PERIPH_BASE) {
        /* The bridge to an APB repeats a narrow value across the word. */
        value *= size == 1 ? 0x01010101u : 0x00010001u;
    } else if (size < 4) {
        const uint32_t shift = 8 * (address & 3);
        value = merged(target->kind->read(chip, target->unit, offset), value << shift,
                       BITS(shift, 8 * size));
    }
    target->kind->write(chip, target->unit, offset, value);
    return true;
}

void f401_clocks_changed(f401 *chip) {
    const uint32_t hclk_hz = rcc_hclk_hz(chip);
    cortex_m_set_clocks(chip->cpu, hclk_hz, hclk_hz / 8);
    for (const block *each = blocks; each->kind != NULL; each++) {
        if (each->kind->clocks_changed != NULL) {
            each->kind->clocks_changed(chip);
        }
    }
}

void f401_reset_gated(f401 *chip, clock_gate gate) {
    chip->i2c_resets += gate == GATE_I2C1;
    for (const block *each = blocks; each->kind != NULL; each++) {
        if (each->gate == gate) {
            each->kind->reset(chip, each->unit);
        }
    }
}

void f401_reset_peripherals(f401 *chip) {
    for (const block *each = blocks; each->kind != NULL; each++) {
        each->kind->reset(chip, each->unit);
    }
    f401_clocks_changed(chip);
}

static void on_reset(void *context, cortex_m_reset_cause cause) {
    nucleo_excuse_cut(context);
    f401_reset_peripherals(context);
    rcc_note_reset(context, cause);
}

static void on_sleep(void *context, bool asleep, bool deep) {
    if (asleep && deep) {
        pwr_enter_deep_sleep(context);
    }
    rcc_sleep(context, asleep, deep);
}

void f401_init(f401 *chip, lcdk_sim *sim) {
    chip->sim = sim;
    chip->cpu = cortex_m_new(sim, &(cortex_m_config){.model = CORTEX_M4F,
                                                     .flash_base = 0x08000000,
                                                     .flash_size = FLASH_KB * 1024,
                                                     .ram_size = 96 * 1024,
                                                     .irq_count = 85,
                                                     .priority_bits = 4,
                                                     .context = chip,
                                                     .read = bus_read,
                                                     .write = bus_write,
                                                     .reset = on_reset,
                                                     .sleep = on_sleep});
    for (const block *each = blocks; each->kind != NULL; each++) {
        if (each->unit == 0) {
            each->kind->create(chip);
        }
    }
    backup_clock_create(chip);
    backup_domain_reset(chip);
    f401_reset_peripherals(chip);
}
