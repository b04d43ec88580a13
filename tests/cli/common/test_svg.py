import pytest
from PIL import Image, ImageChops, ImageDraw, ImageOps, ImageStat

from support import IS_SANITIZED, LCDPACK, art, constants, decoded, emit, load, read, refused, run, same, shell, write

SHAPES = '<rect width="24" height="12" fill="#fff"/><circle cx="7" cy="6" r="5" fill="#c30"/><path d="M13 1l9 3-6 7z"/>'


def svg(body, attributes='viewBox="0 0 24 12"', name="a.svg"):
    return write(name, f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
                       f'xmlns:xi="http://www.w3.org/2001/XInclude" {attributes}>{body}</svg>')


def shown(options):
    run(f"image a.svg -f rgb888 {options} -o a.h -o a.bin")
    return Image.frombytes("RGB", (constants("a.h")["A_WIDTH"], constants("a.h")["A_HEIGHT"]), read("a.bin"))


@pytest.mark.parametrize("options, size, then", [
    ("", (24, 12), None), ("--size 90x", (90, 45), None), ("--size 300%", (72, 36), None),
    ("--size 50x70 --fit stretch", (50, 70), None),
    ("--size 40x40 --fit cover", (80, 40), lambda whole: whole.crop((20, 0, 60, 40))),
    ("--size 40x40", (40, 20), lambda whole: ImageOps.expand(whole, (0, 10), "white")),
    ("--crop 12,0,12x6 --size 48x", (96, 48), lambda whole: whole.crop((48, 0, 96, 24))),
    ("--rotate 90 --size 30x", (60, 30), lambda whole: whole.transpose(Image.Transpose.ROTATE_270))])
def test_drawn_at_the_final_size(options, size, then):
    svg(SHAPES)
    shell(f"rsvg-convert -w {size[0]} -h {size[1]} a.svg -o expected.png")
    expected = (then or (lambda whole: whole))(load("expected.png"))
    ours = shown(f"{options} --look plain --dither none")
    assert ours.size == expected.size
    # Clipping moves an edge by a sample or so; scaling a picture would move it by ten times that.
    assert ImageChops.difference(ours, expected).convert("L").getextrema()[1] <= 8


def test_current_colour_is_ink():
    svg('<path d="M1 1h3v1H2v2H1z" fill="currentColor"/>', 'viewBox="0 0 5 5"')
    run("image a.svg -p st7576 --size 10x10 -o a.png")
    assert art(load("a.png"), 1, 1, 8, 5) == ["........", ".######.", ".######.", ".##.....", ".##....."]
    assert shown("--background black").getpixel((1, 1)) == (255, 255, 255)


@pytest.mark.parametrize("command", ["image", "sprites"])
def test_trimming_is_finer_than_its_units(command):
    svg('<rect x="2.5" y="3.5" width="3" height="1.5"/>', 'viewBox="0 0 8 8"')
    svg('<rect width="2" height="1"/>', 'viewBox="0 0 2 1"', "b.svg")
    trimmed = emit("bin", f"{command} a.svg -p st7576 --trim --size 32x")
    assert trimmed == emit("bin", f"{command} b.svg -p st7576 --size 32x")


def test_it_reads_no_other_file():
    Image.new("RGB", (4, 4), "red").save("red.png")
    svg('<rect id="r" width="24" height="12" fill="red"/>', name="other.svg")
    write("red.css", "rect { fill: red }")
    for link in ("", f"file://{write('red.txt', '').resolve().parent}/"):
        svg(f'<style>@import url("{link}red.css");</style><rect width="4" height="4" fill="#fff"/>'
            f'<image width="24" height="12" xlink:href="{link}red.png"/><use xlink:href="{link}other.svg#r"/>'
            f'<xi:include href="{link}other.svg"><xi:fallback/></xi:include>')
        assert decoded("a.svg").getcolors() == [(288, (255, 255, 255))]
    assert "embed it" in run("image a.svg -p st7628").errors


def test_text_limits_and_damage():
    assert "this machine's fonts" in run(f"image {svg('<text>a</text>')} -p st7628").errors
    svg(SHAPES, 'width="60000" height="30000" viewBox="0 0 24 12"')
    assert shown("--size 24x").size == (24, 12)
    refused("image a.svg -f mono", "60000 x 30000", "25 megapixels")
    refused("anim a.svg --sprite 10x10 -p st7576", "200 megapixels")
    refused(f"image {svg('<g>')} -p st7628", "SVG is damaged", "line 1")


