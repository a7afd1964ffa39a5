/* A bare module, worked through its pins with none of the library's drivers. */
#ifndef TESTS_SIM_BENCH_H
#define TESTS_SIM_BENCH_H

#include "lcdkit/sim.h"
#include "support/test.h"

#define US LCDK_SIM_US
#define MS LCDK_SIM_MS

typedef struct bench {
    lcdk_sim *sim;
    lcdk_sim_hd44780 *lcd;
    lcdk_sim_module *module;
    lcdk_sim_tap *mcu;
    uint32_t enable;
    bool four_bit;
} bench;

/* At power-on; and initialised, with two lines and the display on. */
bench bench_cold(lcdk_sim_hd44780_config config);
bench bench_ready(lcdk_sim_hd44780_config config);
#define ON_4_PINS(...) ((lcdk_sim_hd44780_config){.link = LCDK_SIM_4BIT, __VA_ARGS__})
#define ON_8_PINS(...) ((lcdk_sim_hd44780_config){.link = LCDK_SIM_8BIT, __VA_ARGS__})

/* Frees it, asserting that there were that many violations, all of that rule. */
void bench_end(bench *b, const char *rule, uint64_t count);

void pass(bench *b, uint64_t ns);
void set_lines(bench *b, uint32_t mask, uint32_t levels, uint64_t then_ns);

/* One pulse with RS, RW and data as in `lines`. E falls PULSE_NS after the call and PULSE_TAIL_NS
 * before it returns. Returns the data lines as they were then. */
#define PULSE_NS 900u
#define PULSE_TAIL_NS 100u
uint8_t pulse(bench *b, uint32_t lines);

/* A whole byte, with no wait after it. */
uint8_t transfer(bench *b, uint32_t lines);

/* These wait until the chip is ready again. */
void nibble(bench *b, uint8_t value);
void command(bench *b, uint8_t instruction);
void print(bench *b, const char *codes);
uint8_t read_ram(bench *b);

lcdk_sim_hd44780_state inside(const bench *b);
#define assert_row(b, row, text) assert_string_equal(lcdk_sim_row((b)->module, row), text)

#endif
