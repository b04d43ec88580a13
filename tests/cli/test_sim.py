"""The virtual panels, on streams written from the datasheets rather than by the encoders."""

import re

import pytest
from PIL import Image

from support import HEART, SAMPLE, art, emit, load, read, refused, replay, run, same, write

BLACK, WHITE, RED, GREEN, BLUE = (0, 0, 0), (255,) * 3, (255, 0, 0), (0, 255, 0), (0, 0, 255)
GLYPH = "data 00 0A 1F 1F 0E 04 00 00"


def stream(items):
    return write("a.cmds", items.replace("; ", "\n") + "\n")


@pytest.mark.parametrize("options, items, severity, rule, words", [
    ("st7032", "reset; delay 20ms; cmd 38", "error", "wait", "20 ms after reset; the ST7032 needs 40 ms"),
    ("st7032 --init", "pace 27us; cmd 01 80", "error", "wait", "1.08 ms"),
    ("st7032", "reset; delay 40ms; cmd 39 56 6C 38 0C", "warning", "wait", "200 ms"),
    ("st7576", "reset; cmd 20", "warning", "wait", "1 ms"),
    ("st7628", "reset; delay 6ms; cmd 11", "error", "wait", "120 ms"),
    ("st7598", "cmd AB 25; data 20; delay 1ms; cmd 25; data 26", "warning", "wait", "20 ms"),
    ("st7624", "cmd D1 94 20; data 0B; cmd AF", "warning", "wait", "100 ms"),
    ("st7032 --init --clock 400kHz", "data 41 42", "error", "bus-speed", "22.5 us"),
    ("st7598 --clock 8MHz", "cmd E3", "error", "bus-speed", "7.142 MHz"),
    ("st7576 --init", "cmd 05", "warning", "unknown-command", "05h"),
    ("st7628 --init", "cmd 2A; data 00; cmd 00", "error", "parameters", "1 of its 2"),
    ("st7598 --init", "cmd B1; data 00 00", "error", "parameters", "takes 1"),
    ("st7576 --init", "cmd E6", "error", "address", "102"),
    ("st7598 --init", "cmd B1; data 0A; cmd 13; data 01 57; cmd 1D; data 00 00", "error", "address", "wrap"),
    ("st7624 --init", "cmd 15; data 04 04", "warning", "address", "start < end"),
    ("st7628 --init", "cmd 2B; data 00 46", "error", "address", "70"),
    ("st7032 --init --set slots=6", f"cmd 70; {GLYPH}; cmd 80", "error", "address", "6 slots"),
    ("st7032 --init", f"cmd 39 48; {GLYPH}; cmd 38 80", "error", "wrong-table", "IS=1"),
    ("st7624 --init", "cmd 35", "error", "wrong-table", "Ext=1"),
    ("nokia1600 --init", "cmd C0; data 00 01", "warning", "wrong-table", "/EXT"),
    ("st7032 --init", "cmd 3C", "error", "forbidden", "DH=1"),
    ("st7628 --init", "cmd 3A; data 01", "error", "forbidden", "format 1"),
    ("st7576 --init", "cmd 21 FF 20", "error", "voltage", "10.56 V"),
    ("st7598 --init", "cmd 81; data FF 00", "error", "voltage", "22.2 V"),
    ("st7624 --init", "cmd 81; data 3F 05", "error", "voltage", "18.92 V"),
    ("st7628 --init", "cmd C0; data 90 01", "error", "voltage", "19.6 V"),
    ("st7032 --init", "cmd 39 6F 38", "warning", "voltage", "saturates at Vout, 6.6 V"),
    ("st7032 --set booster=off --set external_vout=on --init", "cmd 39 6F 38", "error", "voltage", "7 V"),
    ("st7032 --init", "cmd 39 52 38", "error", "voltage", "turn booster on"),
    ("st7032 --init", "cmd 39 54 68 38", "error", "voltage", "1.29 V"),
    ("st7032 --init --bus spi --clock 1MHz", "pace 27us; cmd 39 10 38", "warning", "bus-speed", "pace 40us"),
    ("st7032 --bus spi --clock 4MHz", "delay 40ms; cmd 38", "warning", "bus-speed", "3.125 MHz"),
    ("st7032 --init", "cmd 01 06; delay 2ms", "warning", "wait", "Clear"),
    ("st7032 --init", "cmd 01 06; data 41", "error", "wait", "Clear"),
    ("st7624 --clock 8MHz", "cmd 25", "warning", "bus-speed", "7.142 MHz"),
    ("st7624 --set supply=2.8 --clock 7MHz", "cmd 25", "warning", "bus-speed", "6.25 MHz"),
    ("st7624 --init", "cmd 81; data 27 05", "warning", "voltage", "19.14 V in the cold"),
    ("st7624 --init", "cmd 20; data 0A", "warning", "voltage", "regulator is off"),
    ("st7576 --init", "cmd 21 16 20", "error", "voltage", "VG 3.6 V"),
    ("st7576", "cmd 21 CB 20 11 09", "warning", "no-reset", "no reset"),
    ("st7628 --init", "cmd C3; data 07", "error", "voltage", "4.5 to 10.5 V"),
    ("st7628 --init", "cmd C3; data 00; cmd C0; data A0 00", "error", "voltage", "10.8 to 17.96 V"),
    ("st7628 --init", "cmd C0; data 5E 01", "warning", "voltage", "18.36 V in the cold"),
    ("st7628 --init", "cmd C4; data 03", "error", "voltage", "11.2 V"),
    ("st7628 --init", "cmd B0; data 03", "error", "forbidden", "1/4"),
    ("st7628 --init", "cmd E0; data 00; cmd E3", "warning", "wait", "10 ms"),
    ("st7628 --init", "cmd 12 37; data 08", "error", "forbidden", "NORON"),
    ("st7628 --init", "cmd 36; data 20; cmd 2C", "error", "address", "column 97"),
    ("st7628", "cmd 11; delay 9ms; cmd 01", "error", "wait", "before SWRESET"),
    ("st7598", "cmd EA; data 0F; cmd EA; data 00", "warning", "wait", "50 ms"),
    ("st7598 --init", "cmd C4; data 01", "warning", "forbidden", "02h"),
    ("st7598 --init", "cmd 36; data 15", "error", "forbidden", "up to 20"),
    ("st7598 --init", "cmd EC; data 20 28 40", "error", "forbidden", "8 degrees"),
    ("st7598 --init", "cmd 39; data 00 80; cmd 4E; data 0 0 0 0 0 0 0 40", "error", "forbidden", "30 mV"),
    ("st7598 --set external_v3=on --init", "cmd 25; data 3F", "error", "power-order", "against the board's"),
    ("st7598 --init", "cmd FE 93", "error", "wrong-table", "PROM Write"),
    ("st7598", "cmd 25; data 20", "error", "power-order", "oscillator"),
    ("st7598", "cmd AB 25; data 3F", "error", "power-order", "before AVDD"),
    ("st7628 --init", "cmd 3A; data 02; cmd 2C; data FF", "error", "no-lut", "2Dh"),
    ("st7576", "cmd 21 CB 20 11 0C", "warning", "undefined-ram", "6630 of 6630"),
    ("st7628", "cmd 11", "warning", "display-off", "29h"),
    ("st7598 --init", "cmd FF", "error", "otp", "FFh"),
    ("st7624 --init", "cmd 31 FC; delay 50ms; cmd 30", "error", "otp", "EEPROM"),
    ("st7628 --init", "cmd E2", "error", "otp", "OTP"),
    ("st7032 --init", "cmd 3A 38", "error", "otp", "for testing"),
    ("st7576 --init", "cmd 21 40 20", "error", "otp", "reserved for testing"),
    ("st7598 --init", "cmd 2B; data 01", "error", "otp", "BL=1"),
    ("st7598 --init", "cmd EA; data 0F", "error", "forbidden", "discharged"),
    ("st7598 --init", "cmd AA", "error", "power-order", "oscillator stops"),
    ("st7598", "cmd AF", "error", "power-order", "six supplies"),
    ("st7598", "cmd 1D; data 00", "error", "power-order", "6Dh"),
    ("st7624", "cmd AF", "error", "power-order", "SLPOUT"),
    ("st7624", "cmd 94 AF", "error", "power-order", "oscillator"),
    ("st7624", "cmd 94 D1 AF", "error", "power-order", "PWRCTL"),
    ("st7624 --init", "cmd CA; data 00 18 00", "error", "forbidden", "DISCTL"),
    ("st7624 --init", "cmd 82", "error", "otp", "reserved"),
    ("st7628 --init", "cmd 33; data 01 02 03", "error", "forbidden", "must make 70"),
    ("st7576 --init", "cmd 21", "warning", "left-state", "H=1"),
    ("st7624 --init", "cmd 31", "warning", "left-state", "Ext=1"),
    ("st7032 --init", "cmd 39", "warning", "left-state", "IS=1")])
