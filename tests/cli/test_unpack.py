import os
import pty
import re
import subprocess

import pytest
from PIL import Image, ImageDraw, ImageFont

from support import (DEJAVU, HEART, SAMPLE, art, command, drawn, emit, errors_of, full_screen, load, noise, read,
                     refused, run, same, write)


@pytest.mark.parametrize("side", range(1, 18))
def test_every_small_size_unpacks(side):
    for size in {(side, 13), (17, side), (side, side)}:
        noise(size, mono=True).save("a.png")
        run("image a.png -p st7576 -o a.h")
        run("unpack a.h -o b.png")
        assert same(load("b.png"), load("a.png"))


@pytest.mark.parametrize("options", [
    "-f rgb332", "-f rgb444", "-f rgb444b --bgr", "-f rgb565 --swap-bytes", "-f rgb666 --bus 8080-16",
    "-f rgb888", "-f mono-lsb"])
def test_unpacking_ours_and_raw_bytes(options):
    picture = noise((131, 9), mono="mono" in options)
    picture.save("a.png")
    run(f"image a.png -p st7628 --fit none {options} -o a.c -o a.bin")
    run("unpack a.c -o b.png")
    run(f"unpack a.bin --size 131x9 {options} -o c.png")
    assert same(load("b.png"), picture) and same(load("c.png"), picture)


def test_unpacking_another_tools_array():
    write("a.ino", "#include <x.h>\n// {9}\nconst unsigned char icon [] PROGMEM = { /* 7, */\n"
                   "0x00, 80, 0b11111000, B11111000, 0160, 32u, // 5\n 0, 0X0, };")
    run("unpack a.ino --size 5x8 -f mono-msb -o a.png")
    assert art(load("a.png")) == HEART
    refused("unpack a.ino --size 9x8 -f mono-msb", "8 bytes", "takes 16")
    write("b.h", "const uint16_t a[] = {0xF800, 0x001F};")
    run("unpack b.h --size 2x1 -f rgb565 -o b.png")
    assert list(load("b.png").getdata()) == [(255, 0, 0), (0, 0, 255)]


@pytest.mark.parametrize("text, words", [
    ("char a[] = {1, 2", "closing brace"), ("char a[] = {1,\n300};", "a.h:2"),
    ("char a[] = {1, X, 3};", '"X"'), ("char a[] = {1}, b[] = {2};", "a, b")])
def test_arrays_that_would_be_misread(text, words):
    write("a.h", text)
    refused("unpack a.h --size 1x8", words)


def listed(data):
    return ", ".join(map(hex, data))


@pytest.mark.parametrize("layout", ["mono", "mono-msb", "mono-lsb", "rgb565", "rgb888"])
@pytest.mark.parametrize("text", [
    "#define OTHER_WIDTH 3\n#define OTHER_HEIGHT 3\n#define LOGO_HEIGHT (8 * 2)\n"
    "#define LOGO_WIDTH 24\nchar logo[] = {%s};",
    "const int logo_w = 24, logo_h = 16;\nchar logo[] = {%s};", "// 'logo', 24x16px\nchar logo[] = {%s};",
    "char logo_24x16[] = {%s};"])
def test_the_size_is_stated_and_the_layout_shows(text, layout):
    picture = Image.new("RGB", (24, 16), "white")
    ImageDraw.Draw(picture).ellipse((1, 2, 20, 13), "black")
    picture.save("a.png")
    write("a.h", text % listed(emit("bin", f"image a.png -f {layout}")))
    assert f"24 x 16 {layout};" in run("unpack a.h -o b.png").errors
    assert same(load("b.png"), picture)


@pytest.mark.parametrize("text, options", [
    ("char walk[2][2] = {{1, 2}, {4, 8}};", "--size 2x8"), ("char walk[] = {2, 8, 1, 2, 4, 8};", ""),
    ("0x01, 0x02,\n0x04, 0x08,\n", "--size 2x8"), ("01 02\n04 08\n", "--size 2x8"),
    ("#undef OLD\nchar walk[] = {\n#ifdef OLD\n9, 9\n#elif 2 > 1\n1, 2, 4, 8\n#else\n7\n#endif\n};", "--size 2x8"),
    ("#ifndef A_H\n#define A_H\nchar walk[2][2] = {{1, 2}, {4, 8}};\n#endif", "--size 2x8")])
