"""Cycles, flash and stack of the runtime on an ATmega328P."""

from pathlib import Path

import timed

DEJAVU = "font /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
FIXED = "font /usr/share/fonts/X11/misc/6x10.pcf.gz"
LOGO = f"image {Path(__file__).resolve().parents[2]}/docs/examples/art/logo.png --fit contain"
LONG_LINE = ("Hello, world" * 5)[:57]

TEXTS = [("6x10", "st7576", FIXED, "MONO_TEXT", 102, 16),
         ("DejaVu Sans 16", "st7576", f"{DEJAVU} --size 16", "MONO_TEXT", 102, 24),
         ("DejaVu Sans 32, 23.5", "st7576", f"{DEJAVU} --size 32 --range 46-57",
          "MONO_TEXT -DWORDS='\"23.5\"'", 102, 40),
         ("6x10, 57 characters", "st7598", FIXED, f"MONO_TEXT -DWORDS='\"{LONG_LINE}\"'", 344, 16),
         ("colour 6x10", "st7628", FIXED, "COLOUR_TEXT", 72, 10),
         ("colour DejaVu Sans 16, 4 bpp", "st7628", f"{DEJAVU} --size 16 --bpp 4", "COLOUR_TEXT", 98, 19)]
CASES = [*((f"{name}{form}", panel, asset + form, *rest) for name, panel, asset, *rest in TEXTS
           for form in ("", " --compress")),
         ("mono picture", "st7576", LOGO, "PICTURE", 102, 65),
         ("mono stream", "st7576", f"{LOGO} --stream", "STREAM", 102, 65),
         ("mono picture, on a canvas of one page", "st7576", LOGO, "CANVAS_PICTURE", 102, 65),
         ("box of 102 x 10, likewise", "st7576", LOGO, "BOX", 102, 16),
         ("rgb565 picture", "st7628", LOGO, "PICTURE", 98, 70),
         ("rgb565 fill", "st7628", LOGO, "FILL", 98, 70)]
MENUS = {"menu": "st7576 --set height=64", "menu, turned": "st7576 --set height=64 --set rotation=180",
         "menu in rgb565": "st7628"}


def print_figures(lcdpack: str) -> None:
    timed.prepare(lcdpack)
    print(f"\n{'ATmega328P':44} kilocycles   flash  stack")
    results = {name: timed.measure(lcdpack, str(panel), str(asset), f"-D{job} -DWIDTH={width} -DHEIGHT={height}")
               for name, panel, asset, job, width, height in CASES}
    results.update((name, timed.measure_menu(lcdpack, panel)) for name, panel in MENUS.items())
    for name, result in results.items():
        print(f"  {name:42} {result.cycles / 1000:10.1f} {result.flash:7} {result.stack:6}")
