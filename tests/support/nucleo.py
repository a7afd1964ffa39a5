"""Runs firmware on the emulated Nucleo-F401RE."""
import json
import unittest

from project import FIRMWARE, LCDKIT_BOARD, run


class NucleoTest(unittest.TestCase):
    firmware = "clock-nucleo-f401re"

    def emulate(self, script, *options, rtc="2019-12-27T04:49:00", firmware=None, clean=True):
        """Plays a script, in which ';' also ends a line, and returns its shots. The whole result
        is left in self.result. Unless `clean` is false, nothing may break a datasheet's rule."""
        done = run(LCDKIT_BOARD, "--json", "--script", "-", *(("--rtc", rtc) if rtc else ()),
                   *options, FIRMWARE / f"{firmware or self.firmware}.elf",
                   stdin="".join(line.strip() + "\n" for line in script.split(";")))
        self.assertIn(done.returncode, (0, 1), done.stderr)
        self.result = json.loads(done.stdout)
        if clean:
            self.assertEqual(done.returncode, 0, self.result["violations"][:3])
        if "fault hang" not in script:
            self.assertEqual(self.result["watchdog_resets"], 0)
        return self.result["shots"]

    def screens(self, script, *options, **settings):
        """The shots' rows alone, as tuples."""
        return [tuple(shot["rows"]) for shot in self.emulate(script, *options, **settings)]
