MEMORY
{
    FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 512K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 96K
}

ENTRY(on_reset)

SECTIONS
{
    .text : { KEEP(*(.vectors)) KEEP(*(.text.case_*)) *(.text*) *(.rodata*) } > FLASH
    .bss (NOLOAD) : { bss_start = .; *(.bss*) . = ALIGN(4); bss_end = .; } > RAM
}
