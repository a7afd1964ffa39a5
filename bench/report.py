"""Prints every measured figure beside its target."""
import argparse
import importlib
import sys
from pathlib import Path

from figures import Figure

BENCH = Path(__file__).resolve().parent


def areas() -> list[str]:
    return sorted(path.stem.removeprefix("measure_") for path in BENCH.glob("measure_*.py"))


def measure(area: str, build: Path) -> list[Figure]:
    figures: list[Figure] = importlib.import_module(f"measure_{area}").measure(build)
    return figures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("areas", nargs="*")
    options = parser.parse_args()
    for area in options.areas or areas():
        for figure in measure(area, options.build.resolve()):
            print(f"{figure.label:70} {figure.value:10.5g} {figure.unit:8} {figure.target}",
                  "MISSED" if figure.missed else "")
    return 0


if __name__ == "__main__":
    sys.exit(main())
