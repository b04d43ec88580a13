import os
import re
import struct
import zlib

import pytest
from PIL import Image, ImageChops

from support import (HEART, SAMPLE, SIZES, art, emit, full_screen, load, noise, printed_by_c, read, refused, replay,
                     run, same, sheet, write)


def frames_of(stream):
    """Each frame's number of bytes, and its time."""
    frames, count = [], 0
    for line in stream.decode().splitlines():
        kind, *words = line.split("#")[0].split()
        count += len(words) if kind in ("cmd", "data") else 0
        if kind == "frame":
            frames, count = [*frames, (count, words[0])], 0
    return frames


@pytest.mark.parametrize("rotation", [0, 90])
@pytest.mark.parametrize("panel", SIZES)
def test_a_gif_replays_frame_by_frame_and_loops(panel, rotation):
    frames = [full_screen(panel).rotate(rotation, expand=True) for _ in range(4)]
    for i, frame in enumerate(frames):
        frame.paste("black", (7 * i, 3 * i, 7 * i + 9, 3 * i + 9))
    frames[0].save("a.gif", save_all=True, append_images=frames[1:], duration=[20, 30, 40, 500])
    options = f"-p {panel} --set rotation={rotation}"
    run(f"anim a.gif {options} --loop --init --compress -o a.lcs -o a.cmds")
    assert run(f"sim a.lcs {options} --strict -o %d.png").errors == ""
    assert all(same(load(f"{i}.png"), frames[i % 4]) for i in range(5))
    assert [time for _, time in frames_of(read("a.cmds"))] == ["20ms", "30ms", "40ms", "500ms", "20ms"]


@pytest.mark.parametrize("options", ["-p st7576", "-p st7628 -f rgb332 --lut fit", "-p st7576 --dither best"])
def test_still_areas_do_not_shimmer(options):
    for i in range(3):
        frame = load(SAMPLE).resize((90, 64))
        frame.paste("gray", (10 + 4 * i, 8, 18 + 4 * i, 16))
        frame.save(f"in{i}.png")
    run(f"anim in0.png in1.png in2.png in2.png {options} --loop -o %d.png -o a.cmds")
    left, top, right, bottom = ImageChops.difference(load("0.png"), load("2.png")).getbbox()
    assert left >= 10 and top >= 8 and right <= 26 and bottom <= 16
    assert frames_of(read("a.cmds"))[3][0] == 0 and same(load("4.png"), load("0.png"))


def test_a_sprite_sheet():
    sheet = noise((24, 16), mono=True)
    sheet.save("a.png")
    run("anim a.png --sprite 8x8 --fps 8 -p st7576 -o %d.png -o a.cmds")
    assert same(load("4.png").crop((0, 0, 8, 8)), sheet.crop((8, 8, 16, 16))) and not os.path.exists("6.png")
    assert frames_of(read("a.cmds"))[0][1] == "125ms"
    refused("anim a.png --sprite 7x8 -p st7576", "24 x 16", "7 x 8")
    refused("anim a.png --sprite 8x7 -p st7576", "24 x 16", "8 x 7")


def test_frames_of_different_sizes():
    noise((8, 8)).save("a.png")
    noise((9, 8)).save("b.png")
    refused("anim a.png b.png -p st7628", "b.png", "9 x 8")


def test_compression_costs_at_most_a_few_bytes():
    Image.effect_noise((98, 70), 99).save("a.png")
    assert len(emit("lcs", "anim a.png -p st7628 --compress")) <= len(emit("lcs", "anim a.png -p st7628")) + 4
    Image.new("RGB", (98, 70), "red").save("a.png")
    assert len(emit("lcs", "anim a.png -p st7628 --compress")) < 50


def test_trim_keeps_what_any_frame_uses():
    for i in range(2):
        frame = Image.new("1", (40, 40), 1)
        frame.paste(0, (10 + 8 * i, 4, 12 + 8 * i, 12))
        frame.save(f"{i}.png")
    assert emit("bin", "anim 0.png 1.png -f mono --trim") == b"\xFF\xFF" + bytes(16) + b"\xFF\xFF"


@pytest.mark.parametrize("options", ["-f rgb565 --swap-bytes", "-p st7628 --frames --swap-bytes"])
def test_whole_frames_as_arrays(options):
    red, blue = (Image.new("RGB", (2, 1), colour) for colour in ("red", "blue"))
    red.save("a.gif", save_all=True, append_images=[blue], duration=[30, 70])
    run(f"anim a.gif {options} -o a.h")
    assert printed_by_c(["a.h"], 'DUMP(a_0) printf(" %d %d %d", A_FRAMES, a_table[1][0], a_delays_ms[1]);'
                        ) == "00f800f8 2 31 70"


