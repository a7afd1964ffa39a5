"""Where the project and its build are, and how to run what was built."""
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LCDKIT_BUILD", ROOT / "build"))
LCDKIT = BUILD / "lcdkit"
LCDKIT_BOARD = BUILD / "lcdkit-board"
FIRMWARE = BUILD / "firmware"


def run(*command, stdin="", **options):
    """Runs a command to its end, and returns its status and its output as text."""
    return subprocess.run([str(word) for word in command], input=stdin, capture_output=True,
                          encoding="utf-8", timeout=240, **options)
