"""What the editor does with a manifest, asked as its page would."""

import base64
import io
import json
import os
import shlex
import subprocess
from urllib.parse import urlencode, urlsplit

import pytest
from PIL import Image

from support import (BUILD, DEJAVU, HEART, MISC, SAMPLE, art, ask, command, emit, full_screen, load, read, refused,
                     replay, run, same, sheet, write)

pytestmark = pytest.mark.skipif(not (BUILD / "bin/lcdpack-edit").exists(), reason="built without libmicrohttpd")

MANIFEST = """; The product's assets.
panel = st7576  ; mono
budget = 2K

[image a]
input = a.png
size = 20x10   # small
; why it is turned
rotate=90

[font f]
input = 5x8
chars = "abc" ; letters

[text t]
line = one
line = two
"""


class Editor:
    def __init__(self, line):
        self.server = subprocess.Popen(command(f"edit {line} --no-browser"), stdout=subprocess.PIPE, text=True)
        self.address = urlsplit(self.server.stdout.readline().strip())
        self.versions = {}
        self.project = self.get("project")
        self.versions = {key: self.project.get(key, "") for key in ("base", "version")}

    def request(self, path, body, status, query):
        answer = ask(self.address, f"{path}?{urlencode({**self.versions, **query}, safe='')}".replace("+", "%20"), body)
        assert answer[0] == status, answer[1]
        return json.loads(answer[1])

    def get(self, path, status=200, **query):
        return self.request(path, None, status, query)

    def post(self, path, *changes, status=200, **query):
        return self.request(path, "\n".join("\t".join(change) for change in changes).encode(), status, query)

    def drop(self, name, content, status=200):
        return self.request("drop", content, status, {"name": name})

    def save(self, *changes):
        self.post("save-project", *changes)
        return read("lcdpack.ini").decode()

    def close(self):
        self.server.terminate()
        self.server.wait(60)


@pytest.fixture
def edit():
    editors = []
    full_screen("st7576").save("a.png")

    def start(manifest=MANIFEST, line="lcdpack.ini"):
        if manifest is not None:
            write("lcdpack.ini", manifest)
        editors.append(Editor(line))
        return editors[-1]
    yield start
    for editor in editors:
        editor.close()


def picture(address):
    return Image.open(io.BytesIO(base64.b64decode(address.split(",")[1])))


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("change, old, new", [
    (("set", "image a 0", "size", "8x8"), "20x10   # small", "8x8   # small"),
    (("set", "image a 0", "rotate", "180"), "rotate=90", "rotate=180"),
    (("set", "image a 0", "rotate"), "rotate=90\n", ""),
    (("set", "image a 0", "trim", "on"), "rotate=90\n", "rotate=90\ntrim = on\n"),
    (("set", "font f 0", "chars", "xyz"), '"abc" ; letters', '"xyz" ; letters'),
    (("set", "text t 0", "input", "one"), "line = two\n", ""),
    (("set", "text t 0", "input", " 1", "two", "a ; b"), "line = one\nline = two\n",
     'line = " 1"\nline = two\nline = "a ; b"\n'),
    (("set", "", "budget", "3K"), "2K", "3K"),
    (("remove", "text t 0"), "\n[text t]\nline = one\nline = two\n", ""),
    (("remove", "image a 0"), MANIFEST[MANIFEST.index("\n[image"):MANIFEST.index("\n[font")], "")])
def test_a_change_touches_only_its_lines(edit, ending, change, old, new):
    saved = edit(MANIFEST.replace("\n", ending)).save(change)
    assert saved == MANIFEST.replace(old, new).replace("\n", ending)


def test_a_last_line_without_its_end_and_a_byte_order_mark(edit):
    saved = edit("\ufeff[image a]\ninput = a.png").save(("set", "image a 0", "panel", "st7598"),
                                                        ("set", "", "budget", "9"))
    assert saved == "\ufeffbudget = 9\n[image a]\ninput = a.png\npanel = st7598\n"


