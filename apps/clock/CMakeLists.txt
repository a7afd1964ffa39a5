# The portable logic. Whoever links it supplies the functions of board.h.
file(GLOB clock_sources CONFIGURE_DEPENDS *.c)
add_library(clock-logic STATIC ${clock_sources})
target_include_directories(clock-logic PUBLIC ..)
target_link_libraries(clock-logic PUBLIC lcdkit::lcdkit)
lcdkit_strict(clock-logic)

if(LCDKIT_ARM_GCC)
    add_subdirectory(nucleo-f401re)
else()
    message(STATUS "No arm-none-eabi-gcc: the alarm clock's firmware is skipped")
endif()
