import re

import pytest
from PIL import Image, ImageDraw, ImageOps

from support import (MONO, SAMPLE, SIZES, constants, decoded, drawn, emit, full_screen, load, noise, printed_by_c, read,
                     refused, replay, run, same)

FORMATS = {"st7576": ["mono"], "st7598": ["mono"], "st7624": ["rgb565", "rgb666", "rgb888"],
           "st7628": ["rgb332", "rgb444", "rgb444b", "rgb565", "rgb666", "rgb888"]}
FORMATS["nokia1600"] = FORMATS["st7628"]
EVERY_FORMAT = [(panel, name) for panel in FORMATS for name in FORMATS[panel]]


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("panel, name", EVERY_FORMAT)
def test_every_panel_format_and_rotation_replays_exactly(panel, name, rotation):
    picture = full_screen(panel).rotate(rotation, expand=True)
    picture.save("a.png")
    options = f"-p {panel} --set rotation={rotation}"
    run(f"image a.png {options} -f {name} --init -o a.cmds -o a.lcs --compress -o shown.png")
    assert same(replay("a.cmds", options), picture)
    assert same(replay("a.lcs", options), picture)
    assert same(load("shown.png"), picture)


@pytest.mark.parametrize("panel, name", [pair for pair in EVERY_FORMAT if pair[0] not in MONO])
def test_16_bit_buses(panel, name):
    noise((7, 5)).save("a.png")
    run(f"image a.png -p {panel} --bus 8080-16 -f {name} --init -o a.lcs")
    assert same(replay("a.lcs", f"-p {panel} --bus 8080-16").crop((0, 0, 7, 5)), noise((7, 5)))


@pytest.mark.parametrize("settings", ["", "mirror_x=on", "mirror_y=on", "rotation=270"])
@pytest.mark.parametrize("size, at", [((17, 13), (5, 3)), ((1, 1), (31, 31))])
@pytest.mark.parametrize("panel", [*MONO, "st7624", "st7628"])
def test_placement_on_glass_smaller_than_ram(panel, size, at, settings):
    settings += " width=32 height=32 offset_x=3 offset_y=8" + ("" if panel in MONO else " bgr=on")
    options = f"-p {panel} " + " ".join(f"--set {word}" for word in settings.split())
    picture = noise(size, panel in MONO, seed=3)
    picture.save("a.png")
    run(f"image a.png {options} --at {at[0]},{at[1]} --background black --init -o a.lcs")
    expected = Image.new("RGB", (32, 32))
    expected.paste(picture, at)
    assert same(replay("a.lcs", options), expected)


def test_rotation_turns_the_bytes_clockwise():
    noise((5, 3)).save("a.png")
    noise((5, 3)).rotate(-90, expand=True).save("b.png")
    assert emit("bin", "image a.png -p st7628 --set rotation=90") == emit("bin", "image b.png -p st7628")


@pytest.mark.parametrize("options, expected", [
    ("", "F800"), ("--swap-bytes", "00F8"), ("--bgr", "001F"), ("--bgr --swap-bytes", "1F00"),
    ("--invert", "07FF"), ("-f rgb444", "F000"), ("-f rgb332 --bus 6800-16", "00E0")])
def test_pure_red(options, expected):
    Image.new("RGB", (1, 1), "red").save("a.png")
    assert emit("bin", f"image a.png -p st7628 {options}") == bytes.fromhex(expected)


def test_an_icon_of_17_by_13_has_34_bytes_and_clear_padding():
    Image.new("1", (17, 13)).save("a.png")
    assert emit("bin", "image a.png -p st7576") == b"\xFF" * 17 + b"\x1F" * 17


def test_row_major_mono_is_what_pillow_packs():
    picture = noise((13, 5), mono=True)
    picture.save("a.png")
    ink = ImageOps.invert(picture).convert("1")
    assert emit("bin", "image a.png -p st7576 -f mono-msb") == ink.tobytes()
    assert emit("bin", "image a.png -p st7576 -f mono-lsb") == ink.tobytes("raw", "1;R")