def test_a_long_preamble_and_utf_16():
    expected = decoded(svg(SHAPES))
    text = svg(SHAPES).read_text()
    assert same(decoded(write("b", f"<!-- {'x' * 5000} -->{text}")), expected)
    assert same(decoded(write("b", text.encode("utf-16"))), expected)


def test_librsvg_is_loaded_only_for_svg():
    svg(SHAPES)
    Image.new("RGB", (4, 4)).save("a.png")
    assert "librsvg" in shell(f"LD_DEBUG=files {LCDPACK} image a.svg -f mono 2>&1")
    assert "librsvg" not in shell(f"LD_DEBUG=files {LCDPACK} image a.png -f mono 2>&1")
    write("broken/librsvg-2.so.2", "")
    refused("image a.svg -f mono", "librsvg2-2", env={"LD_LIBRARY_PATH": "broken"})


ARROW = '<path d="M2.5 3.25h3v1h-2v1.5h-1z" fill="currentColor"/>'


@pytest.mark.parametrize("options", ["--size 30x", "--trim --size 30x", "--crop 1,1,6x6 --trim --size 30x",
                                     "--background black --size 30x"])
def test_every_subcommand_shows_the_same(options):
    svg(ARROW, 'viewBox="0 0 8 8"')
    run(f"image a.svg -p st7576 {options} -o image.png")
    for line in ("anim a.svg -o other.png", "anim a.svg a.svg -o other.png", "anim a.svg --sprite 8x8 -o other.png",
                 "send a.svg --bus sim:other.png", "send a.svg --sprite 8x8 --bus sim:other.png"):
        run(f"{line} -p st7576 {options}")
        assert same(load("other.png"), load("image.png")), line
    assert emit("bin", f"sprites a.svg -p st7576 {options}") == emit(
        "bin", f"sprites a.svg --sprite 8x8 -p st7576 {options}")


@pytest.mark.parametrize("shape, size", [('x="20.3" y="20.3" width="33" height="33"', 32),
                                         ('x="20.8" y="45.8" width="58.3" height="7.3"', 4)])
