"""The channels, the chip, the pin map, the nibble phase and the size, from the traffic alone."""
import random
import unittest

from decoding import HELLO, DecodeTest, hello
from senders import (EIGHT_BIT, FOUR_BIT, MJKDZ, AdafruitMcp23008, FourBytes, Grove, I2c,
                     LiquidCrystal, LiquidCrystalI2c, SevenSegment, U8g2)


def numbered(wires):
    return wires.rename(f"Channel {n}" for n in range(len(wires.names)))


class Channels(DecodeTest):
    def test_usual_names_in_any_case(self):
        for names in (["rs", "en", "db4", "DB5", "Db6", "DB7"],
                      ["LCD_RS", "Enable", "LCD_D4", "lcd d5", "D0 (D6)", "PB7_D7"]):
            self.assert_shows(HELLO, hello(LiquidCrystal()).rename(names))

    def test_numbered_pins_need_a_map_and_are_listed(self):
        wires = numbered(hello(LiquidCrystal(FOUR_BIT + ["spare"])))
        self.assert_refused(r"Channel 0, .*Channel 6 \(idle\)\. Give --map "
                            r"'RS=\?,E=\?,D4=\?,D5=\?,D6=\?,D7=\?'", wires)
        self.assert_shows(HELLO, wires, "--map", "rs=Channel 0,E=1,D4=2,D5=3,D6=4, D7=channel 5")

    def test_a_map_takes_its_channels_from_their_own_names(self):
        wires = hello(LiquidCrystal(["a", "b", *FOUR_BIT])).rename(f"D{n}" for n in range(8))
        self.assertEqual(self.assert_shows(HELLO, wires, "--map", "E=D3,RS=D2")["bus"], "4bit")

    def test_bad_maps(self):
        for pattern, text in [("no channel 'D9', only RS, E", "E=D9"), ("not a signal", "Q=E"),
                              ("SIGNAL=CHANNEL", "E"), ("two signals", "E=E,RS=E"),
                              ("twice", "E=E,E=RS"), ("one kind of bus", "E=E,SCL=RS")]:
            self.assert_refused(pattern, hello(LiquidCrystal()), "--map", text)

    def test_i2c_by_its_waveform_next_to_a_clock(self):
        lcd = LiquidCrystalI2c(bus=I2c(names=("tick", "SDA", "idle", "SCL")))
        for tick in range(20000):
            lcd.wires.wait(1).set(tick=tick % 2)
        result = self.assert_shows(HELLO, numbered(hello(lcd)).session(2 * 10**6))
        self.assertEqual(result["channels"], {"SCL": "Channel 3", "SDA": "Channel 1"})

    def test_named_pins_that_are_idle_do_not_hide_a_bus(self):
        self.assert_shows(HELLO, hello(LiquidCrystalI2c(bus=I2c(names=FOUR_BIT + ["SCL", "SDA"]))))

    def test_swapped_i2c_names_are_pointed_out(self):
        result = self.assert_shows(HELLO, hello(LiquidCrystalI2c()).rename(["SDA", "SCL"]))
        self.assertIn("swapped", result["notes"][0])

    def test_the_serial_chips_by_their_waveforms(self):
        for names in (("SID", "x", "CS", "SCLK"), ("SCLK", "SID")):
            wires = numbered(U8g2(names=names).begin().print("Hi").wires)
            result = self.assert_shows(["Hi", "", "", ""], wires)
            self.assertEqual(result["channels"], {name: f"Channel {names.index(name)}"
                                                  for name in names if name != "x"})
        wires = SevenSegment(names=("DATA", "CS", "x", "WR")).begin().print("1234").wires
        self.assertEqual(self.assert_shows(["  1234"], numbered(wires))["chip"], "ht1621")

    def test_spi_names_fit_either_serial_chip(self):
        names = ["CS", "CLK", "MOSI"]
        self.assert_shows(["     7"], SevenSegment().begin().print("7").wires.rename(names))
        self.assert_shows(["Hi", "", "", ""], U8g2().begin().print("Hi").wires.rename(names))


