"""Lists the public C interface, one promise a line. With --record, adds the new ones to
tests/project/released.txt, from which none may ever be taken."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RELEASED = ROOT / "tests" / "project" / "released.txt"
COMMENT = re.compile(r"/\*.*?\*/", re.S)
TYPE = re.compile(r"(/\*(?:(?!\*/).)*\*/\n)?(?:typedef )?(struct|enum) (?:\w+ )?\{(.*?)\} ?(\w*);",
                  re.S)
KEYWORDS = {"void", "char", "int", "long", "unsigned", "bool", "float", "double", "const"}


def public_headers() -> list[Path]:
    patterns = ("src/lcdkit/*.h", "sim/include/lcdkit/sim/*.h", "ports/*/include/lcdkit/port/*.h")
    return [path for pattern in patterns for path in sorted(ROOT.glob(pattern))
            if not path.stem.endswith(("_state", "_registers", "_device"))]


def tidy(declaration: str) -> str:
    """On one line, and without the names of parameters, which no caller depends on."""
    text = re.sub(r"\bLCDK_PRINTF\(.*?\)|__attribute__\(\(.*\)\)|\b(static inline|extern)\b", "",
                  " ".join(declaration.split()))
    text = re.sub(r"(?<=\w )(\**)(\w+)(?=(\[\w*\])?[,)])",
                  lambda name: name[0] if name[2] in KEYWORDS or "(" not in text else name[1], text)
    return re.sub(r" +([,)])", r"\1", " ".join(text.split()))


def members(name: str, comment: str, body: str) -> Iterator[str]:
    """A comment that says "private" hides all but the members that it names, or that precede it."""
    body = re.split(r"/\* The rest is private", body)[0]
    for place, member in enumerate(COMMENT.sub("", body).split(";")[:-1]):
        if "private" not in comment.lower():
            yield f"{name} member {place}: {tidy(member)}"
        elif f"`{member.split()[-1]}`" in comment:
            yield f"{name} member: {tidy(member)}"


def constants(name: str, body: str) -> Iterator[str]:
    for place, constant in enumerate(filter(str.strip, COMMENT.sub("", body).split(","))):
        yield f"enum {name or '-'}: {tidy(constant)}" + ("" if "=" in constant else f" #{place}")


def promises(header: str) -> Iterator[str]:
    header = header.replace("\\\n", "")
    for name, parameters in re.findall(r"^#define (LCDK_\w+)(\(.*?\))?", header, re.M):
        yield f"macro {name}" + (f"({parameters.count(',') + 1})" if parameters else "")
    header = re.sub(r'^#.*|^extern "C" \{$', "", header, flags=re.M)
    for comment, kind, body, name in TYPE.findall(header):
        if name:
            yield f"type {name}"
        yield from members(name, comment, body) if kind == "struct" else constants(name, body)
    rest = re.sub(r"\) \{\n.*?\n\}\n", ");", COMMENT.sub("", TYPE.sub("", header)), flags=re.S)
    for declaration in rest.split(";"):
        if "lcdk_" in declaration and not re.fullmatch(r"\s*struct \w+", declaration):
            yield tidy(declaration)


def current() -> set[str]:
    return {line for path in public_headers() for line in promises(path.read_text("utf-8"))}


def released() -> set[str]:
    return set(RELEASED.read_text("utf-8").splitlines())


if __name__ == "__main__":
    if sys.argv[1:] == ["--record"]:
        RELEASED.write_text("\n".join(sorted(released() | current())) + "\n", "utf-8")
    else:
        print("\n".join(sorted(current())))
