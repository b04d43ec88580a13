import re

import pytest
from PIL import Image

from support import (DEJAVU, HEART, HEART_BYTES, MISC, art, bdf, bundled, constants, drawn, emit, load, noise,
                     printed_by_c, read, refused, replay, run, same, sheet, write)

FONT = bundled("5x8")
BLANK = ["....."] * 8
NINE = {f"g{n}": [f"{n + 1:05b}"] * 8 for n in range(9)}


def test_a_sheet_in_every_form():
    text = "// top\n\n// about it\nglyph heart U+2665 // note\n" + "\n".join(HEART[:7]) + "\n"
    write("a.glyphs", text)
    run("glyphs a.glyphs -o a.bin -o a.h -o b.glyphs -o a.png -o a.cmds")
    assert read("a.bin") == HEART_BYTES and read("b.glyphs").decode() == text
    assert art(load("a.png")) == HEART and b"/* .#.#. */" in read("a.h")
    assert printed_by_c(["a.h"], "uint8_t rows[8]; a_cell(A_HEART, rows); DUMP(rows)") == HEART_BYTES.hex()
    assert emit("bin", "glyphs a.h") == HEART_BYTES
    # Text after the upload lands on the screen.
    write("b.cmds", read("a.cmds") + b"data 00 41\n")
    assert [art(replay("b.cmds", "-p st7032 --init"), x) for x in (0, 5)] == [HEART, FONT["A"]]


def test_large_art_shares_slots_and_blanks_take_none():
    rows = [a + "....." + a for a in HEART] + ["#" * 15] * 8
    write("a.glyphs", sheet(logo=rows))
    run("glyphs a.glyphs -o a.h -o a.bin -o a.lcs --init")
    assert printed_by_c(["a.h"], "DUMP(a_logo_map)") == "002000010101" and constants("a.h")["A_COUNT"] == 2
    assert read("a.bin") == HEART_BYTES + bytes(8) + HEART_BYTES + b"\x1F" * 24
    assert art(replay("a.lcs", "-p st7032"), 0, 0, 15, 16) == rows


def test_more_cells_than_slots():
    write("a.glyphs", sheet(**NINE))
    assert len(emit("bin", "glyphs a.glyphs")) == 72
    refused("glyphs a.glyphs -o a.lcs", "need 9", "8 available")
    refused("glyphs a.glyphs --set slots=6 -o a.lcs", "6 available")


def test_double_height():
    tall = [row for row in HEART for _ in range(2)]
    write("a.glyphs", sheet(tall=tall))
    assert run("glyphs a.glyphs --double-height --init -o a.lcs -o a.bin").errors == ""
    assert read("a.bin") == HEART_BYTES and art(replay("a.lcs", "-p st7032"), height=16) == tall
    run("text {tall} -p st7032 --glyphs a.glyphs --double-height -o a.png")
    assert art(load("a.png"), height=16) == tall
    write("a.glyphs", sheet(tall=tall[1:] + ["....."]))
    assert "loses detail" in run("glyphs a.glyphs --double-height -o a.h").errors


@pytest.mark.parametrize("gap", [0, 1, 3])
def test_a_picture_cut_into_cells(gap):
    whole = noise((10, 16), mono=True)
    spread = Image.new("RGB", (10 + gap, 16 + gap))
    for x in range(2):
        for y in range(2):
            spread.paste(whole.crop((5 * x, 8 * y, 5 * x + 5, 8 * y + 8)), (x * (5 + gap), y * (8 + gap)))
    spread.save("a.png")
    run(f"glyphs a.png --gap {gap} --init -o a.lcs")
    assert same(replay("a.lcs", "-p st7032").crop((0, 0, 10, 16)), whole)


def test_glyphs_from_fonts():
    assert emit("glyphs", "glyphs --font 5x16 --chars K").decode().split()[3:] == bundled("5x16")["K"]
    assert len(emit("bin", f"glyphs --font {MISC}/5x8.pcf.gz --chars AB")) == 16
    assert "clips" in run(f"glyphs --font {DEJAVU} --size 16 --cell 5x8 --chars W -o a.h").errors


@pytest.mark.parametrize("name", ["arrows", "bars", "battery", "big-digits", "levels", "signal"])
def test_each_bundled_sheet_fits_the_slots(name):
    run(f"glyphs {name} --init -o a.lcs")
    assert len(replay("a.lcs", "-p st7032").getcolors()) == 2


@pytest.mark.parametrize("text, words", [
    ("glyph a\n.....\n....\n", "a.glyphs:3"), ("glyph a\n..?..\n", "U+003F"), (".....\n", "glyph NAME"),
    ("glyph a\n" + ".....\n" * 6, "5 x 6"), (sheet(a=HEART, A=HEART), "twice")])
