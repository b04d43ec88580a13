"""LcdPackCanvas on a simulated Uno. What it shows is compared with what the command line draws."""
import re
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageDraw

from sketches import example, flash_of, shown_by, trace_of
from support import DEJAVU, SAMPLE, art, bundled, load, replay, run, same, write

FONT = bundled("5x8")


def sketch(drawing, panel="st7576", before="lcd.begin();", after="", headers=()):
    includes = "".join(f'#include "{name}.h"\n' for name in headers)
    return write("a/a.ino", f"""#include <LcdPackCanvas.h>
        #include <LcdPackSpi.h>
        {includes}
        LcdPackSpi port(10, 9, 8);
        LcdPackCanvas<LCDPACK_{panel.upper()}_PANEL> lcd(port);
        void setup() {{ {before} lcd.firstPage(); do {{ {drawing} }} while (lcd.nextPage()); {after} }}
        void loop() {{}}""")


def text_at(picture, x, y, count):
    shapes = {tuple(rows): character for character, rows in reversed(FONT.items()) if character.isascii()}
    return "".join(shapes.get(tuple(art(picture, x + 6 * i, y)), "?") for i in range(count))


def ink(picture):
    inverse = ImageChops.invert(picture)
    return inverse.crop(inverse.getbbox())


def test_the_counter():
    assert text_at(shown_by(example("Counter"), "st7576", 2500), 0, 0, 2) == "2 "
    own = re.sub(r"(?s)// Board.*#endif|//[^\n]*", "", Path(example("Counter")).read_text())
    assert len([line for line in own.splitlines() if line.strip(" {}")]) <= 12


def test_the_menu_is_small():
    picture = shown_by(example("Menu"), "st7576", 500)
    assert text_at(picture, 11, 7, 6) == "Volume" and text_at(picture, 79, 7, 3) == "-12"
    assert text_at(ImageChops.invert(picture), 11, 17, 5) == "Alarm" and art(picture, 1, 9, 8, 1) == ["####...#"]
    assert flash_of(example("Menu")) <= 11000


@pytest.mark.parametrize("panel", ["st7576", "st7598", "st7624", "st7628", "nokia1600"])
def test_one_sketch_prints_on_every_chip_and_wakes_again(panel):
    path = sketch("""lcd.setCursor(2, 3); lcd.print(F("a")); lcd.setColor(LCDP_BLACK); lcd.print(-12); lcd.println("b");
        lcd.print(1.5, 1); lcd.setTextAlign(LCDP_ALIGN_RIGHT); lcd.setCursor(60, 30); lcd.print(7); lcd.print(" V");
        lcd.setTextAlign(LCDP_ALIGN_LEFT); lcd.drawStr(0, 47, "base");""", panel,
                  after="lcd.setPowerSave(true); delay(200); lcd.setPowerSave(false); lcd.setContrast(100);")
    picture = shown_by(path, f"{panel} --bus spi", 7000)
    assert [text_at(picture, *at) for at in ((2, 3, 5), (2, 11, 3), (42, 30, 3), (0, 40, 4))] == [
        "a-12b", "1.5", "7 V", "base"]


def test_a_long_line_goes_on_and_one_that_cannot_be_aligned_says_so():
    picture = shown_by(sketch("""lcd.setCursor(-360, 0); for (int i = 0; i < 70; i++) lcd.print(i % 10);
        lcd.setCursor(0, 8); lcd.print(lcd.getWriteError()); lcd.setTextAlign(LCDP_ALIGN_RIGHT);
        for (int i = 0; i < 70; i++) lcd.print(' ');
        lcd.setTextAlign(LCDP_ALIGN_LEFT); lcd.setCursor(6, 8); lcd.print(lcd.getWriteError());
        lcd.clearWriteError();"""), "st7576", 800)
    assert text_at(picture, 0, 0, 11) == "0123456789 " and text_at(picture, 0, 8, 2) == "01"


def test_translations_with_values_in_a_font_of_ones_own():
    write("ui.csv", "key,en,ru\nlevel,Level %d %s,Уровень %d %s\nok,OK,Да\n")
    run(f"strings ui.csv -p st7576 --font {DEJAVU} --size 10 --range digits --chars é- --name ui -o a/ui.h")
    picture = shown_by(sketch("""lcd.print(LCDPACK_STRING(UI_GET(UI_LANGUAGE_RU, UI_ID_LEVEL)), -75, "é");
        lcd.write(0xD0); lcd.write(0x94); lcd.println(LCDPACK_STRING(UI_GET(1, UI_ID_OK)));""",
                              before="lcd.begin(LCDPACK_FONT(UI_FONT));", headers=["ui"]), "st7576", 500)
    run(f"text 'Уровень -75 éДДа' -p st7576 --font {DEJAVU} --size 10 -o expected.png")
    assert same(ink(picture), ink(load("expected.png")))


def test_shapes_and_pictures():
    run(f"image {SAMPLE} -p st7576 --size 20x16 --fit cover --name photo -o a/photo.h -o photo.png")
    picture = shown_by(sketch("""lcd.drawPicture(0, 0, LCDPACK_PICTURE(photo, PHOTO)); lcd.drawBox(30, 1, 9, 9);
        lcd.drawPixel(31, 2, LCDP_WHITE); lcd.drawFrame(45, 1, 8, 20); lcd.drawHLine(0, 30, 7); lcd.drawVLine(9, 30, 7);
        lcd.drawTriangle(60, 0, 80, 0, 60, 20); lcd.drawTriangle(60, 30, 80, 30, 60, 50, LCDP_BLACK);
        lcd.invertRect(0, 60, 5, 5); lcd.setClipWindow(20, 40, 25, 44); lcd.drawDisc(22, 42, 9);""", headers=["photo"]),
                       "st7576", 500)
    expected = Image.new("RGB", picture.size, "white")
    expected.paste(load("photo.png").crop((0, 0, 20, 16)))
    pen = ImageDraw.Draw(expected)
    for box in ((30, 1, 38, 9), (0, 30, 6, 30), (9, 30, 9, 36), (0, 60, 4, 64), (20, 40, 24, 43)):
        pen.rectangle(box, "black")
    pen.point((31, 2), "white")
    pen.rectangle((45, 1, 52, 20), outline="black")
    pen.polygon((60, 0, 80, 0, 60, 20), "black")
    pen.polygon((60, 30, 80, 30, 60, 50), outline="black")
    assert same(picture, expected)


def test_contrast_stays_within_the_chips_limit():
    """The panel has 9 V, and the chip allows 9.5. 8.36 V is 54 steps of 30 mV above 6.75 V."""
    trace = trace_of(sketch("lcd.print(high); lcd.print(low);",
                            before="lcd.begin(); bool high = lcd.setContrast(255), low = lcd.setContrast(0);"), 500)
    assert re.findall(r"cmd 21\n.*\ncmd ([89A-F].)", trace) == ["B6"]
    assert text_at(replay(write("a.cmds", trace), "-p st7576"), 0, 0, 2) == "01"