def test_namesakes_are_told_apart_and_lost_sections_are_named(edit):
    editor = edit("[text t]\nline = 1\n[text t]\nline = 2\n")
    changes = ("set", "text t 1", "input", "3"), ("set", "text gone 0", "input", "4")
    assert "[text gone] is no longer" in editor.post("outline", *changes)["messages"][0]["text"]
    assert editor.save(*changes) == "[text t]\nline = 1\n[text t]\nline = 3\n"


def test_the_outline(edit):
    outline = edit().post("outline", ("set", "image a 0", "AUTO_LEVELS", "on"), ("remove", "font f 0"))
    assert outline["budget"] == 2048 and outline["defaults"] == [["panel", "st7576"], ["budget", "2K"]]
    assert [(each["id"], each["entries"]) for each in outline["sections"]] == [
        ("image a 0", [["input", "a.png"], ["size", "20x10"], ["rotate", "90"], ["auto-levels", "on"]]),
        ("text t 0", [["input", "one"], ["input", "two"]])]
    assert outline["sections"][1]["text"] == "[text t]\nline = one\nline = two\n"
    assert read("lcdpack.ini").decode() == MANIFEST


def test_a_save_does_not_overwrite_anothers_change(edit):
    editor = edit()
    write("lcdpack.ini", MANIFEST + "align = right\n")
    assert editor.get("version")["version"] != editor.versions["version"]
    editor.post("save-project", ("remove", "font f 0"), status=409)
    assert "load it again" in editor.post("outline", status=400, base="other")["messages"][0]["text"]
    assert read("lcdpack.ini").decode().endswith("align = right\n")


def test_controls_follow_the_table(edit):
    controls = {control["key"]: control for control in edit().project["controls"]["image"]}
    assert {key for key in controls if controls[key]["setsTone"]} == {
        "dither", "threshold", "gamma", "brightness", "contrast", "sharpen", "auto-levels"}
    assert controls["fit"]["choices"] == ["contain", "cover", "stretch", "none", "shrink"]
    assert controls["gamma"]["byDefault"] == "1" and controls["gamma"]["slider"]["step"] == "0.05"
    assert not {"zoom", "compare", "emit", "bus", "name", "set", "attribute", "output"} & set(controls)


def test_an_asset_is_what_its_command_makes(edit):
    editor = edit()
    for changes in ([], [("set", "image a 0", "crop", "4,4,50x50"), ("set", "image a 0", "trim", "on")],
                    [("set", "image a 0", "background", "#000000")], [("set", "image a 0", "rotate", "270")], []):
        made = editor.post("assets", *changes, section="image a 0", only=0, details=1)
        run(shlex.split(made["command"])[1:] + ["-o", "shown.png", "--zoom", "2"])
        assert made["code"].split("a[40]")[1].split("}")[0] == read("a.h").decode().split("a[40]")[1].split("}")[0]
        assert same(picture(made["assets"][0]["frames"][0]["picture"]), load("shown.png"))
        assert made["assets"][0]["bytes"] == 40 and "rotate" in made["read"] and "lut" not in made["read"]
    Image.new("RGB", (30, 40)).save("a.png")
    original = editor.post("original", section="image a 0")
    assert (original["width"], original["height"]) == (30, 40)
    assert picture(original["picture"]).getcolors() == [(1200, (0, 0, 0))]


def test_a_bad_value_is_blamed_on_its_key(edit):
    made = edit().post("assets", ("set", "image a 0", "size", "big"), section="image a 0", status=200)
    assert [(each["key"], each["code"], each["isError"]) for each in made["messages"]] == [("size", "bad-value", True)]


@pytest.mark.parametrize("section, key, value, code", [
    ("image a 0", "bgr", "on", "no-meaning"), ("font f 0", "bpp", "4", "no-meaning"),
    ("image a 0", "format", "rgb565", "not-on-chip")])
def test_a_message_has_a_code_and_its_option(edit, section, key, value, code):
    made = edit().post("assets", ("set", section, key, value), section=section)
    assert [(each["key"], each["code"]) for each in made["messages"]] == [(key, code)]


