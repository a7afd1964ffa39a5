file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(lcdkit-port-sim STATIC ${sources})
add_library(lcdkit::port-sim ALIAS lcdkit-port-sim)
set_target_properties(lcdkit-port-sim PROPERTIES EXPORT_NAME port-sim)
target_include_directories(lcdkit-port-sim PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(lcdkit-port-sim PUBLIC lcdkit::lcdkit lcdkit::sim)
lcdkit_strict(lcdkit-port-sim)
