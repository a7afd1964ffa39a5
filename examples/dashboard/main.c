/* The dashboard on a simulated 128x64, with a made-up thermometer. In a terminal it runs live for a
 * minute; otherwise it draws one frame.
 *
 *     example-dashboard [PICTURE.png]
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <lcdkit.h>
#include <lcdkit/port/sim.h>
#include <lcdkit/sim.h>

#include "clock/calendar.h"
#include "dashboard.h"

#define FRAME_MS 200u
#define FRAMES_PER_SECOND (1000u / FRAME_MS)

static LCDK_ST7920_DOUBLE_MEMORY(memory, 128, 64);
static lcdk_st7920 lcd;

static lcdk_status start_display(const lcdk_bus *spi) {
    const lcdk_st7920_config config = {
        .link = lcdk_st7920_spi(spi),
        .width = 128,
        .height = 64,
        .memory = &memory,
        .memory_size = sizeof memory,
    };
    const lcdk_status status = lcdk_st7920_init(&lcd, &config);
    return status == LCDK_OK ? lcdk_st7920_set_repair(&lcd, LCDK_REPAIR_DEFAULT_MS) : status;
}

static int16_t read_thermometer(void) {
    static double time;
    time++;
    return (int16_t)lround(215 + 22 * sin(time / 9) + 9 * sin(time / 3.7));
}

static lcdk_status run(lcdk_sim_port *port, lcdk_sim_module *glass, bool live) {
    dashboard board = {.now = calendar_to_instant(&(calendar_time){19, 12, 27, 4, 49, 37}),
                       .alarm = calendar_to_instant(&(calendar_time){19, 12, 27, 6, 30, 0})};
    for (size_t i = 0; i < DASHBOARD_SAMPLES; i++) {
        dashboard_add_sample(&board, read_thermometer());
    }
    lcdk_status status = start_display(lcdk_sim_port_bus(port));
    const unsigned frames = live ? 60u * FRAMES_PER_SECOND : 1u;
    for (unsigned frame = 1; frame <= frames && status <= LCDK_PENDING; frame++) {
        dashboard_add_sample(&board, read_thermometer());
        dashboard_draw(&board, lcdk_st7920_canvas(&lcd));
        /* Firmware would call lcdk_st7920_poll from its main loop. */
        status = lcdk_sim_poll_for(port, &lcd.display, FRAME_MS * LCDK_SIM_MS);
        board.now += frame % FRAMES_PER_SECOND == 0;

        const uint16_t lines = lcdk_sim_draw(glass, stdout, live);
        if (frame != frames) {
            usleep(FRAME_MS * 1000u);
            printf("\033[%uA", lines);
        }
    }
    return status;
}

int main(int argc, char **argv) {
    lcdk_sim *const sim = lcdk_sim_new();
    lcdk_sim_module *const glass =
        lcdk_sim_st7920_module(lcdk_sim_st7920_new(sim, &(lcdk_sim_st7920_config){.width = 128}));
    lcdk_sim_port *const port =
        lcdk_sim_port_new(sim, &(lcdk_sim_port_config){.kind = LCDK_SIM_PORT_SPI,
                                                       .wires = lcdk_sim_connector(glass),
                                                       .hz = LCDK_ST7920_BEST_HZ(LCDK_ST7920_SAFE),
                                                       .dma = true,
                                                       .cs_active_high = true});
    const lcdk_status status = run(port, glass, argc < 2 && isatty(STDOUT_FILENO));
    bool ok = status == LCDK_OK && lcdk_sim_violation_count(sim) == 0;
    if (!ok) {
        fprintf(stderr, "%s, with %zu violations\n", lcdk_status_text(status),
                lcdk_sim_violations_kept(sim));
    } else if (argc > 1 && !lcdk_sim_write_png(glass, argv[1])) {
        perror(argv[1]);
        ok = false;
    }
    lcdk_sim_free(sim);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
