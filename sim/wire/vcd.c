#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include "wire/wires.h"

struct lcdk_sim_vcd {
    FILE *file; /* NULL once closed */
    lcdk_sim *sim;
    bool begun; /* the first entry, which lists every line, is out */
    uint32_t named;
    uint32_t written; /* the levels that the file has reached */
    uint32_t levels;  /* those at `time_ns`, held back in case they change again in no time */
    uint64_t time_ns;
};

static char identifier(uint8_t line) {
    return (char)(line < 26 ? 'a' + line : 'A' + line - 26);
}

static void write_changes(lcdk_sim_vcd *vcd) {
    uint32_t changed = vcd->begun ? (vcd->levels ^ vcd->written) & vcd->named : vcd->named;
    if (changed == 0) {
        return;
    }
    fprintf(vcd->file, "#%" PRIu64 "\n", vcd->time_ns);
    for (uint8_t line = 0; changed != 0; line++, changed >>= 1) {
        if ((changed & 1u) != 0) {
            const char change[] = {(vcd->levels >> line & 1u) ? '1' : '0', identifier(line), '\n'};
            fwrite(change, 1, sizeof change, vcd->file);
        }
    }
    vcd->written = vcd->levels;
    vcd->begun = true;
}

static void record(void *context, uint32_t before, uint32_t after) {
    (void)before;
    lcdk_sim_vcd *const vcd = context;
    if (vcd->file == NULL) {
        return;
    }
    if (lcdk_sim_now(vcd->sim) != vcd->time_ns) {
        write_changes(vcd);
        vcd->time_ns = lcdk_sim_now(vcd->sim);
    }
    vcd->levels = after;
}

static void destroy(void *vcd) {
    lcdk_sim_vcd_close(vcd);
}

lcdk_sim_vcd *lcdk_sim_vcd_open(lcdk_sim_wires *wires, const char *path) {
    FILE *const file = fopen(path, "w");
    if (file == NULL) {
        return NULL;
    }
    lcdk_sim_vcd *const vcd = lcdk_sim_allocate(wires->sim, sizeof *vcd, destroy);
    vcd->file = file;
    vcd->sim = wires->sim;
    vcd->levels = wires->levels;
    vcd->time_ns = lcdk_sim_now(wires->sim);

    fputs("$version lcdkit $end\n$timescale 1 ns $end\n$scope module lcdkit $end\n", file);
    for (uint8_t line = 0; line < LCDK_SIM_MAX_LINES; line++) {
        if (wires->names[line] != NULL) {
            vcd->named |= UINT32_C(1) << line;
            fprintf(file, "$var wire 1 %c %s $end\n", identifier(line), wires->names[line]);
        }
    }
    fputs("$upscope $end\n$enddefinitions $end\n", file);
    lcdk_sim_attach(wires, vcd->named, record, vcd);
    return vcd;
}

bool lcdk_sim_vcd_close(lcdk_sim_vcd *vcd) {
    if (vcd == NULL || vcd->file == NULL) {
        return true;
    }
    write_changes(vcd);
    /* Viewers and decoders drop an edge that no time follows. */
    const uint64_t tail_ns = vcd->time_ns + 10 * LCDK_SIM_US;
    const uint64_t now_ns = lcdk_sim_now(vcd->sim);
    fprintf(vcd->file, "#%" PRIu64 "\n", now_ns > tail_ns ? now_ns : tail_ns);

    const bool whole = ferror(vcd->file) == 0;
    const bool closed = fclose(vcd->file) == 0;
    vcd->file = NULL;
    if (closed && !whole) {
        errno = EIO;
    }
    return closed && whole;
}
