"""The unmodified program, against the device nodes of fake_devices.c."""

import io
import os
import pty
import signal
import subprocess
import sys
import time

import pytest

from support import (HEART, HEART_BYTES, SIZES, art, bundled, command, devices, drawn, full_screen, load, noise, read,
                     refused, replay, run, same, sheet, wait_for, write)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the buses are Linux's")

RESET = "--reset gpiochip99:25"
SPI = f"--bus spi:/dev/spidev9.9 --dc gpiochip99:24 {RESET}"
I2C = "--bus i2c:/dev/i2c-99"
BUSES = {"st7576": "spi spi3 i2c 6800 8080", "st7598": "spi spi3 6800 8080",
         "st7624": "spi spi3 6800 8080 6800-16 8080-16", "st7628": "spi spi3 6800 8080 6800-16 8080-16"}


def wiring(bus):
    if bus[0].isdigit():
        lines = ",".join(map(str, range(int(bus[5:] or 8))))
        return (f"--set bus={bus} --bus gpio:gpiochip99:{lines} --dc gpiochip99:24 {RESET} "
                "--strobe gpiochip99:20 --select gpiochip99:21")
    return {"spi": SPI, "spi3": f"--bus spi3:/dev/spidev9.9 {RESET}", "i2c": f"{I2C} --address 0x3E {RESET}"}[bus]


def as_ppm(*pictures):
    file = io.BytesIO()
    for picture in pictures:
        picture.save(file, "PPM")
    return file.getvalue()


def start(line, **options):
    return subprocess.Popen(command(line), env={**os.environ, **devices(), "TERM": "xterm", "NO_COLOR": ""}, **options)


@pytest.mark.parametrize("panel, bus, quirk", [
    *((panel, bus, "") for panel in BUSES for bus in BUSES[panel].split()),
    ("nokia1600", "spi3", "8-bit-only"), ("st7624", "spi", "small-buffer"), ("st7624", "spi3", "small-buffer"),
    ("st7576", "i2c", "smbus"), ("st7576", "i2c", "smbus-bytes"), ("st7576", "i2c", "small-buffer")])
def test_a_picture_arrives_exactly(panel, bus, quirk):
    full_screen(panel).save("a.png")
    run(f"send a.png -p {panel} {wiring(bus)}", env=devices(bus, quirk))
    assert same(replay("trace.cmds", f"-p {panel} --bus {bus}"), full_screen(panel))


@pytest.mark.parametrize("bus", ["i2c", "spi", "6800", "6800-4"])
def test_text_and_glyphs_arrive_on_the_st7032(bus):
    run(f"send --text 'A♥' -p st7032 {wiring(bus)}", env=devices(bus))
    picture = replay("trace.cmds", f"-p st7032 --bus {bus}")
    assert [art(picture, x) for x in (0, 5)] == [bundled("5x8")[c] for c in "A♥"]
    write("a.glyphs", sheet(a=HEART))
    run(f"send a.glyphs -p st7032 {wiring(bus)}", env=devices(bus))
    assert art(replay("trace.cmds", f"-p st7032 --bus {bus}")) == HEART


def test_wiring_in_the_panel_file_with_line_names():
    write("a.ini", "chip = st7576\n[wiring]\nbus = spi:/dev/spidev9.9\ndc = GPIO24\nreset = GPIO25\nclock = 3MHz\n")
    run("send --test-pattern -p a.ini", env=devices())
    run("send --test-pattern -p st7576 --bus sim:a.png")
    assert same(replay("trace.cmds", "-p st7576"), load("a.png")) and b"# 3000000 Hz" in read("trace.cmds")


