"""Runs `lcdkit decode` on what a test has drawn."""
import json
import os
import tempfile
import unittest
from pathlib import Path

from project import LCDKIT, run
from recording import Recording

# Looking for leaks costs more than most of these runs. The fuzz targets' tests do it for them.
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}
HELLO = ["Hello", "  world"]


def hello(sender):
    """The wires of a firmware that starts up and prints HELLO."""
    return sender.begin().print("Hello", at=0).print("world", at=0x42).wires


class DecodeTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.capture = self.folder / "capture"  # with no extension to give the format away

    def save(self, content):
        if isinstance(content, Path):
            return content
        content = content.vcd() if isinstance(content, Recording) else content
        self.capture.write_bytes(content.encode() if isinstance(content, str) else content)
        return self.capture

    def command(self, content, *options):
        return run(LCDKIT, "decode", self.save(content), *options, env=ENVIRONMENT)

    def decode(self, content, *options):
        done = self.command(content, "--json", *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        result = json.loads(done.stdout)
        result["text"] = [row.rstrip() for row in result["rows"]]
        result["rules"] = [finding["rule"] for finding in result["findings"]]
        result["stderr"] = done.stderr
        return result

    def assert_shows(self, text, content, *options, rules=()):
        result = self.decode(content, *options)
        self.assertEqual((result["text"], result["rules"], result["stderr"]),
                         (text, list(rules), ""), result["findings"])
        return result

    def assert_finds(self, rule, content, *options, **expected):
        """The rule must come first, and have these members."""
        result = self.decode(content, *options)
        self.assertEqual(result["rules"][:1], [rule], result["findings"])
        finding = result["findings"][0]
        self.assertEqual({key: finding[key] for key in expected}, expected)
        self.assertIn(rule, [violation["rule"] for violation in result["violations"]])
        self.assertTrue(finding["cure"])
        return result, finding["detail"]

    def assert_refused(self, pattern, content, *options):
        done = self.command(content, "--json", *options)
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("\n")), (2, "", 1),
                         done.stderr)
        self.assertRegex(done.stderr, pattern)
