"""Fonts in BDF, in C and in pictures, with glyphs that are drawn here."""

import gzip
import re
import struct

import pytest
from PIL import Image, ImageDraw

from support import DEJAVU, bdf, bundled, constants, drawn, emit, font_made_by, read, refused, run, write

TALL, WIDE = ["#.", "#.", "##"], ["###", "#.."]
ONE_GLYPH = "STARTCHAR a\nENCODING 65\n{}BBX 2 2 0 0\nBITMAP\n{}\nENDCHAR\n"
A = ONE_GLYPH.format("", "80\n40")


def bdf_with(text):
    return write("a.bdf", f"STARTFONT 2.1\n{text}ENDFONT\n")


@pytest.mark.parametrize("head, line", [
    ("FONT_ASCENT 9\nFONT_DESCENT 3\n", (9, 3)), ("FONTBOUNDINGBOX 2 9 0 -2\n", (7, 2)),
    ("FONTBOUNDINGBOX 2 9 0 -2\nFONT_ASCENT 5\nFONT_DESCENT -1\n", (5, 1)), ("FONT_ASCENT 99999999999\n", (1000, 0))])
def test_a_bdfs_line(head, line):
    assert font_made_by(f"{bdf_with(head + A)} --chars A")["line"] == line


@pytest.mark.parametrize("head, size", [
    ("PIXEL_SIZE 7\nSIZE 9 72 72\n", 7), ("PIXEL_SIZE 1\nSIZE 9 72 72\n", 1), ("SIZE 9 72 96\n", 12),
    ("SIZE 9 72 96\nPOINT_SIZE 75\n", 10), ("SIZE 9 72 96\nSIZE x\n", 12)])
def test_a_bdfs_size_is_what_a_multiple_refers_to(head, size):
    line = f"{bdf_with(head + 'FONT_ASCENT 5' + chr(10) + A)} --chars A --size {2 * size}"
    assert font_made_by(line)["A"][0] == ["##..", "##..", "..##", "..##"]


@pytest.mark.parametrize("text, glyph", [
    (ONE_GLYPH.format("", "80\nCOMMENT c\n40\nC0"), (["#.", ".#"], 0, 2, 2)),
    ("DWIDTH 7 0\n" + ONE_GLYPH.format("DWIDTH 3 0\n", "0").replace("65", "66") + A, (["#.", ".#"], 0, 2, 7)),
    (A.replace("65", "-1 65"), (["#.", ".#"], 0, 2, 2)),
    (A.replace("BBX 2", "BBX 5").replace("80\n40", "9\n48"), (["#..#.", ".#..#"], 0, 2, 5)),
    ("SIZE 8 72 72 8\n" + ONE_GLYPH.format("", "FF00\n00FF"), (["#.", ".#"], 0, 2, 2)),
    ("SIZE 8 72 72 2\n" + ONE_GLYPH.format("", "C0\n30"), (["#.", ".#"], 0, 2, 2))])
def test_a_bdf_as_people_write_it(text, glyph):
    assert font_made_by(f"{bdf_with(text)} --chars A")["A"] == glyph


@pytest.mark.parametrize("text, words", [
    ("STARTFONT\n", "no glyphs"), ("STARTFONT\nSTARTCHAR\nBBX 1 1\n", "four numbers"),
    ("STARTFONT\nSTARTCHAR\nENCODING 0\n", "truncated"), (gzip.compress(b"STARTFONT\n" * 9, mtime=0)[:-9] + bytes(9),
                                                          "compressed font"),
    ("LCF", "truncated or damaged")])
def test_damaged_fonts(text, words):
    refused(f"font {write('a', text)}", words)


def test_a_written_bdf_has_the_sizes_that_follow_from_its_glyphs():
    bdf({"A": (TALL, 0, 3, 7), "B": (WIDE, -1, 0, 5)}, "FONT_ASCENT 8\nFONT_DESCENT 2\n")
    text = emit("bdf", "font a.bdf --chars AB").decode()
    for line in ("--10-100-72-72-", "SIZE 10 72", "SWIDTH 700 0", "SWIDTH 500 0", "FONTBOUNDINGBOX 3 5 -1 -2"):
        assert line in text


GLYPHS = {"(": (["#"] * 5, 0, 4, 2), "A": (TALL, 1, 3, 4), "g": (WIDE, -1, 0, 3), "ÿ": (TALL, 0, 3, 3),
          "Ā": (WIDE, 0, 2, 4)}


