import os
import re
import shutil
from glob import glob

import pytest

from support import BUILD, DEJAVU, ROOT, SAMPLE, STRICT_C, emit, noise, read, run, shell, write

MAIN_JOB = f"image {SAMPLE} -p st7628"
HOST = ROOT / "docs/examples/host"
MAKE = f"make -C {ROOT} BUILD={os.path.relpath(BUILD, ROOT)}"


def assert_does_the_main_job(program):
    shell(f"{program} {MAIN_JOB} -o a.h && cc {STRICT_C} -fsyntax-only -x c a.h")
    assert read("a.h") == emit("h", MAIN_JOB)


def test_from_a_clone(installed):
    assert_does_the_main_job("lcdpack")
    best = f"{MAIN_JOB} -f rgb332 --lut fit --dither best"
    shell(f"lcdpack {best} -o b.h")
    assert read("b.h") == emit("h", best), "clang and gcc give the same bytes"
    assert "microhttpd" not in shell(f"ldd {installed}/bin/lcdpack")


@pytest.mark.parametrize("libraries", [
    "$(pkg-config --libs lcdpack)",
    "-Wl,--as-needed $(pkg-config --static --libs lcdpack | sed s/-llcdpack/-l:liblcdpack.a/)"])
def test_the_host_examples(installed, libraries):
    for name in ("convert", "test_driver"):
        shell(f"cc {STRICT_C} {HOST}/{name}.c $(pkg-config --cflags lcdpack) {libraries} -o {name}")
    assert shell(f"./convert {SAMPLE} a.h && ./test_driver") == "the driver is sound\n"
    assert read("a.h") == emit("h", MAIN_JOB)
    write("faulty.c", read(HOST / "test_driver.c").replace(b"delay_us(200000);", b""))
    assert "[wait]" in shell(f"cc faulty.c $(pkg-config --cflags lcdpack) {libraries} && ! ./a.out")


def version():
    return run("--version").text.split()[1]


def test_the_library_exports_its_headers_and_nothing_else(installed):
    declared = set()
    for header in glob(f"{installed}/include/lcdpack/*.h"):
        shell(f"c++ {STRICT_C} -I{installed}/include -fsyntax-only -x c++ {header}")
        code = re.sub(r"/\*.*?\*/|typedef [^{;]*;", "", read(header).decode(), flags=re.S)
        declared.update(re.findall(r"\b(lcdp_\w+)\(", code) + re.findall(r"extern const \w+ (\w+);", code))
        for names in re.findall(r"^lcdp_\w+_(?:opener|decoder|finder) ([\w,\s]+);", code, re.M):
            declared.update(re.findall(r"\w+", names))
    for listing in ("-D liblcdpack.so", "-g liblcdpack.a"):
        symbols = shell(f"nm --defined-only {listing}", cwd=installed / "lib")
        assert set(re.findall(r" [A-Z] (\S+)", symbols)) == declared
    assert os.readlink(f"{installed}/lib/liblcdpack.so") + "]" in shell(f"readelf -d {installed}/lib/liblcdpack.so")


def test_cmake_links_the_library_from_cpp(installed):
    write("main.cpp", '#include <lcdpack/lcdpack.h>\nint main() { return !lcdp_job_option("image", 0); }')
    write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.10)\nproject(a CXX)\nfind_package(lcdpack 1 REQUIRED)\n"
                            "add_executable(a main.cpp)\ntarget_link_libraries(a lcdpack::lcdpack)\n")
    assert "Built target a" in shell("cmake -B build && cmake --build build && build/a")


@pytest.mark.parametrize("folder, configure, build", [
    ("make", "true", "make build/avr.elf"), ("cmake", "cmake -B build", "cmake --build build"),
    ("cmake", "cmake -B build -G Ninja --toolchain cortex-m0.cmake", "cmake --build build")])
