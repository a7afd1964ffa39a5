/* The parts of the ST7920 model, which follows Sitronix's datasheet V4.0. Where that is silent:
 *   - the basic Function Set has no G bit, so it takes a second one to change G;
 *   - an address ends half a word, and any instruction ends half a GDRAM address;
 *   - Home and Clear undo a shift, and graphics are XORed with text;
 *   - bytes may follow each other after one start byte, as most drivers assume. */
#ifndef LCDKIT_SIM_ST7920_MODEL_H
#define LCDKIT_SIM_ST7920_MODEL_H

#include "chips/module_kind.h"
#include "lcdkit/sim/st7920.h"

enum st7920_memory { ST7920_DDRAM, ST7920_CGRAM, ST7920_GDRAM, ST7920_UNKNOWN_MEMORY };

/* What a reset puts back to zero. */
struct st7920_core {
    enum st7920_memory memory;
    uint8_t y;
    bool y_given;  /* half a GDRAM address */
    bool low_byte; /* half a word */
    bool fetched;  /* the dummy read is done */
    bool entry_mode_set;
    bool mode_bits_floated; /* by open lines, which no driver can help */
    bool set_unknown, graphics_unknown;
    uint8_t last_address; /* while the set is unknown: the instruction before, if an address */
    uint64_t last_byte_ns;
    enum { ST7920_IDLE, ST7920_WORKING, ST7920_CLEARING } work;
};

struct st7920_serial {
    enum { ST7920_HUNTING, ST7920_IN_START_BYTE, ST7920_IN_BYTES } phase;
    uint16_t bits;
    uint8_t count, ones;
    bool data, first_of_run, complained;
};

struct st7920_parallel {
    bool nibble_pending, last_was_data, last_was_write, inherited, driving;
    uint8_t high_nibble, output;
    uint32_t nibble_select;
    uint64_t gap_ns; /* before the pending nibble */
};

struct lcdk_sim_st7920 {
    lcdk_sim *sim;
    lcdk_sim_st7920_config config;
    lcdk_sim_module *module;
    lcdk_sim_tap *tap;
    lcdk_sim_timer *output_delay;
    lcdk_sim_st7920_state chip;
    struct st7920_core core;
    struct st7920_serial serial;
    struct st7920_parallel parallel;
    uint64_t powered_ns;
    uint64_t rose_ns, fell_ns; /* SCLK or E */
    uint64_t select_ns;        /* CS, or RS and RW */
    uint64_t data_ns;
};

/* ---- st7920_core.c: instructions and memories ---- */

bool lcdk_sim_st7920_busy(const lcdk_sim_st7920 *lcd);

/* Judges a byte that arrives now, and says whether the chip takes it. */
bool lcdk_sim_st7920_accepts(lcdk_sim_st7920 *lcd, bool first_of_run);

/* Carries out a byte that the chip has taken. */
void lcdk_sim_st7920_take(lcdk_sim_st7920 *lcd, bool data, uint8_t byte);
void lcdk_sim_st7920_execute(void *model, uint8_t instruction);

/* What a read of RAM gives, and its effect. */
uint8_t lcdk_sim_st7920_peek(lcdk_sim_st7920 *lcd);
void lcdk_sim_st7920_end_read(lcdk_sim_st7920 *lcd);

/* ---- st7920_bus.c: the pins ---- */

void lcdk_sim_st7920_on_serial(void *model, uint32_t before, uint32_t after);
void lcdk_sim_st7920_on_parallel(void *model, uint32_t before, uint32_t after);
void lcdk_sim_st7920_drive_output(void *model);
void lcdk_sim_st7920_strobe(void *model);

/* ---- st7920_glass.c ---- */

void lcdk_sim_st7920_read_row(void *model, uint8_t row, char text[LCDK_SIM_ROW_SIZE]);
uint16_t lcdk_sim_st7920_draw(void *model, FILE *terminal, bool colour);
lcdk_sim_image lcdk_sim_st7920_paint(void *model);

#endif
