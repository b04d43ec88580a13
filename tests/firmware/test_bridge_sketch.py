"""The bridge's sketch on a simulated Uno."""

import os
import pty
import random
import re
import signal
import subprocess
import urllib.request

import pytest
from PIL import Image

import timed
from fake_board import bytes_in
from sketches import as_text, build
from support import (HEART, art, command, emit, full_screen, noise, read, refused, replay, run, same, sheet, shell,
                     wait_for, write)


@pytest.fixture(scope="module")
def sketches(tmp_path_factory):
    """Builds each bridge once."""
    folder = tmp_path_factory.mktemp("bridges")
    shell(f"cc -O2 {timed.HERE}/run_bridge.c {timed.HERE}/avr_board.c -lsimavr -lelf -o {folder}/run_bridge")

    def sketch_for(panel):
        name = re.sub(r"\W+", "_", panel)
        if not (folder / name).exists():
            run(f"bridge {folder / name} -p {panel}")
            build(folder / name / f"{name}.ino", folder / name)
        return folder / name / f"build/{name}.ino.elf"
    return folder / "run_bridge", sketch_for


@pytest.fixture
def board(sketches):
    started = []

    def plug_in(panel, seed=0, faults=0, address=0x3E):
        runner, sketch_for = sketches
        bits = 9 if panel in ("nokia1600", "st7576 --bus spi3") else 8
        uno = subprocess.Popen([runner, sketch_for(panel), "trace.cmds", *map(str, (seed, faults, address, bits))],
                               stdout=subprocess.PIPE, text=True)
        started.append(uno)
        uno.bus = "--bus serial:" + next(line for line in uno.stdout if line.startswith("port ")).split()[1]
        uno.counts = lambda: uno.communicate(timeout=60)[0]
        return uno
    yield plug_in
    for uno in started:
        uno.kill()


def test_a_picture_fills_the_line(board):
    uno = board("st7628")
    Image.frombytes("RGB", (98, 70), random.Random(1).randbytes(98 * 70 * 3)).save("a.png")
    run(f"send a.png -p st7628 --look plain {uno.bus}")
    counts = uno.counts()
    expected = emit("cmds", "image a.png -p st7628 --look plain --init").decode()
    assert bytes_in(read("trace.cmds").decode()) == bytes_in(expected)
    replay("trace.cmds", "-p st7628")
    waits = sum(map(int, re.findall(r"^delay (\d+)ms", expected, re.M))) / 1000
    rate = len(bytes_in(expected)) / (timed.number_after("cycles", counts) / 16e6 - waits)
    print(f"{rate / 11520:.1%} of the line's rate")
    assert rate >= 0.8 * 11520 and timed.number_after("during boot", counts) == 0


@pytest.mark.parametrize("seed, faults", [(1, 10), (2, 50), (3, 100)])
def test_lost_and_damaged_bytes_never_reach_the_panel(board, seed, faults):
    uno = board("st7576", seed, faults)
    frames = [full_screen("st7576", number) for number in range(3)]
    frames[0].save("a.gif", save_all=True, append_images=frames[1:], duration=20)
    run("anim a.gif -p st7576 --init -o a.cmds")
    run(f"send a.cmds -p st7576 {uno.bus}")
    assert timed.number_after("faults", uno.counts()) > 0
    assert bytes_in(read("trace.cmds").decode()) == bytes_in(read("a.cmds").decode())
    assert same(replay("trace.cmds", "-p st7576"), frames[2])


@pytest.mark.parametrize("panel, options, address", [
    ("nokia1600", "", 0), ("st7576 --bus i2c", "--set bus=i2c --address 0x3D --clock 400kHz", 0x3D)])
def test_other_buses(board, panel, options, address):
    uno = board(panel, address=address)
    picture = noise((40, 24), mono=True)
    picture.save("a.png")
    run(f"send a.png -p {panel.split()[0]} {options} {uno.bus}")
    uno.counts()
    shown = replay("trace.cmds", f"-p {panel.split()[0]} {options.replace('--address 0x3D', '')}")
    assert same(shown.crop((0, 0, 40, 24)), picture)


def test_text_keeps_its_pace_and_waits(board):
    uno = board("aqm1602xa")
    run(f"send --text Zażółć --text Тепло -p aqm1602xa {uno.bus}")
    uno.counts()
    assert same(replay("trace.cmds", "-p aqm1602xa"), as_text("Zażółć", "Тепло"))


def test_the_editor_draws_live(board):
    uno = board("aqm1602xa")
    editor = subprocess.Popen(command(f"edit a.glyphs -p aqm1602xa --no-browser {uno.bus}"),
                              stdout=subprocess.PIPE, text=True)
    address = editor.stdout.readline().strip()
    for rows in (["#####"] * 8, HEART):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        direct.open(f"{address}preview", sheet(a=rows).encode(), 60)
    editor.terminate()
    assert editor.wait(60) == 0
    uno.counts()
    assert art(replay("trace.cmds", "-p aqm1602xa")) == HEART


def test_each_failure_has_its_message(board):
    refused(f"send --test-pattern -p st7576 {board('aqm1602xa').bus}", "is for the ST7032, not the ST7576")
    refused(f"send --test-pattern -p st7576 --set bus=spi3 {board('st7576').bus}", "--set bus=spi")
    refused(f"send --test-pattern -p aqm1602xa {board('aqm1602xa', address=0x3F).bus}", "does not acknowledge at 0x3E")
    master, slave = pty.openpty()
    refused(f"send --test-pattern -p st7576 --bus serial:{os.ttyname(slave)}", "no bridge answers")
    os.close(master)


@pytest.mark.parametrize("how, words", [
    (signal.SIGKILL, "was the cable pulled"), (signal.SIGSTOP, "stopped answering")])
def test_a_board_that_goes_away(board, how, words):
    uno = board("st7576")
    write("a.cmds", "cmd 40 80\ndata 01 02\nframe 5ms\n" * 2)
    sender = subprocess.Popen(command(f"send a.cmds --loop -p st7576 {uno.bus}"), stderr=subprocess.PIPE, text=True)
    wait_for(lambda: read("trace.cmds"))
    uno.send_signal(how)
    assert words in sender.communicate(timeout=60)[1] and sender.returncode == 1