@pytest.mark.parametrize("options, characters, line", [
    ("--for u8g2 -o f.h", "(AgÿĀ", (4, 2)), ("--for gfx -o f.h", "(Ag", (4, 6)), ("-o f.bin", "(AgÿĀ", (8, 2))])
def test_a_font_that_we_wrote_is_read_back(options, characters, line):
    bdf(GLYPHS, "FONT_ASCENT 8\nFONT_DESCENT 2\n")
    run(f"font a.bdf --chars '{characters}' {options}")
    back = font_made_by(f"{options.split()[-1]} --chars '{characters}'")
    assert back == {"line": line, **{each: GLYPHS[each] for each in characters}}


@pytest.mark.parametrize("characters, metrics", [
    ("(AgĀ", [3 + 1, 6, -1, -2, 3, -2, 4, -1]), ("Ag", [4, 5, -1, -2, 3, -2, 3, -2]), ("Ā", [3, 2, 0, 0, 2, 0, 2, 0])])
def test_u8g2s_box_and_its_reference_letters(characters, metrics):
    font = emit("bin", f"font {bdf(GLYPHS)} --chars '{characters}' --for u8g2")
    assert list(struct.unpack("8b", font[9:17])) == metrics


def test_what_u8g2_and_gfx_cannot_hold_of_a_whole_font():
    bdf({"A": (["#"], -70, 1, 1), "B": (["#"], 70, 1, 1), "\uFFFD": TALL, "\uFFFE": TALL})
    refused("font a.bdf --chars AB --for u8g2 -o a.h", "together are 141 x 1")
    refused("font a.bdf --range 0xFFFE --for u8g2 -o a.h", "16-bit")
    run("font a.bdf --range 0xFFFD --for u8g2 -o a.h")
    run(f"font {bdf(GLYPHS, 'FONT_ASCENT 200{0}FONT_DESCENT 55{0}'.format(chr(10)))} --chars A --for gfx -o a.h")
    assert constants("a.h")["A_LINE_HEIGHT"] == 255
    refused(f"font {bdf(GLYPHS, 'FONT_ASCENT 200{0}FONT_DESCENT 56{0}'.format(chr(10)))} --chars A --for gfx -o a.h",
            "256 pixels")
    block = (["#" * 128] * 128, 0, 100, 9)
    bdf({**{chr(65 + n): block for n in range(32)}, "z": ["#"]})
    run("font a.bdf --range 65-96 --for gfx -o a.h")
    refused("font a.bdf --range all --for gfx -o a.h", "(z)", "64 KB")


def test_u8g2s_own_fonts_in_u8x8s_section():
    font = emit("bin", f"font {bdf(GLYPHS)} --chars A --for u8g2")
    text = "".join(f"\\{byte:o}" for byte in font[:-1])
    write("f.c", f'const uint8_t u8g2_font_a_8u[{len(font)}] U8X8_FONT_SECTION("u8g2_font_a_8u") = "{text}";\n'
          f'char b[99] = {{1}};')
    assert font_made_by("f.c --chars A")["A"] == GLYPHS["A"]


GFX_PARTS = ["const uint8_t b[] = {0xAC, 0x80};", "const GFXglyph t[] = {{0, 2, 3, 4, 1, -3}, {0, 9, 1, 9, 0, 2}};"]


@pytest.mark.parametrize("order", [1, -1])
def test_gfx_as_people_write_it(order):
    write("f.h", "".join(GFX_PARTS[::order]) + "const GFXfont f = {(uint8_t *)b, (GFXglyph *)t, 65, 70, 2};")
    assert font_made_by("f.h --range all") == {"line": (3, 3), "A": (TALL, 1, 3, 4), "B": (["#.#.##..#"], 0, -2, 9)}


@pytest.mark.parametrize("bitmaps, ending, words", [("0xAC", "65, 66, 2", "beyond the end"), ("0xAC, 0", "65, 66",
                                                                                              "needs its bitmaps")])
def test_gfx_with_a_part_missing(bitmaps, ending, words):
    refused(f"font {write('f.h', f'char b[] = {{{bitmaps}}};{GFX_PARTS[1]} GFXfont f = {{b, t, {ending}}};')}", words)


def inked(rows):
    """Without the blank rows and columns around it."""
    left = min(row.index("#") for row in rows if "#" in row)
    right = max(row.rindex("#") for row in rows if "#" in row)
    filled = [y for y, row in enumerate(rows) if "#" in row]
    return [row[left:right + 1] for row in rows[filled[0]:filled[-1] + 1]]


