if(NOT TARGET lcdkit-board OR NOT LCDKIT_ARM_GCC)
    return()
endif()

lcdkit_add_stm32f401_firmware(test-stm32f4-standard SOURCES port_check.c)
lcdkit_add_stm32f401_firmware(test-stm32f4-fast SOURCES port_check.c FLAGS -DBUS_HZ=400000)
lcdkit_add_stm32f401_firmware(test-stm32f4-custom SOURCES port_check.c
                              FLAGS -DBUS_HZ=47000 -DCUSTOM=1)
lcdkit_add_python_test(stm32f4 test_stm32f4.py)
