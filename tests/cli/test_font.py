import gzip
import re
import struct

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from PIL import Image, ImageDraw, ImageOps

from support import (DEJAVU, MISC, art, bundled, constants, emit, font_made_by, load, printed_by_c, read, refused, run,
                     write)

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
    ("ISO8859", "15", 0xA4, "€"), ("JISX0208.1983", "0", 0x3021, "亜"), ("GB2312.1980", "0", 0x3021, "啊"),
    ("KSC5601.1987", "0", 0x3021, "가"), ("Big5", "0", 0xA440, "一"), ("JISX0201.1976", "0", 0xB1, "ｱ"),
    ("FontSpecific", "0", 0xE9, "é"), ("", "", 65, "A")])
def test_bitmap_encodings(registry, encoding, code, character):
    write("a.bdf", bdf(registry, encoding, code))
    assert drawn(character, "--font a.bdf") == ["#.", ".#"]


def test_fonts_that_are_refused():
    write("a.bdf", bdf("ISO8859", "99", 65))
    refused("font a.bdf", "ISO8859-99")
    refused(f"font {write('a.bdf', bdf('ISO10646', '1', 0xE000))}", "no ASCII", "--range all")
    refused(f"font {write('a.bdf', bdf('ISO10646', '1', 65).split('40')[0])}", "truncated")
    refused(f"font {MISC}/6x10.pcf.gz --size 12", "it has 10 px")
    refused(f"font {DEJAVU}", "--size", status=2)
    refused(f"font {write('a.ttf', read(DEJAVU)[:5000])} --size 9", "damaged")
    refused("font 5x8 -p st7576 --bpp 4", "mono", status=2)


def test_subsets_fallbacks_and_missing_characters():
    write("strings.c", 'puts("ab");\n')
    run("font 5x8 --range 48-50,0x416 --chars é --chars-from strings.c -o a.h", )
    assert list(constants("a.h").values())[1] == len('012Жéab')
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


@pytest.mark.parametrize("pattern, replacement", [
    (r"CHARS 1\n", ""), (r"ENDFONT\n", ""), (r"ENDCHAR\nENDFONT\n", ""), ("CHARS 1", "CHARS 9"), ("CHARS 1", "CHARS 0"),
    ("PROPERTIES 5", "PROPERTIES 1"), ("ASCENT 2", "ASCENT 0"), (r"STARTPROP(.|\n)*ENDPROPERTIES\n", ""),
    (r"DWIDTH.*\n", ""), (r"\n80\n40", "\n8000\n4\n00"), (r"SIZE 8 75 75\nFONTB.*\n", ""), ("\n", " \r\n\r\n"),
    ("^", "COMMENT \xA9 someone\n")])
def test_bdf_as_people_write_it(pattern, replacement):
    write("a.bdf", re.sub(pattern, replacement, bdf("ISO10646", "1", 65)).encode("latin-1"))
    assert drawn("A", "--font a.bdf") == ["#.", ".#"]


def test_a_windows_font():
    """An NE library with one FNT of version 2, in code page 1251."""
    font = struct.pack("<HI60x7H3BHB2HB2H4BH4IB", 0x200, 129, 0, 2, 96, 96, 2, 0, 0, 0, 0, 0, 400, 204, 2, 2, 0, 2, 2,
                       0xC6, 0xC6, 0, 0, 2, 0, 128, 0, 126, 0) + struct.pack("<4H", 2, 126, 2, 126) + b"\x80\x40\0"
    resources = struct.pack("<3H4x2H8xH", 4, 0x8008, 1, 10, 10, 0)
    write("a.fon",
          (b"MZ".ljust(60, b"\0") + struct.pack("<I2s34x2H24x", 64, b"NE", 64, 88) + resources).ljust(160, b"\0")
          + font.ljust(160, b"\0"))
    assert drawn("Ж", "--font a.fon") == ["#.", ".#"]


