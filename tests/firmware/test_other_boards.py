"""Boards that are compiled for and not run; and assets in memory that the CPU cannot simply read."""

import json
import re
from pathlib import Path

import pytest

from support import DEJAVU, ROOT, SAMPLE, load, printed_by_c, read, replay, run, same, shell, write

CORES = Path(__file__).parent / "cores"
XTENSA = "xtensa-lx106-elf-gcc -ffreestanding -mlongcalls"
ARM = "arm-none-eabi-gcc -mthumb -mcpu=cortex-m0plus"
STRICT = "-Os -Wall -Wextra -Werror"


@pytest.mark.parametrize("compiler, reserved_pins", [
    (f"{XTENSA} -DESP8266", {0, 2, 15, *range(6, 15)}), (f"{XTENSA} -DESP32", {0, 2, *range(6, 13)}),
    (f"{XTENSA} -DESP32 -DCONFIG_IDF_TARGET", {0, 2, 4, 5, 6, *range(7, 18)}),
    (f"{ARM} -DARDUINO_ARCH_SAMD", {8, 9, 10}), (f"{ARM} -DARDUINO_ARCH_RENESAS", {11, 13}),
    ("avr-gcc -mmcu=atxmega64a1 -DARDUINO_ARCH_MEGAAVR", {11, 13})])
def test_the_library_and_its_sketches_compile(compiler, reserved_pins):
    run("runtime lib --arduino")
    run("bridge wire -p aqm1602xa")
    run("bridge spi -p st7576")
    shell(f"{compiler} {STRICT} -std=gnu11 -c lib/src/lcdpack_rt.c")
    cpp = f"{compiler} {STRICT} -std=gnu++11 -fno-exceptions -fno-rtti -x c++ -I{CORES} -include Arduino.h"
    shell(f"{cpp} -Ilib/src -c lib/src/*.cpp lib/examples/*/*.ino && {cpp} -c wire/wire.ino spi/spi.ino")
    for sketch in ("spi/spi.ino", "-Ilib/src lib/examples/Player/Player.ino"):
        pins = set(re.findall(r"(?:SELECT|DC|RESET)_PIN = (\w+)", shell(f"{cpp} -E {sketch}")))
        assert len(pins) == 3 and not pins & set(map(str, reserved_pins))
    if "CONFIG_IDF_TARGET" in compiler:
        assert "this board's SCK or MOSI" in shell(f"! {cpp} -DBOARD_SCK=3 -c spi/spi.ino 2>&1")


def place_on_the_esp8266(line):
    run(f"{line} -o asset.c")
    shell(f"{XTENSA} {STRICT} -DESP8266 -c asset.c")
    return re.findall(r"^\.rodata|^\.irom\S*", shell("xtensa-lx106-elf-size -A asset.o"), re.M)


@pytest.mark.parametrize("line", ["glyphs --charset", "font 5x8", f"sprites {SAMPLE} -p st7576 --size 20x",
                                  f"image {SAMPLE} -p st7628 --stream"])
def test_what_only_the_runtime_reads_goes_to_the_esp8266s_flash(line):
    assert place_on_the_esp8266(line) == [".rodata"]
    run("runtime .")
    assert place_on_the_esp8266(line) == [".irom.text.lcdpack"]


@pytest.mark.parametrize("line", ["glyphs battery", f"image {SAMPLE} -p st7576"])
def test_plain_arrays_can_be_indexed_on_the_esp8266_unless_they_are_moved(line):
    run("runtime .")
    assert place_on_the_esp8266(line) == [".rodata"]
    assert place_on_the_esp8266(f"{line} --attribute LCDPACK_RT_FLASH") == [".irom.text.lcdpack"]


EVERY_ASSET = """
    static uint8_t band[400], bytes[90000], rows[8]; lcdp_lcs_writer to; lcdp_canvas canvas; lcdp_sprites icons;
    lcdp_font font; static lcdp_screen screen; lcdp_lcs_writer_open(&to, bytes, sizeof bytes);
    int status = lcdp_play(&to.stream, AT(splash), SPLASH_SIZE) || lcdp_font_open(&font, AT(body), BODY_SIZE) ||
        lcdp_sprites_open(&icons, AT(icon), ICON_SIZE) || lcdp_st7032_start(&to.stream, lcd()) ||
        lcdp_draw(&to.stream, glass(), (lcdp_rect){0, 0, 98, 70}, LCDP_RGB565, AT(photo)) ||
        lcdp_screen_open(&screen, lcd(), AT(letters), LETTERS_SIZE) ||
        lcdp_st7032_cgram(&to.stream, lcd(), 0, 2, AT(battery)) ||
        lcdp_canvas_open(&canvas, &to.stream, glass(), LCDP_RGB565, band, sizeof band);
    lcdp_screen_print(&screen, 0, 0, "Zażółć");
    lcdp_screen_flush(&screen, &to.stream);
    for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);) {
        lcdp_canvas_sprite(&canvas, &icons, 0, 3, 5, LCDP_BLACK);
        lcdp_canvas_text(&canvas, &(lcdp_text){&font, "AVé", 30, 9, LCDP_BLACK, 0}, LCDP_ALIGN_LEFT);
    }
    printf("%d %d ", status, to.stream.status); DUMP(bytes); (void)rows;"""


