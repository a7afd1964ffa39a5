#!/bin/sh
# The picture of docs/simulator.md. Run from the root, with the build folder as $1.
set -eu
"$1/examples/simulator/example-screen-test" docs/images/simulator.png