def table(layout, first, count, kind="char", name="f8x8", head=(), size=8):
    """The bundled font in square cells."""
    numbers = list(head)
    for code in range(first, first + count):
        rows = [row.ljust(size, ".") for row in [*bundled("5x8").get(chr(code), []), *[""] * size][:size]]
        lines = ["".join(line) for line in zip(*rows)] if layout == "mono" else rows
        numbers += [sum((dot == "#") << i for i, dot in enumerate(line[::-1] if layout == "mono-msb" else line))
                    for line in lines]
    return write("f.h", f"{kind} {name}[] = {{{', '.join(map(str, numbers))}}};")


@pytest.mark.parametrize("layout", ["mono", "mono-msb", "mono-lsb"])
@pytest.mark.parametrize("first, count, options, shape", [
    (32, 95, "", {}), (0, 128, "", {}), (65, 26, "--first 65", {}),
    (32, 95, "", {"kind": "uint16_t", "name": "f16x16", "size": 16})])
def test_a_tables_layout_and_first_code_are_found(layout, first, count, options, shape):
    table(layout, first, count, **shape)
    assert font_made_by(f"f.h --chars F {options}")["F"][0] == inked(bundled("5x8")["F"])
    assert f"({layout});" in run(f"font f.h --chars F {options} -o a.bin").errors


@pytest.mark.parametrize("head, first, count", [((8, 8, 65, 6), 65, 6), ((0, 8, 8, 32), 32, 40), ((8, 8, 32, 40), 32,
                                                                                                  40)])
def test_a_table_with_a_header(head, first, count):
    assert font_made_by(f"{table('mono', first, count, name='f', head=head)} --chars F")["F"][0] == inked(
        bundled("5x8")["F"])


def test_a_utft_table_is_in_rows():
    write("f.h", "char f[] = {8, 3, 65, 1, 0x80, 0x80, 0xC0};")
    assert font_made_by("f.h --chars A")["A"][0] == TALL


@pytest.mark.parametrize("numbers", ["1, 8, 66, 1, 7", "1, 8, 32, 1, 7", "1, 8, 65, 0"])
def test_what_is_no_header(numbers):
    refused(f"font {write('f.h', f'char f[] = {{{numbers}}};')}", "--cell", status=2)


def test_a_cell_that_is_given_overrules_a_header_and_nine_rows_take_two_pages():
    write("f.h", "char f[] = {1, 8, 65, 2, 7, 0};")
    assert font_made_by("f.h --cell 2x8 --first 65 --chars C")["C"][0] == ["#"] * 3
    write("f.h", "char f[] = {1, 1};")
    assert font_made_by("f.h --cell 1x9 -f mono --first 65 --chars A")["A"][0] == ["#", *["."] * 7, "#"]


def test_small_arrays_beside_a_font_are_no_fonts():
    def errors(count):
        write("g.h", f"char other[] = {{{'1,' * count}}};" + read(table("mono", 32, 96)).decode())
        return run("font g.h --cell 8x8 --face 0 -o a.bin").errors
    assert "--face" not in errors(47) and "0 is other, 1 is f8x8" in errors(48)


@pytest.mark.parametrize("paper, ink", [("white", "black"), ("black", "#040"), ((0, 0, 0, 0), "black")])
@pytest.mark.parametrize("rows, options, character", [(1, "", "\x2F"), (8, "", "\x7F"), (16, "", "\xFF"),
                                                      (1, "--first 65", "P")])
def test_a_grid_in_a_picture(paper, ink, rows, options, character):
    picture = Image.new("RGBA", (32, 3 * rows), paper)
    ImageDraw.Draw(picture).point([(30, 3 * rows - y) for y in (1, 2, 3)] + [(31, 3 * rows - 1)], ink)
    picture.save("a.png")
    assert font_made_by(f"a.png --cell 2x3 --range {ord(character)} {options}")[character][0] == TALL


@pytest.mark.parametrize("last, page", [("A0", "code page 437"), ("A1", "Latin-1")])
def test_code_page_437_shows_in_its_block_and_its_second_space(last, page):
    numbers = [255 * (code in (0xDB, int(last, 16))) for code in range(256)]
    write("f.h", f"char f1x8[] = {{{', '.join(map(str, numbers))}}};")
    assert page in run("font f.h --range all -o a.bin").errors


