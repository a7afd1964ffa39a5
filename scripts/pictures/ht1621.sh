#!/bin/sh
# The picture of docs/ht1621.md. Run from the root, with the build folder as $1.
set -eu
printf 'number -12.34 2\nbattery 2\n' |
    "$1/lcdkit" play --display ht1621 --png docs/images/ht1621.png - >/dev/null
