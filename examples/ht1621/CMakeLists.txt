add_executable(example-map-segments map_segments.c map_segments_host.c)
target_link_libraries(example-map-segments PRIVATE
    lcdkit::port-sim $<TARGET_NAME_IF_EXISTS:lcdkit::port-linux>)
target_compile_definitions(example-map-segments PRIVATE
    $<$<TARGET_EXISTS:lcdkit::port-linux>:HAVE_LINUX_PORT>)
lcdkit_strict(example-map-segments)

add_executable(example-own-glass own_glass.c)
target_link_libraries(example-own-glass PRIVATE lcdkit::port-sim)
lcdkit_strict(example-own-glass)

add_executable(example-voltmeter voltmeter.c)
target_link_libraries(example-voltmeter PRIVATE lcdkit::port-sim)
lcdkit_strict(example-voltmeter)
