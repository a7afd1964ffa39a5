/* An HT1621 and its glass, after Holtek's datasheet Rev. 3.21. */
#ifndef LCDKIT_SIM_HT1621_MODEL_H
#define LCDKIT_SIM_HT1621_MODEL_H

#include "chips/module_kind.h"
#include "lcdkit/sim/ht1621.h"
#include "render/segments.h"

#define HT1621_CROSSINGS (4u * LCDK_SIM_HT1621_ADDRESSES)

/* What the glass has where a SEG line crosses a COM line. */
typedef struct ht1621_crossing {
    enum { HT1621_NOTHING, HT1621_DIGIT, HT1621_BAR, HT1621_ICON } kind;
    uint8_t index; /* of the digit or the bar */
    uint8_t part;  /* of the digit */
    char icon[16];
} ht1621_crossing;

typedef struct ht1621_glass {
    uint8_t columns, rows;
    ht1621_crossing crossings[HT1621_CROSSINGS]; /* at 4 * SEG + COM */
} ht1621_glass;

/* The serial interface. The time of an edge that has not been seen is LCDK_SIM_NEVER. */
typedef struct ht1621_serial {
    enum { HT1621_ID, HT1621_COMMANDS, HT1621_ADDRESS, HT1621_NIBBLES, HT1621_IGNORING } phase;
    bool read_only;   /* the frame's ID was that of a read */
    bool clocked;     /* the frame has had an edge of WR or RD */
    bool switched;    /* it has switched the display on or off */
    bool driving;     /* the chip has the DATA line */
    bool driven_high; /* and what it put there */
    uint16_t shift;
    uint8_t bits, bits_read, address;
    uint8_t first_address, nibbles[64], nibble_count; /* for the log */
    uint64_t selected_ns, deselected_ns, wr_edge_ns, rd_edge_ns, latched_ns, clock_rose_ns, data_ns;
} ht1621_serial;

/* The time base and the watchdog. Their origins move on by the time that the oscillator stands. */
typedef struct ht1621_counter {
    lcdk_sim_timer *timer;
    uint64_t base_origin_ns, watchdog_origin_ns, stopped_ns;
    bool expired;
    bool clear_for_source, clear_for_irq; /* a CLR has come since each was last enabled */
} ht1621_counter;

struct lcdk_sim_ht1621 {
    lcdk_sim *sim;
    lcdk_sim_module *module;
    lcdk_sim_tap *tap;
    lcdk_sim_ht1621_config config;
    ht1621_glass glass;
    lcdk_sim_ht1621_state chip;
    ht1621_serial serial;
    ht1621_counter counter;
    uint64_t powered_ns;
    uint16_t pitch_hz;
    bool tone;
};

/* ht1621_serial.c */
void lcdk_sim_ht1621_reset_serial(lcdk_sim_ht1621 *lcd);
void lcdk_sim_ht1621_on_pins(void *model, uint32_t before, uint32_t after);
void lcdk_sim_ht1621_strobe(void *model);

/* ht1621_commands.c */
void lcdk_sim_ht1621_execute(void *model, uint8_t code);
void lcdk_sim_ht1621_update_irq(void *model);
bool lcdk_sim_ht1621_running(const lcdk_sim_ht1621 *lcd);

/* ht1621_glass.c */
bool lcdk_sim_ht1621_wire_glass(ht1621_glass *glass, const lcdk_sim_glass *description);
uint32_t lcdk_sim_ht1621_letter(uint16_t parts);

#endif
