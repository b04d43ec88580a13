import os
import pty
import re
import subprocess

import pytest
from PIL import Image

from support import (DEJAVU, HEART, HEART_BYTES, IS_SANITIZED, LCDPACK, STRICT_C, constants, emit, errors_of, noise,
                     printed_by_c, read, refused, run, sheet, shell, write)

MANIFEST = """panel = st7576
dither = none

[image logo]
input = art/logo #1.png
[image icon]
input = art/icons/*.png
[anim spin]
input = art/logo #1.png
sprite = 8x8
[font small]
input = 5x8
chars = "0123;#"
[glyphs symbols]
panel = lcd.ini
input = symbols.glyphs
[icons status]
panel = sb1602b
input = antenna, lock
[text hello]
panel = lcd.ini
line = "<b>&♥"
line = two
[init start]
""".replace("art/logo #1.png", '"art/logo #1.png"')


@pytest.fixture(autouse=True)
def project(in_empty_folder):
    write("fw/lcdpack.ini", MANIFEST)
    write("fw/lcd.ini", "base = aqm0802a\n")
    write("fw/symbols.glyphs", sheet(heart=HEART))
    os.makedirs("fw/art/icons")
    for seed, name in enumerate(["logo #1", "icons/a", "icons/b"]):
        noise((16, 8), True, seed).save(f"fw/art/{name}.png")


def age_everything():
    shell("find . -exec touch -d '2 hours ago' {} +")


def test_every_kind_of_asset_as_on_the_command_line():
    run("build fw/lcdpack.ini")
    printed = printed_by_c(["fw/assets.h"], "DUMP(icon_b) DUMP(symbols) DUMP(start) DUMP(small)", "fw/assets.c")
    assert bytes.fromhex(printed) == (emit("bin", "image fw/art/icons/b.png -p st7576") + HEART_BYTES
                                      + emit("lcs", "init -p st7576") + emit("bin", "font 5x8 --chars '0123;#'"))
    shell(f"c++ {STRICT_C} -fsyntax-only -x c++ fw/assets.c")


def test_a_file_for_each_asset():
    run("build fw/lcdpack.ini -o out/{name}.h")
    assert sorted(os.listdir("out")) == [f"{name}.h" for name in
                                         "hello icon_a icon_b logo small spin start status symbols".split()]


def test_parallel_gives_the_same_bytes():
    run("build fw/lcdpack.ini -j 1 -o one/a.c")
    run("build fw/lcdpack.ini -j 8 -o many/a.c")
    assert read("one/a.c") == read("many/a.c") and read("one/a.h") == read("many/a.h")


def test_unchanged_outputs_are_not_rewritten_and_check_sees_stale_ones():
    refused("build --check", "missing", cwd="fw")
    run("build", cwd="fw")
    age_everything()
    before = os.stat("fw/assets.c")
    run("build", cwd="fw")
    run("build --check", cwd="fw")
    noise((16, 8), True, 9).save("fw/art/icons/a.png")
    refused("build --check", "assets.c", "stale", cwd="fw")
    assert os.stat("fw/assets.c").st_mtime_ns == before.st_mtime_ns


@pytest.mark.parametrize("target, options", [("fw/assets.c", ""), ("a.stamp", "--stamp a.stamp")])
def test_make_runs_the_step_exactly_when_needed(target, options):
    write("Makefile", f"{target}:\n\t{LCDPACK} build fw/lcdpack.ini --depfile a.d {options}\n-include a.d\n")

    def runs():
        return "--depfile" in shell("make")
    assert runs() and not runs()
    for change in ["touch 'fw/art/logo #1.png'", "touch fw/lcd.ini", "cp fw/art/icons/a.png fw/art/icons/c.png",
                   "rm fw/art/icons/a.png"]:
        age_everything()
        shell(change)
        assert runs() and not runs(), change


def test_a_terminal_shows_progress():
    ours, theirs = pty.openpty()
    subprocess.run([LCDPACK, "build", "fw/lcdpack.ini", "-j", "1"], stderr=theirs, check=True)
    os.close(theirs)
    assert b"converting 1 of 9" in os.read(ours, 4096)


def test_the_budget():
    done = run("build fw/lcdpack.ini --budget 100", 1)
    assert "budget of 100" in done.errors and "16  logo" in done.text and not os.path.exists("fw/assets.c")
    run("build fw/lcdpack.ini --budget 1K")


