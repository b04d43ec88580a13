"""What --look makes of artwork and photos."""

import random

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps, ImageStat

from support import DEJAVU, HEART, HEART_BYTES, SAMPLE, art, emit, load, noise, read, refused, run, same


def dots(picture, options="", name="a.png"):
    """True where a dot is dark."""
    picture.save(name)
    run(f"image {name} -f mono {options} -o dots.png")
    return ImageOps.invert(load("dots.png").convert("L")).convert("1")


def darkness(picture, box=None):
    return ImageStat.Stat(picture.crop(box).convert("L")).mean[0] / 255


def word(ink, paper, size=(400, 160)):
    picture = Image.new("RGBA", size, paper)
    ImageDraw.Draw(picture).text((20, 10), "Lamp", font=ImageFont.truetype(DEJAVU, 120), fill=ink)
    return picture


def differing(first, second):
    return sum(map(bool, ImageChops.logical_xor(first, second).getdata()))


def lone_dots(picture):
    sums = picture.convert("L").filter(ImageFilter.Kernel((3, 3), [1, 1, 1, 1, 0, 1, 1, 1, 1], 8))
    return sum(abs(own - around) == 255 for own, around in zip(picture.convert("L").getdata(), sums.getdata()))


@pytest.mark.parametrize("ink, paper, name", [
    ("#FF8800", "#FF880000", "a.png"), ("white", "#FFFFFF00", "a.png"), ("cyan", "#00FFFF00", "a.png"),
    ("#00000030", "#00000000", "a.png"), ("#333333", "#F4F2EC", "a.png"), ("yellow", "white", "a.png"),
    ("#2060C0", "#F4F2EC", "a.jpg"), ("white", "#102040", "a.png"), ("#FFC000", "black", "a.jpg")])
def test_a_word_of_any_colour_is_solid(ink, paper, name):
    picture = word(ink, paper)
    result = dots(picture.convert("RGB") if name == "a.jpg" else picture, "--size 100x", name)
    expected = word("white", "black").convert("L").reduce(4).point(lambda value: 255 * (value > 127), "1")
    if paper in ("#102040", "black"):
        expected = ImageChops.invert(expected)
    assert differing(result, expected) < 45 and lone_dots(result) == 0


def test_a_white_word_beside_a_coloured_dot_is_kept():
    picture = word("white", "#FFFFFF00")
    ImageDraw.Draw(picture).ellipse((350, 20, 390, 60), fill="red")
    result = dots(picture, "--size 100x")
    assert darkness(result, (0, 0, 85, 40)) > 0.12 and darkness(result, (90, 7, 95, 12)) == 1
    assert "blank" in run("image a.png -p st7628 -o a.h").errors
    assert run("image a.png -p st7628 --background 000000 -o a.h").errors == ""


def test_a_stroke_of_half_a_dot_is_kept_whole():
    picture = Image.new("RGBA", (256, 256))
    ImageDraw.Draw(picture).ellipse((30, 30, 226, 226), outline="#30A0FF", width=4)
    result = dots(picture, "--size 32x32").convert("L")
    assert 0.06 < darkness(result) < 0.13
    ImageDraw.floodfill(result, (0, 0), 128)
    assert result.getpixel((16, 16)) == 0


@pytest.mark.parametrize("inner", ["black", "white", "#00A000"])
def test_a_berry_with_lines_is_no_blob(inner):
    picture = Image.new("RGBA", (192, 192))
    pen = ImageDraw.Draw(picture)
    pen.ellipse((6, 6, 186, 186), fill="#E02020")
    for x in (60, 96, 132):
        pen.line((x, 50, x, 140), fill=inner, width=8)
    row = list(dots(picture, "--size 48x48").crop((8, 24, 40, 25)).getdata())
    assert sum(a != b for a, b in zip(row, row[1:])) == 6


def test_a_given_background_is_honoured():
    result = dots(word("#FF8800", "#FF880000"), "--size 100x --background 000000")
    assert result.getpixel((0, 0)) and 0.7 < darkness(result) < 0.9


