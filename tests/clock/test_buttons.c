#include "clock/buttons.h"
#include "clock/timing.h"
#include "support/test.h"

/* A button that is updated only at its edges and when it asks, as on a board that sleeps. */
typedef struct rig {
    button key;
    uint32_t now_us;
    uint32_t events[BUTTON_RELEASED + 1];
} rig;

static uint32_t every_second(uint8_t step) {
    (void)step;
    return SECONDS(1);
}

static rig new_rig(uint16_t debounce_ms) {
    rig bench = {.now_us = UINT32_MAX - MILLISECONDS(300)}; /* the clock wraps in every test */
    button_init(&bench.key, every_second, debounce_ms);
    return bench;
}

static void keep(rig *bench, bool contact, uint32_t span_us) {
    for (;;) {
        bench->events[button_update(&bench->key, contact, bench->now_us)]++;
        const uint32_t idle_us = button_idle_us(&bench->key, bench->now_us);
        if (idle_us > span_us) {
            bench->now_us += span_us;
            return;
        }
        bench->now_us += idle_us;
        span_us -= idle_us;
    }
}

static void bounce_and_keep(rig *bench, uint64_t *seed, bool contact, uint32_t span_us) {
    const uint32_t end_us = bench->now_us + span_us;
    for (uint32_t bounces = random_below(seed, 6); bounces > 0; bounces--) {
        keep(bench, contact, random_below(seed, 900));
        keep(bench, !contact, random_below(seed, 900));
    }
    keep(bench, contact, end_us - bench->now_us);
}

static void ten_bouncing_presses_a_second_all_count(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (uint16_t debounce_ms = 1; debounce_ms <= 30; debounce_ms++) {
        rig bench = new_rig(debounce_ms);
        for (int press = 0; press < 100; press++) {
            bounce_and_keep(&bench, &seed, true, MILLISECONDS(50));
            bounce_and_keep(&bench, &seed, false, MILLISECONDS(50));
        }
        assert_int_equal(bench.events[BUTTON_PRESSED], 100);
        assert_int_equal(bench.events[BUTTON_RELEASED], 100);
        assert_int_equal(bench.events[BUTTON_HELD], 0);
    }
}

static void a_level_counts_after_the_configured_time(void **state) {
    (void)state;
    rig bench = new_rig(25);
    keep(&bench, true, MILLISECONDS(24));
    keep(&bench, false, SECONDS(1));
    assert_int_equal(bench.events[BUTTON_PRESSED], 0);
    keep(&bench, true, MILLISECONDS(25));
    assert_int_equal(bench.events[BUTTON_PRESSED], 1);
}

static void a_crackle_does_not_restart_a_hold(void **state) {
    (void)state;
    rig bench = new_rig(10);
    keep(&bench, true, MILLISECONDS(1500));
    keep(&bench, false, MILLISECONDS(5));
    keep(&bench, true, MILLISECONDS(495));
    assert_int_equal(bench.events[BUTTON_HELD], 2);
    assert_int_equal(bench.events[BUTTON_RELEASED], 0);
}

static void a_stuck_button_never_starts_over(void **state) {
    (void)state;
    rig bench = new_rig(10);
    keep(&bench, true, SECONDS(3000));
    keep(&bench, true, SECONDS(3000));
    assert_int_equal(bench.events[BUTTON_HELD], 6000);
    assert_int_equal(bench.key.steps, UINT8_MAX);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_bouncing_presses_a_second_all_count),
        cmocka_unit_test(a_level_counts_after_the_configured_time),
        cmocka_unit_test(a_crackle_does_not_restart_a_hold),
        cmocka_unit_test(a_stuck_button_never_starts_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
