"""Generated C."""

import re
import textwrap

import pytest
from PIL import Image

from support import (DEJAVU, HEART, SAMPLE, STRICT_C, bdf, constants, emit, noise, printed_by_c, read, refused, run,
                     sheet, shell, write)


def red_dot(name):
    Image.new("RGB", (1, 1), "red").save(name, "PNG")


def test_a_pair_links_from_c_and_cpp():
    red_dot("dot.png")
    run("image dot.png -p st7628 -o dot.c")
    assert printed_by_c(["dot.h"], "DUMP(dot)", "dot.c") == "f800"
    assert shell(f"cc -c dot.c && c++ {STRICT_C} -x c++ main.c -x none dot.o -o main && ./main") == "f800"
    assert constants("dot.h") == {"DOT_WIDTH": 1, "DOT_HEIGHT": 1, "DOT_SIZE": 2, "DOT_FORMAT": 6,
                                  "DOT_FLAGS": 0}


def test_awkward_file_names_and_two_headers_in_one_file():
    names = ["1st", "a-b", "größe", "int", "class", "猫", "犬", "-", "main", "a*", "size", "x y"]
    for i, name in enumerate(names):
        red_dot(f"{name}.png")
        run(["image", f"./{name}.png", "-p", "st7628", "-o", f"{i}.h"])
    headers = [f"{i}.h" for i in range(len(names))]
    assert printed_by_c(headers + ["0.h"], "DUMP(image_1st) DUMP(a_b) DUMP(grosse) DUMP(int_image)") == "f800" * 4
    shell(f"c++ {STRICT_C} -fsyntax-only -x c++ main.c")


def test_names_that_collide():
    red_dot("a-b.png")
    red_dot("a b.png")
    refused("image a-b.png 'a b.png' -p st7628 -o a.h", "a-b.png", "a b.png")
    refused("image a-b.png -p st7628 --name 2x -o a.h", "C name", status=2)


@pytest.mark.parametrize("text", ["*/ x /*", "a??/", "end\\", "/", "*"])
def test_text_never_alters_the_code(text):
    write("a.glyphs", sheet(**{f"'{text}g{text}'": HEART}))
    run("glyphs a.glyphs -o a.h")
    run(["text", text, "-p", "st7032", "-o", "text.h"])
    assert printed_by_c(["a.h", "text.h"], 'printf("%d %d", A_COUNT, TEXT_LINE1_LENGTH);') == f"1 {len(text)}"


def test_the_same_bytes_from_anywhere():
    write("deep/sample.png", read(SAMPLE))
    line = "-p st7628 -f rgb332 --lut fit --dither best"
    first = emit("h", f"image {SAMPLE} {line}")
    assert first == emit("h", f"image deep/sample.png {line}", env={"TZ": "Asia/Tokyo", "LC_ALL": "C"})
    assert b"pictures/" not in first


def test_an_array_too_large_for_avr():
    errors = run(f"image {SAMPLE} -p st7628 --fit none -o a.h").errors
    assert "warning" in errors and "32,767" in errors and "split" in errors


def test_attribute():
    red_dot("dot.png")
    run(["image", "dot.png", "-p", "st7628", "--attribute", '__attribute__((section(".art")))', "-o", "dot.c"])
    assert ".art" in shell("cc -c dot.c && objdump -h dot.o")


def test_a_stream_in_c_is_the_lcs():
    run(f"image {SAMPLE} -p st7576 --init --stream --compress -o a.h -o a.lcs")
    assert printed_by_c(["a.h"], "DUMP(sample)") == read("a.lcs").hex()


def test_names_avoid_the_c_librarys():
    names = ["malloc", "strlen", "memset", "sinf", "tanh", "stdout", "isdigit"]
    for name in names:
        noise((2, 2)).save(f"{name}.png")
    run(f"image {' '.join(f'{name}.png' for name in names)} -f mono -o a.h")
    printed = printed_by_c(["stdlib.h", "string.h", "math.h", "ctype.h", "a.h"], 'printf("%zu", sizeof malloc_image);')
    assert printed == "2"


def test_assets_beyond_avrs_reach():
    noise((344, 88), mono=True).save("a.png")
    write("lcdpack.ini", "panel = st7598\n" + "".join(f"[image a{n}]\ninput = a.png\n" for n in range(17)))
    assert "64 KB" not in run("build").errors
    write("lcdpack.ini", read("lcdpack.ini") + b"[image b]\ninput = a.png\n")
    assert "68112 bytes together" in run("build").errors
    write("lcdpack.ini", b"attribute =\n" + read("lcdpack.ini"))
    assert "64 KB" not in run("build").errors


def module(line):
    names = {}
    exec(emit("py", line), names)
    return names