def test_frames(text, options):
    assert "2 frames" in run(f"unpack {write('a.txt', text)} {options} -o %d.png").errors
    assert [art(load(f"{n}.png"), 0, 0, 2, 4) for n in range(2)] == [["#.", ".#", "..", ".."], ["..", "..", "#.", ".#"]]


@pytest.mark.parametrize("text", [
    r'static const struct { unsigned width, height, bytes_per_pixel; char data[7]; } '
    r'a = {2, 1, 3, "\377\000\000" "\0\0\377",};',
    r'static const struct { guint w, h, b; gchar *c; guint8 d[9]; } a = {2, 1, 4, "hi", "\377\0\0\377\0\0\377\377"};',
    r'static const struct { int w, h, b; char d[5]; } a = {2, 1, 2, "\000\370\037\000"};',
    '#define A_WIDTH (2)\n#define A_HEIGHT (1)\n#define A_BYTES_PER_PIXEL (3) /* 3:RGB */\n'
    r'static const unsigned char A_pixel_data[2 * 1 * 3 + 1] = ("\377\0\0\0\0\377");'])
def test_gimps_export(text):
    run(f"unpack {write('a.c', text)} -o a.png")
    assert list(load("a.png").getdata()) == [(255, 0, 0), (0, 0, 255)]


@pytest.mark.parametrize("text", ["char a[] = {\n#ifndef OTHER\n1\n#else\n2\n#endif\n};",
                                  "\n#if OTHER > 1\nchar a[] = {1};\n#else\nchar a[] = {2};\n#endif"])
def test_branches_are_not_joined(text):
    refused(f"unpack {write('a.c', text)} --size 1x8", "OTHER", "on line 2", "#define")


def outline(side, draw):
    picture = Image.new("RGB", (side, side), "white")
    draw(ImageDraw.Draw(picture), side - 1)
    return picture


