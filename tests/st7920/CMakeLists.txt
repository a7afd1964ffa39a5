foreach(name graphics text repair)
    lcdkit_add_test(st7920-${name} SOURCES test_${name}.c bench.c)
    # Plans name only what differs from the defaults.
    target_compile_options(test-st7920-${name} PRIVATE -Wno-missing-field-initializers)
endforeach()