def test_a_packed_font_keeps_its_greys_and_its_size():
    run(f"font {DEJAVU} --size 14 --bpp 4 --chars ag -o a.bin")
    assert emit("bin", "font a.bin --bpp 4 --chars ag") == read("a.bin")
    run("font a.bin --size 17 --chars ag")
    refused("font a.bin --size 14 --chars ag", "packed already, at 17")
    refused("font a.bin --chars b --strict", "(b)")


def test_a_line_comes_from_the_ink_and_a_size_is_a_multiple_of_it():
    bdf({"A": (TALL, 1, 2, 4)}, "")
    assert font_made_by("a.bdf --chars A --size 6") == {"line": (4, 2), "A": (["##.."] * 4 + ["####"] * 2, 2, 4, 8)}


@pytest.mark.parametrize("first, columns, line, advance", [
    ("H", [6, 0], (3, 5), 2), ("0", [0, 15], (4, 4), 2), ("H", [1, 1], (1, 7), 3), ("!", [1, 1], (8, 0), 3),
    ("a", [1, 0], (8, 0), 3),
    ("A", [1, 1] + [1, 0] * 3, (8, 0), 3), ("A", [1, 1] + [1, 0] * 4, (8, 0), 2)])
def test_cells_get_a_baseline_and_a_gap(first, columns, line, advance):
    write("f.h", f"char f[] = {{{', '.join(map(str, columns))}}};")
    font = font_made_by(f"f.h --cell 2x8 -f mono --first {ord(first)}")
    assert (font["line"], font[first][3]) == (line, advance)


@pytest.mark.parametrize("glyph, is_cut", [
    ((["###"] * 4, 0, 3, 3), False), ((["###"], 1, 3, 3), True), ((["###"], -1, 3, 3), True),
    ((["#"], 0, 4, 3), True), ((["#"] * 2, 0, 0, 3), True)])
def test_what_a_fixed_cell_cuts_is_named(glyph, is_cut):
    bdf({"A": glyph}, "FONT_ASCENT 3\nFONT_DESCENT 1\n")
    assert ("(A)" in run("font a.bdf --chars A --cell 3x4 -o a.h").errors) == is_cut


def test_a_low_cell_moves_the_baseline_up():
    bdf({"A": (TALL, 0, 2, 2)}, "FONT_ASCENT 3\nFONT_DESCENT 1\n")
    assert font_made_by("a.bdf --chars A --cell 2x3")["line"] == (2, 1)
    assert font_made_by("a.bdf --chars A --cell 2x4")["line"] == (3, 1)
    assert emit("bin", "font a.bdf --chars A --cell 2x3 -f mono-msb") == b"\x80\x80\xC0"


def test_advances():
    bdf({"1": (["#"], 0, 1, 2), "9": (["#"], 0, 1, 6), "\u2007": (["#"], 0, 1, 1), "\u0301": (["#"], 0, 1, 0),
         "a": (["#"], 0, 1, 1)})
    font = font_made_by("a.bdf --range 49,97,0x301,0x2007 --tabular-digits --spacing 1")
    assert [font[each][3] for each in "1\u2007\u0301a"] == [7, 7, 0, 2]


def test_other_libraries_get_no_blank_margins():
    run(f"font {DEJAVU} --size 20 --chars 1 --for u8g2 -o f.h -o direct.bdf")
    assert font_made_by("f.h --chars 1")["1"] == font_made_by("direct.bdf --chars 1")["1"]


@pytest.mark.parametrize("advances, box", [((5, 5), (4, 6)), ((3, 5), (5, 6))])
def test_the_box_for_a_missing_character(advances, box):
    run(f"font {bdf({each: (['#'], 0, 1, advance) for each, advance in zip('ab', advances)})} --chars ab -o a.bin")
    rows = inked(drawn("text c --font a.bin -f mono"))
    assert (len(rows[0]), len(rows)) == box


def test_a_glyph_is_at_most_4096_dots_from_its_pen():
    run(f"font {bdf({'A': (['#'], 0, 1, 4096)})} --chars A -o a.bin")
    refused("font a.bdf --chars A --size 16", "reaches 8192")
    refused(f"font {bdf({'A': (['#'], 0, 1, 4097)})} --chars A", "4096")


