import itertools
import os
import re
import shutil
import subprocess
import threading
from glob import glob

import pytest
from PIL import ImageChops

import timed
from support import DEJAVU, LCDPACK, ROOT, SAMPLE, STRICT_C, art, bundled, load, replay, run, same, shell, write

M0 = "-mcpu=cortex-m0 -mthumb -Os"
AVR = "-mmcu=atmega328p -Os"
COMPILERS = ["gcc -std=c99", "g++ -x c++ -std=c++98 -Wno-long-long", "g++ -x c++ -std=c++20",
             f"avr-gcc -std=c99 {AVR}", f"avr-g++ -x c++ -std=c++11 {AVR}",
             f"arm-none-eabi-gcc -std=c99 {M0}", f"arm-none-eabi-g++ -x c++ {M0}"]
HERE = ROOT / "tests/firmware"


def example(name):
    shutil.copytree(ROOT / "docs/examples", "examples")
    os.chdir(f"examples/{name}")


@pytest.mark.parametrize("compiler", COMPILERS)
def test_generated_c_has_no_warning(compiler):
    lines = [f"image {SAMPLE} -p st7628 -f rgb332", "font 5x8 --fixed-cell --chars AЖ", "glyphs big-digits",
             "icons -p sb1602b lock", "text é♥ -p st7032", "init -p st7598"]
    for i, line in enumerate(lines):
        run(f"{line} -o {i}.h")
        run(f"{line} -o pair{i}.c")
    write("all.c", "".join(f'#include "{i}.h"\n' for i in range(len(lines))))
    shell(f"{compiler} {STRICT_C} -c all.c pair*.c")


def test_data_stay_in_flash_on_avr():
    run(f"image {SAMPLE} -p st7576 -o a.c")
    sections = shell(f"avr-gcc {AVR} -c a.c && avr-objdump -t a.o")
    assert re.search(r"\.progmem\S*\s.* sample$", sections, re.M)
    assert ".progmem" not in shell(f"avr-gcc {AVR} -DLCDP_ASSETS_IN_RAM -c a.c && avr-objdump -t a.o")


def test_assets_in_ram_on_avr():
    run("runtime .")
    shell(f"{timed.AVR_GCC} -DLCDP_ASSETS_IN_RAM -c lcdpack_rt.c")
    timed.build_runner()
    picture = f"image {SAMPLE} --size 40x16 --fit cover"
    result = timed.measure(LCDPACK, "st7576", picture,
                           "-DLCDP_ASSETS_IN_RAM -DREAL_SPI -DPICTURE -DWIDTH=40 -DHEIGHT=16")
    run(f"{picture} -p st7576 -o expected.png")
    assert same(replay(write("a.cmds", result.stream), "-p st7576 --init"), load("expected.png"))


@pytest.mark.parametrize("panel, most_flash, absent", [
    ("st7576", 10200, "bits_seek|sprite_find|turn_rect|as_runs|pixel|blend|surface_|compressed|grey"),
    ("st7576 --set rotation=180", 11100, "pixel|blend|surface_|compressed|grey"),
    ("st7628", 15300, "turn_rect|fill_pages|paint_array|compressed|grey")])
def test_a_menu_links_only_what_it_uses(panel, most_flash, absent):
    timed.prepare(LCDPACK)
    assert timed.measure_menu(LCDPACK, panel).flash <= most_flash
    assert re.findall(rf"\w*(?:{absent})\w*", shell("avr-nm timed.elf")) == []
    shown = replay(write("a.cmds", timed.measure_menu(LCDPACK, panel, "-DREAL_SPI").stream), f"-p {panel} --init")
    assert art(shown, 1, 7, 8, 2) == [".#..#..#", "#..#..#."]


def test_a_mono_picture_on_a_canvas_links_no_colour():
    timed.prepare(LCDPACK)
    picture = f"image {SAMPLE} --size 102x16 --fit cover"
    result = timed.measure(LCDPACK, "st7576", picture, "-DREAL_SPI -DCANVAS_PICTURE -DWIDTH=102 -DHEIGHT=16")
    assert re.findall(r"\w*(?:pixel|surface_|paint_array)\w*", shell("avr-nm timed.elf")) == []
    run(f"{picture} -p st7576 -o expected.png")
    assert same(replay(write("a.cmds", result.stream), "-p st7576 --init"), load("expected.png"))


@pytest.mark.parametrize("compiler", [c for c in COMPILERS if "c99" in c])
def test_the_runtime_has_no_warning_and_no_static_ram(compiler):
    run("runtime .")
    symbols = shell(f"{compiler} {STRICT_C} -fno-pic -c lcdpack_rt.c && nm lcdpack_rt.o")
    assert not re.search(r" [bBdDC] ", symbols)


