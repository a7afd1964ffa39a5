#include "common/fault.h"

bool tool_fault_parse(tool_script *script, tool_fault *fault) {
    static const char *const kinds[] = {"strobe", "power", "unplug", "command", "ram", NULL};
    int kind = 0;
    if (!tool_script_choice(script, kinds, &kind)) {
        return false;
    }
    *fault = (tool_fault){.kind = (tool_fault_kind)kind, .value = 1};
    bool ok = true;
    if (kind == TOOL_FAULT_UNPLUG) {
        ok = tool_script_ms(script, &fault->duration_ns);
    } else if (kind == TOOL_FAULT_COMMAND) {
        ok = tool_script_integer(script, "BYTE", 0, UINT8_MAX, &fault->value);
    } else if (kind == TOOL_FAULT_RAM && tool_script_has_word(script)) {
        ok = tool_script_integer(script, "SEED", 0, INT32_MAX, &fault->value);
    }
    return ok && tool_script_end(script);
}

void tool_fault_inject(const tool_fault *fault, lcdk_sim_module *module) {
    switch (fault->kind) {
    case TOOL_FAULT_STROBE:
        lcdk_sim_fault_strobe(module);
        break;
    case TOOL_FAULT_POWER:
        lcdk_sim_fault_power(module);
        break;
    case TOOL_FAULT_UNPLUG:
        lcdk_sim_fault_unplug(module, fault->duration_ns);
        break;
    case TOOL_FAULT_COMMAND:
        lcdk_sim_fault_command(module, (uint8_t)fault->value);
        break;
    case TOOL_FAULT_RAM:
        lcdk_sim_fault_ram(module, (uint32_t)fault->value);
        break;
    }
}
