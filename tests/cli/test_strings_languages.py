"""Which language a text is in, what stands in for a missing one, plurals, and lines."""
import gettext
import json

import pytest

from support import DEJAVU, MISC, constants, emit, printed_by_c, refused, run, shell, write
from test_strings import strings_of

JAPANESE = f"--font {MISC}/12x13ja.pcf.gz"


def po(language, forms="", **texts):
    header = f'msgid ""\nmsgstr "X-Source-Language: en\\nLanguage: {language}\\n{forms}"\n'
    return header + "".join(f'msgid "{key}"\nmsgstr "{text}"\n' for key, text in texts.items())


def languages(header="s.h"):
    return {name[11:]: index for name, index in constants(header).items() if name.startswith("S_LANGUAGE_")}


def test_an_untranslated_entry_shows_its_msgid():
    write("de/LC_MESSAGES/app.po", po("de", Open="Auf", Close="Zu"))
    write("en/LC_MESSAGES/app.po", po("en", Open="", Close=""))
    write("fr/LC_MESSAGES/app.po", po("fr", Open="Ouvrir", Close=""))
    files = " ".join(f"{name}/LC_MESSAGES/app.po" for name in ("de", "en", "fr"))
    found, errors = strings_of(files)
    assert found == [["Auf", "Zu"], ["Open", "Close"], ["Ouvrir", "Close"]]
    assert errors.count("warning") == 1 and 'fr lacks 1 string, and shows the msgid instead: "Close"' in errors
    assert strings_of(f"{files} --fallback German")[0][2] == ["Ouvrir", "Zu"]
    refused(f"strings {files} --fallback it", "one of the files' languages: de, en, fr", status=2)


def test_msgids_that_are_keys_take_the_source_languages_text():
    write("en.po", po("en", MENU_OPEN="Open", menu_close="Close"))
    write("fr.po", po("fr", MENU_OPEN="Ouvrir", menu_close=""))
    assert strings_of("en.po fr.po")[0][1] == ["Ouvrir", "Close"]


def test_the_base_language_comes_before_the_fallback():
    write("a.csv", "key,de,en,pt,pt_br\na,A,a,p,\nb,B,b,,\n")
    found, errors = strings_of("a.csv")
    assert found[3] == ["p", "B"] and "pt_br lacks 1 string, and shows pt instead" in errors
    assert errors.count("for English, give --fallback en") == 2
    found, errors = strings_of("a.csv --fallback en")
    assert found[2:] == [["p", "b"], ["p", "b"]] and "give --fallback" not in errors


def test_languages_in_paths_and_files_that_join():
    names = ["locales/en/ui.json", "locales/en/more.json", "pt-br.json", "fil-PH/language.json", "app_SR@latin.json"]
    for name in names:
        write(name, json.dumps({"b" if "more" in name else "a": "x", "same": "y"}))
    write("english.csv", "key,English (en),Русский,Chinese (Simplified)\nc,x,x,x\n")
    strings_of(" ".join(names) + " english.csv")
    assert languages().items() >= {"EN": 0, "PT_BR": 1, "FIL_PH": 2, "SR_LATN": 3, "RU": 4, "ZH_HANS": 5}.items()
    assert constants("s.h")["S_LANGUAGES"] == 6
    refused(f"strings {names[0]} {write('en.json', json.dumps({'a': 'other'}))}", 'has "a" twice')


@pytest.mark.parametrize("text, found, words", [
    ("EN,de-DE\nOpen,Auf\nClose,\n", [["Open", "Close"], ["Auf", "Close"]], "de-DE lacks 1"),
    ("key,en,\na,Open,Auf\n", [["Open"]], "warning: column 3 has text but no heading"),
    ("key,Max length,Screen,en\ns,7,Main,Settings\n", [["Settings"]], "has 8 characters, and may have 7"),
    ("key,Screen,en\ns,Main,x\n", [["x"]], '"Screen" names no language'),
    ("No,key,en,id\n1,a,Open,Buka\n", [["Open"], ["Buka"]], '"No" only numbers the rows'),
    (",font,ID,en\nMenu,20,title,x\n,20,back,y\n", [["x", "y"]], '"font" names no language'),
    (",en\na,x\n", [["x"]], ""), ("key,en,width\na,Temp: ,90.0\n", [["Temp: "]], ""),
    ("key , en , de\na   , x  , y\n", [["x"], ["y"]], ""),
    ('key\ten\na\t5" wide\nb\t"OK" to go\nc\tx\n', [['5" wide', '"OK" to go', "x"]], ""),
    ("key,en,de\na,Yes,#N/A\n", [["Yes"], ["Yes"]], "a.csv:2: warning: de: #N/A is a spreadsheet's error"),
    ("key,en\nOpen,a\nOpen...,b\n", [["a", "b"]], '"Open" and "Open..." would have one name in C')])
def test_what_becomes_of_each_column(text, found, words):
    strings, errors = strings_of(write("a.csv", text))
    assert strings == found and words in errors and (words or "warning" not in errors)


