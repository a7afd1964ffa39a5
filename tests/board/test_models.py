"""The core and the peripherals: right use works, and each misuse fails and is reported."""
import re
import unittest

from board_cases import play
from project import ROOT

HARD_FAULT = [3]
PRESS = "wait 5; press up 20"
RTC = ("--rtc", "2019-12-31T23:59:58")
OLD_DATE, NEW_DATE = 0x195231, 0x206101  # a Tuesday, and a Wednesday
BTF_TXE, AF = 0x84, 0x400

# case, the rules that it breaks, what it then sees, and its script and options
MISUSES = [
    ("reset_without_key", "aircr-key", [1]),
    ("read_past_ram", "unknown-address", HARD_FAULT),
    ("write_to_flash", "unknown-address", HARD_FAULT),
    ("undefined_instruction", "instruction", HARD_FAULT),
    ("jump_to_nowhere", "instruction", HARD_FAULT),
    ("jump_without_thumb_bit", "instruction", HARD_FAULT),
    ("unaligned", "unaligned", HARD_FAULT),
    ("fpu_off", "fpu-off", HARD_FAULT),
    ("lockup", "instruction lockup", []),
    ("stack_overflow", "stack", []),
    ("masked_svc", "exception", HARD_FAULT),
    ("unclocked", "unclocked", [0]),
    ("clock_not_read_back", "unclocked", [0]),
    ("held_in_reset", "unclocked", [0]),
    ("reserved_address", "unknown-address", HARD_FAULT),
    ("reserved_offset", "unknown-address", [0]),
    ("not_modelled", "not-modelled", [0]),
    ("flash_too_slow", "flash-latency", [0xA]),
    ("apb1_too_fast", "clock-limit", [0xA]),
    ("pll_cannot_lock", "clock-limit", [0]),
    ("pll_changed_while_on", "write-protected", [0x24003010]),
    ("button_without_pull_up", "floating-input", [0], PRESS),
    ("button_driven_high", "push-pull", [], PRESS),
    ("flag_never_cleared", "interrupt-storm", [0], PRESS),
    ("watchdog", "watchdog", [0, 1], "wait 31"),
    ("watchdog_without_key", "write-protected", [0xFFF]),
    ("i2c_wrong_function", "pin-function", [0]),
    ("i2c_push_pull", "push-pull", [AF]),
    ("i2c_timing_lost_in_reset", "i2c-timing", [0]),
    ("i2c_timing_while_enabled", "write-protected", [80]),
    ("i2c_sb_not_read", "i2c-sequence", [0]),
    ("i2c_addr_not_cleared", "i2c-sequence", [0]),
    ("i2c_stop_before_btf", "i2c-sequence", [3]),
    ("i2c_misplaced_stop", "i2c-erratum", [0]),
    ("i2c_repeated_start", "i2c-erratum", [1]),
    ("i2c_stop_mode", "i2c-clock-stopped", []),
    ("dma_wrong_channel", "dma-channel", [3, 0]),
    ("dma_wrong_stream", "dma-channel", [3, 0]),
    ("dma_bad_address", "dma-setup", [3, 0x08]),
    ("dma_old_flags", "dma-flags", [0, 0x30, 0]),
    ("dma_changed_while_on", "write-protected", [3]),
    ("backup_without_dbp", "write-protected", [0]),
    ("rtc_source_changed", "write-protected", [1], "wait 20", *RTC),
    ("rtc_without_keys", "write-protected", [0], "wait 20", *RTC),
    ("rtc_time_without_init", "write-protected", [0x235958, OLD_DATE], "wait 20", *RTC),
    ("rtc_wakeup_changed_while_on", "write-protected", [0], "wait 20", *RTC),
    ("rtc_impossible_date", "rtc-value", [], "wait 20", *RTC),
    ("rtc_init_twice", "rtc-erratum", [], "wait 20", *RTC),
    ("rtc_read_too_soon", "rtc-stale", [0, 0x2101], "wait 20", *RTC),
    ("rtc_date_not_read", "rtc-stale", [0x235959, 0x235959], "wait 2500", *RTC),
    ("rtc_read_after_stop_mode", "rtc-stale", [3, 0x235958, OLD_DATE], "wait 1500", *RTC),
    ("rtc_flag_not_cleared", "rtc-flag", [3], "wait 3500", *RTC),
]

