"""How far what a panel shows is from the original, to an eye at arm's length. Lower is better."""

import io
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy
from numpy.typing import NDArray
from PIL import Image, ImageOps

Array = NDArray[numpy.float64]
SIGMA, RADIUS = 1.2, 5
XYZ_OF_RGB = numpy.array([[.4124, .3576, .1805], [.2126, .7152, .0722], [.0193, .1192, .9505]])


class Case(NamedTuple):
    options: str
    required: float


CASES = [Case("-p st7576", 5.9), Case("-p st7576 --dither best", 4.05), Case("-p st7628 -f rgb332", 2.0),
         Case("-p st7628 -f rgb332 --lut fit --dither best", 0.75),
         Case("-p st7628 -f rgb444 --lut fit --dither best", 0.23), Case("-p st7628 -f rgb565", 0.21),
         Case("-p st7628 -f rgb666", 0.21), Case("-p st7628 -f rgb888", 0.21)]


def linear(srgb: Array) -> Array:
    return numpy.where(srgb > 0.04045, ((srgb + 0.055) / 1.055) ** 2.4, srgb / 12.92)


def blurred(light: Array) -> Array:
    taps = numpy.exp(-0.5 * (numpy.arange(-RADIUS, RADIUS + 1) / SIGMA) ** 2)
    for axis in (0, 1):
        light = numpy.apply_along_axis(
            lambda line: numpy.convolve(numpy.pad(line, RADIUS, "symmetric"), taps / taps.sum(), "valid"), axis, light)
    return light


def lab(picture: Image.Image) -> Array:
    xyz = blurred(linear(numpy.asarray(picture.convert("RGB")) / 255)) @ XYZ_OF_RGB.T / XYZ_OF_RGB.sum(1)
    x, y, z = numpy.where(xyz > (6 / 29) ** 3, numpy.cbrt(xyz), xyz * 841 / 108 + 4 / 29).T
    return numpy.array([116 * y, 500 * (x - y), 200 * (y - z)])


def score(original: Image.Image, shown: Image.Image, mono: bool) -> float:
    difference = (lab(original) - lab(shown))[:1 if mono else 3]
    return float(numpy.sqrt(numpy.square(difference).sum(0).mean()))


def mean_score(lcdpack: str, case: Case, photos: list[Path]) -> float:
    mono = "st7576" in case.options
    total = 0.0
    for path in photos:
        photo = ImageOps.fit(Image.open(path).convert("RGB"), (102, 65) if mono else (98, 70), Image.LANCZOS)
        file = io.BytesIO()
        photo.save(file, "PPM")
        shown = subprocess.check_output([lcdpack, "image", "-", *case.options.split(), "-o", "-", "--emit", "png"],
                                        input=file.getvalue())
        total += score(photo, Image.open(io.BytesIO(shown)), mono)
    return total / len(photos)
