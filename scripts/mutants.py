"""Breaks the library on purpose, one way at a time, and fails unless the tests notice each.

A mutant is one changed copy of one source, in a temporary folder. Its object is linked ahead of the
library, where it takes the place of the true one, so neither the checkout nor the build changes.
"""
import argparse
import json
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from mutant_table import AREAS, Mutant

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = ROOT / "src" / "lcdkit"


class Test(NamedTuple):
    name: str
    link: list[str]
    seconds: float  # with the true library


class Verdict(NamedTuple):
    caught: bool
    text: str


def output_of(command: list[str], folder: Path) -> str:
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


def with_option(command: list[str], option: str, value: Path) -> list[str]:
    at = command.index(option) + 1
    return [*command[:at], str(value), *command[at + 1:]]


def find_tests(build: Path, prefixes: tuple[str, ...]) -> list[Test]:
    """Builds and runs these tests of the library, which must pass. The quickest comes first."""
    listing = json.loads(output_of(["ctest", "-L", "library", "--show-only=json-v1"], build))
    names = [test["name"] for test in listing["tests"] if test["name"].startswith(prefixes)]
    output_of(["ninja", *(f"test-{name}" for name in names)], build)
    tests = []
    for name in names:
        commands = output_of(["ninja", "-t", "commands", f"test-{name}"], build).splitlines()
        link = shlex.split(next(part for part in commands[-1].split("&&") if " -o " in part))
        began = time.monotonic()
        output_of([str(build / link[link.index("-o") + 1])], build)
        tests.append(Test(name, link, time.monotonic() - began))
    return sorted(tests, key=lambda test: test.seconds)


def compile_command(build: Path, source: Path) -> list[str]:
    entries = json.loads((build / "compile_commands.json").read_text())
    return shlex.split(next(each["command"] for each in entries if Path(each["file"]) == source))


def try_mutant(build: Path, mutant: Mutant, tests: list[Test]) -> Verdict:
    source = LIBRARY / mutant.file
    text = source.read_text() if source.is_file() else ""
    if text.count(mutant.right) != 1:
        return Verdict(False, f"NO LONGER APPLIES to {mutant.file}")
    with tempfile.TemporaryDirectory() as folder:
        copy, broken, program = (Path(folder, name) for name in (source.name, "mutant.o", "test"))
        copy.write_text(text.replace(mutant.right, mutant.wrong))
        command = with_option(compile_command(build, source), "-c", copy)
        output_of(with_option(command, "-o", broken), build)
        for test in tests:
            linker, *arguments = with_option(test.link, "-o", program)
            output_of([linker, str(broken), *arguments], build)
            try:
                run = subprocess.run([program], capture_output=True, timeout=10 + 10 * test.seconds)
            except subprocess.TimeoutExpired:
                return Verdict(True, f"caught by {test.name}, which hangs")
            if run.returncode != 0:
                return Verdict(True, f"caught by {test.name}")
    return Verdict(False, "SURVIVED")


def try_areas(build: Path, areas: list[str], jobs: int) -> bool:
    tests = find_tests(build, tuple(prefix for area in areas for prefix in AREAS[area][1]))
    with ThreadPoolExecutor(jobs) as pool:
        trials = []
        for area in areas:
            mutants, prefixes = AREAS[area]
            own = [test for test in tests if test.name.startswith(prefixes)]
            trials += [(area, each, pool.submit(try_mutant, build, each, own)) for each in mutants]
        caught = 0
        for area, mutant, trial in trials:
            print(f"{area:8} {mutant.name:45} {trial.result().text}", flush=True)
            caught += trial.result().caught
    print(f"{caught} of {len(trials)} mutants were caught.")
    return caught == len(trials)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="configured with Ninja and -DLCDKIT_TESTS=ON")
    parser.add_argument("areas", nargs="*", help=f"some of {', '.join(AREAS)}; all if none")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    for area in set(options.areas) - set(AREAS):
        parser.error(f"there is no area {area}")
    try:
        passed = try_areas(options.build.resolve(), options.areas or list(AREAS), options.jobs)
    except subprocess.CalledProcessError as error:
        print(f"{shlex.join(error.cmd)} failed:\n{error.stdout}{error.stderr}", file=sys.stderr)
        return 2
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