@pytest.mark.parametrize("line, name", [
    ("image a.png -p st7628", "a"), ("font 5x8 --name f", "f"), ("sprites a.png -p st7576 --name s", "s"),
    ("glyphs battery", "battery"), ("icons -p sb1602b antenna --name i", "i"), ("glyphs --charset", "charset")])
def test_a_python_module_has_the_bytes_and_constants_of_c(line, name):
    noise((9, 9)).save("a.png")
    run(f"{line} -o a.h -o a.bin")
    names = module(line)
    assert names[name] == read("a.bin") and constants("a.h").items() <= names.items()


def test_tables_are_tuples_and_users_text_stays_text_in_python():
    noise((8, 8)).save("import.png")
    noise((3, 16)).save("b.png")
    assert "import_" in run("image import.png b.png -f mono --table -o all.py").errors
    names = module("image import.png b.png -f mono --table")
    table, widths = (next(value for key, value in names.items() if key.endswith(end)) for end in ("table", "widths"))
    assert table == (names["import_"], names["b"]) and widths == (8, 3)
    assert module("""text -p st7032 '\"\"\"; 1/0 #'""")["text_line1"] == b'"""; 1/0 #\0'
    write("lcdpack.ini", "panel = st7576\noutput = assets.py\n[image b]\ninput = b.png\n[init start]\n")
    run("build")
    assert b"B_WIDTH = 3" in read("assets.py") and b"start = (" in read("assets.py")


def words_of(line, kind="h"):
    """Comments are wrapped."""
    return " ".join(emit(kind, line).decode().replace("\n *", "").split())


@pytest.mark.parametrize("line, present, absent", [
    ("image a.png -p st7576", ["for the ST7576", "; 1 is dark."], ["LUT", "DITHON", "A_X"]),
    ("image a.png -f mono --oled", ["; 1 is lit."], ["for the"]),
    ("image a.png -p st7628 -f rgb332", ["an index into the LUT"], ["1 is"]),
    ("image a.png -p st7624 --bus 8080-16 --swap-bytes --bgr", ["16-bit bus words", "are swapped", "are exchanged"],
     []),
    ("image a.png -f rgb565 --words", ["uint16_t a[81] LCDPACK_FLASH"], []),
    ("image a.png -p st7576 --stream", ["once that is started", "] LCDPACK_RT_FLASH"], []),
    ("image a.png -p st7576 --stream --init", ["for the ST7576."], ["once that"]),
    ("font 5x8 --for u8g2", ["] LCDPACK_PROGMEM"], []),
    ("font 5x8 --for gfx --attribute X --chars ab°é", ["_table[] X", "0x63 U+00B0"], ["0x61 U+"]),
    ("font 5x8 --name f --fixed-cell", ["8 rows of one column", "i is the code point less"], ["f_index"]),
    ("font 5x8 --name f --fixed-cell --chars ac", ["in order of code point", "f_index"], []),
    ("font 5x8", ["lcdp_font_open_plain_mono,", "lcdp_glyph_in_one_range, 32, 95, 0, 8)", ">= 10200",
                  "plain_mono, 0, 0, 8)"], []),
    ("font 5x8 --chars abdeg", ["lcdp_glyph_in_ranges, 97, 2, 0, 8)"], []),
    (f"font {DEJAVU} --size 12 --kerning --bpp 2", ["plain_grey, lcdp_font_open_kerned,",
                                                    "(lcdpack_font) lcdp_font_open_kerned("], ["_simple"]),
    ("sprites a.png -p st7576", ["lcdp_sprite_plain_mono"], ["_compressed"]),
    ("sprites b.png -p st7576 --compress", ["lcdp_sprite_compressed_mono"], ["_plain", "_simple"]),
    ("sprites c.png -p st7628", ["lcdp_sprite_plain_coverage"], []),
    ("glyphs battery --attribute X", ["] X ="], ["avr/pgmspace"]),
    ("glyphs battery --charset", ["A glyph's macro"], []),
    ("text -p st7032 ą", ["0: slot 1", '"ą"'], []),
    ("panels st7576", ["lcdp_canvas_open_mono(", "LcdPackST7576, st7576_panel, lcdp_canvas_open_simple, 102"],
     ["= 0;", "bgr"])])
def test_what_a_header_says_of_its_arrays(line, present, absent):
    noise((9, 9)).save("a.png")
    Image.new("1", (64, 64)).save("b.png")
    Image.merge("LA", [Image.new("L", (256, 256)), Image.linear_gradient("L")]).resize((9, 9)).save("c.png")
    words = words_of(line)
    assert [part for part in present if part not in words] == [] and [part for part in absent if part in words] == []


