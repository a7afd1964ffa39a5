if(NOT TARGET lcdkit::port-linux)
    return()
endif()

add_library(fake-kernel MODULE fake_kernel.c fake_devices.c)
target_compile_options(fake-kernel PRIVATE -Wall -Wextra -U_FORTIFY_SOURCE)
target_link_libraries(fake-kernel PRIVATE lcdkit::port-sim)

lcdkit_add_python_test(linux test_linux.py)
