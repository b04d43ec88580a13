"""Public test files, read where they are. docs/architecture.md says how the folder is laid out."""

import configparser
import os
import sys
from pathlib import Path

import numpy
import png
import pytest
from PIL import Image, ImageOps

from bench import quality
from support import LCDPACK, ROOT, decoded, load, run, same, shell

DATA = Path(os.environ["LCDPACK_TESTDATA"])


def each(pattern):
    paths = sorted(DATA.glob(pattern))
    assert paths, f"{DATA} has no {pattern}"
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.name)


def beside_the_data(name):
    if not (DATA.parent / name).exists():
        pytest.skip(f"there is no {name} beside the test data")
    return DATA.parent / name


def over(rgba, grey):
    """Values from 0 to 1, blended in linear light."""
    alpha = rgba[..., 3:]
    light = quality.linear(rgba[..., :3]) * alpha + grey * (1 - alpha)
    return 255 * numpy.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


@each("pngsuite/*.png")
def test_png_equals_pypng(path):
    reader = png.Reader(filename=path)
    reader.preamble()
    reader.sbit = None
    width, height, rows, info = reader.asRGBA()
    rgba = numpy.array([list(row) for row in rows]).reshape(height, width, 4) / (2 ** info["bitdepth"] - 1)
    # lcdpack rounds alpha to eight bits, which shows in the darkest blends.
    rgba[..., 3] = numpy.round(rgba[..., 3] * 255) / 255
    for grey, name in enumerate(["black", "white"]):
        ours = numpy.asarray(decoded(path, f"--background {name} --look plain"))
        assert numpy.abs(ours - over(rgba, grey)).max() <= 1.01


@each("bmpsuite/*.bmp")
def test_bmp_equals_imagemagick(path):
    shell(f"convert {path} -type TrueColor PNG24:expected.png")
    difference = numpy.asarray(decoded(path), int) - numpy.asarray(load("expected.png"))
    # Decoders widen five and six bits to eight in slightly different ways.
    assert numpy.abs(difference).max() <= (1 if "rgb16" in path.name else 0)


@each("gif/*.conf")
def test_gif_frames_and_delays(path):
    conf = configparser.ConfigParser()
    conf.read(path)
    size = conf.getint("config", "width"), conf.getint("config", "height")
    frames = [conf[name.strip()] for name in conf["config"]["frames"].split(",")]
    expected = b""
    for frame in frames:
        canvas = Image.new("RGBA", size, "#123456")
        canvas.alpha_composite(Image.frombytes("RGBA", size, (path.parent / frame["pixels"]).read_bytes()))
        expected += canvas.convert("RGB").tobytes()
    line = f"anim {path.parent / conf['config']['input']} -p st7624 -f rgb888 --background 123456"
    if len(frames) == 1:
        assert run(f"image{line[4:]} --fit none -o - --emit bin").stdout == expected
        return
    # The suite merges an image that has no delay into the next; browsers and Pillow show each.
    count = Image.open(path.with_suffix(".gif")).n_frames
    ours = run(f"{line} --fit none -o - --emit bin").stdout
    times = [text.split()[1] for text in run(f"{line} -o - --emit cmds").text.splitlines() if text.startswith("frame")]
    size = len(expected) // len(frames)
    assert len(ours) == count * size and len(times) == count
    shown = iter((ours[i * size:][:size], time) for i, time in enumerate(times))
    for i, frame in enumerate(frames):
        assert (expected[i * size:][:size], f"{10 * (frame.getint('delay', 0) or 10)}ms") in shown


@each("exif-orientation/*.jpg")
def test_exif_is_upright(path):
    assert same(decoded(path), ImageOps.exif_transpose(Image.open(path)))


@pytest.mark.parametrize("case", quality.CASES, ids=lambda case: case.options)
def test_quality_on_the_kodak_photos(case):
    score = quality.mean_score(LCDPACK, case, sorted(DATA.glob("kodak/*.png")))
    assert score > case.required if case.is_mono else score < case.required


@pytest.mark.parametrize("panel, tool, measure", [("st7576", "legibility", quality.legibility),
                                                  ("st7628", "score", quality.error)])
def test_our_score_agrees_with_the_reference(panel, tool, measure):
    run(f"image {DATA}/kodak/kodim01.png -p {panel} --fit cover -o b.png")
    ImageOps.fit(load(DATA / "kodak/kodim01.png"), load("b.png").size).save("a.png")
    reference = float(shell(f"{sys.executable} -B {beside_the_data(f'tools/{tool}.py')} a.png b.png"))
    assert measure(load("a.png"), load("b.png")) == pytest.approx(reference, abs=0.001)


@pytest.mark.parametrize("name, options, findings", [
    ("st7032-newhaven-c0216ciz", "-p nhd-c0216ciz", ["200 ms", "Clear Display", "IS=1"]),
    ("st7576-carlosefr", "-p st7576", ["after reset", "05h"]), ("st7032-tomozh", "-p st7032", [])])
def test_public_drivers(name, options, findings):
    errors = run(f"sim {beside_the_data('traces')}/{name}.cmds {options} --strict -o a.png", int(bool(findings))).errors
    assert [words for words in findings if words not in errors] == []


def test_the_rom_map_restates_its_source():
    def entries(path):
        rows = (line.split("\t") for line in path.read_text().splitlines() if line[0] != "#")
        return [row for row in rows if row[2] != "none"]
    assert entries(ROOT / "fonts/st7032-rom.tsv") == entries(beside_the_data("st7032-charmap.tsv"))
