"""What the runtime puts on a microcontroller's pins comes back through `sim` as the stream that was sent."""

import re

import pytest

from support import ROOT, SAMPLE, emit, load, read, run, same, shell

HERE = ROOT / "tests/firmware"
SERIAL = "reset=1,select=2,clock=3,data=4"


def parallel(strobe, bits):
    return f"dc=0,reset=1,select=2,{strobe}=3," + ",".join(f"d{bit}={5 + bit}" for bit in bits)


def bytes_in(cmds):
    found = re.findall(r"^(cmd|data|nibble) ([0-9A-F ]+)", cmds.decode(), re.M)
    return [(kind == "data", digit) for kind, digits in found for digit in digits.replace(" ", "")]


@pytest.mark.parametrize("panel, bus, channels", [
    ("st7576", "spi", SERIAL + ",dc=0"), ("st7628", "spi3", SERIAL), ("st7032", "i2c", "clock=3,data=4"),
    ("st7032", "6800-4", parallel("e", range(4, 8))), ("st7598", "6800", parallel("e", range(8))),
    ("st7576", "8080", parallel("wr", range(8))), ("st7624", "6800-16", parallel("e", range(16))),
    ("st7628", "8080-16", parallel("wr", range(16)))])
def test_every_bus(panel, bus, channels):
    content = "text é♥x" if panel == "st7032" else f"image {SAMPLE} --size 16x8 --fit cover"
    line = f"{content} -p {panel} --bus {bus} --init"
    run(f"{line} --stream --name start -o start.h -o sent.png")
    run(f"panels {panel} --set bus={bus} --name glass -o glass.h")
    run("runtime .")
    shell(f"avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os -ffunction-sections -Wl,--gc-sections -I. "
          f"-DKIND=LCDP_BUS_{bus.upper().replace('-', '_')} {HERE}/on_pins.c lcdpack_rt.c -o a.elf && "
          f"cc -O2 {HERE}/run_pins.c {HERE}/avr_board.c -lsimavr -lelf -o run && ./run a.elf | grep -v ^Loaded > a.vcd")
    errors = run(f"sim a.vcd -p {panel} --channels {channels} --strict -o seen.cmds -o seen.png").errors
    assert f"the bus {bus}," in errors and same(load("seen.png"), load("sent.png"))
    assert bytes_in(read("seen.cmds")) == bytes_in(emit("cmds", line))
