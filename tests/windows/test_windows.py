"""What only Windows has, under wine."""

import os
import pty
import subprocess
import urllib.request
from pathlib import Path

from support import DEJAVU, HEART, SAMPLE, command, emit, noise, read, refused, run, sheet, shell, write


def with_drive(path):
    return "Z:" + str(Path(path).resolve()).replace("/", "\\")


def test_the_same_bytes_as_on_linux():
    """emit() compares them."""
    for line in [f"image {SAMPLE} -p st7576 --dither best",
                 f"image {SAMPLE} -p st7628 -f rgb332 --lut fit --dither best",
                 f"image {SAMPLE} -p st7624 --gamma 1.4 --sharpen 1", f"font {DEJAVU} --size 16 --bpp 4 --compress",
                 "glyphs --charset", "text -p st7032 'Zażółć ガ'"]:
        assert b"uint8_t" in emit("h", line)


def test_drives_backslashes_and_wildcards():
    for name in ("art/żółć.png", "art/b2.png", "more/c.png"):
        noise((8, 8), mono=True).save(write(name, ""))
    run(["image", r"art\*.png", "-f", "mono", "-o", with_drive("out/new/a.h")])
    assert b"zo_u0142_c[" in read("out/new/a.h") and b"b2[" in read("out/new/a.h")
    write("in/lcdpack.ini", f"panel = st7576\noutput = gen\\a.c\n[image a]\ninput = ..\\a*\\b[0-9].PNG\n"
                            f"[image b]\ninput = {with_drive('more/c.png')}\n")
    run(["build", r"in\lcdpack.ini", "--depfile", "a.d"])
    depfile = read("a.d").decode().replace("\\\n", "")
    assert "\\" not in depfile and "in/gen/a.c" in depfile and "in/../art/b2.png" in depfile
    assert f"Z:{Path('more/c.png').resolve()}" in depfile
    refused(["image", r"ART\B2.png", "-p", "st7576", "-o", "art/b2.png"], "overwrite an input")
    run("image art/b2.png -p st7576 -o NUL --emit h")


def test_the_editor_saves():
    editor = subprocess.Popen(command(["edit", "my glyphs.glyphs", "--no-browser"]), stdout=subprocess.PIPE, text=True)
    address = editor.stdout.readline().strip()
    try:
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert b"<html" in opener.open(address, timeout=60).read()
        opener.open(f"{address}save?version=new", sheet(a=HEART).encode(), 60)
        assert read("my glyphs.glyphs").decode() == sheet(a=HEART)
    finally:
        shell("wine taskkill /f /im lcdpack-edit.exe")
        editor.wait(60)


def test_a_com_port():
    master, slave = pty.openpty()
    port = Path(os.environ["WINEPREFIX"]) / "dosdevices/com77"
    port.unlink(missing_ok=True)
    port.symlink_to(os.ttyname(slave))
    refused("send --test-pattern -p st7576 --bus serial:COM77", "no bridge answers on COM77")
    assert (7576).to_bytes(2, "little") in os.read(master, 1000)
    refused("send --test-pattern -p st7576 --bus serial:COM78", "no port COM78")
