"""sigrok's I2C decoder reads the simulator's VCD and finds the bytes that were sent."""
import shutil
import tempfile
import unittest
from pathlib import Path

from project import BUILD, run


@unittest.skipUnless(shutil.which("sigrok-cli"), "sigrok-cli is not installed")
class SecondOpinion(unittest.TestCase):
    def test_same_bytes(self):
        for hz in (100000, 400000):
            with self.subTest(hz=hz), tempfile.TemporaryDirectory() as folder:
                vcd = Path(folder) / "i2c.vcd"
                sent = run(BUILD / "tests/sim/record-i2c", vcd, hz, check=True).stdout.splitlines()
                decoded = run("sigrok-cli", "-I", "vcd:downsample=100", "-i", vcd,
                              "-P", "i2c:scl=SCL:sda=SDA",
                              "-A", "i2c=address-write:data-write:nack", check=True).stdout
                found = [line.split(": ", 1)[1] for line in decoded.splitlines()]
                self.assertGreater(len(sent), 50)
                self.assertEqual([line for line in found if line != "Write"], sent)


if __name__ == "__main__":
    unittest.main()
