"""Runs lcdpack as a user does. Pillow is the outside tool that makes and reads the pictures."""

import fcntl
import functools
import hashlib
import http.client
import os
import random
import re
import shlex
import struct
import subprocess
import time
import zlib
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("LCDPACK_BUILD", ROOT / "build"))
LCDPACK = str(BUILD / "bin/lcdpack")
WINDOWS = os.environ.get("LCDPACK_WINDOWS")
NPM = os.environ.get("LCDPACK_NPM")
SAMPLE = ROOT / "docs/pictures/sample.png"
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
MISC = "/usr/share/fonts/X11/misc"
IS_SANITIZED = "sanitized" in BUILD.parts
STRICT_C = "-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror"

SIZES = {"st7576": (102, 65), "st7598": (344, 88), "st7624": (104, 104), "st7628": (98, 70),
         "nokia1600": (96, 68)}
OTHER_GRAPHIC_PANELS = ["nokia1600-r0ket", "nokia5110-st7576"]
MONO = ("st7576", "st7598")
CHARACTER_PANELS = ["st7032", "aqm0802a", "aqm1602xa", "sb1602b", "nhd-c0216ciz", "nhd-c0216cz",
                    "mccog21605", "wo1602i", "wo1602i-5v", "aqm1602y", "erc1602-4", "nhd-c0216cu", "jlx1602g-916",
                    "aqm1602xa-5v", "aqm0802a-5v"]
HEART = [".....", ".#.#.", "#####", "#####", ".###.", "..#..", ".....", "....."]
HEART_BYTES = bytes.fromhex("000A1F1F0E040000")

# A sanitizer's report must not pass for the exit status of bad input.
os.environ["ASAN_OPTIONS"] = "exitcode=99:verify_asan_link_order=0"
os.environ["LSAN_OPTIONS"] = f"suppressions={ROOT}/tests/leaks.txt:print_suppressions=0"
os.environ["UBSAN_OPTIONS"] = "exitcode=99"

# Builds that the tests start are not part of the make that runs the tests. Certificates slow Node's start.
for name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "NODE_EXTRA_CA_CERTS"):
    os.environ.pop(name, None)


def command(line, natively=False):
    # On so short a run, Node's optimising compiler takes more time than it saves.
    elsewhere = ["wine", WINDOWS] if WINDOWS else ["node", "--liftoff-only", NPM] if NPM else None
    return [*([LCDPACK] if natively or not elsewhere else elsewhere),
            *(shlex.split(line) if isinstance(line, str) else map(str, line))]


def run(line, status=0, env=None, **options):
    done = subprocess.run(command(line), capture_output=True, timeout=120,
                          env={**os.environ, **(env or {})}, **options)
    done.errors = done.stderr.decode(errors="replace")
    done.text = done.stdout.decode(errors="replace")
    assert done.returncode == status, done.errors
    return done


def refused(line, *words, status=1, **options):
    errors = run(line, status, **options).errors
    assert "error: " in errors
    for word in words:
        assert word in errors
    return errors


def errors_of(line):
    """Of a line that is refused, as bad input or as bad usage."""
    done = subprocess.run(command(line), capture_output=True, timeout=120)
    assert done.returncode in (1, 2), done.stderr
    return done.stderr.decode(errors="replace")


def emit(kind, line, **options):
    line = f"{line} -o - --emit {kind}"
    made = run(line, **options).stdout
    if WINDOWS or (NPM and ".svg" not in line):
        assert made == subprocess.run(command(line, natively=True), capture_output=True, **options).stdout
    return made


