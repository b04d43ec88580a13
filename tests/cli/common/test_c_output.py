"""Generated C."""

import pytest
from PIL import Image

from support import (HEART, SAMPLE, STRICT_C, constants, emit, noise, printed_by_c, read, refused, run, sheet, shell,
                     write)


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
