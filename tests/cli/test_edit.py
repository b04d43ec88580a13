"""The editor's guards, asked as a program would. tests/editor drives its page."""

import http.client
import json
import os
import subprocess
from urllib.parse import urlsplit

import pytest

from support import BUILD, HEART, WINDOWS, command, read, refused, sheet, write

pytestmark = pytest.mark.skipif(not (BUILD / "bin/lcdpack-edit").exists(), reason="built without libmicrohttpd")


@pytest.fixture
def address():
    server = subprocess.Popen(command("edit a.glyphs --no-browser"), stdout=subprocess.PIPE, text=True)
    yield urlsplit(server.stdout.readline().strip())
    # Wine does not pass a signal on as Windows would.
    server.terminate()
    assert server.wait(60) == 0 or WINDOWS


def ask(address, path, body=None, headers=None):
    connection = http.client.HTTPConnection(address.netloc, timeout=60)
    connection.request("GET" if body is None else "POST", path if path[0] == "/" else address.path + path,
                       body, headers or {})
    reply = connection.getresponse()
    return reply.status, reply.read().decode()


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
