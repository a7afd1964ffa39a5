/* The W801 example and port, on a fake of the SDK that is wired to the ST7920 model. */
#include <lcdkit.h>
#include <lcdkit/port/w801.h>
#include <lcdkit/sim.h>

#include "fake_sdk.h"
#include "support/test.h"
#include "wm_include.h"

void UserMain(void);

static const lcdk_w801_line clock_line = {LCDK_PIN_SCLK, WM_IO_PB_22};

static lcdk_sim_st7920 *plug(lcdk_sim *sim, uint32_t cpu_mhz, uint32_t first_tick) {
    lcdk_sim_st7920 *const lcd = lcdk_sim_st7920_new(sim, &(lcdk_sim_st7920_config){0});
    fake_sdk_begin(sim, lcdk_sim_connector(lcdk_sim_st7920_module(lcd)), cpu_mhz, first_tick);
    return lcd;
}

static void assert_shows(const lcdk_sim_st7920 *lcd, const char *time) {
    uint8_t pixels[128 * 64 / 8];
    lcdk_canvas canvas;
    assert_int_equal(lcdk_canvas_init(&canvas, pixels, sizeof pixels, 128, 64), LCDK_OK);
    lcdk_canvas_clear(&canvas);
    lcdk_canvas_rounded_box(&canvas, 0, 0, 128, 64, 5, LCDK_INK_SET);
    lcdk_canvas_print(&canvas, 64, 8, &lcdk_font_medium, LCDK_INK_SET | LCDK_ALIGN_CENTER,
                      "Hello, W801");
    lcdk_canvas_print(&canvas, 64, 28, &lcdk_font_digits, LCDK_INK_SET | LCDK_ALIGN_CENTER, time);
    for (uint8_t y = 0; y < 64; y++) {
        for (uint8_t x = 0; x < 128; x++) {
            if (lcdk_sim_st7920_pixel(lcd, x, y) != lcdk_canvas_get_pixel(&canvas, x, y)) {
                fail_msg("pixel %u, %u of %s is wrong", x, y, time);
            }
        }
    }
}

static void the_example_counts_seconds_and_mends_the_glass(void **state) {
    (void)state;
    for (uint32_t cpu_mhz = 80; cpu_mhz <= 240; cpu_mhz += 160) {
        lcdk_sim *const sim = lcdk_sim_new();
        lcdk_sim_st7920 *const lcd = plug(sim, cpu_mhz, 59 * HZ);
        UserMain();
        fake_sdk_run_task_until(500 * LCDK_SIM_MS);
        assert_shows(lcd, "00:59");
        fake_sdk_run_task_until(1500 * LCDK_SIM_MS);
        assert_shows(lcd, "01:00");
        lcdk_sim_fault_power(lcdk_sim_st7920_module(lcd));
        fake_sdk_run_task_until(2500 * LCDK_SIM_MS);
        assert_shows(lcd, "01:01");
        assert_int_equal(lcdk_sim_violation_count(sim), 0);
        assert_true(fake_sdk_asleep_ns() > 2000 * LCDK_SIM_MS);
        lcdk_sim_free(sim);
    }
}

static void the_clock_keeps_time_through_ticks_and_their_wrap(void **state) {
    (void)state;
    lcdk_sim *const sim = lcdk_sim_new();
    plug(sim, 160, UINT32_MAX - 1);
    lcdk_w801_pins pins;
    assert_int_equal(lcdk_w801_pins_init(&pins, &clock_line, 1), LCDK_OK);
    const uint32_t began_us = pins.bus.now_us(&pins);
    const uint64_t began_ns = lcdk_sim_now(sim);
    while (lcdk_sim_now(sim) < 9 * LCDK_SIM_MS) {
        const uint64_t elapsed_ns = (pins.bus.now_us(&pins) - began_us) * LCDK_SIM_US;
        const uint64_t true_ns = lcdk_sim_now(sim) - began_ns;
        assert_in_range(elapsed_ns + LCDK_SIM_US, true_ns, true_ns + 2 * LCDK_SIM_US);
    }
    lcdk_sim_run_until(sim, 10 * LCDK_SIM_MS - 30 * LCDK_SIM_US);
    pins.bus.write_pins(&pins, LCDK_PIN_BIT(LCDK_PIN_SCLK) | LCDK_PIN_BIT(LCDK_PIN_D0), 0, 60000);
    assert_in_range(lcdk_sim_now(sim) - 10 * LCDK_SIM_MS, 30000, 31000);
    lcdk_sim_free(sim);
}

static void bad_wiring_is_refused(void **state) {
    (void)state;
    const lcdk_w801_line seconds[] = {{LCDK_PIN_COUNT, WM_IO_PB_21},
                                      {LCDK_PIN_CS, WM_IO_PB_31 + 1},
                                      {LCDK_PIN_SCLK, WM_IO_PB_21},
                                      {LCDK_PIN_CS, WM_IO_PB_22}};
    lcdk_w801_pins pins;
    for (size_t i = 0; i < COUNT_OF(seconds); i++) {
        const lcdk_w801_line lines[] = {clock_line, seconds[i]};
        assert_int_equal(lcdk_w801_pins_init(&pins, lines, 2), LCDK_BAD_ARGUMENT);
        assert_null(pins.bus.write_pins);
    }
    assert_int_equal(lcdk_w801_pins_init(&pins, NULL, 1), LCDK_BAD_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_counts_seconds_and_mends_the_glass),
        cmocka_unit_test(the_clock_keeps_time_through_ticks_and_their_wrap),
        cmocka_unit_test(bad_wiring_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
