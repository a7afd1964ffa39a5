find_package(cmocka CONFIG REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# lcdkit_add_test(name SOURCES ... [LIBRARIES ...]): a cmocka program, linked with the library, the
# simulator and its port.
function(lcdkit_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(test-${name} ${arg_SOURCES})
    target_include_directories(test-${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_compile_options(test-${name} PRIVATE -Wall -Wextra)
    target_link_libraries(test-${name} PRIVATE ${arg_LIBRARIES} lcdkit::port-sim cmocka)
    add_test(NAME ${name} COMMAND test-${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300)
endfunction()

# The same for a quick test of src/ itself. These are what `make coverage` and `make mutants` run.
add_custom_target(library-tests)
function(lcdkit_add_library_test name)
    lcdkit_add_test(${name} ${ARGN})
    set_tests_properties(${name} PROPERTIES LABELS library)
    add_dependencies(library-tests test-${name})
endfunction()

# lcdkit_add_python_test(name file): a unittest file, for what is tested from outside. It finds
# the build through tests/support/project.py.
function(lcdkit_add_python_test name file)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${file})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
        "LCDKIT_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support")
endfunction()

lcdkit_add_subdirectories(.)
