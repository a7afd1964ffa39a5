lcdkit_add_python_test(package test_package.py)
