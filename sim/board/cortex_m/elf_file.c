/* Programming the flash from an ELF file, as a debug probe would. */
#include <errno.h>
#include <fcntl.h>
#include <libelf.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/cortex_m/core.h"

#define LONGEST_NAME 255u

__attribute__((format(printf, 2, 3))) static const char *refuse(cortex_m *cpu, const char *format,
                                                                ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cpu->load_error, sizeof cpu->load_error, format, arguments);
    va_end(arguments);
    return cpu->load_error;
}

static const char *check_header(Elf *elf) {
    if (elf == NULL || elf_kind(elf) != ELF_K_ELF) {
        return "not an ELF file; give the linker's output, not a .bin or a .hex";
    }
    const Elf32_Ehdr *const header = elf32_getehdr(elf);
    if (header == NULL || header->e_machine != EM_ARM || header->e_ident[EI_DATA] != ELFDATA2LSB) {
        return "an ELF file for another processor, not for a 32-bit little-endian ARM";
    }
    return header->e_type == ET_EXEC ? NULL : "an ARM ELF file, but not a linked program";
}

static const char *program_flash(cortex_m *cpu, Elf *elf, int file) {
    const cortex_m_config *const config = &cpu->config;
    const char *const damaged = "the ELF file is damaged or cut short";
    const Elf32_Phdr *const segments = elf32_getphdr(elf);
    size_t count = 0;
    if (segments == NULL || elf_getphdrnum(elf, &count) != 0) {
        return damaged;
    }
    for (const Elf32_Phdr *segment = segments; segment < segments + count; segment++) {
        const uint32_t offset = segment->p_paddr - config->flash_base;
        const uint32_t size = segment->p_filesz;
        if (segment->p_type != PT_LOAD || size == 0) {
            continue;
        }
        if (size > config->flash_size || offset > config->flash_size - size) {
            return refuse(cpu,
                          "its %u bytes at 0x%08X are outside the flash (%u KB at 0x%08X); was it "
                          "linked for another --board?",
                          size, segment->p_paddr, config->flash_size / 1024, config->flash_base);
        }
        if (pread(file, cpu->flash + offset, size, segment->p_offset) != (ssize_t)size) {
            return damaged;
        }
    }
    uint32_t vectors[2];
    memcpy(vectors, cpu->flash, sizeof vectors);
    if (vectors[0] - RAM_BASE - 1 >= config->ram_size) {
        return refuse(cpu,
                      "no vector table for this board at 0x%08X: the initial stack pointer, "
                      "0x%08X, is not in its %u KB of RAM",
                      config->flash_base, vectors[0], config->ram_size / 1024);
    }
    return NULL;
}

/* Names go into reports, so only plain ones are kept. */
static const char *copy_name(cortex_m *cpu, const char *name) {
    size_t length = 0;
    while (length < LONGEST_NAME && name[length] > ' ' && name[length] <= '~') {
        length++;
    }
    return memcpy(lcdk_sim_allocate(cpu->sim, length + 1, NULL), name, length);
}

static void read_functions(cortex_m *cpu, Elf *elf) {
    Elf_Scn *section = NULL;
    const Elf32_Shdr *header = NULL;
    do {
        section = elf_nextscn(elf, section);
        header = elf32_getshdr(section);
    } while (header != NULL && header->sh_type != SHT_SYMTAB);
    const Elf_Data *const table = elf_getdata(section, NULL);
    if (header == NULL || table == NULL || table->d_buf == NULL) {
        return;
    }
    const size_t count = table->d_size / sizeof(Elf32_Sym);
    cpu->functions = lcdk_sim_allocate(cpu->sim, count * sizeof(function), NULL);
    for (size_t i = 0; i < count; i++) {
        const Elf32_Sym *const symbol = (const Elf32_Sym *)table->d_buf + i;
        const char *const name = elf_strptr(elf, header->sh_link, symbol->st_name);
        if (ELF32_ST_TYPE(symbol->st_info) == STT_FUNC && name != NULL) {
            cpu->functions[cpu->function_count++] =
                (function){copy_name(cpu, name), symbol->st_value & ~1u, symbol->st_size};
        }
    }
}

const char *cortex_m_load(cortex_m *cpu, const char *path) {
    const int file = open(path, O_RDONLY | O_NONBLOCK);
    if (file < 0) {
        return refuse(cpu, "%s", strerror(errno));
    }
    struct stat status;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode)) {
        close(file);
        return "not a regular file";
    }
    elf_version(EV_CURRENT);
    Elf *const elf = elf_begin(file, ELF_C_READ, NULL);
    const char *error = check_header(elf);
    if (error == NULL) {
        error = program_flash(cpu, elf, file);
    }
    if (error == NULL) {
        read_functions(cpu, elf);
    }
    elf_end(elf);
    close(file);
    return error;
}
