lcdkit_add_python_test(package test_package.py)

# For the linter, which reads how each file is compiled.
add_library(consumer-sources OBJECT EXCLUDE_FROM_ALL consumer/firmware.c consumer/screen.c)
target_link_libraries(consumer-sources PRIVATE lcdkit::port-sim)
