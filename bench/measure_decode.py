"""How fast `lcdkit decode` reads a busy I2C bus, in processor time, and in how much memory."""
import json
import shutil
import sys
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from figures import Figure, output_of

SAMPLE_RATE = 8_000_000
SCREENS = 140  # about a million changes
CHUNKS = 32  # about sixteen million samples
LAST_ROW = "b" * 20

# A child's peak memory starts from its parent's, so a small process starts the one measured.
METER = """
import os, sys
pid = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ)
_, status, usage = os.wait4(pid, 0)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
sys.exit(status != 0)
"""


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float
    megabytes: float


def metered(*command: object) -> Run:
    output, _, usage = output_of(sys.executable, "-S", "-c", METER, *command)[:-1].rpartition("\n")
    seconds, kilobytes = map(float, usage.split())
    return Run(output, seconds, kilobytes * 1024 / 1e6)


def decode(build: Path, capture: Path) -> Run:
    """The best of three, after a check that the capture was understood."""
    runs = [metered(build / "lcdkit", "decode", "--json", "--strict", capture) for _ in range(3)]
    if json.loads(runs[0].output)["rows"][-1] != LAST_ROW:
        raise RuntimeError(f"{capture.name} was decoded wrongly: {runs[0].output}")
    return min(runs, key=lambda run: run.seconds)


def write_vcd(build: Path, path: Path, screens: int) -> int:
    """Redraws all of a 20x4 without a pause. Returns the number of changes."""
    pair = "".join("".join(f"text {row} 0 {letter * 20}\n" for row in range(4)) + "flush\n"
                   for letter in "ab")
    output_of(build / "lcdkit", "play", "--display", "20x4", "--repair-ms", 0, "--vcd", path, "-",
              stdin=pair * (screens // 2))
    changes = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            changes += block.count(b"\n") - block.count(b"#")
    return changes


def samples_of(vcd: Path) -> bytes:
    """SCL in bit 0 and SDA in bit 1."""
    header, body = vcd.read_text().split("$enddefinitions $end")
    names = [line.split()[3] for line in header.splitlines() if line.startswith("$var")]
    samples, levels = bytearray(), 3
    for word in body.split():
        if word[0] == "#":
            samples += bytes([levels]) * (int(word[1:]) * SAMPLE_RATE // 10**9 - len(samples))
        else:
            bit = names.index(word[1:])
            levels = levels & ~(1 << bit) | int(word[0]) << bit
    return bytes(samples)


def write_session(path: Path, start: bytes, screens: bytes, chunks: int) -> int:
    """Returns the number of samples."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=4) as archive:
        archive.writestr("version", "2")
        archive.writestr("metadata", "[device 1]\ncapturefile=logic-1\ntotal probes=2\n"
                         f"samplerate={SAMPLE_RATE}\nprobe1=SCL\nprobe2=SDA\nunitsize=1\n")
        for chunk in range(chunks):
            archive.writestr(f"logic-1-{chunk + 1}", screens if chunk else start)
    return len(start) + (chunks - 1) * len(screens)


def scaling(key: str, label: str, unit: str, target: int,
            results: list[tuple[int, Run]]) -> list[Figure]:
    speeds = [Figure(f"decode.{key}{suffix}", f"{label}, {count / 1e6:.0f} million {unit}",
                     count / run.seconds / 1e6, f"M {unit}/s", target, at_least=True)
              for suffix, (count, run) in zip(("", ".tenfold"), results)]
    return speeds + [Figure(f"decode.{key}.memory", f"{label}, the larger file: peak memory",
                            results[1][1].megabytes, "MB", 64)]


def measure_host(build: Path) -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        vcd, session = Path(folder) / "bus.vcd", Path(folder) / "bus.sr"
        dumps = [(write_vcd(build, vcd, SCREENS * scale), decode(build, vcd)) for scale in (1, 10)]
        write_vcd(build, vcd, 2)
        start = samples_of(vcd)
        write_vcd(build, vcd, 4)
        screens = b"\3" * 80 + samples_of(vcd)[len(start) - 80:]
        sessions = [(write_session(session, start, screens, CHUNKS * scale), decode(build, session))
                    for scale in (10, 1)][::-1]
        figures = (scaling("vcd", "decode, VCD", "changes", 5, dumps)
                   + scaling("sr", "decode, .sr at 8 MHz", "samples", 100, sessions))
        if shutil.which("sigrok-cli"):
            peer = metered("sigrok-cli", "-i", session, "-P", "i2c:scl=SCL:sda=SDA",
                           "-A", "i2c=data-write")
            if "Data write" not in peer.output:
                raise RuntimeError("sigrok-cli found no bytes")
            figures.append(Figure("decode.sr.sigrok", "sigrok-cli's I2C decoder, the smaller .sr",
                                  sessions[0][0] / peer.seconds / 1e6, "M samples/s",
                                  at_least=True))
    return figures
