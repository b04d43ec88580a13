"""Breaks one thing in a working stream, and checks what sim says against the picture that is left."""
import collections
import os
import random
import re
import subprocess

import pytest

from support import command, emit, load, read, run, same, write
from test_captures import HELLO, Wires, four_bits, spi

PANELS = ["aqm1602xa", "st7576", "st7598", "st7624", "st7628"]
# More of them make a better count: LCDPACK_BREAKS=1000 with pytest -s prints it.
BREAKS = int(os.environ.get("LCDPACK_BREAKS", 40))
# What a stream that still shows its picture can be faulted for: each is a rule of the datasheet.
RULES = {"wait", "bus-speed", "voltage", "power-order", "parameters", "address", "wrong-table", "forbidden", "otp"}


def working(panel):
    """Steps: a command with its data, a wait in microseconds, or the reset."""
    steps = []
    for word, rest in re.findall(r"^(\w+) ?([^#\n]*)", emit("cmds", f"text Hi -p {panel} --init").decode(), re.M):
        if word == "cmd":
            steps += [(code, b"") for code in bytes.fromhex(rest)]
        elif word == "data":
            last = max(i for i, step in enumerate(steps) if isinstance(step, tuple))
            steps[last] = steps[last][0], steps[last][1] + bytes.fromhex(rest)
        elif word == "delay":
            steps.append(round(float(rest.strip()[:-2]) * (1000 if "ms" in rest else 1)))
        elif word == "reset":
            steps.append(word)
    return steps


def as_stream(steps):
    lines = ["pace 40us"]
    for step in steps:
        lines += [step] if step == "reset" else [f"delay {step}us"] if isinstance(step, int) else [
            f"cmd {step[0]:02X}", f"data {step[1].hex(' ')}" * bool(step[1])]
    return write("a.cmds", "\n".join(lines) + "\n")


def breaks(steps, chance):
    """Each with the command codes that it touches."""
    places = [i for i, step in enumerate(steps) if isinstance(step, tuple)]
    found = [(steps[:i] + steps[i + 1:], {steps[i][0]}) for i in places]
    while len(found) < len(places) + BREAKS:
        changed, (i, j) = list(steps), chance.sample(places, 2)
        code, data = steps[i]
        kind = chance.choice(["swap", "command", "parameter", "data"])
        if kind == "swap":
            changed[i], changed[j] = steps[j], steps[i]
        elif kind == "command":
            changed[i] = code ^ 1 << chance.randrange(8), data
        elif kind == "parameter" and 0 < len(data) < 5:
            at = chance.randrange(len(data))
            changed[i] = code, data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1:]
        elif kind == "data" and data:
            changed[i] = code, b""
        if changed != steps:
            found.append((changed, {code, changed[i][0]}))
    return found


def simulate(path, panel):
    done = subprocess.run(command(f"sim {path} -p {panel} -o seen.png"), capture_output=True, text=True)
    assert done.returncode in (0, 1) and os.path.exists("seen.png"), done.stderr
    return done.stderr


def names(reason, codes):
    """Also as one of a range, such as 68h to 6Fh, or of a kind, such as 7xh."""
    said = {int(code, 16) for code in re.findall(r"\b([0-9A-F]{2})h\b", reason)}
    for first, last in re.findall(r"(\w\w)h to (\w\w)h", reason) + [
            (f"{kind}0", f"{kind}F") for kind in re.findall(r"(\d)xh", reason)]:
        said |= set(range(int(first, 16), int(last, 16) + 1))
    if "Set Vop" in reason:
        said |= set(range(0x80, 0x100))
    return bool(said & codes)


def judge(errors, codes, expected):
    """What became of one break. Nothing may be said that the picture belies."""
    reason = "".join(re.findall(r"most likely because.*", errors))
    is_blank = load("seen.png").getcolors(1 << 16)[0][1] in ((255, 255, 255), (255, 0, 255)) and len(
        load("seen.png").getcolors(1 << 16)) == 1
    assert "another chip" not in errors
    if not is_blank and "HD44780 would show" not in errors:
        assert "is blank" not in errors
        faults = set(re.findall(r"error: .*\[(.*)\]", errors))
        assert faults <= RULES | {"no-lut"}
        if reason:
            return "faint, and named" if names(reason, codes) else "faint, not named"
        return "garbled" if not same(load("seen.png"), expected) else "shows, against a rule" if faults else "shows"
    if "nothing but blank dots" in reason or not reason:
        return "blank, since no picture is in RAM"
    if "clears the text again" in reason and len(codes) > 1:
        return "blank, since the text has moved before Clear"
    return "blank, and named" if names(reason, codes) else "blank, not named"


def check_breaks(panel, steps, save, every=1):
    assert "error" not in simulate(save(steps), panel)
    run(f"text Hi -p {panel} -o expected.png")
    expected = load("expected.png")
    assert same(load("seen.png"), expected)
    counts = collections.Counter()
    for changed, codes in breaks(steps, random.Random(panel))[::every]:
        errors = simulate(save(changed), panel)
        outcome = judge(errors, codes, expected)
        counts[outcome] += 1
        if "not named" in outcome:
            print(panel, [f"{code:02X}" for code in codes], outcome, re.findall("most likely because(.*)", errors))
    print(panel, dict(counts))
    assert counts["blank, and named"] and not counts["blank, not named"] and not counts["faint, not named"]


