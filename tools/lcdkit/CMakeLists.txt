file(GLOB sources CONFIGURE_DEPENDS *.c)
if(TARGET lcdkit::port-linux)
    list(FILTER sources EXCLUDE REGEX "/no_device\\.c$")
else()
    list(FILTER sources EXCLUDE REGEX "/(device|scan)\\.c$")
endif()

find_package(PNG REQUIRED)

add_executable(lcdkit-command ${sources})
set_target_properties(lcdkit-command PROPERTIES
    OUTPUT_NAME lcdkit RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(lcdkit-command PRIVATE
    lcdkit-tool-common PNG::PNG lcdkit::port-sim $<TARGET_NAME_IF_EXISTS:lcdkit::port-linux>)
lcdkit_strict(lcdkit-command)

if(TARGET lcdkit-capture)
    file(GLOB decode_sources CONFIGURE_DEPENDS decode/*.c)
    target_sources(lcdkit-command PRIVATE ${decode_sources})
    target_compile_definitions(lcdkit-command PRIVATE WITH_DECODE)
    target_link_libraries(lcdkit-command PRIVATE lcdkit-capture)
endif()