# case, what it sees, and its script and options
USES = [
    ("priorities", [1, 2, 100, 0, 200]),
    ("one_priority_group", [1, 100, 2, 0]),
    ("masks", [2, 200, 201, 0, 202]),
    ("systick", [500], "wait 60"),
    ("wait_for_event", [0, 1]),
    ("sleep_on_exit", [3]),
    ("interrupts_keep_context", [20000, 10000, 1]),
    ("process_stack", [11, 0x20017, 0x20001004]),
    ("bit_band", [0x210, 4]),
    ("software_reset", [0x0E, 0x14]),
    ("button", [7], PRESS),
    ("button", [10], "wait 5; tap up 10 100", "--bounce-ms", "0"),
    ("button", [0], "wait 5; press down 20"),
    ("button_on_another_port", [0], PRESS),
    ("stop_mode", [1, 0], "wait 500; hold up; wait 1", "--bounce-ms", "0"),
    ("timer", [2, 30, 1, 0, 2, 30]),
    ("prescaler_waits_for_update", [16]),
    ("watchdog", [0], "wait 29"),
    ("watchdog", [0, 1], "wait 10; fault hang; wait 10"),
    ("i2c_polled", [BTF_TXE, 5, 0]),
    ("i2c_polled", [BTF_TXE | 0x100, 5, 0], "fault berr; wait 20"),
    ("i2c_no_answer", [AF]),
    ("i2c_reads_two_with_pos", [0x44, 0x40, 0]),
    ("i2c_latched_busy", [2, 0, BTF_TXE, 5], "wait 1; fault busy; wait 20"),
    ("i2c_held_sda", [2, 7], "fault sda 7; wait 20"),
    ("i2c_held_sda", [2, 20], "fault sda forever; wait 20"),
    ("dma", [0, 0x30, 5]),
    ("dma_receives", [7, 0]),
    ("rtc_wakes", [3, 0x235959, OLD_DATE, 3, 0, NEW_DATE], "wait 2500", *RTC),
    ("rtc_wakes_quickly", [3, 0x235958, OLD_DATE] * 3, "wait 990", *RTC),
    ("rtc_alarm", [41, 1, NEW_DATE], "wait 100000", *RTC),
    ("rtc_reads", [0x235959, NEW_DATE, 0, NEW_DATE], "fault tick 1; wait 5",
     "--rtc", "2019-12-31T23:59:59"),
    ("rtc_reads", [0x237F7F, OLD_DATE] * 2, "fault rtc invalid 10; wait 5", *RTC),
    ("rtc_reads", [0x235950, OLD_DATE, 0x235951, OLD_DATE], "fault rtc unstable 9; wait 5", *RTC),
    ("rtc_synchronises", [1], "wait 20", *RTC),
    ("rtc_synchronises", [0], "fault rtc stale 20; wait 20", *RTC),
]


class Rules(unittest.TestCase):
    def test_each_misuse_fails_and_is_reported(self):
        for case, rules, notes, *how in MISUSES:
            with self.subTest(case):
                result = play(case, *how)
                self.assertEqual((result["rules"], result["notes"], result["status"]),
                                 (rules.split(), notes, 1), result["violations"])

    def test_right_use_works_and_is_not_reported(self):
        for case, notes, *how in USES:
            with self.subTest(case, how=how):
                result = play(case, *how)
                self.assertEqual((result["violations"], result["notes"], result["status"]),
                                 ([], notes, 0))

    def test_every_rule_has_a_case_and_is_in_the_manual(self):
        sources = [*ROOT.glob("sim/board/cortex_m/*.c"), *ROOT.glob("sim/board/f401/*.c")]
        rules = {name for path in sources
                 for name in re.findall(r'lcdk_sim_rule \w+ = \{\s*"([^"]+)"', path.read_text())}
        self.assertEqual(rules, {rule for case in MISUSES for rule in case[1].split()})
        manual = (ROOT / "docs/board.md").read_text()
        self.assertEqual([rule for rule in rules if f"`{rule}`" not in manual], [])

    def test_a_report_names_the_register_and_the_function(self):
        result = play("unclocked")
        self.assertRegex(result["violations"][0]["detail"], r"GPIOA->MODER .* in light_led")
        self.assertFalse(result["led"])

    def test_a_reset_in_a_transfer_is_not_blamed_on_the_firmware(self):
        result = play("i2c_polled", "".join(f"wait 0.05{us}; reset; " for us in range(10)))
        self.assertEqual(result["violations"], [])
        self.assertNotEqual(result["after_fault"], [])


