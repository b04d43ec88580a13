"""`send` through the bridge's own code, behind a pseudo-terminal."""

import fcntl
import os
import random
import re
import shlex
import struct
import subprocess

import pytest

from fake_board import bytes_in
from support import command, emit, full_screen, load, packet, refused, replay, run, same, wait_for, write

TIOCGEXCL = 0x80045440
LOOP = "cmd 40 80\ndata 01 02\nframe 5ms\ncmd 40 80\ndata 03 04\nframe 5ms\n"


def start(line):
    return subprocess.Popen(command(line), stderr=subprocess.PIPE, text=True)


def ends_with(sender, words):
    assert words in sender.communicate(timeout=60)[1] and sender.returncode == 1


@pytest.mark.parametrize("panel, options", [("st7576", ""), ("st7628", "-f rgb444"), ("st7624", "-f rgb888")])
def test_a_picture_arrives_as_its_stream(plug_in, panel, options):
    board = plug_in(panel[2:])
    picture = full_screen(panel)
    picture.paste((0, 0, 0), (0, 16, picture.width, 48))
    picture.save("a.png")
    run(f"send a.png -p {panel} {options} {board.bus}")
    assert bytes_in(board.trace) == bytes_in(emit("cmds", f"image a.png -p {panel} {options} --init").decode())
    assert same(replay("trace.cmds", f"-p {panel}"), picture)


def test_runs_are_short_on_the_line_and_waits_are_kept(plug_in):
    board = plug_in(7576)
    sent = []
    board.to_board = lambda data: sent.append(data) or data
    write("a.cmds", "reset\ndelay 250ms\npace 30us\ncmd" + " 20" * 70 + "\ndata" + " 01 02 03" * 300 + "\n")
    run(f"send a.cmds -p st7576 {board.bus}")
    assert bytes_in(board.trace) == [("cmd", "20")] * 70 + [("data", byte) for byte in ["01", "02", "03"] * 300]
    assert re.findall(r"^(?:reset|\w+ \d+us)", board.trace, re.M) == [
        "reset", "delay 100000us", "delay 100000us", "delay 50000us", "pace 30us"]
    assert len(b"".join(sent)) < 200


def test_the_board_is_told_the_clock_and_address(plug_in):
    board = plug_in(7576, "i2c")
    run(f"send --text a -p st7576 --set bus=i2c --address 0x3D --clock 400kHz {board.bus}")
    assert board.trace.startswith("# 400000 Hz at 3D\n")


@pytest.mark.parametrize("seed", [1, 2])
def test_lost_and_damaged_bytes_never_reach_the_panel(plug_in, seed):
    board = plug_in(7576)
    chance = random.Random(seed)
    faults = []

    def disturb(data):
        if not board.trace or chance.random() > 0.15:
            return data
        faults.append(at := chance.randrange(len(data)))
        return data[:at] + chance.choice([b"", bytes([data[at] ^ 0x10])]) + data[at + 1:]
    board.to_board = board.to_host = disturb
    for frame in range(3):
        full_screen("st7576", frame).save(f"{frame}.png")
    run("anim 0.png 1.png 2.png --fps 100 -p st7576 --init -o a.cmds")
    run(f"send a.cmds -p st7576 {board.bus}")
    assert len(faults) > 3 and bytes_in(board.trace) == bytes_in(open("a.cmds").read())


def test_another_chip_or_bus_gets_nothing(plug_in):
    board = plug_in(7032, "i2c")
    refused(f"send --test-pattern -p st7576 --set bus=i2c {board.bus}", "is for the ST7032, not the ST7576")
    refused(f"send --test-pattern -p st7032 --set bus=spi {board.bus}", "--set bus=i2c")
    assert board.trace == ""


@pytest.mark.parametrize("answer, words", [
    (packet(struct.pack("<2BH2B", 0x80, 2, 7576, 0, 1)), "speaks version 2"),
    (b"hello", "no bridge answers on PORT, though something else does")])
def test_something_else_on_the_port(plug_in, answer, words):
    board = plug_in(7576)
    board.to_host = lambda data: answer
    refused(f"send --test-pattern -p st7576 {board.bus}", words.replace("PORT", board.port))


@pytest.mark.parametrize("panel, bus, words", [
    ("st7032", "i2c", "does not acknowledge at 0x3E"), ("st7576", "spi", "a failure of the panel's bus")])
def test_a_failing_bus(plug_in, panel, bus, words):
    board = plug_in(panel[2:], bus, failing_byte=6)
    refused(f"send --test-pattern -p {panel} {board.bus}", words)
    assert len(bytes_in(board.trace)) < 6


