#!/bin/sh
# The alarm clock's screens, from its firmware on the emulated board.
set -eu
build=$1

# picture NAME TIME LINE...
picture() {
    name=$1 time=$2
    shift 2
    printf '%s\n' "wait 300" "$@" | "$build/lcdkit-board" --rtc "2019-12-27T$time" --script - \
        --png "docs/images/clock-$name.png" "$build/firmware/clock-nucleo-f401re.elf" >/dev/null
}

picture time 04:49:00
picture hold 04:49:00 "hold mode" "wait 2200"
picture edit 04:48:55 "press mode 5200" "wait 500"
picture alarm 07:30:00 "press mode 2200" "tap mode 3 200"
picture ringing 07:29:55 "press mode 2200" "tap mode 2 200" "tap up 1 200" "tap mode 1 200" "wait 2000"
