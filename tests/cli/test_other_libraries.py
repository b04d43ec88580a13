"""Fonts and translations for Adafruit GFX and u8g2, read back as those formats are described."""
import functools
import json
import re

import pytest
from PIL import BdfFontFile, Image, ImageDraw, ImageFont

from support import DEJAVU, MISC, SAMPLE, bundled, constants, emit, load, printed_by_c, read, refused, run, write

SANS = f"{MISC}/cu12.pcf.gz"
GFX_TYPES = """#define _GFXFONT_H_
#include <stdint.h>
typedef struct { uint16_t offset; uint8_t width, height, advance; int8_t left, top; } GFXglyph;
typedef struct { uint8_t *bitmap; GFXglyph *glyph; uint16_t first, last; uint8_t line; } GFXfont;
"""


def dots(rows, left, top):
    """Relative to the pen, which is on the baseline."""
    return {(left + x, top + y) for y, row in enumerate(rows) for x, dot in enumerate(row) if dot}


@functools.cache
def open_font(path, size):
    return ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC)


@functools.cache
def freetypes(character, path=SANS, size=17):
    font, picture = open_font(path, size), Image.new("1", (64, 64))
    ImageDraw.Draw(picture).text((16, 32), character, 1, font, anchor="ls")
    rows = [[picture.getpixel((x, y)) for x in range(64)] for y in range(64)]
    return dots(rows, -16, -32), round(font.getlength(character, "1"))


def in_c(statements, header="f.h"):
    write("gfxfont.h", GFX_TYPES)
    return printed_by_c([header], statements, "-I. -D_")


def gfx_glyphs(font="(&f)", header="f.h"):
    lines = in_c(f"""const GFXfont *font = {font};
        for (int code = font->first; code <= font->last; code++) {{
            GFXglyph g = font->glyph[code - font->first];
            printf("%d %d %d %d %d :", code, g.width, g.advance, g.left, g.top);
            for (int i = 0; i < g.width * g.height; i++) printf("%d", font->bitmap[g.offset + i / 8] >> (7 - i % 8)
                & 1);
            puts(""); }}""", header)
    found = {}
    for line in lines.splitlines():
        code, width, advance, left, top = map(int, line.split()[:5])
        bits = [int(bit) for bit in line.split(":")[1]]
        found[code] = dots([bits[at:at + width] for at in range(0, len(bits), width or 1)], left, top), advance
    return found


def u8g2_glyph(font, code):
    """Finds it through the header's short cuts and the index, as a reader in firmware does."""
    def word(at):
        return font[at] << 8 | font[at + 1]

    if code < 256:
        at = 23 + (word(19) if code >= ord("a") else word(17) if code >= ord("A") else 0)
        while font[at + 1] and font[at] != code:
            at += font[at + 1]
        if not font[at + 1]:
            return None
        at += 2
    else:
        at = index = 23 + word(21)
        while True:
            at, index = at + word(index), index + 4
            if word(index - 2) >= code:
                break
        while word(at) not in (0, code):
            at += font[at + 2]
        if not word(at):
            return None
        at += 3
    stream = int.from_bytes(font[at:at + 256], "little")

    def take(count):
        nonlocal stream
        value, stream = stream & (1 << count) - 1, stream >> count
        return value

    width, height = take(font[4]), take(font[5])
    left, bottom, advance = (take(font[i]) - (1 << font[i] - 1) for i in (6, 7, 8))
    bits = []
    while len(bits) < width * height:
        pair = [0] * take(font[2]) + [1] * take(font[3])
        bits += pair
        while take(1):
            bits += pair
    return dots([bits[y * width:(y + 1) * width] for y in range(height)], left, -bottom - height), advance


def test_gfx_has_freetypes_glyphs():
    run(f"font {SANS} --for gfx --name f -o f.h")
    assert gfx_glyphs() == {code: freetypes(chr(code)) for code in range(32, 127)}
    assert in_c('printf("%d", f.line);') == str(sum(open_font(SANS, 17).getmetrics()))


def test_gfx_gives_other_characters_free_codes_and_no_gap():
    run(f"font {SANS} --range ascii --chars °ЖЗя --for gfx --name f -o f.h")
    glyphs = gfx_glyphs()
    assert len(glyphs) == 95 + 4
    codes = bytes.fromhex(in_c('char to[12]; for (char *at = f_from_utf8(to, sizeof to, "3°CЖЗя\\n€😀"); *at; at++) '
                               'printf("%02x", *at & 255);'))
    assert [glyphs[code] for code in codes[:6]] == [freetypes(character) for character in "3°CЖЗя"]
    assert codes[6:] == b"\n??"
    assert in_c('printf("%d", *F_U00B0 & 255);') == str(codes[1])
    assert in_c('char to[3]; printf("%s", f_from_utf8(to, sizeof to, "abc"));') == "ab"


