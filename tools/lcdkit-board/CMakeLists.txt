if(NOT TARGET lcdkit-boards)
    return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(lcdkit-board ${sources})
set_target_properties(lcdkit-board PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(lcdkit-board PRIVATE lcdkit-boards lcdkit-tool-common)
lcdkit_strict(lcdkit-board)
