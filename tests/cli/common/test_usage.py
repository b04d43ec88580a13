import subprocess

import pytest

from support import SAMPLE, command, emit, refused, run


def test_version_and_help():
    assert run("--version").text.startswith("lcdpack 1.")
    assert "Examples:" in run("image --help").text
    assert "Subcommands:" in run("", status=2).text
    refused("imgae", "Did you mean image", status=2)


@pytest.mark.parametrize("options", ["-p st7576", "a.png -o a.h --dither none", "--help"])
def test_an_unknown_subcommand_gets_one_error(options):
    assert len(refused(f"imgae {options}", "Did you mean image", status=2).splitlines()) == 1


def test_help_has_what_the_row_says():
    text = " ".join(run("image --help").text.split())
    assert "N pixels a dot; 1 to 32; default 1 " in text and "Tones: --look" in text
    assert "clockwise: 0, 90, 180, 270; default 0 " in text and "a panel setting; may repeat" in text


@pytest.mark.parametrize("typed, offered", [
    ([""], "image"), (["image", "--"], "--dither"), (["image", "a.png", "-f", ""], "rgb565"),
    (["sim", "--allow", "w"], "wait"), (["panels", ""], "sb1602b"), (["image", "--trim", "--"], "--crop")])
def test_completion(typed, offered):
    assert offered in run(["--complete", *typed]).text.split()
    assert run(["--complete", "image", "-o", ""]).text == ""


@pytest.mark.parametrize("option, words", [
    ("--zoom 33", "from 1 to 32"), ("--gamma 0", "from 0.1 to 10"), ("--fit in", "one of: contain, cover"),
    ("--flip x", "left to right"), ("--size 0x", "32x16"), ("--crop 1,2,0x4", "X,Y,WxH"), ("--at 1", "X,Y"),
    ("--trim=maybe", "on or off"), ("--background 12345", "RRGGBB"), ("-q", "no option -q"),
    ("--size", "needs a value")])
def test_a_bad_value_is_told_what_would_do(option, words):
    refused(f"image {SAMPLE} -p st7576 -o a.png {option}", words, status=2)


@pytest.mark.parametrize("one, other", [
    ("--flip horizontal", "--flip h"), ("--flip hv", "--rotate 180"), ("--crop 30x20+4+8", "--crop 4,8,30x20"),
    ("--crop 4,8,30,20", "--crop 4,8,30x20"), ("--size 9x9 --at centre", "--size 9×9 --at 46,28")])
def test_other_spellings(one, other):
    line = f"image {SAMPLE} -p st7576"
    assert emit("cmds", f"{line} {one}") == emit("cmds", f"{line} {other}") != emit("cmds", line)


@pytest.mark.parametrize("line, status, words", [
    ("image a.png", 2, "-f mono --oled --size 128x64"), ("image a.png -p ssd1306", 1, "-f mono --oled --size 128x64"),
    ("image a.png -f 565", 2, "rgb565"), ("image . -f mono", 1, "./*.png")])
def test_an_error_says_what_to_type_next(line, status, words):
    errors = refused(line, words, status=status)
    assert "ST7" not in errors and errors.count("error") == 1


def test_a_bad_value_is_reported_once():
    assert refused(f"image {SAMPLE} -p st7628 --background pink", status=2).count("pink") == 1


@pytest.mark.parametrize("line, words", [
    ("logo.png", "lcdpack image"), ("image a.png --width 128", "--size 128x"), ("image a.png --scale 2", "--size 200%"),
    ("font 5x8 --bold", "--weight 700"), ("font Arial", "fc-list"), ("send a.png --port COM3", "--bus serial:PORT"),
    ("send a.png -p st7576 --bus /dev/ttyUSB0", "serial:/dev/ttyUSB0"), ("init --contrast 40", "--set contrast=N"),
    ("build", "lcdpack edit"), (f"unpack {SAMPLE}", "lcdpack image"),
    (r"text -p st7032 'a\nb'", "argument of its own")])
def test_a_first_try_leads_to_the_second(line, words):
    assert words in subprocess.run(command(line), capture_output=True, text=True).stderr
