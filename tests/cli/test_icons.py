import re

import pytest
from PIL import Image

from support import CHARACTER_PANELS, constants, emit, noise, read, refused, replay, run, same


def test_icon_bytes():
    assert emit("bin", "icons 1 7-8 80").hex() == "100c" + "00" * 13 + "01"
    assert emit("bin", "icons 1 7 --set shls=0").hex() == "00" * 14 + "0201"
    assert emit("bin", "icons -p st7576 1 102") == b"\1" + bytes(100) + b"\1"
    run("icons -p sb1602b antenna battery-frame -o a.h -o a.bin")
    assert read("a.bin").hex() == "10" + "00" * 12 + "020000"
    assert {"ICONS_LOCK_ADDRESS": 9, "ICONS_LOCK_MASK": 0x10}.items() <= constants("a.h").items()
    refused("icons 81", "1 to 80")
    refused("icons -p sb1602b antena", "Did you mean antenna")


@pytest.mark.parametrize("options, count", [*((f"-p {panel}", 80) for panel in CHARACTER_PANELS),
                                            ("-p st7032 --set shls=0", 80), ("-p st7576", 102)])
def test_icons_from_a_picture_replay(options, count):
    row = noise((count, 1), mono=True)
    row.save("a.png")
    run(f"icons a.png {options} --init -o a.lcs")
    picture = replay("a.lcs", options)
    assert same(picture.crop((0, picture.height - 1, count, picture.height)), row)


def test_the_contrast_can_be_kept():
    assert b"cmd 5E" in emit("cmds", "icons lock -p sb1602b")
    assert b"cmd 5" not in emit("cmds", "icons lock -p sb1602b --keep-contrast")
    refused("icons 1 -p st7032 --keep-contrast", "icons = on")


def test_a_row_of_pixels_is_at_most_all_the_segments():
    Image.frombytes("L", (80, 1), bytes([127, 128] + [255] * 78)).save("a.png")
    assert sum(bin(byte).count("1") for byte in emit("bin", "icons a.png --look plain")) == 1
    Image.new("L", (81, 1)).save("a.png")
    refused("icons a.png", "up to 80")


def test_a_named_icon_has_no_numbered_constant_too():
    assert not re.search(r"ICONS_S\d", emit("h", "icons lock -p sb1602b").decode())