@pytest.mark.parametrize("options, quirk, words, status", [
    ("--bus spi:/dev/spidev9.8 --dc gpiochip99:24", "", "dtparam=spi=on", 1), (SPI, "denied", "usermod -aG spi", 1),
    (SPI + " --dc gpiochip99:26", "", '"heartbeat" has it', 1), (SPI + " --dc gpiochip99:28", "", "0 to 27", 1),
    (SPI + " --dc NONE", "", "gpioinfo", 1), (SPI, "dead", "dmesg", 1), (SPI + " --clock 9MHz", "", "8.333 MHz", 1),
    (I2C, "", "no acknowledge from address 0x3C", 1), (I2C, "driver-bound", "unbind", 1),
    (I2C + " --address 0x78", "", "0x3C to 0x3F", 1), ("--bus spi:/dev/spidev9.9", "", "--dc", 2),
    (SPI + " --dc GPIO25", "", "given twice: for dc and for reset", 2),
    (wiring("8080").replace(",7 ", ",6 "), "", "given twice", 2),
    (I2C + " --dc gpiochip99:24", "", "no meaning", 2), ("", "", "--bus sim", 2)])
def test_faults_say_what_to_check(options, quirk, words, status):
    refused(f"send --test-pattern -p st7576 {options}", words, status=status, env=devices("spi", quirk))


@pytest.mark.parametrize("items", ["cmd E2", "cmd C0\ndata FF 01"])
def test_a_harmful_stream_needs_force(items):
    write("a.cmds", items)
    refused(f"send a.cmds -p st7628 {SPI}", "a.cmds:", "--force", env=devices())
    assert not os.path.exists("trace.cmds")
    run(f"send a.cmds -p st7628 {SPI} --force --no-init", env=devices())
    assert items[:6].encode() in read("trace.cmds") and b"reset" not in read("trace.cmds")


def test_a_loop_that_creeps_up_in_voltage_is_stopped():
    write("a.cmds", "cmd C1\nframe 1ms")
    refused(f"send a.cmds -p st7628 --set vop=17 {SPI} --loop", "[voltage]", env=devices())
    replay_errors = run("sim trace.cmds -p st7628").errors
    assert "[voltage]" not in replay_errors


def test_frames_on_standard_input_go_as_changes():
    frames = [full_screen("st7628") for _ in range(5)]
    for i, frame in enumerate(frames):
        frame.paste("red", (0, 0, i + 1, 3))
    run(f"send - -p st7628 {SPI}", input=as_ppm(*frames), env=devices())
    assert same(replay("trace.cmds", "-p st7628"), frames[-1])
    assert read("trace.cmds").count(b"data") < 1.1 * 98 * 70 * 2


def test_after_a_failed_transfer_the_next_frame_is_whole():
    frames = [full_screen("st7628", seed) for seed in (1, 2, 2)]
    refused(f"send - -p st7628 {SPI} --fps 2", "failed", input=as_ppm(*frames), env=devices("spi", "glitch"))
    run("sim trace.cmds -p st7628 -o a.png", 1)
    assert same(load("a.png"), frames[-1])


def test_a_slow_bus_drops_frames_but_not_the_last():
    frames = [full_screen("st7576", seed) for seed in range(30)]
    write("a.ppm", as_ppm(*frames))
    run(f"send a.ppm -p st7576 {SPI} --fps 200", env=devices("spi", "slow"))
    assert same(replay("trace.cmds", "-p st7576"), frames[-1])
    assert read("trace.cmds").count(b"data") < 15 * 918


def test_ctrl_c_finishes_the_frame_and_releases_the_lines():
    frames = [full_screen("st7576", seed) for seed in range(2)]
    write("a.ppm", as_ppm(*frames))
    sender = start(f"send a.ppm -p st7576 {SPI} --loop --fps 500")
    wait_for(lambda: os.path.exists("trace.cmds") and read("trace.cmds").count(b"data") > 5000)
    sender.send_signal(signal.SIGINT)
    assert sender.wait(60) == 0
    assert any(same(replay("trace.cmds", "-p st7576"), frame) for frame in frames)
    assert read("trace.cmds").count(b"is released") == 2


