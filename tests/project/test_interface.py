"""No released name, signature, member or constant may go away."""
import sys
import unittest

from project import ROOT

sys.path.insert(0, str(ROOT / "scripts"))
import interface  # noqa: E402

HEADER = """
#define LCDK_SIZE(w, h) ((w) * (h))
typedef enum lcdk_mode { LCDK_A, LCDK_B } lcdk_mode;
typedef struct lcdk_config {
    uint8_t rows; /* at most 4 */
    bool wrap;
} lcdk_config;
/* Private members. */
typedef struct lcdk_state {
    uint8_t secret;
} lcdk_state;
lcdk_status lcdk_move(lcdk_state *lcd, uint8_t row);
"""


def lost_by(old, new):
    assert old in HEADER
    return set(interface.promises(HEADER)) - set(interface.promises(HEADER.replace(old, new)))


class Interface(unittest.TestCase):
    def test_all_that_was_released_is_still_there(self):
        self.assertGreater(len(interface.released()), 500)
        self.assertEqual(sorted(interface.released() - interface.current()), [])

    def test_all_that_is_public_is_recorded(self):
        self.assertEqual(sorted(interface.current() - interface.released()), [],
                         "run python3 scripts/interface.py --record")

    def test_each_kind_of_break_is_noticed(self):
        for old, new in [("lcdk_move", "lcdk_go"), ("uint8_t row)", "uint16_t row)"),
                         ("lcdk_status", "void"), ("(w, h) ", "(w, h, d) "), ("    bool wrap;", ""),
                         ("LCDK_A, LCDK_B", "LCDK_B, LCDK_A"), ("uint8_t rows", "int8_t rows")]:
            with self.subTest(old):
                self.assertTrue(lost_by(old, new))

    def test_what_breaks_no_program_is_allowed(self):
        for old, new in [("row)", "line)"), ("secret", "other"), ("LCDK_B ", "LCDK_B, LCDK_C "),
                         ("bool wrap;", "bool wrap; bool more;"), ("at most 4", "few")]:
            with self.subTest(old):
                self.assertFalse(lost_by(old, new))


if __name__ == "__main__":
    unittest.main()
