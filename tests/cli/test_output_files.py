import os
import resource
import sys

import pytest

from support import BUILD, SAMPLE, read, refused, run, write

LINE = f"image {SAMPLE} -p st7628"
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")


def test_a_failure_of_one_output_keeps_all_old_ones():
    write("a.h", "old")
    refused(f"{LINE} -o a.h -o missing/b.bin", "missing/b.bin")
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