def test_gfx_fills_its_gaps_but_for_codes_that_print_would_take():
    run(f"font {SANS} --chars '$&°' --range 0x100-0x1EF --for gfx --name f -o f.h")
    glyphs = gfx_glyphs()
    assert [code for code in b"\n\r%?" if glyphs.get(code, (0, 0))[1]] == []
    assert sum(advance > 0 or bool(ink) for ink, advance in glyphs.values()) == 243


@pytest.mark.parametrize("count", [1, 99, 100, 101, 200, 202, 300, 303])
def test_u8g2_finds_every_glyph(count):
    wide = [*range(0x100, 0x200), *range(0x410, 0x450)][:count]
    font = emit("bin", f"font {SANS} --range ascii,0xE9 --chars {''.join(map(chr, wide))} --for u8g2")
    for code in [*range(32, 127), 0xE9, *wide]:
        assert u8g2_glyph(font, code) == freetypes(chr(code)), code
    assert not any(u8g2_glyph(font, code) for code in (31, 127, 255, wide[-1] + 1, 0xFFFD))


def test_u8g2s_header():
    font = emit("bin", f"font {SANS} --for u8g2")
    ink = {chr(code): freetypes(chr(code))[0] for code in range(33, 127)}
    xs, ys = zip(*set().union(*ink.values()))
    top = {character: -min(y for _, y in ink[character]) for character in "A("}
    bottom = {character: -max(y for _, y in ink[character]) - 1 for character in "g("}
    assert font[:2] == bytes([95, 0])
    assert list(font[9:17]) == [value & 255 for value in (
        max(xs) - min(xs) + 1, max(ys) - min(ys) + 1, min(xs), -max(ys) - 1, top["A"], bottom["g"], top["("],
        bottom["("])]
    assert list(emit("bin", f"font {SANS} --chars 12 --for u8g2")[13:17]) == [11, 0, 11, 0]


def glyphs_of(bdf):
    return re.sub(rb"SWIDTH.*", b"", read(bdf).split(b"\nCHARS ")[1])


@pytest.mark.parametrize("library", ["gfx", "u8g2"])
def test_they_are_read_back(library):
    run(f"font {SANS} --for {library} -o f.h -o direct.bdf --name f")
    run("font f.h -o back.bdf --name f")
    assert glyphs_of("back.bdf") == glyphs_of("direct.bdf")


def test_pillow_reads_our_bdf():
    run(f"font {SANS} --range ascii,0xE9 -o f.bdf")
    with open("f.bdf", "rb") as file:
        glyphs = BdfFontFile.BdfFontFile(file).glyph
    for character in "Ajé_":
        (advance, _), (left, top, _, _), _, picture = glyphs[ord(character)]
        rows = [[picture.getpixel((x, y)) for x in range(picture.width)] for y in range(picture.height)]
        assert (dots(rows, left, top), advance) == freetypes(character)


@pytest.mark.parametrize("options, words", [
    ("--size 300 --chars W --for gfx", ["width of", "W", "0 to 255", "smaller --size"]),
    ("--size 180 --chars l --for gfx", ["top of", "-127 to 128"]),
    ("--size 120 --range ascii,latin-1 --for gfx", ["U+00", "64 KB"]),
    ("--size 16 --range 0x100-0x200 --for gfx", ["257 glyphs", "--for u8g2"]),
    ("--size 140 --chars W --for u8g2", ["width of", "up to 127"]),
    ("--size 120 --chars @ --for u8g2", ["@", "255 bytes", "--for gfx"]),
    ("--size 16 --chars 😀 --for u8g2", ["U+1F600", "--map 0x1F600=0xE000"])])
def test_what_a_format_cannot_hold(options, words):
    refused(f"font {DEJAVU} {options} -o f.h", *words)


@pytest.mark.parametrize("options", ["--bpp 4 --for gfx -o f.h", "--kerning --for u8g2 -o f.h", "--bpp 2 -o f.bdf",
                                     "--compress --for gfx -o f.h"])
def test_options_that_a_format_cannot_hold(options):
    refused(f"font {SANS} {options}", options.split()[0], status=2)


def shape(glyph):
    """Pillow places an outline's bitmap up to a dot to the left."""
    left = min(x for x, _ in glyph[0])
    return {(x - left, y) for x, y in glyph[0]}, glyph[1]


