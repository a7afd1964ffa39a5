"""make_seeds.py FOLDER: writes small, valid inputs for each fuzz target."""
import sys
import zipfile
from pathlib import Path

from recording import zipped
from senders import I2c, LiquidCrystal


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


def main(folder):
    for target, seeds in capture_seeds().items():
        (folder / target).mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(seeds):
            content = seed.encode() if isinstance(seed, str) else seed
            (folder / target / str(number)).write_bytes(content)
    (folder / "made").touch()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
