"""How well a panel shows a photo: in colour its error, and in mono its legibility."""

import io
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy
from numpy.typing import NDArray
from PIL import Image, ImageOps

Array = NDArray[numpy.float64]
XYZ_OF_RGB = numpy.array([[.4124, .3576, .1805], [.2126, .7152, .0722], [.0193, .1192, .9505]])


class Case(NamedTuple):
    options: str
    size: tuple[int, int]
    required: float

    @property
    def is_mono(self) -> bool:
        return "st75" in self.options


CASES = [Case("-p st7576", (102, 65), 0.81), Case("-p st7576 --dither best", (102, 65), 0.84),
         Case("-p st7598", (344, 88), 0.75), Case("-p st7598 --dither best", (344, 88), 0.78),
         *(Case(f"-p st7628 -f {options}", (98, 70), most) for options, most in [
             ("rgb332", 2.0), ("rgb332 --lut fit --dither best", 0.75), ("rgb444 --lut fit --dither best", 0.23),
             ("rgb565", 0.21), ("rgb666", 0.21), ("rgb888", 0.21)])]


def linear(srgb: Array) -> Array:
    return numpy.where(srgb > 0.04045, ((srgb + 0.055) / 1.055) ** 2.4, srgb / 12.92)


def blurred(plane: Array, sigma: float) -> Array:
    radius = int(4 * sigma + 0.5)
    taps = numpy.exp(-0.5 * (numpy.arange(-radius, radius + 1) / sigma) ** 2)
    for axis in (0, 1):
        plane = numpy.apply_along_axis(
            lambda line: numpy.convolve(numpy.pad(line, radius, "symmetric"), taps / taps.sum(), "valid"), axis, plane)
    return plane


def light_of(picture: Image.Image) -> Array:
    return linear(numpy.asarray(picture.convert("RGB")) / 255)


def compressed(light: Array) -> Array:
    return numpy.where(light > (6 / 29) ** 3, numpy.cbrt(light), light * 841 / 108 + 4 / 29)


def error(original: Image.Image, shown: Image.Image) -> float:
    """The RMS distance in CIELAB, to an eye at arm's length. Lower is better."""
    x, y, z = numpy.subtract(*(compressed(blurred(light_of(picture), 1.2) @ XYZ_OF_RGB.T / XYZ_OF_RGB.sum(1))
                               for picture in (original, shown))).T
    return float(numpy.sqrt(numpy.square([116 * y, 500 * (x - y), 200 * (y - z)]).sum(0).mean()))


def legibility(original: Image.Image, shown: Image.Image) -> float:
    """The local correlation of lightness, on glass of 6:1 that is seen from near. Higher is better."""
    pair = [blurred(116 * compressed(light_of(original) @ XYZ_OF_RGB[1]), 0.7),
            116 * compressed(blurred((1 + 5 * light_of(shown)[..., 1]) / 6, 0.7))]
    means = [blurred(plane, 3) for plane in pair]
    detail, grain, shared = (blurred(pair[i] * pair[j], 3) - means[i] * means[j] for i, j in [(0, 0), (1, 1), (0, 1)])
    detail = detail.clip(0)
    correlation = shared / numpy.sqrt(detail * grain.clip(0) + 1e-3)
    return float(numpy.average(correlation, weights=numpy.sqrt(detail).clip(0, 5)))


def fitted(case: Case, photos: list[Path]) -> list[Image.Image]:
    return [ImageOps.fit(Image.open(path).convert("RGB"), case.size, Image.LANCZOS) for path in photos]


def converted(photo: Image.Image, command: list[str]) -> Image.Image:
    file = io.BytesIO()
    photo.save(file, "PPM")
    return Image.open(io.BytesIO(subprocess.check_output(command, input=file.getvalue())))


def mean_score(lcdpack: str, case: Case, photos: list[Path]) -> float:
    command = [lcdpack, "image", "-", *case.options.split(), "-o", "-", "--emit", "png"]
    measure = legibility if case.is_mono else error
    return sum(measure(photo, converted(photo, command)) for photo in fitted(case, photos)) / len(photos)


def peers_legibility(case: Case, photos: list[Path]) -> tuple[float, float]:
    """Pillow's and ImageMagick's."""
    pillow = magick = 0.0
    for photo in fitted(case, photos):
        pillow += legibility(photo, photo.convert("1"))
        magick += legibility(photo, converted(photo, "convert - -monochrome png:-".split()))
    return pillow / len(photos), magick / len(photos)