def test_core_and_chips_link_freestanding():
    """GCC may call these two from any C, so a freestanding system has to have them."""
    sources = " ".join(glob(f"{ROOT}/lib/core/*.c") + glob(f"{ROOT}/lib/chips/*.c"))
    headers = shell("arm-none-eabi-gcc -print-file-name=include").strip()
    shell(f"arm-none-eabi-gcc {M0} -std=c99 -ffreestanding -nostdinc -isystem {headers} -I{ROOT}/lib/include "
          f"-I{ROOT}/lib {sources} -nostdlib -lgcc -Wl,--entry=lcdp_play,--defsym=memset=1,--defsym=memcpy=1 -o a.elf")
    assert not re.search(r"__aeabi_[fd]", shell("arm-none-eabi-nm a.elf"))


@pytest.mark.parametrize("bits", [8, 9])
def test_sigrok_decodes_the_bit_banged_spi(bits):
    run("runtime .")
    shell(f"cc -I. {HERE}/waveform.c lcdpack_rt.c -o waveform && ./waveform {bits} > a.vcd")

    def words(pin):
        decoder = f"spi:clk=clock:mosi={pin}:cs=select:wordsize={bits}"
        text = shell(f"sigrok-cli -I vcd -i a.vcd -P {decoder} -A spi=mosi-data")
        return [int(line.split()[-1], 16) for line in text.splitlines()]
    assert words("data") == [0x2C, *range(0x100 * (bits - 8), 0x100 * (bits - 7))]
    assert bits == 9 or words("dc") == [0] + [0xFF] * 256


def assert_shows_the_example(stream):
    picture = replay(write("captured.cmds", stream), "-p st7576")
    run("image ../art/logo.png -p st7576 --at 31,0 -o logo.png")
    assert same(picture.crop((0, 0, 102, 48)), load("logo.png").crop((0, 0, 102, 48)))
    font = bundled("5x8")
    assert [art(picture, 15 + 6 * i, 48) for i in range(12)] == [font[c] for c in "Hello, world"]


def test_the_example_in_simavr():
    example("make")
    shell(f"make LCDPACK={LCDPACK} build/avr.elf")
    timed.build_runner()
    assert_shows_the_example(timed.stream_in(shell("./run_avr build/avr.elf")))


def decode_pins(trace):
    """QEMU logs each change of a GPIO pin with its time."""
    dc, reset, select, clock, data, led = 3, 2, 16, 23, 21, 18
    levels, bits, last = {}, "", None
    for line in trace:
        found = re.search(r"(\d+)\.(\d{6}):nrf51_gpio_update_output_irq line (\d+) value (\d)", line)
        if not found:
            continue
        now, pin, level = int(found[1] + found[2]), int(found[3]), int(found[4])
        levels[pin] = level
        if pin == led:
            assert level
            return
        if pin == reset and level:
            last = now
            yield "reset"
        if pin == clock and level and not levels[select]:
            bits += str(levels[data])
        if len(bits) == 8:
            yield f"delay {now - last}us\n{'data' if levels[dc] else 'cmd'} {int(bits, 2):02X}"
            bits, last = "", now
    pytest.fail("the firmware did not finish")


def test_the_example_in_qemu():
    example("make")
    shell(f"make LCDPACK={LCDPACK} build/microbit.elf")
    qemu = subprocess.Popen("qemu-system-arm -M microbit -kernel build/microbit.elf -display none -serial none "
                            "-monitor none -msg timestamp=on -trace nrf51_gpio_update_output_irq".split(),
                            stderr=subprocess.PIPE, text=True)
    watchdog = threading.Timer(120, qemu.kill)
    watchdog.start()
    try:
        assert_shows_the_example("\n".join(decode_pins(qemu.stderr)))
    finally:
        watchdog.cancel()
        qemu.kill()


@pytest.mark.parametrize("panel, job", [("st7576", "MONO_TEXT"), ("st7628", "COLOUR_TEXT")])
def test_text_from_flash_in_every_form(panel, job):
    timed.prepare(LCDPACK)
    depths = ["1"] if panel == "st7576" else ["1", "2", "4"]
    for bpp, compress, kerning in itertools.product(depths, ["", "--compress"], ["", "--kerning"]):
        font = f"font {DEJAVU} --size 16 --chars 'AVjé€' --bpp {bpp} {compress} {kerning}"
        result = timed.measure(LCDPACK, panel, font, f"-DREAL_SPI -D{job} -DWIDTH=90 -DHEIGHT=24 -DWORDS='\"AVjé€\"'")
        run(f"{font} -o a.bin")
        run(f"text AVjé€ --font a.bin -p {panel} -o expected.png")
        shown = replay(write("a.cmds", result.stream), f"-p {panel} --init")
        # The runtime cuts a grey down to 5-6-5, where `text` rounds it.
        assert ImageChops.difference(shown, load("expected.png")).convert("L").getextrema()[1] <= 9
        assert result.stack < 480
        linked = re.findall(r"lcdpi_(draw_\w+_\w+|font_kerning)", shell("avr-nm timed.elf"))
        decoder = f"draw_{'compressed' if compress else 'plain'}_{'mono' if bpp == '1' else 'grey'}"
        is_simple = bpp == "1" and not compress and not kerning
        assert sorted(linked) == ([] if is_simple else [decoder, *["font_kerning"][:bool(kerning)]])