def test_each_rule(options, items, severity, rule, words):
    stream(items)
    errors = run(f"sim a.cmds -p {options} -o a.png", int(severity == "error")).errors
    assert re.search(rf"^a\.cmds:\d+: {severity}: .*{re.escape(words)}.* \[{rule}\]$", errors, re.M), errors
    assert load("a.png").width >= 80
    run(f"sim a.cmds -p {options} --strict", 1)


def test_a_repeated_finding_is_counted_at_its_first_line():
    stream("cmd 00; cmd 05; cmd 05; cmd 05")
    assert re.fullmatch(r"a.cmds:2: warning: .*\(3 times\) \[unknown-command\]\n",
                        run("sim a.cmds -p st7576 --init").errors)


@pytest.mark.parametrize("panel, items, dots", [
    # The last column of page 8 wraps to the start, not to the icons.
    ("st7576", "cmd 48 E5; data 01 02", {(101, 64): BLACK, (0, 1): BLACK}),
    ("st7576", "cmd 22 47 83; data 80 01 01", {(3, 63): BLACK, (3, 64): BLACK, (4, 0): BLACK}),
    ("st7598", "cmd A1 B1; data 01; cmd 13; data 00 00; cmd 1D; data 01", {(343, 8): BLACK}),
    ("st7598", "cmd C4; data 03; cmd 85 B1; data 00; cmd 13; data 00 05; cmd 1D; data 01 01",
     {(5, 87): BLACK, (5, 79): BLACK}),
    ("st7624", "cmd BC; data 06 00 01; cmd 15; data 00 01; cmd 75; data 00 01; cmd 5C; data F8 00 07 E0 00 1F",
     {(103, 0): RED, (103, 1): GREEN, (102, 0): BLUE}),
    ("st7628", "cmd 2A; data 05 06; cmd 2B; data 07 07; cmd 2C; data F8 00 07 E0 00 1F", {(5, 7): BLUE, (6, 7): GREEN}),
    ("st7628", "cmd 36; data A8; cmd 2A; data 01 02; cmd 2B; data 09 09; cmd 2C; data F8 00 07 E0",
     {(9, 68): BLUE, (9, 67): GREEN}),
    # The reset LUT's entry 14 is 28 of 31; 24 bits are cut to 5-6-5.
    ("st7628", "cmd 3A; data 04; cmd 2C; data 0E 00", {(0, 0): (231, 0, 0)}),
    ("st7628", "cmd 3A; data 07; cmd 2C; data 07 FC 07", {(0, 0): GREEN})])
