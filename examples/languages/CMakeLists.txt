add_executable(example-languages languages.c)
target_link_libraries(example-languages PRIVATE lcdkit::port-sim)
lcdkit_strict(example-languages)
