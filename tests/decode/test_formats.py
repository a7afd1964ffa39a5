"""Every format gives the same picture, also after other programs have saved it again."""
import re
import subprocess
import unittest
import zipfile

from decoding import HELLO, DecodeTest, hello
from project import LCDKIT
from recording import zipped
from senders import AdafruitMcp23008, LiquidCrystal, LiquidCrystalI2c

PINS = hello(LiquidCrystal())
BUS = hello(LiquidCrystalI2c())


def with_semicolons(text):
    """As a spreadsheet with decimal commas saves it."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";"))


def with_quotes(text):
    return "".join(",".join('"%s"' % cell.strip('"') for cell in line.split(",")) + ",,\n"
                   for line in text.splitlines())


class Formats(DecodeTest):
    def test_each_format_of_levels(self):
        for name, content, period in [("VCD", PINS.vcd(), 1),
                                      ("sigrok session", PINS.session(10**6), 1000),
                                      ("digital CSV", PINS.logic1_csv(10**6), 1000),
                                      ("digital CSV", PINS.logic2_csv(500000), 2000),
                                      ("digital CSV", PINS.sigrok_csv(250000), 4000)]:
            with self.subTest(name, period=period):
                result = self.assert_shows(HELLO, content)
                self.assertEqual((result["format"], result["sample_period_ns"]), (name, period))

    def test_a_rate_whose_period_is_no_whole_number_is_found_from_the_times(self):
        wires = hello(LiquidCrystal(pulse_us=5.013, settle_us=100.007))
        self.assertEqual(self.decode(wires.logic2_csv(24 * 10**6))["sample_period_ns"], 42)

    def test_sessions_with_wide_samples_split_over_many_chunks(self):
        for unit in (2, 3, 8):
            self.assert_shows(HELLO, PINS.session(250000, chunk=1001, unit=unit))
        self.assert_shows(HELLO, PINS.session(250000, compression=zipfile.ZIP_STORED))

    def test_a_session_of_the_first_version(self):
        with zipfile.ZipFile(self.save(PINS.session(250000))) as new:
            members = {"metadata": new.read("metadata").replace(b"=", b" = "),
                       "logic-1": new.read("logic-1-1")}
        self.assert_shows(HELLO, zipped(members))

    def test_sigroks_truncated_time_column_is_corrected(self):
        rate = 24 * 10**6
        rows = "".join(f"{(round(time * rate) + 1) * 41},{','.join(PINS.bits(levels))}\n"
                       for time, levels in PINS.sampled(rate))
        header = "Time," + ",".join(PINS.names) + "\n"
        for content, options in [("; Samplerate: 24 MHz\n" + header + rows, []),
                                 (header + rows, ["--sample-rate", "24MHz"])]:
            result = self.assert_shows(HELLO, content, *options)
            self.assertAlmostEqual(result["time_us"], PINS.changes[-1][0] / 1000, delta=0.1)
        self.assert_refused("capture:2: the times have no unit.*--sample-rate", header + rows)

    def test_logic_2_with_negative_times_dates_and_gaps(self):
        early = self.assert_shows(HELLO, PINS.logic2_csv(10**6, start=-1.0), "--log")
        self.assertAlmostEqual(early["log"][0]["time_us"], 50126 - 10**6)
        text = PINS.logic2_csv(10**6)
        self.assert_shows(HELLO, re.sub(r"(?m)^0(\.\d+)", r"2024-02-29T23:59:59\1+00:00", text))
        self.assert_shows(HELLO, text + "1.0,X,X,X,X,X,X\n")

    def test_a_vcd_with_a_bus_long_identifiers_and_a_fine_timescale(self):
        text = ("$timescale\n 100ps\n$end $var reg 1 rs RS $end $var reg 1 en E $end\n"
                "$var wire 4 bus lcd_d [7:4] $end $var real 64 v supply $end\n"
                "$enddefinitions $end\n$dumpvars bx bus xrs 0en r4.9 v $end $comment # $end\n")
        for time, levels in PINS.changes:
            text += f"#{time * 10} {levels & 1}rs {levels >> 1 & 1}en b{levels >> 2:b} bus\n"
        self.assert_shows(HELLO, text)

    def test_both_i2c_exports(self):
        for wires in (BUS, hello(AdafruitMcp23008())):
            self.assert_shows(HELLO, wires.i2c_table())
            self.assert_shows(HELLO, wires.i2c_text())
        self.assert_shows(HELLO, hello(AdafruitMcp23008()).i2c_text(packet_ids=False))

    def test_each_radix_of_an_i2c_export(self):
        def letter(byte):
            names = {32: "' '", 44: "COMMA", 9: "\\t", 13: "\\r"}
            return names.get(byte) or (chr(byte) if 32 < byte < 127 else f"'{byte}'")

        for number in (str, lambda byte: f"0b {byte >> 4:04b} {byte & 15:04b}", letter,
                       lambda byte: f"{letter(byte)} (0x{byte:02X})"):
            self.assert_shows(HELLO, BUS.i2c_text(number))

    def test_an_i2c_table_with_other_columns_and_analysers(self):
        lines = [line.replace(",", ",,", 1) for line in BUS.i2c_table().splitlines()]
        lines[0] = lines[0].replace(",,", ",error,")
        lines.insert(1, '"Async Serial",,"data",0.001,1e-05,,,,0x55')
        self.assert_shows(HELLO, "\n".join(lines))

    def test_files_that_windows_saved_again(self):
        for text in (PINS.vcd(), PINS.logic2_csv(10**6), BUS.i2c_table()):
            for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
                with self.subTest(text[:8], encoding=encoding):
                    self.assert_shows(HELLO, text.replace("\n", "\r\n").encode(encoding))
            self.assert_shows(HELLO, text.replace("\n", "\r"))

    def test_files_that_a_spreadsheet_saved_again(self):
        for text in (PINS.logic2_csv(10**6), PINS.sigrok_csv(250000), BUS.i2c_table(),
                     BUS.i2c_text()):
            for change in (with_semicolons, with_quotes, str.upper,
                           lambda text: text.replace(",", "\t")[:-1],
                           lambda text: "sep=,\nBench, Monday\n\n" + text + ",,,\n"):
                with self.subTest(change(text)[:60]):
                    self.assert_shows(HELLO, change(text))
        scientific = re.sub(r"(?m)^[\d.]+", lambda time: f"{float(time[0]):.5E}",
                            PINS.logic2_csv(10**6))
        self.assert_shows(HELLO, scientific)

    def test_a_pipe(self):
        done = subprocess.run([LCDKIT, "decode", "--json", "-"], input=PINS.session(250000),
                              capture_output=True, check=True)
        self.assertIn(b'"Hello   ', done.stdout)

    def test_years_of_silence_cost_nothing(self):
        lcd = LiquidCrystal().begin()
        lcd.wires.wait(9e14)
        self.assert_shows(["late", ""], lcd.print("late").wires)

    def test_a_capture_longer_than_the_part_that_is_kept_in_memory(self):
        head, body = hello(LiquidCrystalI2c()).vcd().split("$enddefinitions $end\n#0\n")
        noise = "1# 0#\n" * 600000
        text = f"{head}$var wire 1 # other $end\n$enddefinitions $end\n#0 1! 1\" #1\n{noise}{body}"
        self.assert_shows(HELLO, text)


if __name__ == "__main__":
    unittest.main()
