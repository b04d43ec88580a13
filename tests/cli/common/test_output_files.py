import os
import resource
import signal
import sys

import pytest

from support import BUILD, LCDPACK, SAMPLE, STRICT_C, emit, read, refused, run, shell, write

LINE = f"image {SAMPLE} -p st7628"
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")


def test_a_failure_of_one_output_keeps_all_old_ones():
    write("a.h", "old")
    refused(f"{LINE} -o a.h -o new/folder/c.bin -o a.h/b.bin", "a.h/b.bin")
    assert read("a.h") == b"old" and os.listdir() == ["a.h"]


def test_a_file_that_does_not_fit_keeps_the_old_one():
    write("a.h", "old")
    refused(f"{LINE} -o a.h", "a.h", "too large",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
    assert read("a.h") == b"old" and os.listdir() == ["a.h"]


@linux_only
def test_a_full_disk():
    refused(f"{LINE} -o /dev/full --emit bin", "No space left")


@linux_only
def test_a_kill_in_mid_write_keeps_the_old_file():
    write("a.h", "old")
    run(f"{LINE} -o a.h", -9, env={"LD_PRELOAD": str(BUILD / "tests/cli/killed_in_write.so")})
    assert read("a.h") == b"old"


def test_an_input_is_never_overwritten():
    write("a.png", read(SAMPLE))
    os.symlink("a.png", "link.png")
    for line in ("image a.png -p st7628 -o ./a.png", "image a.png -p st7628 -o link.png",
                 "send a.png -p st7628 --bus sim:a.png"):
        refused(line, "overwrite an input")
    assert read("a.png") == read(SAMPLE)


def test_links_and_permissions_are_kept():
    write("real.bin", "old").chmod(0o640)
    os.symlink("real.bin", "link.bin")
    run(f"{LINE} -o link.bin")
    assert os.path.islink("link.bin") and len(read("real.bin")) == 98 * 70 * 2
    assert os.stat("real.bin").st_mode & 0o777 == 0o640


def test_missing_folders_are_created():
    run(f"{LINE} -o new/deep/a.c -o views/%d.png")
    run(f"send {SAMPLE} -p st7628 --bus sim:shots/a.png")
    assert sorted(os.listdir("new/deep")) == ["a.c", "a.h"]
    assert os.listdir("views") == ["0.png"] and os.listdir("shots") == ["a.png"]


@pytest.mark.parametrize("kind", ["bin", "c"])
def test_a_link_to_an_open_file_is_written_in_place(kind):
    os.symlink("/dev/fd/1", "first")
    os.symlink("first", "out")
    write("log", "old\n")
    call = f"{LCDPACK} {LINE} -o out --emit {kind}"
    shell(f"{call} >> log && ({call} && echo between && {call}) > again")
    expected = emit(kind, LINE)
    assert read("log") == b"old\n" + expected and read("again") == expected + b"between\n" + expected
    assert os.path.islink("out") and sorted(os.listdir()) == ["again", "first", "log", "out"]


def test_a_dangling_link_stays_a_link():
    os.mkdir("links")
    os.symlink("../made.bin", "links/a.bin")
    run(f"{LINE} -o links/a.bin")
    assert os.path.islink("links/a.bin") and read("made.bin") == emit("bin", LINE)
    os.symlink("circle.bin", "circle.bin")
    assert "symbolic link" in refused(f"{LINE} -o circle.bin", "circle.bin").lower()


def test_nothing_goes_to_a_stream_if_another_output_fails():
    os.symlink("/dev/fd/1", "out.bin")
    write("file", "")
    assert run(f"{LINE} -o out.bin -o file/a.h", 1).stdout == b""


@pytest.mark.parametrize("outputs, files, includes, sources", [
    ("-o a.hpp", "a.hpp", "a.hpp", ""), ("-o a.inc", "a.inc", "a.inc", ""), ("-o a.cpp", "a.cpp a.h", "a.h", "a.cpp"),
    ("-o a.cpp -o a.hpp", "a.cpp a.hpp", "a.hpp", "a.cpp")])
@pytest.mark.parametrize("line", [f"{LINE} --name a", "build"])
def test_the_endings_of_cpp(line, outputs, files, includes, sources):
    write("lcdpack.ini", f"[image a]\npanel = st7628\ninput = {SAMPLE}\n")
    run(f"{line} {outputs}")
    assert sorted(os.listdir()) == [*files.split(), "lcdpack.ini"]
    write("main.cpp", f'#include "{includes}"\nint main() {{ return a[A_SIZE - 1]; }}')
    last = emit("bin", LINE)[-1]
    assert shell(f"c++ {STRICT_C} main.cpp {sources} && ./a.out; echo $?") == f"{last}\n"


@pytest.mark.skipif("LCDPACK_WINDOWS" in os.environ, reason="Unix's signals")
def test_ctrl_c_leaves_no_temporary_file():
    run(f"image {SAMPLE} -p st7576 -o a.h -o a.bin", status=-signal.SIGINT,
        env={"LD_PRELOAD": str(BUILD / "tests/cli/killed_in_write.so"), "INTERRUPTS": "1"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert sorted(os.listdir()) == ["a.bin", "a.h"] and read("a.h") == emit("h", f"image {SAMPLE} -p st7576")
