/* The WR clocks that the model counts for each kind of update. Fails if the glass is wrong. */
#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>
#include <stdlib.h>
#include <string.h>

typedef struct bench {
    const char *link;
    lcdk_sim *sim;
    lcdk_sim_ht1621 *model;
    lcdk_ht1621 lcd;
    LCDK_HT1621_MEMORY(memory, LCDK_PDC6X1_ADDRESSES);
    uint64_t clocks;
} bench;

static void report(bench *self, const char *name, const char *expected) {
    if (lcdk_ht1621_flush(&self->lcd, 100) != LCDK_OK || lcdk_sim_violation_count(self->sim) != 0 ||
        strcmp(lcdk_sim_row(lcdk_sim_ht1621_module(self->model), 0), expected) != 0) {
        fprintf(stderr, "%s on %s went wrong\n", name, self->link);
        exit(1);
    }
    const uint64_t clocks = lcdk_sim_ht1621_inspect(self->model).clocks;
    printf("%s.%s %llu\n", self->link, name, (unsigned long long)(clocks - self->clocks));
    self->clocks = clocks;
}

static void measure(bool spi) {
    bench self = {.link = spi ? "spi" : "pins", .sim = lcdk_sim_new()};
    self.model = lcdk_sim_ht1621_new(self.sim, &(lcdk_sim_ht1621_config){0});
    lcdk_sim_port *const port = lcdk_sim_port_new(
        self.sim,
        &(lcdk_sim_port_config){.kind = spi ? LCDK_SIM_PORT_SPI : LCDK_SIM_PORT_PINS,
                                .wires = lcdk_sim_connector(lcdk_sim_ht1621_module(self.model))});
    const lcdk_bus *const bus = lcdk_sim_port_bus(port);
    lcdk_ht1621_init(&self.lcd, &(lcdk_ht1621_config){.link = spi ? lcdk_ht1621_spi(bus)
                                                                  : lcdk_ht1621_serial(bus),
                                                      .memory = &self.memory,
                                                      .memory_size = sizeof self.memory});
    report(&self, "start", "      ");
    lcdk_ht1621_show_int(&self.lcd, 888888);
    report(&self, "six", "888888");
    lcdk_ht1621_show_int(&self.lcd, 888881);
    report(&self, "one", "888881");
    lcdk_ht1621_clear(&self.lcd);
    lcdk_ht1621_show_int(&self.lcd, 888881);
    report(&self, "same", "888881");
    lcdk_ht1621_set_repair(&self.lcd, LCDK_REPAIR_DEFAULT_MS);
    lcdk_sim_poll_for(port, &self.lcd.display, LCDK_REPAIR_DEFAULT_MS * LCDK_SIM_MS * 3 / 2);
    report(&self, "repair", "888881");
    lcdk_sim_free(self.sim);
}

int main(void) {
    measure(false);
    measure(true);
    return 0;
}
