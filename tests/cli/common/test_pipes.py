"""Inputs that can be read only once."""

import io
import os
import subprocess
import threading

import pytest

from support import HEART, command, full_screen, load, noise, read, run, same, sheet, wait_for, write


def through_fifo(content, line, status=0):
    os.mkfifo("pipe")
    writer = threading.Thread(target=write, args=("pipe", content), daemon=True)
    writer.start()
    done = run(line, status)
    writer.join()
    return done


def frames(count):
    file = io.BytesIO()
    for seed in range(count):
        full_screen("st7628", seed).save(file, "PPM")
    return file.getvalue()


def test_send_gets_every_frame():
    through_fifo(frames(6), "send pipe -p st7628 --bus sim:%d.png --clock 8MHz")
    assert all(same(load(f"{seed}.png"), full_screen("st7628", seed)) for seed in range(6))


@pytest.mark.parametrize("name, panel", [("a.png", "st7576"), ("a.cmds", "st7576"), ("a.glyphs", "st7032"),
                                         ("dots.png", "st7032")])
def test_send_takes_every_kind_of_input(name, panel):
    full_screen("st7576").save("a.png")
    noise((10, 8), mono=True).save("dots.png")
    write("a.cmds", "cmd 40 80\ndata 55 AA")
    write("a.glyphs", sheet(a=HEART))
    run(f"send {name} -p {panel} --bus sim:file.png")
    through_fifo(read(name), f"send pipe -p {panel} --bus sim:fifo.png")
    run(f"send - -p {panel} --bus sim:standard.png", input=read(name))
    assert read("fifo.png") == read("standard.png") == read("file.png")


def test_a_fitted_lut_reads_the_frames_twice():
    write("a.ppm", frames(3))
    options = "-p st7628 -f rgb332 --lut fit -o - --emit lcs"
    assert through_fifo(frames(3), f"anim pipe {options}").stdout == run(f"anim a.ppm {options}").stdout


def test_a_loop_goes_round_again():
    with subprocess.Popen(command("send - -p st7628 --bus sim:%d.png --loop"), stdin=subprocess.PIPE) as sender:
        sender.stdin.write(frames(1))
        sender.stdin.close()
        wait_for(lambda: os.path.exists("2.png"))
        sender.terminate()
    assert sender.returncode == 0
