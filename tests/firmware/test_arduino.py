"""The Arduino library on a simulated Uno. What is expected of the chip is written as its commands."""

import re
import shutil

import pytest

from sketches import as_text, build, example, flash_of, shown_by, trace_of
from support import HEART_BYTES, ROOT, art, bundled, load, replay, run, same, write

FONT = bundled("5x8")
LOAD_HEART = f"cmd 40\ndata {HEART_BYTES.hex(' ')}\ncmd 80\n"


OWN_VOUT = "wo1602i-5v --set external_vout=on"


def sketch(kind, statements, panel="aqm1602xa"):
    run(f"panels {OWN_VOUT} --name lcdpack_own -o a/own.h")
    return write("a/a.ino", f"""#include <LcdPack{kind}.h>
        #include <LcdPackWire.h>
        #include "own.h"
        const char constant[8] = {{0, 10, 31, 31, 14, 4, 0, 0}};
        LcdPackWire port;
        LcdPack{kind} lcd(port, lcdpack_{panel}());
        byte heart[8] = {{0, 10, 31, 31, 14, 4, 0, 0}};
        const char stored[8] PROGMEM = {{0, 10, 31, 31, 14, 4, 0, 0}};
        void setup() {{ {statements} }}
        void loop() {{}}""")


def as_commands(commands, panel="aqm1602xa"):
    """Text in quotes is data."""
    commands = re.sub(r"'(.*?)'", lambda text: "data " + text[1].encode("latin-1").hex(" "), commands)
    return replay(write("b.cmds", "pace 30us\n" + commands.replace("; ", "\n") + "\n"), f"-p {panel} --init")


def test_the_first_sketch():
    assert same(shown_by(example("Hello"), "aqm1602xa", 1800), as_text("Köln 23.5°C", "コンニチハ 1"))
    assert flash_of(example("Hello")) <= 12000


def test_the_player():
    picture = shown_by(example("Player"), "st7032 --bus spi", 1050)
    assert art(picture, 0, 0, 80) == art(as_text("eśń o żółtej łód"), 0, 0, 80)
    assert art(picture, 0, 11, 10, 1) == ["####.##..."]


def test_drawing():
    picture = shown_by(example("Drawing"), "st7576", 500)
    assert art(picture, 36, 28) == FONT["H"] and art(picture, 50, 64, 2, 1) == ["##"]


def test_liquid_crystals_methods():
    write("a/a.ino", r"""#include <LcdPackText.h>
        #include <LcdPackWire.h>
        LcdPackWire port;
        LcdPackText lcd(port, lcdpack_aqm1602xa());
        void setup() {
            byte heart[8] = {0, 10, 31, 31, 14, 4, 0, 0};
            lcd.begin(16, 2);
            lcd.print("gone");
            lcd.scrollDisplayLeft();
            lcd.clear();
            lcd.print(F("żę"));
            for (byte slot = 0; slot < 3; slot++)
                lcd.createChar(slot, heart);
            lcd.write(byte(1));
            lcd.print(-4.5, 1);
            lcd.print((char)0xDF);
            lcd.print("C e\xCC\x81");
            lcd.setCursor(2, 1);
            lcd.write(0xB1);
            lcd.print(lcd.setContrast(64) ? "harm" : "ガ");
            lcd.noDisplay();
            lcd.display();
        }
        void loop() {}""")
    assert same(shown_by("a/a.ino", "aqm1602xa", 1000), as_text("żę{heart}-4.5ﾟC é", "  ｱガ"))


def test_the_sketches_of_the_releases():
    shutil.copytree(ROOT / "tests/compat/1.1/sketches/Everything", "Everything")
    assert same(shown_by("Everything/Everything.ino", "aqm1602xa", 1000), as_text("1.1 ę", "ok"))
    shutil.copytree(ROOT / "tests/compat/1.2/sketches/Crystal", "Crystal")
    assert same(shown_by("Crystal/Crystal.ino", "aqm1602xa", 2000), as_text("1.2", "ok"))
    shutil.copytree(ROOT / "tests/compat/1.3/sketches/Canvas", "Canvas")
    run("text ok -p st7576 -o expected.png")
    assert same(shown_by("Canvas/Canvas.ino", "st7576", 2000), load("expected.png"))


