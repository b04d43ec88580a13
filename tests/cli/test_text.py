import re
import unicodedata

import pytest
from PIL import Image, ImageDraw, ImageFont, ImageOps

from support import (CHARACTER_PANELS, DEJAVU, HEART, art, bdf, bundled, constants, drawn, emit, load, printed_by_c,
                     read, refused, replay, run, same, sheet, write)

FONT = bundled("5x8")
BLANK = ["....."] * 8
NINE = {f"g{n}": [f"{n + 1:05b}"] * 8 for n in range(9)}


def codes(text, options=""):
    return emit("bin", f"text -p st7032 {options} '{text}'").hex(" ").upper()


@pytest.mark.parametrize("bus", ["", "--bus spi", "--bus 6800", "--bus 6800-4"])
@pytest.mark.parametrize("panel", CHARACTER_PANELS)
def test_text_replays_on_every_panel(panel, bus):
    run(f"text -p {panel} {bus} '23.5°C ♥' 'Größe ガ' --init -o a.cmds")
    picture = replay("a.cmds", f"-p {panel} {bus}")
    for y, line in enumerate(["23.5°C ♥", "Größe ｶﾞ"]):
        assert [art(picture, 5 * x, 8 * y) for x in range(8)] == [FONT[c] for c in line]


def test_rom_codes():
    assert codes("Aa¥") == "41 61 E6"
    assert codes("→") == "01", "a doubtful ROM entry is drawn in CGRAM"
    assert codes("ガパア") == codes("ｶﾞﾊﾟｱ") == "B6 DE CA DF B1"
    assert codes(unicodedata.normalize("NFD", "éガ")) == codes("éガ")


def test_backslash_and_tilde_show_as_themselves():
    run(["text", "\\~", "-p", "st7032", "-o", "a.png"])
    assert [art(load("a.png"), x) for x in (0, 5)] == [FONT["\\"], FONT["~"]]


def test_the_bundled_fonts_cover_their_repertoire():
    wanted = [*range(0x20, 0x7F), *range(0xA1, 0xAD), *range(0xAE, 0x180), *range(0x218, 0x21C), *range(0x391, 0x3A2),
              *range(0x3A3, 0x3AA), *range(0x3B1, 0x3CA), *range(0x400, 0x460), 0x490, 0x491]
    assert [code for code in wanted if chr(code) not in FONT] == []
    assert set(bundled("5x16")) >= set(map(chr, [*range(0x20, 0x7F), *range(0xA0, 0x100)]))


def test_slot_0_does_not_end_a_string():
    run("text -p st7032 'бгджзийлA' -o a.h")
    assert printed_by_c(["a.h"], 'DUMP(text_line1) printf(" %d", TEXT_LINE1_LENGTH);') == "00010203040506074100 9"


@pytest.mark.parametrize("line, words", [
    ("猫", ["U+732B"]), ("бгджзийлф", ["9 CGRAM slots", "has 8", "(ф)"]), ("♥ --set slots=0", ["has 0"]),
    ("12345678901234567", ["17 cells", "has 16"]), ("a b c", ["3 lines"]), ("a b --double-height", ["double height"])])
def test_text_that_cannot_be_shown(line, words):
    refused(f"text -p st7032 {line}", *words)


def test_own_glyphs_alignment_and_position():
    write("a.glyphs", sheet(**{"love U+732B": HEART}))
    run("text -p aqm0802a --glyphs a.glyphs --align right --at 2,1 '猫{love}' -o a.png")
    assert [art(load("a.png"), 5 * x, 8) for x in range(5, 8)] == [BLANK, HEART, HEART]


def test_big_digits_keep_apart_where_there_is_room():
    digits = bundled("big-digits")
    run("text -p st7032 --font big-digits 12C -o a.png")
    assert art(load("a.png"), 20, 0, 15, 16) == digits["2"] and art(load("a.png"), 35) == FONT["C"]
    run("text -p st7032 --font big-digits 12345 -o a.png")
    assert art(load("a.png"), 60, 0, 15, 16) == digits["5"]


