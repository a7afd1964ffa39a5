#!/bin/sh
# run.sh SECONDS TARGET...: builds these fuzz targets with clang, and runs each for that long.
# An input that fails is left in found/TARGET, where `make test` replays it from then on.
set -eu
cd "$(dirname "$0")/../.."
seconds=$1
shift
build=build/fuzz
[ -f $build/CMakeCache.txt ] || cmake -S . -B $build -DCMAKE_C_COMPILER=clang -DLCDKIT_FUZZ=ON \
    -DLCDKIT_TESTS=ON -DLCDKIT_SANITIZE=ON -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG="-O1 -g1"
for target; do
    cmake --build $build --target "fuzz-$target"
    mkdir -p "$build/corpus/$target" "tests/fuzz/found/$target"
    "$build/tests/fuzz/fuzz-$target" -max_total_time="$seconds" -max_len=4096 -close_fd_mask=3 \
        -print_final_stats=1 -artifact_prefix="tests/fuzz/found/$target/" \
        "$build/corpus/$target" "$build/tests/fuzz/seeds/$target"
done
