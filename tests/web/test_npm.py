"""What only the npm package has. `make test-web` runs the command-line tests against it too."""

import json
import os
import shutil
from pathlib import Path

import pytest
from PIL import ImageChops, ImageStat

from support import DEJAVU, NPM, ROOT, SAMPLE, command, emit, load, read, refused, run, shell, write

PACKAGE = Path(NPM).resolve().parent


@pytest.mark.parametrize("line", [
    f"image {SAMPLE} -p st7576 --dither best", f"image {SAMPLE} -p st7628 -f rgb332 --lut fit --dither best",
    "image a.jpg -p st7624 --gamma 1.4 --sharpen 1", "image a.webp -p st7598", "glyphs --charset",
    f"font {DEJAVU} --size 16 --bpp 4 --compress --kerning",
    f"text 'سلام 12 שלום' -p st7598 --font {DEJAVU} --size 20"])
def test_the_same_bytes_as_the_native_program(line):
    """emit() compares them."""
    for name in ("a.jpg", "a.webp"):
        load(SAMPLE).save(name)
    assert b"uint8_t" in emit("h", line)


def test_svg_differs_only_at_its_edges():
    write("a.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="20mm" height="10mm" viewBox="5 5 40 20">'
                   '<circle cx="15" cy="15" r="8" fill="red" opacity=".5"/><path d="M30 7h12l-6 16z"/></svg>')
    line = "image a.svg -f rgb888 --size 200x --look plain"
    run(f"{line} -o ours.png")
    shell(" ".join(command(f"{line} -o native.png", natively=True)))
    assert max(ImageStat.Stat(ImageChops.difference(load("ours.png"), load("native.png"))).mean) < 1
    write("b.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><text y="8">a</text></svg>')
    assert "text is left out" in run("image b.svg -f mono -o b.h").errors


def test_it_has_no_install_script_and_names_its_libraries():
    assert shell(f"{NPM} --version") == run("--version").text
    assert not {"scripts", "dependencies"} & set(json.loads(read(PACKAGE / "package.json")))
    assert all(name in read(PACKAGE / "LICENSE").decode() for name in ("freetype 2.", "harfbuzz", "resvg-js 2."))


def test_what_needs_a_device_says_what_to_use():
    refused("edit", "lcdpack.html")
    refused(f"send {SAMPLE} -p st7576 --bus serial:COM3", "Connect")


def test_cmake_can_call_it():
    shutil.copy(SAMPLE, "a.png")
    write("lcdpack.ini", "panel = st7576\n[image a]\ninput = a.png\n")
    write("main.c", '#include "assets.h"\nint main(void) { return A_HEIGHT != 65; }\n')
    write("CMakeLists.txt", f"cmake_minimum_required(VERSION 3.20)\nproject(a C)\ninclude({PACKAGE}/lcdpack.cmake)\n"
                            "add_executable(a main.c)\nlcdpack_add_assets(a lcdpack.ini RUNTIME)\n")
    shell("cmake -B build && cmake --build build && build/a")


def test_the_platformio_script():
    """With a stand-in for the two things that it uses of SCons."""
    shutil.copytree(ROOT / "docs/examples/platformio", ".", dirs_exist_ok=True)
    os.symlink(PACKAGE.parent, "node_modules")

    class Environment:
        def subst(self, text):
            return {"$PROJECT_DIR": os.getcwd()}[text]
    exec(read("assets.py"), {"Import": lambda name: None, "env": Environment()})
    assert b"greeting[" in read("include/assets.h") and os.path.exists("lib/lcdpack/src/lcdpack_rt.c")


def test_a_pattern_passes_over_a_file_among_folders():
    write("art/notes.txt", "")
    write("art/sky/a.png", read(SAMPLE))
    assert emit("bin", "image 'art/*/*.png' -p st7576") == emit("bin", "image art/sky/a.png -p st7576")
