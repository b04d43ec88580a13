import ast
import re

import pytest
from PIL import Image

from support import DEJAVU, MONO, STRICT_C, emit, noise, printed_by_c, read, run, shell, write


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


SCENE = """
    static uint8_t band[400], bytes[2][40000]; lcdp_lcs_writer to[2];
    for (int way = 0; way < 2; way++) {
        lcdp_canvas canvas; lcdp_sprites icons; lcdp_font font;
        lcdp_lcs_writer_open(&to[way], bytes[way], sizeof bytes[way]);
        if (way ? GLASS_CANVAS_OPEN(&canvas, &to[way].stream, FORMAT, band, sizeof band) || ICON_OPEN(&icons) ||
                      BODY_OPEN(&font)
                : lcdp_canvas_open(&canvas, &to[way].stream, glass(), FORMAT, band, sizeof band) ||
                      lcdp_sprites_open(&icons, icon, ICON_SIZE) || lcdp_font_open(&font, body, BODY_SIZE))
            return 1;
        for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);) {
            for (int i = 0; i < ICON_COUNT; i++)
                lcdp_canvas_sprite(&canvas, &icons, (size_t)i, 9 * i, 5 * i, LCDP_BLACK);
            for (int y = -17; y < 80; y += 11)
                lcdp_canvas_text(&canvas, &(lcdp_text){&font, "Å_g?", 30, y, LCDP_BLACK, 0}, LCDP_ALIGN_LEFT);
        }
    }
    printf("%d", to[0].size == to[1].size && !memcmp(bytes[0], bytes[1], to[0].size));"""


@pytest.mark.parametrize("font, finder", [(f"{DEJAVU} --size 14 --range 0x3F-0x67", "in_one_range"),
                                          (f"{DEJAVU} --size 21 --chars Å_gЖ", "in_ranges"), ("5x8 --chars _g",
                                                                                              "in_ranges")])
def test_the_simple_readers_draw_what_the_general_ones_do(font, finder):
    for seed in (1, 2, 3):
        ink = Image.new("RGBA", (11, 13))
        ink.putalpha(noise(ink.size, mono=True, seed=seed).convert("L"))
        ink.save(f"ink{seed}.png")
    run("runtime .")
    run("panels st7576 --name glass -o glass.h")
    run("sprites ink1.png ink2.png ink3.png -p st7576 --name icon -o icon.h")
    run(f"font {font} --name body -o body.h")
    assert b"open_simple" in read("icon.h") and b"open_simple" in read("glass.h") and finder.encode() in read("body.h")
    assert printed_by_c(["string.h", "lcdpack_rt.h", "glass.h", "icon.h", "body.h"], SCENE,
                        "-DFORMAT=LCDP_MONO lcdpack_rt.c") == "1"


@pytest.mark.parametrize("panel, options, files, decoders", [
    ("st7576", "", "ink.png noise.png", "lcdp_sprite_plain_mono, 0"),
    ("st7576 --set rotation=90", "--compress", "ink.png", "0, lcdp_sprite_compressed_mono"),
    ("st7598", "--compress", "ink.png noise.png", "lcdp_sprite_plain_mono, lcdp_sprite_compressed_mono"),
    ("st7628", "", "ink.png", "lcdp_sprite_plain_coverage, 0"),
    ("st7628 --set rotation=270", "", "ink.png noise.png", "lcdp_sprite_plain_colour, 0"),
    ("st7624", "--compress", "ink.png noise.png", "0, lcdp_sprite_compressed_colour")])
def test_the_generated_openers_draw_what_the_general_ones_do(panel, options, files, decoders):
    ink = Image.new("RGBA", (24, 24))
    ink.paste((0, 0, 0, 255), (4, 0, 20, 16))
    ink.save("ink.png")
    noise((16, 16), mono=True).save("noise.png")
    run("runtime .")
    run(f"panels {panel} --name glass -o glass.h")
    run(f"sprites {files} -p {panel} {options} --name icon -o icon.h")
    run(f"font {DEJAVU} --size 14 --chars Å_g --kerning --name body -o body.h")
    assert f"ICON_SIZE, {decoders})" in read("icon.h").decode()
    layout = "LCDP_MONO" if panel[:6] in MONO else "LCDP_RGB565"
    assert printed_by_c(["string.h", "lcdpack_rt.h", "glass.h", "icon.h", "body.h"], SCENE,
                        f"-DFORMAT={layout} lcdpack_rt.c") == "1"


def test_a_sprite_called_open_keeps_its_name():
    noise((8, 8)).save("open.png")
    assert "ICON_OPEN_ASSET" in run("sprites open.png -p st7576 --name icon -o icon.h").errors
    assert b"#define ICON_OPEN 0" in read("icon.h") and b"#define ICON_OPEN_ASSET(" in read("icon.h")


def test_a_player_has_only_the_bus_that_is_asked_for():
    run("runtime . --player --bus i2c")
    assert re.findall(r"^void lcdp_bus_open_(\w+)", read("lcdpack_rt.c").decode(), re.M) == ["i2c"]


def test_the_python_runtime_has_the_rom():
    run("runtime . --python")
    rom, = (node.value for node in ast.walk(ast.parse(read("lcdpack_st7032.py"))) if isinstance(node, ast.Constant)
            and isinstance(node.value, str) and len(node.value) == 256)
    assert rom[0x41:0x44] + rom[0xB1] + rom[0] == "ABCｱ\uFFFF"
