# Compiled only, until the drivers and models that it links exist.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(lcdkit-command OBJECT ${sources})
target_link_libraries(lcdkit-command PRIVATE lcdkit-tool-common lcdkit::port-sim)
lcdkit_strict(lcdkit-command)
