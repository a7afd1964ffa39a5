if(NOT TARGET lcdkit-board OR NOT LCDKIT_ARM_GCC)
    return()
endif()

file(GLOB sources CONFIGURE_DEPENDS firmware/*.c)
lcdkit_add_firmware(board-cases CPU cortex-m4 SOURCES ${sources} LINKER_SCRIPT firmware/cases.ld)

lcdkit_add_python_test(board-models test_models.py)
lcdkit_add_python_test(board-command test_command.py)
