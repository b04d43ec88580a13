"""The player alone, from SDCC, in ucsim."""

import re
from pathlib import Path

import pytest

from support import SAMPLE, STRICT_C, load, read, refused, replay, run, same, shell, write

SIMULATORS = {"mcs51": "s51 -t 8052 -I 'if=xram[0xffff],out=trace'", "stm8": "sstm8 -I 'if=rom[0x7fff],out=trace'"}


@pytest.mark.parametrize("cpu, budget", [("mcs51", 6600), ("stm8", 2000)])
@pytest.mark.parametrize("line, bus", [
    ("init -p aqm1602xa", "i2c"), ("glyphs battery -p nhd-c0216cz --stream --init", "spi"),
    ("text Zażółć -p aqm1602xa --stream --init", "i2c"),
    (f"image {SAMPLE} -p st7576 --stream --init --compress", "spi")])
def test_streams_play(cpu, budget, line, bus):
    run(f"runtime . --player --bus {bus}")
    run(f"{line} --name asset -o asset.h -o expected.png")
    sdcc = f"sdcc -m{cpu} --std-sdcc99 --opt-code-size --Werror"
    shell(f"{sdcc} -c lcdpack_rt.c && {sdcc} -I. -DOPEN=lcdp_bus_open_{bus} -DIS_I2C={int(bus == 'i2c')} "
          f"--disable-warning 110 --disable-warning 126 {Path(__file__).parent}/small.c lcdpack_rt.rel -o small.ihx")
    shell(f"timeout 100 {SIMULATORS[cpu]} -e run -e quit small.ihx", input="")
    trace = re.sub(r"wait (\w+)", lambda wait: f"delay {int(wait[1], 16)}us", read("trace").decode())
    assert trace.endswith("# played\n")
    assert same(replay(write("a.cmds", trace), re.search(r"-p \S+", line)[0]), load("expected.png"))
    size = int(re.search(r"^A (?:CSEG|CODE) size (\w+)", read("lcdpack_rt.rel").decode(), re.M)[1], 16)
    print(f"{cpu}, {bus}: {size} bytes")
    assert size <= budget


def test_all_buses_together_keep_to_plain_c():
    run("runtime . --player")
    shell(f"cc -std=c99 {STRICT_C} -Waggregate-return -Wvla -c lcdpack_rt.c")
    shell("for cpu in mcs51 stm8; do sdcc -m$cpu --std-sdcc99 --Werror -c lcdpack_rt.c || exit; done")
    assert all(f"_lcdp_bus_open_{bus} " in read("lcdpack_rt.rel").decode() for bus in ("i2c", "spi3", "bitbang"))
    refused("runtime . --bus i2c", "--player", status=2)
