/* The simulator's lcdk_bus: what transfers cost, how they end, and how they fail. */
#include "lcdkit/core/display_driver.h"
#include "lcdkit/port/sim.h"
#include "lcdkit/sim.h"
#include "support/test.h"

/* A port, and a device at 0x27 that counts bytes. */
struct rig {
    lcdk_sim *sim;
    lcdk_sim_wires *wires;
    lcdk_sim_port *port;
    const lcdk_bus *bus;
    uint8_t count, bytes[4];
    lcdk_transfer transfer;
};

static void take(void *context, uint8_t byte) {
    (void)byte;
    ((struct rig *)context)->count++;
}

static uint8_t give(void *context) {
    return ((struct rig *)context)->count++;
}

static void rig_up(struct rig *rig, lcdk_sim_port_config config) {
    static const char *const names[11] = {[8] = "RS", "RW", "E"};
    *rig = (struct rig){.sim = lcdk_sim_new(), .bytes = {0xA5, 0x01, 0xFE, 0x80}};
    if (config.kind == LCDK_SIM_PORT_I2C) {
        rig->wires = lcdk_sim_i2c_wires(rig->sim);
        lcdk_sim_i2c_target_new(
            rig->sim, rig->wires,
            &(lcdk_sim_i2c_device){0x27, config.hz, .context = rig, .write = take, .read = give});
    } else {
        rig->wires = lcdk_sim_wires_new(rig->sim, names, 11, LCDK_SIM_D0_D7 | LCDK_SIM_RW);
    }
    config.wires = rig->wires;
    rig->port = lcdk_sim_port_new(rig->sim, &config);
    rig->bus = lcdk_sim_port_bus(rig->port);
}

static void rig_end(struct rig *rig) {
    assert_int_equal(lcdk_sim_violation_count(rig->sim), 0);
    lcdk_sim_free(rig->sim);
}

static lcdk_status start(struct rig *rig, uint8_t address, uint8_t length, bool read) {
    rig->transfer = (lcdk_transfer){rig->bytes, length, address, read, LCDK_PENDING};
    return rig->bus->start(rig->bus->context, &rig->transfer);
}

static void i2c_costs_nine_clocks_a_byte_plus_two(void **state) {
    (void)state;
    static const uint32_t rates[] = {10000, 100000, 400000, 1000000};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        struct rig rig;
        rig_up(&rig, (lcdk_sim_port_config){.hz = rates[i]});
        assert_int_equal(start(&rig, 0x27, 4, false), LCDK_OK);
        assert_int_equal(start(&rig, 0x27, 0, false), LCDK_OK);
        assert_int_equal(start(&rig, 0x26, 4, false), LCDK_NO_ACK);
        assert_int_equal(start(&rig, 0x27, 3, true), LCDK_OK);
        assert_memory_equal(rig.bytes, "\4\5\6", 3);
        const lcdk_sim_traffic traffic = lcdk_sim_port_take_traffic(rig.port);
        assert_int_equal(traffic.busy_ns, (47 + 11 + 11 + 38) * UINT64_C(1000000000) / rates[i]);
        assert_int_equal(traffic.last_ns, traffic.busy_ns);
        assert_int_equal(traffic.transfers, 4);
        assert_int_equal(traffic.bytes, 7);
        rig_end(&rig);
    }
}

static void dma_ends_later_and_wakes_the_sleeper(void **state) {
    (void)state;
    struct rig rig;
    rig_up(&rig, (lcdk_sim_port_config){.dma = true});
    assert_int_equal(start(&rig, 0x27, 4, false), LCDK_PENDING);
    rig.bus->sleep_us(rig.bus->context, 469);
    assert_int_equal(rig.transfer.status, LCDK_PENDING);
    assert_int_equal(rig.bus->start(rig.bus->context, &(lcdk_transfer){0}), LCDK_BUSY);
    rig.bus->sleep_us(rig.bus->context, 5000);
    assert_int_equal(rig.transfer.status, LCDK_OK);
    assert_int_equal(rig.bus->now_us(rig.bus->context), 470);
    rig_end(&rig);
}

static void a_failure_cuts_one_transfer_short(void **state) {
    (void)state;
    for (uint8_t after = 0; after <= 4; after++) {
        for (int read = 0; read < 2; read++) {
            struct rig rig;
            rig_up(&rig, (lcdk_sim_port_config){0});
            lcdk_sim_port_fail_after(rig.port, after, LCDK_BUS_ERROR);
            assert_int_equal(start(&rig, 0x27, 4, read), LCDK_BUS_ERROR);
            assert_int_equal(rig.count, after + (read && after < 4));
            assert_int_equal(start(&rig, 0x27, 4, false), LCDK_OK);
            rig_end(&rig);
        }
    }
}

static void cancel_frees_the_bus(void **state) {
    (void)state;
    for (int hung = 0; hung < 2; hung++) {
        struct rig rig;
        rig_up(&rig, (lcdk_sim_port_config){.dma = true});
        lcdk_sim_port_fail_after(rig.port, 1, hung ? LCDK_PENDING : LCDK_OK);
        start(&rig, 0x27, 4, false);
        rig.bus->sleep_us(rig.bus->context, hung ? 1000000 : 150);
        assert_int_equal(rig.transfer.status, LCDK_PENDING);
        rig.bus->cancel(rig.bus->context, &rig.transfer);
        assert_int_equal(rig.count, 1);
        start(&rig, 0x27, 4, false);
        rig.bus->sleep_us(rig.bus->context, 1000);
        assert_int_equal(rig.transfer.status, LCDK_OK);
        assert_int_equal(rig.count, 5);
        rig_end(&rig);
    }
}

