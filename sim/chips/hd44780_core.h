/* The registers and RAM of an HD44780U, and what each instruction does to them. It knows nothing of
 * pins or time. From Hitachi's datasheet ADE-207-272(Z). */
#ifndef LCDKIT_SIM_HD44780_CORE_H
#define LCDKIT_SIM_HD44780_CORE_H

#include "lcdkit/sim/hd44780.h"

/* An instruction is named by its highest set bit. */
enum lcdk_sim_hd44780_instruction {
    HD44780_NOTHING = 0x00,
    HD44780_CLEAR = 0x01,
    HD44780_HOME = 0x02,
    HD44780_ENTRY_MODE = 0x04,
    HD44780_DISPLAY_CONTROL = 0x08,
    HD44780_SHIFT = 0x10,
    HD44780_FUNCTION_SET = 0x20,
    HD44780_CGRAM_ADDRESS = 0x40,
    HD44780_DDRAM_ADDRESS = 0x80
};
enum lcdk_sim_hd44780_instruction lcdk_sim_hd44780_kind_of(uint8_t instruction);

#define HD44780_SECOND_LINE 0x40u

/* The characters in a line: 40, or 80 in one-line mode. */
uint8_t lcdk_sim_hd44780_line_length(const lcdk_sim_hd44780_state *state);

/* What the internal reset leaves. The counts are kept. */
void lcdk_sim_hd44780_reset(lcdk_sim_hd44780_state *state);

void lcdk_sim_hd44780_execute(lcdk_sim_hd44780_state *state, uint8_t instruction);

/* The address that a RAM access would use: the counter, unless that is outside DDRAM. Chips in the
 * field then go on at the start of the next line. */
uint8_t lcdk_sim_hd44780_ram_address(const lcdk_sim_hd44780_state *state);
uint8_t lcdk_sim_hd44780_peek(const lcdk_sim_hd44780_state *state);
void lcdk_sim_hd44780_write_ram(lcdk_sim_hd44780_state *state, uint8_t byte);
void lcdk_sim_hd44780_step_past_read(lcdk_sim_hd44780_state *state);

/* Logs a byte in plain words, before it takes effect. */
void lcdk_sim_hd44780_log(lcdk_sim *sim, const char *prefix, const lcdk_sim_hd44780_state *state,
                          bool data, uint8_t byte);

#endif
