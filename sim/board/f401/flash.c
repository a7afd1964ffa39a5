/* The flash interface: wait states only. It stays locked against programming. */
#include "board/f401/f401.h"

enum {
    FLASH_ACR = 0x00,
    FLASH_KEYR = 0x04,
    FLASH_OPTKEYR = 0x08,
    FLASH_SR = 0x0C,
    FLASH_CR = 0x10,
    FLASH_OPTCR = 0x14
};
static const char *const registers[] = {REGISTER(FLASH, ACR),     REGISTER(FLASH, KEYR),
                                        REGISTER(FLASH, OPTKEYR), REGISTER(FLASH, SR),
                                        REGISTER(FLASH, CR),      REGISTER(FLASH, OPTCR)};

#define FLASH_ACR_LATENCY BITS(0, 3)
#define FLASH_CR_LOCK BIT(31)

#define HZ_PER_WAIT_STATE 30000000u /* at 2.7 V and above */

struct flash {
    uint32_t acr;
};

static const lcdk_sim_rule latency = {"flash-latency", "the core is faster than its flash",
                                      "raise LATENCY in FLASH->ACR before the clock"};

void flash_check_latency(f401 *chip) {
    const uint32_t wait_states = field(chip->flash->acr, FLASH_ACR_LATENCY);
    if (rcc_hclk_hz(chip) > (wait_states + 1) * HZ_PER_WAIT_STATE) {
        cortex_m_report(chip->cpu, &latency, "%u wait states are too few for %u MHz", wait_states,
                        rcc_hclk_hz(chip) / 1000000);
    }
}

static uint32_t flash_read(f401 *chip, uint8_t unit, uint32_t offset) {
    (void)unit;
    switch (offset) {
    case FLASH_ACR:
        return chip->flash->acr;
    case FLASH_CR:
        return FLASH_CR_LOCK;
    case FLASH_OPTCR:
        return 0x0FFFAAED;
    default:
        return 0;
    }
}

static void flash_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    (void)unit;
    if (offset == FLASH_ACR) {
        chip->flash->acr = value;
        flash_check_latency(chip);
    } else if (offset != FLASH_SR) {
        f401_report_not_modelled(chip, "programming the flash");
    }
}

static void flash_reset(f401 *chip, uint8_t unit) {
    (void)unit;
    chip->flash->acr = 0;
}

static void flash_create(f401 *chip) {
    chip->flash = lcdk_sim_allocate(chip->sim, sizeof *chip->flash, NULL);
}

const peripheral f401_flash = {registers,  COUNT_OF(registers), flash_create, flash_reset,
                               flash_read, flash_write,         NULL};
