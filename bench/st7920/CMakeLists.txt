add_executable(bench-st7920 bus_time.c)
target_link_libraries(bench-st7920 PRIVATE lcdkit::port-sim)
lcdkit_strict(bench-st7920)

if(LCDKIT_ARM_GCC)
    lcdkit_add_m031_firmware(poll-st7920 SOURCES poll_firmware.c)
endif()
