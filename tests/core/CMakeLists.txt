lcdkit_add_library_test(core-text SOURCES test_text.c)
lcdkit_add_library_test(core-bus SOURCES test_bus.c)