def test_a_trimmed_solid_shape_has_no_light_edge(shape, size):
    write("a.svg", f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><rect {shape}/></svg>')
    assert emit("bin", "image a.svg -f mono-msb --trim --size 16x") == b"\xFF" * size


def test_the_cells_of_a_sheet_are_trimmed_alike():
    svg('<path d="M1 1h1v1H1zM6.5 1.5h1v1h-1z"/>', 'viewBox="0 0 8 4"')
    run("anim a.svg --sprite 4x4 --trim --size 5x -f mono -o %d.png")
    assert [art(load(f"{frame}.png"), height=3) for frame in (0, 1)] == [["##...", "##...", "....."],
                                                                         [".....", "...##", "...##"]]


def test_current_colour_stays_black_under_a_mask_and_in_sprites():
    body = '<path d="M0 0h1v1H0z" fill="{}"/><path d="M1 0h1v1H1z" fill="red"/>'
    svg(body.format("currentColor"), 'viewBox="0 0 3 1"')
    svg(body.format("black"), 'viewBox="0 0 3 1"', "b.svg")
    run("image a.svg -f rgb565 --mask -o a.h -o a.bin")
    assert read("a.bin")[:4] == bytes.fromhex("0000 F800")
    assert emit("bin", "sprites a.svg -p st7628") == emit("bin", "sprites b.svg -p st7628")


def test_soft_edges_keep_their_colour():
    svg('<rect width="2" height="1" fill="#fff" opacity="0.5"/>', 'viewBox="0 0 2 1"')
    assert shown("").getcolors() == [(2, (255, 255, 255))]
    # Half of white's light, in sRGB.
    assert shown("--background black --dither none").getpixel((0, 0)) == (188, 188, 188)


def test_the_union_of_cells_reaches_as_high_as_any():
    svg('<path d="M1 2h1v1H1zM5 1h1v1H5z"/>', 'viewBox="0 0 8 4"')
    run("anim a.svg --sprite 4x4 --trim --size 2x -f mono -o %d.png")
    assert art(load("1.png"), width=2, height=4) == ["##", "##", "..", ".."]


def ink_of(options):
    run(f"image a.svg -f mono {options} -o a.png")
    return ImageOps.invert(load("a.png")).getbbox()


@pytest.mark.parametrize("attributes, options, ink", [
    ('viewBox="0 0 4.4 1.4"', "--size 96x96", (0, 32, 96, 63)),
    ('width="0.4" height="0.2"', "--size 40x", (0, 0, 40, 20)),
    ('width="0.88em" height="1em" viewBox="0 0 448 512"', "--size x64", (0, 0, 56, 64)),
    ('width="2.5" height="1.5"', "--size 1000%", (0, 0, 25, 15))])
def test_a_size_is_not_rounded_before_it_is_scaled(attributes, options, ink):
    svg('<rect width="500" height="600"/>', attributes)
    assert ink_of(options) == ink


@pytest.mark.skipif(IS_SANITIZED, reason="the sanitizer reserves more than the limit")
@pytest.mark.parametrize("options", ["--trim", "--crop 378,378,38x38"])
def test_an_icon_on_a_page_takes_little_memory(options):
    svg('<mask id="m"><circle cx="105" cy="105" r="5" fill="#fff"/></mask>'
        '<g opacity=".9"><rect width="100%" height="100%" mask="url(#m)"/></g>',
        'width="210mm" height="297mm" viewBox="0 0 210 297"')
    write("a.svg", b'<?xml version="1.0"?><!-- <a> --><!DOCTYPE svg [<!ENTITY e "<b>">]>' + read("a.svg"))
    shell(f"ulimit -d 400000 && {LCDPACK} image a.svg -f mono {options} --size 300x -o a.png")
    disc = Image.new("RGB", (300, 300), "white")
    ImageDraw.Draw(disc).ellipse((0, 0, 299, 299), "black")
    assert ImageStat.Stat(ImageChops.difference(load("a.png"), disc)).mean[0] < 5


def test_the_locale_does_not_choose_the_language():
    svg('<switch><rect systemLanguage="de" width="2" height="2"/><rect systemLanguage = "fr, en-GB" width="3" '
        'height="3"/><rect width="8" height="4"/></switch>', 'width="8" height="8"')
    for language in ("C", "de_DE.UTF-8"):
        done = run("image a.svg -f mono -o a.png", env={"LC_ALL": language, "LANGUAGE": language[:2]})
        assert "English" in done.errors and ImageOps.invert(load("a.png")).getbbox() == (0, 0, 3, 3)


@pytest.mark.parametrize("body, words", [
    ('<image href="data:image/webp;base64,AAAA"/>', "no PNG"), ('<use title=">" href = "b.svg#a"/>', "links to"),
    ("<style>@import 'a.css';</style>", "styles"), ('<rect fill="url(b.svg#a)"/>', "styles"),
    ("<foreignObject/>", "HTML"), ('<a href="b.html"><use href="#a"/></a><!-- <text/> --><g fill="url(#a)"/>', "")])
def test_what_is_left_out_is_named(body, words):
    svg(SHAPES + body)
    errors = run("image a.svg -f rgb565 -o a.h").errors
    assert words in errors and bool(words) == bool(errors)


def test_a_limit_is_not_damage():
    svg(f'<rect width="2" height="2" id="{"a" * (11 << 20)}"/>')
    assert ink_of("") == (0, 0, 2, 2)
    write("a.svg", b'<!DOCTYPE svg [<!ENTITY e "">]>' + read("a.svg"))
    assert "damaged" not in refused("image a.svg -f mono", "limit")


BLOCKS = '<rect x="2" y="1" width="4" height="2"/><rect x="8" y="4" width="2" height="1" fill="#0f0"/>'


@pytest.mark.parametrize("options, expected", [
    ("--fit none --size 6x4", lambda whole: whole.crop((3, 1, 9, 5))),
    ("--fit none --size 12x4", lambda whole: whole.crop((0, 1, 12, 5))),
    ("--fit none --size 11x6", lambda whole: whole.crop((0, 0, 11, 6))),
    ("--fit shrink --size 12x6", lambda whole: whole),
    ("--fit shrink --size 24x12", lambda whole: whole),
    ("--crop 0,0,12x4", lambda whole: whole.crop((0, 0, 12, 4))),
    ("--crop 2,1,8x4 --rotate 90", lambda whole: whole.crop((2, 1, 10, 5)).transpose(Image.Transpose.ROTATE_270)),
    ("--transparent 00FF00", lambda whole: ImageDraw.Draw(whole).rectangle((8, 4, 9, 4), "white") or whole)])
def test_whole_units_stay_sharp(options, expected):
    svg(BLOCKS, 'viewBox="0 0 12 6"')
    shell("rsvg-convert -b white a.svg -o expected.png")
    assert same(shown(f"{options} --look plain"), expected(load("expected.png")))


def test_a_drawing_that_is_only_too_high_is_shrunk():
    svg('<rect width="12" height="6"/>', 'viewBox="0 0 12 6"')
    assert shown("--fit shrink --size 12x3").size == (6, 3)


def test_colours_that_are_half_transparent():
    svg('<rect width="24" height="12" fill="#c83" opacity=".5"/>')
    halves = [round(255 * (1.055 * (((value / 255 + 0.055) / 1.055) ** 2.4 / 2) ** (1 / 2.4) - 0.055))
              for value in b"\xCC\x88\x33"]
    assert shown("--look plain --background black").getpixel((0, 0)) == pytest.approx(halves, abs=1)


@pytest.mark.parametrize("body, doubts", [
    ("<flowRoot/>", ["flowed text"]), ('<s:text xmlns:s="http://www.w3.org/2000/svg"/><flowRoot/>',
                                       ["paths; its HTML"]),
    ("<?pi <text/> ?><!-- <text/> --><![CDATA[ <text/> ]]>", []),
    ("<g id='href=\"a.png\"' hreflang='en'/>", []), ("<image id='>' href='a.png'/>", ["links to"]),
    ("<?xml-stylesheet href='a.css'?>", ["styles from"]), ("<g fill=\"url( '#a')\"/>", [])])
def test_doubts_come_from_elements_alone(body, doubts):
    svg(body + SHAPES)
    errors = run("image a.svg -f mono -o a.h").errors
    assert errors.count("warning") == len(doubts) and all(doubt in errors for doubt in doubts)


@pytest.mark.parametrize("languages, is_taken", [("de, en", True), ("de,en-GB", True), ("den", False)])
def test_english_anywhere_in_a_list(languages, is_taken):
    svg(f'<switch><rect systemLanguage="{languages}" width="24" height="12"/></switch>')
    assert (shown("").getpixel((0, 0)) == (0, 0, 0)) == is_taken


def test_what_is_no_svg_and_one_that_is_too_long():
    refused(f"image {write('a.svg', '<a/>')} -f mono", "PNG")
    refused(f"image {svg('', 'width={0}1000001{0} height={0}1{0}'.format(chr(34)))} -f mono --size 8x8",
            "1000000 a side")


def test_soft_colours_are_drawn_at_the_final_size_as_librsvg_draws_them():
    svg('<linearGradient id="g"><stop stop-color="#f80" stop-opacity="0"/><stop offset="1" stop-color="#08f"/>'
        '</linearGradient><path d="M0 0l200 0-99 40z" fill="url(#g)"/>', 'viewBox="0 0 200 40"')
    shell("rsvg-convert a.svg -o a.png")
    assert same(decoded("a.svg", "--look plain"), decoded("a.png", "--look plain"))


@pytest.mark.parametrize("options, size", [
    ("--size 24x12 --fit shrink", (24, 12)), ("--size 24x99 --fit shrink", (24, 12)),
    ("--size 99x12 --fit shrink", (24, 12)), ("--size 99x6 --fit shrink", (12, 6))])
def test_shrinking_leaves_what_fits(options, size):
    svg(SHAPES)
    assert shown(options).size == size


@pytest.mark.parametrize("background, ink", [("000040", (255, 255, 255)), ("FFFF80", (0, 0, 0))])
def test_current_colour_stands_out_from_the_background(background, ink):
    svg('<rect width="24" height="12" fill="currentColor"/>')
    assert shown(f"--background {background}").getpixel((5, 5)) == ink
