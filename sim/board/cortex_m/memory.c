/* The address map: flash, RAM, bit-band aliases, and the ways to the board's registers. */
#include <stdlib.h>
#include <string.h>

#include "board/cortex_m/core.h"

#define HOST_PAGE 4096u
#define PERIPHERAL_BASE UINT32_C(0x40000000)
#define SYSTEM_BASE UINT32_C(0xE0000000)
#define VENDOR_DEBUG_BASE UINT32_C(0xE0042000)
#define BIT_BAND_OFFSET UINT32_C(0x02000000)
#define BIT_BAND_SIZE UINT32_C(0x02000000)
#define CFSR_BFARVALID (UINT32_C(1) << 15)

const lcdk_sim_rule cortex_m_unknown_address = {"unknown-address",
                                                "an access where nothing answers",
                                                "check the address against the memory map"};

/* Unicorn tells a callback only the offset. */
typedef struct window {
    cortex_m *cpu;
    uint32_t base;
} window;

uint8_t *cortex_m_memory(cortex_m *cpu, uint32_t address, uint32_t size, bool writing) {
    const cortex_m_config *const config = &cpu->config;
    if (size <= config->ram_size && address - RAM_BASE <= config->ram_size - size) {
        return cpu->ram + (address - RAM_BASE);
    }
    const uint32_t offset = address >= config->flash_base ? address - config->flash_base : address;
    if (!writing && size <= config->flash_size && offset <= config->flash_size - size) {
        return cpu->flash + offset;
    }
    return NULL;
}

void memory_bus_fault(cortex_m *cpu, uint32_t address, const char *access) {
    const bool flash = cortex_m_memory(cpu, address, 1, false) != NULL;
    cortex_m_report(cpu, &cortex_m_unknown_address, "a %s at 0x%08X, %s", access, address,
                    flash ? "which is flash" : "where nothing is");
    cpu->system.bfar = address;
    cpu->system.cfsr |= CFSR_BFARVALID;
    exception_fault(cpu, FAULT_PRECISERR);
}

static uint32_t mask_of(uint8_t size) {
    return UINT32_MAX >> (32 - 8 * size);
}

static bool is_system(uint32_t address) {
    return address >= SYSTEM_BASE && address < VENDOR_DEBUG_BASE;
}

static bool read_plain(cortex_m *cpu, uint32_t address, uint8_t size, uint32_t *value) {
    const uint8_t *const memory = cortex_m_memory(cpu, address, size, false);
    if (memory != NULL) {
        memcpy(value, memory, size);
        return true;
    }
    if (!is_system(address)) {
        return cpu->config.read(cpu->config.context, address, size, value);
    }
    if (!system_read(cpu, address & ~3u, value)) {
        cortex_m_report(cpu, &cortex_m_not_modelled, "a read of core register 0x%08X", address);
    }
    *value >>= 8 * (address & 3);
    return true;
}

static bool write_plain(cortex_m *cpu, uint32_t address, uint8_t size, uint32_t value) {
    uint8_t *const memory = cortex_m_memory(cpu, address, size, true);
    if (memory != NULL) {
        memcpy(memory, &value, size);
        return true;
    }
    if (!is_system(address)) {
        return cpu->config.write(cpu->config.context, address, size, value);
    }
    const uint32_t shift = 8 * (address & 3);
    if (!system_write(cpu, address & ~3u, value << shift, mask_of(size) << shift)) {
        cortex_m_report(cpu, &cortex_m_not_modelled, "a write to core register 0x%08X", address);
    }
    return true;
}

static bool is_bit_band(const cortex_m *cpu, uint32_t address) {
    return cpu->config.model == CORTEX_M4F &&
           (address - (RAM_BASE + BIT_BAND_OFFSET) < BIT_BAND_SIZE ||
            address - (PERIPHERAL_BASE + BIT_BAND_OFFSET) < BIT_BAND_SIZE);
}