@pytest.mark.parametrize("panel, kind, keys, codes", [
    ("st7032", "text", "line = 設", ["other-font"]),
    ("st7032", "text", "line = 設\nfont = 5x8", ["other-font"]),
    ("st7032", "text", "line = あ", ["other-font"]),
    ("st7576", "text", "line = a設", ["other-font"]),
    ("st7576", "text", "line = 設", ["other-font", "other-font"]),
    ("st7576", "text", f"line = f\nfont = {DEJAVU}\nsize = 40\nset = width=12", ["other-font"]),
    ("st7576", "strings", "input = ja.json", ["other-font"]),
    ("st7576", "strings", "input = en.json\nwidth = 20", [None])])
def test_a_message_says_whether_another_font_would_help(edit, panel, kind, keys, codes):
    write("ja.json", '{"a": "a設"}')
    write("en.json", '{"a": "much too long"}')
    made = edit(f"panel = {panel}\n[{kind} a]\n{keys}\n").post("assets", section=f"{kind} a 0")
    assert [each.get("code") for each in made["messages"]] == codes


def test_what_is_too_large_for_the_panel_is_shown_whole(edit):
    made = edit().post("assets", ("set", "image a 0", "size", "200x10"), ("set", "image a 0", "fit", "stretch"),
                       section="image a 0", zoom="1")
    assert picture(made["assets"][0]["frames"][0]["picture"]).size == (200, 10)
    assert ["all of it is shown here" in each["text"] for each in made["messages"]] == [True]


def test_a_font_shows_a_typed_line(edit):
    made = edit("[font f]\ninput = 5x8\nchars = abc\n").post("assets", section="font f 0", only=0, details=1,
                                                             line="abé")
    assert made["missing"] == "é" and picture(made["line"]).width > 0


def test_dropped_files_become_sections(edit):
    editor = edit("panel = st7576\n[text a]\nline = 1\n")
    frames = [full_screen("st7576", seed) for seed in (1, 2)]
    frames[0].save("two.gif", save_all=True, append_images=frames[1:])
    drops = [("a.png", read(SAMPLE)), ("move.gif", read("two.gif")), ("Sans.ttf", read(DEJAVU)),
             ("mine.glyphs", sheet(heart=HEART))]
    for name, content in drops:
        editor.drop(name, content)
    assert editor.drop("bad.png", b"no", status=400)["messages"]
    editor.post("outline", ("add", "4"), status=400)
    write("move.gif", "taken meanwhile")
    assert editor.save(*(("add", str(number)) for number in range(4))).split("\n\n")[1:] == [
        "[image a_2]\ninput = a-2.png", "[anim move]\ninput = move-2.gif", "[font sans]\ninput = Sans.ttf\nsize = 16",
        "[glyphs mine]\ninput = mine.glyphs\npanel = st7032\n"]
    assert read("move.gif") == b"taken meanwhile" and read("a-2.png") == read(SAMPLE)
    run("build")


def test_a_picture_starts_a_manifest_and_joins_it_once(edit):
    editor = edit(None, "a.png -p st7598")
    assert editor.project["startsWithAsset"] and not os.path.exists("lcdpack.ini")
    assert editor.save(("add", "0")) == "panel = st7598\n\n[image a]\ninput = a.png\n"
    assert not edit(None, "a.png").project["startsWithAsset"]
    refused("edit lcdpack.ini --set vop=5 --no-browser", "--set", status=2)


def test_a_manifests_sheet_opens_with_its_panel(edit):
    write("mine.glyphs", sheet(heart=HEART))
    editor = edit("panel = aqm0802a\n[glyphs g]\ninput = mine.glyphs\n")
    assert editor.post("outline")["sections"][0]["sheets"] == ["mine.glyphs"]
    assert editor.get("sheet", sheet="mine.glyphs")["glyphs"][0]["rows"] == HEART
    panel = editor.get("panel", sheet="mine.glyphs")
    assert (panel["name"], panel["slots"], panel["contrast"]) == ("aqm0802a", 8, 32)
    shown = editor.request("preview", sheet(heart=HEART), 200, {"sheet": "mine.glyphs", "line1": "a{heart}"})
    assert shown["slots"] == 1 and shown["code"].count("0x1F") == emit("h", "glyphs mine.glyphs").count(b"0x1F") > 0


