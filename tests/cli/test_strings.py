import json
import re
import shutil

import pytest

from support import (DEJAVU, MISC, art, bdf, bundled, constants, emit, load, printed_by_c, read, refused, run, same,
                     write)

PO = r'''msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nLanguage: de\n"

#. width: 30
msgid "Open"
msgstr "\303\226ff" "nen"

msgctxt "door"
msgid "Open"
msgstr "Offen"

#, fuzzy
msgid "Close"
msgstr "Nah"

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d Datei"
msgstr[1] "%d Dateien"

#~ msgid "Old"
#~ msgstr "Alt"
'''


def strings_of(line):
    """Each language's strings, as firmware gets them."""
    done = run(f"strings {line} --name s -o s.h")
    run("runtime .")
    printed = printed_by_c(["lcdpack_rt.h", "s.h"], 'for (unsigned l = 0; l < S_LANGUAGES; l++, puts("")) '
                           'for (unsigned i = 0; i < S_COUNT; i++) printf("%s|", S_GET(l, i));', "lcdpack_rt.c")
    return [row.split("|")[:-1] for row in printed.splitlines()], done.errors


def test_gettext():
    write("app.pot", PO.replace("Language: de", ""))
    write("other.po", PO)
    found, errors = strings_of("app.pot other.po -p st7576 --range digits")
    assert found == [["Open", "Open", "Close", "%d file", "%d files"],
                     ["Öffnen", "Offen", "Close", "%d Datei", "%d Dateien"]]
    assert "de lacks 1 string" in errors and "Close" in errors
    assert 'other.po:6: warning: de: "Open" is 36 pixels wide' in errors and "of 30 pixels" in errors
    assert constants("s.h")["S_LANGUAGE_DE"] == 1 and constants("s.h")["S_ID_DOOR_OPEN"] == 1


def test_json_flat_nested_and_escaped():
    write("en.json", '{"menu": {"on": "On", "off": "Off"}, "title": "A \\"b\\"", "@title": {"lines": 2}}')
    write("ru.json", json.dumps({"title": "Да", "menu.off": "Нет", "menu.on": "Вкл"}))
    assert strings_of("en.json ru.json -p st7576")[0] == [["On", "Off", 'A "b"'], ["Вкл", "Нет", "Да"]]
    assert constants("s.h")["S_ID_MENU_OFF"] == 1


@pytest.mark.parametrize("text, encoding", [
    ('key,en,de,comment\non,"On, up",Größe,x\n', "utf-8-sig"), ("key\ten\tde\r\non\tOn, up\tGröße\r\n", "utf-16"),
    (",Texts,Texts\nkey,en,de\non,\"On, up\",Größe\n", "utf-8"),
    ("sep=;\nMy words\nkey;en;de\n\non;On, up;Größe\n;;\n", "utf-8")])
def test_tables_as_spreadsheets_save_them(text, encoding):
    write("a.csv", text.encode(encoding))
    assert strings_of("a.csv -p st7576")[0] == [["On, up"], ["Größe"]]


@pytest.mark.parametrize("name, text, where", [
    ("a.po", 'msgid "a"\nmsgstr "b"\n\nmsgid "c"\nmsgstr "d\n', "a.po:5:"), ("a.po", '\nmsgstr "b"\n', "a.po:2:"),
    ("a.json", '{"a": "b",\n"c": "d"\n"e": "f"}', "a.json:"), ("a.json", '{\n"a": "\\ud800"}', "a.json:2:"),
    ("a.json", '{\n"a": nothing}', "a.json:2: error: nothing is no value"), ("a.json", '{"a": -\\i}', "a.json:1:"),
    ("a.csv", 'key,en\na,b\nc,"d\n', "a.csv:3:"), ("a.csv", "key,en\na,b,c\n", "a.csv:2:"),
    ("a.csv", "key,en,width\na,b,wide\n", "a.csv:2:")])
def test_a_bad_file_gets_its_line(name, text, where):
    refused(f"strings {write(name, text)} -p st7576 -o a.h", where)


@pytest.mark.parametrize("name, text, words", [
    ("de.xlf", "<a>,en\n", "this is XLIFF"), ("en.properties", "a=Hi, you\nb=Bye, now\n", "Java's .properties"),
    ("en.txt", "a=Hi, you\nb=Bye, now\n", "export it"), ("en.data", '<?xml version="1.0"?>', "this is XML"),
    ("a.xlsx", "PK\3\4", "as CSV"), ("de.mo", "\x04", "msgunfmt")])
