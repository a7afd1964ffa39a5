add_library(clock-fake-board OBJECT fake_board.c)
target_link_libraries(clock-fake-board PUBLIC clock-logic)

foreach(part calendar buttons alarm backup app)
    lcdkit_add_test(clock-${part} SOURCES test_${part}.c LIBRARIES clock-fake-board)
endforeach()
