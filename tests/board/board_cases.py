"""Runs one case of firmware/ in lcdkit-board."""
import json
import os

from project import FIRMWARE, LCDKIT_BOARD, run

ELF = FIRMWARE / "board-cases.elf"
# The search for leaks takes longer than most cases. The command's own tests keep it.
QUICK_EXIT = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}
SYMBOLS = {line.split()[2]: int(line.split()[0], 16)
           for line in run("arm-none-eabi-nm", ELF).stdout.splitlines()}


def choose(case):
    """The script line that makes the firmware run that case."""
    return f"backup 19 {SYMBOLS['case_' + case] | 1}\n"


def play(case, script="wait 20", *options):
    """Returns the JSON, with the exit status, the broken rules and the case's notes added."""
    done = run(LCDKIT_BOARD, "--json", "--script", "-", *options, ELF,
               stdin=choose(case) + script.replace("; ", "\n"), env=QUICK_EXIT)
    assert done.stderr == "", done.stderr
    result = json.loads(done.stdout)
    result["status"] = done.returncode
    result["rules"] = sorted({each["rule"] for each in result["violations"]})
    result["notes"] = result["backup"][:result["backup"][18]]
    return result
