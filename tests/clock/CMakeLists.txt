add_library(clock-fake-board OBJECT fake_board.c)
target_link_libraries(clock-fake-board PUBLIC clock-logic)

foreach(part calendar buttons alarm backup app)
    lcdkit_add_test(clock-${part} SOURCES test_${part}.c LIBRARIES clock-fake-board)
endforeach()

if(TARGET lcdkit-board AND TARGET firmware-clock-nucleo-f401re)
    lcdkit_add_python_test(clock-firmware-buttons test_firmware_buttons.py)
    lcdkit_add_python_test(clock-firmware-faults test_firmware_faults.py)
endif()
lcdkit_add_python_test(clock-flash test_flash.py)