def boxes(shapes, features="", weights=False, codes=None):
    """A TrueType font, in which each character is an advance and boxes; at 10 px, 100 units are a pixel."""
    builder = FontBuilder(1000)
    names = {character: f"g{ord(character)}" for character in shapes}
    builder.setupGlyphOrder([".notdef", *names.values()])
    builder.setupCharacterMap(codes or {ord(character): name for character, name in names.items()})
    glyphs = {".notdef": TTGlyphPen(None).glyph()}
    for character, (_, *parts) in shapes.items():
        pen = TTGlyphPen(None)
        for left, bottom, right, top in parts:
            pen.moveTo((left, bottom))
            for point in [(left, top), (right, top), (right, bottom)]:
                pen.lineTo(point)
            pen.closePath()
        glyphs[names[character]] = pen.glyph()
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({".notdef": (500, 0), **{
        names[character]: (shape[0], min(part[0] for part in shape[1:])) for character, shape in shapes.items()}})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "a", "styleName": "Regular"})
    builder.setupPost(keepGlyphNames=False)
    if weights:
        builder.setupFvar([("wght", 100, 100, 900, "Weight")], [
            {"location": {"wght": weight}, "stylename": name}
            for weight, name in [(400, "Regular"), (600, "Semi Bold")]])
        builder.setupGvar({"g73": [TupleVariation({"wght": (0, 1, 1)}, [(0, 0)] * 2 + [(800, 0)] * 2 + [(0, 0)] * 4)]})
    if features:
        builder.addOpenTypeFeatures(features)
    builder.save("a.ttf")
    return builder.font


def top_row(text, options="", width=12):
    return drawn(text, f"--font a.ttf --size 10 {options}", width, 8)[4]


STROKE = (0, 0, 100, 800)


def test_variable_fonts():
    boxes({"I": (1000, STROKE)}, weights=True)
    assert [top_row("I", option).count("#") for option in
            ("", "--weight 100", "--weight 900", "--axis wght=700", "--instance semibold")] == [4, 1, 9, 7, 6]
    assert "Regular, wght=400" in run("font a.ttf --size 10 --chars I -o a.h").errors
    refused("font a.ttf --size 10 --weight 950", "wght 100 to 900")
    refused("font a.ttf --size 10 --axis wdth=75", "wdth=75")
    refused("font a.ttf --size 10 --instance Black", "Regular, Semi Bold")
    refused(f"font {DEJAVU} --size 10 --weight 700", "not a variable font")
    refused("font 5x8 --weight 700", "not a variable font")


def test_kerning_from_gpos_and_tabular_digits():
    boxes({"A": (400, STROKE), "V": (400, STROKE), "1": (200, STROKE), "2": (400, STROKE)},
          "@v = [g86]; feature kern { pos g65 @v -200; pos g49 g50 -100; } kern;")
    assert top_row("AVA", "--kerning") == "#.#...#....." and top_row("AVA") == "#...#...#..."
    assert top_row("12V", "--tabular-digits --kerning") == ".#..#...#..."
    assert top_row("11", "--tabular-digits") == ".#...#......"
    write("broken/libharfbuzz.so.0", "")
    refused("font a.ttf --size 10 --kerning --chars AV", "libharfbuzz0b", env={"LD_LIBRARY_PATH": "broken"})


def test_a_symbol_font_answers_to_low_codes():
    font = boxes({"A": (400, STROKE)}, codes={0xF041: "g65"})
    assert "U+0041" in refused("text A -p st7576 --font a.ttf --size 10 --strict")
    del font["cmap"].tables[0]
    font["cmap"].tables[0].platEncID = 0
    font.save("a.ttf")
    assert top_row("A\uF041") == "#...#......."


def test_a_pixel_font_off_its_grid():
    dots = [(125 * x, 125 * y, 125 * x + 125, 125 * y + 125) for x, y in [(0, 0), (1, 2), (3, 1), (2, 5)]]
    boxes({letter: (625, *dots) for letter in "aeos"})
    assert "8, 16, 24" in run("font a.ttf --size 12 --chars a -o a.h").errors
    assert "warning" not in run("font a.ttf --size 16 --chars a -o a.h").errors
    assert "warning" not in run(f"font {DEJAVU} --size 13 -o a.h").errors


