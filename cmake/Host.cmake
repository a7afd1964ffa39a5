# Settings for all that runs on the host. They reach no project that only uses lcdkit::lcdkit.

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
    if(NOT CMAKE_BUILD_TYPE)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set_target_properties(lcdkit PROPERTIES EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_C_STANDARD 11)

set(LCDKIT_WARNINGS -Wall -Wextra -Wconversion -Wshadow)
if(LCDKIT_WERROR)
    list(APPEND LCDKIT_WARNINGS -Werror)
endif()

if(LCDKIT_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_compile_options(${sanitizers})
    add_link_options(${sanitizers})
    target_compile_options(lcdkit PRIVATE ${sanitizers})
endif()

if(LCDKIT_COVERAGE)
    # Unoptimised, so that the branches counted are those of the source.
    target_compile_options(lcdkit PRIVATE --coverage -O0)
    add_link_options(--coverage)
endif()

if(LCDKIT_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
    add_link_options(-fsanitize=fuzzer-no-link)
endif()

# For every target but the tests.
function(lcdkit_strict target)
    target_compile_options(${target} PRIVATE ${LCDKIT_WARNINGS})
endfunction()

# Adds each folder of `parent` that has a CMakeLists.txt.
function(lcdkit_add_subdirectories parent)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" EXCEPT)
    file(GLOB lists CONFIGURE_DEPENDS ${parent}/*/CMakeLists.txt)
    foreach(list ${lists})
        get_filename_component(folder ${list} DIRECTORY)
        get_filename_component(name ${folder} NAME)
        if(NOT name IN_LIST arg_EXCEPT)
            add_subdirectory(${folder})
        endif()
    endforeach()
endfunction()
