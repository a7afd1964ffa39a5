#include "fake_sdk.h"

#include "support/test.h"
#include "wm_include.h"

#define TICK_NS (2 * LCDK_SIM_MS)
/* Only the core timer takes time to read, so pins change as fast as the port lets them. */
#define TIMER_READ_NS 170u
/* From the core timer's starting over until the OS has counted the tick. */
#define TICK_LATENCY_NS 3000u

const unsigned int HZ = 500;

static struct fake_sdk {
    lcdk_sim *sim;
    lcdk_sim_tap *tap;
    uint32_t cpu_mhz, first_tick, outputs;
    void (*entry)(void *);
    void *argument;
    uint64_t until_ns, asleep_ns;
    jmp_buf scheduler;
} sdk;

void fake_sdk_begin(lcdk_sim *sim, lcdk_sim_wires *wires, uint32_t cpu_mhz, uint32_t first_tick) {
    sdk = (struct fake_sdk){.sim = sim,
                            .tap = lcdk_sim_attach(wires, 0, NULL, NULL),
                            .cpu_mhz = cpu_mhz,
                            .first_tick = first_tick,
                            .until_ns = LCDK_SIM_NEVER};
}

void fake_sdk_run_task_until(uint64_t time_ns) {
    assert_non_null(sdk.entry);
    sdk.until_ns = time_ns;
    if (setjmp(sdk.scheduler) == 0) {
        sdk.entry(sdk.argument);
        fail_msg("a task must not return");
    }
}

uint64_t fake_sdk_asleep_ns(void) {
    return sdk.asleep_ns;
}

static uint32_t line_of(enum tls_io_name io) {
    assert_in_range(io, WM_IO_PB_21, WM_IO_PB_23);
    return io == WM_IO_PB_21 ? LCDK_SIM_CS : io == WM_IO_PB_22 ? LCDK_SIM_SCLK : LCDK_SIM_SID;
}

void tls_gpio_cfg(enum tls_io_name io, enum tls_gpio_dir direction, enum tls_gpio_attr pull) {
    assert_int_equal(direction, WM_GPIO_DIR_OUTPUT);
    assert_int_equal(pull, WM_GPIO_ATTR_FLOATING);
    sdk.outputs |= line_of(io);
    lcdk_sim_drive(sdk.tap, line_of(io), 0);
}

void tls_gpio_write(enum tls_io_name io, u8 level) {
    assert_true(sdk.outputs & line_of(io));
    lcdk_sim_drive(sdk.tap, line_of(io), level != 0 ? line_of(io) : 0);
}

u32 tls_os_get_time(void) {
    const uint64_t now_ns = lcdk_sim_now(sdk.sim);
    return sdk.first_tick +
           (u32)(now_ns > TICK_LATENCY_NS ? (now_ns - TICK_LATENCY_NS) / TICK_NS : 0);
}

void tls_os_time_delay(u32 ticks) {
    const uint64_t now_ns = lcdk_sim_now(sdk.sim);
    const uint64_t wake_ns =
        (uint64_t)(tls_os_get_time() - sdk.first_tick + ticks) * TICK_NS + TICK_LATENCY_NS;
    assert_int_not_equal(ticks, 0);
    sdk.asleep_ns += wake_ns - now_ns;
    lcdk_sim_run_until(sdk.sim, wake_ns);
    if (wake_ns >= sdk.until_ns) {
        longjmp(sdk.scheduler, 1);
    }
}

tls_os_status_t tls_os_task_create(tls_os_task_t *task, const char *name, void (*entry)(void *),
                                   void *argument, u8 *stack, u32 stack_size, u32 priority,
                                   u32 flags) {
    assert_true(task == NULL && name != NULL && stack != NULL && stack_size >= 1024 && flags == 0);
    assert_in_range(priority, 1, 62);
    sdk.entry = entry;
    sdk.argument = argument;
    return TLS_OS_SUCCESS;
}

uint32_t csi_coret_get_load(void) {
    return (uint32_t)(sdk.cpu_mhz * TICK_NS / 1000u - 1u);
}

uint32_t csi_coret_get_value(void) {
    lcdk_sim_run_for(sdk.sim, TIMER_READ_NS);
    return csi_coret_get_load() - (uint32_t)(lcdk_sim_now(sdk.sim) % TICK_NS * sdk.cpu_mhz / 1000u);
}
