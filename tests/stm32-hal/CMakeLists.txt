find_package(Threads REQUIRED)

# The port needs a user's HAL, so it is built only here, against a fake.
set(port ${PROJECT_SOURCE_DIR}/ports/stm32-hal)
file(GLOB sources CONFIGURE_DEPENDS ${port}/*.c fake/*.c)
add_library(stm32-hal-on-fake OBJECT ${sources})
target_include_directories(stm32-hal-on-fake PUBLIC ${port}/include fake)
target_link_libraries(stm32-hal-on-fake PUBLIC lcdkit::port-sim Threads::Threads)
lcdkit_strict(stm32-hal-on-fake)

lcdkit_add_test(stm32-hal SOURCES test_hal.c rig.c LIBRARIES stm32-hal-on-fake)
lcdkit_add_test(stm32-freertos SOURCES test_freertos.c rig.c LIBRARIES stm32-hal-on-fake)

function(add_example_test name top bottom)
    lcdkit_add_test(stm32-hal-${name} SOURCES test_example.c ${port}/example/${name}.c
                    LIBRARIES stm32-hal-on-fake)
    target_compile_definitions(test-stm32-hal-${name} PRIVATE TOP="${top}" BOTTOM="${bottom}")
endfunction()
add_example_test(hello "Hello, CubeMX!  " "2 s             ")
add_example_test(tasks "Seconds        2" "Tenths        25")
