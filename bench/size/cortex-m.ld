/* Enough to count sizes; these programs are not run. */
ENTRY(main)
SECTIONS
{
    .text 0x00000000 : { *(.text*) *(.rodata*) }
    .data 0x20000000 : { *(.data*) }
    .bss : { *(.bss*) *(COMMON) }
    /DISCARD/ : { *(.ARM.exidx*) }
}
