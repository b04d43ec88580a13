"""seeds.py LCDPACK FOLDER writes a first corpus for each fuzz target into FOLDER/TARGET."""

import io
import struct
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any, Iterator

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
SAMPLE = str(ROOT / "docs/pictures/sample.png")
LOGO = str(ROOT / "docs/examples/art/logo.png")
CHIPS = ["st7576", "st7598", "st7624", "st7628", "st7032"]


def made(kind: str, *arguments: str) -> bytes:
    command = [sys.argv[1], *arguments, "-o", "-", "--emit", kind]
    return subprocess.run(command, capture_output=True, check=True).stdout


def saved(picture: Image.Image, kind: str, **options: Any) -> bytes:
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def pictures() -> Iterator[bytes]:
    small = Image.open(SAMPLE).convert("RGB").resize((9, 7))
    for kind, modes in [("PNG", "1 P RGBA"), ("BMP", "1 P RGB RGBA"), ("PPM", "1 L RGB"),
                        ("TGA", "L P RGBA"), ("XBM", "1"), ("JPEG", "L RGB CMYK")]:
        yield from (saved(small.convert(mode), kind) for mode in modes.split())
    exif = Image.Exif()
    exif[0x112] = 6
    yield saved(small, "JPEG", exif=exif, progressive=True)
    yield saved(small, "TGA", compression="tga_rle")
    yield saved(small, "GIF", save_all=True, append_images=[small.rotate(90)], duration=50,
                disposal=3, transparency=0, loop=0)
    yield saved(small, "PNG", save_all=True, append_images=[small.rotate(90)] * 2, disposal=2, blend=1)
    yield saved(small, "WEBP", save_all=True, append_images=[small.rotate(90)], exif=exif)
    yield struct.pack("<2sI4xIIiiHHI20x4I4x", b"BM", 0, 70, 56, 2, 1, 1, 16, 3, 0xF00, 0xF0, 0xF, 0xF000)
    yield b"P2 # c\n2 1 999 0 999\nP1 2 1 01"
    header = struct.pack("<2sI4xIIiiHHI20x", b"BM", 0, 62, 40, 4, 2, 1, 8, 1)
    yield header + bytes(8) + bytes([2, 1, 0, 2, 1, 1, 0, 3, 1, 0, 1, 0, 0, 0, 0, 1])


def sim_events(chip: str) -> bytes:
    events = bytearray([CHIPS.index(chip), 0x40])
    for line in made("cmds", "init", "-p", chip).decode().splitlines():
        kind, *words = line.split("#")[0].split()
        if kind in ("cmd", "data") and len(words) < 24:
            for word in words:
                events += bytes([kind == "data", int(word, 16)])
    return bytes(events)


def captures() -> Iterator[bytes]:
    levels = [2 * int(bit) + clock + 4 * (i > 15) for i, bit in enumerate("001110000000110001000001")
              for clock in (0, 1)]
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as session:
        session.writestr("metadata", "samplerate=1 kHz\nunitsize=1\nprobe1=SCL\nprobe2=SI\nprobe3=A0\n")
        session.writestr("logic-1-1", bytes(levels))
    yield file.getvalue()
    rows = [",".join(str(level >> bit & 1) for bit in range(3)) for level in levels]
    yield ("Time [s],a,b,c\n" + "".join(f"{i}e-3,{row}\n" for i, row in enumerate(rows))).encode()
    yield ("; CSV\n; Channels (3/8): SCL, SDA, RST\n; Samplerate: 1 kHz\nlogic,logic,logic\n"
           + "\n".join(rows)).encode()
    yield (b"$timescale 1 ms $end $var wire 1 e E $end $var wire 1 r RS $end $var wire 4 d D [7:4] $end\n"
           b"$enddefinitions $end #0 0r 1e b11 d #1 0e #2 1e b10 d #3 0e #4 1e 1r #5 0e #6 1e #7 0e")
    yield b"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x3E,0x00,Write,ACK\n0.2,0,62,'8',Write,NAK\n"
    yield b"Time [s],Packet ID,MOSI,MISO\n0.1,0,0x020,\n0.2,0,0x1FF,\n"
    yield b"0x38, 39h\ndelay(2);"


MANIFESTS = [
    "panel = st7628\noutput = {name}.lcs\n[image a]\ninput = a.pgm\nformat = rgb332\nlut = fit\n"
    "dither = best\nsize = 9x9\nfit = cover\nrotate = 90\nflip = h\ncrop = 1,1,3x3\nat = 3,3\n"
    "gamma = 1.5\nsharpen = 1\nauto-levels = on\nbackground = red\ninit = on\n",
    "[anim b]\npanel = st7576\ninput = a.pgm\nsprite = 5x2\nfps = 2\nloop = on\ncompress = on\n"
    "threshold = auto\nset = rotation=90\n[init]\npanel = st7624\nbus = 6800\n",
    "report = r.html\nbudget = 9K\n[font f]\ninput = 5x16\nchars = 'a;b'\nrange = 48-50\n"
    "map = 65-66=70\ncell = 6x9\n[icons]\npanel = sb1602b\ninput = 1-3, antenna\n",
    "[glyphs g]\ninput = a.pgm\ngap = 1\ndouble-height = on\n[glyphs h]\ninput = battery\n"
    "[text t]\npanel = st7032\nline = \"é{plug}ガ\"\nglyphs = battery\nalign = right\n",
    "[text t]\npanel = st7628\nline = ab cd\nfont = 5x16\nforeground = blue\nbpp = 2\n",
]
PANELS = [
    "base = st7624\ntone = 0 99 255\npwm_red = 0 2 5 7 A D F 11 13 16 18 19 1B 1C 1D 1E\n",
    "chip = st7598\ntemperature = -10\ncontrast = 60\nduty = 64\nheight = 60\n",
    "chip = st7576\n[wiring]\nbus = gpio:gpiochip0:1,2,3,4,5,6,7,8\ndc = 'A0' ; x\n",
]
SHEET = "// top\n\n// a\nglyph 'a b' U+41 // r\n" + "X . █ 0 1\n// in\n" * 7 + "// end"
SMALL = ["image", SAMPLE, "--size", "4x4", "-p", "st7628"]
FONT = ["font", DEJAVU, "--size", "12", "--chars", "AVo�"]

