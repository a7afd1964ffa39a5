"""The M031 firmware, as a user would flash it, on the emulated board."""
import json
import unittest

from project import FIRMWARE, LCDKIT_BOARD, run


class M031(unittest.TestCase):
    def play(self, firmware, script, status=0):
        done = run(LCDKIT_BOARD, "--board", "m031", "--json", "--script", "-",
                   FIRMWARE / f"{firmware}.elf", stdin=script)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return json.loads(done.stdout)

    def shots(self, script, firmware="counter-m031"):
        result = self.play(firmware, script)
        return [(shot["rows"][0], shot["battery"]) for shot in result["shots"]]

    def test_it_counts_in_time_and_steps_through_the_battery_levels(self):
        self.assertEqual(self.shots("wait 50\nshow\n" + "wait 1100\nshow\n" * 4),
                         [("   0.00", 0), ("   0.11", 1), ("   0.22", 2), ("   0.33", 3),
                          ("   0.44", 0)])

    def test_it_mends_the_display(self):
        self.assertEqual(self.shots("wait 150\nfault power\nshow\nwait 2000\nshow\n"),
                         [("      ", 0), ("   0.21", 2)])

    def test_it_starts_again_after_a_reset_or_a_power_cut(self):
        script = ("wait 350\nreset\nwait 150\nshow\n"
                  "power off\nwait 50\nshow\npower on\nwait 50\nshow\n")
        self.assertEqual(self.shots(script), [("   0.01", 0), ("      ", 0), ("   0.00", 0)])

    def test_it_sleeps_most_of_the_time(self):
        self.assertLess(self.play("counter-m031", "wait 1000\n")["instructions"], 48_000_000 // 25)

    def test_the_ports_calls(self):
        self.assertEqual(self.shots("wait 30\nshow\nwait 70\nshow\n", "test-m031-port_checks"),
                         [("  -1.01", 0), ("PA55  ", 0)])

    def test_each_rule_of_the_model_fires(self):
        violations = self.play("test-m031-misuse", "wait 1\n", status=1)["violations"]
        self.assertEqual([violation["rule"] for violation in violations],
                         ["write-protected", "clock-source", "read-only", "pin-function",
                          "not-modelled"])


if __name__ == "__main__":
    unittest.main()
