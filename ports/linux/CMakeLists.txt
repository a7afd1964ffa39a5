include(CheckSymbolExists)
check_symbol_exists(GPIO_V2_GET_LINE_IOCTL linux/gpio.h LCDKIT_HAVE_GPIO_V2)
if(NOT LCDKIT_HAVE_GPIO_V2)
    message(STATUS "lcdkit: skipping the Linux port, which needs the headers of Linux 5.10")
    return()
endif()

add_library(lcdkit-port-linux STATIC linux_port.c linux_i2c.c linux_spi.c linux_gpio.c)
add_library(lcdkit::port-linux ALIAS lcdkit-port-linux)
set_target_properties(lcdkit-port-linux PROPERTIES
    EXPORT_NAME port-linux POSITION_INDEPENDENT_CODE ON)
target_include_directories(lcdkit-port-linux PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_definitions(lcdkit-port-linux PRIVATE _DEFAULT_SOURCE)
target_link_libraries(lcdkit-port-linux PUBLIC lcdkit::lcdkit)
if(COMMAND lcdkit_strict)
    lcdkit_strict(lcdkit-port-linux)
endif()
