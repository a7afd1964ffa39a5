#!/bin/sh
# build.sh FOLDER JOBS [CMAKE OPTION...]: configures and builds, quietly unless something is wrong.
set -eu
folder=$1 jobs=$2
shift 2
mkdir -p "$folder"
generator=
if [ ! -f "$folder/CMakeCache.txt" ] && command -v ninja >/dev/null; then
    generator=-GNinja
fi
cmake -S . -B "$folder" $generator "$@" >"$folder/configure.log"
echo "Building in $folder/"
if [ -t 1 ]; then
    cmake --build "$folder" -j "$jobs"
elif ! cmake --build "$folder" -j "$jobs" >"$folder/build.log" 2>&1; then
    grep -v '^\[' "$folder/build.log" >&2
    exit 1
fi