def test_other_formats_are_not_taken_for_tables(name, text, words):
    refused(f"strings {write(name, text)}", words)


def test_headings_that_may_be_no_languages():
    rows, errors = strings_of(write("a.csv", "key,Pirate,Comment for translators\nok,Aye,short\n"))
    assert rows == [["Aye"]] and '"Pirate" is taken as a language' in errors


@pytest.mark.parametrize("row, words", [
    ('"{n, plural, one {# a} other {# b}}",x', 'en: "a" has ICU'), (r"a,b\nc", r'de: "a" has \n'),
    ("Hi {name},Hallo {nme}", 'de: "a" has other placeholders'), ("Hi,Hallo {name}", "other placeholders"),
    ("{a} {b},{b} {a}", "names such as {a} stay")])
def test_what_firmware_will_not_fill_in_is_said(row, words):
    _, errors = strings_of(write("a.csv", f"key,en,de\na,{row}\n"))
    assert words in errors and errors.count("warning") == ("stay" not in words)


def test_what_does_not_fit_or_has_no_glyph():
    write("a.csv", "key,en,de,lines\nfits,abcde,abcdef,\nwraps,abcde abcde,ab 語,2\n")
    errors = run("strings a.csv -p st7576 --width 29 -o a.h").errors
    assert 'a.csv:2: warning: de: "fits" is 36 pixels wide' in errors and "1 line of 29 pixels" in errors
    assert 'a.csv:3: warning: de: "wraps" has no glyph for U+8A9E' in errors and "en: " not in errors
    refused("strings a.csv -p st7576 --width 29 --strict -o b.h", "fits", "U+8A9E")


def test_the_font_has_just_what_is_used():
    write("en.json", '{"a": "abba %d"}')
    assert "warning" not in run("strings en.json -p st7576 --name s -o s.h").errors
    assert constants("s.h")["S_FONT_GLYPHS"] == len("ab 0123456789-")
    assert "warning" not in run("strings en.json -p st7576 --range digits --chars . --name s -o s.h").errors
    assert constants("s.h")["S_FONT_GLYPHS"] == len("ab 0123456789.")


def test_the_table_is_as_the_manual_says():
    write("a.csv", "key,en,he\na,x,אב\n")
    table = bytes.fromhex("4C435401 19000000 0100 02 02 00 01 1200 1400") + "x\0בא\0".encode()
    assert emit("bin", f"strings a.csv --font {MISC}/6x13.pcf.gz").startswith(table + b"LCF\1")


def test_values_survive_and_take_their_places():
    write("a.csv", "key,he\na,%d א %s\n")
    found, errors = strings_of(f"a.csv --font {MISC}/6x13.pcf.gz --range digits")
    assert found == [["%2$s א %1$d"]] and "numbered" in errors


def test_gettexts_flag_for_local_digits_and_the_msgid_as_the_measure():
    write("he.po", 'msgid "%d a"\nmsgstr "%Id א"\nmsgid "%s b"\nmsgstr "ב"')
    write("de.po", 'msgid "%d a"\nmsgstr "%d A"\nmsgid "%s b"\nmsgstr "%s B"')
    found, errors = strings_of(f"he.po de.po --font {MISC}/6x13.pcf.gz --range digits")
    assert found[0][0] == "א %Id" and errors.count("warning") == 1 and 'he: "%s b" has other placeholders' in errors
    assert printed_by_c(["lcdpack_rt.h", "s.h"], 'char line[9]; const char *value = "7"; '
                        'printf("%s", lcdp_string_copy(line, 9, S_GET(0, 0), &value, 1));', "lcdpack_rt.c") == "א 7"


def test_a_msgid_that_is_only_a_name():
    write("en.po", 'msgid "FILES"\nmsgstr "%d files"')
    assert "warning" not in strings_of("en.po --range digits")[1]


def test_what_the_first_language_leaves_empty_stays_empty():
    write("en.json", '{"a": "", "b": "", "c": "x"}')
    write("de.json", '{"a": "", "b": "B", "c": ""}')
    found, errors = strings_of("en.json de.json")
    assert found == [["", "", "x"], ["", "B", "x"]]
    assert errors.count("warning") == 2 and '"b" has text, but is left empty in en' in errors and ': "c"' in errors