@pytest.mark.parametrize("statements, commands", [
    (r'lcd.print("Temp 25\xDF");', "'Temp 25\xDF'"),
    (r'lcd.print(F("abcd")); lcd.home(); lcd.write(0xE3); lcd.write(0x82); lcd.write(0xA2);', "'\xB1bcd'"),
    (r'lcd.print("\xB1\xD8\xB6\xDE\xC4\xB3 \xC4\xB3\xDE!"); lcd.println(); lcd.print(F("\xBA\xDD\xC6\xC1\xCA"));',
     "'\xB1\xD8\xB6\xDE\xC4\xB3 \xC4\xB3\xDE!'; cmd C0; '\xBA\xDD\xC6\xC1\xCA'"),
    (r'lcd.createChar(0, stored); lcd.print("A\x08"); lcd.write(0); lcd.write(0x7E); lcd.write(0x7F); lcd.write(0x12);'
     r'lcd.writeCode(0xC3); lcd.writeCode(0xA9); lcd.write(String("s")); lcd.write(F("f"));',
     LOAD_HEART + "'A\x08\x00\x7E\x7F\x12\xC3\xA9sf'"),
    ('lcd.marquee(F("flash"), 0); lcd.setCursor(0, 1); lcd.marquee(String("がっこう"), 0);',
     "'flash'; cmd C0; '\xB6\xDE\xAF\xBA\xB3'")])
def test_all_that_is_printed_is_on_the_glass(statements, commands):
    assert same(shown_by(sketch("Text", "lcd.begin(16, 2);" + statements), "aqm1602xa", 800), as_commands(commands))


def test_utf_8_may_come_in_pieces():
    shown = shown_by(sketch("Text", r"""const char *words = "Тепло ~\\"; lcd.write(words, 5); lcd.write(words + 5);
        lcd.println(); lcd.print(F("Zażółć 0123456789 żółć żółć żółć")); lcd.printBig(F(""));"""), "aqm1602xa", 900)
    assert same(shown, as_text("Тепло ~\\", "Zażółć 012345678"))


def test_the_sketch_for_liquid_crystal():
    assert same(shown_by(example("Crystal"), "aqm1602xa", 1500), as_text("Hello, world", "1"))
    assert flash_of(example("Crystal")) <= 5050


@pytest.mark.parametrize("statements, commands", [
    ('lcd.begin(16, 2); lcd.setCursor(36, 0); lcd.print("far away"); for (int i = 0; i < 6; i++)'
     'lcd.scrollDisplayRight(); lcd.scrollDisplayLeft(); lcd.createChar_P(0, stored); lcd.write(0); lcd.write(0xFF);',
     LOAD_HEART + "cmd A4; 'far away\x00\xFF'; cmd 1C 1C 1C 1C 1C"),
    ('lcd.begin(16, 2); lcd.setCursor(16, 1); lcd.autoscroll(); lcd.print(12345); lcd.noAutoscroll();'
     'lcd.setCursor(9, 5); lcd.rightToLeft(); lcd.print("ab"); lcd.createChar(8, heart); lcd.write(byte(0));'
     'lcd.leftToRight(); lcd.cursor(); lcd.blink(); lcd.noBlink();',
     LOAD_HEART + "cmd D0 07; '12345'; cmd C9 04; 'ab\x00'; cmd 0E"),
    ('lcd.createChar(0, heart); lcd.init(1, 2, 3); lcd.print("gone"); lcd.rightToLeft(); lcd.clear(); lcd.display();'
     'lcd.setRowOffsets(2, 0x44, 0, 0); lcd.setCursor(0, 1); lcd.write(0); lcd.print("x"); lcd.home(); lcd.print(1);',
     LOAD_HEART + "'1'; cmd C4; '\x00x'"),
    ('lcd.begin(16, 1, LCD_5x10DOTS); lcd.print("Tall");', "cmd 34; 'Tall'"),
    ('lcd.begin(16, 2); lcd.doubleHeight(); lcd.noDoubleHeight(); lcd.command(LCD_FUNCTIONSET | LCD_2LINE);'
     'lcd.command(LCD_CLEARDISPLAY); lcd.command(LCD_SETDDRAMADDR | 0x42);'
     'lcd.command(LCD_CURSORSHIFT | LCD_MOVERIGHT);'
     'lcd.command(0x39); lcd.scrollDisplayLeft(); lcd.print("raw");', "cmd C3 18; 'raw'")])
def test_crystal_is_the_chip_itself(statements, commands):
    assert same(shown_by(sketch("Crystal", statements), "aqm1602xa", 900), as_commands(commands))


