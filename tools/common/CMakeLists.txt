# What the commands share. Include its headers as "common/NAME.h".
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(lcdkit-tool-common STATIC ${sources})
target_include_directories(lcdkit-tool-common PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(lcdkit-tool-common PUBLIC lcdkit::lcdkit lcdkit::sim)
lcdkit_strict(lcdkit-tool-common)