@pytest.mark.parametrize("text, is_broken", [("日本，語", False), ("日本ab", False), ("日abcd", True)])
def test_han_is_broken_anywhere(text, is_broken):
    write("a.csv", f"key,ja\na,{text}\n")
    errors = run(f"strings a.csv --font {MISC}/12x13ja.pcf.gz --width 24 --lines 3 -o a.h").errors
    assert ("word that is broken" in errors) == is_broken


def test_one_long_string_does_not_space_out_the_whole_proof():
    def height(long):
        write("a.csv", "key,en\n" + "".join(f"k{i},a\n" for i in range(20)) + f"last,{long}\n")
        run("strings a.csv -p st7576 -o a.png")
        return load("a.png").height
    assert height('"a\nb\nc"') - height("a") == 2 * 8


def test_the_st7032_checks_columns_and_slots():
    write("a.csv", "key,en,ru\nlong,123456789,12345678\nmany,a,БГДЖЗИЛПЩЮЯ\n")
    errors = run("strings a.csv -p aqm0802a --name s -o s.h -o a.png").errors
    assert 'en: "long" takes 9 columns' in errors and 'ru: "long"' not in errors
    assert "CGRAM slots" in run("strings a.csv -p aqm1602xa -o a.png").errors
    assert b"s_charset[" in read("s.h")


def test_the_proof_and_a_manifest():
    write("a.csv", "key,en,ru\na,N,Ж\n")
    run("strings a.csv -p st7576 --width 20 -o a.png")
    proof = load("a.png")
    cells = [art(proof, x, y) for y in range(12) for x in range(proof.width - 5)]
    assert cells.index(bundled("5x8")["N"]) < cells.index(bundled("5x8")["Ж"])
    write("lcdpack.ini", "panel = st7576\nreport = r.html\n[strings s]\ninput = a.csv\nwidth = 20\noutput = b.png\n")
    run("build")
    assert same(proof, load("b.png")) and b"1 string in 2 languages" in read("r.html")


@pytest.mark.parametrize("name, text", [
    ("a.json", '{"key": "\\u0416\\u00e9"}'), ("a.po", 'msgid "key"\nmsgstr "Ж\\303\\251"'), ("a.csv", "key,ru\nx,Жé"),
    ("a.c", '#include <z.h>\n#include "y.h"\n// no\nchar *a = "\\u0416" "\\xC3\\xA9";'), ("a.txt", "Жé")])
def test_characters_come_from_the_texts_alone(name, text):
    assert emit("bin", f"font 5x8 --chars-from {write(name, text)}") == emit("bin", "font 5x8 --chars Жé")


def test_several_files_and_named_ranges():
    write("a.txt", "01234"), write("b.txt", "56789")
    digits = emit("bin", "font 5x8 --range 48-57")
    assert emit("bin", "font 5x8 --chars-from '*.txt'") == digits == emit("bin", "font 5x8 --range digits")
    assert emit("bin", f"font {DEJAVU} --size 9 --range latin-extended-a") == emit(
        "bin", f"font {DEJAVU} --size 9 --range 0x100-0x17F")


def test_decomposed_text_draws_at_run_time():
    write("a.txt", "e\u0301")
    run(f"font {DEJAVU} --size 16 --chars-from a.txt --name f -o f.h")
    run("runtime .")
    assert printed_by_c(["lcdpack_rt.h", "f.h"], "lcdp_font o; lcdp_glyph g; F_OPEN(&o); printf(\"%d%d\", "
                        "lcdp_font_glyph(&o, 'e', &g), lcdp_font_glyph(&o, 0x301, &g));", "lcdpack_rt.c") == "11"


def test_glyphs_by_name():
    shutil.copy(DEJAVU, "a.ttf")
    run("font a.ttf --size 16 --glyph heart,club --name f -o f.h -o f.bin")
    both = printed_by_c(["f.h"], 'printf("%s", F_HEART F_CLUB);')
    assert emit("png", f"text {both} --font f.bin -p st7576") == emit("png", "text ♥♣ --font a.ttf --size 16 -p st7576")
    assert emit("png", "text {heart} --font a.ttf --size 16 -p st7576") == emit(
        "png", "text ♥ --font a.ttf --size 16 -p st7576")
    refused("font a.ttf --size 16 --glyph nothing_such -o f.h", "nothing_such")
    assert "no ink" in run("text \u2800 --font a.ttf --size 16 -p st7576 -o a.png").errors


