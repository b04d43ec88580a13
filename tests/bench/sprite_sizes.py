"""Compressed sprites beside LZ4 and QOI of the same pixels, one picture at a time."""

import subprocess
from pathlib import Path

import lz4.block
import numpy
from numpy.typing import NDArray

ICONS = Path("/usr/share/icons")
SETS = {"Tango, 32 px": ("Tango/32x32/*/*.png", 1), "Tango, 16 px": ("Tango/16x16/*/*.png", 1),
        "Adwaita, 48 px": ("Adwaita/48x48/*/*[!c].png", 1),
        "Adwaita symbolic, 24 px": ("Adwaita/24x24/*/*.symbolic.png", 2),
        "Adwaita symbolic, 96 px": ("Adwaita/96x96/*/*.symbolic.png", 8)}
STENCIL, MONO, MASKED_MONO, COVERAGE, COLOUR, TRANSLUCENT = range(6)


def packed(lcdpack: str, files: list[Path], *options: str) -> bytes:
    return subprocess.run([lcdpack, "sprites", *map(str, files), *options, "-o", "-", "--emit", "bin"],
                          capture_output=True, check=True).stdout


def plain_sprites(asset: bytes) -> list[tuple[int, int, int, bytes]]:
    """Width, height, kind and data of each, from an asset that is not compressed. Twins count once."""
    count, least_width, least_height = (int.from_bytes(asset[at:at + 2], "little") for at in (8, 10, 12))
    bits = int.from_bytes(asset[17:17 + 12 * count], "little")
    records = {}
    for _ in range(count):
        fields = []
        for size in (asset[14], asset[15], 3, 2, asset[16]):
            fields.append(bits & ((1 << size) - 1))
            bits >>= size
        records[fields[4]] = (least_width + fields[0], least_height + fields[1], fields[2])
    starts = sorted(records)
    return [(*records[start], asset[start:end]) for start, end in zip(starts, [*starts[1:], len(asset)])]


def as_rgba(width: int, height: int, kind: int, data: bytes) -> NDArray[numpy.uint8]:
    """The levels as they stand, since QOI does far better on those than on 8-bit values."""
    rgba = numpy.zeros((height, width, 4), numpy.uint8)
    if kind >= COLOUR:
        words = numpy.frombuffer(data, ">u2", width * height).reshape(height, width)
        rgba[..., 0], rgba[..., 1], rgba[..., 2] = words >> 11, words >> 5 & 63, words & 31
    if kind != COLOUR:
        pairs = numpy.frombuffer(data[-height * ((width + 1) // 2):], numpy.uint8).reshape(height, -1)
        levels = numpy.stack([pairs & 15, pairs >> 4], 2).reshape(height, -1)
        rgba[..., 3 if kind == TRANSLUCENT else 1] = levels[:, :width]
    return rgba


def qoi_size(sprites: list[tuple[int, int, int, bytes]]) -> int:
    """Without its 22 bytes of header and end. ffmpeg takes one size at a time."""
    total = 0
    for width, height in {sprite[:2] for sprite in sprites}:
        pixels = [as_rgba(*sprite).tobytes() for sprite in sprites if sprite[:2] == (width, height)]
        line = f"ffmpeg -v error -f rawvideo -pix_fmt rgba -s {width}x{height} -i - -c:v qoi -f image2pipe -"
        total += len(subprocess.run(line.split(), input=b"".join(pixels), capture_output=True, check=True).stdout)
        total -= 22 * len(pixels)
    return total


def print_figures(lcdpack: str, screenshot: Path) -> None:
    print(f"\n{'Sprites, in bytes':42}   plain  compressed     LZ4     QOI")
    sets = {name: [path for path in sorted(ICONS.glob(pattern)) if not path.is_symlink()][::step]
            for name, (pattern, step) in SETS.items()}
    Path("screens").mkdir(exist_ok=True)
    subprocess.run(["convert", screenshot, "-crop", "98x70", "+repage", "screens/%03d.png"], check=True)
    sets.update({"a screenshot in screens": sorted(Path("screens").glob("*.png")), "the same whole": [screenshot]})
    for name, files in sets.items():
        files = list({path.name: path for path in files}.values())
        for kind in ("rgb565", "mono") if files else ():
            plain = packed(lcdpack, files, "-f", kind)
            sprites = plain_sprites(plain)
            with_lz4 = sum(len(lz4.block.compress(data, "high_compression", compression=12, store_size=False))
                           for *_, data in sprites)
            print(f"  {f'{name}, {len(files)}, {kind}':40}{len(plain):8}"
                  f"{len(packed(lcdpack, files, '-f', kind, '--compress')):12}{with_lz4:8}"
                  f"{qoi_size(sprites) if kind != 'mono' else '':8}")