@pytest.mark.parametrize("options, change", [
    ("--rotate 90", lambda p: p.rotate(-90, expand=True)),
    ("--rotate 180", lambda p: p.rotate(180)),
    ("--rotate 270", lambda p: p.rotate(90, expand=True)),
    ("--flip h", ImageOps.mirror), ("--flip v", ImageOps.flip),
    ("--rotate 90 --flip h", lambda p: ImageOps.mirror(p.rotate(-90, expand=True))),
    ("--crop 10,20,200x99", lambda p: p.crop((10, 20, 210, 119)))])
def test_turning_gives_the_bytes_of_a_file_saved_that_way(options, change):
    change(load(SAMPLE)).save("a.png")
    assert emit("bin", f"image {SAMPLE} -p st7576 {options}") == emit("bin", "image a.png -p st7576")


@pytest.mark.parametrize("options, size, dark", [
    ("", (104, 26), (0, 0, 104, 26)), ("--size 40x40", (40, 40), (0, 15, 40, 25)),
    ("--fit cover", (104, 104), (0, 0, 104, 104)), ("--size 9x50 --fit stretch", (9, 50), (0, 0, 9, 50))])
def test_fitting(options, size, dark):
    Image.new("RGB", (400, 100)).save("a.png")
    picture = Image.frombytes("RGB", size, emit("bin", f"image a.png -p st7624 -f rgb888 {options}"))
    assert ImageOps.invert(picture).getbbox() == dark


def test_only_a_stream_has_to_fit():
    assert len(emit("bin", f"image {SAMPLE} -p st7628 --fit none")) == 392 * 280 * 2
    refused(f"image {SAMPLE} -p st7628 --fit none -o a.lcs", "392 x 280", "98 x 70")


def test_scaling_and_blending_are_in_linear_light():
    """Half of white's light is sRGB 188, not 128."""
    Image.frombytes("L", (2, 1), b"\x00\xFF").save("a.png")
    assert emit("bin", "image a.png -p st7624 -f rgb888 --size 1x1 --fit stretch")[0] in (187, 188)
    Image.new("RGBA", (1, 1), (0, 0, 0, 128)).save("b.png")
    assert decoded("b.png").getpixel((0, 0)) == (187, 187, 187)


@pytest.mark.parametrize("mode", ["RGBA", "LA", "P", "L"])
def test_transparency_shows_the_background(mode):
    Image.new(mode, (4, 4)).save("a.png", **({"transparency": 0} if len(mode) == 1 else {}))
    assert decoded("a.png", "--background 102030").getcolors() == [(16, (16, 32, 48))]
    assert "blank" in run("image a.png -p st7576 -o a.bin").errors


@pytest.mark.parametrize("line, words", [
    ("-p st7576 --swap-bytes -o a.h", ["--swap-bytes", "no meaning"]),
    ("-p st7576 --bgr -o a.h", ["--bgr"]), ("-p st7628 --lut fit -o a.h", ["--lut", "rgb332"]),
    ("-p st7628 --threshold 9", ["--threshold"]), ("-p st7628 --init -o a.h", ["--init"]),
    ("-p st7628 --compress -o a.bin", ["--compress"]), ("-p st7628 --zoom 2 -o a.h", ["--zoom"]),
    ("-p st7628 --swap-bytes -o a.lcs", ["--swap-bytes"]), ("-p st7628 -o a.jpg", ["png"]),
    ("-p st7628 --ditter none", ["Did you mean dither"]), ("-p st7628 --rotate 45", ["90, 180"]),
    ("", ["needs a panel", "st7576"]), ("-p st7628 --size", ["needs a value"])])
def test_wrong_usage(line, words):
    refused(f"image {SAMPLE} {line}", *words, status=2)


def test_a_format_that_the_chip_lacks():
    refused(f"image {SAMPLE} -p st7624 -f rgb332", "rgb565, rgb666, rgb888")


def test_the_st7624_dithers_deep_formats_itself():
    assert b"cmd 35" in emit("cmds", f"image {SAMPLE} -p st7624 -f rgb666")
    assert b"cmd 35" not in emit("cmds", f"image {SAMPLE} -p st7624")


