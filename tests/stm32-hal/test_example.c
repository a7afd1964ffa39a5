/* Runs an example, and compares the glass with TOP and BOTTOM. */
#include "fake.h"
#include "support/test.h"

void app_main(void);

static void run_app(void *unused) {
    (void)unused;
    app_main();
}

static void it_counts_through_an_outage(void **state) {
    (void)state;
    lcdk_sim *const sim = lcdk_sim_new();
    lcdk_sim_module *const module = lcdk_sim_hd44780_module(
        lcdk_sim_hd44780_new(sim, &(lcdk_sim_hd44780_config){.columns = 16, .rows = 2}));
    fake_begin(sim, module, LCDK_SIM_PORT_I2C, 100000);
    xTaskCreate(run_app, "main", 256, NULL, 1, NULL);
    vTaskDelay(900);
    lcdk_sim_fault_unplug(module, 600 * LCDK_SIM_MS);
    vTaskDelay(1650);
    assert_string_equal(lcdk_sim_row(module, 0), TOP);
    assert_string_equal(lcdk_sim_row(module, 1), BOTTOM);
    assert_int_equal(lcdk_sim_violation_count(sim), 0);
    fake_end();
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(it_counts_through_an_outage)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