@pytest.mark.parametrize("panel", ["st7576", "st7598", "st7624", "st7628"])
def test_text_equals_pillows(panel):
    run(f"text Hill -p {panel} --font {DEJAVU} --size 20 --bpp 1 --init -o a.lcs")
    picture = replay("a.lcs", f"-p {panel}")
    expected = Image.new("1", picture.size, 1)
    font = ImageFont.truetype(DEJAVU, 20, layout_engine=ImageFont.Layout.BASIC)
    ImageDraw.Draw(expected).text((0, 0), "Hill", font=font)
    assert same(picture, expected)


def test_wrapping_alignment_and_colours():
    run("text 'aaaaaaaaaa bbbbbbbbH' -p st7576 --align right -o a.png")
    assert art(load("a.png"), 96, 8) == bundled("5x8")["H"]
    run("text H -p st7628 --foreground FF0000 --background blue -o a.png")
    assert {colour for _, colour in load("a.png").getcolors()} == {(255, 0, 0), (0, 0, 255)}
    refused("text " + "a " * 9 + "-p st7576", "9 lines")


def test_at_center_and_any_display():
    run("text HH -p st7576 --at center -o a.png")
    assert ImageOps.invert(load("a.png")).getbbox() == (45, 28, 56, 35)
    assert emit("bin", "text H -f mono") == bytes.fromhex("7F0808087F00")
    assert emit("bin", "text ab -p aqm0802a --at center") == b"   ab"


@pytest.mark.parametrize("font", ["5x8", "5x16"])
def test_letters_of_one_script_are_distinct(font):
    seen = {}
    for letter, rows in bundled(font).items():
        # Icelandic and Croatian share this capital in print too.
        if letter.isalpha() and letter != "Đ":
            assert seen.setdefault((unicodedata.name(letter).split()[0], *rows), letter) == letter


def test_letters_that_look_like_the_roms_take_no_slot():
    assert codes("АВЕКМНОРСТХ") == codes("ABEKMHOPCTX") and codes("аеорсухіјѕ") == codes("aeopcyxijs")
    assert codes("ГПФёΑΝΖο") == "14 19 1C 89 41 4E 5A 6F"
    run("text -p st7032 Температура Влажность -o a.h")
    assert constants("a.h")["TEXT_SLOTS"] == 7
    letters = [letter for letter in FONT if letter.isalpha() and 0x370 < ord(letter) < 0x500]
    for first in range(0, len(letters), 8):
        line = "".join(letters[first:first + 8])
        run(f"text -p st7032 {line} -o a.png")
        assert [art(load("a.png"), 5 * x) for x in range(len(line))] == [FONT[letter] for letter in line]


@pytest.mark.parametrize("option", ["--glyphs", "--font"])
def test_an_own_glyph_comes_before_a_lookalike(option):
    write("a.glyphs", sheet(**{"a U+0410": HEART}))
    run(f"text -p st7032 {option} a.glyphs А -o a.png")
    assert art(load("a.png")) == HEART


def test_scroll():
    line = "Zażółć gęślą"
    run(f"text -p aqm0802a --scroll '{line}' ok --align right --fps 5 --init -o a.cmds -o a.h -o f%d.png")
    replay("a.cmds", "-p aqm0802a")
    assert constants("a.h")["TEXT_FRAMES"] == 15
    assert re.findall(r"^frame (\S+)", read("a.cmds").decode(), re.M) == ["600ms"] + ["200ms"] * 14
    for step in range(15):
        window = f"{line}   {line}"[step:step + 8]
        assert [art(load(f"f{step}.png"), 5 * x) for x in range(8)] == [FONT[letter] for letter in window]
        assert art(load(f"f{step}.png"), 35, 8) == FONT["k"]
    run(f"send -p aqm0802a --text '{line}' --text '      ok' --scroll --fps 1000 --bus sim:b.png")
    assert same(load("b.png"), load("f14.png"))


@pytest.mark.parametrize("line, words", [
    ("xxxxxxxxxxxxбгджзийлфя", ["after 5 steps", "8 CGRAM slots"]), ("猫", ["U+732B"]), ("a b c", ["3 lines"]),
    ("1 --font big-digits", ["tall font"])])
