# Each target is a test that replays its seeds and what fuzzing has found. With -DLCDKIT_FUZZ=ON and
# clang it is a libFuzzer program instead; run.sh does all that.
set(seeds ${CMAKE_CURRENT_BINARY_DIR}/seeds)
add_custom_command(OUTPUT ${seeds}/made
    COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support
            ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/make_seeds.py ${seeds}
    DEPENDS make_seeds.py ../support/recording.py ../support/senders.py VERBATIM)
add_custom_target(fuzz-seeds DEPENDS ${seeds}/made)

function(lcdkit_add_fuzzer name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;DEFINITIONS")
    add_executable(fuzz-${name} ${arg_SOURCES})
    add_dependencies(fuzz-${name} fuzz-seeds)
    target_compile_options(fuzz-${name} PRIVATE -Wall -Wextra)
    target_compile_definitions(fuzz-${name} PRIVATE ${arg_DEFINITIONS})
    target_link_libraries(fuzz-${name} PRIVATE ${arg_LIBRARIES})
    if(LCDKIT_FUZZ)
        target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_sources(fuzz-${name} PRIVATE replay_inputs.c)
        add_test(NAME fuzz-${name}
                 COMMAND fuzz-${name} ${seeds}/${name} ${CMAKE_CURRENT_SOURCE_DIR}/found/${name})
    endif()
endfunction()

if(TARGET lcdkit-capture)
    function(lcdkit_add_capture_fuzzer name format)
        lcdkit_add_fuzzer(${name} SOURCES fuzz_capture.c LIBRARIES lcdkit-capture
                          DEFINITIONS FORMAT="${format}")
    endfunction()
    lcdkit_add_capture_fuzzer(sr "sigrok session")
    lcdkit_add_capture_fuzzer(vcd "VCD")
    lcdkit_add_capture_fuzzer(csv "digital CSV")
    lcdkit_add_capture_fuzzer(i2c "Saleae I2C export")
endif()

# These call into the lcdkit command.
find_package(PNG REQUIRED)
get_target_property(command_libraries lcdkit-command LINK_LIBRARIES)
function(lcdkit_add_command_fuzzer name)
    lcdkit_add_fuzzer(${name} LIBRARIES ${command_libraries} SOURCES fuzz_${name}.c
                      "$<FILTER:$<TARGET_OBJECTS:lcdkit-command>,EXCLUDE,/main.c>")
    target_include_directories(fuzz-${name} PRIVATE ${PROJECT_SOURCE_DIR}/tools/lcdkit)
endfunction()
foreach(name lines script bdf pbm)
    lcdkit_add_command_fuzzer(${name})
endforeach()
if(TARGET lcdkit-capture)
    lcdkit_add_command_fuzzer(decode)
endif()
