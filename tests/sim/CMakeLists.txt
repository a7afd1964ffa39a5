find_package(PNG REQUIRED)

lcdkit_add_test(sim-wire SOURCES test_wire.c)
lcdkit_add_test(sim-instructions SOURCES test_instructions.c bench.c)
lcdkit_add_test(sim-rules SOURCES test_rules.c bench.c)
lcdkit_add_test(sim-faults SOURCES test_faults.c bench.c)
lcdkit_add_test(sim-i2c SOURCES test_i2c.c)
lcdkit_add_test(sim-port SOURCES test_port.c)
lcdkit_add_test(sim-render SOURCES test_render.c bench.c LIBRARIES PNG::PNG)