def test_a_live_panel_follows_the_changes(edit, plug_in):
    board = plug_in(7576)
    editor = edit("panel = st7576\n[image a]\ninput = a.png\n[image b]\ninput = a.png\npanel = st7598\n",
                  f"lcdpack.ini {board.bus}")
    for changes in ([], [("set", "image a 0", "crop", "0,0,16x8")]):
        editor.post("assets", *changes, section="image a 0", only=0, details=1, live=1)
    other = editor.post("assets", section="image b 0", only=0, details=1, live=1)
    assert "for another panel" in other["messages"][0]["text"]
    expected = [row + "...." for row in art(load("a.png"), 0, 0, 16)] + ["." * 20]
    assert art(replay("trace.cmds", "-p st7576"), 0, 0, 20, 9) == expected


def test_a_manifest_is_edited_as_it_is_read(edit):
    editor = edit("panel\u00a0= st7576\n[image a]\ninput = a.png\nsize =\u00a020x10\u00a0; small\n\x1a")
    assert editor.save(("set", "image a 0", "size", "8x8"), ("set", "image a 0", "invert", "on")) == (
        "panel\u00a0= st7576\n[image a]\ninput = a.png\nsize = 8x8 ; small\ninvert = on\n")


def test_a_panel_file_that_one_section_names_may_be_given_to_another(edit):
    write("own.ini", "base = st7598\n")
    editor = edit("panel = st7576\n[init a]\npanel = own.ini\n[init b]\n")
    assert editor.save(("set", "init b 0", "panel", "own.ini")).endswith("[init b]\npanel = own.ini\n")


def test_the_panel_of_the_command_line_is_never_ignored(edit):
    Image.new("L", (8, 8)).save("b.png")
    saved = edit(line="b.png -p st7628 --set rotation=90").save(("add", "0"))
    assert saved == MANIFEST + "\n[image b]\ninput = b.png\npanel = st7628\nset = rotation=90\n"
    assert [edit(None, f"b.png -p {panel}").project["startsWithAsset"] for panel in ("st7628", "st7598")] == [False,
                                                                                                              True]
    refused("edit lcdpack.ini -p st7598 --no-browser", "already says", status=2)
    refused("edit logo.pgn --no-browser", "no file logo.pgn")


def test_dropped_names_are_kept_and_nothing_is_copied_twice(edit):
    editor = edit(line="")
    drops = [("ロゴ.png", read(SAMPLE)), ("a.png", read("a.png")), ("../.a*.png", read(SAMPLE)),
             ("6x10.pcf.gz", read(f"{MISC}/6x10.pcf.gz")), ("de.json", '{"a": "b"}')]
    assert [editor.drop(*each)["input"] for each in drops] == ["ロゴ.png", "a.png", "_a_.png", "6x10.pcf.gz", "de.json"]
    saved = editor.save(*(("add", str(number)) for number in (0, 1, 2, 4)), ("then", "."),
                        ("join", "3", "strings strings 0"), ("join", "3", "text t 0"))
    assert saved.count("font = 6x10.pcf.gz") == 2
    assert sorted(os.listdir()) == ["6x10.pcf.gz", "_a_.png", "a.png", "de.json", "lcdpack.ini", "ロゴ.png"]
    run("build --budget 9K")


A, B = "\n; about a\n[text a] ; x\nline = 1\n; size = 3\n", "\n# about b\n[text b]\nline = 2\n"


@pytest.mark.parametrize("change, expected", [
    (("remove", "text a 0"), B), (("move", "text a 0", "text b 0"), B + A),
    (("rename", "text a 0", "c"), A.replace("text a", "text c") + B),
    (("copy", "text b 0", "c"), A + B + B.replace("text b", "text c"))])
def test_a_section_takes_its_comments_along(edit, change, expected):
    assert edit(f"panel = st7576\n{A}{B}").save(change) == f"panel = st7576\n{expected}"


