#!/usr/bin/env python3
"""Turns the text files of this folder into the driver's and the simulator's tables."""
import argparse
import sys
from pathlib import Path

from c_tables import c_files
from sheets import glyph_sheet, rom_sheet
from sources import Charsets, SourceError

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[1]


def update_tables(charsets: Charsets, check_only: bool) -> list[str]:
    """Returns the files that differed from what the sources say."""
    stale = []
    for name, text in c_files(charsets).items():
        path = ROOT / name
        if path.exists() and path.read_text(encoding="utf-8", errors="replace") == text:
            continue
        stale.append(name)
        if not check_only:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
    return stale


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true", help="write nothing; fail if tables are old")
    mode.add_argument("--sheets", type=Path, metavar="FOLDER",
                      help="draw glyphs.png and roms.png there instead")
    arguments = parser.parse_args()
    try:
        charsets = Charsets(FOLDER)
        if arguments.sheets:
            (arguments.sheets / "glyphs.png").write_bytes(glyph_sheet(charsets))
            (arguments.sheets / "roms.png").write_bytes(rom_sheet(charsets))
            return 0
        stale = update_tables(charsets, arguments.check)
    except (SourceError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    for name in stale:
        print(f"{name} is stale: run tools/glyphs/generate.py" if arguments.check else name)
    return 1 if stale and arguments.check else 0


if __name__ == "__main__":
    sys.exit(main())
