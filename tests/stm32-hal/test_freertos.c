/* The display's task, among others. */
#include <string.h>

#include <lcdkit/port/stm32_freertos.h>

#include "rig.h"

enum { LOW = 1, HIGH = 2 };

static lcdk_freertos screen;
static TaskHandle_t display_task;
static StaticSemaphore_t bus_mutex;
static uint32_t rounds, blanks, frames_missed;

static void start_task(lcdk_display *display, lcdk_stm32_hal_port *port, unsigned priority) {
    const lcdk_freertos_config config = {display, port, xSemaphoreCreateMutexStatic(&bus_mutex)};
    rounds = blanks = frames_missed = 0;
    assert_int_equal(lcdk_freertos_init(&screen, &config), LCDK_OK);
    assert_int_equal(lcdk_freertos_init(&screen, &config), LCDK_BAD_ARGUMENT);
    xTaskCreate(lcdk_freertos_task, "lcd", 256, &screen, priority, &display_task);
    vTaskDelay(1000);
    assert_int_equal(lcdk_freertos_status(&screen), LCDK_OK);
}

static void start_text(unsigned priority) {
    rig_i2c(false);
    start_task(&rig.text.display, &rig.i2c.port, priority);
}

static void draw(const char *text) {
    lcdk_freertos_lock(&screen);
    lcdk_hd44780_print_at(&rig.text, 0, 0, text);
    lcdk_freertos_unlock(&screen);
}

static lcdk_status await_glass(uint16_t timeout_ms) {
    const lcdk_status status = lcdk_freertos_lock_when_shown(&screen, timeout_ms);
    lcdk_freertos_unlock(&screen);
    return status;
}

static void the_task_sleeps_until_there_is_work(void **state) {
    (void)state;
    start_text(LOW);
    const uint32_t wakes = fake_wakes(display_task), transfers = fake.dma_transfers;
    vTaskDelay(60000);
    assert_int_equal(fake_wakes(display_task), wakes);

    draw("0123456789abcdef");
    assert_int_equal(lcdk_freertos_status(&screen), LCDK_PENDING);
    vTaskDelay(8); /* the bus needs 6.5 ms */
    rig_assert_row(0, "0123456789abcdef");
    vTaskDelay(1000);
    assert_in_range(fake_wakes(display_task) - wakes, 1, 2 + 4 * (fake.dma_transfers - transfers));
}

static void the_task_wakes_to_repair(void **state) {
    (void)state;
    start_text(LOW);
    draw("Hello");
    lcdk_freertos_lock(&screen);
    lcdk_hd44780_set_repair(&rig.text, LCDK_REPAIR_DEFAULT_MS);
    lcdk_freertos_unlock(&screen);
    vTaskDelay(100);
    lcdk_sim_fault_power(rig.module);
    vTaskDelay(2200);
    rig_assert_row(0, "Hello           ");
}

/* It sleeps in mid-frame, with the picture cleared and then half drawn. */
static void draw_slowly(void *letter) {
    for (;; rounds++) {
        lcdk_freertos_lock(&screen);
        lcdk_hd44780_clear(&rig.text);
        for (int half = 0; half < 2; half++) {
            vTaskDelay(2);
            for (int i = 0; i < 8; i++) {
                lcdk_hd44780_print(&rig.text, letter);
            }
        }
        lcdk_freertos_unlock(&screen);
        vTaskDelay(7);
    }
}

static void count_blanks(void *context) {
    (void)context;
    blanks += strchr(lcdk_sim_row(rig.module, 0), ' ') != NULL;
}

static void half_a_frame_is_never_sent(void **state) {
    (void)state;
    start_text(HIGH);
    draw("................");
    assert_int_equal(await_glass(100), LCDK_OK);
    lcdk_sim_on_glass(rig.module, count_blanks, NULL);
    xTaskCreate(draw_slowly, "a", 256, "a", LOW, NULL);
    xTaskCreate(draw_slowly, "b", 256, "b", LOW, NULL);
    vTaskDelay(1000);
    assert_true(rounds > 100);
    assert_int_equal(blanks, 0);
    assert_null(strchr(lcdk_sim_row(rig.module, 0), '.'));
}

