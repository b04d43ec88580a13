"""Modules and the player in real MicroPython, whose buses here write down what they get."""

import re
from pathlib import Path

import pytest
from PIL import Image

from support import SAMPLE, full_screen, load, noise, replay, run, same, shell, write

BOARD = """
import binascii, lcdpack, asset
class Clock:
    sleep_ms = staticmethod(lambda count: print("delay %dms" % count))
    sleep_us = staticmethod(lambda count: print("delay %dus" % count))
class Board:
    kind, is_selected = "nine", False
    def dc(self, level): self.kind = "data" if level else "cmd"
    def select(self, level): self.is_selected = not level
    def reset(self, level): level and print("reset")
    def write(self, part): self.is_selected and print(self.kind, binascii.hexlify(part, " ").decode())
    def writeto(self, address, part): address == 0x3E and print("i2c", binascii.hexlify(part, " ").decode())
lcdpack.time, board = Clock, Board()
"""
PANELS = {"aqm1602xa": "I2CPanel(board, reset=board.reset)", "st7576": "SPIPanel(board, board.select, board.dc, "
          "board.reset)", "nokia1600": "SPIPanel(board, board.select, None, board.reset)"}


def printed(script):
    return shell(f"node {Path(__file__).parent}/micropython.mjs {write('script.txt', script)}")


def from_nine_bits(transfer):
    bits = "".join(f"{byte:08b}" for byte in bytes.fromhex(transfer[1]))
    return "\n".join(f"{'data' if word[0] == '1' else 'cmd'} {int(word[1:], 2):02X}"
                     for word in re.findall(".{9}", bits))


def played(panel, calls):
    run("runtime . --python")
    trace = printed(f"{BOARD}panel = lcdpack.{PANELS[panel]}\n{calls}")
    return re.sub(r"nine (.*)", from_nine_bits, trace)


@pytest.mark.parametrize("line, panel", [
    ("text Zażółć 23°C", "aqm1602xa"), (f"image {SAMPLE}", "st7576"), (f"image {SAMPLE} --compress", "nokia1600")])
def test_streams_play(line, panel):
    run(f"{line} -p {panel} --stream --init --name splash -o asset.py -o expected.png")
    assert same(replay(write("a.cmds", played(panel, "panel.play(asset.splash)")), f"-p {panel}"), load("expected.png"))


def test_an_animation_goes_round_without_its_start_up():
    frames = [full_screen("st7576", seed) for seed in range(2)]
    frames[0].save("a.gif", save_all=True, append_images=frames[1:], duration=70)
    run("anim a.gif -p st7576 --init --loop -o asset.py")
    trace = played("st7576", "panel.play(asset.a, 3)")
    assert trace.count("reset") == 1 and trace.count("delay 70ms") == 7
    assert same(replay(write("a.cmds", trace), "-p st7576"), frames[0])


def test_what_is_no_stream_is_refused():
    run("init -p st7576 --name start -o asset.py")
    assert played("st7576", """for bad in (b"12345678", asset.start[:-1], b"LCS\\2" + asset.start[4:],
                                           b"LCS\\1\\x09\\0\\0\\0\\x25"):
        try: panel.play(bad)
        except ValueError as error: print(str(error).split(";")[0][8:])""").splitlines() == [
        "no command stream", "eam is cut short", "eam is from a later lcdpack", "eam is damaged"]


@pytest.mark.parametrize("options, layout, value", [
    ("mono", "MONO_VLSB", lambda r, g, b: int(not r)), ("mono-msb", "MONO_HLSB", lambda r, g, b: int(not r)),
    ("mono-lsb", "MONO_HMSB", lambda r, g, b: int(not r)),
    ("rgb565 --swap-bytes", "RGB565", lambda r, g, b: r >> 3 << 11 | g >> 2 << 5 | b >> 3)])
def test_framebuf_reads_our_arrays(options, layout, value):
    noise((13, 11), mono="mono" in options).save("a.png")
    run(f"image a.png -f {options} -o asset.py")
    assert printed(f"""import framebuf, asset
picture = framebuf.FrameBuffer(bytearray(asset.a), asset.A_WIDTH, asset.A_HEIGHT, framebuf.{layout})
print([picture.pixel(x, y) for y in range(11) for x in range(13)])""").strip() == str(
        [value(*pixel) for pixel in Image.open("a.png").getdata()])


def test_text_glyphs_icons_and_contrast_on_the_st7032():
    run("init -p aqm1602xa --name start -o asset.py")
    trace = played("aqm1602xa", """import lcdpack_st7032
lcd = lcdpack_st7032.Lcd(panel, asset.start)
lcd.print("gone"); lcd.clear(); lcd.move(2); lcd.print("23°C ")
lcd.glyph(1, [0, 10, 31, 31, 14, 4, 0, 0], "♥"); lcd.icon(13, 0x18); lcd.contrast(30)
lcd.print("♥\\nKöln"); lcd.cursor()
for wrong in (lambda: lcd.print("ż"), lambda: lcd.contrast(64), lambda: lcd.move(0, 2)):
    try: wrong()
    except ValueError as error: print("#", error)""")
    assert re.findall("# (.*)", trace) == ["the ST7032 has no 'ż'; give it a slot with glyph()",
                                           "the contrast is 64, and has to be from 0 to 63",
                                           "the line is 2, and has to be from 0 to 1"]
    write("b.cmds", "pace 30us\ncmd 48\ndata 00 0A 1F 1F 0E 04 00 00\ncmd 39 4D\ndata 18\ncmd 5D 7E 38 82\n"
                    "data 32 33 F2 43 20 01\ncmd C0\ndata 4B 94 6C 6E\ncmd 0E")
    assert "i2c 00 5d\ndelay 27us\ni2c 00 7e" in trace
    assert same(replay(write("a.cmds", trace), "-p aqm1602xa --set icons=on"),
                replay("b.cmds", "-p aqm1602xa --set icons=on --init"))
