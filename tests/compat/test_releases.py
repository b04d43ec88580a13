"""What each release wrote still opens, and programs written against it still run.

A release's folder is frozen: add a new one beside it, and never edit an old one."""

import hashlib
import os
import re
import shutil
from pathlib import Path

import pytest

from support import BUILD, IS_SANITIZED, ROOT, STRICT_C, compiled_once, devices, load, read, run, same, shell, write

RELEASES = sorted((path.parent for path in Path(__file__).parent.glob("*/SHA256SUMS")),
                  key=lambda release: [int(number) for number in release.name.split(".")])
CC = f"cc -std=c99 {STRICT_C} {'-fsanitize=address,undefined' if IS_SANITIZED else ''}"
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def listed(name):
    return [pytest.param(release, *line.split(": ", 1), id=f"{release.name} {line}")
            for release in RELEASES if (release / name).exists()
            for line in (release / name).read_text().splitlines() if not line.startswith("#")]


def assert_writes(release, stored, line):
    run(f"{line} -o {os.getcwd()}/{stored}", cwd=release / "files")
    names = sorted(path.name for path in (release / "files").glob(stored.replace("%d", "?")))
    assert names and sorted(os.listdir()) == names
    for name in names:
        old = release / "files" / name
        assert same(load(name), load(old)) if name.endswith(".png") else read(name) == read(old)


def without_comments(paths):
    return re.sub(r"/\*.*?\*/", "", "".join(path.read_text() for path in paths), flags=re.S)


def soname():
    return re.search(r"SONAME\s+(\S+)", shell(f"objdump -p {BUILD}/lib/liblcdpack.so"))[1]


@each_release
def test_the_folder_is_as_it_was_released(release):
    now = {str(path.relative_to(release)): hashlib.sha256(read(path)).hexdigest()
           for path in release.rglob("*") if path.is_file() and path.name != "SHA256SUMS"}
    assert now == {line[66:]: line[:64] for line in (release / "SHA256SUMS").read_text().splitlines()}


@pytest.mark.parametrize("release, stored, line", listed("shows.txt"))
def test_stored_files_show_what_they_did(release, stored, line):
    assert_writes(release, stored, line)


@pytest.mark.parametrize("release, stored, line", listed("plain.txt"))
def test_plain_pictures_keep_their_bytes(release, stored, line):
    assert_writes(release, stored, f"{line} --look plain")


@each_release
def test_every_option_is_still_offered(release):
    for line in (release / "options.txt").read_text().splitlines():
        name, *options = line.split()
        assert set(options) <= set(re.findall(r"--?[a-z-]+", run([name, "--help"]).text))


@each_release
def test_the_manifest_gives_the_same_names_and_pixels(release):
    shutil.copytree(release / "files", "now")
    run("build now/lcdpack.ini")
    old, new = (without_comments([folder / "assets.h", folder / "assets.c"])
                for folder in (release / "files", Path("now")))

    def arrays(code):
        return {name: re.findall(r"\w+", body) for name, body in re.findall(r"(\w+)\[\d+\] \w+ = {(.*?)}", code, re.S)}

    def constants(code):
        return {name: value for name, value in re.findall(r"#define (\w+) (\w+)", code) if "LCDPACK" not in name}

    # A start-up sequence may be corrected.
    starts_up = re.compile("(splash|start)(_size)?", re.I)
    for things in (arrays, constants):
        now = things(new)
        assert [name for name, value in things(old).items()
                if name not in now or (now[name] != value and not starts_up.fullmatch(name))] == []
    assert set(re.findall(r"(\w+)\(", old)) <= set(re.findall(r"(\w+)\(", new))


@each_release
def test_the_programs_use_all_that_the_headers_declare(release):
    headers = "".join(path.read_text() for path in release.glob("include/lcdpack/*.h"))
    headers = re.sub(r"/\* (Private|The fields are private)\. \*/.*?}", "}", headers, flags=re.S)
    headers = re.sub(r"struct lcdp_slot_cache {.*?}|/\*.*?\*/|#(ifndef|define) LCDP(ACK)?_\w+_[HC]\b", "", headers,
                     flags=re.S)
    declared = set(re.findall(r"\b(lcdp_\w+)\(", headers) + re.findall(r"\bLCDP_\w+", headers))
    for body in re.findall(r"struct \w+ {(.*?)}", headers, re.S):
        declared.update(re.findall(r"(\w+)\)?[,;(]", re.sub(r"\)\(.*?\)", ")", body)))
    so_far = RELEASES[:RELEASES.index(release) + 1]
    used = set(re.findall(r"\w+", without_comments(path for each in so_far for path in each.glob("programs/*.c"))))
    assert len(declared) > 200 and declared - used == {"LCDP_BEGIN_C", "LCDP_END_C"}


def run_program(source, options):
    files = source.parents[1] / "files"
    shell(f"{CC} -I{files} {source} {files}/assets.c {options} -o program")
    shutil.copytree(files, ".", dirs_exist_ok=True)
    shell("./program", env={**os.environ, **devices("8080"), "LD_LIBRARY_PATH": str(BUILD / "lib")})


@pytest.mark.parametrize("source", [path for release in RELEASES for path in sorted(release.glob("programs/*.c"))],
                         ids=lambda path: f"{path.parents[1].name} {path.name}")
def test_programs_compile_and_run(source):
    release = source.parents[1]
    if "lcdpack_rt.h" in source.read_text():
        run("runtime .")
        run_program(source, "-I. " + compiled_once("lcdpack_rt.c", CC))
        return
    run_program(source, f"-I{ROOT}/lib/include -L{BUILD}/lib -llcdpack")
    if soname() == (release / "soname.txt").read_text().strip():
        run_program(source, f"-I{release}/include -L{BUILD}/lib -llcdpack")


@each_release
def test_the_soname_is_raised_when_a_struct_changes_size(release):
    """The library copies callers' structs, so an old binary must not load it then."""
    names = re.findall(r"typedef struct (\w+) {", without_comments(release.glob("include/lcdpack/*.h")))
    write("sizes.c", "#include <lcdpack/lcdpack.h>\n#include <stdio.h>\nint main(void) {"
          + "".join(f'printf("{name} %zu\\n", sizeof({name}));' for name in names) + "}")
    old, new = (shell(f"cc -I{folder}/include sizes.c && ./a.out") for folder in (release, ROOT / "lib"))
    assert old == new or soname() != (release / "soname.txt").read_text().strip()
