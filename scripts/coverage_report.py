"""Prints branch coverage by folder from gcovr's JSON summary, and fails if any is too low."""
import argparse
import json
import sys
from collections import Counter
from pathlib import Path

LEAST_PERCENT = 95
ALL = "all"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("summary", type=Path)
    taken: Counter[str] = Counter()
    total: Counter[str] = Counter()
    for file in json.loads(parser.parse_args().summary.read_text())["files"]:
        for group in (str(Path(file["filename"]).parent), ALL):
            taken[group] += file["branch_covered"]
            total[group] += file["branch_total"]
    if total[ALL] == 0:
        print("No branch of src/ was counted.", file=sys.stderr)
        return 1

    print(f"\n{'Folder':30} {'Taken':>6} {'Branches':>9}")
    too_low = False
    for group in sorted(+total, key=lambda name: (name == ALL, name)):
        percent = 100 * taken[group] / total[group]
        verdict = f"  below {LEAST_PERCENT} %" if percent < LEAST_PERCENT else ""
        too_low |= bool(verdict)
        print(f"{group:30} {taken[group]:6} {total[group]:9} {percent:6.1f} %{verdict}")
    print("\nThe C++ in src/lcdkit/arduino runs only in simavr, and is not counted.")
    return int(too_low)


if __name__ == "__main__":
    sys.exit(main())