def test_several_pictures_in_one_output():
    for name in "ab":
        noise((4, 4), seed=ord(name)).save(f"{name}.png")
    run("image a.png b.png -p st7628 -o all.bin -o {name}.bin")
    assert read("all.bin") == read("a.bin") + read("b.bin") != read("b.bin") + read("a.bin")


def test_the_preview_is_plain_text_without_a_terminal():
    Image.frombytes("L", (3, 2), bytes([0, 0, 255, 0, 255, 0])).save("a.png")
    assert run("image a.png -p st7576").text.startswith("█▀▄ ")


@pytest.mark.parametrize("panel", SIZES)
def test_zoom(panel):
    run(f"image {SAMPLE} -p {panel} --zoom 3 -o a.png")
    assert load("a.png").size == (3 * SIZES[panel][0], 3 * SIZES[panel][1])


@pytest.mark.parametrize("name, size", [("mono", 1024), ("mono-msb", 1024), ("rgb332", 8192), ("rgb888", 24576)])
def test_a_format_alone_is_for_any_display(name, size):
    picture = noise((128, 64), mono="mono" in name)
    picture.save("a.png")
    run(f"image a.png -f {name} -o a.h -o a.bin -o shown.png")
    assert len(read("a.bin")) == size and same(load("shown.png"), picture)
    assert b"ST7" not in read("a.h") and b"LUT" not in read("a.h").upper()
    refused(f"image a.png -f {name} -o a.lcs", "needs a panel", status=2)
    refused(f"image a.png -f {name} --at 1,1 -o a.h", "--at", "a panel", status=2)


def test_an_ssd1306_takes_pages_of_128():
    picture = Image.new("1", (128, 64), 1)
    picture.putpixel((127, 9), 0)
    picture.save("a.png")
    assert emit("bin", "image a.png -f mono") == bytes(255) + b"\x02" + bytes(768)


@pytest.mark.parametrize("size, expected", [("32x", (32, 8)), ("x32", (128, 32)), ("200%", (80, 20)), ("50%", (20, 5))])
def test_a_size_given_in_part(size, expected):
    noise((40, 10)).save("a.png")
    run(f"image a.png -p st7628 --size {size} -o a.h")
    assert (constants("a.h")["A_WIDTH"], constants("a.h")["A_HEIGHT"]) == expected
    refused(f"image a.png -p st7628 --size {size} --fit cover -o a.h", "--fit", status=2)


@pytest.mark.parametrize("size", ["x", "0x", "%", "0%", "32", "32x0", "x0", ""])
def test_sizes_that_are_refused(size):
    refused(["image", SAMPLE, "-p", "st7628", "--size", size], "32x16", status=2)


@pytest.mark.parametrize("rotation", [0, 90])
def test_at_center(rotation):
    Image.new("1", (10, 5)).save("a.png")
    run(f"image a.png -p st7576 --set rotation={rotation} --at center -o shown.png")
    assert ImageOps.invert(load("shown.png")).getbbox() == ((27, 48, 37, 53) if rotation else (46, 30, 56, 35))


@pytest.mark.parametrize("paper, name", [("#00000000", "a.png"), ("#F0E0D0", "a.png"), ("#203040", "a.jpg")])
def test_trim(paper, name):
    picture = Image.new("RGBA", (64, 48), paper)
    picture.paste("white" if name == "a.jpg" else "red", (8, 16, 40, 24))
    (picture.convert("RGB") if name == "a.jpg" else picture).save(name)
    run(f"image {name} -f rgb565 --trim -o a.h")
    assert (constants("a.h")["A_WIDTH"], constants("a.h")["A_HEIGHT"]) == (32, 8)


def test_shrinking_dot_exact_art_warns():
    screen = Image.new("1", (128, 64), 1)
    ImageDraw.Draw(screen).text((2, 2), "Settings\nTemp 23.5")
    screen.save("a.png")
    errors = run("image a.png -p st7576 -o a.h").errors
    assert "--crop" in errors and "--fit none" in errors
    assert run("image a.png -p st7576 --fit none -o a.h").errors == run(f"image {SAMPLE} -p st7576 -o a.h").errors == ""