def test_the_report_keeps_text_as_text():
    os.rename("fw/art/icons/a.png", "fw/art/icons/<img src=x>.png")
    run("build fw/lcdpack.ini --report a.html")
    page = read("a.html").decode()
    assert page.count("<img") == page.count('src="data:image/png;base64,') == 9
    assert "&#60;img src=x&#62;" in page


def test_all_errors_in_one_run_and_no_output():
    write("a.ini", "panel = st7576\n[image a]\ninput = none.png\n[image b]\ninput = fw/art/icons/a.png\n"
                   "dithr = none\n[fnot c]\n[font d]\ninput = 5x8\nsize = 8\nsize = 9\nnonsense\n[init ok]\n")
    errors = run("build a.ini", 1).errors
    for line, words in [(3, "none.png"), (6, "Did you mean dither"), (7, "Did you mean font"),
                        (11, "twice"), (12, "key = value")]:
        assert any(text.startswith(f"a.ini:{line}: error") and words in text for text in errors.splitlines()), errors
    assert not os.path.exists("assets.c")


def test_a_long_line_is_not_cut():
    write("a.ini", f"[font f]\ninput = 5x8\nchars = {'a' * 5000}z\noutput = f.bin\n")
    run("build a.ini")
    assert read("f.bin") == emit("bin", "font 5x8 --chars az")


def test_text_that_could_be_a_comment():
    write("a.ini", "[text t]\npanel = st7032\nline = Track #1\n")
    refused("build a.ini", "a.ini:3", "quotes")


@pytest.mark.parametrize("marks, tool", [("'&?", "Ninja"), ("#$:", "CMake"), (" (%é,", None)])
def test_a_name_that_a_build_tool_cannot_read_is_reported(marks, tool):
    write("a.ini", "[image]\npanel = st7576\ninput = in/*\n")
    for mark in marks:
        write(f"in/a{mark}b.png", read("fw/art/icons/a.png"))
        errors = run("build a.ini --depfile a.d").errors
        assert f"warning: {tool} cannot read the {mark} in in/a{mark}b.png" in errors if tool else errors == ""
        os.remove(f"in/a{mark}b.png")


@pytest.mark.parametrize("manifest, words", [
    ("dihter = none\n[init a]", "Did you mean dither"), ("name = a\n[init a]", "belongs in an asset's section"),
    ("panel = st7576\npanel = st7598\n[init a]", "given twice"), ("panel = st7576", "no assets"),
    ("budget = much\npanel = st7576\n[init a]", "24K"), ("[text t]\npanel = st7576\nline = a ; b", "in quotes"),
    ("[font f]\ninput = 5x8\nchars = a # b", "in quotes")])
def test_a_bad_manifest_names_its_fault(manifest, words):
    write("lcdpack.ini", manifest)
    refused("build", words, status=2 if "budget" in manifest else 1)
    assert not os.path.exists("assets.c")


def test_a_mark_within_a_word_starts_no_comment():
    write("lcdpack.ini", "panel = st7032\noutput = {name}.bin\n[text a]\nline = C#;1\n")
    run("build")
    assert read("a.bin") == b"C#;1"


def test_a_default_lut_is_fitted_to_all_of_a_section():
    for name, colour in (("a", "#301050"), ("b", "#C0E090")):
        Image.new("RGB", (8, 8), colour).save(f"{name}.png")
    write("lcdpack.ini", "panel = st7628\nformat = rgb332\nlut = fit\noutput = a.h\n[image p]\ninput = ?.png\n")
    run("build")
    assert read("a.h") == emit("h", "image a.png b.png -p st7628 -f rgb332 --lut fit --name p")


def test_default_settings_belong_to_the_default_panel():
    write("lcdpack.ini", "panel = st7576\nset = vop=8\noutput = {name}.lcs\n[init a]\nset = bias=1/7\n"
                         "[init b]\npanel = st7032\n")
    run("build")
    assert read("a.lcs") == emit("lcs", "init -p st7576 --set vop=8 --set bias=1/7")
    assert read("b.lcs") == emit("lcs", "init -p st7032")


def test_a_budget_may_be_met_exactly():
    noise((8, 8), mono=True).save("a.png")
    write("lcdpack.ini", "panel = st7576\n[image a]\ninput = a.png\n")
    run("build --budget 8")
    refused("build --budget 7", "1 above")


@pytest.mark.skipif(IS_SANITIZED, reason="the sanitizer reserves more than the limit")
def test_fonts_are_not_held_until_the_end():
    write("big.ttf", read(DEJAVU) + bytes(16 << 20))
    write("lcdpack.ini", "panel = st7576\nfont = big.ttf\n" + "".join(f"[text t{n}]\nline = {n}\n" for n in range(40)))
    shell(f"ulimit -v 400000 && {LCDPACK} build -j1")
    assert b"t39" in read("assets.h")


