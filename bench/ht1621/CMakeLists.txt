add_executable(bench-ht1621 clocks.c)
target_link_libraries(bench-ht1621 PRIVATE lcdkit::port-sim)
lcdkit_strict(bench-ht1621)
