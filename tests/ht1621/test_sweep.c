/* Every two-decimal value that six digits hold, on the model's glass. */
#include <stdio.h>
#include <stdlib.h>

#include "fixture.h"

static void every_value_shows_right_from_fixed_double_and_float(void **state) {
    (void)state;
    fixture *const fixed = start((wiring){0});
    fixture *const floating = start((wiring){0});
    for (int32_t hundredths = -99999; hundredths <= 999999; hundredths++) {
        char figures[16];
        char expected[16];
        snprintf(figures, sizeof figures, "%s%d.%02d", hundredths < 0 ? "-" : "",
                 abs(hundredths) / 100, abs(hundredths) % 100);
        snprintf(expected, sizeof expected, "%7s", figures);

        assert_int_equal(lcdk_ht1621_show_fixed(&fixed->lcd, hundredths, 2), LCDK_OK);
        assert_string_equal(row(fixed, 0), expected);
        assert_int_equal(lcdk_ht1621_show_double(&floating->lcd, hundredths / 100.0, 2), LCDK_OK);
        assert_string_equal(row(floating, 0), expected);
        /* An AVR's double. It is the same picture, so nothing more may be sent. */
        lcdk_ht1621_show_float(&floating->lcd, (float)hundredths / 100.0f, 2);
        assert_int_equal(flush(floating), 0);
    }
    finish(fixed);
    finish(floating);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_value_shows_right_from_fixed_double_and_float)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
