"""Builds timed.c for a case and runs it in simavr, in the current folder."""

import re
import shlex
import struct
import subprocess
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
AVR_GCC = "avr-gcc -std=gnu99 -mmcu=atmega328p -Os -ffunction-sections -fdata-sections"


class Result(NamedTuple):
    cycles: int
    flash: int
    stack: int
    stream: str


def output_of(line: str) -> str:
    return subprocess.run(shlex.split(line), check=True, stdout=subprocess.PIPE, text=True).stdout


def build_runner() -> None:
    if not Path("run_avr").exists():
        output_of(f"cc -O2 {HERE}/run_avr.c {HERE}/avr_board.c -lsimavr -lelf -o run_avr")


def stream_in(printed: str) -> str:
    """simavr prints some lines of its own."""
    return "\n".join(re.findall(r"^(?:reset|delay|cmd|data|i2c|#).*", printed, re.M))


def number_after(words: str, printed: str) -> int:
    return int(re.findall(rf"{words} (\d+)", printed)[0])


def prepare(lcdpack: str) -> None:
    output_of(f"{lcdpack} runtime .")
    output_of(f"{AVR_GCC} -c lcdpack_rt.c")
    build_runner()


def measure(lcdpack: str, panel: str, asset: str, defines: str) -> Result:
    output_of(f"{lcdpack} {asset} -p {panel} --name asset -o asset.h")
    output_of(f"{lcdpack} panels {panel} --name glass -o glass.h")
    output_of(f"{lcdpack} init -p {panel} --name start -o start.h")
    output_of(f"{AVR_GCC} -I. {defines} {HERE}/timed.c lcdpack_rt.o -Wl,--gc-sections -o timed.elf")
    printed = output_of("./run_avr timed.elf")
    code, data = map(int, output_of("avr-size timed.elf").splitlines()[1].split()[:2])
    return Result(number_after("mark 2 after", printed), code + data, number_after("stack", printed),
                  stream_in(printed))


def measure_menu(lcdpack: str, panel: str, more: str = "") -> Result:
    """With four icons of 8 x 8, black on transparency."""
    icons = bytes(byte for y in range(8) for x in range(32) for byte in (0, 0, 0, 255 * ((x + y) % (x // 8 + 2) == 0)))
    Path("icons.tga").write_bytes(struct.pack("<3B9x2H2B", 0, 0, 2, 32, 8, 32, 0x28) + icons)
    output_of(f"{lcdpack} sprites icons.tga --sprite 8x8 -p {panel} --name icon -o icon.h")
    layout = "LCDP_MONO" if panel.startswith("st7576") else "LCDP_RGB565"
    return measure(lcdpack, panel, "font /usr/share/fonts/X11/misc/6x10.pcf.gz",
                   f"-DMENU -DFORMAT={layout} -DWIDTH=0 -DHEIGHT=0 {more}")