def test_text_that_cannot_scroll(line, words):
    refused(f"text -p st7032 --scroll {line}", *words)


def test_hiragana_are_shown_as_katakana_unless_they_have_a_glyph():
    assert "katakana" in run("text -p st7032 がっこう -o a.bin").errors
    assert read("a.bin") == "ｶﾞｯｺｳ".encode("shift_jis")
    write("a.glyphs", "glyph ko U+3053\n" + "\n".join(HEART) + "\n")
    assert emit("bin", "text -p st7032 こう --glyphs a.glyphs") == b"\x01\xB3"


def test_the_shorter_of_two_scrolling_lines_waits_at_its_start():
    run("text -p aqm0802a --scroll 123456789 'a line that is far longer' -o %d.png")
    assert art(load("15.png"), 0, 0, 40) == art(load("0.png"), 0, 0, 40) != art(load("3.png"), 0, 0, 40)


def test_glyphs_may_come_from_a_sketch_or_a_picture():
    write("a.ino", "byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};\nvoid setup() { lcd.createChar(0, heart); }")
    Image.frombytes("L", (5, 8), bytes(255 * (dot == ".") for dot in "".join(HEART))).save("heart.png")
    for source in ("a.ino", "heart.png"):
        run(f"text -p st7032 --glyphs {source} {{heart}} -o a.png")
        assert art(load("a.png")) == HEART
    run("send a.ino -p st7032 --bus sim:sent.png")
    assert art(load("sent.png")) == HEART


def test_a_packed_font_is_a_font_for_every_subcommand():
    run(f"font {DEJAVU} --size 14 --kerning --bpp 4 --chars AVo -o a.bin")
    assert emit("bin", "font a.bin --kerning --bpp 4 --chars AVo") == read("a.bin")
    run("font 5x8 --chars ♥ -o b.bin")
    assert emit("bin", "glyphs --font b.bin --chars ♥") == emit("bin", "glyphs --font 5x8 --chars ♥")


def test_a_missing_glyph_does_not_ask_for_what_was_given():
    assert "--font FONT" in refused("text -p st7032 漢")
    assert "--font FONT" not in refused(f"text -p st7032 --font {DEJAVU} 漢", "DejaVuSans.ttf", "--glyphs")


def test_a_marquee_keeps_to_its_place():
    run("text -p aqm0802a --scroll abcdefghij --at 3,1 -o f%d.png")
    for step, window in enumerate(["   abcde", "   bcdef"]):
        assert [art(load(f"f{step}.png"), 5 * x, 8) for x in range(8)] == [FONT[letter] for letter in window]
        assert [art(load(f"f{step}.png"), 5 * x) for x in range(8)] == [FONT[" "]] * 8


BARS = {"a": (["#"], 0, 1, 2), "b": (["###"], 0, 1, 4), " ": ([], 0, 0, 2), "-": (["#"], 0, 1, 2),
        "j": (["###"], -2, 1, 2),
        "f": (["####"], 0, 1, 2), "r": (["###"], 0, 1, 2), "^": (["#"], 0, 3, 2), "\u0301": (["#"], -2, 2, 0),
        "8": (["##"], 0, 1, 3), "y": (["#", "#", "#"], 0, 1, 2), "|": (["#"], 0, 4, 2)}


def set_in_bars(text, options=""):
    """A line is one row, with a blank one below it."""
    bdf(BARS, "FONT_ASCENT 1\nFONT_DESCENT 1\n")
    return drawn(f"text '{text}' --font a.bdf {options}")


@pytest.mark.parametrize("text, rows", [
    ("ab", ["#.###.", "......"]), ("ja", ["###.#.", "......"]), ("af", ["#.####", "......"]),
    ("a\ta", ["#...#.", "......"]),
    ("a\u00A0a\u202Fa", ["#...#...#.", "." * 10]), ("a\nb", ["#...", "....", "###.", "...."]),
    ("^a", ["#...", "....", "..#.", "...."]), ("ay", ["#.#.", "..#.", "..#."]),
    ("a\n|", ["#.", "#.", "..", "..", ".."])])
