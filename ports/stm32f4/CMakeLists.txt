if(NOT LCDKIT_ARM_GCC)
    message(STATUS "No arm-none-eabi-gcc: the STM32F4 port is skipped")
    return()
endif()

# lcdkit_add_stm32f401_firmware(name SOURCES ... [INCLUDES ...] [FLAGS ...]): lcdkit_add_firmware
# with this port, and with the start-up code and linker script for an STM32F401RE.
function(lcdkit_add_stm32f401_firmware name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;INCLUDES;FLAGS")
    set(port ${PROJECT_SOURCE_DIR}/ports/stm32f4)
    file(GLOB port_sources CONFIGURE_DEPENDS ${port}/*.c)
    lcdkit_add_firmware(${name} CPU cortex-m4
        SOURCES ${arg_SOURCES} ${port_sources} ${port}/f401re/startup.c
        INCLUDES ${arg_INCLUDES} ${port}/include
        FLAGS ${arg_FLAGS}
        LINKER_SCRIPT ${port}/f401re/stm32f401re.ld)
endfunction()

lcdkit_add_stm32f401_firmware(hello-stm32f4 SOURCES example/hello.c)
