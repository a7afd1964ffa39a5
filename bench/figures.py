"""What a measure_*.py returns, and the ways of measuring that they share."""
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional


@dataclass(frozen=True)
class Figure:
    """One measured row. `key` names it for good in budgets.tsv, such as "hd44780.full"."""

    key: str
    label: str
    value: float
    unit: str
    target: Optional[float] = None
    floor: Optional[float] = None  # the best that the datasheet allows
    at_least: bool = False  # more is better

    @property
    def missed(self) -> bool:
        if self.target is None:
            return False
        return self.value < self.target if self.at_least else self.value > self.target


def output_of(*command: object, stdin: str = "") -> str:
    return subprocess.run([str(word) for word in command], input=stdin, check=True,
                          stdout=subprocess.PIPE, encoding="utf-8").stdout


def values_of(program: Path) -> dict[str, float]:
    """Runs a program that prints a name and a number on each line."""
    return {name: float(value) for name, value in map(str.split, output_of(program).splitlines())}


def flash_and_ram(tool: str, elf: Path) -> tuple[int, int]:
    """In bytes, by a toolchain's `size` program."""
    text, data, bss = map(int, output_of(tool, elf).splitlines()[1].split()[:3])
    return text + data, data + bss


def size_of(build: Path, firmware: str) -> tuple[int, int]:
    """The flash and the static RAM of firmware/NAME.elf, in bytes."""
    tool = "avr-size" if firmware.endswith("atmega328p") else "arm-none-eabi-size"
    return flash_and_ram(tool, build / "firmware" / f"{firmware}.elf")


def size_figures(build: Path, key: str, label: str, program: str, cpu: str, *,
                 flash: Optional[int] = None, ram: Optional[int] = None) -> list[Figure]:
    """The size of a program of bench/size above the empty one, which has the same bus."""
    whole, empty = (size_of(build, f"size-{name}-{cpu}") for name in (program, "empty"))
    return [Figure(f"{key}.flash", f"{label}: flash", whole[0] - empty[0], "bytes", flash),
            Figure(f"{key}.ram", f"{label}: RAM", whole[1] - empty[1], "bytes", ram)]


def run_on_board(build: Path, firmware: str, script: str, *options: str) -> Any:
    """Plays a script against firmware/NAME.elf, and returns lcdkit-board's JSON."""
    return json.loads(output_of(build / "lcdkit-board", "--json", "--script", "-", *options,
                                build / "firmware" / f"{firmware}.elf", stdin=script))


def longest_poll(build: Path, key: str, label: str, firmware: str, *options: str,
                 target: Optional[int] = None, run_ms: int = 2500) -> list[Figure]:
    """The most instructions and stack of one lcdk_poll, in a run of firmware/NAME.elf."""
    result = run_on_board(build, firmware, f"wait {run_ms}\n", *options, "--profile", "lcdk_poll")
    poll = result["profile"]["lcdk_poll"]
    return [Figure(key, label, poll["most_instructions"], "instructions", target),
            Figure(f"{key}.stack", f"{label}: stack", poll["most_stack_bytes"], "bytes")]
