add_executable(example-dashboard main.c dashboard.c ${PROJECT_SOURCE_DIR}/apps/clock/calendar.c)
target_include_directories(example-dashboard PRIVATE ${PROJECT_SOURCE_DIR}/apps)
target_link_libraries(example-dashboard PRIVATE lcdkit::port-sim m)
lcdkit_strict(example-dashboard)