def test_a_sheets_glyphs_as_frames_rewrite_only_changed_rows():
    beating = [*HEART[:2], "#.#.#", "#...#", *HEART[4:7], "..#.."]
    write("a.glyphs", sheet(a=HEART, b=beating))
    run("anim a.glyphs -p st7032 --at 3,1 --fps 4 --loop --init -o a.cmds -o f%d.png")
    replay("a.cmds", "-p st7032")
    assert [art(load(f"f{n}.png"), 15, 8) for n in range(3)] == [HEART, beating, HEART]
    second = re.sub(r" *#.*", "", read("a.cmds").decode()).split("frame 250ms")[1]
    assert second.split() == "cmd 42 data 15 11 cmd 47 data 04 cmd 80".split()


def test_a_gif_on_the_st7032():
    frames = [noise((20, 16), True, seed) for seed in range(3)]
    frames[0].save("a.gif", save_all=True, append_images=frames[1:], duration=[50, 70, 90])
    run("anim a.gif -p aqm0802a --at center --init -o a.cmds -o f%d.png")
    assert all(same(load(f"f{n}.png").crop((10, 0, 30, 16)), frames[n]) for n in range(3))
    assert re.findall(r"^frame (\S+)", read("a.cmds").decode(), re.M) == ["50ms", "70ms", "90ms"]
    assert same(replay("a.cmds", "-p aqm0802a"), load("f2.png"))
    run("send a.gif -p aqm0802a --at center --fps 500 --bus sim:b.png")
    assert same(load("b.png"), load("f2.png"))
    refused("anim a.gif -p st7032 --size 40x16 --fit stretch", "16 CGRAM slots", "has 8")
    refused("anim a.gif -p st7032 --at 14,0", "4 x 2 cells")
    refused("anim a.gif -p st7032 -o a.bin", "stream", status=2)


def test_a_dot_that_is_as_in_the_last_frame_keeps_its_value():
    frames = [Image.new("L", (40, 24), 255), Image.new("L", (40, 24), 150), Image.new("L", (40, 24), 150)]
    frames[2].paste(90, (0, 0, 7, 5))
    for number, frame in enumerate(frames):
        frame.save(f"in{number}.png")
    run("anim in0.png in1.png in2.png -f mono --look plain -o %d.png")
    assert ImageChops.difference(load("1.png"), load("2.png")).getbbox()[2:] <= (7, 5)


def riff_chunk(kind, content):
    return kind + struct.pack("<I", len(content)) + content + b"\0" * (len(content) % 2)


def test_too_many_frames_are_refused_before_any_is_decoded():
    """None of these frames could be."""
    still = riff_chunk(b"VP8X", b"\2" + bytes(9)) + riff_chunk(b"ANIM", bytes(6))
    write("a.webp", riff_chunk(b"RIFF", b"WEBP" + still + riff_chunk(b"ANMF", bytes(16)) * 100001))
    Image.new("L", (1, 1)).save("a.png")
    control = b"acTL" + struct.pack(">2I", 100001, 0)
    write("a.png", read("a.png")[:33] + struct.pack(">I", 8) + control + struct.pack(">I", zlib.crc32(control))
          + read("a.png")[33:])
    for name in ("a.webp", "a.png"):
        refused(f"anim {name} -p st7576 -o a.lcs", "100001 frames")


def test_a_sketch_is_a_sheet():
    write("a.ino", "byte one[8] = {1}, two[8] = {2};")
    run("glyphs a.ino -o a.glyphs")
    assert emit("lcs", "anim a.ino -p st7032") == emit("lcs", "anim a.glyphs -p st7032")


def test_frames_with_no_delay_of_their_own():
    noise((5, 8), mono=True).save("a.png")
    noise((5, 8), mono=True, seed=2).save("b.png")
    for panel in ("st7576", "st7032"):
        assert re.findall(r"^frame (\S+)", emit("cmds", f"anim a.png b.png -p {panel}").decode(), re.M) == ["100ms"] * 2


def test_the_display_goes_on_once():
    noise((5, 8), mono=True).save("a.png")
    assert emit("cmds", "anim a.png a.png a.png -p st7628 --init").count(b"DISPON") == 1


def test_a_flip_book_of_frames_of_different_sizes():
    write("a.glyphs", sheet(small=HEART, large=[row * 2 for row in HEART] * 2))
    run("anim a.glyphs -p st7032 --zoom 1 -o %d.png")
    assert [sum(row.count("#") for row in art(load(f"{n}.png"), 0, 0, 12, 16)) for n in (0, 1)] == [16, 64]


def test_a_loss_is_said_once_for_an_animation_and_once_for_each_sprite_file():
    picture = Image.new("RGB", (8, 8), "white")
    for x in range(0, 8, 2):
        picture.paste("black", (x, 0, x + 1, 8))
    picture.save("a.png")
    picture.save("b.png")
    assert [run(f"{kind} a.png b.png -p st7576 --size 3x3 -o a.h").errors.count("dot by dot")
            for kind in ("anim", "sprites")] == [1, 2]