def test_the_next_frame_after_a_bus_error_arrives(plug_in):
    board = plug_in(7576, failing_byte=1800)
    for frame in range(4):
        full_screen("st7576", frame).save(f"{frame}.png")
    refused(f"send 0.png 1.png 2.png 3.png --fps 20 -p st7576 {board.bus}", "a failure of the panel's bus")
    run("sim trace.cmds -p st7576 -o shown.png")
    assert same(load("shown.png"), load("3.png"))


@pytest.mark.parametrize("fault, words", [
    (lambda board: board.unplug(), "was the cable pulled"),
    (lambda board: setattr(board, "must_restart", True), "has restarted"),
    (lambda board: setattr(board, "to_host", lambda data: b""), "stopped answering"),
    (lambda board: setattr(board, "to_host", lambda data: packet(b"\0\3")), "a packet that it cannot read")])
def test_a_board_that_fails_in_a_stream(plug_in, fault, words):
    board = plug_in(7576)
    sender = start(f"send {write('a.cmds', LOOP)} --loop -p st7576 {board.bus}")
    wait_for(lambda: "data 03 04" in board.trace)
    fault(board)
    ends_with(sender, words)


def test_a_port_that_is_in_use(plug_in):
    board = plug_in(7576)
    other = os.open(board.port, os.O_RDWR | os.O_NOCTTY)
    fcntl.flock(other, fcntl.LOCK_EX)
    refused(f"send --test-pattern -p st7576 {board.bus}", "is in use")
    os.close(other)


def test_the_test_pattern_on_characters(plug_in):
    board = plug_in(7032, "i2c")
    run(f"send --test-pattern -p aqm0802a {board.bus}")
    run(["text", "12345678", "█abcdef█", *shlex.split("-p aqm0802a -o expected.png")])
    assert same(replay("trace.cmds", "-p aqm0802a"), load("expected.png"))


def test_a_board_that_does_not_reset_is_asked_at_once(plug_in):
    """Such a board started long ago, so its own greeting is not heard."""
    board = plug_in(7576)
    sent = []
    board.to_board = lambda data: sent.append(data) or data
    board.to_host = lambda data: data.replace(packet(struct.pack("<2BH2B", 0x80, 1, 7576, 0, 0)), b"")
    run(f"send --test-pattern -p st7576 --clock 1MHz {board.bus}")
    # One greeting ends the wait for a reset, and one connects.
    assert b"".join(sent).count(packet(struct.pack("<2BH2BI", 0x80, 1, 7576, 0, 0x3C, 1000000))) >= 2


def test_an_answer_to_what_was_not_asked_is_passed_over(plug_in):
    board = plug_in(7576)
    stray = packet(bytes([100, 1]))
    board.to_host = lambda data: data + stray if data.endswith(b"\0") and board.trace.count("\n") > 3 else data
    write("a.cmds", "cmd 40 80\ndata 01 02\n")
    run(f"send a.cmds -p st7576 {board.bus}")
    assert bytes_in(board.trace)[-2:] == [("data", "01"), ("data", "02")]


def test_the_port_is_held_exclusively(plug_in):
    board = plug_in(7576)
    with open(board.port) as other:
        sender = start(f"send {write('a.cmds', LOOP)} --loop -p st7576 {board.bus}")
        wait_for(lambda: "data 03" in board.trace)
        is_exclusive = [struct.unpack("i", fcntl.ioctl(other, TIOCGEXCL, bytes(4)))[0]]
        sender.terminate()
        sender.communicate(timeout=60)
        assert is_exclusive + [struct.unpack("i", fcntl.ioctl(other, TIOCGEXCL, bytes(4)))[0]] == [1, 0]


def test_a_watched_panel_is_started_again_after_its_board(plug_in):
    board = plug_in(7576)
    first, second = full_screen("st7576", 1), full_screen("st7576", 2)
    first.save("a.png")
    sender = start(f"send a.png --watch -p st7576 {board.bus}")
    wait_for(lambda: "cmd 0C" in board.trace)
    board.must_restart = True
    wait_for(lambda: not board.must_restart)
    second.save("b.png")
    os.replace("b.png", "a.png")
    wait_for(lambda: board.trace.count("cmd 0C") == 2)
    sender.terminate()
    sender.communicate(timeout=60)
    assert same(replay(write("b.cmds", board.trace[board.trace.rindex("reset"):]), "-p st7576"), second)


def test_a_loop_starts_the_panel_again_after_a_failure(plug_in):
    board = plug_in(7576, failing_byte=3000)
    frames = [full_screen("st7576", seed) for seed in (1, 2)]
    frames[0].save("a.gif", save_all=True, append_images=frames[1:], duration=20)
    sender = start(f"send a.gif --loop -p st7576 {board.bus}")
    wait_for(lambda: board.trace.count("reset") == 2)
    sender.terminate()
    assert "failure" in sender.communicate(timeout=60)[1]
