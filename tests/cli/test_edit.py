"""The editor's guards, asked as a program would. tests/editor drives its page."""

import json
import os
import re
import subprocess
from urllib.parse import quote, urlsplit

import pytest

from support import BUILD, HEART, WINDOWS, ask, command, read, refused, run, sheet, write

pytestmark = pytest.mark.skipif(not (BUILD / "bin/lcdpack-edit").exists(), reason="built without libmicrohttpd")


@pytest.fixture
def address():
    server = subprocess.Popen(command("edit a.glyphs --no-browser"), stdout=subprocess.PIPE, text=True)
    yield urlsplit(server.stdout.readline().strip())
    # Wine does not pass a signal on as Windows would.
    server.terminate()
    assert server.wait(60) == 0 or WINDOWS


@pytest.mark.parametrize("path, headers, status, words", [
    ("/save?version=new", {}, 403, "token"), (f"/{'0' * 32}/save?version=new", {}, 403, "token"),
    ("save?version=new", {"Host": "example.org"}, 403, "Host"),
    ("save?version=new", {"Origin": "http://example.org"}, 403, "Origin"),
    ("save?version=new", {"Origin": "null"}, 403, "Origin"),
    ("save?version=new", {"Content-Length": str(33 << 20)}, 413, "32 MB"),
    ("save?version=old", {}, 409, "changed on disk"), ("index.html", {}, 405, "read")])
def test_refusals_write_nothing(address, path, headers, status, words):
    answer = ask(address, path, sheet(a=HEART), headers)
    assert answer[0] == status and words in answer[1] and os.listdir() == []


def test_a_body_of_unstated_length_is_limited_too(address):
    assert ask(address, "preview", iter([bytes(1 << 20)] * 33))[0] == 413


def test_it_listens_on_loopback_only(address):
    assert address.hostname == "127.0.0.1" and len(address.path) == 34
    if os.path.exists("/proc/net/tcp"):
        listening = [line.split()[1] for line in open("/proc/net/tcp") if line.split()[3] == "0A"]
        assert [at for at in listening if at.endswith(f":{address.port:04X}")] == [f"0100007F:{address.port:04X}"]
    refused(f"edit b.glyphs --no-browser --port {address.port}", "--port")


def test_no_request_reads_another_file(address):
    write("secret.glyphs", sheet(secret=HEART))
    for path in ["import?name=secret.glyphs", "import?name=secret.glyphs&chars=a&size=5x8",
                 "preview?icons=secret.glyphs"]:
        status, text = ask(address, path, "")
        assert status == 400 and "#" not in text
    assert ask(address, "../secret.glyphs")[0] == ask(address, "secret.glyphs")[0] == 404


def test_a_bad_sheet_is_not_saved_and_line_ends_are_kept(address):
    write("a.glyphs", sheet(a=HEART).replace("\n", "\r\n"))
    version = json.loads(ask(address, "sheet")[1])["version"]
    assert ask(address, f"save?version={version}", "glyph a\n.")[0] == 400
    assert ask(address, f"save?version={version}", sheet(b=HEART))[0] == 200
    assert read("a.glyphs").decode() == sheet(b=HEART).replace("\n", "\r\n")


def test_a_contrast_above_7_volts_is_refused(address):
    assert ask(address, "preview?contrast=64", "")[0] == 400


def test_what_cannot_be_edited():
    write("a.glyphs", "nonsense")
    refused("edit a.glyphs --no-browser", "a.glyphs:1")
    refused("edit b.glyphs -p st7628 --no-browser", "ST7032")
    refused("edit none/b.glyphs --no-browser", "no folder")
    refused("edit b.glyphs --dc gpiochip99:1 --no-browser", "--dc", status=2)


MANIFEST = ("panel = st7576\n[image a]\ninput = a.pbm\n[text t]\nline = secret.glyphs\n"
            "[font f]\ninput = 5x8\n[icons i]\ninput = 1\n")


@pytest.fixture
def project():
    write("in/lcdpack.ini", MANIFEST)
    write("in/a.pbm", "P1 1 1 1")
    write("in/secret.glyphs", sheet(hidden=HEART))
    server = subprocess.Popen(command("edit in/lcdpack.ini --no-browser"), stdout=subprocess.PIPE, text=True)
    address = urlsplit(server.stdout.readline().strip())
    version = json.loads(ask(address, "project")[1])["version"]
    query = f"base={version}&version={version}"
    yield lambda path, body=None: ask(address, f"{path}{'&' if '?' in path else '?'}{query}", body)
    server.terminate()
    server.wait(60)


@pytest.mark.parametrize("section, key", [
    ("image a 0", "input"), ("image a 0", "output"), ("image a 0", "panel"), ("image a 0", "lut"),
    ("image a 0", "LUT_OUT"), ("image a 0", "set"), ("image a 0", "attribute"), ("text t 0", "glyphs"),
    ("text t 0", "font"), ("font f 0", "chars-from"), ("font f 0", "input"), ("icons i 0", "input"),
    ("", "output"), ("", "depfile"), ("", "panel")])
def test_the_page_cannot_name_a_file(project, section, key):
    for path in (f"assets?section={quote(section)}", "save-project"):
        status, text = project(path, f"set\t{section}\t{key}\tsecret.glyphs")
        assert status == 400 and "cannot set" in text
    assert read("in/lcdpack.ini").decode() == MANIFEST


def test_no_option_that_the_page_is_offered_takes_a_file(project):
    offered = {control["key"] for kind in json.loads(project("project")[1])["controls"].values() for control in kind}
    takes_files = {name for command in ("image", "font", "text", "glyphs")
                   for name in re.findall(r"--([\w-]+) \S*(?:FILE|FONT|SHEET)", run(f"{command} --help").text)}
    assert offered & takes_files == {"panel", "lut"} and "crop" in offered


@pytest.mark.parametrize("value", ["1\rinput = secret.glyphs", "\" ; ' ; x"])
def test_a_value_cannot_leave_its_line(project, value):
    assert project("save-project", f"set\timage a 0\tsize\t{value}")[0] == 400
    assert read("in/lcdpack.ini").decode() == MANIFEST


def test_only_the_manifests_sheets_open(project):
    for name in ("secret.glyphs", "a.pbm", "../in/secret.glyphs", ""):
        assert project(f"sheet?sheet={name}")[0] == project(f"save?sheet={name}", sheet(a=HEART))[0] == 400


def test_a_dropped_file_stays_beside_the_manifest(project):
    assert project("drop?name=Makefile", "P1 1 1 0")[0] == 400
    for number, name in enumerate(["../up.pbm", ".*.pbm", "a.pbm"]):
        assert json.loads(project(f"drop?name={quote(name)}", "P1 1 1 0")[1])["number"] == number
    assert project("save-project", "add\t0\nadd\t1\nadd\t2")[0] == 200
    assert os.listdir() == ["in"] and read("in/a.pbm") == b"P1 1 1 1"
    assert sorted(os.listdir("in")) == ["__.pbm", "a-2.pbm", "a.pbm", "lcdpack.ini", "secret.glyphs", "up.pbm"]
    run("build in/lcdpack.ini")
