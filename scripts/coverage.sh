#!/bin/sh
# coverage.sh JOBS: runs the library's C tests, and reports the branch coverage of the C in src/.
set -eu
build=build/coverage
mkdir -p $build
[ -f $build/build.ninja ] || cmake -S . -B $build -GNinja -DLCDKIT_TESTS=ON -DLCDKIT_COVERAGE=ON \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG=-O1 >$build/configure.log
cmake --build $build -j "$1" --target library-tests
find $build -name '*.gcda' -delete
(cd $build && ctest -j "$1" -L library --output-on-failure --progress)
gcovr --root . --filter src/ -j "$1" --branches --json-summary $build/summary.json \
    --html-details $build/coverage.html $build/CMakeFiles/lcdkit.dir
python3 -B scripts/coverage_report.py $build/summary.json
echo "Line by line: $build/coverage.html"