/* Each word of an alias is one bit. Writing it reads and writes back the whole of its target. */
static bool access_bit(cortex_m *cpu, uint32_t alias, uint8_t size, bool writing, uint32_t *value) {
    const uint32_t index = alias % BIT_BAND_SIZE / 4;
    const uint32_t address = (alias & 0xF0000000) + index / (8u * size) * size;
    const uint32_t bit = UINT32_C(1) << index % (8u * size);
    uint32_t target = 0;
    if (!read_plain(cpu, address, size, &target)) {
        return false;
    }
    if (writing) {
        return write_plain(cpu, address, size, *value & 1 ? target | bit : target & ~bit);
    }
    *value = (target & bit) != 0;
    return true;
}

static uint32_t transact(const window *through, uint64_t offset, unsigned width, bool writing,
                         uint32_t value) {
    cortex_m *const cpu = through->cpu;
    const uint32_t address = through->base + (uint32_t)offset;
    const uint8_t size = (uint8_t)(width < 4 ? width : 4);
    execute_sync_time(cpu);
    cpu->check_at = 0;
    if (cpu->state != RUNNING) {
        return 0; /* the rest of an instruction that a reset or a power cut has overtaken */
    }
    value &= mask_of(size);
    bool answered = false;
    if (is_bit_band(cpu, address)) {
        answered = access_bit(cpu, address, size, writing, &value);
    } else if (address % size == 0) {
        answered = writing ? write_plain(cpu, address, size, value)
                           : read_plain(cpu, address, size, &value);
    }
    if (!answered) {
        memory_bus_fault(cpu, address, writing ? "write" : "read");
    }
    return value & mask_of(size);
}

static uint64_t on_read(uc_engine *engine, uint64_t offset, unsigned size, void *context) {
    (void)engine;
    return transact(context, offset, size, false, 0);
}

static void on_write(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value,
                     void *context) {
    (void)engine;
    transact(context, offset, size, true, (uint32_t)value);
}

static bool on_bad_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context) {
    cortex_m *const cpu = context;
    (void)engine;
    (void)type;
    (void)size;
    (void)value;
    cpu->bad_address = (uint32_t)address;
    return false;
}

static void map_window(cortex_m *cpu, uint32_t base, uint32_t size) {
    window *const through = lcdk_sim_allocate(cpu->sim, sizeof *through, NULL);
    *through = (window){cpu, base};
    core_require(uc_mmio_map(cpu->engine, base, size, on_read, through, on_write, through));
}

static uint8_t *erased_pages(uint32_t size) {
    uint8_t *const memory = aligned_alloc(HOST_PAGE, size);
    core_require(memory != NULL ? UC_ERR_OK : UC_ERR_NOMEM);
    return memset(memory, 0xFF, size);
}

void memory_init(cortex_m *cpu) {
    const cortex_m_config *const config = &cpu->config;
    const uint32_t code = UC_PROT_READ | UC_PROT_EXEC;
    uc_engine *const engine = cpu->engine;
    cpu->flash = erased_pages(config->flash_size);
    cpu->ram = erased_pages(config->ram_size);
    core_require(uc_mem_map_ptr(engine, config->flash_base, config->flash_size, code, cpu->flash));
    if (config->flash_base != 0) {
        core_require(uc_mem_map_ptr(engine, 0, config->flash_size, code, cpu->flash));
    }
    core_require(uc_mem_map_ptr(engine, RAM_BASE, config->ram_size, UC_PROT_ALL, cpu->ram));
    map_window(cpu, 0x1FFF0000, 0x10000);
    map_window(cpu, PERIPHERAL_BASE, 0x20000000);
    map_window(cpu, SYSTEM_BASE, 0x100000);
    if (config->model == CORTEX_M4F) {
        map_window(cpu, RAM_BASE + BIT_BAND_OFFSET, config->ram_size * 32);
    }
    uc_hook hook;
    core_require(uc_hook_add(engine, &hook, UC_HOOK_MEM_INVALID, on_bad_access, cpu, 1, 0));
}