@pytest.mark.parametrize("coding", ["", "--compress"])
def test_every_read_of_an_asset_goes_through_one_macro(coding):
    run("runtime .")
    for line in [f"image {SAMPLE} -p st7628 --stream {coding} --name splash", f"image {SAMPLE} -p st7628 --fit cover "
                 "--name photo", f"font {DEJAVU} --size 14 --bpp 4 --kerning --chars AVé {coding} --name body",
                 f"sprites {SAMPLE} -p st7628 --size 20x {coding} --name icon", "glyphs --charset --name letters",
                 "glyphs battery --name battery", "panels st7628 --name glass", "panels wo1602i-5v --name lcd"]:
        run(f"{line} -o {line.split()[-1]}.h")
    headers = [f"{name}.h" for name in "lcdpack_rt splash photo body icon letters battery glass lcd".split()]
    plain = printed_by_c(headers, EVERY_ASSET, "'-DAT(a)=a' lcdpack_rt.c")
    # Nothing is mapped at these addresses, so any other read is a crash.
    write("far.h", "#include <stdint.h>\n#define FAR ((uintptr_t)1 << 62)\n"
                   "#define AT(a) ((const uint8_t *)((uintptr_t)(a) ^ FAR))\n"
                   "#define LCDP_ASSET_BYTE(address) (*AT(address))\n")
    assert plain.startswith("0 0 ") and printed_by_c(headers, EVERY_ASSET, "-include far.h lcdpack_rt.c") == plain
    assert printed_by_c(headers, EVERY_ASSET, "'-DAT(a)=a' -DESP8266 lcdpack_rt.c") == plain


def test_the_librarys_descriptions_follow_the_published_rules():
    run("runtime lib --arduino")
    fields = dict(line.split("=", 1) for line in read("lib/library.properties").decode().splitlines())
    assert set(fields) >= {"name", "version", "author", "maintainer", "sentence", "paragraph", "category", "url"}
    assert fields["version"] == json.loads(read("lib/library.json"))["version"] == run("--version").text.split()[-1]
    assert fields["sentence"] not in fields["paragraph"]
    headers = "".join(path.read_text() for path in Path("lib/src").glob("LcdPack*.h"))
    for word, kind in (line.split("\t") for line in read("lib/keywords.txt").decode().splitlines()):
        assert re.search(rf"\b{word}\b", headers) and kind in ("KEYWORD1", "KEYWORD2", "LITERAL1")


def test_a_panel_is_the_same_in_c_and_in_cpp():
    """C++ gets its fields by position."""
    run("runtime .")
    write("a.c", """#include "lcdpack_rt.h"\n#include "glass.h"\n#include <stdio.h>
        int main(void) { lcdp_panel p = *glass(); p.chip = 0; FIELDS return 0; }""")
    fields = re.findall(r"(\w+)[,;]", re.sub(r"(?s)/\*.*?\*/|const [^;]*;", "", re.search(
        r"(?s)struct lcdp_panel \{(.*?)\}", read("lcdpack_rt.h").decode())[1]))
    write("fields.h", "#define FIELDS " + "".join(f'printf("{name}=%ld ", (long)p.{name});' for name in fields))
    shell("cc -c lcdpack_rt.c")
    for panel in ["sb1602b --set follower=off --set double_height=on", "nokia1600 --set bgr=on --set rotation=90",
                  "st7598 --set mirror_y=on --set invert=on --set duty=64 --set height=64 --set first_com=8",
                  "st7624 --set offset_x=2 --set width=90 --set mirror_x=on --set n_line=5"]:
        run(f"panels {panel} --name glass -o glass.h")
        c, cpp = (shell(f"{cc} -include fields.h a.c -x none lcdpack_rt.o && ./a.out") for cc in ("cc", "c++ -x c++"))
        assert len(fields) > 35 and c == cpp


def test_the_hal_example_recovers_from_a_missed_acknowledge():
    run("runtime .")
    run("panels aqm1602xa --name glass -o glass.h")
    run("glyphs --charset --chars '°é' --name letters -o letters.h")
    folder = ROOT / "docs/examples/hal"
    shell(f"cc -I. {folder}/*.c lcdpack_rt.c -o hal")
    run("text -p aqm1602xa 'Café 24°C' -o expected.png")
    for missed in (0, 3, 20, 30):
        assert same(replay(write("a.cmds", shell(f"./hal {missed}")), "-p aqm1602xa"), load("expected.png"))
