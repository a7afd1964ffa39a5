set(port ${PROJECT_SOURCE_DIR}/ports/w801)
add_library(w801-app OBJECT ${port}/app/main.c ${port}/w801_pins.c)
target_include_directories(w801-app PUBLIC ${port}/include fake_sdk)
target_link_libraries(w801-app PUBLIC lcdkit::lcdkit)
lcdkit_strict(w801-app)

lcdkit_add_test(w801 SOURCES test_w801.c fake_sdk/fake_sdk.c LIBRARIES w801-app)