def test_a_guessed_code_page_is_said_once_and_only_beyond_ascii():
    write("f.h", "char f1x8[] = {1, 1, 1};")
    assert [run(f"font f.h --first 127 --range {codes} -o a.bin").errors.count("above 127")
            for codes in ("127", "128-129")] == [0, 1]


def test_what_a_font_is_called_and_said_to_be():
    write("tiny.bdf.gz", gzip.compress(read(bdf({"A": TALL}, "FONT_ASCENT 8\nFONT_DESCENT 2\n"))))
    for options, words in (("", "1 bpp, plain"), ("--compress", "1 bpp, compressed"), ("--for gfx", "for GFX"),
                           ("--for u8g2", "for u8g2")):
        assert f"tiny: 1 glyph, 10 px a line, {words}:" in run(f"font tiny.bdf.gz --chars A {options} -o a.h").errors


@pytest.mark.parametrize("options, cost", [("", "2100"), ("--bpp 2", "850"), ("--kerning", "850")])
def test_compressing_a_small_font_is_said_not_to_pay(options, cost):
    assert f"about {cost} more" in run(f"font {DEJAVU} --size 10 --chars AV --compress {options} -o a.h").errors
    assert "more on AVR" not in run(f"font {DEJAVU} --size 60 --compress {options} -o a.h").errors


