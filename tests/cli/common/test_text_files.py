"""Every text format, as editors and systems save it."""

import unicodedata

import pytest

from support import HEART, HEART_BYTES, emit, noise, read, refused, run, sheet, write

FILES = {
    "a.glyphs": ("// é\nglyph café U+2665\n" + "\n".join(HEART) + "\n", "glyphs a.glyphs -o out.h"),
    "a.ini": ("[panel]\nchip = st7576\n; é\nvop = 8.5\n", "init -p a.ini -o out.h"),
    "lcdpack.ini": ("output = out.h\n[text café]\npanel = st7032\nline = né\n", "build"),
    "a.cmds": ("# é\ndelay 2ms\ncmd 20 0C\n", "sim a.cmds -p st7576 --init -o out.h"),
    "a.c": ("// é\nbyte a[] = {\n0, 10, 31, 31, 14, 4, 0, 0\n};\n", "glyphs a.c -o out.h"),
    "a.txt": ("é a\nü\n", "font 5x8 --chars-from a.txt -o out.h"),
    "a.lut": ("# é\n" + "00 1F 02\n" * 16, "text a -p st7628 -f rgb444 --lut a.lut -o out.h")}
SAVED_AS = {
    "mark": lambda text: text.encode("utf-8-sig"), "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n"), "cr": lambda text: text.replace("\n", "\r"),
    "no last newline": lambda text: text[:-1], "trailing": lambda text: text.replace("\n", " \t\n"),
    "no-break": lambda text: text.replace(" ", "\u00a0"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text)}


@pytest.mark.parametrize("how", SAVED_AS)
@pytest.mark.parametrize("name", FILES)
def test_the_result_is_the_clean_files(name, how):
    text, line = FILES[name]
    write(name, text)
    run(line)
    clean = read("out.h")
    write(name, SAVED_AS[how](text))
    run(line)
    # A font has to draw its text as it is written, so that one gains the marks.
    assert (read("out.h") == clean) != ((name, how) == ("a.txt", "decomposed"))


@pytest.mark.parametrize("name", [name for name in FILES if name != "a.c"])
def test_a_legacy_code_page_is_named(name):
    text, line = FILES[name]
    write(name, text.encode("cp1252"))
    refused(line, f"{name}:{text[:text.index('é')].count(chr(10)) + 1}:", "save the file as UTF-8")


@pytest.mark.parametrize("ink, blank", ["X.", "*.", "10", "█·", "x_"])
def test_ink(ink, blank):
    write("a.glyphs", "GLYPH\ta\n" + "\n".join(HEART).replace("#", ink).replace(".", blank))
    assert emit("bin", "glyphs a.glyphs") == HEART_BYTES


def test_spellings():
    write("a.ini", '[PANEL]\nChip:\t"ST7576"\nVOP = \'8.5 V\' ; volts\nOffset-X = 0x00\n')
    assert emit("lcs", "init -p a.ini", env={"LC_ALL": "de_DE.UTF-8"}) == emit("lcs", "init -p st7576 --set vop=8.5")
    write("a.cmds", "CMD 0x20, 0c\nDelay 1.5 ms")
    write("b.cmds", "cmd 20 0C\ndelay 1500us")
    assert emit("lcs", "sim a.cmds -p st7576 --init") == emit("lcs", "sim b.cmds -p st7576 --init")


def test_paths_from_other_systems():
    write("my art/x", "")
    noise((4, 4)).save(unicodedata.normalize("NFD", "my art/é.png"))
    write("lcdpack.ini", "[Image a]\nPanel = st7628\nINPUT = my art\\é.png\noutput = out\\a.bin\n")
    run("build")
    assert len(read("out/a.bin")) == 32


@pytest.mark.parametrize("name", ["'\"a\" b'", "'\"a\"'", "\"it's so\""])
def test_quoted_names_survive_rewriting(name):
    write("a.glyphs", sheet(**{name: HEART}))
    assert emit("glyphs", "glyphs a.glyphs") == read("a.glyphs")