static void draw_without_rest(void *text) {
    for (;; rounds++) {
        frames_missed += lcdk_freertos_lock_when_shown(&screen, 1000) != LCDK_OK;
        const char *const row = lcdk_sim_row(rig.module, 0);
        frames_missed += strspn(row, (char[]){row[0], '\0'}) != strlen(row);
        lcdk_hd44780_print_at(&rig.text, 0, 0, text);
        lcdk_freertos_unlock(&screen);
        vTaskDelay(*(const char *)text == 'a' ? 1 : 9);
    }
}

static void frames_can_wait_to_be_seen_whole(void **state) {
    (void)state;
    start_text(LOW);
    xTaskCreate(draw_without_rest, "b", 256, "bbbbbbbbbbbbbbbb", HIGH, NULL);
    xTaskCreate(draw_without_rest, "a", 256, "aaaaaaaaaaaaaaaa", HIGH, NULL);
    vTaskDelay(1000);
    assert_true(rounds > 50);
    assert_int_equal(frames_missed, 0);
}

static void use_sensor(void) {
    REQUIRE(rig_write_to_sensor() == HAL_OK);
    vTaskDelay(2);
}

/* It takes the two mutexes in one order, and then in the other. */
static void show_readings(void *unused) {
    (void)unused;
    for (; rounds < 100; rounds++) {
        if (rounds % 2 == 0) {
            lcdk_freertos_lock(&screen);
        }
        xSemaphoreTake(&bus_mutex, portMAX_DELAY);
        use_sensor();
        if (rounds % 2 != 0) {
            lcdk_freertos_lock(&screen);
        }
        lcdk_hd44780_clear(&rig.text);
        lcdk_hd44780_printf(&rig.text, "%u", (unsigned)rounds * 1111111u);
        xSemaphoreGive(&bus_mutex);
        lcdk_freertos_unlock(&screen);
        vTaskDelay(1);
    }
}

static void another_task_shares_the_bus(void **state) {
    (void)state;
    start_text(LOW);
    xTaskCreate(show_readings, "sensor", 256, NULL, HIGH, NULL);
    vTaskDelay(2000);
    assert_int_equal(rig.own_callbacks, 100);
    rig_assert_row(0, "109999989       ");
}

static void failures_reach_the_tasks_and_free_the_bus(void **state) {
    (void)state;
    start_text(LOW);
    lcdk_sim_port_fail_after(fake.wires, 1, LCDK_PENDING);
    draw("Hello");
    assert_int_equal(await_glass(20), LCDK_TIMEOUT);
    lcdk_freertos_lock(&screen);
    assert_true(xSemaphoreTake(&bus_mutex, 100));
    use_sensor();
    xSemaphoreGive(&bus_mutex);
    lcdk_freertos_unlock(&screen);

    lcdk_sim_fault_unplug(rig.module, 300 * LCDK_SIM_MS);
    vTaskDelay(200);
    assert_int_equal(await_glass(1000), LCDK_NO_ACK);
    vTaskDelay(500);
    assert_int_equal(lcdk_freertos_status(&screen), LCDK_OK);
    rig_assert_row(0, "Hello           ");
}

static void it_serves_another_chip_on_spi(void **state) {
    (void)state;
    rig_spi(true);
    start_task(&rig.graphic.display, &rig.spi.port, LOW);
    lcdk_freertos_lock(&screen);
    lcdk_canvas_fill_rectangle(lcdk_st7920_canvas(&rig.graphic), 0, 0, 128, 64, LCDK_INK_SET);
    lcdk_freertos_unlock(&screen);
    assert_int_equal(await_glass(110), LCDK_OK);
    assert_true(lcdk_sim_st7920_pixel(rig.graphic_glass, 127, 63));
    assert_int_equal(lcdk_sim_violation_count(fake.sim), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(the_task_sleeps_until_there_is_work, rig_end),
        cmocka_unit_test_teardown(the_task_wakes_to_repair, rig_end),
        cmocka_unit_test_teardown(half_a_frame_is_never_sent, rig_end),
        cmocka_unit_test_teardown(frames_can_wait_to_be_seen_whole, rig_end),
        cmocka_unit_test_teardown(another_task_shares_the_bus, rig_end),
        cmocka_unit_test_teardown(failures_reach_the_tasks_and_free_the_bus, rig_end),
        cmocka_unit_test_teardown(it_serves_another_chip_on_spi, rig_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