class Clocks(unittest.TestCase):
    def test_the_core_runs_at_its_clock(self):
        for case in "led", "pll":
            [shot] = play(case, "watch 20")["shots"]
            self.assertTrue(shot["led"])
            self.assertAlmostEqual(shot["time_ms"], 2, delta=0.02)

    def test_a_day_asleep_or_spinning_is_skipped(self):
        self.assertLess(play("led", "wait 86400000")["instructions"], 40000)
        self.assertAlmostEqual(play("fpu_off", "wait 86400000")["instructions"], 86400 * 16e6,
                               delta=100)

    def test_a_profile_leaves_out_interrupts(self):
        result = play("profile", "wait 5", "--profile", "measured", "--profile=case_profile")
        self.assertEqual(result["profile"]["measured"],
                         {"calls": 100, "most_instructions": 6, "most_stack_bytes": 24})
        self.assertGreater(result["stack_bytes"],
                           result["profile"]["case_profile"]["most_stack_bytes"] + 32)


class BackupDomain(unittest.TestCase):
    def time_after(self, case, script, *options):
        result = play(case, script, *options)
        self.assertEqual(result["violations"], [])
        return result["rtc"]

    def test_the_calendar_carries(self):
        for before, after in [("2023-02-28", "2023-03-01"), ("2024-02-28", "2024-02-29"),
                              ("2024-04-30", "2024-05-01"), ("2099-12-31", "2000-01-01")]:
            self.assertEqual(self.time_after("led", "wait 1000", "--rtc", before + "T23:59:59"),
                             after + "T00:00:00")

    def test_init_loses_the_part_of_a_second(self):
        result = play("rtc_init", "wait 700; reset; wait 900; show; wait 200", *RTC)
        self.assertEqual((result["shots"][0]["rtc"], result["rtc"], result["rtc_inits"]),
                         ("2024-02-29T12:00:00", "2024-02-29T12:00:01", 2))

    def test_only_a_battery_and_the_crystal_outlast_a_power_cut(self):
        cut = "wait 100; power off; wait 60000; power on; wait 100"
        self.assertEqual(self.time_after("led", cut, *RTC), "2020-01-01T00:00:58")
        self.assertEqual(self.time_after("led", cut, "--no-battery", *RTC), "2000-01-01T00:00:00")
        self.assertEqual(self.time_after("rtc_starts_on_lsi", "wait 3100; " + cut),
                         "2000-01-01T00:00:03")

    def test_the_crystal_starts_late_or_never_and_can_stop(self):
        for seconds, script, *options in [
                ("08", "wait 10100"), ("05", "wait 10100", "--crystal", "5000"),
                ("00", "wait 10100", "--crystal", "never"),
                ("03", "wait 4100; fault crystal; wait 9000; crystal 500; wait 1500")]:
            self.assertEqual(self.time_after("rtc_starts_on_crystal", script, *options)[-2:],
                             seconds)

    def test_bdrst_clears_it(self):
        result = play("backup_domain_reset", "wait 2000", *RTC)
        self.assertEqual((result["rtc"], result["rtc_clock"], result["backup"]),
                         ("2000-01-01T00:00:00", "none", [0] * 20))

    def test_the_power_fails_after_any_write(self):
        for writes in range(4):
            result = play("backup_writes", f"fault cut {writes}; wait 5")
            self.assertEqual(result["backup"][:4], [1, 2, 3][:writes] + [0] * (4 - writes))
            self.assertFalse(result["powered"])


if __name__ == "__main__":
    unittest.main()
