import pytest

from fake_board import bytes_in
from support import CHARACTER_PANELS, OTHER_GRAPHIC_PANELS, SIZES, emit, read, refused, replay, run, write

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
