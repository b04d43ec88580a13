import subprocess

import pytest

from support import DEJAVU, SAMPLE, command, emit, errors_of, noise, refused, run, write


def test_version_and_help():
    assert run("--version").text.startswith("lcdpack 1.")
    assert "Examples:" in run("image --help").text
    assert "Subcommands:" in run("", status=2).text
    refused("imgae", "Did you mean image", status=2)


@pytest.mark.parametrize("options", ["-p st7576", "a.png -o a.h --dither none", "--help"])
def test_an_unknown_subcommand_gets_one_error(options):
    assert len(refused(f"imgae {options}", "Did you mean image", status=2).splitlines()) == 1


def test_help_has_what_the_row_says():
    text = " ".join(run("image --help").text.split())
    assert "N pixels a dot; 1 to 32; default 1 " in text and "Tones: --look" in text
    assert "clockwise: 0, 90, 180, 270; default 0 " in text and "a panel setting; may repeat" in text


@pytest.mark.parametrize("typed, offered", [
    ([""], "image"), (["image", "--"], "--dither"), (["image", "a.png", "-f", ""], "rgb565"),
    (["sim", "--allow", "w"], "wait"), (["panels", ""], "sb1602b"), (["image", "--trim", "--"], "--crop")])
def test_completion(typed, offered):
    assert offered in run(["--complete", *typed]).text.split()
    assert run(["--complete", "image", "-o", ""]).text == ""


@pytest.mark.parametrize("option, words", [
    ("--zoom 33", "from 1 to 32"), ("--gamma 0", "from 0.1 to 10"), ("--fit in", "one of: contain, cover"),
    ("--flip x", "left to right"), ("--size 0x", "32x16"), ("--crop 1,2,0x4", "X,Y,WxH"), ("--at 1", "X,Y"),
    ("--trim=maybe", "on or off"), ("--background 12345", "RRGGBB"), ("-q", "no option -q"),
    ("--size", "needs a value")])
def test_a_bad_value_is_told_what_would_do(option, words):
    refused(f"image {SAMPLE} -p st7576 -o a.png {option}", words, status=2)


@pytest.mark.parametrize("one, other", [
    ("--flip horizontal", "--flip h"), ("--flip hv", "--rotate 180"), ("--crop 30x20+4+8", "--crop 4,8,30x20"),
    ("--crop 4,8,30,20", "--crop 4,8,30x20"), ("--size 9x9 --at centre", "--size 9×9 --at 46,28")])
def test_other_spellings(one, other):
    line = f"image {SAMPLE} -p st7576"
    assert emit("cmds", f"{line} {one}") == emit("cmds", f"{line} {other}") != emit("cmds", line)


@pytest.mark.parametrize("line, status, words", [
    ("image a.png", 2, "-f mono --oled --size 128x64"), ("image a.png -p ssd1306", 1, "-f mono --oled --size 128x64"),
    ("image a.png -f 565", 2, "rgb565"), ("image . -f mono", 1, "./*.png")])
def test_an_error_says_what_to_type_next(line, status, words):
    errors = refused(line, words, status=status)
    assert "ST7" not in errors and errors.count("error") == 1


def test_a_bad_value_is_reported_once():
    assert refused(f"image {SAMPLE} -p st7628 --background pink", status=2).count("pink") == 1


@pytest.mark.parametrize("line, words", [
    ("logo.png", "lcdpack image"), ("image a.png --width 128", "--size 128x"), ("image a.png --scale 2", "--size 200%"),
    ("font 5x8 --bold", "--weight 700"), ("font Arial", "fc-list"), ("send a.png --port COM3", "--bus serial:PORT"),
    ("send a.png -p st7576 --bus /dev/ttyUSB0", "serial:/dev/ttyUSB0"), ("init --contrast 40", "--set contrast=N"),
    ("build", "lcdpack edit"), (f"unpack {SAMPLE}", "lcdpack image"),
    (r"text -p st7032 'a\nb'", "argument of its own")])
def test_a_first_try_leads_to_the_second(line, words):
    assert words in subprocess.run(command(line), capture_output=True, text=True).stderr


@pytest.fixture
def files(in_empty_folder):
    noise((16, 8)).save("a.png")
    noise((16, 9)).save("b.png")
    write("empty.glyphs", "// nothing\n")
    write("dark.pgm", "P2 8 8 255 " + "7 " * 32 + "99 " * 32)
    write("a.lut", "00 01\n")
    write("a.bin", bytes(12))
    write("a.csv", "key,en\na,b\n")
    write("lcdpack.ini", "panel = st7576\n[image a]\ninput = a.png\n")
    write("none.ini", "panel = st7576\n")


