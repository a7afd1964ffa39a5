"""Each finding, from a waveform with that one fault in it."""
import unittest

from decoding import HELLO, DecodeTest, hello
from recording import Recording
from senders import (EIGHT_BIT, FOUR_BIT, MJKDZ, FourBytes, I2c, LiquidCrystal, LiquidCrystalI2c,
                     SevenSegment, U8g2)


def unanswered(address):
    lcd = LiquidCrystalI2c(address)
    lcd.answers = False
    return lcd


class Wiring(DecodeTest):
    def test_right_traffic_points_to_contrast_and_power(self):
        done = self.command(hello(LiquidCrystalI2c()), "--strict")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stdout, "(?s)Hello.*traffic is right.*contrast.*power")

    def test_no_ack(self):
        wires = hello(unanswered(0x27))
        transfers = sum(kind == "start" for _, kind, _, _ in wires.frames)
        for content in (wires, wires.i2c_table(), wires.i2c_text()):
            result, detail = self.assert_finds("no-ack", content, count=transfers)
            self.assertEqual((result["text"], result["rules"]), (["", ""], ["no-ack"]))
            self.assertIn("0x27", detail)

    def test_no_ack_after_a_scan_names_who_answered(self):
        lcd = unanswered(0x27)
        for address in range(8, 0x78):
            lcd.bus.transfer(address, [], acknowledged=address == 0x3F)
        result, _ = self.assert_finds("no-ack", hello(lcd))
        self.assertEqual(result["address"], 0x27)
        self.assertIn("only 0x3F answered", result["notes"][0])

    def test_no_ack_at_an_address_shifted_twice(self):
        _, detail = self.assert_finds("no-ack", hello(unanswered(0x4E)))
        self.assertIn("0x4E, which is 0x27 shifted", detail)

    def test_no_traffic(self):
        self.assert_finds("no-traffic", I2c().wires)
        self.assert_finds("no-traffic", Recording(FOUR_BIT).wait(100))

    def test_rw_left_open(self):
        lcd = LiquidCrystal(FOUR_BIT + ["RW"])
        lcd.wires.set(RW=1)
        self.assert_finds("rw-high", hello(lcd))

    def test_the_wrong_pin_map(self):
        wires = hello(LiquidCrystalI2c(pins=MJKDZ))
        result, detail = self.assert_finds("pin-map", wires, "--backpack", "common")
        self.assertIn("pin map mjkdz", detail)
        self.assertNotEqual(result["text"], HELLO)
        self.assert_finds("pin-map", hello(LiquidCrystalI2c()), "--backpack", "mjkdz")
        self.assert_shows(HELLO, wires, "--backpack", "mjkdz")

    def test_reversed_data_lines(self):
        mirrored = "RS E D3 D2 D1 D0 D7 D6 D5 D4".split()
        for wires in (hello(LiquidCrystal()).rename(["RS", "E", "D7", "D6", "D5", "D4"]),
                      hello(LiquidCrystal(EIGHT_BIT)).rename(mirrored),
                      hello(LiquidCrystalI2c(pins=(0, 2, (7, 6, 5, 4), 3, 1)))):
            result, detail = self.assert_finds("reversed-data", wires)
            self.assertIn('"Helloworld"', detail)
            self.assertNotEqual(result["text"], HELLO)