def test_bad_sheets(text, words):
    write("a.glyphs", text)
    refused("glyphs a.glyphs", words)


def shown_by_firmware(calls):
    """What a program shows that has the charset `letters` and a screen `s`."""
    run("runtime .")
    run("panels st7032 --name glass -o glass.h")
    write("run.lcs", bytes.fromhex(printed_by_c(["lcdpack_rt.h", "glass.h", "assets.h"], f"""
        static uint8_t lcs[2000]; lcdp_lcs_writer w; lcdp_screen s;
        lcdp_lcs_writer_open(&w, lcs, sizeof lcs); lcdp_screen_open(&s, glass(), letters, LETTERS_SIZE);
        {calls}; lcdp_screen_flush(&s, &w.stream);
        for (size_t i = 0; i < w.size; i++) {{ printf("%02x", lcs[i]); }}""", "lcdpack_rt.c assets.c")))
    return replay("run.lcs", "-p st7032 --init")


def test_a_charset_in_a_manifest():
    write("own.glyphs", sheet(**{"love U+0410": HEART, "wide": [row * 2 for row in HEART]}))
    write("titles.txt", "żółw\n")
    write("lcdpack.ini", "[glyphs letters]\ncharset = on\ninput = own.glyphs\nchars-from = titles.txt\n"
                         "range = 0x436\nchars = ệ猫\n")
    assert "2 characters are missing" in run("build").errors
    picture = shown_by_firmware('lcdp_screen_print(&s, 0, 0, "żółжАТé" LETTERS_LOVE "1" LETTERS_WIDE "ệ猫ę")')
    font = {**bundled("5x8"), "@": HEART}
    assert [art(picture, 5 * x) for x in range(14)] == [font[letter] for letter in "żółж@Té@1@@e??"]


def test_a_charset_is_no_stream():
    refused("glyphs --charset -o a.lcs", "lcdp_screen_open", status=2)
    refused("glyphs --charset --chars 猫 --strict -o a.h", "U+732B")
    write("tall.glyphs", sheet(tower=HEART * 3))
    refused("glyphs --charset tall.glyphs -o a.h", "{tower}", "2 lines")
    assert emit("bin", "glyphs --charset")[:4] == b"LCC\1"


TICK = "{0, 1, 3, 22, 28, 8, 0, 0}"
TICK_BYTES = bytes([0, 1, 3, 22, 28, 8, 0, 0])


@pytest.mark.parametrize("sketch, skipped", [
    (f"byte pins[8] = {{2, 3, 4, 5, 6, 7, 8, 9}}, tick[8] = {TICK};\n"
     "void f() { lcd.createChar(0, (byte *)tick); }", "pins"),
    (f"const int steps[] = {{0, -1, 1}}; float f[] = {{1.5}}; byte tick[] = {TICK};", "steps"),
    (f"int pins[] = {{2, 3, 4, 5, 6, 7, 8, 9}}; char logo[16] = {{255}}; uint8_t tick[8] = {TICK};", "logo"),
    (f"#define LCD_WIDTH 16\nchar *menu[] = {{\"a\", \"b\"}};\nint x[2] = {{A0, A1}};\nbyte tick[8] = {TICK};", ""),
    ("byte tick[1][8] = {{0xE0, 0x81, B11, 0x10 | 6, 7 << 2, (byte)8}};", "top three bits"),
    (f"#if 0\nbyte old[8] = {{1}};\n#endif\n// gr\xFC\xDF\nbyte tick[8] = {TICK};", "")])
def test_glyphs_from_a_sketch(sketch, skipped):
    done = run(f"glyphs {write('a.ino', sketch.encode('latin-1'))} -o - --emit bin")
    assert done.stdout == TICK_BYTES and skipped in done.errors and "warning" not in done.errors


def test_name_chooses_from_a_sketch():
    write("a.ino", f"byte a[8] = {{31}}, tick[8] = {TICK}; void f() {{ lcd.createChar(0, a); }}")
    assert emit("bin", "glyphs a.ino --name tick") == TICK_BYTES
    assert emit("bin", "glyphs a.ino --name other") == b"\x1F" + bytes(7)
    refused(f"glyphs {write('b.ino', 'int pins[] = {2, 3};')}", "no glyph", "pins (2 bytes)")


def test_more_glyphs_than_slots_are_previewed_in_turn():
    write("a.glyphs", sheet(**NINE))
    run("glyphs a.glyphs -o a.png")
    assert [art(load("a.png"), 5 * n, 0) for n in range(9)] == [
        [row.replace("0", ".").replace("1", "#") for row in rows] for rows in NINE.values()]


def test_characters_pick_from_a_sheet_in_their_order():
    assert emit("bin", "glyphs 5x8 --chars ba") == bytes(
        int(row.replace("#", "1").replace(".", "0"), 2) for row in FONT["b"] + FONT["a"])
    refused("glyphs battery --chars a", "no glyph for")