@pytest.mark.parametrize("layout", ["mono", "mono-msb", "mono-lsb"])
@pytest.mark.parametrize("side", [16, 24, 32])
@pytest.mark.parametrize("draw", [
    lambda pen, end: (pen.ellipse((2, 2, end - 2, end - 2), outline=0), pen.line((8, 4, 8, 8, 11, 8), 0)),
    lambda pen, end: pen.polygon((0, end, end // 2, 0, end, end), outline=0)])
def test_an_icon_with_margins_or_mirror_symmetry_is_not_cut_in_two(layout, side, draw):
    outline(side, draw).save("a.png")
    run(f"image a.png -f {layout} -o a.bin")
    assert f"{side} x {side} {layout};" in run(f"unpack a.bin --size {side}x{side} -o b.png").errors
    assert same(load("b.png"), load("a.png"))


@pytest.mark.parametrize("symbol", "☀☃☄")
def test_an_icon_with_loose_dots_is_told_by_its_corners(symbol):
    icon = Image.new("1", (16, 16))
    ImageDraw.Draw(icon).text((8, 8), symbol, font=ImageFont.truetype(DEJAVU, 16), fill=1, anchor="mm")
    write("a.bin", icon.tobytes())
    assert "16 x 16 mono-msb;" in run("unpack a.bin --size 16x16").errors


def test_a_close_call_is_said():
    write("a.h", "char a_8x4[] = {0x40, 0x60, 0x70, 0x60};")
    assert "close call, so if it looks wrong, try -f mono-lsb" in run("unpack a.h").errors


def test_a_width_alone():
    write("a.h", "#define CUSTOM_BOOTSCREEN_BMPWIDTH 5\nchar custom_start_bmp[] = {0, 80, 248, 248, 112, 32, 0, 0};")
    run("unpack a.h -o a.png")
    assert art(load("a.png")) == HEART


RED_AND_BLUE = [(255, 0, 0), (0, 0, 255), (255, 255, 255)]


@pytest.mark.parametrize("text, order", [
    ("#define A_FRAME_COUNT 1\nuint32_t a_3x1[1][3] = {{0xff0000ff, 0xffff0000, 0}};", "ABGR"),
    ("unsigned int a_3x1[] = {0xffff0000, 0xff0000ff, 0};", "ARGB"),
    ("long a_3x1[] = {0xff0000, 0xff, 0xffffff};", "XRGB"),
    ("uint32_t a_3x1[] = {0xff0000ff, 0xffff, 0};", "RGBA")])
def test_32_bit_pixels(text, order):
    assert order in run(f"unpack {write('a.c', text)} -o a.png").errors
    assert list(load("a.png").getdata()) == RED_AND_BLUE


def test_a_stated_width_of_zero_is_no_size():
    write("a.c", "#define A_WIDTH 0\n#define A_HEIGHT 2\nlong a[] = {1, 2};")
    refused("unpack a.c", "--size", status=2)


def lvgl(colour_format, data, head=""):
    return write("a.c", f"""{head}
        const LV_ATTRIBUTE_MEM_ALIGN uint8_t ball_map[] = {{{listed(bytes.fromhex(data))}}};
        const lv_img_dsc_t ball = {{.header = {{.cf = {colour_format}, .w = 3, .h = 1}}, .data = ball_map}};""")


@pytest.mark.parametrize("colour_format, data, head", [
    ("LV_COLOR_FORMAT_RGB565", "00F8 1F00 FFFF", ""), ("LV_COLOR_FORMAT_RGB565A8", "00F8 1F00 0000 FFFF00", ""),
    ("LV_COLOR_FORMAT_RGB888", "0000FF FF0000 FFFFFF", ""),
    ("LV_COLOR_FORMAT_ARGB8888", "0000FFFF FF0000FF 00000000", ""),
    ("LV_IMG_CF_TRUE_COLOR_ALPHA", "F800FF 001FFF 000000", "#define LV_COLOR_16_SWAP 1")])
def test_lvgls_descriptors(colour_format, data, head):
    run(f"unpack {lvgl(colour_format, data, head)} -o a.png")
    assert list(load("a.png").getdata()) == RED_AND_BLUE


RED, BLUE, CLEAR = (255, 0, 0, 255), (0, 0, 255, 255), (255, 255, 255, 0)
PALETTE = "0000FFFF FF0000FF 00000000"


def shades(*alphas):
    return [(0, 0, 0, alpha) if alpha else CLEAR for alpha in alphas]


@pytest.mark.parametrize("names, data, pixels", [
    ("I1 INDEXED_1BIT", "0000FFFF FF000080 40", [RED, (0, 0, 255, 128), RED]),
    ("I2 INDEXED_2BIT", PALETTE + "FFFFFFFF 60", [BLUE, CLEAR, RED]),
    ("I4 INDEXED_4BIT", PALETTE + "FFFFFFFF" * 13 + "12 00", [BLUE, CLEAR, RED]),
    ("I8 INDEXED_8BIT", PALETTE + "FFFFFFFF" * 253 + "01 02 00", [BLUE, CLEAR, RED]),
    ("A1 ALPHA_1BIT", "C0", shades(255, 255, 0)), ("A2 ALPHA_2BIT", "D8", shades(255, 85, 170)),
    ("A4 ALPHA_4BIT", "F1 80", shades(255, 17, 136)), ("A8 ALPHA_8BIT", "FF 01 80", shades(255, 1, 128)),
    ("L8", "00 40 FF", [(level, level, level, 255) for level in (0, 64, 255)]),
    ("AL88", "40FF FF80 0000", [(64, 64, 64, 255), (255, 255, 255, 128), CLEAR]),
    ("RGB565_SWAPPED", "F800 001F F800", [RED, BLUE, RED]),
    ("NATIVE TRUE_COLOR", "00F8 1F00 00F8", [RED, BLUE, RED]),
    ("NATIVE TRUE_COLOR", "0000FF00 FF000000 0000FF00", [RED, BLUE, RED]),
    ("NATIVE,.stride=12", "0000FF00 FF000000 0000FF00", [RED, BLUE, RED]),
    ("NATIVE,.stride=9", "0000FF FF0000 0000FF", [RED, BLUE, RED]),
    ("ARGB8565 TRUE_COLOR_ALPHA", "00F8FF 1F00FF 000000", [RED, BLUE, CLEAR]),
    ("NATIVE_WITH_ALPHA", "00F8 1F00 0000 FFFF00", [RED, BLUE, CLEAR]),
    ("NATIVE_WITH_ALPHA TRUE_COLOR_ALPHA", PALETTE, [RED, BLUE, CLEAR])], ids=lambda value: str(value)[:20])
def test_lvgls_formats_under_the_names_of_9_and_8(names, data, pixels):
    for prefix, name in zip(["LV_COLOR_FORMAT_", "LV_IMG_CF_"], names.split()):
        run(f"unpack {lvgl(prefix + name, data)} -o a.png")
        assert list(Image.open("a.png").convert("RGBA").getdata()) == pixels


def test_lvgls_other_formats_are_named():
    refused(f"unpack {lvgl('LV_COLOR_FORMAT_RAW', '0102')}", "LVGL picture in RAW")
    packed = lvgl("LV_COLOR_FORMAT_A8, .flags = 0 | LV_IMAGE_FLAGS_COMPRESSED", "010203")
    refused(f"unpack {packed}", "in A8, and compressed")


@pytest.mark.parametrize("layout", ["mono", "mono-msb", "mono-lsb"])
def test_the_layout_of_a_dithered_photo(layout):
    run(f"image {SAMPLE} -f {layout} --size 128x64 --fit cover --look photo -o a.bin")
    assert f"64 {layout};" in run("unpack a.bin --size 128x64").errors


def test_alpha_is_kept():
    lvgl("LV_COLOR_FORMAT_ARGB8888", "FFFFFFFF FFFFFF00 01020380")
    run("unpack a.c -o a.png")
    assert list(Image.open("a.png").getdata()) == [(255, 255, 255, 255), (255, 255, 255, 0), (3, 2, 1, 128)]


def test_lvgl_8_is_read_at_its_deepest():
    write("a.c", """const uint8_t a_map[] = {
        #if LV_COLOR_DEPTH == 1 || LV_COLOR_DEPTH == 8
        0xE0, 0x1C,
        #endif
        #if LV_COLOR_DEPTH == 16 && LV_COLOR_16_SWAP != 0
        0xF8, 0x00, 0x07, 0xE0,
        #endif
        #if LV_COLOR_DEPTH == 32
        1, 2, 250, 255, 0, 255, 0, 255,
        #endif
        };
        const lv_img_dsc_t a = {.header.w = 2, .header.h = 1, .header.cf = LV_IMG_CF_TRUE_COLOR_CHROMA_KEYED,
            .data = a_map};""")
    run("unpack a.c -o a.png")
    assert list(Image.open("a.png").getdata()) == [(250, 2, 1, 255), (255, 255, 255, 0)]


def test_the_array_that_fits_the_stated_width_is_taken():
    write("a.h", "#define CUSTOM_BOOTSCREEN_BMPWIDTH 16\n"
          "const uint8_t custom_start_bmp[] = {0xFF, 0, 0x80, 0, 0x80, 0};\n"
          "const uint8_t custom_start_bmp_rle[5] = {1, 2, 3, 4, 5};\n")
    assert "custom_start_bmp is the only array" in run("unpack a.h -o a.png").errors
    assert load("a.png").size == (16, 3)


def test_no_size_is_borrowed():
    write("a.h", "#define logo_width 16\n#define logo_height 2\nuint8_t logo[] = {1, 2, 3, 4};\n"
          "uint8_t dot[] = {99, 99, 3, 4};\n")
    refused("unpack a.h --name dot -o a.png", "--size", status=2)


def test_a_longer_name_is_not_the_arrays_own():
    write("a.h", "".join(f"#define ICON{n}_WIDTH {width}\nuint8_t icon{n}[] = {{99, 99, 3, 4}};\n" for n,
                         width in ((1, 8), (10, 16))))
    run("unpack a.h --name icon1 -f mono-msb -o a.png")
    assert load("a.png").size == (8, 4)


def test_transparency_is_kept_in_each_frame_and_is_grey_in_a_terminal():
    write("a.h", "uint32_t a_1x1[] = {0x80102030, 0xFF405060};")
    run("unpack a.h -o a.png -o %d.png")
    assert list(Image.open("a.png").getdata()) == [(16, 32, 48, 128), (0, 0, 0, 0), (0, 0, 0, 0), (64, 80, 96, 255)]
    assert Image.open("1.png").getpixel((0, 0)) == (64, 80, 96, 255)
    run("unpack a.h --bgr -o %d.png")
    assert Image.open("1.png").getpixel((0, 0)) == (96, 80, 64, 255)


def test_a_panel_gives_the_size_and_the_format():
    picture = full_screen("st7628")
    picture.save("a.png")
    run("image a.png -p st7628 -o a.bin")
    assert run("unpack a.bin -p st7628 -o b.png").errors == "" and same(load("b.png"), picture)
    write("a.h", "char a_1x1[] = {0xF8, 0};")
    run("unpack a.h -p st7628 --bgr -o b.png")
    assert load("b.png").getcolors() == [(1, (0, 0, 255))]


def test_at_most_forty_arrays_are_listed():
    write("a.h", "".join(f"char a{n}[] = {{1}};" for n in range(41)))
    refused("unpack a.h", "a39 and more")


def test_at_most_4096_frames():
    run(f"unpack {write('a.bin', bytes(4096))} -f mono --size 1x8 -o b.bin")
    assert read("b.bin") == bytes(4096)
    refused(f"unpack {write('a.bin', bytes(4097))} -f mono --size 1x8", "4097 bytes")


def test_a_panel_gives_the_format_and_the_bytes_give_the_size():
    picture = noise((8, 8))
    picture.save("a.png")
    write("a.h", f"char a_8x8[] = {{{str(list(emit('bin', 'image a.png -f rgb565')))[1:-1]}}};")
    done = run("unpack a.h -p st7628 --zoom 1 -o b.png")
    assert same(load("b.png"), picture) and "a_8x8" in done.errors


def test_a_terminal_shows_transparency_as_grey():
    write("a.c", 'struct {int w;} g = {2, 1, 4, "\\377\\0\\0\\377\\0\\0\\0\\0"};')
    ours, theirs = pty.openpty()
    subprocess.run(command("unpack a.c"), stdout=theirs, env={**os.environ, "TERM": "xterm", "NO_COLOR": ""},
                   check=True)
    assert re.findall(rb"38;2;([\d;]+)m", os.read(ours, 4096)) == [b"255;0;0", b"156;168;180"]


@pytest.mark.parametrize("options, is_sprite", [
    ("", True), ("-f mono", True), ("--size 3x8", True), ("--size 3x7", False), ("-f mono-msb", False)])
def test_an_arduboy_sprite_has_to_agree_with_the_options(options, is_sprite):
    write("a.h", "char a[] = {3, 8, 1, 2, 4};")
    if is_sprite:
        assert drawn(f"unpack a.h {options} --zoom 1")[:3] == ["#..", ".#.", "..#"]
    else:
        assert "error" in errors_of(f"unpack a.h {options}")


@pytest.mark.parametrize("count, has_17th", [(16, False), (17, True)])
def test_cgram_patterns_are_16_in_a_row(count, has_17th):
    write("a.bin", bytes([31] * 8) * count)
    rows = drawn("unpack a.bin -f cgram --zoom 1")
    assert len(rows) == 8 + 8 * has_17th and rows[-1].count("#") == (5 if has_17th else 80)


def test_the_last_of_32_bit_pixels_decides_their_order_too():
    write("a.h", "uint32_t a_2x1[] = {0x0000FF00, 0xFFFF0000};")
    run("unpack a.h --zoom 1 -o a.png")
    assert list(Image.open("a.png").convert("RGBA").getdata())[1] == (255, 0, 0, 255)