def test_strings_for_u8g2_are_shaped_and_need_no_runtime():
    write("t.json", json.dumps({"en": {"hi": "Hi", "n": "%d cats"}, "ar": {"hi": "سم", "n": "%d"}}))
    run(f"strings t.json --font {DEJAVU} --size 16 --for u8g2 --width 128 --name t -o t.h")
    lines = printed_by_c(["t.h"], 'char to[4]; puts(T_GET(T_LANGUAGE_AR, T_ID_HI)); puts(T_COPY(to, sizeof to, '
                         'T_LANGUAGE_EN, T_ID_N));'
                         'printf("%d%d\\n", T_IS_RIGHT_TO_LEFT(0), T_IS_RIGHT_TO_LEFT(1)); DUMP(t_font)').split("\n")
    assert lines[1:3] == ["%d ", "01"]
    # From the left: the final form of meem, and the initial one of seen.
    assert [shape(u8g2_glyph(bytes.fromhex(lines[3]), ord(each))) for each in lines[0]] == [
        shape(freetypes(form, DEJAVU, 16)) for form in "\ufee2\ufeb3"]


def copied(language, key):
    return bytes.fromhex(in_c(f'for (const char *at = T_GET({language}, {key}); *at; at++) printf("%02x", '
                              f'*at & 255);', "t.h"))


def test_strings_for_gfx_are_in_the_fonts_codes():
    write("t.csv", "key,en,ru\nhot,%d °C,Жар %d\n")
    run(f"strings t.csv --font {SANS} --for gfx --width 128 --name t -o t.h")
    glyphs, text = gfx_glyphs("T_FONT(1)", "t.h"), copied(1, "T_ID_HOT")
    assert [glyphs[code] for code in text[:4]] == [freetypes(character) for character in "Жар "]
    assert text[4:] == b"%d" and glyphs[ord("7")] == freetypes("7")
    assert "has 1 line of 20 pixels" in run(f"strings t.csv --font {SANS} --for gfx --width 20 -o t.h").errors


def test_each_language_gets_a_gfx_font_when_one_cannot_hold_them():
    def text(first, count):
        return "".join(map(chr, range(first, first + count)))

    write("t.json", json.dumps({"pl": {"a": text(0x100, 150)}, "ru": {"a": text(0x400, 130)}}))
    line = f"strings t.json --font {SANS} --for gfx --width 4000 --name t -o t.h"
    assert "each has its own" in run(line).errors
    for language, last in enumerate("\u0195\u0481"):
        assert gfx_glyphs(f"T_FONT({language})", "t.h")[copied(language, "T_ID_A")[-1]] == freetypes(last)
    write("t.json", json.dumps({"pl": {"a": text(0x100, 260)}, "ru": {"a": "я"}}))
    refused(line, "pl alone needs", "--for u8g2")


@pytest.mark.parametrize("layout, order", [("mono-msb", 1), ("mono-lsb", -1)])
def test_fixed_cells_as_rows(layout, order):
    rows = [int(row.replace("#", "1").replace(".", "0").ljust(8, "0")[::order], 2) for row in bundled("5x8")["F"]]
    assert emit("bin", f"font 5x8 --fixed-cell -f {layout} --chars F") == bytes(rows)


def test_a_photo_for_an_oled_is_the_complement():
    line = f"image {SAMPLE} -f mono --size 128x64 --fit cover"
    assert emit("bin", f"{line} --oled") == bytes(byte ^ 255 for byte in emit("bin", line))
    assert emit("png", f"{line} --oled") == emit("png", line)


@pytest.mark.parametrize("colour", ["black", "white", "blue"])
def test_a_shape_is_lit_and_its_margins_are_dark(colour):
    shape = Image.new("RGBA", (8, 8))
    ImageDraw.Draw(shape).rectangle((2, 2, 5, 5), colour)
    shape.save("a.png")
    square = bytes([0, 0, 0x3C, 0x3C, 0x3C, 0x3C, 0, 0])
    assert emit("bin", "image a.png --oled --size 16x8") == bytes(4) + square + bytes(4)
    assert emit("bin", "sprites a.png --oled") == emit("bin", "sprites a.png -f mono")
    run("image a.png --oled --mask -o a.h -o view.png")
    run("unpack a.h --name a -o back.png")
    run("sprites a.png --oled -o sheet.png")
    assert printed_by_c(["a.h"], "DUMP(a_mask)") == square.hex()
    for view in ("view.png", "back.png"):
        assert [load(view).getpixel((at, at)) for at in (0, 3)] == [(0, 0, 0), (255, 255, 255)]


def test_text_for_an_oled_is_lit():
    assert emit("bin", "text Hi --oled") == emit("bin", "text Hi -f mono")


