#include "bench.h"

bench bench_cold(lcdk_sim_hd44780_config config) {
    bench b = {.sim = lcdk_sim_new(), .four_bit = config.link == LCDK_SIM_4BIT};
    b.lcd = lcdk_sim_hd44780_new(b.sim, &config);
    assert_non_null(b.lcd);
    b.module = lcdk_sim_hd44780_module(b.lcd);
    b.mcu = lcdk_sim_attach(lcdk_sim_connector(b.module), 0, NULL, NULL);
    b.enable = LCDK_SIM_E;
    return b;
}

bench bench_ready(lcdk_sim_hd44780_config config) {
    bench b = bench_cold(config);
    b.enable = LCDK_SIM_E | LCDK_SIM_E2;
    pass(&b, 40 * MS);
    nibble(&b, 3);
    pass(&b, 4100 * US);
    nibble(&b, 3);
    pass(&b, 100 * US);
    nibble(&b, 3);
    if (b.four_bit) {
        nibble(&b, 2);
    }
    command(&b, b.four_bit ? 0x28 : 0x38);
    command(&b, 0x0C);
    b.enable = LCDK_SIM_E;
    return b;
}

void bench_end(bench *b, const char *rule, uint64_t count) {
    if (lcdk_sim_violation_count(b->sim) != count) {
        for (size_t i = 0; i < lcdk_sim_violations_kept(b->sim); i++) {
            print_error("%s\n", lcdk_sim_violation_at(b->sim, i)->detail);
        }
    }
    assert_int_equal(lcdk_sim_violation_count(b->sim), count);
    assert_int_equal(lcdk_sim_rule_count(b->sim, rule), count);
    lcdk_sim_free(b->sim);
}

void pass(bench *b, uint64_t ns) {
    lcdk_sim_run_for(b->sim, ns);
}

void set_lines(bench *b, uint32_t mask, uint32_t levels, uint64_t then_ns) {
    lcdk_sim_drive(b->mcu, mask, levels);
    pass(b, then_ns);
}

uint8_t pulse(bench *b, uint32_t lines) {
    const uint32_t data = (lines & LCDK_SIM_RW) != 0 ? 0 : LCDK_SIM_D0_D7;
    lcdk_sim_release(b->mcu, LCDK_SIM_D0_D7);
    set_lines(b, LCDK_SIM_RS | LCDK_SIM_RW | data, lines, 400);
    set_lines(b, b->enable, b->enable, PULSE_NS - 400);
    const uint8_t sampled = (uint8_t)lcdk_sim_levels(lcdk_sim_connector(b->module));
    set_lines(b, b->enable, 0, PULSE_TAIL_NS);
    return sampled;
}

uint8_t transfer(bench *b, uint32_t lines) {
    const uint8_t first = pulse(b, lines);
    if (!b->four_bit) {
        return first;
    }
    return (first & 0xF0) | pulse(b, (lines & ~0xFFu) | (lines & 0x0F) << 4) >> 4;
}

void nibble(bench *b, uint8_t value) {
    pulse(b, (uint32_t)value << 4);
    pass(b, 53 * US);
}

void command(bench *b, uint8_t instruction) {
    transfer(b, instruction);
    pass(b, instruction < 4 ? 2160 * US : 53 * US);
}

void print(bench *b, const char *codes) {
    for (; *codes != '\0'; codes++) {
        transfer(b, LCDK_SIM_RS | (uint8_t)*codes);
        pass(b, 53 * US);
    }
}

uint8_t read_ram(bench *b) {
    const uint8_t byte = transfer(b, LCDK_SIM_RS | LCDK_SIM_RW);
    pass(b, 53 * US);
    return byte;
}

lcdk_sim_hd44780_state inside(const bench *b) {
    return lcdk_sim_hd44780_inspect(b->lcd, 0);
}