def test_a_picture_of_text_holds_all_its_ink(text, rows):
    assert set_in_bars(text, "-f mono") == rows


@pytest.mark.parametrize("text, width, options, lines", [
    ("aa aa", 9, "", ["#.#...#.#"]), ("aa aa", 8, "", ["#.#.....", "#.#....."]), ("aa-aa", 8, "",
                                                                                  ["#.#.#...", "#.#....."]),
    ("aa\u200Baa", 6, "", ["#.#...", "#.#..."]), ("a\u200B  aaa", 6, "", ["#.....", "#.#.#."]),
    ("aaaa", 6, "", ["#.#.#.", "#....."]),
    ("a r", 6, "", ["#.....", "###..."]), ("a f", 8, "", ["#...####"]), ("j a", 6, "", ["###...", "#....."]),
    ("j", 8, "--align right", ["....###."]), ("a", 8, "--at center", ["...#...."])])
def test_where_lines_break(text, width, options, lines):
    rows = set_in_bars(text, f"-p st7576 --set width={width} --set height={2 * len(lines)} {options}")
    assert rows[::2] == lines


def test_the_last_line_may_lose_its_descent():
    assert set_in_bars("a\na", "-p st7576 --set height=3")[2][0] == "#"
    refused("text 'a\na' --font a.bdf -p st7576 --set height=2", "2 lines of 2 pixels")


@pytest.mark.parametrize("text, width, height, options, lost", [
    ("y", 8, 3, "", []), ("y", 8, 2, "", ["1 row at the bottom"]), ("a\ny", 8, 3, "", ["2 rows at the bottom"]),
    ("a\na", 8, 3, "", []), ("^a", 8, 3, "", []), ("^a", 8, 2, "", ["1 row at the bottom"]),
    ("y", 8, 4, "--at center", []), ("y", 8, 2, "--at center", ["1 row at the bottom"]),
    ("f", 4, 2, "", []), ("f", 3, 2, "", ["1 column at the right"]), ("f\na", 2, 4, "", ["2 columns at the right"]),
    ("j", 3, 2, "", []), ("j", 2, 2, "--strict", ["1 column at the right"])])
def test_ink_that_is_cut_off_gets_a_warning(text, width, height, options, lost):
    bdf(BARS, "FONT_ASCENT 1\nFONT_DESCENT 1\n")
    done = run(f"text '{text}' --font a.bdf -p st7576 --set width={width} --set height={height} {options} -o a.png")
    assert re.findall("warning: the text is cut off by (.*);", done.errors) == lost


def test_a_specimen_has_margins_and_a_row_between_its_lines():
    bdf({"a": (["#" * 200], 0, 1, 201), "b": (["#" * 140], 0, 1, 141), "c": (["#" * 199], 0, 1, 200)},
        "FONT_ASCENT 1\nFONT_DESCENT 1\n")
    rows = drawn("font a.bdf --chars abc")
    assert [row.count("#") for row in rows] == [0, 0, 200, 0, 0, 339, 0, 0, 0] and rows[2].index("#") == 2
    assert [row.count(".") for row in drawn("font a.bdf --chars abc --oled")][2] == 200


HEBREW = {"א": (["#####"], 0, 1, 6), "ב": (["#"], 0, 1, 2), "\u05BC": (["##"], 0, 2, 0), "\u05B8": (["#"], 0, 2, 2),
          "क": (["#"], 0, 1, 2), "ก": (["#"], 0, 1, 2), "ཀ": (["#"], 0, 1, 2), "ب": (["#"], 0, 1, 2)}


@pytest.mark.parametrize("text, rows", [("א\u05BCב", ["....##..", "#.#####."]), ("א\u05B8", ["..#...", "#####."]),
                                        ("א\u200Dב", ["........", "#.#####."])])
def test_a_bitmap_fonts_marks_stand_over_their_letters(text, rows):
    assert drawn(f"text {text} --font {bdf(HEBREW, 'FONT_ASCENT 2' + chr(10))} -f mono") == rows


