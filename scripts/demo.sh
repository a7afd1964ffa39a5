#!/bin/sh
# demo.sh BUILD: the alarm clock's firmware on the emulated board. It runs live in a terminal;
# without one it plays a short tour.
set -eu
board=$1/lcdkit-board
firmware=$1/firmware/clock-nucleo-f401re.elf

if [ ! -x "$board" ] || [ ! -f "$firmware" ]; then
    echo "The demonstration needs the \"firmware\" packages of scripts/packages.txt." >&2
    exit 1
fi
if [ -t 0 ] && [ -t 1 ]; then
    exec "$board" "$firmware"
fi
echo "A tour of $firmware. In a terminal, make demo is live."
exec "$board" --rtc 2019-12-27T04:49:00 --script "$(dirname "$0")/../apps/clock/tour.txt" "$firmware"