def test_watch_survives_a_bad_save():
    full_screen("st7576").save("a.png")
    with open("errors", "w") as errors:
        sender = start("send a.png -p st7576 --bus sim:%d.png --watch", stderr=errors)
    wait_for(lambda: os.path.exists("0.png"))
    write("a.png", read("a.png")[:99])
    wait_for(lambda: b"truncated" in read("errors"))
    full_screen("st7576", 2).save("a.png")
    wait_for(lambda: os.path.exists("1.png"))
    sender.terminate()
    assert sender.wait(60) == 0 and same(load("1.png"), full_screen("st7576", 2))


def test_a_terminal_shows_colour_and_the_frame_rate():
    write("a.ppm", as_ppm(*(full_screen("st7576", seed) for seed in range(2))))
    ours, theirs = pty.openpty()
    sender = start("send a.ppm -p st7576 --bus sim --loop", stdout=theirs, stderr=theirs)
    os.close(theirs)
    seen = b""
    while b"dropped" not in seen:
        seen += os.read(ours, 1 << 16)
    sender.kill()
    sender.wait()
    assert b"\033[38;2;0;0;0m" in seen and b"\033[33A" in seen and b"frames/s, bus load" in seen


def test_the_test_pattern_shows_a_wrong_offset_and_colour_order():
    run(f"send --test-pattern -p nokia1600 {wiring('spi3')}", env=devices("spi3"))
    right = replay("trace.cmds", "-p nokia1600")
    wrong = replay("trace.cmds", "-p nokia1600 --set offset_x=2 --set bgr=on")
    assert right.size == SIZES["nokia1600"]
    assert [right.getpixel(at) for at in [(0, 30), (10, 30)]] == [(0, 0, 0), (255, 0, 0)]
    assert [wrong.getpixel(at) for at in [(0, 30), (10, 30)]] == [(255, 255, 255), (0, 0, 255)]


def test_spidev_is_left_as_it_was_found():
    run(f"send --test-pattern -p st7576 {wiring('spi3')}", env=devices("spi3"))
    assert b"# left in mode D with 8 bits at 500000 Hz" in read("trace.cmds")


def test_a_panel_that_could_be_harmed_needs_force():
    refused(f"send --test-pattern -p st7624 --set vop=17.5 {SPI}", "in the cold", "--force", env=devices())
    assert not os.path.exists("trace.cmds")
    run(f"send --test-pattern -p st7624 --set vop=17.5 {SPI} --force", env=devices())
    assert "warning" in run(f"send --test-pattern -p st7624 --clock 9MHz {SPI}", env=devices()).errors


@pytest.mark.parametrize("panel, left_over", [
    ("st7576", "cmd 3A 29 0D"), ("st7598", "cmd AE A9"), ("st7628", "cmd 37\ndata 08\ncmd B1\ndata 05"),
    ("st7624", "cmd AA\ndata 00 19 19 03\ncmd AB\ndata 03\ncmd A8\ndata 02 05\ncmd 31")])
def test_without_a_reset_line_it_starts_from_any_state(panel, left_over):
    full_screen(panel).save("a.png")
    line = f"send a.png -p {panel} --bus spi:/dev/spidev9.9 --dc GPIO24"
    assert run(f"{line} --set reset_line=off", env=devices()).errors == ""
    assert "no --reset line" in run(line, env=devices()).errors
    write("a.cmds", f"{left_over}\n".encode() + read("trace.cmds"))
    assert same(replay("a.cmds", f"-p {panel} --init"), full_screen(panel))


@pytest.mark.parametrize("options, lines", [("--set columns=1", ["1", "█"]), ("--set columns=4 --set lines=1",
                                                                              ["1234"])])
def test_the_test_pattern_on_a_small_st7032(options, lines):
    run(f"send --test-pattern -p st7032 {options} --bus sim:a.png")
    assert art(load("a.png"), 0, 0, *load("a.png").size) == drawn(f"text {' '.join(lines)} -p st7032 {options}")