def test_text_is_placed_by_its_ink():
    boxes({"j": (200, (-200, 0, 100, 800)), "f": (200, (0, 0, 400, 800)), "A": (200, (0, 0, 100, 1000))})
    assert top_row("j") == "###........."
    assert top_row("f", "--align right", 102).endswith(".####")
    assert [row[0] for row in drawn("A", "--font a.ttf --size 10", 1, 11)] == list("##########.")
    run("text jf -f mono --font a.ttf --size 10 -o a.png")
    assert art(load("a.png"), 0, 4, load("a.png").width, 1) == ["###.####"]
    run(f"text {'j' * 50}f -p st7576 --font a.ttf --size 10 -o a.png")
    assert art(load("a.png"), 0, 14, 5, 1) == ["####."]


def shows_the_bundled_font(options):
    return drawn("Hg5", options, 18, 8) == drawn("Hg5", "", 18, 8)


ASCII = [bundled("5x8")[chr(code)] for code in range(32, 127)]


def test_a_font_of_columns():
    columns = [sum((row[x] == "#") << y for y, row in enumerate(glyph)) for glyph in ASCII for x in range(5)]
    write("a.c", f"const char pins[] = {{1, 2}};\nstatic const unsigned char font5x7[] = {{{str(columns)[1:-1]}}};")
    assert shows_the_bundled_font("--font a.c")
    write("b.h", f"const uint8_t table[] PROGMEM = {{{str(columns[5:])[1:-1]}}};")
    refused("font b.h", "--cell", status=2)
    refused("font b.h --cell 6x8", "470 bytes", "6 x 8")
    assert "94 glyphs" in run("font b.h --cell 5x8 --first 0x21 -o b.bin").errors
    assert shows_the_bundled_font("--font b.bin") and shows_the_bundled_font("--font b.h --cell 5x8 --first 33")
    rows = [int(row[::-1].translate({35: "1", 46: "0"}), 2) for glyph in ASCII for row in glyph]
    write("c.h", f"char rows[95][8] = {{{str(rows)[1:-1]}}};")
    run("font c.h --cell 6x8 -f mono-lsb -o c.bin")
    assert shows_the_bundled_font("--font c.bin")


def test_an_adafruit_font():
    write("a.h", """#define MORE 0
        const uint8_t aBitmaps[] PROGMEM = {0x90, 0xEC,
        #if (MORE)
            0xFF
        #endif
        };
        const GFXglyph aGlyphs[] PROGMEM = {{0, 2, 2, 3, 0, -2},  // 0x41 'A'
                                            {1, 3, 2, 5, 1, -1}}; // 0x42 '\\'
        const GFXfont a PROGMEM = {(uint8_t *)aBitmaps, (GFXglyph *)aGlyphs, 0x41, 0x42, 4};""")
    assert "2 glyphs, 4 px" in run("font a.h -o a.bin").errors
    assert drawn("ABA", "--font a.bin", 10, 3) == ["#.......#.", ".#..###..#", ".....##..."]
    refused(f"font {write('b.h', read('a.h').replace(b'{1, 3', b'{2, 3'))}", "code 66", "beyond")


@pytest.mark.parametrize("mode, paper, ink, gap", [
    ("L", 255, 0, 0), ("RGB", "navy", "yellow", 1), ("RGBA", (0, 0, 0, 0), "white", 2)])