@pytest.mark.parametrize("kind, options, mark, counts", [
    ("h", "-f rgb332", "0x", [16, 16, 2]), ("h", "-f rgb565 --words", "0x", [8, 8, 8, 8, 2]), ("py", "-f rgb332",
                                                                                               "\\x", [24, 10])])
def test_numbers_stand_in_even_lines(kind, options, mark, counts):
    noise((17, 2)).save("a.png")
    lines = [line for line in emit(kind, f"image a.png {options}").decode().splitlines() if mark in line]
    assert [line.count(mark) for line in lines] == counts and all(line.startswith("    ") for line in lines)


def test_tables_in_python_and_c():
    names = [f"p{n}.png" for n in range(13)]
    for name in names:
        red_dot(name)
    line = f"image {' '.join(names)} -f rgb332 --table --name t"
    text = emit("py", line).decode()
    assert "(\n    " + "1, " * 11 + "1,\n    1,\n)" in text and "    t_p11,\n    t_p12,\n)" in text
    assert "*const t_table[13]" in words_of(line)


def test_comments_fill_their_lines():
    for count in range(1, 5):
        text = emit("h", f"text -p st7032 --name {'n' * count} a").decode() + emit(
            "h", f"glyphs battery --name {'n' * count}").decode()
        for comment in re.findall(r"^/\* n+: .*?\*/", text, re.S | re.M):
            expected = textwrap.wrap(" ".join(comment[3:-3].replace("\n *", "").split()), 94, break_on_hyphens=False)
            assert [line[3:] for line in comment[:-3].splitlines()] == expected


def test_a_pattern_is_drawn_beside_its_bytes():
    write("a.glyphs", sheet(heart=HEART, dot=["#...."] * 8))
    text = emit("h", "glyphs a.glyphs").decode()
    assert re.findall(r"/\* ([.#]{5}) \*/", text) == HEART + ["#...."] * 8 and "/* 1: dot */" in text
    assert re.findall(r'b"(?:\\x..){8}" +# (\w+)', emit("py", "glyphs a.glyphs").decode()) == ["heart", "dot"]


@pytest.mark.parametrize("patterns, blank, element", [(32, 32, 1), (33, 33, 1), (255, 255, 1), (256, 256, 2)])
def test_a_blank_cell_is_a_space_or_else_a_pattern(patterns, blank, element):
    cells = [[f"{n >> shift & 31:05b}" for shift in (0, 5)] + ["00000"] * 6 for n in range(1, patterns + 1)]
    wide = [row + "00000" for row in cells[-1]]
    write("a.glyphs", sheet(**{f"g{n}": rows for n, rows in enumerate(cells[:-1])}, wide=wide))
    run("glyphs a.glyphs -o a.h")
    assert printed_by_c(["a.h"], 'printf("%d %d %zu %d", a_wide_map[0], a_wide_map[1], sizeof *a_wide_map, '
                        'A_COUNT);') == (
        f"{patterns - 1} {blank} {element} {patterns + (patterns > 32)}")
    assert ("a blank cell is a space" in words_of("glyphs a.glyphs")) == (patterns == 32)


def test_avr_holds_32767_bytes():
    for size, warns in (((32767, 1), False), ((16384, 2), True)):
        Image.new("L", size).save("a.png")
        assert ("32,767" in run("image a.png -f rgb332 -o a.h").errors) == warns


def test_a_header_that_cannot_be_included():
    refused("font 5x8 -o 'a??.c'", "plainer name")


@pytest.mark.parametrize("options, size", [("--bpp 1", 5), ("--bpp 2", 9), ("--bpp 4", 18)])
def test_a_fixed_cells_place(options, size):
    run(f"font {bdf(dict.fromkeys('ABDEG', ['#'] * 7))} --range all --cell 5x7 {options} --name f -o a.h")
    assert constants("a.h")["F_CELL_SIZE"] == size
    assert printed_by_c(["a.h"], 'for (uint32_t code = 64; code < 73; code++) printf("%ld ", '
                        'f_index(code));') == "-1 0 1 -1 2 3 -1 4 -1 "


@pytest.mark.parametrize("glyph, is_simple", [
    ({"\uFFFF": ["#"]}, True), ({"\U00010000": ["#"]}, False), ({"B": (["#"], 0, 1, 0)}, True),
    ({"B": (["#"], 0, 1, -1)}, False),
    ({"B": (["#"], 0, -118, 1)}, True), ({"B": (["#"], 0, -119, 1)}, False)])
def test_which_fonts_the_simple_reader_is_given(glyph, is_simple):
    assert ("open_simple" in words_of(f"font {bdf({'A': ['#'], **glyph})} --range all")) == is_simple