def test_addressing(panel, items, dots):
    picture = replay(stream(items), f"-p {panel} --init")
    assert {(x, y): picture.getpixel((x, y)) for x in range(picture.width) for y in range(picture.height)
            if picture.getpixel((x, y)) != WHITE} == dots


@pytest.mark.parametrize("panel, items", [
    ("st7576", "cmd 0D"), ("st7576", "cmd 09"), ("st7598", "cmd A7"), ("st7598", "cmd A5"),
    ("st7624", "cmd A7"), ("st7628", "cmd 21"), ("st7628", "cmd 22")])
def test_inverse_and_all_on(panel, items):
    assert [colour for _, colour in replay(stream(items), f"-p {panel} --init").getcolors()] == [BLACK]


@pytest.mark.parametrize("items, cells", [
    ("cmd C1; data 00", [(1, 1)]), ("cmd 80; data 08", [(0, 0)]), ("cmd A7; data 20 00", [(0, 1)]),
    ("cmd 04 85; data 00 00", [(4, 0), (5, 0)]), ("cmd 07 85; data 00 00", [(3, 0), (4, 0)]),
    ("cmd 80; data 00; cmd 1C 1C 02; delay 2ms", [(0, 0)])])
def test_st7032_addressing(items, cells):
    picture = replay(stream(f"cmd 40; {GLYPH}; {items}"), "-p st7032 --init")
    assert [(x, y) for y in range(2) for x in range(16) if art(picture, 5 * x, 8 * y) == HEART] == cells


