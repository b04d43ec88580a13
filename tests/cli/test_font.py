import gzip
import struct

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.ttLib import TTCollection, TTFont
from PIL import ImageOps

from support import DEJAVU, MISC, art, bundled, constants, emit, load, printed_by_c, read, refused, run, write

BOLD = DEJAVU.replace("Sans", "Sans-Bold")


def bdf(registry, encoding, code):
    return (f"STARTFONT 2.1\nFONT a\nSIZE 8 75 75\nFONTBOUNDINGBOX 2 2 0 0\nSTARTPROPERTIES 5\nPIXEL_SIZE 8\n"
            f'FONT_ASCENT 2\nFONT_DESCENT 6\nCHARSET_REGISTRY "{registry}"\nCHARSET_ENCODING "{encoding}"\n'
            f"ENDPROPERTIES\nCHARS 1\nSTARTCHAR a\nENCODING {code}\nDWIDTH 3 0\nBBX 2 2 0 0\nBITMAP\n80\n40\n"
            "ENDCHAR\nENDFONT\n")


def drawn(text, options, width=2, height=2):
    run(f"text '{text}' -p st7576 --strict {options} -o a.png")
    return art(load("a.png"), 0, 0, width, height)


@pytest.mark.parametrize("font, to_beat", [
    (f"{MISC}/6x10.pcf.gz", 979), (f"{MISC}/10x20.pcf.gz", 1396), (f"{DEJAVU} --size 12", 1148),
    (f"{DEJAVU} --size 16", 1539), (f"{DEJAVU} --size 32", 3086), (f"{DEJAVU} --size 16 --bpp 4", 3956)])
def test_compressed_fonts_are_15_percent_under_the_smallest_peer(font, to_beat):
    errors = run(f"font {font} --compress -o a.bin").errors
    assert len(read("a.bin")) <= 0.85 * to_beat
    assert "95 glyphs" in errors and f"{len(read('a.bin'))} bytes" in errors


def test_containers_give_the_same_font():
    expected = emit("bin", f"font {BOLD} --size 14")
    collection = TTCollection()
    collection.fonts = [TTFont(DEJAVU), TTFont(BOLD)]
    collection.save("a.ttc")
    woff = TTFont(BOLD)
    woff.flavor = "woff"
    woff.save("a.woff")
    assert emit("bin", "font a.ttc --face 1 --size 14") == emit("bin", "font a.woff --size 14") == expected
    refused("font a.ttc --face 2 --size 14", "faces 0 to 1")
    write("a.pcf", gzip.decompress(read(f"{MISC}/6x10.pcf.gz")))
    assert emit("bin", "font a.pcf") == emit("bin", f"font {MISC}/6x10.pcf.gz")


def test_otf():
    pen = T2CharStringPen(500, None)
    pen.moveTo((0, 700))
    for point in [(300, 700), (300, 800), (0, 800)]:
        pen.lineTo(point)
    pen.closePath()
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder([".notdef", "A"])
    builder.setupCharacterMap({32: ".notdef", 65: "A"})
    builder.setupCFF("a", {}, {".notdef": T2CharStringPen(500, None).getCharString(), "A": pen.getCharString()}, {})
    builder.setupHorizontalMetrics({".notdef": (500, 0), "A": (500, 0)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.save("a.otf")
    assert drawn("A", "--font a.otf --size 10", 4, 2) == ["###.", "...."]


@pytest.mark.parametrize("registry, encoding, code, character", [
    ("ISO10646", "1", 0x1F600, "😀"), ("ISO8859", "5", 0xB6, "Ж"), ("KOI8", "R", 0xF6, "Ж"),
    ("ISO8859", "15", 0xA4, "€")])
def test_bitmap_encodings(registry, encoding, code, character):
    write("a.bdf", bdf(registry, encoding, code))
    assert drawn(character, "--font a.bdf") == ["#.", ".#"]


def test_fonts_that_are_refused():
    write("a.bdf", bdf("JISX0208.1983", "0", 0x2121))
    refused("font a.bdf", "JISX0208.1983-0")
    refused(f"font {MISC}/6x10.pcf.gz --size 12", "it has 10 px")
    refused(f"font {DEJAVU}", "--size", status=2)
    refused(f"font {write('a.ttf', read(DEJAVU)[:5000])} --size 9", "damaged")
    refused("font 5x8 -p st7576 --bpp 4", "mono", status=2)


def test_subsets_fallbacks_and_missing_characters():
    write("strings.c", 'puts("ab");\n')
    run("font 5x8 --range 48-50,0x416 --chars é --chars-from strings.c -o a.h", )
    assert list(constants("a.h").values())[1] == len(set('012Жéputs("ab");'))
    assert "U+732B" in run("font 5x8 --chars a猫 -o a.h").errors
    refused("font 5x8 --chars a猫 --strict -o a.h", "U+732B")
    write("a.bdf", bdf("ISO10646", "1", 0xF240))
    run("font 5x8 a.bdf --chars A --map 0xF240=66 --strict -o a.bin")
    assert drawn("A", "--font a.bin", 5, 8) == bundled("5x8")["A"]
    assert drawn("B", "--font a.bin", 2, 7)[5:] == ["#.", ".#"]


def test_a_fixed_cell_is_indexed_by_plain_c():
    run("font 5x8 --fixed-cell --name f -o a.h")
    columns = [sum((row[x] == "#") << y for y, row in enumerate(bundled("5x8")["A"])) for x in range(5)]
    loop = 'for (int x = 0; x < F_CELL_WIDTH; x++) printf("%d ", f[F_CELLS + (65 - F_FIRST) * F_CELL_SIZE + x]);'
    assert printed_by_c(["a.h"], loop).split() == [*map(str, columns), "0"]
    run("font 5x8 --fixed-cell --chars AЖ --name f -o a.h")
    assert printed_by_c(["a.h"], 'printf("%ld %ld", f_index(0x416), f_index(66));') == "1 -1"
    assert "clips U+0057" in run(f"font {DEJAVU} --size 16 --chars iW --cell 8x20 -o a.h").errors


def test_monospace():
    options = f"--font {DEJAVU} --size 12 --monospace"
    third = [[row[24:] for row in drawn(text, options, 40, 14)] for text in ("iiW", "WWW")]
    assert third[0] == third[1] and "#" in "".join(third[0])


def test_a_version_1_font_opens():
    """Put together from docs/formats.md: a plain font whose only field with bits is the position."""
    tables = (65 | 1 << 21 | 0x110000 << 42 | 2 << 63 | 16 << 89).to_bytes(12, "little")
    header = struct.pack("<3sBI3B2H4I16x", b"LCF", 1, 103, 1, 5, 0, 8, 2, 1, 780, 0, 780)
    fields = [(0, 2), (0, 2), (0, 0), (0, 2), (0, 3), (5, 792), (0, 792), (0, 0)]
    write("a.bin", header + b"".join(struct.pack("<BI", *field) for field in fields) + tables + b"\3\3\1\2")
    assert drawn("AA", "--font a.bin", 5) == ["#..#.", ".#..#"]


def test_a_specimen_shows_the_glyphs():
    run("font 5x8 --chars H -o a.png")
    left, top, _, _ = ImageOps.invert(load("a.png")).getbbox()
    assert art(load("a.png"), left, top) == bundled("5x8")["H"]