def test_a_line_has_room_for_a_further_font():
    write("a.csv", "key,en\na,AB\n")
    bdf({"A": (["#"] * 6, 0, 5, 2)}, "FONT_ASCENT 5\nFONT_DESCENT 1\n")
    bdf({"B": (["#"] * 10, 0, 7, 2)}, "FONT_ASCENT 7\nFONT_DESCENT 3\n", "b.bdf")
    run("strings a.csv --font a.bdf --font b.bdf --name s -o s.h")
    assert (constants("s.h")["S_FONT_ASCENT"], constants("s.h")["S_FONT_LINE_HEIGHT"]) == (7, 10)


def test_a_borrowed_string_does_not_turn_a_language_round():
    write("a.csv", "key,he,en\na,כן,yes\nb,לא,\n")
    table = emit("bin", f"strings a.csv --font {DEJAVU}")
    assert table[12:14] == bytes([1, 0])


def test_too_many_lines_on_the_st7032():
    write("a.json", '{"a": "x\\ny"}')
    assert "on 2 lines, but has 16 on 1" in run("strings a.json -p st7032 --lines 1 -o a.h").errors


BLOCKS = {each: (["###"], 0, 1, 4) for each in "a8א"} | {" ": ([], 0, 0, 2), "f": (["######"], 0, 1, 4)}


def faults_of(rows, options):
    bdf(BLOCKS, "FONT_ASCENT 2\n")
    write("a.csv", "key,en,width,lines,length\n" + rows)
    return re.findall(r'"(\w+)" (?:takes|is|has|needs)', run(f"strings a.csv {options} -o a.h").errors)


@pytest.mark.parametrize("rows, options, faults", [
    ("fits,aa,7\nwide,aa,6", "--font a.bdf", ["wide"]), ("fits,af,10\nwide,af,9", "--font a.bdf --for gfx", ["wide"]),
    ("fits,a a a,9,2\nwide,a a a,8,2", "--font a.bdf", ["wide"]), ("fits,a f,11,2\nwide,a f a f,11,2",
                                                                   "--font a.bdf --for u8g2", ["wide"]),
    ("fits,%d a,13,1\nwide,%3d a,16,1", "--font a.bdf", ["wide"]), ("fits,aaa,,,3\nlong,aaa,,,2", "--font a.bdf",
                                                                    ["long"]),
    ("fits,aa aa aa\nhigh,aa aa aa aa", "--font a.bdf -p st7576 --set width=8 --set height=6", ["high"]),
    ('fits,"a\na"\nhigh,"a\na\na"\nwide,aaaaaaaaaaaaaaaaa', "-p st7032", ["high", "wide"])])
def test_each_limit_from_both_sides(rows, options, faults):
    assert faults_of(rows, options) == faults


def test_only_200_faults_are_listed():
    for count in (200, 202):
        faults = faults_of("".join(f"k{n},aa,1\n" for n in range(count)), "--font a.bdf")
        assert len(faults) == 200
        assert ("2 more strings" in run("strings a.csv --font a.bdf -o a.h").errors) == (count > 200)
        assert "0 more" not in run("strings a.csv --font a.bdf -o a.h").errors


def test_the_proof_frames_a_fault_and_sets_hebrew_at_the_right():
    bdf(BLOCKS, "FONT_ASCENT 2\n")
    write("a.csv", "key,he\nk,אאאאאאאאאאאאא\nl,א\n")
    run("strings a.csv --font a.bdf --width 40 --zoom 1 -o a.png")
    picture = load("a.png")
    white = picture.split()[0].point(lambda red: 255 * (red == 255))
    frame = picture.split()[1].point(lambda green: 255 * (green == 0x20)).getbbox()
    assert frame == (8, 8, 8 + 44, 8 + 8)
    left, _, right, bottom = white.crop((0, 20, 60, picture.height)).getbbox()
    assert art(picture, left, 20 + bottom - 1, right - left, 1) == ["." * 36 + "###."]


def test_keys_that_share_a_name_are_told_up_to_twenty():
    write("a.csv", "key,en\n" + "".join(f"a{'.' * n},x\n" for n in range(23)) + "b,\n")
    errors = run("strings a.csv -p st7576 -o a.h").errors
    assert errors.count('"a" and "a.') == 20 and "2 more keys" in errors
    assert b"/* x */" in read("a.h") and b"/* empty */" in read("a.h")


