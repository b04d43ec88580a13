import re
import unicodedata

import pytest
from PIL import Image, ImageDraw, ImageFont, ImageOps

from support import (CHARACTER_PANELS, DEJAVU, HEART, art, bundled, constants, emit, load, printed_by_c, read,
                     refused, replay, run, same, sheet, write)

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
