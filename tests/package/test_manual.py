"""Runs the commands that the README, the manual and --help show. The hardware is the stand-in."""

import os
import re
import shutil
import subprocess

import pytest

from support import BUILD, DEJAVU, ROOT, SAMPLE, load, noise, read, run, shell, write

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
ALL_TEXT = "".join(page.read_text() for page in PAGES)
STAND_INS = {"spidev0.0": "spidev9.9", "i2c-1": "i2c-99", "serial:/dev/ttyACM0": "sim"}


def with_stand_ins(text):
    for real, stand_in in STAND_INS.items():
        text = text.replace(real, stand_in)
    return text


@pytest.fixture(autouse=True)
def the_files_that_they_name(in_empty_folder):
    for body, name in re.findall(r"```\w+\n((?:;|//) (\S+\.\w+)\n.*?)```", ALL_TEXT, re.S):
        write(name, with_stand_ins(body))
    write("icons/a.png", read(ROOT / "docs/examples/art/logo.png"))
    shutil.copy("icons/a.png", "logo.png")
    shutil.copy(DEJAVU, ".")
    load(SAMPLE).save("photo.jpg")
    noise((64, 16)).save("sprites.png")
    noise((16, 16)).save("spinner.gif", save_all=True, append_images=[noise((16, 16), seed=2)], duration=20)
    shutil.copy("spinner.gif", "clip.mp4")
    write("words.csv", re.search(r"```csv\n(.*?)```", ALL_TEXT, re.S)[1])
    write("en.json", '{"title": "Settings"}')
    write("de.json", '{"title": "Einstellungen"}')
    write("arrow.h", "char arrow[] = {24, 60, 126, 255, 24, 24, 24, 24};")


def run_as_shown(line):
    if line.startswith(".ci/run "):
        assert all(f"stage_{stage}()" in (ROOT / ".ci/run").read_text() for stage in line.split("#")[0].split()[1:])
        return
    if line.startswith("make "):
        shell(f"make -n -C {ROOT} {line[5:]}")
        return
    line = with_stand_ins(line)
    if re.search("--loop|--watch| edit ", line) and " anim " not in line:
        line = f"timeout --foreground --preserve-status 1 {line}"
    environment = {**os.environ, "PATH": f"{BUILD}/bin:{os.environ['PATH']}", "BROWSER": "true",
                   "LD_PRELOAD": str(BUILD / "tests/cli/fake_devices.so"), "FAKE_TRACE": "trace.cmds"}
    done = subprocess.run(["bash", "-o", "pipefail", "-c", line], env=environment, capture_output=True, text=True)
    assert done.returncode == 0 and "warning" not in done.stderr, line + "\n" + done.stderr


@pytest.mark.parametrize("page", [page for page in PAGES if "```sh" in page.read_text()], ids=lambda page: page.name)
def test_the_commands_on_a_page(page):
    for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S):
        for line in block.replace("\\\n", " ").splitlines():
            run_as_shown(line)


def test_the_examples_in_the_help():
    names = [name for name in re.findall(r"^  ([a-z]+) ", run("--help").text, re.M) if name != "lcdpack"]
    assert len(names) == 17
    for name in names:
        for line in re.findall(r"^  (lcdpack .*)", run(f"{name} --help").text, re.M):
            run_as_shown(line)


def test_the_man_page_is_current():
    assert shell(f"{ROOT}/tools/build/manual.sh {BUILD}/bin/lcdpack") == (ROOT / "docs/lcdpack.1").read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text()):
        assert (page.parent / path).exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", (page.parent / path).read_text().lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_every_panel_key_and_rule_is_in_the_manual():
    keys = re.findall(r'\{"(\w+)", KEY_', (ROOT / "formats/panel_file.c").read_text())
    models = "".join(path.read_text() for path in ROOT.glob("lib/sim/*.c"))
    rules = re.findall(r'sim_(?:error|warning|harm|note)\(\s*sim, "([a-z-]+)"', models)
    assert keys and rules and [word for word in keys + rules if f"`{word}`" not in ALL_TEXT] == []


SNIPPETS = [pytest.param(code, id=f"{page.name} {code.split()[0]} {number}") for page in PAGES
            for number, code in enumerate(re.findall(r"```c\n(.*?)```", page.read_text(), re.S))]
AROUND = """#include "lcdpack_rt.h"
#include "assets.h"
#include "glass.h"
void wait(void *context, uint32_t microseconds);
lcdp_status set_pin(void *context, lcdp_pin pin, bool high);
lcdp_status write(void *context, const uint8_t *bytes, size_t count);
extern lcdp_bus bus;
extern lcdp_canvas canvas;
extern const char *title;
extern int step, dots;
void snippet(void) {
%s}
"""


@pytest.mark.parametrize("code", SNIPPETS)
def test_firmware_snippets_are_c_and_cpp(code):
    shutil.copy("logo.png", "sun.png")
    run("runtime .")
    run("panels st7628 --name glass -o glass.h")
    write("a.ini", "panel = st7628\noutput = assets.h\n[sprites icon]\ninput = sun.png\n[font sans]\ninput = 5x8\n"
                   "[image splash]\ninput = sun.png\nstream = on\n"
                   "[glyphs letters]\npanel = st7032\ninput = battery\ncharset = on\n"
                   "[strings words]\ninput = words.csv\n")
    run("build a.ini")
    write("a.c", AROUND % code)
    for compiler in ("gcc -std=c99", "g++ -std=c++11 -x c++", "avr-g++ -mmcu=atmega328p -std=gnu++11 -x c++"):
        shell(f"{compiler} -pedantic-errors -fsyntax-only a.c")