@pytest.mark.parametrize("line, words", [
    ("anim empty.glyphs -p st7032", "no glyphs"), ("anim battery -p st7032 --frames -o a.h", "is a stream"),
    ("anim a.png b.png -p st7576", "comes out as 16 x 9"),
    ("anim a.png -p st7576 --sprite 8x3", "not whole sprites"), ("bridge a.png/x -p st7576 --bus 6800",
                                                                 "a sketch drives"),
    ("build none.ini", "no assets"), ("build --budget=-1", "bytes, such as"), ("build --budget 1x", "bytes, such as"),
    ("build -o a.bin", "for all assets"),
    ("font 5x8 --cell 1001x1", "at most 1000"), ("font a.png --cell 1001x1", "at most 1000"),
    ("font a.png --cell 1x1 --first 32x", "a code point"),
    ("font 5x8 --map 1", "FROM=TO, such as 0xF240-0xF244=0x80"), ("font 5x8 --bpp 2 --for gfx -o a.h", "one bit"),
    (f"font {DEJAVU} --size 9 --face 1", "faces 0 to 0"),
    (f"font {DEJAVU} --size 9 --weight 700", "not a variable"), ("font 5x8 --weight 700", "not a variable"),
    (f"font {DEJAVU} --size 9 --glyph a", "no glyph or ligature"),
    (f"font {DEJAVU} --size 9 --glyph asciitilde", "no glyph or ligature"), ("font 5x8 --for gfx --compress -o a.h",
                                                                             "no meaning"),
    ("font 5x8 --fixed-cell --bpp 2 -f mono-msb", "no meaning"), ("strings a.csv --for u8g2 -o b.bin", "makes C"),
    ("glyphs --charset -o a.glyphs", "a charset is data"), ("glyphs a.png --cell 1005x8", "whole cells"),
    ("icons a.png", "one row"),
    ("image a.png b.png -p st7576 --compare -o c.png", "one picture with"),
    ("image a.png -p st7576 --compare --dither none -o c.png", "no meaning"),
    ("image a.png -p st7628 -f rgb332 --lut a.lut", "has 2 entries"),
    ("image a.png -p st7628 -f rgb332 --lut fit -o c.bin", "--lut-out"),
    ("image a.png -f rgb332 --lut fit", "no meaning"), ("image a.png -f rgb332 --lut-out c.lut", "no meaning"),
    ("image a.png -p st7576 --dither bayer2 --threshold 9", "no meaning"), ("image a.png -p st7576 --size 12345678x1",
                                                                            "--size"),
    ("image a.png -p st7576 --size 5", "--size"), ("image a.png -p st7576 --crop 0,0,1x0", "--crop"),
    ("image a.png -p st7576 -o c.h -o c.h", "written twice"),
    ("image a.png -p ssd1306.ini", "no panel or file"), ("image a.png -p st7576 -o a.png/c.h", "cannot write"),
    ("text a -p x", "such as -f mono"),
    ("sprites a.png -p st7576 --size 4096x1 --fit stretch", "limit of 4095"), ("runtime ''", "name is empty"),
    ("init -p st7576 --width 9", "no option --width"),
    ("send a.png -p st7576", "give the bus"), ("send a.png --text a -p st7576 --bus sim", "takes no input"),
    ("send --text a --test-pattern -p st7576 --bus sim", "no meaning"),
    ("send --text a -p st7576 --bus spi:/dev/x --address 0x3C", "no meaning"),
    ("send --text a -p st7576 --bus serial:x --address 0x3C", "no meaning"),
    ("unpack a.bin -f mono --size 32768x1", "32767 a side"),
    ("unpack a.bin -f mono --size 5000x5001", "25 megapixels"), ("unpack a.bin -f mono --size 5000x5000", "12 bytes"),
    ("unpack a.bin -f mono --size 32767x1", "a.bin: error: there are 12 bytes"), ("unpack a.bin -f cgram", "8 each"),
    ("unpack a.bin -p st7628 -f mono --size 12x8", "no format mono"),
    ("font 5x8 --map ascii", "FROM=TO"), ("font 5x8 --range x", "or the names"),
    ("font a.png --cell 1x1 --face 0 --first x", "a code point"), ("image a.png --bold", "no option --bold"),
    ("image a.png -p st7576 --size x", "--size"), ("image a.png -p st7576 --size a5", "--size"),
    ("icons 1 -p st7598", "has no icons"), ("unpack a.bin -p st7032 --size 12x8 -f rgb565", "no format rgb565"),
    ("sim a.bin -p st7576 --allow nonsense", "a rule: wait"), ("glyphs --font 5x8", "give --chars"),
    ("image a.png -p st7576 --at 102,0", "outside the panel"), ("image a.png -p st7576 --at 0,65", "outside the panel"),
    ("image a.png -p st7628 --threshold 9 --dither none", "no meaning"),
    ("image a.png -p st7576 --double-height", "double-height"), ("font 5x8 --cell 5x8 --for gfx -f mono-msb",
                                                                 "no meaning")])