@pytest.mark.parametrize("look", ["auto", "art", "photo", "plain"])
def test_exact_pictures_are_untouched(look):
    exact = noise((40, 30), mono=True)
    assert same(dots(exact, f"--look {look}"), ImageOps.invert(exact))


def test_a_dim_photo_takes_the_whole_range_and_keeps_its_order():
    ramp = Image.linear_gradient("L").resize((100, 64)).point(lambda value: 20 + value * 90 // 255)
    result = dots(ramp, "--look photo")
    bands = [darkness(result, (0, y, 100, y + 16)) for y in range(0, 64, 16)]
    assert bands == sorted(bands, reverse=True) and bands[0] > 0.75 and bands[3] < 0.25


def test_a_grainy_sky_stays_even_and_has_no_halo():
    chance = random.Random(1)
    sky = Image.frombytes("L", (100, 64), bytes(170 + chance.randint(-2, 2) for _ in range(6400)))
    sky.paste(20, (40, 0, 60, 64))
    sky.paste(250, (96, 0, 100, 64))
    result = dots(sky, "--look photo")
    strips = [darkness(result, (x, 0, x + 4, 64)) for x in range(0, 36, 4)] + [darkness(result, (35, 0, 39, 64))]
    assert max(strips) - min(strips) < 0.15 and darkness(result, (42, 0, 58, 64)) > 0.9


def test_hues_of_one_lightness_part():
    picture = Image.new("RGB", (100, 64), (0, 148, 0))
    picture.paste((255, 0, 0), (50, 0, 100, 64))
    result = dots(picture, "--look photo")
    assert abs(darkness(result, (0, 0, 45, 64)) - darkness(result, (55, 0, 100, 64))) > 0.3


def test_the_preview_says_what_was_chosen():
    word("red", "white").save("a.png")
    assert "--look art" in run("image a.png -p st7576").errors
    assert "--look photo" in run(f"image {SAMPLE} -p st7576").errors
    assert run(f"image {SAMPLE} -p st7576 --look photo").errors == ""


@pytest.mark.parametrize("options", ["--dither none", "--dither floyd-steinberg", "--threshold 99", "--gamma 1.2",
                                     "--brightness 5", "--contrast 5", "--sharpen 1", "--auto-levels"])
def test_a_tuned_command_stays_plain(options):
    line = f"image {SAMPLE} -p st7576 {options}"
    assert emit("bin", line) == emit("bin", f"{line} --look plain") != emit("bin", f"{line} --look auto")
    refused(f"{line} --look art -o a.h", "no meaning", status=2)


@pytest.mark.parametrize("name", ["rgb332", "rgb565"])
def test_in_colour_flat_areas_take_one_level_and_gradients_do_not(name):
    picture = Image.new("RGB", (98, 70), "#102030")
    picture.paste("#C87832", (60, 10, 90, 40))
    picture.paste(Image.linear_gradient("L").rotate(90).resize((90, 16)).point(lambda v: 90 + v // 4), (4, 50))
    picture.save("a.png")
    run(f"image a.png -p st7628 -f {name} -o shown.png")
    shown = load("shown.png")
    assert [len(shown.crop(box).getcolors()) for box in [(0, 0, 60, 50), (60, 10, 90, 40)]] == [1, 1]
    assert sum(len(shown.crop((x, 52, x + 1, 64)).getcolors()) > 1 for x in range(6, 92)) > 60
    Image.new("RGB", (98, 70), "#102030").save("a.png")
    assert len(emit("lcs", "image a.png -p st7628 --compress")) < 40


def test_an_animation_has_one_look():
    Image.new("RGB", (96, 64)).save("0.png")
    word("red", "white").resize((96, 64)).save("1.png")
    for i in (2, 3, 4):
        load(SAMPLE).resize((96, 64)).save(f"{i}.png")
    line = "anim 0.png 1.png 2.png 3.png 4.png -p st7576"
    assert emit("lcs", line) == emit("lcs", f"{line} --look photo") != emit("lcs", f"{line} --look art")


def test_moving_art_leaves_no_trail():
    for i in range(4):
        frame = Image.new("RGB", (96, 64), "#F0F0E8")
        ImageDraw.Draw(frame).rectangle((10 + 3 * i, 20, 40 + 3 * i, 44), fill="yellow")
        ImageDraw.Draw(frame).rectangle((20 + 3 * i, 28, 30 + 3 * i, 36), fill="navy")
        frame.save(f"in{i}.png")
    run("anim in0.png in1.png in2.png in3.png -f mono -o %d.png")
    run("image in3.png -f mono -o still.png")
    assert same(load("3.png"), load("still.png"))


def test_glyphs_and_icons_take_coloured_art():
    picture = Image.new("RGBA", (5, 8))
    picture.putdata([(0, 255, 255, 255 * (dot == "#")) for row in HEART for dot in row])
    picture.save("a.png")
    assert emit("bin", "glyphs a.png") == HEART_BYTES
    picture.crop((0, 1, 5, 2)).save("a.png")
    assert emit("bin", "icons a.png")[0] == 0x0A


def strip(shares, soft=0.0, sharp=0.0, clear=0.0, wobble=4, length=12000):
    """One row of greys. `shares` are those of its commonest tones, and 24 others share the rest. Of
    the opaque dots, `soft` differ from the last by `wobble`, and `sharp` by far more."""
    opaque = round(length * (1 - clear))
    shares = [*shares, *[(1 - sum(shares)) / 24] * 24]
    tones = [8 * (5 * i % 32) + 1 for i in range(len(shares))]
    dots = [tones[i % 2] for i in range(round(sharp * opaque))]
    for i, (tone, share) in enumerate(zip(tones, shares)):
        count = round((share - (sharp / 2 if i < 2 else 0)) * opaque)
        wobbling = round(soft * opaque / 3) if soft < 0.25 and i < 3 else count * soft if soft >= 0.25 else 0
        dots += [tone + (wobble if 8 < x <= wobbling + 8 and x % 2 else 0) for x in range(count)]
    picture = Image.new("LA", (length, 1))
    picture.putdata([(min(tone, 255), 255) for tone in dots[:length]])
    return picture


EVEN = [0.2, 0.2, 0.2, 0.08, 0.08, 0.08, 0.08, 0.08]


@pytest.mark.parametrize("both, art_side, photo_side", [
    pytest.param({"soft": 0.5}, {"shares": [0.32] * 3}, {"shares": [0.31] * 3}, id="POSTER_FEW"),
    pytest.param({}, {"shares": [0.102] * 8}, {"shares": [0.098] * 8}, id="FLAT_SOME"),
    pytest.param({"shares": [0.11] * 8}, {"soft": 0.016}, {"soft": 0.024}, id="FLAT_SOFT"),
    pytest.param({"soft": 0.035}, {"shares": [0.173] * 3 + [0.09] * 5}, {"shares": [0.16] * 3 + [0.1] * 5},
                 id="DRAWN_FEW"),
    pytest.param({"shares": EVEN}, {"soft": 0.045}, {"soft": 0.056}, id="DRAWN_SOFT"),
    pytest.param({"shares": EVEN, "soft": 0.14}, {"sharp": 0.135}, {"sharp": 0.105}, id="DRAWN_SOFT_AN_EDGE"),
    pytest.param({"soft": 0.035}, {"shares": [0.2] * 3 + [0.059] * 5}, {"shares": [0.2] * 3 + [0.052] * 5},
                 id="DRAWN_SOME_OR_SHARP"),
    pytest.param({"shares": [0.13] * 3, "soft": 0.5}, {"clear": 0.06}, {"clear": 0.04}, id="ON_TRANSPARENCY"),
    pytest.param({"clear": 0.3, "soft": 0.5}, {"shares": [0.095] * 3}, {"shares": [0.085] * 3}, id="CUT_OUT_FEW"),
    pytest.param({"clear": 0.3, "shares": [0.08] * 3}, {"soft": 0.135}, {"soft": 0.165}, id="CUT_OUT_SOFT"),
    pytest.param({"clear": 0.5, "shares": [0.06] * 3, "soft": 0.5}, {"length": 7500}, {"length": 8400},
                 id="CUT_OUT_SAMPLES"),
    pytest.param({"shares": EVEN, "soft": 0.5}, {"wobble": 2}, {"wobble": 3}, id="FLAT_STEP"),
    pytest.param({"shares": [0.3, 0.3, 0.3], "soft": 0.2}, {"wobble": 25}, {"wobble": 23}, id="SHARP_STEP")])
def test_each_limit_between_photo_and_art(both, art_side, photo_side):
    for look, own in (("art", art_side), ("photo", photo_side)):
        strip(**both, **own).save("a.png")
        assert f"--look {look}" in run("image a.png -f rgb565").errors


def test_small_lettering_keeps_its_gaps():
    """Between close strokes a scaled or compressed picture never gets back to the paper's colour."""
    picture = Image.new("L", (24, 12), 255)
    picture.paste(0, (4, 3, 9, 8))
    picture.paste(0, (14, 3, 19, 8))
    picture.paste(200, (16, 3, 17, 8))
    picture.paste(200, (6, 5, 9, 6))
    assert art(ImageOps.invert(dots(picture, "--look art").convert("RGB")), 3, 3, 17, 5) == [
        ".#####.....##.##.",
        ".#####.....##.##.",
        ".##........##.##.",
        ".#####.....##.##.",
        ".#####.....##.##."]


def test_an_inverted_sprite_keeps_its_transparency():
    picture = Image.new("RGBA", (4, 1))
    picture.putdata([(0, 0, 0, 0), (0, 0, 0, 255), (255, 255, 255, 255), (0, 0, 0, 0)])
    picture.save("a.png")
    assert emit("bin", "image a.png -f mono --look plain --invert") == bytes([1, 0, 1, 1])
    run("image a.png -f mono --look plain --invert --mask -o a.h -o a.bin")
    assert read("a.bin") == bytes([0, 0, 1, 0])


@pytest.mark.parametrize("line", ["image {} -p st7576", "anim {} {} -p st7576", "sprites {} -p st7576"])
def test_a_tone_option_says_that_it_turns_the_look_off(line):
    line = line.format(SAMPLE, SAMPLE) + " --brightness 10 -o a.h"
    assert run(line).errors.count("--brightness turns the automatic look off") == 1
    kept = read("a.h")
    assert run(f"{line} --look plain").errors == "" and read("a.h") == kept
    assert run(f"{line} --look auto").errors == "" and read("a.h") != kept


def test_there_is_no_warning_where_the_look_changes_nothing():
    noise((20, 20), mono=True).save("a.png")
    assert run("image a.png -p st7576 --threshold 100 -o a.h").errors == ""
    assert run(f"image {SAMPLE} -p st7628 --brightness 10 -o a.h").errors == ""


def dark_share(picture, area=None):
    return 1 - ImageStat.Stat(picture.crop(area)).mean[0] / 255


def with_grain(picture):
    return ImageChops.add(picture, Image.frombytes("L", picture.size, random.Random(1).randbytes(
        picture.width * picture.height)).point(lambda value: value // 24))


def test_a_night_sky_stays_black():
    sky = Image.linear_gradient("L").resize((306, 195)).point(lambda value: 12 + value // 20)
    stars = [(x, (x * 7) % 60 + 2) for x in range(4, 100, 6)]
    for x, y in stars:
        sky.paste(230, (3 * x, 3 * y, 3 * x + 3, 3 * y + 3))
    with_grain(sky).save("a.png")
    run("image a.png -p st7576 --look photo -o b.png")
    shown = load("b.png")
    assert dark_share(shown) > 0.99 and all(shown.getpixel(star)[0] for star in stars)


def test_paper_in_shade_stays_white():
    page = Image.new("L", (408, 260), 235)
    for line in range(3):
        ImageDraw.Draw(page).text((8, 50 + 70 * line), "Milk and tea", 30, ImageFont.truetype(DEJAVU, 60))
    shade = Image.linear_gradient("L").rotate(90).resize(page.size).point(lambda value: 105 + value * 150 // 255)
    with_grain(ImageChops.multiply(page, shade)).save("a.png")
    run("image a.png -p st7576 -o b.png")
    assert dark_share(load("b.png"), (0, 0, 102, 12)) < 0.01 and 0.1 < dark_share(load("b.png"), (0, 14, 30, 64)) < 0.3
