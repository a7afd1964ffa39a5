if(NOT LCDKIT_ARM_GCC)
    message(STATUS "No arm-none-eabi-gcc: the M031 port is skipped")
    return()
endif()

# lcdkit_add_m031_firmware(name SOURCES ... [FLAGS ...]): lcdkit_add_firmware with this port, and
# with the start-up code and linker script for an M031EC1AE.
function(lcdkit_add_m031_firmware name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;FLAGS")
    set(port ${PROJECT_SOURCE_DIR}/ports/m031)
    lcdkit_add_firmware(${name} CPU cortex-m0
        SOURCES ${arg_SOURCES} ${port}/m031_clock.c ${port}/m031_pins.c ${port}/m031ec1ae/startup.c
        INCLUDES ${port}/include
        FLAGS ${arg_FLAGS}
        LINKER_SCRIPT ${port}/m031ec1ae/m031ec1ae.ld)
endfunction()

lcdkit_add_m031_firmware(counter-m031 SOURCES example/counter.c)