def test_the_report_shows_each_panel_at_its_own_zoom():
    noise((8, 8)).save("a.png")
    write("lcdpack.ini", "[defaults]\npanel = st7576\n[image a]\ninput = a.png\n[image 2 b]\ninput = a.png\n"
          "panel = st7598\nsize = 16x16\n")
    run("build --report a.html")
    assert sorted(re.findall(r'<img width="(\d+)"', read("a.html").decode())) == ["306", "688"]


def test_a_depfile_names_each_input_once_and_warns_once():
    for name in ("a#", "b#"):
        noise((8, 8)).save(f"{name}.png")
    write("lcdpack.ini", 'panel = st7576\n[image a]\ninput = "a#.png"\n[image b]\ninput = "a#.png"\n[image c]\n'
          'input = "b#.png"\n')
    assert run("build --depfile a.d").errors.count("CMake cannot") == 1
    assert read("a.d").count(b"a\\#.png:") == 1


def test_a_stamp_is_touched_and_an_unchanged_output_is_not():
    noise((8, 8)).save("a.png")
    write("lcdpack.ini", "panel = st7576\n[image a]\ninput = a.png\n")
    run("build --stamp stamp")
    for name in ("stamp", "assets.c"):
        os.utime(name, (9, 9))
    run("build --stamp stamp")
    assert os.stat("stamp").st_mtime > 9 and os.stat("assets.c").st_mtime == 9


def test_an_error_in_a_manifest_names_its_key_and_the_other_file():
    write("a.png", "x")
    write("lcdpack.ini", "panel = st7576\n[image a]\ninput = a.png\n[font b]\ninput = 5x8\ngap = 1\n")
    errors = errors_of("build")
    assert "lcdpack.ini:3: error: a.png: " in errors and "lcdpack.ini:6: error: gap has no meaning" in errors


def test_a_budget_lists_the_largest_first():
    write("lcdpack.ini", "panel = st7576\n" + "".join(
        f"[image {name}]\ninput = a.png\nsize = {side}x8\n" for name, side in (("b", 8), ("c", 9), ("a", 8), ("d", 7))))
    noise((8, 8)).save("a.png")
    assert [line.split()[1] for line in run("build --budget 0", 1).text.splitlines()[:4]] == list("cabd")


def test_a_boards_panel_leaves_other_defaults_alone():
    noise((8, 8)).save("a.png")
    write("lcdpack.ini", "panel = st7576\nset = vop=7\nsize = 4x4\n[image a]\ninput = a.png\n")
    assert "left out" not in run("build").errors
    assert "with -p, give --set vop=7" in run("build -p st7598").errors and constants("assets.h")["A_WIDTH"] == 4


def test_several_inputs_or_a_pattern_put_the_files_names_into_the_assets():
    noise((8, 8)).save("a.png")
    noise((8, 8)).save("b.png")
    write("lcdpack.ini", "panel = st7576\n[image Two]\ninput = a.png\ninput = b.png\n[image one]\ninput = a*.png\n")
    run("build")
    assert re.findall(r"extern const uint8_t (\w+)", read("assets.h").decode()) == ["Two_a", "Two_b", "one_a"]


def test_a_section_with_a_bad_option_still_names_its_missing_file():
    write("lcdpack.ini", "panel = st7576\n[image a]\ninput = none.png\nsize = 1x1\nsize = 2x2\n")
    assert "none.png" in errors_of("build") and "twice" in errors_of("build")


def test_a_file_of_the_same_size_is_written_anew_and_the_same_one_is_not():
    for seed, changes in ((1, True), (1, False), (2, True)):
        noise((8, 8), seed=seed).save("a.png")
        write("lcdpack.ini", "panel = st7576\n[image a]\ninput = a.png\n")
        if os.path.exists("assets.c"):
            os.utime("assets.c", (1, 1))
        run("build")
        assert (os.stat("assets.c").st_mtime > 1) == changes


@pytest.mark.parametrize("sizes, is_warned", [((32767, 32767, 2), False), ((32767, 32767, 3), True)])
def test_avr_reaches_64_kb(sizes, is_warned):
    noise((8, 8)).save("a.png")
    write("lcdpack.ini", "format = mono\nfit = stretch\n" + "".join(
        f"[image a{n}]\ninput = a.png\nsize = {size}x1\n" for n, size in enumerate(sizes)))
    assert ("first 64 KB" in run("build").errors) == is_warned