@pytest.mark.parametrize("line, words", [
    (f"image {SAMPLE} -p st7567", "-f mono --size 128x64"), (f"image {SAMPLE} -p ST7735S", "-f rgb565 --size 160x128"),
    (f"image {SAMPLE} -p ssd1306", "--oled"), ("font 5x8 -p sh1106", "--for u8g2"), ("text a -p hd44780", "glyphs")])
def test_another_controller_is_not_taken_for_ours(line, words):
    assert "Did you mean" not in refused(line, "does not drive", words)


def test_emit_is_not_the_library():
    refused("font 5x8 --emit gfx -o f.h", "--for gfx", status=2)


def test_one_manifest_serves_two_boards():
    write("lcdpack.ini", f"panel = st7576\nset = contrast=9\noutput = a.h\n[image logo]\ninput = {SAMPLE}\n"
          f"fit = cover\n"
          f"[font small]\ninput = {MISC}/6x10.pcf.gz\nfor = u8g2\n")
    assert "--set contrast=9" in run("build lcdpack.ini -p st7624").errors
    assert constants("a.h")["LOGO_WIDTH"] == 104 and re.search(rb"setFont\(small\)", read("a.h"))
    run("build lcdpack.ini --set width=96")
    assert constants("a.h")["LOGO_WIDTH"] == 96


def as_bdfconv_writes(font):
    """A string, whose own NUL is the font's last byte."""
    text = "".join(f"\\{byte:o}" for byte in font[:-1])
    return write("f.c", f'const uint8_t f[{len(font)}] U8G2_FONT_SECTION("f") =\n  "{text}";\n')


def test_a_u8g2_string_is_read_and_a_damaged_one_refused():
    font = emit("bin", f"font {SANS} --chars AgЖ --for u8g2 -o direct.bdf")
    run(f"font {as_bdfconv_writes(font)} -o back.bdf")
    assert glyphs_of("back.bdf") == glyphs_of("direct.bdf")
    for damaged in (font[:-4], font[:30], font + bytes(4), bytes([font[0] + 1]) + font[1:]):
        refused(f"font {as_bdfconv_writes(damaged)} -o back.bdf", "truncated or damaged")


@pytest.mark.parametrize("run_bits", [(4, 3), (1, 1), (8, 7)])
def test_a_u8g2_glyph_whose_runs_never_fill_it_is_refused(run_bits):
    """The glyph is 7 x 7, and its runs are all empty."""
    header = bytes([1, 0, *run_bits, 3, 3, 1, 1, 1]) + bytes(14)
    font = header + bytes([65, 5, 0x3F, 0, 0]) + bytes([0, 0, 0, 4, 0xFF, 0xFF, 0, 0, 0])
    refused(f"font {as_bdfconv_writes(font)} -o back.bdf", "damaged", "U+0041", "ends too early")


def block(width, height, left=0, bottom=0, advance=1, code=65):
    rows = ("FF" * ((width + 7) // 8) + "\n") * height
    return write("a.bdf", f"STARTFONT 2.1\nSTARTPROPERTIES 2\nFONT_ASCENT 8\nFONT_DESCENT 0\nENDPROPERTIES\nCHARS 1\n"
                 f"STARTCHAR c\nENCODING {code}\nDWIDTH {advance} 0\nBBX {width} {height} {left} {bottom}\n"
                 f"BITMAP\n{rows}ENDCHAR\nENDFONT\n")


@pytest.mark.parametrize("library, field, last, step", [
    ("gfx", "width", 255, 1), ("gfx", "advance", 255, 1), ("gfx", "left", 127, 1), ("gfx", "left", -128, -1),
    ("gfx", "bottom", 127, 1), ("u8g2", "width", 127, 1), ("u8g2", "advance", 127, 1), ("u8g2", "left", -128, -1),
    ("u8g2", "bottom", 126, 1), ("u8g2", "bottom", -128, -1)])
def test_each_metric_is_held_up_to_its_limit(library, field, last, step):
    glyph = {"width": 1, "height": 1, "left": 0, "bottom": 0, "advance": 1, field: last}
    line = f"font a.bdf --chars A --for {library} --name f -o f.h" + " -o f.bin" * (library == "u8g2")
    block(**glyph)
    run(line)
    assert (gfx_glyphs()[65] if library == "gfx" else u8g2_glyph(read("f.bin"), 65)) == (
        dots([[1] * glyph["width"]], glyph["left"], -glyph["bottom"] - 1), glyph["advance"])
    block(**{**glyph, field: last + step})
    refused(line, "smaller --size")


def test_a_gfx_font_ends_at_its_last_code():
    run("font 5x8 --chars ABC --for gfx --name f -o f.h")
    write("f.h", read("f.h").replace(b"0x41, 0x43", b"0x41, 0x42"))
    assert "2 glyphs" in run("font f.h -o f.bin").errors
