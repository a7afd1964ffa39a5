add_executable(example-screen-test screen_test.c)
target_link_libraries(example-screen-test PRIVATE lcdkit::port-sim)
lcdkit_strict(example-screen-test)

add_executable(example-own-driver own_driver.c)
target_link_libraries(example-own-driver PRIVATE lcdkit::sim)
lcdkit_strict(example-own-driver)