def test_taking_one_frame_of_several_warns():
    noise((8, 8)).save("a.gif", save_all=True, append_images=[noise((8, 8), seed=2)], duration=50)
    assert "lcdpack anim" in run("image a.gif -p st7628 -o a.h").errors


@pytest.mark.parametrize("panel", ["st7576", "st7628"])
def test_invert_reaches_around_the_picture(panel):
    Image.new("1", (20, 11), 1).save("a.png")
    run(f"image a.png -p {panel} --at 3,3 --invert --init -o a.lcs")
    assert [colour for _, colour in replay("a.lcs", f"-p {panel}").getcolors()] == [(0, 0, 0)]


def test_words_a_mask_and_a_table_for_other_drivers():
    picture = Image.new("RGBA", (3, 1))
    picture.putdata([(255, 0, 0, 255), (0, 0, 255, 140), (0, 255, 0, 0)])
    picture.save("a.png")
    Image.new("RGB", (1, 2), "black").save("b.png")
    run("image a.png b.png -f rgb565 --words --mask --table --name icon -o a.c")
    assert printed_by_c(["a.h"], 'printf("%X %X %X %X %d %d", icon_table[ICON_A_INDEX][0], icon_a[1], icon_a_mask[0], '
                        "icon_b_mask[1], icon_heights[ICON_B_INDEX], ICON_COUNT);", "a.c") == "F800 1F C0 80 2 2"
    run("image a.png -f mono-lsb --mask --look plain --dither none -o a.h")
    assert printed_by_c(["a.h"], "DUMP(a_mask)") == "03"
    refused("image a.png -f mono --words -o a.h", "no meaning", status=2)
    refused("image a.png -f mono --mask -o a.bin", "no meaning", status=2)


def test_a_number_does_not_wrap_round():
    refused(f"image {SAMPLE} -p st7576 --zoom 4294967298 -o a.png", "--zoom", status=2)
    refused(f"image {SAMPLE} -p st7576 --zoom 0x10000000000000002 -o a.png", "--zoom", status=2)


def test_a_preview_says_when_it_is_cut():
    noise((120, 20), mono=True).save("a.png")
    assert "only what is on the panel's 102 x 65" in run("image a.png -p st7576 --fit none").errors
    assert "only what" in run("image a.png -p st7576 --size 24x24 --at 90,0 -o a.h -o b.png").errors
    assert run("image a.png -p st7576 --fit none -o a.h").errors == ""


@pytest.mark.parametrize("line", ["sprites {} -p st7628", "image {} -p st7628 --background 00FF00 --size 200%",
                                  "sprites {} -p st7576 --sprite 4x4 --trim", "anim {} -f rgb565 --background black"])
def test_a_key_colour_is_transparency(line):
    for name, mode, paper in (("keyed.bmp", "RGB", "#FF00FF"), ("clear.png", "RGBA", "#FF00FF00")):
        picture = Image.new(mode, (8, 4), paper)
        picture.paste("#203040", (1, 1, 3, 3))
        picture.save(name)
    assert emit("bin", line.format("keyed.bmp --transparent FF00FF")) == emit("bin", line.format("clear.png"))
    assert "the first has FF00FF" in run(line.format("keyed.bmp --transparent FE00FE")).errors


@pytest.mark.parametrize("paper", [(255, 255, 255), (0, 0, 0)])
@pytest.mark.parametrize("channel", range(3))
def test_trim_sees_each_channel(paper, channel):
    picture = Image.new("RGB", (9, 7), paper)
    picture.paste(tuple(255 - level if c == channel else level for c, level in enumerate(paper)), (2, 1, 5, 3))
    picture.save("a.png")
    assert same(decoded("a.png", "--trim --look plain"), picture.crop((2, 1, 5, 3)))


def test_shrink_never_enlarges_or_adds_margins():
    noise((12, 16), mono=True).save("a.png")
    for size, expected in (("128x64", (12, 16)), ("128x8", (6, 8))):
        run(f"image a.png -f mono --size {size} --fit shrink -o b.png")
        assert load("b.png").size == expected


