"""The drawing itself is tested in unit/core/test_canvas.c."""

import pytest
from PIL import Image, ImageDraw

from support import constants, emit, load, noise, printed_by_c, read, refused, run, write


def ring(colour, inner=None, size=96):
    picture = Image.new("RGBA", (size, size))
    ImageDraw.Draw(picture).ellipse((4, 4, size - 5, size - 5), outline=colour, fill=inner, width=size // 6)
    return picture


def drawn(index, background, colour=0, size=24, name="sprites"):
    """A sprite on an rgb565 canvas, by a program of the user's."""
    run("runtime .")
    run(f"panels st7624 --set width={size} --set height={size} --name glass -o glass.h")
    text = printed_by_c(["lcdpack_rt.h", "glass.h", "a.h"], f"""
        static uint8_t bytes[{2 * size * size}]; lcdp_lcs_writer writer; lcdp_canvas canvas; lcdp_sprites all;
        lcdp_lcs_writer_open(&writer, NULL, 0); lcdp_sprites_open(&all, {name}, {name.upper()}_SIZE);
        lcdp_canvas_open(&canvas, &writer.stream, glass(), LCDP_RGB565, bytes, sizeof bytes);
        lcdp_canvas_begin(&canvas, NULL, {background}); lcdp_canvas_next(&canvas);
        lcdp_canvas_sprite(&canvas, &all, {index}, 0, 0, {colour}); DUMP(bytes)""", "lcdpack_rt.c")
    words = [int(text[i:i + 4], 16) for i in range(0, len(text), 4)]
    return [(word >> 11, word >> 5 & 63, word & 31) for word in words]


def test_names_sizes_and_sheets():
    ring("red", size=12).save("Low battery.png")
    noise((20, 8)).save("walk.png")
    write("lcdpack.ini", "panel = st7628\noutput = a.h\n[sprites icon]\ninput = *.png\n")
    run("build")
    found = constants("a.h")
    assert [found[f"ICON_{name}"] for name in ("COUNT", "LOW_BATTERY", "WALK", "WALK_WIDTH", "WALK_HEIGHT",
                                               "LOW_BATTERY_COLOUR")] == [2, 0, 1, 20, 8, 0xFF0000]
    run("sprites walk.png --sprite 5x8 -f mono -o a.h -o sheet.png -o a.bin")
    assert constants("a.h")["SPRITES_WALK_3"] == 3 and read("a.bin")[:4] == b"LCP\1" and load("sheet.png").width > 40
    noise((8, 8)).save("a.gif", save_all=True, append_images=[noise((8, 8), seed=2)])
    run("sprites a.gif -p st7576 -o a.h")
    assert constants("a.h")["SPRITES_A_1"] == 1
    refused("sprites walk.png ./walk.png -p st7576 -o a.h", "SPRITES_WALK")
    refused("sprites walk.png -p st7576 -o a.lcs", "ending", status=2)


def test_the_layout_is_as_the_manual_says():
    Image.new("RGB", (2, 1), "red").save("a.png")
    # Kind 4 is opaque colour; then coding 0, and the offset 19 in five bits.
    expected = "4C435001 17000000 0100 0200 0100 000005 6402 F800F800"
    assert emit("bin", "sprites a.png -f rgb565") == bytes.fromhex(expected)


@pytest.mark.parametrize("options", ["", "--compress"])
def test_smooth_edges_have_no_halo(options):
    ring("red", "#800000").save("a.png")
    run(f"sprites a.png -p st7628 --size 24x24 {options} -o a.h")
    on_black, on_white = drawn(0, 0), drawn(0, 0xFFFFFF)
    assert all(green == blue == 0 for _, green, blue in on_black) and len(set(on_black)) > 8
    assert all(red == 31 for red, green, _ in on_white if green)


def test_one_colour_is_coverage_and_takes_any_colour():
    ring("#336699").save("a.png")
    run("sprites a.png -p st7628 --size 24x24 -o a.h")
    assert constants("a.h")["SPRITES_SIZE"] < 24 * 24 // 2 + 24
    green = drawn(0, 0, 0x00FF00)
    assert (0, 63, 0) in green and all(red == blue == 0 for red, _, blue in green) and len(set(green)) > 8


def test_on_mono_paper_inside_the_art_is_opaque():
    ring("black", "white").save("a.png")
    ring("white").save("b.png")
    run("sprites a.png b.png -p st7576 --size 24x24 -o a.h")
    red, white, black = (31, 0, 0), (31, 63, 31), (0, 0, 0)
    for index, middle in enumerate([white, red]):
        dots = drawn(index, 0xFF0000)
        assert [dots[0], dots[12 * 24 + 2], dots[12 * 24 + 12]] == [red, black, middle]


@pytest.mark.parametrize("name", ["mono", "rgb332", "rgb565"])
def test_compressing_never_enlarges(name):
    noise((33, 33)).save("a.png")
    ring("red", "blue").save("b.png")
    plain, packed = ([len(emit("bin", f"sprites {file} -f {name} {options}")) for file in ("a.png", "b.png")]
                     for options in ("", "--compress"))
    assert packed[0] <= plain[0] and packed[1] < plain[1] / 2


def test_equal_sprites_share_their_bytes():
    for name, seed in (("a", 1), ("b", 2), ("c", 1), ("d", 3)):
        noise((16, 16), mono=True, seed=seed).save(f"{name}.png")
    assert len(emit("bin", "sprites a.png b.png d.png -p st7576")) - len(
        emit("bin", "sprites a.png b.png c.png -p st7576")) >= 30


def test_each_input_has_its_own_size_and_frames():
    noise((4, 4)).save("a.gif", save_all=True, append_images=[noise((4, 4), seed=2)])
    noise((6, 5)).save("b.png")
    run("sprites a.gif b.png -p st7628 --name s -o s.h")
    assert [name for name in constants("s.h") if name in ("S_A_0", "S_A_1", "S_B", "S_B_0")] == ["S_A_0", "S_A_1",
                                                                                                 "S_B"]


def test_a_contact_sheet_shows_each_dot_at_the_zoom():
    Image.new("RGB", (3, 2), "red").save("a.png")
    run("sprites a.png a.png -p st7628 --zoom 4 -o b.png")
    mask = load("b.png").split()[1].point(lambda green: 255 * (green == 0))
    assert dict(map(reversed, load("b.png").getcolors()))[255, 0, 0] == 2 * 12 * 8 and mask.getbbox()[:2] == (8, 8)


@pytest.mark.parametrize("options, colour", [("", (255, 0, 0)), ("--invert", (0, 255, 255))])
def test_one_colour_is_shown_in_that_colour(options, colour):
    picture = Image.new("RGBA", (4, 4))
    picture.paste("red", (0, 0, 2, 2))
    picture.save("a.png")
    run(f"sprites a.png -p st7628 --zoom 1 {options} -o b.png -o b.h")
    assert (4, colour) in load("b.png").getcolors() and b"coverage" in read("b.h")


@pytest.mark.parametrize("size", ["8x16", "16x8"])
def test_the_letterbox_of_an_opaque_sprite_is_transparent(size):
    Image.new("RGB", (8, 8), "red").save("a.png")
    assert b"lcdp_sprite_plain_colour" in emit("h", f"sprites a.png -p st7628 --size {size}")
    boxed, opaque = (emit("bin", f"sprites a.png -p st7628 --size {size} {more}")
                     for more in ("", "--background 000000"))
    assert len(boxed) == len(opaque) + 8 * 16 // 2


def test_each_input_is_trimmed_and_judged_by_itself():
    for name, box in (("a", (1, 1, 4, 4)), ("b", (3, 2, 9, 9))):
        picture = Image.new("RGBA", (10, 10))
        picture.paste("black", box)
        picture.save(f"{name}.png")
    assert emit("bin", "sprites a.png b.png -p st7576 --trim")[10:16] == bytes([3, 0, 3, 0, 2, 3])


def test_the_simple_opener_needs_sprites_of_one_height():
    for name, height in (("a", 7), ("b", 8)):
        picture = Image.new("RGBA", (8, height))
        picture.putpixel((1, height - 2), (0, 0, 0, 255))
        picture.save(f"{name}.png")
    assert b"open_simple" in emit("h", "sprites a.png -p st7576")
    assert b"open_simple" not in emit("h", "sprites a.png b.png -p st7576")