def test_yaml_and_chromes_json():
    write("all.yml", "en:\n  on: no\n  list: [a, 'b: c']\n  long: >-\n    x\n    y\n"
                     "no:\n  on: &yes ja\n  list: [*yes, ~]\n")
    assert strings_of("all.yml")[0] == [["no", "a", "b: c", "x y"], ["ja", "ja", "b: c", "x y"]]
    write("de/messages.json", '{"hello": {"message": "Hallo", "description": "greeting"}}')
    assert strings_of("de/messages.json")[0] == [["Hallo"]] and constants("s.h")["S_ID_HELLO"] == 0
    refused(f"strings {write('de.yaml', 'a: b' + chr(10) + 'c: %d files')}", "de.yaml:2: error: this is not YAML")
    refused(f"strings {write('de.yaml', '&a {b: *a}')}", "nested more than")


@pytest.mark.parametrize("word, page, codec", [("Größe", "1252", "cp1252"), ("Размер", "1251", "cp1251"),
                                               ("表示ｱ", "932", "cp932")])
def test_code_pages(word, page, codec):
    write("a.csv", f"key;de\na;{word}\n".encode(codec))
    refused("strings a.csv", "a.csv:2:", "--code-page 1252")
    assert strings_of(f"a.csv --code-page {page} {JAPANESE}")[0] == [[word]]
    write("a.po", po("de", f"Content-Type: text/plain; charset=CP{page}\\n", a=word).encode(codec))
    assert strings_of(f"a.po {JAPANESE}")[0] == [[word]]


def test_limits_in_comments():
    write("de.po", '#| msgid "width: 3"\n#: lines=1\nmsgid "a"\nmsgstr "lang"\n'
                   '#. MSG_B c=3 r=2\nmsgid "b"\nmsgstr "abc def"\n')
    assert run("strings de.po -p st7576 -o a.h").errors.count("warning") == 1
    assert '"b" takes 7 columns on 1 line, but has 3 on 2' in run("strings de.po -p st7032 -o a.h").errors


RULES = {"ru": (3, "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2"),
         "pl": (3, "(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2)"), "ja": (1, "0"),
         "ar": (6, "n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5")}
CATEGORIES = {"ru": "one few many", "pl": "one few many", "ja": "other", "ar": "zero one two few many other"}


def forms_by_c(files, *names):
    run(f"strings {files} --name s -o s.h")
    run("runtime .")
    calls = "".join(f'printf("%s ", S_GET_PLURAL(l, S_ID_{name}, n));' for name in names)
    return printed_by_c(["lcdpack_rt.h", "s.h"], "for (unsigned l = 0; l < S_LANGUAGES; l++) "
                        f"for (long n = 0; n < 230; n++) {{ {calls} }}", "lcdpack_rt.c").split()


def test_plurals_are_chosen_as_gettext_chooses():
    by_gettext = []
    for language, (count, rule) in RULES.items():
        texts = [f"{language}{form}" for form in range(count)]
        entries = "".join(f'msgid "{key}"\nmsgid_plural "{key}s"\n' + "".join(
            f'msgstr[{form}] "{text * (key == "file")}"\n' for form, text in enumerate(texts))
                          for key in ("file", "day"))
        header = "Content-Type: text/plain; charset=UTF-8\\n"
        write(f"{language}.po", po(language, f"{header}Plural-Forms: nplurals={count}; plural={rule};\\n") + entries)
        write(f"bare/{language}.po", po(language, header) + entries)
        write(f"{language}.yml", "file:\n" + "".join(f"  {name}: {text}\n"
                                                     for name, text in zip(CATEGORIES[language].split(), texts)))
        shell(f"msgfmt {language}.po -o a.mo")
        with open("a.mo", "rb") as compiled:
            catalogue = gettext.GNUTranslations(compiled)
        by_gettext += [catalogue.ngettext(key, key + "s", n) for n in range(230) for key in ("file", "day")]
    assert forms_by_c("ru.po pl.po ja.po ar.po", "FILE", "DAY") == by_gettext
    assert forms_by_c("bare/ru.po bare/pl.po bare/ja.po bare/ar.po", "FILE", "DAY") == by_gettext
    assert forms_by_c("ru.yml pl.yml ja.yml ar.yml", "FILE") == by_gettext[::2]
    assert "warning" not in run("strings ru.yml pl.yml ja.yml ar.yml -o a.h").errors


def test_a_borrowed_plural_follows_its_own_language():
    write("en.json", '{"n_zero": "none", "n_one": "one", "n_other": "more", "step_one": "a", "step_two": "b"}')
    write("ru.json", '{"step_one": "a"}')
    write("pl.json", '{"n_one": "1", "n_other": "x", "step_one": "a", "step_two": "b"}')
    forms = forms_by_c("en.json ru.json pl.json", "N")
    assert forms[:3] == forms[230:233] == ["none", "one", "more"] and forms[251] == "more"
    assert forms[460:463] == ["x", "1", "x"] and "S_ID_STEP" not in constants("s.h")