@pytest.mark.parametrize("count", [100, 101, 202, 303, 505])
def test_u8g2s_index_leads_to_each_stretch_of_glyphs(count):
    """As u8g2 walks it: each entry has the way to a stretch, and the last code in that."""
    font = emit("bin", f"font {bdf({chr(0x4E00 + n): TALL for n in range(count)})} --range all --for u8g2")
    entry = stretch = 23 + struct.unpack(">H", font[21:23])[0]
    firsts, lasts = [], [0x4E00 - 1]
    while lasts[-1] != 0xFFFF:
        way, last = struct.unpack_from(">2H", font, entry)
        entry, stretch = entry + 4, stretch + way
        firsts.append(struct.unpack_from(">H", font, stretch)[0])
        lasts.append(last)
    assert firsts == [last + 1 for last in lasts[:-1]] and len(firsts) == max(count // 101, 1)


def test_u8g2s_reference_letters_are_those_with_ink():
    bdf({"A": ([], 0, 0, 2), "g": (TALL, 0, 2, 3), "j": (TALL, 0, 0, 3), "l": (TALL, 0, 5, 3)})
    assert struct.unpack("2b", emit("bin", "font a.bdf --range all --for u8g2")[13:15]) == (5, -1)


def test_a_u8g2_font_is_unicode_and_keeps_its_line():
    run(f"font {bdf({'é': (TALL, 0, 0, 3)})} --chars é --for u8g2 -o f.h")
    assert "above 127" not in run("font f.h --chars é -o a.bin").errors
    assert font_made_by("f.h --chars é")["line"] == (1, 3)


def test_gfx_gives_only_what_is_beyond_ascii_a_code_of_its_own():
    text = emit("h", f"font {bdf(dict.fromkeys('|}~АБ', TALL))} --range all --for gfx").decode()
    assert re.findall(r"/\* 0x(\w\w)( U\+\w+)? \*/", text) == [
        ("7C", ""), ("7D", ""), ("7E", ""), ("7F", " U+0410"), ("80", " U+0411")]
    assert re.findall(r"#define A_(U\w+)", text) == ["U0410", "U0411"] and text.count("GFX prints bytes") == 1
    assert re.findall(r"if \(code - (\w+ < \d)", text) == ["0x7C < 3", "0x410 < 2"]
    assert ", 0x00, 0x00, " in emit("h", f"font {bdf({chr(0): TALL})} --range 0-0 --for gfx").decode()


def test_a_16_bit_element_is_a_column():
    write("f.h", "uint16_t f[] = {0x101, 0x100, 7, 4};")
    font = font_made_by("f.h --cell 2x9 -f mono --first 65")
    assert (font["A"][0], font["B"][0]) == (["#.", *[".."] * 7, "##"], TALL)


def test_of_two_tables_the_other_is_named():
    write("f.h", "char one[] = {1, 1}; char two[] = {3, 3};")
    assert "one is taken; with --face, 0 is one, 1 is two" in run("font f.h --cell 2x8 --first 65 -o a.bin").errors


def test_a_grids_greys_follow_their_lightness():
    picture = Image.new("RGB", (8, 1), "black")
    picture.putdata([(255, 255, 255), (255, 0, 0), (0, 255, 0), (0, 0, 255)])
    picture.save("a.png")
    cells = emit("bin", "font a.png --cell 8x1 --first 65 --bpp 4 --fixed-cell")[-4:]
    assert [byte >> shift & 15 for byte in cells for shift in (0, 4)] == [15, 4, 9, 1, 0, 0, 0, 0]


@pytest.mark.parametrize("options, size", [("", 6), ("--bpp 2", 7), ("--bpp 4", 14)])
def test_the_size_of_a_cell(options, size):
    run(f"font {DEJAVU} --size 9 --chars 1 --cell 3x9 {options} -o a.h")
    assert constants("a.h")["DEJAVUSANS_CELL_SIZE"] == size


def test_an_index_takes_one_test_for_each_run():
    text = emit("h", "font 5x8 --chars abcxy --fixed-cell").decode()
    assert re.findall(r"if \(code - (\w+ < \d)", text) == ["0x61 < 3", "0x78 < 2"]


@pytest.mark.parametrize("top, is_simple", [(8, True), (136, True), (137, False)])
def test_the_simple_reader_has_a_byte_for_a_glyphs_top(top, is_simple):
    assert (b"open_simple" in emit("h", f"font {bdf({'A': (['#'], 0, top, 2)})} --chars A")) == is_simple


def test_a_fallback_leaves_a_fonts_line_alone():
    bdf({"A": TALL}, "FONT_ASCENT 3\nFONT_DESCENT 0\n")
    bdf({"B": (["#"] * 9, 0, 6, 2)}, "FONT_ASCENT 6\nFONT_DESCENT 3\n", "b.bdf")
    assert font_made_by("a.bdf b.bdf --chars AB")["line"] == (3, 0)
    assert font_made_by("b.bdf --chars B --cell 2x12")["line"] == (6, 6)


def test_a_specimen_is_as_wide_as_its_room_or_its_widest_glyph():
    bdf({"A": TALL, "!": TALL, "B": (["#"], 0, 1, 400)})
    assert [len(drawn(f"font a.bdf --chars {chars} --zoom 1")[0]) for chars in "AB"] == [344, 400]
    assert "#" in "".join(drawn("font a.bdf --chars ! --zoom 1"))
    assert max(map(len, run("font a.bdf --chars A").text.splitlines())) == 100


def test_a_font_with_nothing_to_show():
    bdf({" ": ([], 0, 0, 2), "Ж": TALL})
    assert "no ASCII" in run("font a.bdf -o a.h").errors
    refused("font a.bdf --strict -o a.h", "no ASCII")
    refused("text a -f mono --font a.bdf", "none of the text's characters")
    assert not any("#" in row for row in drawn("text '\n' -p st7576 --font a.bdf"))


@pytest.mark.parametrize("name", ["cp1251", "windows-1251", "1251"])
def test_names_of_a_code_page(name):
    write("a.csv", "key,ru\nk,Ж\n".encode("cp1251"))
    assert "Ж" in font_made_by(f"5x8 --chars-from a.csv --code-page {name}")


def test_a_plain_text_in_a_code_page():
    write("a.txt", "a\nЖ\n".encode("cp1251"))
    refused("font 5x8 --chars-from a.txt -o a.h", "a.txt:2:", "--code-page 1252")
    assert set(font_made_by("5x8 --chars-from a.txt --code-page 1251")) == {"line", "a", "Ж"}


def test_c_may_have_a_code_page_in_its_comments_but_not_in_its_strings():
    comments = "/* Größe */ // für\n".encode("cp1252")
    write("a.c", comments + 'puts("Ж");\n'.encode())
    assert set(font_made_by("5x8 --chars-from a.c")) == {"line", "Ж"}
    write("a.c", comments + 'puts("a");\nputs("ü");\n'.encode("cp1252"))
    refused("font 5x8 --chars-from a.c --code-page 1252 -o a.h", "a.c:3:", "save the file as UTF-8")
    write("a.c", 'puts("a\ufffd");\n')
    run("font 5x8 --chars-from a.c -o a.h")


def test_what_follows_chars_from_is_text_only_by_its_name():
    write("a.txt", "a")
    write("b.txt", "b")
    bdf({"b": TALL, "a": TALL})
    assert set(font_made_by("--chars-from a.txt b.txt a.bdf")) == {"line", "a", "b"}
    refused("font --chars-from a.txt --bpp 1 b.txt", "b.txt")
