"""Shaped text, against Pillow with Raqm."""

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageOps

from support import DEJAVU, MISC, emit, load, refused, run, write

NOTO = "/usr/share/fonts/truetype/noto/Noto%s-Regular.ttf"
LINES = [(NOTO % "SansArabic", "الحرارة ٢٥ لا سَلَام"), (DEJAVU, "جاهز 75% USB (ب)"),
         (NOTO % "NaskhArabic", "می‌خواهم گچ"),
         (DEJAVU, "שָׁלוֹם (abc) 123 עם"), (NOTO % "SansThai", "น้ำที่ตั้งค่าผู้ใช้"),
         (NOTO % "SansBengali", "বাংলা কোর্ট"),
         (NOTO % "SansDevanagari", "हिन्दी क्षत्रिय र्कि"), (NOTO % "SansTamil", "தமிழ் கொடு")]


def ink_of(picture):
    ink = ImageOps.invert(picture.convert("L")).point(lambda level: 255 * (level > 127))
    return ink.crop(ink.getbbox())


def reference(font, line, layout):
    paper = Image.new("L", (500, 120), 255)
    ImageDraw.Draw(paper).text((20, 20), line, 0, ImageFont.truetype(font, 32, layout_engine=layout))
    return ink_of(paper)


def stray_share(first, second):
    """Of the ink in either, what lies more than 2 pixels from the other's."""
    second = second.resize(first.size)
    return max(ImageChops.subtract(a, b.filter(ImageFilter.MaxFilter(5))).histogram()[255] / a.histogram()[255]
               for a, b in ((first, second), (second, first)))


@pytest.mark.parametrize("font, line", LINES, ids="arabic mixed persian hebrew thai bengali hindi tamil".split())
def test_a_line_is_as_raqm_draws_it(font, line):
    run(["text", line, "-p", "st7598", "--font", font, "--size", 32, "--strict", "-o", "a.png"])
    ours, theirs = ink_of(load("a.png")), reference(font, line, ImageFont.Layout.RAQM)
    assert abs(ours.width - theirs.width) <= 4 and abs(ours.height - theirs.height) <= 2
    assert stray_share(ours, theirs) < 0.005 < stray_share(ours, reference(font, line, ImageFont.Layout.BASIC))


def test_a_bitmap_font_gets_the_presentation_forms():
    """Beh is initial, and lam and alef are one final ligature; then right to left."""
    options = f"-p st7576 --font {MISC}/unifont.pcf.gz"
    run(f"text بلا {options} -o joined.png")
    run(f"text \ufefc {options} -o left.png")
    joined, left = ink_of(load("joined.png")), ink_of(load("left.png"))
    assert joined.crop((0, 0, left.width, left.height)).tobytes() == left.tobytes() and joined.width <= 16


def test_a_wrapped_line_starts_with_its_first_words():
    options = f"-p st7576 --font {MISC}/6x13.pcf.gz"
    first, second = "אבגדה וזחטי", "כלמנסע פצ"
    assert emit("png", f"text '{first} {second}' {options}") == emit("png", f"text '{first}' '{second}' {options}")
    assert emit("png", f"text אב {options}") == emit("png", f"text אב {options} --align right")


@pytest.mark.parametrize("library, package", [("harfbuzz", "libharfbuzz0b"), ("fribidi", "libfribidi0")])
def test_a_missing_library_is_named(library, package):
    write(f"broken/lib{library}.so.0", "")
    options = f"-p st7576 --font {DEJAVU} --size 12 -o a.png"
    refused(f"text سلام {options}", package, env={"LD_LIBRARY_PATH": "broken"})
    assert not run(f"text plain {options}", env={"LD_LIBRARY_PATH": "broken"}).errors


def test_a_missing_library_is_named_where_a_ligature_may_name_an_icon():
    write("broken/libharfbuzz.so.0", "")
    broken = {"LD_LIBRARY_PATH": "broken"}
    refused(f"font {DEJAVU} --size 12 --glyph ffi", "libharfbuzz0b", env=broken)
    line = f"text '{{ffi}} {{ffl}}' -p st7576 --font {DEJAVU} --size 12 -o a.png"
    assert run(line, env=broken).errors.count("libharfbuzz0b") == 1
    assert "HarfBuzz" not in run(f"font {DEJAVU} --size 12 --glyph Omega", env=broken).errors
    assert not run(line).errors