class Init(DecodeTest):
    def start(self, *nibbles, wait_us=5000):
        lcd = LiquidCrystal()
        lcd.wires.wait(12000)
        for nibble in nibbles:
            lcd.strobe(0, nibble << 4)
            lcd.wires.wait(wait_us)
        return lcd

    def test_no_waits(self):
        wires = self.start(3, 3, 3, 2, wait_us=0).command(0x28, 0x0C, 1).print("Hi").wires
        self.assert_finds("init-wait", wires, measured_ns=126000, limit_ns=4100000)

    def test_no_switch_to_four_bits(self):
        self.assert_finds("init-mode", self.start(3, 3, 3).print("Hi").wires)

    def test_no_wake_up_nibbles(self):
        wires = self.start(0, 2).command(0x28, 0x0C, 1).print("Hi").wires
        result = self.decode(wires)
        self.assertIn("init-short", result["rules"])
        self.assertEqual(result["text"], ["Hi", ""])

    def test_a_function_set_with_no_single_nibble_before_it(self):
        result = self.decode(self.start().command(0x28, 0x0C, 1, 6).print("Hi", at=0).wires)
        self.assertIn("nibble-phase", result["rules"])

    def test_wake_up_nibbles_sent_as_bytes_are_no_failure(self):
        lcd = LiquidCrystalI2c()
        lcd.wires.wait(50000)
        wires = lcd.command(3, 3, 3, 2, 0x28, 0x0C, 1).print("Hi").wires
        result, _ = self.assert_finds("init-order", wires, severity="tolerated")
        self.assertEqual(result["text"], ["Hi", ""])

    def test_a_power_on_is_judged_only_if_its_time_is_given(self):
        wires = self.start(3, 3, 3, 2).command(0x28, 0x0C, 1).print("Hi").wires
        self.assert_shows(["Hi", ""], wires)
        self.assert_shows(["Hi", ""], wires, "--power-on", "-2s")
        self.assert_finds("power-on", wires, "--power-on", "0", measured_ns=12126000)
        self.assert_finds("power-on", wires, "--power-on", "-20", severity="slow")

    def test_an_init_whose_start_went_unrecorded(self):
        lcd = self.start(3)
        lcd.wires.start_here().wait(500)
        for nibble in (0x30, 0x30, 0x20):
            lcd.strobe(0, nibble)
        self.assert_shows(["Hi", ""], lcd.command(0x28, 0x0C, 1).print("Hi").wires)

    def test_lost_nibble_phase(self):
        for make in (LiquidCrystal, LiquidCrystalI2c):
            lcd = make().begin().print("He")
            lcd.strobe(1, 0x50)
            stray_us = lcd.wires.now / 1000
            lcd.print("llo").wires.wait(20000)
            self.assert_finds("nibble-phase", lcd.wires)
            result, _ = self.assert_finds("nibble-phase", lcd.print("world", at=0x42).wires)
            self.assertGreater(result["findings"][0]["first_time_us"], stray_us)

    def test_a_restart_in_mid_byte_is_no_lost_phase(self):
        lcd = LiquidCrystal().begin()
        lcd.strobe(1, 0x50)
        self.assert_shows(HELLO, hello(lcd))


