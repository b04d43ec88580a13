import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from support import DEJAVU, SAMPLE, decoded, emit, load, noise, read, refused, replay, run, same

DITHERS = "auto none floyd-steinberg atkinson sierra stucki bayer2 bayer4 bayer8 blue-noise best".split()


def light(value):
    value /= 255
    return value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4


def mean_light(picture):
    return sum(light(value) for value in picture.getchannel("G").getdata()) / picture.width / picture.height


def shown(picture, options):
    picture.save("a.png")
    run(f"image a.png {options} -o shown.png")
    return load("shown.png").crop((0, 0, *picture.size))


@pytest.mark.parametrize("options", ["-p st7576", "-p st7628 -f rgb332", "-p st7628"])
@pytest.mark.parametrize("dither", DITHERS)
def test_exact_colours_are_untouched_even_beside_a_photo(dither, options):
    exact = noise((20, 20), mono="st7576" in options)
    picture = load(SAMPLE).resize((60, 40))
    picture.paste(exact, (20, 10))
    assert same(shown(picture, f"{options} --dither {dither}").crop((20, 10, 40, 30)), exact)


@pytest.mark.parametrize("dither", [d for d in DITHERS if d not in ("none", "atkinson")])
def test_grey_128_has_its_light(dither):
    grey = Image.new("L", (64, 64), 128)
    assert mean_light(shown(grey, f"-p st7576 --look plain --dither {dither}")) == pytest.approx(0.216, abs=0.035)


def test_dithering_aims_at_the_tone_curve():
    grey = Image.new("L", (64, 64), 150)
    options = "-p st7628 -f rgb332 --look plain --set 'tone=0 60 255'"
    assert mean_light(shown(grey, options)) == pytest.approx(light(150), abs=0.01)
    assert emit("bin", f"image a.png {options}") != emit("bin", "image a.png -p st7628 -f rgb332 --look plain")


def test_thresholds():
    ramp = Image.frombytes("L", (4, 1), bytes([10, 20, 90, 100]))
    ramp.save("a.png")
    assert emit("bin", "image a.png -p st7576 --dither none") == b"\1\1\1\1"
    assert emit("bin", "image a.png -p st7576 --threshold 20") == b"\1\0\0\0"
    assert emit("bin", "image a.png -p st7576 --threshold auto") == b"\1\1\0\0"


@pytest.mark.parametrize("options, expected", [
    ("--gamma 2", [128, 181, 221]), ("--brightness 20", [115, 179, 243]),
    ("--contrast -50", [96, 128, 160]), ("--auto-levels", [0, 128, 255]),
    ("--sharpen 1", [48, 128, 208])])
def test_adjustments(options, expected):
    Image.frombytes("L", (3, 1), bytes([64, 128, 192])).save("a.png")
    assert list(decoded("a.png", options).getchannel("G").getdata()) == pytest.approx(expected, abs=1)


def test_smooth_text_stays_crisp():
    logo = Image.new("L", (100, 60), 255)
    ImageDraw.Draw(logo).text((4, 8), "Logo", font=ImageFont.truetype(DEJAVU, 36), fill=0)
    dots = shown(logo, "-p st7576").convert("L")
    near_ink = logo.filter(ImageFilter.MinFilter(3))
    for dot, own, darkest in zip(dots.getdata(), logo.getdata(), near_ink.getdata()):
        assert dot or darkest < 200
        assert not dot or own > 60  # a gap thinner than a dot is kept


def from_afar(picture):
    """Roughly CIELAB, after the light is blurred."""
    bands = []
    for band in picture.split():
        linear = Image.new("F", band.size)
        linear.putdata([light(value) for value in band.getdata()])
        bands.append(linear.resize((33, 23), Image.BILINEAR).getdata())
    for r, g, b in zip(*bands):
        x, y, z = (max(value, 0.009) ** (1 / 3) for value in (
            .43 * r + .38 * g + .19 * b, .21 * r + .72 * g + .07 * b, .02 * r + .11 * g + .87 * b))
        yield from (116 * y, 500 * (x - y), 200 * (y - z))


def blurred_error(options):
    photo = Image.blend(load(SAMPLE).resize((98, 70)), Image.new("RGB", (98, 70), "gray"), 0.3)
    result = shown(photo, f"-p st7628 -f rgb332 {options}")
    return sum((a - b) ** 2 for a, b in zip(from_afar(photo), from_afar(result)))


def test_each_better_method_is_better():
    errors = [blurred_error(o) for o in ("--dither none", "", "--lut fit", "--lut fit --dither best")]
    assert errors == sorted(set(errors), reverse=True)


def test_the_standard_lut_is_evenly_spaced():
    run(f"image {SAMPLE} -p st7628 -f rgb332 -o a.bin --lut-out lut.bin")
    lut = read("lut.bin")
    assert list(lut[:8]) == [round(i * 31 / 7) for i in range(8)]
    assert list(lut[16:24]) == [9 * i for i in range(8)]
    assert list(lut[32:36]) == [0, 10, 21, 31]


@pytest.mark.parametrize("lut", ["a.lut", "lut.bin"])
def test_a_fitted_lut_travels_and_can_be_reused(lut):
    line = f"image {SAMPLE} -p st7628 -f rgb444"
    refused(f"{line} --lut fit -o a.bin", "--lut-out", status=2)
    run(f"{line} --lut fit --lut-out {lut} -o a.bin -o a.png -o a.lcs --init -o a.h")
    assert emit("bin", f"{line} --lut {lut}") == read("a.bin") != emit("bin", line)
    assert same(replay("a.lcs", "-p st7628"), load("a.png"))
    run("unpack a.h -o back.png")
    assert same(load("back.png"), load("a.png"))


@pytest.mark.parametrize("panel", ["st7576", "st7628"])
def test_compare_holds_the_real_result(panel):
    run(f"image {SAMPLE} -p {panel} --compare -o all.png")
    run(f"image {SAMPLE} -p {panel} " + ("" if panel == "st7576" else "-f rgb332") + " -o a.png")
    first = load("a.png")
    assert same(load("all.png").crop((8, 8, 8 + first.width, 8 + first.height)), first)
