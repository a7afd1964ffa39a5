"""lcdkit-board from outside: its input, its outputs, and live mode on a pseudo-terminal."""
import json
import os
import pty
import re
import select
import signal
import subprocess
import tempfile
import termios
import time
import unittest
from pathlib import Path

from board_cases import ELF, choose, play
from project import FIRMWARE, LCDKIT_BOARD, run

CLOCK = FIRMWARE / "clock-nucleo-f401re.elf"


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, content):
        (self.folder / name).write_bytes(content)
        return self.folder / name

    def assert_refused(self, cause, *arguments, script="wait 1"):
        done = run(LCDKIT_BOARD, "--json", *arguments, stdin=script)
        self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        self.assertRegex(done.stderr, rf"\Alcdkit-board: [^\n]*{cause}[^\n]*\n\Z")

    def test_what_is_no_firmware_is_refused(self):
        image = ELF.read_bytes()
        for path, cause in [
                (self.folder / "none.elf", "No such file"), (self.folder, "not a regular file"),
                (self.file("empty", b""), "not an ELF"), (ELF.with_suffix(".hex"), "not an ELF"),
                (ELF.with_suffix(".bin"), "not an ELF"), (LCDKIT_BOARD, "another processor"),
                (self.file("short", image[:200]), "cut short"),
                (self.file("object", image[:16] + b"\1" + image[17:]), "not a linked program"),
                (self.file("moved", image[:64] + b"\0\0\0\x10" + image[68:]), "outside the flash"),
                (self.file("stack", image.replace(b"\0\x80\x01\x20", b"\0\0\x02\x20", 1)),
                 "no vector table")]:
            with self.subTest(path.name):
                self.assert_refused(f"{re.escape(str(path))}: .*{cause}", "--script", "-", path)

    def test_bad_options_are_refused(self):
        for cause, *options in [
                ("--board", "--board", "uno"), ("such as", "--rtc", "yesterday"),
                ("calendar", "--rtc", "2023-02-29T00:00:00"),
                ("calendar", "--rtc", "1999-12-31T00:00:00"), ("--address", "--address", "0x80"),
                ("no function 'absent'", "--profile", "absent"), ("one FIRMWARE", "second.elf"),
                ("cannot write", "--vcd", self.folder / "no" / "x.vcd")]:
            with self.subTest(options):
                self.assert_refused(cause, "--script", "-", *options, ELF)
        self.assert_refused("needs a terminal", ELF)

    def test_an_output_never_replaces_the_firmware(self):
        copy = self.file("copy.elf", ELF.read_bytes())
        self.assert_refused("", "--script", "-", "--png", copy, copy)
        self.assertEqual(copy.read_bytes(), ELF.read_bytes())

    def test_a_bad_line_is_named_and_no_json_is_printed(self):
        for line, cause in [("jump", "no script line"), ("wait", "needs MS"), ("wait -1", "MS"),
                            ("press left 5", "up, down or mode"), ("show 2", "too many"),
                            ("backup 20 0", "INDEX"), ("fault sda", "needs CLOCKS"),
                            ("fault rtc late 5", "fault rtc stale"), ("power up", "on"),
                            ("tap up 100000 1000", "more than a day")]:
            with self.subTest(line):
                self.assert_refused(f":2: .*{cause}", "--script", "-", ELF, script="show\n" + line)

    def test_a_script_from_windows_reads_the_same(self):
        text = (choose("led") + "# light\nWAIT 5\nFault  SDA Forever\nShow\n").replace("\n", "\r\n")
        done = run(LCDKIT_BOARD, "--json", "--script", self.file("s", text.encode("utf-16")), ELF)
        self.assertTrue(json.loads(done.stdout)["shots"][0]["led"])

    def test_shots_have_the_time_of_the_script(self):
        shots = play("led", "show; wait 1.5; show; press mode 250; show; power off; show")["shots"]
        self.assertEqual([(shot["time_ms"], shot["led"]) for shot in shots],
                         [(0, False), (1.5, False), (351.5, True), (351.5, False)])

    def test_the_wires_and_the_glass_are_saved(self):
        vcd, png = self.folder / "i2c.vcd", self.folder / "glass.png"
        play("dma", "wait 2", "--vcd", vcd, "--png", png)
        self.assertTrue(png.read_bytes().startswith(b"\x89PNG"))
        decoded = run("sigrok-cli", "-I", "vcd:downsample=100", "-i", vcd, "-P",
                      "i2c:scl=SCL:sda=SDA", "-A", "i2c=address-write:data-write").stdout
        self.assertEqual(re.findall(r"write: (\w\w)", decoded), ["27", "FB", "38", "50"])

    def test_without_json_it_draws_and_explains(self):
        done = run(LCDKIT_BOARD, "--script", "-", ELF, stdin=choose("unclocked") + "wait 5")
        self.assertEqual(done.returncode, 1)
        self.assertIn("│" + " " * 16 + "│", done.stdout)
        self.assertRegex(done.stderr, r"(?s)unclocked .*Cure: set its enable bit")


class Live(unittest.TestCase):
    def start(self, *options, zone="UTC"):
        self.keyboard, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.keyboard)
        self.addCleanup(os.close, self.terminal)
        self.settings = termios.tcgetattr(self.terminal)
        self.process = subprocess.Popen([LCDKIT_BOARD, *options, CLOCK], stdin=self.terminal,
                                        stdout=self.terminal,
                                        env={**os.environ, "TZ": zone, "NO_COLOR": "1",
                                             "TERM": "xterm"})
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        self.seen = b""

    def expect(self, pattern):
        while not (found := re.search(pattern.encode(), self.seen)):
            self.assertTrue(select.select([self.keyboard], [], [], 60)[0], self.seen[-2000:])
            self.assertLess(len(self.seen), 200000, self.seen[-2000:])
            self.seen += os.read(self.keyboard, 4096)
        self.seen = self.seen[found.end():]

    def assert_terminal_restored(self, status):
        self.expect(r"\x1b\[\?25h\x1b\[\?1049l")
        self.assertEqual(self.process.wait(60), status)
        self.assertEqual(termios.tcgetattr(self.terminal), self.settings)

    def test_keys_press_and_hold_the_buttons(self):
        self.start("--rtc", "2019-12-20T04:49:00")
        self.expect("FRI 04:49")
        os.write(self.keyboard, b"2uuu\x1b[A\x1b[B")
        self.expect("Holding mode")
        self.expect(r"Date: 24")
        self.expect(r"Date: 23")
        os.write(self.keyboard, b"q")
        self.assert_terminal_restored(0)

    def test_it_shows_local_time_and_survives_signals(self):
        for number, status in (signal.SIGTERM, 0), (signal.SIGUSR1, -signal.SIGUSR1):
            hours = {time.gmtime(time.time() + 5 * 3600 + late).tm_hour for late in (0, 120)}
            self.start(zone="EAST-5")
            self.expect(" (" + "|".join(f"{hour:02}" for hour in hours) + r"):\d\d:\d\d")
            self.process.send_signal(number)
            self.assert_terminal_restored(status)


if __name__ == "__main__":
    unittest.main()