def test_the_test_patterns_greys_have_their_share_of_dots():
    run("send --test-pattern -p st7576 --bus sim:a.png --zoom 2")
    assert load("a.png").size == (204, 130)
    run("send --test-pattern -p st7576 --bus sim:a.png")
    assert ["".join(art(load("a.png"), 4 + 24 * bar, 20, 16, 16)).count("#") for bar in range(4)] == [64, 128, 192, 256]


def test_scrolling_text_is_sent_step_by_step():
    run("send --text 0123456789 --scroll --fps 1000 -p aqm0802a --bus sim:%d.png")
    assert not same(load("0.png"), load("1.png"))


def test_a_sprite_sheet_and_a_sketch_on_the_st7032():
    noise((10, 8), mono=True).save("a.png")
    run("send a.png --sprite 5x8 -p st7032 --bus sim:%d.png")
    assert art(load("1.png")) == art(load("a.png"), 5)
    write("a.ino", f"byte a[] = {{{', '.join(map(str, HEART_BYTES))}}}; lcd.createChar(0, a);")
    run("send a.ino -p st7032 --bus sim:b.png")
    assert art(load("b.png")) == HEART


def test_it_gives_up_after_three_failures_in_a_row():
    frames = as_ppm(*(full_screen("st7576", seed) for seed in range(5)))
    assert refused(f"send - -p st7576 {SPI}", input=frames, env=devices("spi", "dead")).count("failed") == 3


def test_a_looped_stream_repeats_from_after_its_first_frame():
    write("a.cmds", "cmd 40 80\ndata 11\nframe 1ms\ncmd 80\ndata 22\nframe 1ms\ncmd 80\ndata 11\nframe 1ms\n")
    write("b.cmds", "cmd 40 80\ndata 11\nframe 1ms\ncmd 80\ndata 22\nframe 1ms\n")
    columns = [0x11, 0x22, 0x11, 0x22, 0x11]
    for name in "ab":
        sender = start(f"send {name}.cmds -p st7576 --bus sim:{name}%d.png --zoom 1 --loop")
        wait_for(lambda: os.path.exists(f"{name}5.png"))
        sender.terminate()
        assert sender.wait(60) == 0
        assert ["".join(art(load(f"{name}{n}.png"), width=1)) for n in range(5)] == [
            f"{byte:08b}"[::-1].replace("0", ".").replace("1", "#") for byte in columns]


@pytest.mark.parametrize("source", ["a.cmds", "a.ppm --fps 10"])
def test_no_frame_comes_before_its_time(source):
    write("a.cmds", "cmd 00\nframe 100ms\n" * 3)
    write("a.ppm", as_ppm(*(noise((2, 2), seed=seed) for seed in range(3))))
    before = time.monotonic()
    run(f"send {source} -p st7576 {SPI}", env=devices())
    assert time.monotonic() - before >= 0.2


@pytest.mark.parametrize("options, is_warned", [
    ("-p st7576 --dc gpiochip99:24", True), ("-p st7576 --dc gpiochip99:24 --set reset_line=off", False),
    (f"-p st7576 --dc gpiochip99:24 {RESET}", False), ("-p st7032 --dc gpiochip99:24", False)])
def test_a_missing_reset_line_is_named(options, is_warned):
    done = run(f"send --text a --bus spi:/dev/spidev9.9 {options}", env=devices())
    assert ("no --reset line" in done.errors) == is_warned


def test_only_a_harmful_finding_is_an_error():
    write("a.cmds", "cmd 21 FF 20 11\n")
    assert "a.cmds:1: error: " in refused("send a.cmds -p st7576 --bus sim:a.png")
    assert "error: " not in run("send a.cmds -p st7576 --bus sim:a.png --force").errors
    refused(f"send {write('a.cmds', 'cmd 00')} -p st7576 {SPI}", "failed", env=devices("spi", "dead"))
