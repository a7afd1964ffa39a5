/* PWR: the backup domain's write protection, and the choice of low-power mode. */
#include "board/f401/f401.h"

enum { PWR_CR = 0x00, PWR_CSR = 0x04 };
static const char *const registers[] = {REGISTER(PWR, CR), REGISTER(PWR, CSR)};

#define PWR_CR_PDDS BIT(1)
#define PWR_CR_CWUF BIT(2)
#define PWR_CR_CSBF BIT(3)
#define PWR_CR_DBP BIT(8)
#define PWR_CSR_EWUP BIT(8)
#define PWR_CSR_BRE BIT(9)
#define PWR_CSR_VOSRDY BIT(14)

struct pwr {
    uint32_t cr, csr;
    uint64_t dbp_from; /* the first instruction for which DBP has arrived */
};

bool pwr_allows_backup_write(f401 *chip, const char *name) {
    const bool set = (chip->pwr->cr & PWR_CR_DBP) != 0;
    if (set && cortex_m_instructions(chip->cpu) >= chip->pwr->dbp_from) {
        return true;
    }
    cortex_m_report(chip->cpu, &f401_write_protected, "%s is written while DBP in PWR->CR %s", name,
                    set ? "has not arrived: read it back first" : "is clear");
    return false;
}

void pwr_enter_deep_sleep(f401 *chip) {
    if (chip->pwr->cr & PWR_CR_PDDS) {
        f401_report_not_modelled(chip, "Standby mode");
    }
}

static uint32_t pwr_read(f401 *chip, uint8_t unit, uint32_t offset) {
    (void)unit;
    chip->pwr->dbp_from = 0;
    return offset == PWR_CR ? chip->pwr->cr
                            : chip->pwr->csr | (rcc_pll_is_on(chip) ? PWR_CSR_VOSRDY : 0);
}

static void pwr_write(f401 *chip, uint8_t unit, uint32_t offset, uint32_t value) {
    struct pwr *const pwr = chip->pwr;
    (void)unit;
    if (offset == PWR_CSR) {
        pwr->csr = value & (PWR_CSR_EWUP | PWR_CSR_BRE);
        return;
    }
    if (value & ~pwr->cr & PWR_CR_DBP) {
        pwr->dbp_from = cortex_m_instructions(chip->cpu) + 3;
    }
    pwr->cr = value & 0xFFFF & ~(PWR_CR_CWUF | PWR_CR_CSBF);
}

static void pwr_reset(f401 *chip, uint8_t unit) {
    (void)unit;
    *chip->pwr = (struct pwr){.cr = 0x00008000};
}

static void pwr_create(f401 *chip) {
    chip->pwr = lcdk_sim_allocate(chip->sim, sizeof *chip->pwr, NULL);
}

const peripheral f401_pwr = {registers, COUNT_OF(registers), pwr_create, pwr_reset,
                             pwr_read,  pwr_write,           NULL};