static void a_held_bus_is_an_error(void **state) {
    (void)state;
    struct rig rig;
    rig_up(&rig, (lcdk_sim_port_config){0});
    lcdk_sim_drive(lcdk_sim_attach(rig.wires, 0, NULL, NULL), LCDK_SIM_SDA, 0);
    assert_int_equal(start(&rig, 0x27, 1, false), LCDK_BUS_ERROR);
    rig_end(&rig);
}

struct spi_log {
    lcdk_sim *sim;
    uint32_t bits, cs_count;
    uint64_t cs_ns[4];
};

static void watch_spi(void *context, uint32_t before, uint32_t after) {
    struct spi_log *log = context;
    if ((before ^ after) & LCDK_SIM_CS) {
        log->cs_ns[log->cs_count++] = lcdk_sim_now(log->sim);
    } else if (after & LCDK_SIM_SCLK) {
        log->bits = log->bits << 1 | ((after & LCDK_SIM_SID) != 0);
    }
}

static void spi_is_mode_0_inside_cs(void **state) {
    (void)state;
    for (int high = 0; high < 2; high++) {
        struct rig rig;
        rig_up(&rig, (lcdk_sim_port_config){LCDK_SIM_PORT_SPI, .cs_active_high = high});
        struct spi_log log = {.sim = rig.sim};
        lcdk_sim_attach(rig.wires, LCDK_SIM_CS | LCDK_SIM_SCLK, watch_spi, &log);
        assert_int_equal(start(&rig, 0, 3, false), LCDK_OK);
        assert_int_equal(start(&rig, 0, 1, false), LCDK_OK);
        assert_int_equal(log.bits, 0xA501FEA5);
        assert_int_equal(log.cs_ns[1] - log.cs_ns[0], 240000 + (high ? 200 : 900));
        assert_int_equal(log.cs_ns[2] - log.cs_ns[1], high ? 100 : 4000);
        assert_int_equal(lcdk_sim_levels(rig.wires) & (LCDK_SIM_CS | LCDK_SIM_SCLK),
                         high ? 0 : LCDK_SIM_CS);
        rig_end(&rig);
    }
}

static void pins_hold_read_and_fail(void **state) {
    (void)state;
    for (int can_read = 0; can_read < 2; can_read++) {
        struct rig rig;
        rig_up(&rig, (lcdk_sim_port_config){LCDK_SIM_PORT_PINS, .can_read = can_read});
        lcdk_sim_port_fail_after(rig.port, 1, LCDK_BUS_ERROR);
        assert_int_equal(rig.bus->write_pins(rig.port, 0x02FF, 0x0205, 450), LCDK_OK);
        assert_int_equal(rig.bus->write_pins(rig.port, 0x02FF, 0x0000, 450), LCDK_BUS_ERROR);
        assert_int_equal(lcdk_sim_levels(rig.wires), can_read ? 0x0205 : 0x0005);
        assert_int_equal(lcdk_sim_now(rig.sim), 450);
        assert_int_equal(rig.bus->read_pins != NULL, can_read);
        if (can_read) {
            uint16_t levels = 0;
            assert_int_equal(rig.bus->read_pins(rig.port, 0x00F0, &levels), LCDK_OK);
            assert_int_equal(levels, 0x00F0);
        }
        rig_end(&rig);
    }
}

static void the_clock_may_be_coarse_and_wrap(void **state) {
    (void)state;
    struct rig rig;
    rig_up(&rig, (lcdk_sim_port_config){.clock_start_us = UINT32_MAX, .clock_step_us = 4});
    rig.bus->sleep_us(rig.port, 11);
    assert_int_equal(rig.bus->now_us(rig.port), 7);
    rig_end(&rig);
}

static uint8_t never_rest(lcdk_display *display) {
    (void)display;
    return LCDK_STEP_PAUSE;
}

static void polling_ends_even_if_the_display_never_rests(void **state) {
    (void)state;
    struct rig rig;
    rig_up(&rig, (lcdk_sim_port_config){0});
    lcdk_display display = {0};
    lcdk_display_begin(&display, rig.bus, never_rest, 0);
    assert_int_equal(lcdk_sim_poll_for(rig.port, &display, LCDK_SIM_MS), LCDK_PENDING);
    assert_int_equal(lcdk_sim_now(rig.sim), LCDK_SIM_MS);
    rig_end(&rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(i2c_costs_nine_clocks_a_byte_plus_two),
        cmocka_unit_test(dma_ends_later_and_wakes_the_sleeper),
        cmocka_unit_test(a_failure_cuts_one_transfer_short),
        cmocka_unit_test(cancel_frees_the_bus),
        cmocka_unit_test(a_held_bus_is_an_error),
        cmocka_unit_test(spi_is_mode_0_inside_cs),
        cmocka_unit_test(pins_hold_read_and_fail),
        cmocka_unit_test(the_clock_may_be_coarse_and_wrap),
        cmocka_unit_test(polling_ends_even_if_the_display_never_rests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