@pytest.mark.parametrize("rule", ["n != 1 } evil() {", "n / 0", "n % n", "(n", "n ? 1", "(" * 999 + "n" + ")" * 999])
def test_only_a_formula_gets_into_c(rule):
    write("de.po", po("de", f"Plural-Forms: nplurals=2; plural={rule}\\n")
          + 'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "one"\nmsgstr[1] "more"\n')
    assert forms_by_c("de.po", "A")[:3] == ["more", "one", "more"]
    assert "Plural-Forms is malformed" in run("strings de.po -o a.h").errors


@pytest.mark.parametrize("text, width, drawn", [
    ("押 OK 保存当前設置並退出", 96, "押 OK 保存当前設\n置並退出"), ("正在保存当前設置，請稍候。", 96, "正在保存当前設\n置，請稍候。"),
    ("日本「語」です", 36, "日本\n「語」\nです"), ("アイウッド", 36, "アイ\nウッド"), ("ab cd ef", 30, "ab cd ef"),
    ("ab cd-ef", 36, "ab cd-\nef"), ("ab cd !", 30, "ab\ncd !"), ("abc\u200bdef", 24, "abc\ndef"),
    ("ab -5", 24, "ab -5")])
def test_lines_break_by_the_rules_of_unicode(text, width, drawn):
    font = f"--font {MISC}/6x13.pcf.gz {JAPANESE}"
    write("a.csv", f"key,zh\na,{text}\n")
    assert f"{drawn}\0".encode() in emit("bin", f"strings a.csv {font} --width {width} --lines 3 --strict")
    lines = " ".join(f"'{line}'" for line in drawn.split("\n"))
    panel = f"-p st7576 --set width={width} {font}"
    assert emit("png", f"text '{text}' {panel}") == emit("png", f"text {lines} {panel}")


def test_thai_needs_places_to_break():
    thai = "--font /usr/share/fonts/truetype/noto/NotoSansThai-Regular.ttf --size 12 --width 40 --lines 4"
    write("a.csv", "key,th\nglued,ภาษาไทยภาษาไทย\nspaced,ภาษา\u200bไทย\u200bภาษา\u200bไทย\n")
    errors = run(f"strings a.csv {thai} -o a.h").errors
    assert '"glued" has no place to break' in errors and errors.count("warning") == 1


@pytest.mark.parametrize("value", ["%g", "%*d", "%.*s", "%<PRIu32>", "%e"])
def test_a_right_to_left_language_runs_that_way(value):
    write("a.csv", f"key,en,he\na,אב {value},USB אב {value}\n")
    found, _ = strings_of(f"a.csv --font {MISC}/6x13.pcf.gz")
    assert found[1] == [f"{value} בא USB"]
    assert printed_by_c(["lcdpack_rt.h", "s.h"], 'char line[20]; const char *value = "7"; '
                        'printf("%s %d%d", lcdp_string_copy(line, 20, S_GET(1, 0), &value, 1), '
                        "lcdp_language_is_right_to_left(s, 0), lcdp_language_is_right_to_left(s, 1));",
                        "lcdpack_rt.c") == "7 בא USB 01"


def test_a_language_has_its_own_font():
    write("a.csv", "key,zh,ja\na,直A,直A\n")
    own = f"{MISC}/k14.pcf.gz"
    strings_of(f"a.csv {JAPANESE} --font-for ja={own}")
    assert printed_by_c(["lcdpack_rt.h", "s.h"], 'lcdp_font f; S_FONT_OPEN(&f); printf("%d %d", '
                        "lcdp_text_width(&f, S_GET(0, 0)), lcdp_text_width(&f, S_GET(1, 0)));",
                        "lcdpack_rt.c") == "24 26"
    refused(f"strings a.csv --font-for ko={own}", "such as zh=own.ttf", status=2)


def test_spacing_parts_letters_but_not_joined_ones():
    def widths(options):
        write("a.csv", "key,en,ar\na,abc,سلس\n")
        strings_of(f"a.csv --font {DEJAVU} {options}")
        return [int(width) for width in printed_by_c(["lcdpack_rt.h", "s.h"], 'lcdp_font f; S_FONT_OPEN(&f); printf('
                '"%d %d", lcdp_text_width(&f, S_GET(0, 0)), lcdp_text_width(&f, S_GET(1, 0)));',
                                                     "lcdpack_rt.c").split()]
    plain = widths("")
    assert widths("--spacing 2") == [plain[0] + 6, plain[1]]
    run("font 5x8 --spacing 6 -o wide.bin")
    assert emit("png", "text ab --font wide.bin -p st7576") == emit("png", "text 'a b' -p st7576") == emit(
        "png", "text ab --spacing 6 -p st7576")


def test_a_string_has_a_limit():
    refused(f"strings {write('a.csv', 'key,en' + chr(10) + 'a,' + 'x' * 65536)}", "65536 bytes", "split it")
