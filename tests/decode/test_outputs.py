"""--at, --timeline, --log, --png and progress."""
import os
import pty
import subprocess
import time
import unittest

from decoding import DecodeTest
from project import LCDKIT
from senders import LiquidCrystal, SevenSegment


def counter():
    """Shows 0, 1 and 2 from about 65, 165 and 265 ms, and redraws the last for no reason."""
    lcd = LiquidCrystal().begin()
    for text in "0122":
        lcd.print("Count " + text, at=0).wires.wait(98000)
    return lcd.wires


class Outputs(DecodeTest):
    def test_at(self):
        for at, text in [("0", ""), ("100", "Count 0"), ("0.2s", "Count 1"),
                         ("300000us", "Count 2")]:
            self.assert_shows([text, ""], counter(), "--at", at)
        self.assertIn("past the end", self.decode(counter(), "--at", "1s")["stderr"])
        self.assert_refused("--at must be a time", counter(), "--at", "noon")

    def test_the_timeline_has_each_screen_once(self):
        screens = self.decode(counter(), "--timeline")["timeline"]
        self.assertEqual([(screen["time_us"] // 100000, screen["rows"][0].rstrip())
                          for screen in screens], [(0, "Count 0"), (1, "Count 1"), (2, "Count 2")])
        self.assertRegex(self.command(counter(), "--timeline").stdout,
                         "(?s) ms\n.*Count 0.* ms\n.*Count 1.* ms\n.*Count 2")

    def test_a_display_that_never_rests_has_a_timeline_too(self):
        lcd = LiquidCrystal().begin()
        for count in range(100):
            lcd.print(str(count), at=0).wires.wait(10000)
        self.assertIn(len(self.decode(lcd.wires, "--timeline")["timeline"]), (4, 5))

    def test_the_log(self):
        log = [line["text"] for line in self.decode(counter(), "--log", "--at", "100")["log"]]
        self.assertRegex(log[4], "function set: 4-bit, 2 lines")
        self.assertRegex(log[-1], "write '0' at 0x06")
        self.assertRegex(self.command(SevenSegment().begin().wires, "--log").stdout,
                         r"\n +2\.\d+ ms  BIAS 1/3")

    def test_png(self):
        pictures = []
        for at in ("100", "150", "200"):
            self.decode(counter(), "--png", self.folder / "glass.png", "--at", at)
            pictures.append((self.folder / "glass.png").read_bytes())
        self.assertEqual(pictures[0][:4], b"\x89PNG")
        self.assertEqual(pictures[0], pictures[1])
        self.assertNotEqual(pictures[0], pictures[2])
        self.assert_refused("cannot write", counter(), "--png", self.folder / "no" / "glass.png")
        self.assert_refused("capture", counter(), "--png", self.capture)

    def test_a_long_run_shows_progress_on_a_terminal(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([LCDKIT, "decode", "-"], stdin=subprocess.PIPE, stderr=theirs,
                              stdout=subprocess.PIPE, env={**os.environ, "TERM": "xterm"}) as job:
            os.close(theirs)
            job.stdin.write(b" " * 60000 + b"\n" + b" " * 60000 + b"\n")  # more than a pipe holds
            job.stdin.flush()
            time.sleep(0.6)
            job.communicate(counter().vcd().encode())
        self.assertRegex(os.read(ours, 1000), rb"reading +\d+%\r\x1b\[K$")

    def test_the_ht1621s_timer_does_not_tick_through_a_long_capture(self):
        lcd = SevenSegment().begin().command(0x0C, 0x06, 0x88)
        lcd.wires.wait(9e14)
        self.assert_shows(["     1"], lcd.print("1").wires)


if __name__ == "__main__":
    unittest.main()
