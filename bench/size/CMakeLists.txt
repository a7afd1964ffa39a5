# Each *_program.c is one small program, linked with the same bus as firmware/size-NAME-CPU.elf.
file(GLOB programs CONFIGURE_DEPENDS *_program.c)
foreach(program ${programs})
    get_filename_component(name ${program} NAME_WE)
    string(REPLACE _program "" name ${name})
    if(LCDKIT_ARM_GCC)
        lcdkit_add_firmware(size-${name}-cortex-m0 CPU cortex-m0 SOURCES ${program} size_bus.c
                            LINKER_SCRIPT cortex-m.ld)
    endif()
    if(LCDKIT_AVR_GCC)
        lcdkit_add_firmware(size-${name}-atmega328p CPU atmega328p SOURCES ${program} size_bus.c)
    endif()
endforeach()