@pytest.mark.parametrize("text, warnings", [("क ཀ", 1), ("ཀ", 1), ("ก", 0), ("אב", 0), ("بب", 1)])
def test_a_bitmap_font_that_cannot_join_its_letters(text, warnings):
    assert run(f"text '{text}' --font {bdf({**HEBREW, ' ': ([], 0, 0, 2)})} -f mono -o a.h").errors.count(
        "joined forms") == warnings


def test_a_private_character_is_not_taken_for_a_shaped_one():
    bdf({**HEBREW, "\uE000": (["###"], 0, 1, 4)}, "FONT_ASCENT 2\n")
    assert drawn("text א\u05BC\uE000 --font a.bdf -f mono")[1].count("#") == 8


@pytest.mark.parametrize("text, options, codes", [
    ("ab", "--align right", b" " * 14 + b"ab"), ("{a{x}", "--glyphs a.glyphs", b"{a\1"),
    ("{x", "--glyphs a.glyphs", b"{x"), ("ax}", "--glyphs a.glyphs", b"ax}"),
    ("ﬁ", "", b"fi"), ("かA", "", b"\xB6A"), ("А", "--font a.bdf", b"\1"), ("В", "--font a.bdf", b"B")])
def test_codes_on_the_st7032(text, options, codes):
    write("a.glyphs", sheet(x=HEART))
    bdf({"A": ["#.", ".#"], "А": [".#", "#."], "B": ["##"], "В": ["##"]})
    assert emit("bin", f"text '{text}' -p st7032 {options}") == codes


def test_tall_glyphs_keep_their_lines_together():
    write("a.glyphs", sheet(x=HEART * 2))
    assert emit(
        "bin", "text {x}aaa b -p st7032 --glyphs a.glyphs --align right") == b" " * 12 + b"\1aaa" + b" " * 12 + b"\1b"
    refused("text a {x} -p st7032 --glyphs a.glyphs", "taller than the lines")
    refused(f"text {'a' * 50} -p st7032", "takes 50 cells")


def test_wide_letters_are_parted_where_there_is_room():
    bdf({"中": ["#" * 10] * 16}, "FONT_ASCENT 16\n")
    for columns, codes in ((5, "01 01 20 01 01"), (4, "01 01 01 01")):
        assert f"data {codes}\n" in emit("cmds", f"text 中中 -p st7032 --font a.bdf --set columns={columns}").decode()


def test_a_marquee_says_what_it_is_and_lacks():
    assert "scrolls in 1 step," in emit("h", "text a -p st7032 --scroll").decode()
    refused("text 猫 -p st7032 --scroll", "U+732B")


def test_only_at_center_centres_the_lines_too():
    assert set_in_bars("a", "-p st7576 --set width=8 --set height=2 --at 1,0")[0] == ".#......"


def test_a_tall_glyph_takes_as_many_cells_as_its_width_needs():
    for width, cells in ((5, 1), (6, 2), (10, 2), (11, 3)):
        bdf({"中": ["#" * width] * 16}, "FONT_ASCENT 16\n")
        assert re.search(rf"data( 0\w){{{cells}}} 20", emit("cmds", "text 中 -p st7032 --font a.bdf").decode())


@pytest.mark.parametrize("text, codes", [("{heart", b"{heart"), ("{a{heart}", b"{a\1")])
def test_a_brace_that_is_not_closed_is_text(text, codes):
    write("a.glyphs", sheet(heart=HEART))
    assert emit("bin", f"text '{text}' -p st7032 --glyphs a.glyphs -o a.h").startswith(codes)


@pytest.mark.parametrize("text, width, lines", [
    ("a\u200B aa", 6, ["#.....", "#.#..."]), ("a (a(a", 9, ["#........", "#.#.#.#.."]),
    ("a ,a,a", 8, ["#.......", "#.#.#.#."])])
def test_a_line_breaks_at_a_space_where_the_rules_allow_nothing(text, width, lines):
    bdf({**BARS, "(": BARS["a"], ",": BARS["a"]}, "FONT_ASCENT 1\nFONT_DESCENT 1\n")
    assert drawn(f"text '{text}' --font a.bdf -p st7576 --set width={width} --set height=4")[::2] == lines