def test_several_pictures_are_frames_of_a_stream_and_stand_in_one_preview():
    for name in "ab":
        Image.new("1", (102, 65), name == "b").save(f"{name}.png")
    assert emit("cmds", "image a.png b.png -p st7576").count(b"frame") == 2
    run("image a.png b.png -p st7576 -o both.png")
    assert [load("both.png").getpixel((0, y))[0] for y in (64, 65, 66, 67, 131)] == [0, 128, 128, 255, 255]


@pytest.mark.parametrize("options", ["-p st7624 -f rgb565", "-p st7628 -f rgb444"])
def test_the_dot_that_widens_a_window_has_the_background(options):
    Image.new("RGB", (1, 1), "red").save("a.png")
    run(f"image a.png {options} --background 00FFFF --init -o a.cmds")
    assert sorted(replay("a.cmds", options[:9]).getcolors())[0] == (1, (255, 0, 0))
    assert len(load("replayed.png").getcolors()) == 2


def test_a_preview_has_the_glasses_tones_and_the_pictures_own_colours():
    Image.new("RGB", (98, 70), "red").save("a.png")
    run("image a.png -p st7628 --bgr --set 'tone=0 200' -o b.png")
    run("anim a.png a.png -p st7628 --set 'tone=0 200' -o %d.png")
    assert load("b.png").getcolors() == load("1.png").getcolors() == [(98 * 70, (200, 0, 0))]


@pytest.mark.parametrize("options, tiles", [("-p st7576", 11), ("-p st7628 -f rgb332", 22), ("-p st7628", 20),
                                            ("-p st7624", 12)])
def test_what_compare_compares(options, tiles):
    Image.new("RGB", (8, 8), "black").save("a.png")
    run(f"image a.png {options} --set width=8 --set height=8 --compare -o b.png")
    rows = drawn("image b.png -f mono --threshold 1")
    assert sum(row.count("#" * 8) for row in rows) == 8 * tiles


def test_a_key_colour_keeps_the_pictures_own_transparency():
    picture = Image.new("RGBA", (3, 1))
    picture.putdata([(0, 0, 0, 255), (255, 0, 0, 255), (0, 0, 0, 0)])
    picture.save("a.png")
    assert list(decoded("a.png", "--transparent FF0000 --look plain").convert("L").getdata()) == [0, 255, 255]
    assert "the first has 000000" in run("image a.png -f mono --transparent 00FF00 -o a.h").errors


def test_a_name_in_either_normal_form_is_found():
    noise((2, 2)).save("\u00E9.png")
    noise((2, 2)).save("o\u0308.png")
    assert emit("bin", "image e\u0301.png \u00F6.png -f mono") == 2 * emit("bin", "image \u00E9.png -f mono")


def test_an_array_has_16_bytes_or_8_words_a_line():
    noise((9, 2)).save("a.png")
    for options, counts in (("", [16, 16, 4]), ("--words", [8, 8, 2])):
        lines = re.findall(r"^    (0x.*,)$", emit("h", f"image a.png -f rgb565 {options}").decode(), re.M)
        assert [len(line.split(", ")) for line in lines] == counts


def test_a_comment_is_wrapped_within_100_columns():
    noise((8, 8)).save("a.png")
    for name in ("a" * length for length in range(20, 44, 2)):
        comment = re.search(rf"/\* {name}: .*?\*/", emit("h", f"image a.png -p st7628 --name {name} --words").decode(),
                            re.S)[0].splitlines()
        assert len(comment) > 1 and max(map(len, comment)) <= 100
        assert all(len(line) + len(after.split()[1]) >= 96 for line, after in zip(comment, comment[1:]))


def test_a_picture_that_is_turned_off_the_corner_has_its_place():
    noise((8, 8)).save("a.png")
    run("image a.png -p st7628 --set rotation=270 -o a.h")
    assert (constants("a.h")["A_X"], constants("a.h")["A_Y"]) == (0, 62)


def test_a_comparison_has_a_different_tile_for_each_dither():
    load(SAMPLE).save("a.png")
    run("image a.png -p st7576 --compare --look plain --zoom 1 -o b.png")
    tiles = load("b.png")
    step = (tiles.width - 8) // 4
    assert len({tiles.crop((8 + n * step, 8, 8 + n * step + 102, 73)).tobytes() for n in range(4)}) == 4