@pytest.mark.parametrize("panel", ["st7576", "st7628"])
def test_the_thermostat_in_2_kb(panel):
    example("thermostat")
    shell(f"make LCDPACK={LCDPACK} PANEL={panel} LANGUAGE=2 OUTPUT='--strict -o host.png' show build/avr.elf")
    timed.build_runner()
    printed = shell("./run_avr build/avr.elf")
    shown = replay(write("a.cmds", timed.stream_in(printed)), f"-p {panel}")
    assert same(shown, load("host.png"))
    assert art(ImageChops.invert(shown), 15, 45) == bundled("5x8")["Н"]
    static_ram = sum(map(int, shell("avr-size build/avr.elf").splitlines()[1].split()[1:3]))
    assert static_ram + timed.number_after("stack", printed) < 1700
    assert not re.search("lcdp_canvas_(line|picture|text_box)", shell("avr-nm build/avr.elf"))


def test_the_media_player():
    example("player")
    shell(f"make LCDPACK={LCDPACK}")
    timed.build_runner()
    stream = timed.stream_in(shell("./run_avr build/avr.elf"))
    write("a.cmds", re.sub(r"^(delay \d{6}us)$", r"frame 0ms\n\1", stream, flags=re.M))
    run("sim a.cmds -p aqm1602xa --bus spi --strict -o f%d.png")
    # The first long wait is the start-up's.
    run("text -p st7032 --font big-digits --at 4,0 01 -o expected.png")
    assert same(load("f1.png"), load("expected.png"))
    run("text -p st7032 'śń o żółtej łódc' -o expected.png")
    assert art(load("f5.png"), 0, 0, 80) == art(load("expected.png"), 0, 0, 80)
    assert art(load("f5.png"), 35, 8, 45, 1) == ["#" * 6 + "." * 39]
    assert re.search(r"^\w+ 000000[0-9a-b]\w b screen", shell("avr-nm -S build/avr.elf"), re.M)


def test_computed_bytes_on_avr():
    run("runtime .")
    write("main.c", """#include "lcdpack_rt.h"
        #include "board.h"
        int main(void) {
            static const lcdp_panel panel = {.chip = &lcdp_st7032, .slots = 8, .supply_mv = 3300};
            static lcdp_slot_cache cache;
            uint8_t bytes[102], code;
            lcdp_bus bus;
            for (uint8_t i = 0; i < sizeof bytes; i++) bytes[i] = i % 8 + 1;
            board_open(&bus);
            lcdp_st7032_cgram_ram(&bus.stream, &panel, 0, 1, bytes);
            lcdp_slot_acquire_ram(&cache, &bus.stream, &panel, bytes, &code);
            lcdp_st7032_icons_ram(&bus.stream, &panel, bytes);
            lcdp_st7032_load_icons_ram(&bus.stream, &panel, bytes);
            lcdp_st7628_lut_ram(&bus.stream, bytes);
            board_finish(lcdp_st7576_icons_ram(&bus.stream, bytes) == LCDP_OK);
        }""")
    board = ROOT / "docs/examples/make"
    shell(f"avr-gcc -std=c99 {AVR} -DF_CPU=16000000 -ffunction-sections -Wl,--gc-sections -I. -I{board} main.c "
          f"lcdpack_rt.c {board}/board_avr.c -o a.elf")
    timed.build_runner()
    sent = [int(byte) for byte in re.findall(r"^data (\w+)", shell("./run_avr a.elf"), re.M)]
    assert sent == [i % 8 + 1 for i in range(8 + 8 + 16 + 16 + 48 + 102)]


def test_translations_from_flash():
    example("translations")
    shell(f"make LCDPACK={LCDPACK}")
    timed.build_runner()
    stream = timed.stream_in(shell("./run_avr build/avr.elf"))
    screens = [pause.start() for pause in re.finditer(r"delay \d{7}us", stream)] + [len(stream)]
    fonts = f"--font {DEJAVU} --font /usr/share/fonts/X11/misc/12x13ja.pcf.gz --size 12"
    for end, line in zip(screens, ["Akku 75%", "Батарея 75%", "電池 75%", "البطارية 75%"], strict=True):
        run(f"text '{line}' -p st7576 {fonts} -o expected.png")
        shown, expected = (ImageChops.invert(picture) for picture in (
            replay(write("a.cmds", stream[:end]), "-p st7576").crop((0, 16, 102, 32)), load("expected.png")))
        assert same(shown.crop(shown.getbbox()), expected.crop(expected.getbbox()))
