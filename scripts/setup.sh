#!/bin/sh
# setup.sh [--check] GROUP...: installs the missing packages of these groups in packages.txt.
# With --check, and on anything but Debian and its kin, it only names them.
set -eu
list=$(dirname "$0")/packages.txt
check_only=false
if [ "$1" = --check ]; then
    check_only=true
    shift
fi

packages=
while read -r group package _; do
    case " $* " in *" $group "*) packages="$packages $package" ;; esac
done <"$list"

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not Debian, so nothing is installed for you. The build needs your system's"
    echo "equivalents of:$packages"
    exit 0
fi

missing=
for package in $packages; do
    case $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) in
    *"ok installed"*) ;;
    *) missing="$missing $package" ;;
    esac
done
[ -n "$missing" ] || exit 0

if $check_only; then
    echo "The build may need: sudo apt-get install$missing  (make demo does that for you)"
    exit 0
fi
sudo=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "Run this as root, then try again: apt-get install$missing" >&2
        exit 1
    fi
    sudo=sudo
fi
echo "Installing with ${sudo:+sudo }apt-get:$missing"
$sudo apt-get update -qq
# shellcheck disable=SC2086 # a list of words
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