def test_a_font_in_a_grid(mode, paper, ink, gap):
    grid = Image.new(mode, (16 * (5 + gap) + gap, 6 * (8 + gap) + gap), paper)
    for number, glyph in enumerate(ASCII):
        ImageDraw.Draw(grid).point([(gap + number % 16 * (5 + gap) + x, gap + number // 16 * (8 + gap) + y)
                                    for y, row in enumerate(glyph) for x in range(5) if row[x] == "#"], ink)
    grid.save("grid.png")
    run(f"font grid.png --cell 5x8 --gap {gap} -o a.bin")
    assert shows_the_bundled_font("--font a.bin")
    refused("font grid.png", "--cell", status=2)
    refused("font grid.png --cell 9x9", "not whole cells")


def test_greys_do_not_come_from_a_strike():
    font = boxes({"A": (400, (0, 0, 150, 800))})
    metrics = struct.pack("12b", 8, -2, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0)
    for tag, table in [("EBDT", struct.pack(">I6B", 0x20000, 1, 3, 0, 1, 4, 0xA0)),
                       ("EBLC", struct.pack(">6I", 0x20000, 1, 56, 24, 1, 0) + metrics * 2
                        + struct.pack(">2H4B2HI2H3I", 1, 1, 10, 10, 1, 1, 1, 1, 8, 1, 1, 4, 0, 6))]:
        font[tag] = DefaultTable(tag)
        font[tag].data = table
    font.save("a.ttf")
    assert drawn("A", "--font a.ttf --size 10", 3, 8)[7] == "#.#"
    run("text A -p st7628 --font a.ttf --size 10 --bpp 4 -o a.png")
    assert len(load("a.png").getcolors()) > 2


def columns_of(characters):
    rows = [bundled("5x8").get(character, ["....."] * 8) for character in characters]
    return [sum((glyph[y][x] == "#") << y for y in range(8)) for glyph in rows for x in range(5)]


def table(numbers, name="font5x8"):
    return write("a.h", f"const unsigned char {name}[] = {{{str(numbers)[1:-1]}}};")


def drawn_with(font, text):
    errors = run(f"text -f mono --font {font} {text} -o a.png").errors
    return art(load("a.png")), errors


@pytest.mark.parametrize("header, trailer", [([0, 5, 7, 32], [0]), ([5, 8, 32, 95], [])])
def test_a_tables_header_is_not_drawn(header, trailer):
    shown, errors = drawn_with(table(header + columns_of(map(chr, range(32, 127))) + trailer, "tiny"), "H")
    assert shown == bundled("5x8")["H"] and "header" in errors
    assert "but it has ink" in drawn_with(table(columns_of("0123456789" * 5)), "H")[1]


@pytest.mark.parametrize("page, options, words", [
    ("cp437", "", "code page 437"), ("latin-1", "", "Latin-1"), ("cp850", "--code-page 850", ""),
    ("iso8859-2", "--code-page ISO-8859-2", ""), ("latin-1", "--code-page latin-1", "")])
def test_the_code_page_of_a_table(page, options, words):
    font = f"{table(columns_of(bytes(range(256)).decode(page)))} {options}"
    shown, errors = drawn_with(font, "é")
    assert shown == bundled("5x8")["é"] and words in errors and bool(words) == bool(errors)
    assert drawn_with(font, "e")[1] == ""
    refused("font a.h --code-page klingon", "437", status=2)


def test_kerning_is_the_same_from_either_table():
    for name, dropped in (("kern.ttf", "GPOS"), ("gpos.ttf", "kern")):
        font = TTFont(DEJAVU)
        del font[dropped]
        font.save(name)
    options = "--size 12 --kerning --chars AVToWy."
    assert emit("bin", f"font kern.ttf {options}") == emit("bin", f"font gpos.ttf {options}")


@pytest.mark.parametrize("layout, order", [("mono-msb", 1), ("mono-lsb", -1)])
def test_rows_are_told_from_columns(layout, order):
    font = bundled("5x8")
    rows = [int(row.replace("#", "1").replace(".", "0").ljust(8, "0")[::order], 2)
            for code in range(32, 127) for row in font[chr(code)]]
    path = table(rows, "font8x8")
    assert f"taken as rows ({layout})" in run(f"font {path} -o f.bin").errors
    assert drawn("F", "--font f.bin", 5, 8) == font["F"]


def test_a_16_bit_element_is_a_row():
    write("f.c", "const uint16_t Font7x3[] = {0, 0, 0, 0x8000, 0x8000, 0xFC00};")
    assert drawn("!", "--font f.c", 6, 3) == ["#.....", "#.....", "######"]


@pytest.mark.parametrize("text, name", [("GLCDFONTDECL(a) = {0, 0, 5, 7, 32, 96};", "openGLCD"),
                                        ('const uint8_t a[] U8X8_FONT_SECTION("a") = " ~\\1\\1";', "U8x8")])
def test_other_formats_are_refused_by_name(text, name):
    write("f.c", text)
    assert "--cell" not in refused("font f.c", name)


def test_compression_that_does_not_pay_for_its_decoder_is_said():
    assert "leave it out" in run("font 5x8 --compress -o f.h").errors
    assert "leave it out" not in run(f"font {DEJAVU} --size 32 --compress -o f.h").errors


def test_a_16_bit_row_with_its_lowest_bit_on_the_left():
    write("f.c", "const uint16_t Font12x2[] = {0, 0, 0x0001, 0x0803};")
    run("font f.c -f mono-lsb -o f.bin")
    assert drawn("!", "--font f.bin", 12, 2) == ["#...........", "##.........#"]


def test_a_cell_of_a_given_height():
    assert len(emit("bin", "font 5x8 --cell 8x3 -f mono-msb --chars AB")) == 2 * 3


@pytest.mark.parametrize("unit, shift, letters, grid", [
    (250, (0, 0), "aeo", "4, 8"), (125, (30, 70), "aeos", "8, 16"), (1000 / 48, (0, 0), "aeo", "48, 96"),
    (125, (0, 0), "ae", None)])
def test_a_pixel_grid_starts_anywhere_and_takes_40_points(unit, shift, letters, grid):
    dots = [tuple(round(unit * (at + end)) + by for end in (0, 1) for at, by in zip(dot, shift))
            for dot in [(0, 0), (1, 2), (3, 1), (2, 3)]]
    boxes({letter: (625, *dots) for letter in letters})
    errors = run("font a.ttf --size 13 --chars a -o a.h").errors
    assert grid in errors if grid else "warning" not in errors


def test_a_grid_has_to_hold_both_ways():
    boxes({letter: (625, *[(125 * n, 109 * n, 125 * n + 125, 109 * n + 151) for n in range(4)]) for letter in "aeos"})
    assert "warning" not in run("font a.ttf --size 13 --chars a -o a.h").errors


def test_a_symbol_font_from_its_space_to_its_last_byte():
    font = boxes({"A": (400, STROKE)}, codes={0xF000 + code: "g65" for code in (0x1F, 0x20, 0xFF, 0x100)})
    del font["cmap"].tables[0]
    font["cmap"].tables[0].platEncID = 0
    font.save("a.ttf")
    assert set(font_made_by("a.ttf --size 10 --range 0x1F-0x100")) == {"line", " ", "ÿ"}


def test_a_ligature_of_two_letters_names_an_icon():
    boxes({"o": (200, STROKE), "k": (200, STROKE), "\uE001": (900, (0, 0, 300, 100))},
          "feature liga { sub g111 g107 by g57345; } liga;")
    run("font a.ttf --size 10 --glyph ok --name f -o a.h")
    assert [glyph[0] for glyph in font_made_by("a.ttf --size 10 --glyph ok").values()][1:] == [["###"]]
    refused("font a.ttf --size 10 --glyph ko", "no glyph or ligature")


def test_kerning_that_moves_either_glyph_or_far():
    boxes({"A": (400, STROKE), "V": (400, STROKE), "W": (400, STROKE)},
          "feature kern { pos g65 <0 0 -100 0> g86 <-100 0 0 0>; pos g86 <100 0 0 0> g65 <0 0 0 0>;"
          "pos g87 g87 20000; } kern;")
    assert top_row("AV", "--kerning") == "#.#........." and top_row("VA", "--kerning") == "#..#........"
    run("text WW -f mono --font a.ttf --size 10 --kerning -o a.png")
    assert load("a.png").width == 4 + 200 + 4


def test_greys_are_the_share_that_is_covered():
    boxes({"I": (400, (0, 0, 100, 800), (200, 0, 240, 800))})
    cells = emit("bin", "font a.ttf --size 10 --chars I --bpp 4 --cell 4x10")[-20:]
    assert (cells[8] & 15, cells[9] & 15) == (15, 6)