@pytest.mark.parametrize("panel", PANELS)
def test_the_reason_names_the_broken_command(panel):
    check_breaks(panel, working(panel), as_stream)


def on_spi(steps, seed=1, **stuck):
    """With jitter, an idle channel, and another device on the bus."""
    chance = random.Random(seed)
    wires = Wires(SCK=0, MOSI=0, DC=0, CS=1, RST=1, LED=0, SD=1)

    def put(wait, **levels):
        wires.set(wait + chance.randrange(2), **levels)

    def send(byte, **select):
        put(1, **{name: 0 for name in select})
        for bit in f"{byte:08b}":
            put(2, SCK=0, MOSI=int(bit))
            put(2, SCK=1)
        put(1, SCK=0)
        put(1, **select)

    for step in steps:
        if step == "reset":
            put(20, RST=0)
            put(1, RST=1)
        elif isinstance(step, int):
            wires.now += step
        else:
            for index, byte in enumerate([step[0], *step[1]]):
                put(1, DC=int(index > 0))
                send(byte, CS=1)
            send(chance.randrange(256), SD=1)
    wires.rows = [(time, {**row, **stuck}) for time, row in wires.rows]
    return wires.vcd()


def on_i2c(steps, seed=1):
    """With jitter, clock stretching, a spare channel that is called A0, and a sensor on the bus."""
    chance = random.Random(seed)
    wires = Wires(SCL=1, SDA=1, A0=0)

    def message(*data):
        wires.set(3, SDA=0, A0=chance.randrange(2))
        for bit in "".join(f"{byte:08b}0" for byte in data) + "0":
            wires.set(2, SCL=0)
            wires.set(chance.choice([2, 3, 2, 3, 2, 90]), SDA=int(bit))
            wires.set(chance.randrange(3, 6), SCL=1)
        wires.set(9, SDA=1)

    for step in steps:
        if isinstance(step, int):
            wires.now += step
        elif step != "reset":
            message(0x7C, 0x80, step[0], 0x40, *step[1]) if step[1] else message(0x7C, 0, step[0])
            message(0x48 << 1 | chance.randrange(2), chance.randrange(256))
    return wires.vcd()


@pytest.mark.parametrize("panel, save", [("aqm1602xa", on_i2c), ("aqm1602xa", on_spi), ("st7576", on_spi)])
def test_the_same_through_waveforms(panel, save):
    check_breaks(panel, working(panel), save, 3 if panel == "st7576" and BREAKS < 100 else 1)


@pytest.mark.parametrize("panel", PANELS)
@pytest.mark.parametrize("stuck, words", [
    ({"SCK": 0}, "clock stays low"), ({"MOSI": 1}, "data stays high"), ({"DC": 0}, "dc stays low"),
    ({"CS": 1}, "select is never low"), ({"RST": 0}, "reset is low")])
def test_the_reason_names_the_lost_wire(panel, stuck, words):
    steps = [(step[0], step[1][:48]) if isinstance(step, tuple) else step for step in working(panel)]
    errors = simulate(on_spi(steps, **stuck), panel)
    assert words in errors.partition("most likely because")[2] and "another chip" not in errors


def test_all_reasons_in_the_order_to_mend_them():
    errors = simulate(write("a.cmds", "cmd 38 0C 01\ndelay 2ms\ndata 48 69\ncmd 08\n"), "aqm1602xa")
    assert re.search(r"\(1\) the follower is off: .*HD44780; \(2\) 08h on line 4 turns the display off again", errors)
    assert "no Display ON" not in errors


@pytest.mark.parametrize("panel, stream, words", [
    ("st7624", "cmd 30 AF 94 D1 20\ndata 0B", "AFh on line 1 has no effect before SLPOUT"),
    ("st7624", "cmd 94 D1 20\ndata 0B\ncmd 31 AF",
     "AFh on line 3 comes under Ext=1, which 31h selects, and needs EXT IN (30h)"),
    ("st7628", "cmd 11 29\nreset",
     "(1) the reset on line 2 puts the chip to sleep again; (2) the reset on line 2 turns"),
    ("st7576", "cmd 20 11 21 C0 0C", "0Ch on line 1 comes under H=1, which 21h selects, and needs 20h"),
    ("aqm1602xa", "cmd 38 39 70 56 6C 38 0C\ndata 41\ncmd 01", "because 01h on line 3 clears the text again")])
def test_a_command_that_is_sent_is_not_called_missing(panel, stream, words):
    assert words in simulate(write("a.cmds", stream + "\n"), panel)


@pytest.mark.parametrize("capture", [
    lambda: on_i2c([40000, (0x38, b""), (0x0C, b""), (0x01, b""), 2000, (0x06, b"Hi")]),
    # The threes pair up as 33h, which has IS=1.
    lambda: four_bits([2, 3, 3, 3, 2], [("cmd", "28 0C 01"), 2000, ("data", "48 69")]).vcd()])