def test_a_charset_for_one_line_leaves_the_big_digits_out():
    assert len(emit("bin", "glyphs --charset -p st7032 --set lines=1")) < len(emit("bin", "glyphs --charset -p st7032"))


def test_a_charset_shows_its_patterns():
    run("glyphs --charset --chars ł -o a.png")
    assert art(load("a.png")) == FONT["ł"]


def cell(number):
    return [f"{number:05b}".replace("0", ".").replace("1", "#")] + ["....."] * 7


def glyphs_made_by(line):
    found = re.findall(r"^glyph (\S+).*\n((?:[.#]+\n)+)", emit("glyphs", f"glyphs {line}").decode(), re.M)
    return {name: rows.split() for name, rows in found}


@pytest.mark.parametrize("size, options, shapes", [
    ((6, 9), "", {"a": (10, 16)}), ((5, 8), "--gap 1", {"a": (5, 8)}), ((12, 9), "--gap 1", {"a": (10, 8)}),
    ((11, 16), "--gap 1", {"a": (10, 16)}), ((5, 7), "--gap 2", {"a": (5, 8)}), ((1000, 8), "", {"a": (1000, 8)}),
    ((5, 16), "--cell 5x8", {"a_0": (5, 8), "a_1": (5, 8)}), ((5, 6), "--gap 1", None), ((4, 8), "--gap 1", None),
    ((1001, 8), "", None)])
def test_how_a_picture_is_cut(size, options, shapes):
    Image.new("1", size).save("a.png")
    if shapes:
        made = glyphs_made_by(f"a.png {options}")
        assert {name: (len(rows[0]), len(rows)) for name, rows in made.items()} == shapes
        assert "--gap" in options or sum("".join(rows).count("#") for rows in made.values()) == size[0] * size[1]
    else:
        refused(f"glyphs a.png {options}", "cannot be cut")


@pytest.mark.parametrize("glyph, expected", [
    ((["#"], 0, 7, 4), "#...."), ((["#"], 4, 7, 5), "....#"), ((["#"], 5, 7, 6), "..#.."), ((["#"], -1, 7, 6), "..#.."),
    ((["#"], 0, 7, 3), "..#.."), ((["###"], 3, 7, 6), ".###."), ((["#"] * 8, 0, 3, 6), "#....")])
def test_a_letter_keeps_its_place_in_a_cell_or_is_centred(glyph, expected):
    bdf({"A": glyph, "a": glyph})
    made = glyphs_made_by("--font a.bdf --chars Aa")
    assert list(made) == ["upper_a", "lower_a"] and made["upper_a"][0] == expected


@pytest.mark.parametrize("rows, is_cut", [(["#####"] * 8, False), (["######"], True), (["#"] * 9, True)])
def test_a_letter_that_is_larger_than_its_cell(rows, is_cut):
    assert ("warning" in run(f"glyphs --font {bdf({'A': rows})} --chars A --cell 5x8 -o a.h").errors) == is_cut
    made, = glyphs_made_by("--font a.bdf --chars A").values()
    assert "".join(made).count("#") == "".join(rows).count("#")


def test_sheets_join_with_the_comments_at_their_ends():
    write("a.glyphs", "// top\n\n" + sheet(a=cell(1)))
    write("b.glyphs", "// other\n\n" + sheet(b=cell(2)) + "// end\n")
    text = emit("glyphs", "glyphs a.glyphs b.glyphs --range all").decode()
    assert text.startswith("// top") and text.endswith("// end\n")


def shown_codes(line):
    """The lines of DDRAM that a stream writes, by their address."""
    text = emit("cmds", line).decode().split("Set CGRAM Address")[-1]
    return {int(address, 16): list(bytes.fromhex("".join(re.findall(r"^data (.*)", rest, re.M))))
            for address, rest in re.findall(r"^cmd ([89CD].).*\n((?:(?:data|pace).*\n)+)", text, re.M)}


WIDE = [left + right for left, right in zip(cell(1), cell(2))]


@pytest.mark.parametrize("options, expected", [
    ("--at 9,0", {0x89: [0, 1, 32, 0, 1, 2, 32]}), ("--at 11,0", {0x8B: [0, 1, 32, 0, 1], 0xCB: [2, 32, 32, 32, 32]}),
    ("--at 12,0", {0x8C: [0, 1, 0, 1], 0xCC: [2, 32, 32, 32]}), ("--at center", {0x80: [32] * 4 + [0, 1, 32, 0, 1, 32,
                                                                                                   2] + [32] * 5})])
def test_glyphs_are_laid_out_in_rows(options, expected):
    write("a.glyphs", sheet(a=WIDE, b=WIDE, c=cell(3)))
    assert shown_codes(f"glyphs a.glyphs {options}") == expected
    assert b"1: a, cell 1" in emit("h", "glyphs a.glyphs") and b"2: c */" in emit("h", "glyphs a.glyphs")


