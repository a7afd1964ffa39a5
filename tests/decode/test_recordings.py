"""Real modules, as recorded by the sigrok project's contributors (sigrok-dumps, display/hd44780).
$LCDKIT_CAPTURES names the folder that holds them."""
import os
import shutil
import unittest
from pathlib import Path

from decoding import DecodeTest
from project import run

FOLDER = os.environ.get("LCDKIT_CAPTURES")
GREETING = ["hello, world!", ""]
ENDINGS = {
    "blink": {"text": GREETING, "blink": True},
    "cursor": {"text": GREETING, "cursor": True},
    "power": {"text": ["", ""], "display_on": False},
    "customcharacter": {"text": ["I \ue000 Arduino! \ue001", "    \ue003"]},
    "shiftcursor": {"text": ["Hello, World?", ""]},
    "reset-init-hello": {"text": ["Hello LCD", "00unter 0x0"]},
}
SERIOUS_FINDINGS = {"power": ["display-off"]}


@unittest.skipUnless(FOLDER, "LCDKIT_CAPTURES is not set")
class Recordings(DecodeTest):
    def check(self, name, path):
        result = self.decode(path)
        self.assertEqual({key: result[key] for key in ENDINGS[name]}, ENDINGS[name])
        self.assertEqual([finding["rule"] for finding in result["findings"]
                          if finding["severity"] == "typical"], SERIOUS_FINDINGS.get(name, []))
        self.assertEqual("undefined-address" in result["rules"], name == "reset-init-hello")
        return result["findings"]

    def test_as_recorded(self):
        for name in ENDINGS:
            with self.subTest(name):
                self.check(name, Path(FOLDER) / f"hd44780-{name}.sr")

    @unittest.skipUnless(shutil.which("sigrok-cli"), "sigrok-cli is missing")
    def test_as_converted(self):
        for name in ENDINGS:
            session = Path(FOLDER) / f"hd44780-{name}.sr"
            findings = self.check(name, session)
            # A row for each sample of the longer ones would be hundreds of megabytes.
            plain = ["csv", "csv:time=true:label=channel"] if name == "shiftcursor" else []
            for output in ["vcd", "csv:time=true:dedup=true", *plain]:
                with self.subTest(name, output=output):
                    run("sigrok-cli", "-i", session, "-O", output, "-o", self.capture, check=True)
                    self.assertEqual(self.check(name, self.capture), findings)


if __name__ == "__main__":
    unittest.main()