def test_an_hd44780_driver_is_recognised_and_its_text_shown(capture):
    errors = simulate(capture(), "aqm1602xa")
    assert "never enters the extended table (39h), as if it were for an HD44780" in errors
    run("text Hi -p aqm1602xa -o expected.png")
    assert same(load("seen.png"), load("expected.png"))


SSD1306 = "cmd AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 40 A4 A6 AF\ndata" + " FF" * 64
ST7735 = ("cmd 01 11 B1\ndata 01 2C 2D\ncmd C0\ndata A2 02 84\ncmd 36\ndata C8\ncmd 3A\ndata 05\ncmd 29 2A\n"
          "data 00 00 00 7F\n"
          "cmd 2B\ndata 00 00 00 9F\ncmd 2C\ndata" + " FF" * 64)


@pytest.mark.parametrize("panel", PANELS)
@pytest.mark.parametrize("stream", [SSD1306, ST7735])
def test_another_chips_stream_gets_no_reason(panel, stream):
    errors = run(f"sim {write('a.cmds', stream)} -p {panel} -o a.png", 1).errors
    assert "may be for another chip or bus" in errors.splitlines()[0] and "most likely" not in errors
    assert "error: no diagnosis" in errors.splitlines()[-1]


def test_rules_that_are_allowed_make_no_stream_foreign():
    write("a.cmds", "cmd 51 52 53 54")
    assert "4 of its 4 different commands" in run("sim a.cmds -p st7628 --init -o a.png", 1).errors
    for rule in ("unknown-command", "other-chip"):
        run(f"sim a.cmds -p st7628 --init --allow {rule} -o a.png")


def frames(*words):
    wires = Wires(SCK=0, MOSI=0, CS=1, DC=0)
    for word in words:
        wires.set(CS=0)
        for bit in word:
            wires.set(SCK=0, MOSI=int(bit))
            wires.set(SCK=1)
        wires.set(SCK=0)
        wires.set(CS=1)
    return wires


@pytest.mark.parametrize("words, why", [(["1001111100000101"] * 3, "select does not frame 9-bit words"),
                                        (["010000000" + "1" * 9], "neither a start-up nor a picture")])
def test_another_device_is_not_read_as_nine_bit_spi(words, why):
    errors = run(f"sim {frames(*words).vcd(['SCK', 'MOSI', 'CS', 'spare'])} -p st7576 -o a.png", 1).errors
    assert why in errors and "another chip" in errors and "most likely" not in errors


def test_nine_bits_are_told_by_their_frames_even_beside_a_channel_called_dc():
    wires = frames("010000000", "001000000", *["111111111"] * 20)
    assert "the bus spi3" in run(f"sim {wires.vcd()} -p st7576 -o a.png").errors


@pytest.mark.parametrize("bits", [4, 8])
def test_a_driver_that_reads_the_busy_flag_need_not_wait(bits):
    def capture(is_busy):
        wires = Wires(RS=0, RW=0, E=0, **{f"D{bit}": 0 for bit in range(8 - bits, 8)})

        def cycle(byte, **lines):
            for part in (byte, byte << 4)[:8 // bits]:
                wires.set(1, E=1, **lines, **{f"D{bit}": part >> bit & 1 for bit in range(8 - bits, 8)})
                wires.set(1, E=0)

        for code, data in ((0x01, b""), (0x80, b"Hi")):
            for index, byte in enumerate([code, *data]):
                cycle(byte, RS=int(index > 0), RW=0)
                cycle(0x80, RS=0, RW=1)
                cycle(0x88 if is_busy else 0x08, RS=0, RW=1)
        return wires.vcd()

    run(f"sim {capture(False)} -p st7032 -o seen.png")
    run("text Hi -p st7032 -o expected.png")
    assert read("seen.png") == read("expected.png")
    assert "after Clear Display" in run(f"sim {capture(True)} -p st7032 -o seen.png", 1).errors


def test_lost_data_are_a_reason_even_while_the_display_is_off():
    steps = [step for step in working("st7628") if step != (0x29, b"")]
    last = max(i for i, step in enumerate(steps) if isinstance(step, tuple) and step[0] == 0x2C)
    assert "go nowhere" not in simulate(as_stream(steps + [(0x13, bytes(20))]), "st7628")
    steps[last] = 0x00, steps[last][1]
    errors = simulate(as_stream(steps), "st7628")
    assert re.search(r"\(1\) the display is off.*\(2\) 13720 bytes of data on line \d+ go nowhere, since RAMWR", errors)
    assert errors.count("add --init") == 1


def test_a_cut_word_is_a_reason_only_for_a_blank_screen():
    wires = spi(HELLO)
    wires.set(nCS=0)
    wires.set(SCK=1)
    wires.set(SCK=0, nCS=1)
    errors = simulate(wires.vcd(), "aqm1602xa")
    assert "[cut-byte]" in errors and "most likely" not in errors