CORPORA = {
    "picture": [*pictures()],
    "sheet": [(ROOT / "fonts/signal.glyphs").read_bytes(), SHEET.encode(), SHEET.encode("utf-16")],
    "panel": [*(made("ini", "panels", name) for name in [*CHIPS, "nokia1600", "sb1602b"]),
              *(text.encode() for text in PANELS)],
    "manifest": [text.encode() for text in MANIFESTS],
    "stream": [*(made(kind, "init", "-p", "st7032") for kind in ("cmds", "lcs", "h")),
               b"CMD 0x2A, $3 1h\r\nframe 1.5 ms\npace 27us # x"],
    "arrays": [made("h", *SMALL, "-f", "rgb332"), made("h", "glyphs", "arrows"),
               b"byte a[] PROGMEM = {B101, 0b1, 017, 3u, 0x1F, 0, 0}; // x", b"1F # c\n" * 48,
               b"#define A_W (1 << 1)\n#undef B\nint a_h = 8;\nchar a[2][A_W] = {{1, -2},\n#if defined(B) || !A_W\n"
               b"3\n#elif C\n{(byte)4}\n#endif\n}; f() { createChar(0, a); }",
               b'struct { int w; } a = {1, 1, 4, "\\377\\x1" "a\\n"}; // 8x8',
               b"char m[] = {0, 0, 0, 9, 1, 2, 3, 4, 64, 0}; lv_image_dsc_t d = {.cf = I1, .w = 3, .h = 2, .data = m};",
               b"char m[] = {1, 2, 3, 4, 5, 6}; lv_img_dsc_t d = {.cf = RGB565A8, .w = 1, .h = 1, .stride = 4, "
               b".data = m};"],
    "font_files": [b'STARTFONT 2.1\nSIZE 8 75 75 2\nFONTBOUNDINGBOX 2 2 0 0\nFONT_ASCENT 2\nCHARSET_REGISTRY "KOI8"\n'
                   b'CHARSET_ENCODING "R"\nSTARTCHAR a\nENCODING 65\nDWIDTH 3 0\nBBX 2 2 0 0\n'
                   b'BITMAP\n80\n40\nENDCHAR\n',
                   b"char b[] = {1, 2}; GFXglyph g[] = {{0, 3, 3, 4, 0, -3}}; GFXfont f = {(char *)b, g, 65, 65, 4};",
                   b"char font2x7[][2] = {{1, 2}, {3, 4}};",
                   b"char u[] = {%s};" % b",".join(b"%d" % byte for byte in made("bin", *FONT, "--for", "u8g2"))],
    "strings": [b'msgid ""\nmsgstr "Language: de\\n"\n#. width: 9\n#, fuzzy\nmsgctxt "c"\nmsgid "a"\nmsgstr "b" \n'
                b'"\\303\\251"\nmsgid "%d"\nmsgid_plural "%ds"\nmsgstr[0] "%2$d"\nmsgstr[1] ""\n',
                b'{"@@locale": "de", "a": {"b": "\\u00e9\\ud83d\\ude00", "c": ["x", 1]}, "@a": {"width": 9}}',
                'key;en;he;lines\r\na;"b ""c""\nd";אב %d ג %s بلا;2\r\n'.encode()],
    "capture": [*captures()],
    "sim": [sim_events(chip) for chip in CHIPS],
    "player": [made("lcs", *SMALL, "--init"), made("lcs", "anim", *SMALL[1:], "--loop")],
    "sprites": [made("bin", "sprites", SAMPLE, LOGO, "--size", "35x9", "-f", kind, *more)
                for kind in ("mono", "rgb332", "rgb565") for more in ((), ("--compress",))],
    "bridge": [bytes.fromhex("09 8001 0000 00 00 00000000  0F 00 012A 420061 82 0500 F800 C3 E8030000")],
    "charset": [made("bin", "glyphs", "--charset", "--chars", "żж") + "12ż\u0328жガ ".encode() * 4],
    "font": [made("bin", *FONT, "--kerning"), made("bin", *FONT, "--bpp", "2"),
             made("bin", *FONT[:4], "--compress"),
             made("bin", *FONT[:4], "--range", "65-90", "--bpp", "4", "--compress")],
}

for target, seeds in CORPORA.items():
    folder = Path(sys.argv[2], target)
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)
