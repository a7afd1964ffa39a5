"""A file cut short gives what it holds; a broken one gives one line with the place."""
import struct
import unittest
import zipfile

from decoding import HELLO, DecodeTest, hello
from recording import zipped
from senders import LiquidCrystal, LiquidCrystalI2c

PINS = hello(LiquidCrystal())
BUS = hello(LiquidCrystalI2c())
HEADER = "$timescale 1 ns $end\n$var wire 1 ! SCL $end\n$enddefinitions $end\n"
METADATA = "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nprobe1=SCL\nunitsize=1\n"


class CutShort(DecodeTest):
    def assert_partial(self, content):
        result = self.decode(content)
        self.assertEqual((result["text"][0], result["rules"]), (HELLO[0], []))
        self.assertTrue(HELLO[1].startswith(result["text"][1]), result["text"])
        self.assertRegex(result["stderr"], "warning: .*capture.*cut short")
        self.assertIn("cut short", result["warning"])

    def test_text_cut_in_a_line(self):
        for text in (PINS.vcd(), PINS.logic2_csv(10**6), BUS.i2c_table(), BUS.i2c_text()):
            end = text.rindex("\n", 0, len(text) * 9 // 10)
            for back in (1, 2):
                with self.subTest(text[:8], back=back):
                    self.assert_partial(text[:end - back])

    def test_text_cut_between_the_lines_of_a_transfer(self):
        self.assert_partial("".join(BUS.vcd().splitlines(True)[:-30]))

    def test_a_session_without_its_end(self):
        session = PINS.session(10**6, chunk=4096)
        self.assert_partial(session[:-10])
        self.assert_partial(session[:session.rindex(b"PK\3\4") - 20])
        stored = PINS.session(10**6, compression=zipfile.ZIP_STORED)
        self.assert_partial(stored[:-1000])

    def test_a_cut_in_the_header_leaves_nothing(self):
        self.assert_refused("capture:3: the file ends inside its header", PINS.vcd()[:50])
        self.assert_refused("cut short or damaged before its metadata", PINS.session(10**6)[:45])


class Broken(DecodeTest):
    def test_what_is_no_capture(self):
        self.assert_refused("missing: No such file", self.folder / "missing")
        self.assert_refused("Is a directory", self.folder)
        for pattern, content in [("is empty", ""), ("capture:1: not a capture", "Dear reader,\n"),
                                 ("capture:1: binary data", b"\x7fELF\2\1\0\0\n"),
                                 ("export CSV instead", b"<SALEAE>\0\0\0\0"),
                                 ("gzip", b"\x1f\x8b\x08\0"),
                                 ("no sigrok session", zipped({"meta.json": "{}"}))]:
            self.assert_refused(pattern, content)

    def test_vcd(self):
        for pattern, text in [(":6: time goes back", HEADER + "#5\n1!\n#4\n"),
                              (":5: no .var declares the identifier '%'", HEADER + "#5\n1%\n"),
                              (":5: expected a time or a value, not 'oops'", HEADER + "#5\noops\n"),
                              (":4: '#9+' is not a time", HEADER + "#" + "9" * 25 + "\n"),
                              (":1: '3 weeks' is not a timescale", "$timescale 3 weeks $end\n"),
                              ("no .timescale", HEADER[21:] + "#0\n"),
                              ("holds no samples", HEADER)]:
            self.assert_refused(pattern, text)

    def test_csv(self):
        header = "Time [s],SCL,SDA\n0,1,1\n"
        for pattern, text in [(":3: column 3 .SDA.: expected 0 or 1, not '2'", header + "1,1,2\n"),
                              (":3: column 1: '#VALUE!' is not a time", header + "#VALUE!,1,1\n"),
                              (":3: time goes back", header + "-1,1,1\n"),
                              (":3: 4 columns, where the header has 3", header + "1,1,1,1\n"),
                              (":4: sigrok wrote 0 for every time",
                               "; Samplerate: 1 MHz\nTime,SCL,SDA\n0,1,1\n0,1,0\n"),
                              (":2: .*give --sample-rate", "SCL,SDA\n1,1\n"),
                              (":4: column 8: '0x1FF' is not a byte",
                               BUS.i2c_table().replace(",,,0x08", ",,,0x1FF"))]:
            self.assert_refused(pattern, text)

    def test_sessions(self):
        damaged = bytearray(PINS.session(10**6, compression=zipfile.ZIP_STORED))
        damaged[5000] ^= 0x80
        for pattern, content in [
                ("logic-1-1: CRC error", bytes(damaged)),
                ("logic-1-2 is missing",
                 zipped({"metadata": METADATA, "logic-1-1": "a", "logic-1-3": "b"})),
                ("metadata: unitsize", zipped({"metadata": METADATA + "unitsize=0\n"})),
                ("metadata: no samplerate", zipped({"metadata": METADATA.replace("1 M", "0 ")}))]:
            self.assert_refused(pattern, content)

    def test_limits(self):
        wires = "".join(f"$var wire 1 w{n} c{n} $end\n" for n in range(65))
        huge = bytearray(zipped({"metadata": METADATA, **{f"logic-1-{n}": "a" for n in range(20)}}))
        for at in [at for at in range(len(huge)) if huge[at:at + 4] == b"PK\1\2"][1:]:
            struct.pack_into("<I", huge, at + 24, 0xF0000000)
        for pattern, content in [(":65: more than 64 channels", wires),
                                 (":4: the line is longer", HEADER + "1" * 300000),
                                 (":1: more than 96 columns", "Time [s]" + ",c" * 200 + "\n"),
                                 ("metadata: longer", zipped({"metadata": "#" * 10**6})),
                                 ("limit of 64 GiB", bytes(huge))]:
            self.assert_refused(pattern, content)

    def test_a_fault_far_into_the_file_prints_no_half_result(self):
        text = BUS.vcd()
        self.assert_refused(f":{text.count(chr(10)) + 1}: expected", text + "oops\n", "--log")

    def test_bytes_from_the_file_do_not_steer_the_terminal(self):
        text = PINS.logic2_csv(10**6).replace("RS", "RS \x1b[2J\x07")
        self.assertEqual(self.decode(text)["channels"]["RS"], "RS \x1b[2J\x07")
        for done in (self.command(text), self.command(text + "1,\x1b[2J\n")):
            self.assertIn("\\x1B[2J", done.stdout + done.stderr)
            self.assertNotIn("\x1b", done.stdout + done.stderr)


if __name__ == "__main__":
    unittest.main()
