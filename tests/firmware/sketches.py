"""Builds sketches with Arduino's own builder, and runs them in simavr."""

import os
from pathlib import Path

import timed
from support import HEART, load, replay, run, sheet, shell, write


def build(sketch, libraries="."):
    folder = Path(sketch).resolve().parent / "build"
    folder.mkdir()
    # The core takes longer to compile than a sketch. The builder does not lock its cache, so each worker has one.
    cache = Path(os.environ["LCDPACK_OBJECTS"]) / f"core{os.getpid()}"
    cache.mkdir(exist_ok=True)
    # Debian's core expects DECIMAL_DIG, which its compiler lacks in C++.
    printed = shell(f"arduino-builder -compile -hardware /usr/share/arduino/hardware "
                    f"-hardware /usr/share/arduino-builder -build-cache {cache} "
                    f"-tools /usr/bin -libraries {libraries} -fqbn arduino:avr:uno -warnings all -build-path {folder} "
                    f"-prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=9 {sketch} 2>&1")
    assert [line for line in printed.splitlines() if "warning:" in line and not line.startswith("/usr/")] == []
    return folder / f"{Path(sketch).name}.elf"


def trace_of(sketch, milliseconds):
    run("runtime libraries/lcdpack --arduino")
    timed.build_runner()
    return timed.stream_in(shell(f"./run_avr {build(sketch, 'libraries')} {milliseconds}"))


def shown_by(sketch, panel, milliseconds):
    return replay(write("a.cmds", trace_of(sketch, milliseconds)), f"-p {panel}")


def flash_of(sketch):
    text, data = shell(f"avr-size {Path(sketch).parent}/build/*.elf").splitlines()[1].split()[:2]
    return int(text) + int(data)


def example(name):
    return f"libraries/lcdpack/examples/{name}/{name}.ino"


def as_text(*lines):
    run(["text", *lines, "-p", "st7032", "--glyphs", write("a.glyphs", sheet(heart=HEART)), "-o", "expected.png"])
    return load("expected.png")