@pytest.mark.parametrize("line", ["glyphs battery --at 16,0", "glyphs battery --at 0,2", "text a -p st7032 --at 16,0",
                                  "text a -p st7032 --at 0,2",
                                  "text a -p st7032 --double-height --at 0,1", "text a -p st7576 --at 102,0",
                                  "text a -p st7576 --at 0,65"])
def test_a_place_outside_the_panel(line):
    refused(line, "is outside the panel")


def test_the_last_place_on_the_panel():
    assert shown_codes("text a -p st7032 --at 15,1") == {0xCF: [97]}
    write("a.glyphs", sheet(a=cell(31)))
    assert drawn("glyphs a.glyphs --at 15,1")[8][75:] == "#####"
    Image.new("1", (1, 1)).save("a.png")
    assert drawn("image a.png -p st7576 --at 101,64")[64][101] == "#"


def test_more_patterns_than_slots_are_shown_and_unpacked_in_rows():
    write("a.glyphs", sheet(**{f"g{n}": cell(n) for n in range(1, 20)}))
    expected = ["".join(cell(n)[0] for n in numbers) for numbers in (range(1, 17), range(17, 20))]
    for line in ("glyphs a.glyphs --set slots=6 --set lines=1", f"unpack {write('a.h', emit('h', 'glyphs a.glyphs'))}"):
        rows = drawn(line)
        assert [rows[0], rows[8][:15]] == expected and len(rows) == 16


@pytest.mark.parametrize("height, lost", [(8, 0), (16, 10)])
def test_double_height_keeps_a_stroke_of_one_row(height, lost):
    write("a.glyphs", sheet(a=[".....", "#####", "#####"] + ["....."] * (height - 3)).replace("#\n", "# // x\n"))
    assert emit("bin", "glyphs a.glyphs --double-height")[:3] == (b"\x1F\x1F\0" if lost else b"\0\x1F\x1F")
    assert (f"{lost} dots" in run("glyphs a.glyphs --double-height -o a.h").errors) == bool(lost)


def test_frames_of_several_sizes_share_what_they_can():
    write("a.glyphs", sheet(a=[row + "....." + row for row in cell(1)] + [row * 3 for row in cell(0)], b=cell(1)))
    assert "cmd 8D" in emit("cmds", "anim a.glyphs -p st7032 --at 13,0").decode()
    assert "2 frames in 2 CGRAM slots" in emit("h", "anim a.glyphs -p st7032").decode()
    for at in ("14,0", "0,1"):
        refused(f"anim a.glyphs -p st7032 --at {at}", "do not fit")


def test_a_blank_glyph_is_a_space_and_too_many_glyphs_still_have_a_picture():
    write("a.glyphs", sheet(a=["....."] * 8, b=HEART))
    run("glyphs a.glyphs --name g -o a.h")
    assert constants("a.h")["G_COUNT"] <= 2 and constants("a.h")["G_A"] in (0, 32)
    write("a.glyphs", sheet(a=[row * 2 for row in HEART] * 3))
    assert "".join(drawn("glyphs a.glyphs --zoom 1")).count("#") == 6 * 16


def test_a_scalable_font_fills_a_cell_or_in_double_height_two():
    def height(options):
        return sum(map(bool, emit("bin", f"glyphs --font {DEJAVU} --chars I {options}")))
    assert 4 <= height("") <= 6 and 6 <= height("--double-height") <= 7 and height("--cell 5x16") > 8


def test_a_grey_below_the_middle_is_ink():
    Image.frombytes("L", (5, 8), bytes([127, 128, 0, 255, 200] * 8)).save("a.png")
    assert emit("bin", "glyphs a.png --look plain") == bytes([0b10100] * 8)
    assert emit("bin", "glyphs a.png --threshold 201") == bytes([0b11101] * 8)


@pytest.mark.parametrize("size, gap, cells", [((11, 17), 1, 4), ((12, 18), 1, 4), ((11, 16), 1, 4), ((35, 8), 1, 6)])
def test_the_gaps_of_a_picture(size, gap, cells):
    noise(size, mono=True).save("a.png")
    assert len(emit("bin", f"glyphs a.png --gap {gap}")) == 8 * cells


def test_a_picture_that_lacks_a_column_is_refused():
    noise((10, 8), mono=True).save("a.png")
    refused("glyphs a.png --gap 1", "cannot be cut")


def test_a_name_or_a_code_point_that_is_given_twice_has_both_lines():
    write("a.glyphs", sheet(a=HEART, b=HEART) + sheet(a=HEART))
    refused("glyphs a.glyphs", "a.glyphs:19: error: a is given twice, here and on line 1")
