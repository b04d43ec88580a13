"""sigrok's example captures, against their descriptions and against sigrok-cli."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from support import art, bundled, command, load, read, run, same, shell

CAPTURES = Path(os.environ["LCDPACK_TESTDATA"], "captures")
HD44780 = "-p st7032 --set follower=off --set booster=off --set supply=5"
pytestmark = pytest.mark.skipif(not CAPTURES.exists(), reason="the test data have no captures")


@pytest.mark.parametrize("name, words", [
    ("blink", "hello, world!"), ("cursor", "hello, world!"), ("power", "hello, world!"), ("customcharacter", "I "),
    ("shiftcursor", "Hello, World?"), ("reset-init-hello", "Hello LCD"), ("test_204", "0123456789"), ("font", "")])
def test_an_hd44780_shows_its_screen(name, words):
    capture = CAPTURES / f"hd44780-{name}.sr"
    assert "otp" not in run(f"sim {capture} {HD44780} -o a.png").errors
    font = bundled("5x8")
    assert [art(load("a.png"), 5 * i, 0) for i in range(len(words))] == [font[each] for each in words]
    shell(f"sigrok-cli -i {capture} -O vcd -o a.vcd")
    run(f"sim a.vcd {HD44780} -o b.png")
    assert same(load("a.png"), load("b.png"))


def by_sigrok(name, decoder, annotation):
    return [int(line.split()[-1], 16) for line in shell(
        f"sigrok-cli -i {CAPTURES / name} -P {decoder} -A {annotation}").splitlines()]


def by_lcdpack(name, panel):
    """Each byte with its A0 as bit 8. These are other chips, so there are findings."""
    subprocess.run(command(f"sim {CAPTURES / name} -p {panel} -o a.cmds"), capture_output=True)
    lines = re.findall(r"^(cmd|data) ([0-9A-F ]+)", read("a.cmds").decode(), re.M)
    return [byte + 256 * (kind == "data") for kind, digits in lines for byte in bytes.fromhex(digits)]


def test_four_wire_spi():
    levels, data = (by_sigrok("st7735.sr", f"spi:clk=SCLK:mosi={pin}:cs=CS", "spi=mosi-data") for pin in ("DC", "MOSI"))
    assert by_lcdpack("st7735.sr", "st7628") == [byte + 256 * (dc & 1) for dc, byte in zip(levels, data)]


def test_nine_bit_spi():
    name = "r0ket_nokia_1200_short.sr"
    words = by_sigrok(name, "spi:clk=SCK:mosi=SDA:cs=CS#:wordsize=9", "spi=mosi-data")
    assert words[:4] == [0xB0, 0x10, 0, 0x100] and by_lcdpack(name, "nokia1600")[-len(words):] == words


def test_i2c():
    text = shell(f"sigrok-cli -i {CAPTURES}/ssd1306-i2c.sr -P i2c:scl=SCL:sda=SDA -A i2c=address-write:data-write")
    expected = []
    for message in text.split("Address write")[1:]:
        control, *content = [int(byte, 16) for byte in re.findall(r"Data write: (..)", message)] or [0]
        expected += [byte + 4 * (control & 0x40) for byte in content]
    assert expected and by_lcdpack("ssd1306-i2c.sr", "st7576") == expected
