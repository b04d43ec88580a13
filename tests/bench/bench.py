"""bench.py BUILD [TESTDATA] prints the figures of docs/figures.md. It works in BUILD/bench."""

import json
import os
import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageChops

import microcontroller
import quality
import sprite_sizes

BUILD = Path(sys.argv[1]).resolve()
LCDPACK = str(BUILD / "bin/lcdpack")
DECODE = BUILD / "tests/bench/decode_only"
LIVE = BUILD / "tests/bench/live"
NANOSECONDS_A_BYTE = {"st7576": (960, 240), "st7598": (1120, 320), "st7624": (800, 75), "st7628": (960, 125)}
UNIFONT = "/usr/share/fonts/X11/misc/unifont.pcf.gz"
PHOTOS = sorted(Path(sys.argv[2]).resolve().glob("kodak/*.png")) if len(sys.argv) > 2 else []
SAMPLE = Path(__file__).resolve().parents[2] / "docs/pictures/sample.png"
PILLOW = ("from PIL import Image; i = Image.open('{}'); i.draft('RGB', (98, 70)); "
          "i.convert('RGB').resize((98, 70), Image.LANCZOS).save('out.ppm')")


def milliseconds(command: str) -> float:
    hyperfine = "hyperfine -N --warmup=2 --min-runs=15 --max-runs=100 --export-json=times.json"
    subprocess.run([*hyperfine.split(), command], check=True, capture_output=True)
    return 1000 * float(json.loads(Path("times.json").read_text())["results"][0]["median"])


def megabytes(command: str) -> float:
    subprocess.run(f"/usr/bin/time -f %M -o memory {command}", shell=True, check=True, capture_output=True)
    return int(Path("memory").read_text()) / 1000


def photo(size: tuple[int, int]) -> Image.Image:
    """With grain, which a scaled-up picture would lack and which is most of a decoder's work."""
    picture = Image.open(PHOTOS[0] if PHOTOS else SAMPLE).convert("RGB")
    if picture.size == size:
        return picture
    return ImageChops.add(picture.resize(size), Image.effect_noise(size, 4).convert("RGB"), offset=-128)


def against_peers(name: str, to_pnm: str) -> None:
    commands = {
        "decoding alone": f"{DECODE} {name}",
        "lcdpack": f"{LCDPACK} image {name} -p st7628 --fit stretch -o out.h",
        "lcdpack, mono": f"{LCDPACK} image {name} -p st7576 --fit stretch -o out.h",
        "netpbm": f"sh -c '{to_pnm} {name} | pamscale -xsize 98 -ysize 70 > out.ppm'",
        "ImageMagick": f"convert {name} -resize 98x70! out.ppm",
        "Pillow": f'{sys.executable} -c "{PILLOW.format(name)}"',
        "vips": f"vips thumbnail {name} out.ppm 98 --height 70 --size force",
        "ffmpeg": f"ffmpeg -nostdin -v error -y -i {name} -s 98x70 -pix_fmt rgb565be -f rawvideo out.raw"}
    times = {who: milliseconds(command) for who, command in commands.items()}
    print(f"\n{name}, {Image.open(name).size}, to 98 x 70")
    for who, time in times.items():
        print(f"  {who:15} {time:7.1f} ms {time / times['decoding alone']:5.2f}x {megabytes(commands[who]):6.1f} MB")


def live_frames() -> None:
    print("\nLive frames, and how many times faster than the fastest serial and parallel bus")
    for panel, byte_times in NANOSECONDS_A_BYTE.items():
        runs = [subprocess.check_output([LIVE, "photo.png", panel, "2000"]).split() for _ in range(5)]
        seconds, size = sorted((float(a), float(b)) for a, b in runs)[2]
        ratios = [size * ns / 1e9 / seconds for ns in byte_times]
        print(f"  {panel} {1 / seconds:7.0f} frames/s of {size:5.0f} bytes {ratios[0]:5.1f}x {ratios[1]:5.1f}x")


def growth() -> None:
    for name, size in [("small.png", (1000, 1000)), ("large.png", (3162, 3162))]:
        photo(size).save(name, compress_level=1)
    small, large = (milliseconds(f"{LCDPACK} image {name} -p st7628 -o out.h") for name in ("small.png", "large.png"))
    print(f"\nTen times the pixels: {large / small:.1f} times the time")
    whole = photo((768, 512))
    results = []
    for count in (100, 1000):
        with open("frames.ppm", "wb") as file:
            for i in range(count):
                whole.crop((i % 100, 0, i % 100 + 98, 70)).save(file, "PPM")
        results.append((milliseconds(f"{LCDPACK} anim frames.ppm -p st7628 -o out.lcs"),
                        megabytes(f"{LCDPACK} send - -p st7628 --set bus=8080-16 --clock 4MHz --bus sim < frames.ppm")))
    print(f"Ten times the frames: {results[1][0] / results[0][0]:.1f} times the time; "
          f"send takes {results[0][1]:.1f} and {results[1][1]:.1f} MB")


def whole_jobs() -> None:
    Path("icons").mkdir(exist_ok=True)
    whole = photo((768, 512))
    for i in range(500):
        whole.crop((i, i // 2, i + 32, i // 2 + 32)).save(f"icons/{i}.png")
    Path("lcdpack.ini").write_text("panel = st7628\n[image icon]\ninput = icons/*.png\n")
    print()
    for what, arguments in {
            "best, 344 x 88 mono": "image photo.png -p st7598 --fit cover --dither best -o out.h",
            "best, 104 x 104 colour": "image photo.png -p st7624 --fit cover --dither best -o out.h",
            "500 icons of 32 x 32": "build",
            "all of Unifont, compressed": f"font {UNIFONT} --range all --compress -o out.bin"}.items():
        print(f"{what}: {milliseconds(f'{LCDPACK} {arguments}'):.0f} ms")


(BUILD / "bench").mkdir(exist_ok=True)
os.chdir(BUILD / "bench")
if not PHOTOS:
    print("Without LCDPACK_TESTDATA there are no quality figures, and the sample stands in for a photo.")
for case in quality.CASES if PHOTOS else []:
    print(f"{case.options:45} {quality.mean_score(LCDPACK, case, PHOTOS):.3f}")
    if case.is_mono and "best" not in case.options:
        print("  Pillow {:.3f}, ImageMagick {:.3f}".format(*quality.peers_legibility(case, PHOTOS)))
photo((768, 512)).save("photo.png")
photo((4000, 3000)).save("photo.jpg", quality=90)
against_peers("photo.png", "pngtopam")
against_peers("photo.jpg", "jpegtopnm -quiet")
live_frames()
growth()
whole_jobs()
microcontroller.print_figures(LCDPACK)
sprite_sizes.print_figures(LCDPACK, SAMPLE.with_name("editor.png"))