@pytest.mark.parametrize("kind", ["Crystal", "Text"])
def test_icons_come_on_and_text_goes_on(kind):
    shown = shown_by(sketch(kind, 'lcd.begin(16, 2); lcd.print("a"); lcd.setIcon(13, 0x18); lcd.setContrast(20);'
                            'lcd.print(lcd.setIcon(16, 1) ? "?" : "b");'), "aqm1602xa --set icons=on", 800)
    assert same(shown, as_commands("'ab'; cmd 39 4D; data 18; cmd 38 80", "aqm1602xa --set icons=on"))


def test_a_command_that_would_harm_the_panel_is_not_sent():
    trace = trace_of(sketch("Crystal", """lcd.begin(16, 2); lcd.command(0x39);
        bool booster = lcd.command(0x54), follower = lcd.command(0x6F), mild = lcd.command(0x7C);
        lcd.command(0x38); lcd.print(booster); lcd.print(follower); lcd.print(mild); lcd.print(lcd.setContrast(40));""",
                            "own"), 800)
    assert "i2c 00 7C" in trace and not re.search("i2c 00 (54|6F|52)", trace)
    assert same(replay(write("a.cmds", trace), f"-p {OWN_VOUT}"), as_text("0010"))


def test_pull_ups_stay_off_after_a_timeout():
    """With interrupts off, Wire never hears of its transfer; and micros() still counts to 2 ms."""
    shown = shown_by(sketch("Crystal", """lcd.begin(16, 2); Wire.setWireTimeout(300, true);
        noInterrupts(); bool sent = lcd.write('x'); interrupts(); Wire.setWireTimeout(25000, true);
        byte pullUps = PORTC & 0x30; lcd.clear(); lcd.print(sent); lcd.print(pullUps);"""), "aqm1602xa", 800)
    assert same(shown, as_text("00"))


@pytest.mark.parametrize("rows", ["constant", "stored"])
def test_constant_rows_show_from_ram_and_from_flash(rows):
    shown = shown_by(sketch("Crystal", f"lcd.begin(); lcd.createChar(0, {rows}); lcd.write(0);"), "aqm1602xa", 600)
    assert same(shown, as_text("{heart}"))


def test_constant_rows_that_could_be_anywhere_do_not_compile():
    run("runtime libraries/lcdpack --arduino")
    with pytest.raises(AssertionError, match="For PROGMEM use createChar_P"):
        build(sketch("Crystal", "lcd.createChar(0, (millis() ? stored : constant) + PINB);"), "libraries")


def test_the_backlight_has_an_optional_pin():
    shown = shown_by(sketch("Crystal", """lcd.init(); lcd.backlight(); lcd.print(DDRD | PORTD);
        lcd.setBacklightPin(3); lcd.backlight(); lcd.print(PORTD & DDRD); lcd.setBacklight(0); lcd.print(PORTD);
        lcd.setBacklightPin(2, false); lcd.noBacklight(); lcd.print(PORTD);"""), "aqm1602xa", 600)
    assert same(shown, as_text("0804"))


def test_a_five_volt_panel_keeps_the_pull_ups_and_takes_any_contrast():
    trace = trace_of(sketch("Crystal", "lcd.begin(); lcd.print(lcd.setContrast(63)); lcd.setContrast(39);"
                            "lcd.print(PORTC & 0x30);", "aqm1602xa_5v"), 600)
    run(f"sim {write('a.cmds', trace)} -p aqm1602xa-5v -o a.png")
    assert same(load("a.png"), as_text("148"))


@pytest.mark.parametrize("panel", ["aqm0802a-5v", "sb1602b", "nhd-c0216ciz --set oscillator=1"])
def test_the_class_starts_a_panel_as_the_encoder_does(panel):
    def commands(trace):
        return [code for code in re.findall(r"(?:i2c 00|cmd) (\w\w)", trace) if code != "80"]
    path = sketch("Crystal", "lcd.begin();", "own")
    run(f"panels {panel} --name lcdpack_own -o a/own.h")
    sent = trace_of(path, 600)
    replay(write("a.cmds", sent), f"-p {panel}")
    expected = re.sub(r"(?<=[0-9A-F]) (?=[0-9A-F]{2})", "\ncmd ", "\n".join(
        line for line in run(f"init -p {panel} -o - --emit cmds").text.splitlines() if line.startswith("cmd")))
    assert commands(sent) == commands(expected)
