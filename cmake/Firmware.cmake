# Firmware built beside the host's programs, with whichever cross-compilers are installed.
# A CPU is cortex-m0, cortex-m4 or atmega328p. Test LCDKIT_ARM_GCC or LCDKIT_AVR_GCC before use.

find_program(LCDKIT_ARM_GCC arm-none-eabi-gcc)
find_program(LCDKIT_AVR_GCC avr-gcc)
set(LCDKIT_FIRMWARE_DIR ${PROJECT_BINARY_DIR}/firmware)

# Sets `tools` (the toolchain's prefix), `cpu_flags` and `link_flags`.
macro(lcdkit_select_cpu cpu)
    if(${cpu} MATCHES "^cortex")
        string(REGEX REPLACE "gcc$" "" tools ${LCDKIT_ARM_GCC})
        set(cpu_flags -mcpu=${cpu} -mthumb)
        set(link_flags --specs=nano.specs --specs=nosys.specs)
    else()
        string(REGEX REPLACE "gcc$" "" tools ${LCDKIT_AVR_GCC})
        # GCC 5 takes every `byte |= bit` for a narrowing. The linter checks 16-bit conversions.
        set(cpu_flags -mmcu=${cpu} -Wno-conversion)
        set(link_flags "")
    endif()
endmacro()

function(lcdkit_cross_compile objects_variable cpu folder)
    cmake_parse_arguments(PARSE_ARGV 3 arg "" "" "SOURCES;FLAGS")
    lcdkit_select_cpu(${cpu})
    file(MAKE_DIRECTORY ${folder})
    set(objects "")
    foreach(source ${arg_SOURCES})
        get_filename_component(source ${source} ABSOLUTE)
        get_filename_component(name ${source} NAME_WE)
        set(object ${folder}/${name}.o)
        add_custom_command(OUTPUT ${object}
            COMMAND ${tools}gcc -std=c99 -Os -g -ffunction-sections -fdata-sections
                    -fstack-usage ${LCDKIT_WARNINGS} ${cpu_flags} -I${PROJECT_SOURCE_DIR}/src ${arg_FLAGS}
                    -MD -MF ${object}.d -c ${source} -o ${object}
            DEPENDS ${source} DEPFILE ${object}.d
            COMMENT "Building ${name}.o for ${cpu}" VERBATIM)
        list(APPEND objects ${object})
    endforeach()
    set(${objects_variable} ${objects} PARENT_SCOPE)
endfunction()

function(lcdkit_cross_library cpu)
    lcdkit_select_cpu(${cpu})
    set(folder ${LCDKIT_FIRMWARE_DIR}/${cpu})
    lcdkit_cross_compile(objects ${cpu} ${folder} SOURCES ${LCDKIT_SOURCES}
                         FLAGS -ffreestanding -Wpedantic)
    add_custom_command(OUTPUT ${folder}/liblcdkit.a
        COMMAND ${CMAKE_COMMAND} -E remove ${folder}/liblcdkit.a
        COMMAND ${tools}ar rcs ${folder}/liblcdkit.a ${objects}
        DEPENDS ${objects} VERBATIM)
    add_custom_target(lcdkit-${cpu} ALL DEPENDS ${folder}/liblcdkit.a)
endfunction()

# lcdkit_add_firmware(name CPU cpu SOURCES ... [INCLUDES ...] [FLAGS ...] [LINKER_SCRIPT file])
# makes firmware/name.elf, .bin and .hex, as the target firmware-name. With no linker script it gets
# the toolchain's own, and its start-up code.
function(lcdkit_add_firmware name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "CPU;LINKER_SCRIPT" "SOURCES;INCLUDES;FLAGS")
    lcdkit_select_cpu(${arg_CPU})
    foreach(folder ${arg_INCLUDES})
        get_filename_component(folder ${folder} ABSOLUTE)
        list(APPEND arg_FLAGS -I${folder})
    endforeach()
    if(arg_LINKER_SCRIPT)
        get_filename_component(arg_LINKER_SCRIPT ${arg_LINKER_SCRIPT} ABSOLUTE)
        list(APPEND link_flags -nostartfiles -T${arg_LINKER_SCRIPT})
    endif()
    lcdkit_cross_compile(objects ${arg_CPU} ${CMAKE_CURRENT_BINARY_DIR}/${name}.objects
                         SOURCES ${arg_SOURCES} FLAGS ${arg_FLAGS})
    set(library ${LCDKIT_FIRMWARE_DIR}/${arg_CPU}/liblcdkit.a)
    set(stem ${LCDKIT_FIRMWARE_DIR}/${name})
    add_custom_command(OUTPUT ${stem}.elf ${stem}.bin ${stem}.hex
        COMMAND ${tools}gcc ${cpu_flags} ${link_flags} -Wl,--gc-sections -Wl,-Map=${stem}.map
                ${objects} ${library} -o ${stem}.elf
        COMMAND ${tools}objcopy -O binary ${stem}.elf ${stem}.bin
        COMMAND ${tools}objcopy -O ihex ${stem}.elf ${stem}.hex
        DEPENDS ${objects} ${library} ${arg_LINKER_SCRIPT}
        COMMENT "Linking ${name}.elf" VERBATIM)
    add_custom_target(firmware-${name} ALL DEPENDS ${stem}.elf)
    add_dependencies(firmware-${name} lcdkit-${arg_CPU})
endfunction()

if(LCDKIT_ARM_GCC)
    lcdkit_cross_library(cortex-m0)
    lcdkit_cross_library(cortex-m4)
endif()
if(LCDKIT_AVR_GCC)
    lcdkit_cross_library(atmega328p)
endif()
