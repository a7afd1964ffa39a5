"""Firmware of other makes, as far as its waveforms go. Nothing here uses lcdkit's drivers."""
from recording import Recording

FOUR_BIT = ["RS", "E", "D4", "D5", "D6", "D7"]
EIGHT_BIT = FOUR_BIT + ["D0", "D1", "D2", "D3"]
# The expander's pins for RS, E, D4 to D7 and the light, and the level that turns the light on.
COMMON = (0, 2, (4, 5, 6, 7), 3, 1)
MJKDZ = (6, 4, (0, 1, 2, 3), 7, 0)
ADAFRUIT = (1, 2, (3, 4, 5, 6), 7, 1)


class I2c:
    def __init__(self, hz=100000, names=("SCL", "SDA")):
        self.wires = Recording(names, high=("SCL", "SDA")).wait(100)
        self.period = 1e6 / hz

    def note(self, kind, byte=0, acknowledged=True):
        self.wires.frames.append((self.wires.now, kind, byte, acknowledged))

    def byte(self, kind, byte, acknowledged):
        self.note(kind, byte, acknowledged)
        for bit in [byte >> n & 1 for n in range(7, -1, -1)] + [not acknowledged]:
            self.wires.wait(self.period * 0.15).set(SDA=bit).wait(self.period * 0.4)
            self.wires.set(SCL=1).wait(self.period * 0.45).set(SCL=0)

    def transfer(self, address, data, acknowledged=True, read=False):
        half = self.period * 0.55
        self.note("start")
        self.wires.set(SDA=0).wait(half).set(SCL=0)
        self.byte("address", address << 1 | read, acknowledged)
        for index, byte in enumerate(data if acknowledged else []):
            self.byte("data", byte, not read or index + 1 < len(data))
        self.wires.wait(half / 4).set(SDA=0).wait(half).set(SCL=1).wait(half)
        self.note("stop")
        self.wires.set(SDA=1).wait(half)


class LiquidCrystal:
    """Arduino's library on pins: one line at a time, and a long wait after each nibble."""

    def __init__(self, names=FOUR_BIT, pulse_us=5, settle_us=100):
        self.wires = Recording(names).wait(100)
        self.pulse_us, self.settle_us = pulse_us, settle_us
        self.eight_bit = "D0" in names

    def strobe(self, rs, value):
        self.wires.set(RS=rs)
        for bit in range(0 if self.eight_bit else 4, 8):
            self.wires.wait(4).set(**{f"D{bit}": value >> bit & 1})
        self.wires.wait(5).set(E=1).wait(self.pulse_us).set(E=0).wait(self.settle_us)

    def send(self, rs, byte):
        self.strobe(rs, byte)
        if not self.eight_bit:
            self.strobe(rs, byte << 4 & 0xF0)

    def command(self, *instructions, clear_us=2200):
        for instruction in instructions:
            self.send(0, instruction)
            self.wires.wait(clear_us if instruction < 4 else 0)
        return self

    def begin(self):
        self.wires.wait(50000)
        for wait_us in (4500, 4500, 150):
            self.strobe(0, 0x38 if self.eight_bit else 0x30)
            self.wires.wait(wait_us)
        if not self.eight_bit:
            self.strobe(0, 0x20)
        return self.command(0x38 if self.eight_bit else 0x28, 0x0C, 0x01, 0x06)

    def print(self, text, at=None):
        if at is not None:
            self.command(0x80 | at)
        for byte in text.encode("latin-1"):
            self.send(1, byte)
        return self


class LiquidCrystalI2c(LiquidCrystal):
    """Three transfers of one byte for each nibble: the data, then E high, then E low."""

    def __init__(self, address=0x27, pins=COMMON, bus=None):
        self.bus = bus or I2c()
        self.wires, self.eight_bit = self.bus.wires, False
        self.address, self.pins = address, pins
        self.light = self.answers = True

    def port(self, rs, e, value):
        rs_pin, e_pin, data_pins, light_pin, lit = self.pins
        data = sum((value >> 4 + n & 1) << pin for n, pin in enumerate(data_pins))
        return rs << rs_pin | e << e_pin | data | (self.light == lit) << light_pin

    def write(self, *ports):
        self.bus.transfer(self.address, ports, self.answers)

    def begin(self):
        self.wires.wait(50000)
        self.write(self.port(0, 0, 0))
        return super().begin()

    def strobe(self, rs, value):
        for e in (0, 1, 0):
            self.write(self.port(rs, e, value))
        self.wires.wait(50)


