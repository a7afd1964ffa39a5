/* The tests' side of the fake HAL and kernel. Both run on the simulator's time, and abort on a
 * call that the real ones forbid. The test itself is the most urgent task. */
#ifndef FAKE_FAKE_H
#define FAKE_FAKE_H

#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>

#include "main.h"
#include "task.h"

#define REQUIRE(condition) ((condition) ? (void)0 : fake_abort(#condition))
void fake_abort(const char *condition);

/* I2C is on PB8 and PB9, and the chip select of SPI on PB6. */
extern I2C_HandleTypeDef hi2c1;
extern SPI_HandleTypeDef hspi1;

typedef struct fake_hardware {
    lcdk_sim *sim;
    lcdk_sim_port *wires; /* lcdk_sim_port_fail_after makes errors and hangs */
    bool in_interrupt;
    uint32_t interrupts, dma_transfers, it_transfers, resets;

    bool busy_latched;
    HAL_StatusTypeDef refusal;     /* what the next transfer's call returns, once */
    void (*before_transfer)(void); /* runs once at the start of that call, as if it preempted it */
} fake_hardware;
extern fake_hardware fake;

void fake_begin(lcdk_sim *sim, lcdk_sim_module *module, lcdk_sim_port_kind kind, uint32_t hz);
void fake_end(void); /* ends the tasks, and frees the simulation */

uint32_t fake_wakes(TaskHandle_t task); /* how often it has run again after a sleep */

/* Between the two fakes. */
void fake_serve_interrupts(void);
void fake_sleep_until_interrupt(void);

#endif