def test_touching_a_picture_rebuilds_exactly_what_it_should(installed, folder, configure, build):
    shutil.copytree(ROOT / "docs/examples", "my examples")
    os.chdir(f"my examples/{folder}")
    shell(configure)

    def steps():
        printed = shell(f"sleep 0.05 && {build}")
        compiled = re.findall(r"(?:Building C .*/|avr-gcc .*build/)(assets|screens|lcdpack_rt)\.c", printed)
        return bool(re.search("Packing|lcdpack build", printed)), compiled
    assert steps()[0] and steps() == (False, [])
    shell("touch ../art/logo.png")
    assert steps() == (True, []) and steps() == (False, [])
    noise((40, 40), mono=True).save("../art/logo.png")
    packed, compiled = steps()
    assert packed and compiled and (folder == "make" or "lcdpack_rt" not in compiled)
    assert steps() == (False, [])
    if folder == "make":
        os.remove("build/assets.c")
        assert steps()[0] and steps() == (False, [])


@pytest.mark.parametrize("typed, offered", [("im", "image"), ("image --dit", "--dither"),
                                            ("init -p jlx", "jlx1602g-916"),
                                            ("image a.png --dither atk", "atkinson"), ("panels sb", "sb1602b")])
def test_completion(installed, typed, offered):
    words = ["lcdpack", *typed.split()]
    write("a.bash", f". {installed}/share/bash-completion/completions/lcdpack; COMP_WORDS=({' '.join(words)}); "
                    f"COMP_CWORD={len(words) - 1}; _lcdpack lcdpack {words[-1]} {words[-2]}; echo ${{COMPREPLY[@]}}")
    assert shell("bash a.bash") == offered + "\n"
    write("a.zsh", f"fpath=({installed}/share/zsh/site-functions); autoload _lcdpack; compadd() {{ print -- $@ }}; "
                   f"words=({' '.join(words)}); CURRENT={len(words)}; _lcdpack")
    assert offered in shell("zsh -f a.zsh").split()


def test_uninstall_removes_all_that_install_put():
    shell(f"{MAKE} install 'DESTDIR={os.getcwd()}/my root'")
    assert os.path.exists("my root/usr/local/share/man/man1/lcdpack.1")
    shell(f"{MAKE} uninstall 'DESTDIR={os.getcwd()}/my root'")
    assert shell("find . ! -type d") == ""


def test_the_source_archive_builds_without_the_linux_buses():
    shell(f"{MAKE} dist && tar xf {BUILD}/lcdpack-{version()}.tar.gz --strip-components=1")
    shell(f"make -j{os.cpu_count()} SYSTEM=FreeBSD CFLAGS=-O0 build/bin/lcdpack")
    assert_does_the_main_job("build/bin/lcdpack")
    assert shell("ls build/lib/linux/*.o").split() == ["build/lib/linux/absent.o"]
    assert "need Linux" in shell("! build/bin/lcdpack send --text a -p st7032 --bus i2c:/dev/i2c-99 2>&1")


def test_the_debian_package():
    """dpkg installs it into a root of its own, so that the test leaves this machine as it is."""
    shell(f"{MAKE} deb && mkdir -p root/var/lib/dpkg/updates && touch root/var/lib/dpkg/status")
    package, = glob(f"{BUILD}/lcdpack_{version()}*.deb")
    shell(f"apt-get install --simulate {package}")
    shell(f"dpkg --root=root --log=dpkg.log --force-depends,not-root,bad-path -i {package}")
    assert_does_the_main_job("root/usr/bin/lcdpack")
    assert os.path.exists("root/usr/bin/lcdpack-edit")
    example, usr = ROOT / "docs/examples/cmake", os.path.abspath("root/usr")
    shell(f"cmake -S {example} -B build --toolchain {example}/cortex-m0.cmake -DCMAKE_PREFIX_PATH={usr} "
          f"-DLCDPACK_EXECUTABLE={usr}/bin/lcdpack && cmake --build build")


def test_a_static_program():
    shell(f"make -s -C {ROOT} BUILD={os.getcwd()} CFLAGS=-O0 static")
    program = "static/lcdpack"
    assert "dynamic" not in shell(f"readelf -l {program}").lower()
    for line in (f"image {SAMPLE} -p st7576", f"font {DEJAVU} --size 12"):
        assert shell(f"{program} {line} -o - --emit h") == emit("h", line).decode()
    write("a.svg", "<svg/>")
    assert "a static lcdpack cannot" in shell(f"! {program} image a.svg -f mono 2>&1")