class Links(DecodeTest):
    def test_other_libraries(self):
        for sender, expected in [
                (LiquidCrystal(EIGHT_BIT), {"bus": "8bit"}),
                (LiquidCrystalI2c(0x3F), {"bus": "pcf8574", "address": 0x3F, "backpack": "common"}),
                (LiquidCrystalI2c(0x20, MJKDZ), {"bus": "pcf8574", "backpack": "mjkdz"}),
                (LiquidCrystalI2c(0x24, (7, 0, (2, 3, 4, 5), 6, 1)),
                 {"backpack": "RS=7,E=0,D4=2,D5=3,D6=4,D7=5"}),
                (AdafruitMcp23008(), {"bus": "mcp23008", "backpack": "adafruit"}),
                (Grove(), {"bus": "aip31068", "address": 0x3E})]:
            with self.subTest(expected):
                result = self.assert_shows(HELLO, hello(sender))
                self.assertEqual({key: result[key] for key in expected}, expected)

    def test_other_devices_on_the_bus_are_ignored(self):
        chance = random.Random(1)
        lcd = LiquidCrystalI2c(0x3F)

        def others():
            lcd.bus.period = 2.5
            lcd.bus.transfer(0x3C, [0x40] + [chance.choice([0, 4, 0x7E, 9]) for _ in range(128)])
            lcd.bus.transfer(0x20, chance.randbytes(40))
            lcd.bus.transfer(0x68, chance.randbytes(7), read=True)
            lcd.bus.transfer(0x38, [], acknowledged=False)
            lcd.bus.period = 10

        others()
        lcd.begin().print("Hello")
        others()
        lcd.print("world", at=0x42)
        for content in (lcd.wires, lcd.wires.i2c_table()):
            self.assertEqual(self.assert_shows(HELLO, content)["address"], 0x3F)

    def test_a_bus_with_no_display_lists_its_devices(self):
        bus = I2c()
        bus.transfer(0x68, [0])
        bus.transfer(0x50, b"\0\0Hello, EEPROM")
        self.assert_refused("those that answered are 0x50, 0x68", bus.wires)

    def test_the_address_picks_one_of_two_displays(self):
        first = LiquidCrystalI2c().begin().print("first")
        LiquidCrystalI2c(0x26, bus=first.bus).begin().print("second")
        self.assert_shows(["first", ""], first.wires, "--address", "0x27")
        self.assert_shows(["second", ""], first.wires, "--address", "0x26")

    def test_u8g2s_pixels(self):
        lcd = U8g2().begin()
        for y in range(3):
            lcd.pixel_row(y, b"\xff" * 16)
        result = self.decode(lcd.wires)
        self.assertEqual((result["chip"], result["graphics_on"]), ("st7920", True))
        self.assertEqual(result["pixels"][2:4], ["#" * 128, "." * 128])
        self.assertNotIn("typical", [finding["severity"] for finding in result["findings"]])


class MidRun(DecodeTest):
    def test_from_every_strobe_of_an_update(self):
        for make in (LiquidCrystal, LiquidCrystalI2c, AdafruitMcp23008):
            for skipped in range(1, 8):
                lcd = make().begin()
                for count, half in enumerate((n << s & 0xF0 for n in b"\x80old" for s in (0, 4))):
                    if count == skipped:
                        lcd.wires.start_here().wait(20)
                    lcd.strobe(count >= 2, half)
                lcd.print("12:30", at=0x45)
                with self.subTest(make, skipped=skipped):
                    result = self.assert_shows(["", "     12:30"], lcd.wires)
                    self.assertTrue(result["mid_run"])
                    self.assertEqual(result["seen"], ["." * 16, ".....#####......"])

    def test_from_inside_an_i2c_transfer(self):
        lcd = FourBytes().begin().print("lost", at=0).print("kept", at=0x40)
        lcd.wires.changes = lcd.wires.changes[-790:]
        self.assert_shows(["", "kept"], lcd.wires, rules=["address-setup"])

    def test_text_with_no_address_at_all_is_shown_as_a_guess(self):
        lcd = LiquidCrystal().begin()
        lcd.wires.start_here()
        lcd.strobe(1, 0x10)
        result = self.assert_shows(["Hello", ""], lcd.print("Hello").wires)
        self.assertIn("guess", " ".join(result["notes"]))

    def test_the_other_links(self):
        for sender, text in [(LiquidCrystal(EIGHT_BIT), ["42", ""]), (Grove(), ["42", ""]),
                             (U8g2(), ["42", "", "", ""]), (SevenSegment(), ["    42"])]:
            sender.begin().wires.start_here().wait(1)
            sender.print("42") if isinstance(sender, SevenSegment) else sender.print("42", at=0)
            self.assertTrue(self.assert_shows(text, sender.wires)["mid_run"])


class Geometry(DecodeTest):
    def test_the_size_follows_the_addresses(self):
        for display, writes, text in [
                ("20x4", {0: "a", 0x54: "d"}, ["a", "", "", "d"]),
                ("16x4", {0: "a", 0x10: "third row"}, ["a", "", "third row", ""]),
                ("20x2", {0x4E: "right"}, ["", " " * 14 + "right"])]:
            lcd = LiquidCrystal().begin()
            for at, words in writes.items():
                lcd.print(words, at)
            self.assertEqual(self.assert_shows(text, lcd.wires)["display"], display)

    def test_a_long_line_that_scrolls_is_no_larger_display(self):
        lcd = LiquidCrystal().begin().print("The quick brown fox jumps").command(*[0x18] * 4)
        self.assert_shows(["quick brown fox", ""], lcd.wires)


if __name__ == "__main__":
    unittest.main()