def test_undefined_ram_is_magenta():
    stream("cmd 80; data 00")
    run("sim a.cmds -p st7032 --init -o a.png")
    assert load("a.png").getpixel((0, 0)) == (255, 0, 255)


def test_explain():
    stream("cmd 2A; data 00 61; delay 1ms")
    text = run("sim a.cmds -p st7628 --init --explain --clock 1MHz").text
    assert "CASET: columns 0 to 97" in text and "3 bytes take 24 us" in text and "1.02 ms" in text


def test_the_three_forms_of_a_stream_convert_without_loss():
    stream("reset; delay 1500us; pace 27us; cmd 00 00; data 01 02; frame 50ms; delay 4000s")
    run("sim a.cmds -p st7576 -o b.lcs -o b.h")
    run("sim b.lcs -p st7576 -o c.cmds")
    assert [line.split("#")[0].strip() for line in read("c.cmds").decode().splitlines()] == [
        "reset", "delay 1500us", "pace 27us", "cmd 00", "cmd 00", "data 01 02", "frame 50ms", "delay 4000000ms"]
    assert emit("lcs", "sim c.cmds -p st7576") == emit("lcs", "sim b.h -p st7576") == read("b.lcs")


def test_bad_streams():
    whole = emit("lcs", "init -p st7576")
    for content, words in [(whole[:-1], "truncated"), (whole + b"x", "follow the end"), (b"", "not an .lcs"),
                           (read(SAMPLE), "not an .lcs"), (whole[:3] + b"\2" + whole[4:], "later lcdpack")]:
        refused(f"sim {write('a.lcs', content)} -p st7576", words)
    refused(f"sim {stream('# nothing')} -p st7576 --init", "empty")
    for items, words in [("cmd 100", "hex byte"), ("delay 5", "unit"), ("dat 00", "Did you mean data")]:
        refused(f"sim {stream('reset; ' + items)} -p st7576", "a.cmds:2", words)


def test_frames_are_numbered():
    stream("cmd 0D; frame 1ms; cmd 0C; frame 1ms")
    run("sim a.cmds -p st7576 --init -o f%02d.png -o last.png")
    assert load("f00.png").getpixel((0, 0)) == BLACK and same(load("f01.png"), load("last.png"))


@pytest.mark.parametrize("panel, items", [
    ("st7628", "cmd 2B; data 00 61; cmd 2A; data 00 45; cmd 36; data 20; cmd 2C; data 00 00"),
    ("st7624", "cmd AE 20; data 03; delay 100ms; cmd AF"), ("st7598", "cmd FE F8; data 21; cmd FC"),
    ("st7598", "cmd AE 25; data 00; cmd 25; data 08; delay 20ms; cmd 25; data 0E; delay 40ms; cmd 25; data 0F; "
               "delay 20ms; cmd AF"),
    ("st7032", "cmd 39 6F 74 54 38")])
def test_what_the_datasheets_allow_passes(panel, items):
    assert "warning" not in run(f"sim {stream(items)} -p {panel} --init --strict").errors


def test_allow():
    line = f"sim {stream('cmd 01 80 39')} -p st7032 --init --strict"
    assert "[wait]" not in run(f"{line} --allow wait", 1).errors
    assert run(f"{line} --allow wait --allow left-state").errors == run(f"{line} --allow wait,left-state").errors == ""
    refused(f"{line} --allow waits", "power-order", status=2)


