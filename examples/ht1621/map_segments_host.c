/* Runs map_segments from a terminal: on a simulated module, or on Linux GPIO lines. */
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef HAVE_LINUX_PORT
#include <lcdkit/port/linux.h>
#endif

#include "map_segments.h"

static lcdk_sim_module *simulated;

static bool ask(uint8_t address, uint8_t common) {
    if (simulated != NULL) {
        lcdk_sim_draw(simulated, stdout, false);
    }
    printf("AT(%u, %u) is lit. Enter goes on; q stops.\n", address, common);
    fflush(stdout);
    char answer[80];
    return fgets(answer, sizeof answer, stdin) != NULL && answer[0] != 'q';
}

static int map_simulated(void) {
    lcdk_sim *const sim = lcdk_sim_new();
    simulated = lcdk_sim_ht1621_module(lcdk_sim_ht1621_new(sim, &(lcdk_sim_ht1621_config){0}));
    const lcdk_sim_port *const port =
        lcdk_sim_port_new(sim, &(lcdk_sim_port_config){.kind = LCDK_SIM_PORT_PINS,
                                                       .wires = lcdk_sim_connector(simulated)});
    const lcdk_status status = map_segments(lcdk_sim_port_bus(port), ask);
    lcdk_sim_free(sim);
    return status != LCDK_OK;
}

#ifdef HAVE_LINUX_PORT
static int map_real(const char *device, char *const offsets[3]) {
    lcdk_linux_line lines[] = {{LCDK_PIN_CS, 0}, {LCDK_PIN_WR, 0}, {LCDK_PIN_DATA, 0}};
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        const unsigned long offset = strtoul(offsets[i], &end, 10);
        if (end == offsets[i] || *end != '\0' || offset > UINT16_MAX) {
            fputs("CS, WR and DATA must be the numbers of GPIO lines\n", stderr);
            return 2;
        }
        lines[i].offset = (uint32_t)offset;
    }
    lcdk_linux_port port;
    const bool failed = lcdk_linux_open_gpio(&port, device, lines, 3, false) != LCDK_OK ||
                        map_segments(&port.bus, ask) != LCDK_OK;
    if (failed) {
        fprintf(stderr, "%s\n", lcdk_linux_error_text(&port));
    }
    lcdk_linux_close(&port);
    return failed;
}
#endif

int main(int argc, char **argv) {
    if (argc == 1) {
        return map_simulated();
    }
#ifdef HAVE_LINUX_PORT
    if (argc == 5) {
        return map_real(argv[1], &argv[2]);
    }
#endif
    fprintf(stderr, "usage: %s [/dev/gpiochip0 CS WR DATA]\n", argv[0]);
    return 2;
}