def shell(line, **options):
    done = subprocess.run(line, shell=True, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def devices(bus="spi", quirk=""):
    """The environment in which the device nodes are those of fake_devices.c."""
    if WINDOWS or NPM:
        pytest.skip("Linux's devices")
    return {"LD_PRELOAD": str(BUILD / "tests/cli/fake_devices.so"), "FAKE_TRACE": "trace.cmds",
            "FAKE_BUS": bus, "FAKE_QUIRK": quirk}


def write(path, content):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(path):
    return Path(path).read_bytes()


def load(path):
    return Image.open(path).convert("RGB")


def same(first, second):
    first, second = first.convert("RGB"), second.convert("RGB")
    return first.size == second.size and first.tobytes() == second.tobytes()


def noise(size, mono=False, seed=1):
    """Random dots in colours that every format holds exactly."""
    chance = random.Random(seed)
    bands = [Image.frombytes("L", size, bytes(chance.choices([0, 255], k=size[0] * size[1])))
             for _ in range(3)]
    return Image.merge("RGB", [bands[0]] * 3 if mono else bands)


def full_screen(panel, seed=1):
    return noise(SIZES[panel], panel in MONO, seed)


def replay(stream, options):
    """What the virtual panel shows of a stream, which has to be without any finding."""
    assert run(f"sim {stream} {options} --strict -o replayed.png").errors == ""
    return load("replayed.png")


def decoded(path, options=""):
    """A picture as lcdpack reads it."""
    run(f"image {path} -p st7624 -f rgb888 --fit none {options} -o decoded.h -o decoded.bin")
    size = constants("decoded.h")
    width, height = (next(v for k, v in size.items() if k.endswith(end))
                     for end in ("_WIDTH", "_HEIGHT"))
    return Image.frombytes("RGB", (width, height), read("decoded.bin"))


def constants(path):
    found = re.findall(r"#define (\w+) (0x\w+|\d+)", read(path).decode())
    return {name: int(value, 0) for name, value in found}


def compiled_once(source, compiler=f"cc -std=c99 {STRICT_C}"):
    """The object file of a runtime. All tests share one for each text and compiler."""
    key = hashlib.sha256(compiler.encode() + read(source) + read(Path(source).with_suffix(".h"))).hexdigest()[:16]
    path = Path(os.environ["LCDPACK_OBJECTS"]) / f"{key}.o"
    with open(path.with_suffix(".lock"), "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not path.exists():
            shell(f"{compiler} -c {source} -o {path}")
    return str(path)


def printed_by_c(includes, statements, more=""):
    """Compiles and runs C that uses generated files; DUMP(array) prints an array's bytes."""
    write("main.c", "#include <stdio.h>\n" + "".join(f'#include "{name}"\n' for name in includes)
          + "#define DUMP(a) for (size_t i = 0; i < sizeof a; i++) printf(\"%02x\", a[i]);\n"
          + f"int main(void) {{ {statements} return 0; }}\n")
    if "-D" not in more and "-include" not in more:
        more = " ".join(compiled_once(word) if word.endswith("lcdpack_rt.c") else word for word in more.split())
    return shell(f"cc -std=c99 {STRICT_C} main.c {more} -o main && ./main")


def sheet(**glyphs):
    return "".join(f"glyph {name}\n" + "\n".join(rows) + "\n" for name, rows in glyphs.items())


def art(picture, x=0, y=0, width=5, height=8):
    return ["".join("#" if picture.getpixel((x + i, y + j)) == (0, 0, 0) else "."
                    for i in range(width)) for j in range(height)]


def bdf(glyphs, head="FONT_ASCENT 8\nFONT_DESCENT 0\n", name="a.bdf"):
    """Each glyph is its rows, or those and its left side, top and advance."""
    text = f"STARTFONT 2.1\n{head}"
    for character, glyph in glyphs.items():
        rows, left, top, advance = glyph if isinstance(glyph, tuple) else (glyph, 0, len(glyph), len(glyph[0]) + 1)
        width = len(rows[0]) if rows else 0
        packed = [int(row.ljust(width + -width % 8, ".").replace(".", "0").replace("#", "1"), 2) for row in rows]
        text += (f"STARTCHAR c\nENCODING {ord(character)}\nDWIDTH {advance} 0\n"
                 f"BBX {width} {len(rows)} {left} {top - len(rows)}\nBITMAP\n"
                 + "".join(f"{row:0{(width + 7) // 8 * 2}X}\n" for row in packed) + "ENDCHAR\n")
    return write(name, text + "ENDFONT\n")


def font_made_by(line):
    """The glyphs as bdf() takes them; and under "line", the ascent and the descent."""
    text = emit("bdf", f"font {line}").decode()
    found = {"line": tuple(map(int, re.findall(r"FONT_[AD]\w+ (\d+)", text)))}
    for code, advance, box, rows in re.findall(r"\nENCODING (\d+).*?DWIDTH (\S+).*?BBX (.*?)\nBITMAP(.*?)ENDC", text,
                                               re.S):
        width, height, left, bottom = map(int, box.split())
        rows = [f"{int(row, 16):0{4 * len(row)}b}"[:width].replace("0", ".").replace("1", "#") for row in rows.split()]
        found[chr(int(code))] = rows, left, bottom + height, int(advance)
    return found


def drawn(line):
    """The rows of the picture that a command makes."""
    run(f"{line} -o drawn.png")
    picture = load("drawn.png")
    return art(picture, 0, 0, *picture.size)


@functools.cache
def bundled(name):
    """A bundled sheet's rows, by character."""
    found = re.findall(r"^glyph \S+ U\+(\w+).*\n((?:[.#]+\n)+)",
                       (ROOT / f"fonts/{name}.glyphs").read_text(), re.M)
    return {chr(int(code, 16)): rows.split() for code, rows in found}


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def packet(content):
    """The bridge's, as docs/formats.md has it."""
    parts = (content + struct.pack("<I", zlib.crc32(content))).split(b"\0")
    return b"".join(bytes([len(part) + 1]) + part for part in parts) + b"\0"


def ask(address, path, body=None, headers=None):
    """A request to the editor."""
    connection = http.client.HTTPConnection(address.netloc, timeout=60)
    connection.request("GET" if body is None else "POST", path if path[0] == "/" else address.path + path,
                       body, headers or {})
    reply = connection.getresponse()
    return reply.status, reply.read().decode()