class Timing(DecodeTest):
    def after_clear(self, wait_us):
        return LiquidCrystal().begin().command(1, clear_us=wait_us - 126).print("Hi").wires

    def test_busy_on_a_typical_chip_and_on_a_slow_one(self):
        for wait_us, severity in [(1000, "typical"), (2000, "slow")]:
            result, _ = self.assert_finds("busy", self.after_clear(wait_us), severity=severity,
                                          measured_ns=wait_us * 1000, limit_ns=2160000)
            self.assertEqual(result["text"], ["Hi", ""])
        self.assert_shows(["Hi", ""], self.after_clear(2160))
        self.assertIn("fails only on a slow chip", self.command(self.after_clear(2000)).stdout)
        self.assertIn("fails on a typical chip", self.command(self.after_clear(1000)).stdout)

    def test_a_finding_fails_only_a_strict_run(self):
        self.assertEqual(self.command(self.after_clear(1000)).returncode, 0)
        self.assertEqual(self.command(self.after_clear(1000), "--strict").returncode, 1)

    def test_a_recorded_busy_flag_excuses_a_quick_write(self):
        for flag, rules in [(0x00, []), (0x80, ["busy"])]:
            lcd = LiquidCrystal(FOUR_BIT + ["RW"]).begin().command(1, clear_us=1400)
            lcd.wires.set(RW=1)
            lcd.send(0, flag)
            lcd.wires.set(RW=0)
            self.assert_shows(["Hi", ""], lcd.print("Hi").wires, rules=rules)

    def test_short_pulses_are_grouped(self):
        wires = hello(LiquidCrystal(pulse_us=0.2))
        result, _ = self.assert_finds("e-width", wires, count=36, first_time_us=50121.2,
                                      measured_ns=200, limit_ns=450, severity="typical")
        self.assertEqual((result["text"], len(result["violations"])), (HELLO, 36))
        self.assert_finds("e-width", hello(LiquidCrystal(pulse_us=0.3)), severity="slow")

    def test_a_rule_finer_than_the_samples_is_not_judged(self):
        wires = hello(LiquidCrystal(pulse_us=0.25, settle_us=100.75))
        self.assert_shows(HELLO, wires.session(4 * 10**6))
        self.assert_finds("e-width", wires.session(20 * 10**6), measured_ns=250)

    def test_pulses_that_fell_between_samples_are_owned_up_to(self):
        result = self.decode(hello(LiquidCrystal(pulse_us=0.9)).session(10**6))
        self.assertIn("sample faster", " ".join(result["notes"]))

    def test_rs_in_the_same_byte_as_e_shows_at_any_sample_rate(self):
        wires = hello(FourBytes())
        for content in (wires.session(10**6), wires.i2c_text()):
            result, _ = self.assert_finds("address-setup", content, severity="tolerated")
            self.assertEqual(result["text"], HELLO)

    def test_an_overclocked_backpack(self):
        result = self.assert_shows(HELLO, hello(LiquidCrystalI2c(bus=I2c(400000))))
        self.assertIn("SCL runs at 400 kHz", result["notes"][0])
        result = self.decode(hello(LiquidCrystalI2c(bus=I2c(10**6))))
        self.assertIn("i2c-clock", result["rules"])
        self.assertEqual(result["text"], HELLO)

    def test_the_serial_chips(self):
        wires = U8g2(hz=10**6).begin().print("Hi").wires
        result, _ = self.assert_finds("busy", wires, measured_ns=16000)
        self.assertEqual(result["text"][0], "Hi")
        for half_us, severity in [(1, "typical"), (2, "slow")]:
            wires = SevenSegment(half_us).begin().print("42").wires
            result, _ = self.assert_finds("wr-pulse", wires, severity=severity)
            self.assertEqual(result["text"], ["    42"])


class Visibility(DecodeTest):
    def test_display_off(self):
        lcd = LiquidCrystal().begin().print("Hi").command(0x08)
        result, _ = self.assert_finds("display-off", lcd.wires,
                                      first_time_us=lcd.wires.changes[-1][0] / 1000)
        self.assertEqual(result["text"], ["", ""])
        self.assert_shows(["Hi", ""], lcd.command(0x0C).wires)
        self.assert_finds("display-off", U8g2().begin().print("Hi").send(0, 0x08).wires)
        self.assert_finds("display-off", SevenSegment().begin().print("1").command(0x02).wires)
        _, detail = self.assert_finds("display-off",
                                      SevenSegment().command(0x29, 0x03).print("1").wires)
        self.assertIn("oscillator was never", detail)

    def test_backlight_off(self):
        lcd = LiquidCrystalI2c()
        lcd.light = False
        result, detail = self.assert_finds("backlight-off", hello(lcd))
        self.assertEqual((result["text"], result["backlight"]), (HELLO, False))
        self.assertRegex(detail, "never switched on.*--backpack lcm1602")
        self.assert_shows(HELLO, lcd.wires, "--backpack", "lcm1602")

    def test_invisible_text(self):
        wires = LiquidCrystal().begin().print("This line is too long").wires
        _, detail = self.assert_finds("invisible-text", wires, "--display", "16x2", count=4)
        self.assertIn("0x11", detail)
        wires = LiquidCrystal().begin().command(0x20).print("below", at=0x40).wires
        self.assertIn("one-line mode", self.assert_finds("invisible-text", wires, count=5)[1])
        self.assert_finds("invisible-text", U8g2().begin().print("Hi", at=0x20).wires)

    def test_an_undefined_address(self):
        wires = LiquidCrystal().begin().print("Hi", at=0x28).wires
        self.assert_shows(["", "Hi"], wires, rules=["undefined-address"])

    def test_graphics_off(self):
        lcd = U8g2().begin().send(0, 0x34, 0x80, 0x80).send(1, 1, 2)
        self.assert_finds("graphics-off", lcd.wires)

    def test_too_few_commons(self):
        self.assert_finds("commons", SevenSegment().begin().command(0x24).print("8").wires)


if __name__ == "__main__":
    unittest.main()