def test_i2c_messages_take_their_time():
    line = "sim a.cmds -p st7032 --init --clock 400kHz --strict"
    stream("i2c 80 40 " + " ".join(f"C0 {row}" for row in GLYPH.split()[1:]) + "; i2c 80 81 40 00")
    assert art(replay("a.cmds", "-p st7032 --init --clock 400kHz"), 5) == HEART
    stream("i2c 00 38; i2c 40 41")
    # Each has start, address, control byte, byte and stop: 29 clocks of 2.5 us, to the nearest.
    assert "2 bytes take 147 us" in run(f"{line} --explain").text
    for items, words in [("i2c 00 38 38", "22.5 us"), ("i2c 7C 00 38", "after the address"), ("i2c 80", "ends with")]:
        stream(items)
        refused(line, words)
    refused("sim a.cmds -p st7628", "no I2C")


def test_a_time_cannot_be_negative():
    refused(f"sim {write('a.cmds', 'delay -5ms')} -p st7576", "a.cmds:1", "takes a time")


@pytest.mark.parametrize("name, text, options, words", [
    ("a.cmds", "cmd\n", "", "at least one hex byte"), ("a.cmds", "i2c 7C 80\n", "", "1: error"),
    ("a.cmds", "nibble 10\n", "--bus 6800-4", "one hex digit"),
    ("a.cmds", "delay 4295s\n", "", "up to 4294s"), ("a.cmds", "reset 5ms\n", "", "takes nothing"),
    ("a.cmds", "# only this\n", "", "is empty"),
    ("a.lcs", "LC", "", "not an .lcs"), ("a.lcs", "zap", "", "no item"), ("a", "LCS", "", "truncated"),
    ("a", "static char a[] = {'L', 'C', 'S'};", "", "truncated"), ("a", "#" * 255 + "\1", "", "not an .lcs"),
    ("a", "#" * 256 + "\1\nzap", "", "no item")])
def test_a_stream_that_cannot_be_read(name, text, options, words):
    refused(f"sim {write(name, text)} -p st7032 {options}", words)


def test_explain_shows_the_first_eight_parameters():
    write("a.cmds", "reset\ndelay 200ms\ncmd 2C\ndata 01 02 03 04 05 06 07 08\ncmd 2C\n"
          "data 01 02 03 04 05 06 07 08 09 0A\ncmd 00\n")
    lines = [line for line in run("sim a.cmds -p st7628 --explain").text.splitlines() if " cmd " in line]
    assert [line.split()[:11] for line in lines[:2]] == [[number, "cmd", "2C", *"01 02 03 04 05 06 07 08".split(),
                                                          ][:11] for number in "35"]
    assert "bytes" not in lines[0] and "2C  01" in lines[0] and "... (10 bytes)" in lines[1] and "bytes" not in lines[2]


def test_nibbles_are_listed_as_nibbles():
    write("a.cmds", "reset\ndelay 50ms\nnibble 3\n")
    assert "nibble 3" in emit("cmds", "sim a.cmds -p st7032 --bus 6800-4").decode()


def test_an_explanation_shows_eight_bytes_and_counts_a_single_one():
    write("a.cmds", "cmd 2C\ndata 01 02 03 04 05 06 07 08 09 0A\n")
    assert re.search(r"2C +01 02 03 04 05 06 07 08 (?!09)", run("sim a.cmds -p st7628 --init --explain").text)
    assert "1 byte takes" in run(f"sim {write('a.cmds', 'cmd 00')} -p st7628 --init --explain").text


def test_a_reason_names_its_line_and_one_cause_has_no_order():
    write("a.cmds", "cmd 2A\ndata 00 61\ncmd 00\ndata" + " 01" * 40 + "\n")
    errors = run("sim a.cmds -p st7628 --init", 1).errors
    assert "the screen is blank, most likely because 40 bytes of data on line 3 go nowhere" in errors
    assert "Mend them" not in errors


def test_a_delay_after_an_i2c_message_is_the_streams_own():
    write("a.cmds", "i2c 00 01\ndelay 2ms\ni2c 00 38\n")
    assert re.search(r"2 +delay 2ms", run("sim a.cmds -p st7032 --init --explain").text)


def test_the_start_up_is_compressed_but_not_what_follows():
    Image.new("1", (100, 8)).save("a.png")
    stream = emit("lcs", "image a.png -p st7576 --init")
    assert b"\xFF" * 100 in stream and len(stream) < 300
