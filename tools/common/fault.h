/* The script line `fault strobe|power|unplug MS|command BYTE|ram [SEED]`. */
#ifndef TOOLS_COMMON_FAULT_H
#define TOOLS_COMMON_FAULT_H

#include "common/script.h"
#include "lcdkit/sim/module.h"

typedef enum tool_fault_kind {
    TOOL_FAULT_STROBE,
    TOOL_FAULT_POWER,
    TOOL_FAULT_UNPLUG,
    TOOL_FAULT_COMMAND,
    TOOL_FAULT_RAM
} tool_fault_kind;

typedef struct tool_fault {
    tool_fault_kind kind;
    uint64_t duration_ns; /* of an outage; 0 for the other kinds */
    int32_t value;        /* the instruction, or the seed */
} tool_fault;

/* Reads the rest of the line after the keyword. */
bool tool_fault_parse(tool_script *script, tool_fault *fault);

/* Takes no time: an outage begins, and goes on while the script does. */
void tool_fault_inject(const tool_fault *fault, lcdk_sim_module *module);

#endif
