import unicodedata

import pytest
from PIL import Image

from support import (CHARACTER_PANELS, DEJAVU, HEART, HEART_BYTES, MISC, art, bundled, constants, emit,
                     load, noise, printed_by_c, read, refused, replay, run, same, sheet, write)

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
    wanted = [*range(0x20, 0x7F), *range(0xA1, 0xAD), *range(0xAE, 0x100), *range(0x391, 0x3A2),
              *range(0x3A3, 0x3AA), *range(0x3B1, 0x3CA), *range(0x410, 0x450), 0x401, 0x451]
    assert [code for code in wanted if chr(code) not in FONT] == []
    assert set(bundled("5x16")) >= set(map(chr, range(0x20, 0x7F)))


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


def test_a_sheet_in_every_form():
    text = "// top\n\n// about it\nglyph heart U+2665 // note\n" + "\n".join(HEART[:7]) + "\n"
    write("a.glyphs", text)
    run("glyphs a.glyphs -o a.bin -o a.h -o b.glyphs -o a.png -o a.cmds")
    assert read("a.bin") == HEART_BYTES and read("b.glyphs").decode() == text
    assert art(load("a.png")) == HEART and b"/* .#.#. */" in read("a.h")
    assert printed_by_c(["a.h"], "uint8_t rows[8]; a_cell(A_HEART, rows); DUMP(rows)") == HEART_BYTES.hex()
    assert emit("bin", "glyphs a.h") == HEART_BYTES
    # Text after the upload lands on the screen.
    write("b.cmds", read("a.cmds") + b"data 00 41\n")
    assert [art(replay("b.cmds", "-p st7032 --init"), x) for x in (0, 5)] == [HEART, FONT["A"]]


def test_large_art_shares_slots_and_blanks_take_none():
    rows = [a + "....." + a for a in HEART] + ["#" * 15] * 8
    write("a.glyphs", sheet(logo=rows))
    run("glyphs a.glyphs -o a.h -o a.bin -o a.lcs --init")
    assert printed_by_c(["a.h"], "DUMP(a_logo_map)") == "002000010101" and constants("a.h")["A_COUNT"] == 2
    assert read("a.bin") == HEART_BYTES + bytes(8) + HEART_BYTES + b"\x1F" * 24
    assert art(replay("a.lcs", "-p st7032"), 0, 0, 15, 16) == rows


def test_more_cells_than_slots():
    write("a.glyphs", sheet(**NINE))
    assert len(emit("bin", "glyphs a.glyphs")) == 72
    refused("glyphs a.glyphs -o a.lcs", "need 9", "8 available")
    refused("glyphs a.glyphs --set slots=6 -o a.lcs", "6 available")


def test_double_height():
    tall = [row for row in HEART for _ in range(2)]
    write("a.glyphs", sheet(tall=tall))
    assert run("glyphs a.glyphs --double-height --init -o a.lcs -o a.bin").errors == ""
    assert read("a.bin") == HEART_BYTES and art(replay("a.lcs", "-p st7032"), height=16) == tall
    run("text {tall} -p st7032 --glyphs a.glyphs --double-height -o a.png")
    assert art(load("a.png"), height=16) == tall
    write("a.glyphs", sheet(tall=tall[1:] + ["....."]))
    assert "loses detail" in run("glyphs a.glyphs --double-height -o a.h").errors


@pytest.mark.parametrize("gap", [0, 1, 3])
def test_a_picture_cut_into_cells(gap):
    whole = noise((10, 16), mono=True)
    spread = Image.new("RGB", (10 + gap, 16 + gap))
    for x in range(2):
        for y in range(2):
            spread.paste(whole.crop((5 * x, 8 * y, 5 * x + 5, 8 * y + 8)), (x * (5 + gap), y * (8 + gap)))
    spread.save("a.png")
    run(f"glyphs a.png --gap {gap} --init -o a.lcs")
    assert same(replay("a.lcs", "-p st7032").crop((0, 0, 10, 16)), whole)


def test_glyphs_from_fonts():
    assert emit("glyphs", "glyphs --font 5x16 --chars K").decode().split()[3:] == bundled("5x16")["K"]
    assert len(emit("bin", f"glyphs --font {MISC}/5x8.pcf.gz --chars AB")) == 16
    assert "clips" in run(f"glyphs --font {DEJAVU} --size 16 --cell 5x8 --chars W -o a.h").errors


@pytest.mark.parametrize("name", ["arrows", "bars", "battery", "big-digits", "levels", "signal"])
def test_each_bundled_sheet_fits_the_slots(name):
    run(f"glyphs {name} --init -o a.lcs")
    assert len(replay("a.lcs", "-p st7032").getcolors()) == 2


@pytest.mark.parametrize("text, words", [
    ("glyph a\n.....\n....\n", "a.glyphs:3"), ("glyph a\n..?..\n", "U+003F"), (".....\n", "glyph NAME"),
    ("glyph a\n" + ".....\n" * 6, "5 x 6"), (sheet(a=HEART, A=HEART), "twice")])
def test_bad_sheets(text, words):
    write("a.glyphs", text)
    refused("glyphs a.glyphs", words)


def test_icon_bytes():
    assert emit("bin", "icons 1 7-8 80").hex() == "100c" + "00" * 13 + "01"
    assert emit("bin", "icons 1 7 --set shls=0").hex() == "00" * 14 + "0201"
    assert emit("bin", "icons -p st7576 1 102") == b"\1" + bytes(100) + b"\1"
    run("icons -p sb1602b antenna battery-frame -o a.h -o a.bin")
    assert read("a.bin").hex() == "10" + "00" * 12 + "020000"
    assert {"ICONS_LOCK_ADDRESS": 9, "ICONS_LOCK_MASK": 0x10}.items() <= constants("a.h").items()
    refused("icons 81", "1 to 80")
    refused("icons -p sb1602b antena", "Did you mean antenna")


@pytest.mark.parametrize("options, count", [*((f"-p {panel}", 80) for panel in CHARACTER_PANELS),
                                            ("-p st7032 --set shls=0", 80), ("-p st7576", 102)])
def test_icons_from_a_picture_replay(options, count):
    row = noise((count, 1), mono=True)
    row.save("a.png")
    run(f"icons a.png {options} --init -o a.lcs")
    picture = replay("a.lcs", options)
    assert same(picture.crop((0, picture.height - 1, count, picture.height)), row)
