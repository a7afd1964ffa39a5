lcdkit_add_test(lines SOURCES test_lines.c LIBRARIES lcdkit-tool-common)
lcdkit_add_python_test(cli test_cli.py)

add_executable(sent-bytes sent_bytes.c)
target_link_libraries(sent-bytes PRIVATE lcdkit::lcdkit)
