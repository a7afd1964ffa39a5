"""The manual's code is code that the build compiles, and its links lead somewhere."""
import re
import unittest

from project import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:<!-- from: (\S+) -->\n+)? *```(?:c|cpp)\n(.*?)```", re.S)


def stripped(text):
    return "\n".join(line.strip() for line in text.strip().splitlines())


def anchors(page):
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)}


def links(page):
    return re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))


class Manual(unittest.TestCase):
    def test_each_block_of_code_is_taken_from_a_compiled_file(self):
        blocks = [(page, *block) for page in PAGES
                  for block in BLOCK.findall(page.read_text("utf-8"))]
        self.assertGreater(len(blocks), 10)
        for page, source, code in blocks:
            with self.subTest(page=page.name, source=source):
                self.assertTrue(source, f"no <!-- from: FILE --> before {code[:60]}")
                whole = (ROOT / source).read_text("utf-8")
                self.assertTrue(stripped(code) in stripped(whole), code)

    def test_each_link_leads_to_a_file_and_its_heading(self):
        for page in PAGES:
            for path, anchor in links(page):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_each_page_and_picture_is_linked_from_another(self):
        linked = {(page.parent / path).resolve() for page in PAGES for path, _ in links(page)}
        files = {path for path in (ROOT / "docs").rglob("*") if path.is_file()}
        self.assertEqual(files - linked, set())

    def test_the_calls_that_the_manual_names_exist(self):
        code = "".join(path.read_text("utf-8") for folder in ("src", "sim", "ports", "tools")
                       for path in (ROOT / folder).rglob("*.h"))
        known = set(re.findall(r"\w+", code))
        for page in PAGES:
            named = set(re.findall(r"`((?:lcdk|LCDK)_\w*[^\W_])[`(]", page.read_text("utf-8")))
            self.assertEqual(named - known, set(), page.name)


if __name__ == "__main__":
    unittest.main()