def test_what_is_refused_and_why(files, line, words):
    assert words in errors_of(line)


@pytest.mark.parametrize("options, same_as", [
    ("--size ' 8 x 4 '", "--size 8x4"), ("--size 0000008x4", "--size 8x4"), ("--size 50%", "--size 8x4"),
    ("--size 9x9 --background 0xFF0000", "--size 9x9 --background red")])
def test_ways_to_write_a_value(files, options, same_as):
    assert emit("bin", f"image a.png -f rgb565 {options}") == emit("bin", f"image a.png -f rgb565 {same_as}")


@pytest.mark.parametrize("line, start", [
    ("image a.png -p st7628", "a: 16 x 8 rgb565 for"), ("anim a.png a.png -p st7576", "a: 2 frames of 16 x 8 mono, "
                                                        "as"), ("sprites a.png b.png -p st7576", "2 mono sprites"),
    ("sprites a.png -p st7624 -f rgb888", "1 colour sprite"),
    ("glyphs two.glyphs", "two: 2 glyphs in 1 CGRAM pattern for"),
    ("icons 1 2 -p sb1602b", "icons: 2 lit icon segments"),
    ("glyphs --charset", "charset: a charset of"),
    ("glyphs battery --charset", "battery: a charset of"),
    ("text a ą -p st7032", "text: 2 lines of text and 1 CGRAM pattern"),
    ("init -p st7576", "st7576_init: reset, start-up, a clear screen and the display on, "
                       "as a command stream (.lcs) for the ST7576."),
    ("init -p st7576 --power-down", "st7576_power_down: the power-off order"),
    ("sim a.cmds -p st7576 --init", "a: a stream, as a command stream (.lcs) for the ST7576.")])
def test_a_header_says_what_it_holds(files, line, start):
    write("a.cmds", "cmd 00\n")
    write("two.glyphs", "".join(f"glyph {name}\n" + "#....\n" * 8 for name in "ab"))
    assert start in " ".join(emit("h", line).decode().replace("\n *", "").split())


@pytest.mark.parametrize("line, words, is_said", [
    ("text ą -p st7032 -o c.bin", "only the character codes", True),
    ("text ą -p st7032 -o c.bin -o c.h", "only the character codes", False),
    ("text a -p st7032", "\\n", False),
    ("unpack a.bin -f mono --size 12x8", "frames", False),
    ("unpack a.bin -f mono --size 6x8", "2 frames", True),
    ("image b.png -p st7576 --fit none --at 0,57", "preview shows only", True),
    ("image b.png -p st7576 --fit none --at 0,57 -o c.h", "preview shows only", False),
    ("image a.png -f mono --transparent 123456 -o c.h", "the first has", True),
    ("image a.png -f mono --transparent FFFFFF -o c.h", "no pixel", False),
    ("send --test-pattern -p st7576 --bus serial", "nothing is sent", True),
    ("font 5x8 --chars-from a.csv -o c.h", "letter by letter", False),
    ("sim a.cmds -p st7576 --set vop=9.4 --set bias=4 --allow display-off", "VG", False),
    ("sim a.cmds -p st7576 --set vop=9.4 --set bias=4 --init", "VG", True),
    ("image dark.pgm -f mono --transparent 123456 -o c.h", "the first has 070707", True),
    ("image dark.pgm -f mono --gamma 2 -o c.h", "--gamma turns the automatic look off", True),
    ("image dark.pgm -f mono --gamma 2 --look plain -o c.h", "automatic look", False),
    ("image dark.pgm -f rgb565 --gamma 2 -o c.h", "automatic look", True),
    ("image dark.pgm -f rgb565 --gamma 2 --dither none -o c.h", "automatic look", False),
    ("image dark.pgm -f rgb666 --gamma 2 -o c.h", "automatic look", False),
    ("image b.png -p st7576 --fit none --at 0,57 -o c.png", "preview shows only", True),
    ("sprites a.png -p st7576 --size 4095x1 --fit stretch -o c.bin", "limit", False),
    ("font 5x8 --chars a --cell 1000x1 -o c.bin", "at most", False),
    ("font 5x8 --chars a --for gfx --bpp 1 -o c.h", "one bit", False),
    ("glyphs a.png --cell 1000x8 --size 1000x8 --fit stretch -o c.bin", "whole cells", False)])
def test_notes_and_warnings(files, line, words, is_said):
    write("a.cmds", "cmd 00\n")
    assert (words in run(line).errors) == is_said