def test_the_page_can_set_a_size_but_no_other_setting_or_name(edit):
    editor = edit()
    for change in [("set", "", "set", "vop=9.5"), ("set", "", "set", "width=9 vop=9"), ("set", "", "input", "a.png"),
                   ("set", "", "attribute", "x"), ("set", "", "panel", "a.png"), ("rename", "text t 0", "x]\rfont=/a"),
                   ("rename", "text t 0", "a"), ("set", "text t 0", "set"), ("join", "0", "text t 0")]:
        editor.post("save-project", change, status=400)
    assert "set = width=48\n" in editor.save(("set", "", "set", "width=48"))


def test_the_whole_header_is_the_builds(edit):
    code = edit().post("code", whole=1)["code"]
    run("build -o a.h")
    assert code.split("*/", 2)[2] == read("a.h").decode().split("*/", 2)[2]


def test_every_control_has_words(edit):
    assert [control["key"] for controls in edit().project["controls"].values() for control in controls
            if not control["label"][0].isupper() and not control["label"][0].isdigit() or not control["help"]] == []


@pytest.mark.parametrize("panel", ["st7576", "st7628"])
def test_what_is_kept_of_a_picture_never_shows_in_the_next_result(edit, panel):
    editor = edit(f"panel = {panel}\n[image a]\ninput = a.png\n")

    def check(*setting):
        made = editor.post("assets", *([("set", "image a 0", *setting)] if setting else []), section="image a 0",
                           only=0, details=1)
        run(shlex.split(made["command"])[1:] + ["-o", "shown.png", "--zoom", "2"])
        assert same(picture(made["assets"][0]["frames"][0]["picture"]), load("shown.png")), setting
    load(SAMPLE).resize((300, 200)).save("a.png", compress_level=0)
    for setting in (("look", "plain"), ("fit", "cover"), ("size", "50x"), ("size", "x50"), ("size", "20%"),
                    ("transparent", "%02X%02X%02X" % load("a.png").getpixel((0, 0)))):
        check()
        check(*setting)
    check()
    load("a.png").rotate(180).save("a.png", compress_level=0)
    check()


@pytest.mark.parametrize("section, look", [
    ("image a]\ninput = a.png\nlook = photo", "photo"), ("anim a]\ninput = a.png\nlook = art", "art"),
    ("sprites a]\ninput = a.png\ninput = b.png\nlook = art", "art"),
    ("sprites a]\ninput = b.png\ninput = c.png\nsize = 40x40", "varies")])
def test_the_page_is_told_the_look(edit, section, look):
    Image.new("RGB", (9, 9)).save("b.png")
    load(SAMPLE).save("c.png")
    made = edit(f"panel = st7576\n[{section}\n").post("assets", section=f"{section.split(']')[0]} 0")
    assert made["assets"][0]["look"] == look


@pytest.mark.parametrize("kind", ["image", "anim"])
@pytest.mark.parametrize("rotation, size, is_cut", [
    (0, "102x65", False), (0, "103x65", True), (0, "102x66", True), (90, "65x102", False), (90, "66x102", True)])
def test_one_dot_too_many_is_too_large(edit, kind, rotation, size, is_cut):
    editor = edit(f"panel = st7576\nset = rotation={rotation}\n[{kind} a]\ninput = a.png\nsize = {size}\n"
                  f"fit = stretch\n"
                  + "frames = on\n" * (kind == "anim"))
    texts = [each["text"] for each in editor.post("assets", section=f"{kind} a 0")["messages"]]
    assert any("all of it is shown here" in text and "this is 0" not in text for text in texts) == is_cut


def test_an_oled_is_shown_light_on_black(edit):
    Image.new("RGB", (8, 8), "white").save("b.png")
    editor = edit("[image a]\ninput = b.png\nformat = mono\noled = on\n")
    made = editor.post("assets", section="image a 0", zoom="4")
    run("image b.png -f mono --oled --zoom 4 -o shown.png")
    shown = picture(made["assets"][0]["frames"][0]["picture"])
    assert same(shown, load("shown.png")) and max(shown.getpixel((3, 3))) < max(shown.getpixel((0, 0))) > 200


def test_a_drawing_has_its_own_size(edit):
    write("b.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><circle r="9"/></svg>')
    original = edit("panel = st7576\n[image a]\ninput = b.svg\n").post("original", section="image a 0")
    assert (original["width"], original["height"]) == (30, 20)
