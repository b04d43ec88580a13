"""Firmware projects that build lcdpack from a pinned source, with a cross-compiler of their own."""

import pytest

from support import ROOT, noise, read, shell, write

PROGRAM = '#include "assets.h"\nint main(void) { return logo[LOGO_WIDTH]; }\n'


def snippet(language, word):
    blocks = (ROOT / "docs/firmware.md").read_text().split(f"```{language}\n")[1:]
    return next(block.split("```")[0] for block in blocks if word in block.split("```")[0])


@pytest.fixture(autouse=True)
def project(in_empty_folder):
    noise((16, 16), mono=True).save("logo.png")
    write("lcdpack.ini", "panel = st7576\n[image logo]\ninput = logo.png\n")
    write("main.c", PROGRAM)


def test_fetch_content_in_a_cross_build():
    pinned = snippet("cmake", "FetchContent").replace("LCDPACKS_URL", f"file://{ROOT}").replace(
        "A_COMMIT", shell(f"git -C {ROOT} rev-parse HEAD").strip())
    write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.20)\nproject(a C)\nadd_executable(firmware main.c)\n"
          + pinned)
    shell("CC=avr-gcc CFLAGS=-mmcu=atmega328p LDFLAGS=-Wl,--gc-sections cmake -B build -DCMAKE_SYSTEM_NAME=Generic && "
          "cmake --build build")
    assert "Atmel AVR" in shell("avr-readelf -h build/firmware")


def test_a_makefile_with_a_submodule():
    shell(f"git init -q && git -c protocol.file.allow=always submodule add -q file://{ROOT} vendor/lcdpack")
    write("Makefile", "export CC = avr-gcc\nexport CFLAGS = -mmcu=atmega328p\n" + snippet("make", "for_host"))
    shell("make assets.c")
    assert b"LOGO_WIDTH 16" in read("assets.h")