def test_a_language_has_its_tag_too_and_a_form_its_number():
    write("a.csv", "key,German\na,b\n")
    write("de.po", 'msgid "c"\nmsgid_plural "d"\nmsgstr[0] "e"\nmsgstr[1] "f"\n')
    run("strings a.csv de.po -p st7576 --name t -o t.h")
    assert {"T_LANGUAGE_GERMAN": 0, "T_LANGUAGE_DE": 0, "T_ID_C_0": 1,
            "T_ID_C_1": 2}.items() <= constants("t.h").items()


@pytest.mark.parametrize("length, offset_size", [(65519, 2), (65520, 4)])
def test_offsets_grow_when_the_file_is_beyond_64_kb(length, offset_size):
    write("a.csv", f"key,en\na,{'a' * length}\n")
    run("strings a.csv -p st7032 --name t -o t.h")
    assert printed_by_c(["t.h"], 'printf("%d", t[11]);') == str(offset_size)


def test_a_crowded_proof_shows_the_rows_with_faults_first():
    bdf(BLOCKS, "FONT_ASCENT 2\n")
    rows = [f"k{n},a,a,9" for n in range(22)]
    rows[20] = "k20,a,aaaa,9"
    write("a.csv", "key,en,de,width\n" + "\n".join(rows))
    assert "room for 19 of the 22 strings" in run("strings a.csv --font a.bdf --zoom 8 -o a.png").errors
    frame = load("a.png").split()[1].point(lambda green: 255 * (green == 0x20)).getbbox()
    assert frame[1] == 8 and frame[0] > 72
    write("a.csv", "key,en,de,width\n" + "\n".join(rows[3:]))
    assert "room for" not in run("strings a.csv --font a.bdf --zoom 8 -o a.png").errors


@pytest.mark.parametrize("rows, options, words", [
    ("k,aa aa,6", "--font a.bdf", "is 18 pixels wide"), ("k,aa aa,6", "--font a.bdf --for gfx", "is 17 pixels wide"),
    ("k,aaaaaaaaaaaaaaaaa,,2", "-p st7032", "does not wrap"), ("k,aaaaaaaaaaaaaaaaa,,1", "-p st7032", "16 on 1\n")])
def test_a_fault_has_its_figures(rows, options, words):
    faults_of(rows, options)
    assert words in run(f"strings a.csv {options} -o a.h").errors


def test_a_panels_width_is_the_limit():
    assert faults_of("fits," + "a" * 16 + ",,1\nwide," + "a" * 17 + ",,1", "-p aqm1602xa") == ["wide"]
    assert faults_of("fits,aa,,1\nwide,aaa,,1", "--font a.bdf -p st7576 --set width=7") == ["wide"]


@pytest.mark.parametrize("options", ["", "--for u8g2"])
def test_a_stored_line_end_is_where_the_proof_breaks(options):
    bdf({**BLOCKS, "-": (["#"], 0, 1, 2)}, "FONT_ASCENT 2\n")
    write("a.csv", "key,en,width,lines\nk,a a-aa,16,2\nl,a\u200B aa a,16,2\n")
    text = emit("h", f"strings a.csv --font a.bdf {options}").decode()
    stored = bytes.fromhex("".join(re.findall(r"0x(\w\w),", text))) + text.encode().replace(b"\\n", b"\n")
    assert b"a a-\naa" in stored


def test_gfx_keeps_line_ends_and_placeholders():
    write("a.csv", 'key,en\nk,"Ж\n%d"\n')
    text = emit("h", "strings a.csv --for gfx").decode()
    assert "0x0A, 0x25, 0x64, 0x00" in " ".join(text.split())


def test_21_clashes_of_names_are_20_warnings_and_a_note():
    for count in (20, 21):
        write("a.csv", "key,en\n" + "".join(f"k{n},a\nk{n}!,a\n" for n in range(count)))
        errors = run("strings a.csv -o a.h").errors
        assert errors.count("one name in C") == 20 and errors.count("more keys have such marks") == count - 20


def test_the_st7032_spells_a_space_and_leaves_a_line_end_alone():
    write("a.json", '{"k": "a b\\nc"}')
    assert "no glyph" not in run("strings a.json -p st7032 -o a.h").errors


def test_what_the_st7032_cannot_spell_is_named_with_its_key():
    write("a.csv", "key,en\nk,a中\n")
    assert 'a.csv:2: warning: en: "k" has no glyph for U+4E2D' in run("strings a.csv -p st7032 -o a.h").errors
