/* SYSCFG: which port feeds each EXTI line. */
#include "board/f401/f401.h"

enum { SYSCFG_MEMRMP = 0x00, SYSCFG_PMC = 0x04, SYSCFG_EXTICR = 0x08, SYSCFG_CMPCR = 0x20 };
static const char *const registers[] = {REGISTER(SYSCFG, MEMRMP),
                                        REGISTER(SYSCFG, PMC),
                                        [SYSCFG_EXTICR / 4] = "EXTICR[0]",
                                        "EXTICR[1]",
                                        "EXTICR[2]",
                                        "EXTICR[3]",
                                        REGISTER(SYSCFG, CMPCR)};

#define SYSCFG_CMPCR_CMP_PD BIT(0)
#define SYSCFG_CMPCR_READY BIT(8)

struct syscfg {
    uint32_t word[COUNT_OF(registers)];
};

uint8_t syscfg_exti_port(const f401 *chip, uint8_t line) {
    return chip->syscfg->word[SYSCFG_EXTICR / 4 + line / 4] >> 4 * (line % 4) & 0xF;
}

static uint32_t syscfg_read(f401 *chip, uint8_t unit, uint32_t offset) {
    (void)unit;
    return chip->syscfg->word[offset / 4];
}

static void syscfg_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    (void)unit;
    if (offset == SYSCFG_MEMRMP && value != 0) {
        f401_report_not_modelled(chip, "remapping address 0");
    } else if (offset == SYSCFG_CMPCR) {
        value = value & SYSCFG_CMPCR_CMP_PD ? SYSCFG_CMPCR_CMP_PD | SYSCFG_CMPCR_READY : 0;
    }
    chip->syscfg->word[offset / 4] = value;
}

static void syscfg_reset(f401 *chip, uint8_t unit) {
    (void)unit;
    *chip->syscfg = (struct syscfg){0};
}

static void syscfg_create(f401 *chip) {
    chip->syscfg = lcdk_sim_allocate(chip->sim, sizeof *chip->syscfg, NULL);
}

const peripheral f401_syscfg = {registers,   COUNT_OF(registers), syscfg_create, syscfg_reset,
                                syscfg_read, syscfg_write,        NULL};
