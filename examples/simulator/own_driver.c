/* Checks a driver that is not lcdkit's. This one has a common bug: it waits only as long as a
 * typical chip needs after Clear, so a slow chip loses the first letters. */
#include <lcdkit/sim.h>

/* The driver's hardware layer, pointed at the simulator. */
static lcdk_sim *sim;
static lcdk_sim_tap *gpio;

static void write_pins(uint32_t mask, uint32_t levels) {
    lcdk_sim_drive(gpio, mask, levels);
}

static void delay_us(uint32_t us) {
    lcdk_sim_run_for(sim, us * LCDK_SIM_US);
}

/* The driver. */
static void send(uint32_t rs, uint8_t byte, uint32_t wait_us) {
    write_pins(LCDK_SIM_RS | LCDK_SIM_RW | LCDK_SIM_D0_D7, rs | byte);
    delay_us(1);
    write_pins(LCDK_SIM_E, LCDK_SIM_E);
    delay_us(1);
    write_pins(LCDK_SIM_E, 0);
    delay_us(wait_us);
}

static void greet(const char *text) {
    delay_us(40000);
    send(0, 0x38, 100);
    send(0, 0x0C, 100);
    send(0, 0x01, 2000);
    for (; *text != '\0'; text++) {
        send(LCDK_SIM_RS, (uint8_t)*text, 100);
    }
}

int main(void) {
    sim = lcdk_sim_new();
    lcdk_sim_hd44780_config hardware = {.columns = 16, .rows = 2, .link = LCDK_SIM_8BIT};
    lcdk_sim_module *module = lcdk_sim_hd44780_module(lcdk_sim_hd44780_new(sim, &hardware));
    gpio = lcdk_sim_attach(lcdk_sim_connector(module), 0, NULL, NULL);

    greet("Hello, world");

    lcdk_sim_draw(module, stdout, false);
    for (size_t i = 0; i < lcdk_sim_violations_kept(sim); i++) {
        const lcdk_sim_violation *found = lcdk_sim_violation_at(sim, i);
        printf("%s: %s\n", found->rule->name, found->detail);
    }
    lcdk_sim_free(sim);
    return 0;
}
