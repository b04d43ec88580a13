import pytest

from support import CHARACTER_PANELS, SIZES, emit, read, refused, replay, run, write

ALL = [*SIZES, *CHARACTER_PANELS]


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
