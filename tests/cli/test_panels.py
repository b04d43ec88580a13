import re

import pytest

from fake_board import bytes_in
from support import (CHARACTER_PANELS, OTHER_GRAPHIC_PANELS, SIZES, compiled_once, emit, errors_of, printed_by_c, read,
                     refused, replay, run, shell, write)

ALL = [*SIZES, *OTHER_GRAPHIC_PANELS, *CHARACTER_PANELS]


def test_the_list():
    assert sorted(line.split()[0] for line in run("panels").text.splitlines()) == sorted(ALL)


@pytest.mark.parametrize("panel", ALL)
def test_start_up_is_clean_and_a_printed_panel_is_the_same_panel(panel):
    run(f"init -p {panel} -o a.cmds -o a.lcs")
    assert len(replay("a.cmds", f"-p {panel}").getcolors()) == 1
    write("mine.ini", run(f"panels {panel}").stdout)
    assert emit("lcs", "init -p mine.ini") == read("a.lcs")


def test_a_panel_file_names_its_faulty_line():
    write("a.ini", "[panel]\nchip = st7576\nvop = 8\nVOP = 9\n")
    refused("init -p a.ini", "a.ini:4: error", "twice", "line 3")
    write("a.ini", "base = nokia1600\ncolour = red\n")
    refused("init -p a.ini", "a.ini:2: error", "offset_x")


@pytest.mark.parametrize("panel, commands", [
    ("aqm1602y", "14 73 56 6C"), ("erc1602-4", "1C 72 57 6C"), ("nhd-c0216cu", "14 79 55 6D"),
    ("jlx1602g-916", "1C 7A 55 6D"), ("nokia5110-st7576", "21 13 E0")])
def test_a_module_is_driven_as_its_public_driver_does(panel, commands):
    assert commands in " ".join(byte for _, byte in bytes_in(emit("cmds", f"init -p {panel}").decode()))


def test_the_test_pattern_tells_the_two_nokias_apart():
    def has_border(sent, glass):
        run(f"send --test-pattern -p {sent} --bus sim:pattern.png")
        run(f"image pattern.png -p {sent} --init -o a.cmds")
        picture = replay("a.cmds", f"-p {glass}")
        return [picture.getpixel(at) == (0, 0, 0) for at in ((0, 30), (40, 0), (95, 30), (40, 67))]
    assert has_border("nokia1600-r0ket", "nokia1600-r0ket") == [True] * 4
    assert has_border("nokia1600", "nokia1600-r0ket") == [False] * 4


def settings_of(line):
    return dict(re.findall(r"^(\w+) *= (.*?)(?: +; .*)?$", run(f"panels {line}").text, re.M))


@pytest.mark.parametrize("text, options, expected", [
    ("chip = st7624\nbus = 6800-16\n", "--set bus=gpio:" + ",".join("abcdefghijklmnop"), {"bus": "6800-16"}),
    ("chip = st7576\nbus = spi:/dev/a\nclock = 123kHz\n", "--set bus=i2c", {"clock": "100 kHz", "device": None}),
    ("chip = st7576\nclock = 123kHz\ndevice = /dev/a\nbus = i2c\n", "", {"clock": "123 kHz", "device": "/dev/a"}),
    ("chip = st7576\nbus = serial:COM1\n", "--set bus=spi:/dev/a", {"serial": None}),
    ("chip = st7576\ndescription = \"a ; b\"\n", "", {"description": '"a'}),
    ("chip = st7576\ndescription = a b\n", "", {"description": "a b", "base": None}),
    ("base = nokia1600\n", "", {"description": None}),
    ("chip = st7032\n[icons]\nlast = S80\n", "", {"icons": "on"}),
    ("chip = st7628\ntone = 0 255\ntone_red = 0 9 255\n", "--set 'tone_red=0 0 255'", {"tone": "0 255",
                                                                                       "tone_red": "0 0 255"})])
def test_what_a_panel_file_comes_to(text, options, expected):
    settings = settings_of(f"{write('a.ini', text)} {options}")
    assert {key: settings.get(key) for key in expected} == expected


@pytest.mark.parametrize("line, words", [
    ("st7576 --set chip=st7598", "use --panel"), ("st7576 --set bus=COM3", "serial:COM3"),
    ("st7576 --set vop=9999999", "volts, such as"),
    ("st7576 --set clock=2000MHz", "a frequency from"), ("st7628 --set tone=9", "two or more"),
    ("st7628 --set 'tone=9 9'", "rising"),
    ("st7628 --set 'tone=0 9 8 255'", "rising"), ("st7628 --set 'pwm=0 1'", "2 levels; it takes 16\n"),
    ("st7624 --set 'pwm=0 1'", "or 64 for four"), ("a.ini", "no section [pins]")])
def test_a_setting_that_is_refused(line, words):
    write("a.ini", "chip = st7576\n[pins]\n")
    assert words in errors_of(f"panels {line}")


@pytest.mark.parametrize("line", [
    "st7576 --set mirror_x=on --set reset_line=off", "sb1602b --set shls=off --set double_height=on",
    "st7628 --set temperature=-10 --set 'pwm=" + " ".join(f"{2 * n:02X}" for n in range(16)) + "'"])
def test_c_and_cpp_get_the_same_panel(line):
    run(f"panels {line} --name glass -o glass.h")
    run("runtime .")
    fields = "mirror_x mirror_y no_reset_line icons_reversed double_height icons booster bgr width supply_mv".split()
    statements = "".join(f'printf("%d ", glass()->{field});' for field in fields) + (
        'if (glass()->pwm) printf("%d %d", glass()->pwm[15], glass()->slopes_mv[15]);')
    in_c = printed_by_c(["lcdpack_rt.h", "glass.h"], statements, "lcdpack_rt.c")
    assert shell(f"c++ -x c++ main.c -x none {compiled_once('lcdpack_rt.c')} -o main && ./main") == in_c
    assert in_c.startswith({"st75": "1 0 1 0 0 0 ", "sb16": "0 0 0 1 1 1 ", "st76": "0 0 0 0 0 0 "}[line[:4]])
    assert in_c.endswith("30 -10") == ("pwm" in line)