class FourBytes(LiquidCrystalI2c):
    """The faster libraries: a transfer a character, with RS and E changing together."""

    def strobe(self, rs, value):
        self.write(self.port(rs, 1, value), self.port(rs, 0, value))

    def send(self, rs, byte):
        self.write(*[self.port(rs, e, value) for value in (byte, byte << 4) for e in (1, 0)])


class AdafruitMcp23008(LiquidCrystalI2c):
    def __init__(self):
        super().__init__(0x20, ADAFRUIT)

    def write(self, *ports):
        self.bus.transfer(self.address, [0x09, *ports])

    def begin(self):
        self.bus.transfer(self.address, [0x00, 0xFF] + [0] * 9)
        self.bus.transfer(self.address, [0x00, 0x01])
        return super().begin()


class Grove(LiquidCrystalI2c):
    """An AiP31068: a control byte ahead of each instruction or character."""

    def __init__(self):
        super().__init__(0x3E)

    def send(self, rs, byte):
        self.write(0x40 if rs else 0x80, byte)

    def begin(self):
        self.wires.wait(50000)
        for wait_us in (4500, 150, 0):
            self.command(0x28).wires.wait(wait_us)
        return self.command(0x28, 0x0C, 0x01, 0x06)


class U8g2:
    """An ST7920 on SPI, with many bytes after one start byte."""

    def __init__(self, hz=100000, names=("CS", "SCLK", "SID")):
        self.wires = Recording(names).wait(100)
        self.half = 5e5 / hz

    def send(self, rs, *values):
        self.wires.set(CS=1).wait(self.half)
        for byte in [0xFA if rs else 0xF8] + [n & 0xF0 for v in values for n in (v, v << 4)]:
            for bit in range(7, -1, -1):
                self.wires.set(SID=byte >> bit & 1).wait(self.half).set(SCLK=1)
                self.wires.wait(self.half).set(SCLK=0)
        self.wires.wait(self.half).set(CS=0).wait(self.half)
        return self

    def begin(self):
        self.wires.wait(100000)
        self.send(0, 0x38, 0x08, 0x06, 0x02, 0x01).wires.wait(4000)
        return self.send(0, 0x0C)

    def print(self, text, at=0):
        return self.send(0, 0x80 | at).send(1, *text.encode())

    def pixel_row(self, y, row):
        return self.send(0, 0x3E, 0x80 | y % 32, 0x80 | y // 32 * 8).send(1, *row)


class SevenSegment:
    """An HT1621 with the six-digit glass: a frame for each command and each digit."""

    FIGURES = [0x7D, 0x60, 0x3E, 0x7A, 0x63, 0x5B, 0x5F, 0x70, 0x7F, 0x7B]

    def __init__(self, half_us=4, names=("CS", "WR", "DATA")):
        self.wires = Recording(names, high=("CS", "WR", "DATA")).wait(100)
        self.half = half_us

    def frame(self, bits):
        self.wires.set(CS=0).wait(self.half)
        for bit in bits:
            self.wires.set(WR=0, DATA=bit == "1").wait(self.half).set(WR=1).wait(self.half)
        self.wires.set(CS=1).wait(10)
        return self

    def command(self, *codes):
        for code in codes:
            self.frame(f"100{code:08b}0")
        return self

    def begin(self):
        self.wires.wait(2000)
        return self.command(0x29, 0x18, 0x00, 0x05, 0x01, 0x03)

    def print(self, digits):
        for place, digit in enumerate(reversed(digits.rjust(6))):
            self.frame(f"101{2 * place:06b}{0 if digit == ' ' else self.FIGURES[int(digit)]:08b}")
        return self
