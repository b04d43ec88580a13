from support import STRICT_C, emit, printed_by_c, read, run, shell, write


def test_the_runtime_and_a_panel_header_compile_and_agree_with_init():
    run("runtime rt")
    run("panels st7598 --set vop=15 --name glass -o glass.h")
    run("init -p st7598 --set vop=15 -o a.cmds")
    body = ("static uint8_t bytes[200]; lcdp_lcs_writer to; lcdp_lcs_writer_open(&to, bytes, sizeof bytes);"
            "lcdp_st7598_start(&to.stream, glass()); for (size_t i = 0; i < to.size; i++) printf(\"%02x\", bytes[i]);")
    write("b.lcs", bytes.fromhex(printed_by_c(["rt/lcdpack_rt.h", "glass.h"], body, "rt/lcdpack_rt.c")))
    start = emit("cmds", "sim b.lcs -p st7598")
    assert b"data 4B 00" in start and read("a.cmds").startswith(start)
    shell(f"c++ {STRICT_C} -fsyntax-only -x c++ main.c")


def test_the_arduino_library_has_its_parts():
    run("runtime lib --arduino")
    assert b"name=lcdpack\n" in read("lib/library.properties") and b"setup()" in read("lib/examples/Hello/Hello.ino")
    headers = [f"lib/src/{name}.h" for name in ("lcdpack_rt", "lcdpack_panels", "lcdpack_5x8", "lcdpack_letters")]
    assert printed_by_c(headers, 'printf("%d %c%c", lcdpack_nokia1600()->width, lcdpack_5x8[2], lcdpack_letters[2]);',
                        "lib/src/lcdpack_rt.c") == "96 FC"
