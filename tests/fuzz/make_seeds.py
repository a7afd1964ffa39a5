"""make_seeds.py FOLDER: writes small, valid inputs for each fuzz target."""
import sys
import zipfile
from pathlib import Path

from recording import zipped
from senders import (EIGHT_BIT, AdafruitMcp23008, Grove, I2c, LiquidCrystal, LiquidCrystalI2c,
                     SevenSegment, U8g2)


def text_forms(*texts):
    return [*texts, texts[0].replace("\n", "\r\n").encode("utf-8-sig"), texts[0].encode("utf-16")]


def capture_seeds():
    pins = LiquidCrystal(settle_us=20).print("Hi").wires
    bus = I2c()
    bus.transfer(0x27, [0x4D, 0x49])
    bus.transfer(0x3F, [], acknowledged=False)
    bus.transfer(0x27, [0x2C], read=True)
    stored = pins.session(200000, chunk=32, unit=3, compression=zipfile.ZIP_STORED)
    first_version = {"metadata": "[device 1]\ncapturefile = logic-1\nsamplerate = 1 MHz\n"
                     "unitsize = 2\nprobe1 = E\nprobe16 = RS\n", "logic-1": b"\0\0\1\x80" * 9}
    sigrok = "; Channels (2/8): A, B\n; Samplerate: 24 MHz\n"
    return {
        "sr": [pins.session(10**6), pins.session(10**6)[:-30], stored, stored[:-300],
               zipped(first_version)],
        "vcd": text_forms(
            pins.vcd(),
            "$version lcdkit $end $comment 2/8 channels at 24 MHz $end $timescale 100 ps $end\n"
            "$var reg 4 ab d [7:4] $end $var real 64 % v $end $var wire 1 # e $end\n"
            "$enddefinitions $end\n#0 $dumpvars bx ab z# r1.5 % $end\n#417 b101 ab 0# 1#\n#900\n"),
        "csv": text_forms(
            pins.logic2_csv(10**6, start=-0.0001), pins.logic1_csv(24 * 10**6),
            pins.sigrok_csv(200000), sigrok + "nanoseconds,logic,logic\n41,0,1\n82,1,X\n",
            '"Time [ms]";"E";"V"\n1,5E-03;TRUE;0,2\n2;0;1\n', "Sample\tE\n0\t1\n9\t0\n",
            "Time [s],E\n2024-05-01T12:00:00.000000001+00:00,1\n2024-05-01T12:00:01+00:00,0\n"),
        "i2c": text_forms(
            bus.wires.i2c_table(), bus.wires.i2c_text(), bus.wires.i2c_text(str, packet_ids=False),
            bus.wires.i2c_text("0b{:08b}".format), bus.wires.i2c_text("'{}'".format),
            bus.wires.i2c_text("COMMA (0x{:02X})".format)),
    }


def decode_seeds():
    """In the form that fuzz_decode.c describes."""
    def levels(kind, sender):
        changes = sender.wires.changes
        steps = [(after - time).bit_length() for (time, _), (after, _) in zip(changes, changes[1:])]
        return bytes([kind]) + b"".join((levels | step << 10).to_bytes(2, "little")
                                        for (_, levels), step in zip(changes, steps + [20]))

    def transfers(sender):
        return b"\4" + b"".join(bytes([byte, kind == "address"])
                                for _, kind, byte, _ in sender.begin().print("Hi", 0).wires.frames
                                if kind in ("address", "data"))

    return [levels(0, LiquidCrystal().begin().print("Hi", 0x54)),
            levels(1, LiquidCrystal(EIGHT_BIT).print("Hi", 0)),
            levels(2, U8g2().begin().print("Hi").pixel_row(1, b"ab")),
            levels(2, SevenSegment().begin().print("12")),
            levels(2, LiquidCrystalI2c().print("H", 0)),
            transfers(LiquidCrystalI2c()), transfers(AdafruitMcp23008()), transfers(Grove())]


def command_seeds():
    common = "text 0 0 Привіт 1.5\nflush\nwait 2.5\n# note\nfault strobe\nfault unplug 3\nclear\n"
    scripts = [common + "glyph 0 1 2 3 4 5 6 7 0x1F\nraw 0 1 0 255\nmove 1 1\n"
               "cursor on\nshift -2\n",
               common + "pixel 1 2 1\nfill 0 0 9 9 invert\nline 0 0 -5 70 1\ncircle 9 9 4 1\n"
               "font large\ndraw 1 1 Hi\nscroll 3\nreverse 1 on\nrotate on\n",
               common + "number -0.05 2\nbattery 2\nsegment 3 1 on\nbeep 2k 5\nfault ram 7\n"]
    font = ("STARTFONT 2.1\nFONT seed\nSIZE 8 75 75\nFONTBOUNDINGBOX 5 3 0 -1\nSTARTPROPERTIES 3\n"
            'FONT_ASCENT 2\nFONT_DESCENT 1\nCOPYRIGHT "none"\nENDPROPERTIES\nCHARS 2\n'
            + "".join(f"STARTCHAR c\nENCODING {code}\nDWIDTH 6 0\nBBX 5 3 0 -1\nBITMAP\nF8\n88\n"
                      "F8\nENDCHAR\n" for code in (65, 1040)) + "ENDFONT\n")
    return {"lines": text_forms(common, "a\rb\r\n\U0001F600"), "script": text_forms(*scripts),
            "bdf": text_forms(font), "decode": decode_seeds(),
            "pbm": text_forms("P1\n# note\n3 2\n1 0 1\n010\n") + [b"P4 9 2\n\xff\x80\x01\x00"]}


def main(folder):
    for target, seeds in {**capture_seeds(), **command_seeds()}.items():
        (folder / target).mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(seeds):
            content = seed.encode() if isinstance(seed, str) else seed
            (folder / target / str(number)).write_bytes(content)
    (folder / "made").touch()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
