// Every public method of LcdPackCanvas, and the backlight. It ends with "ok".
#include <LcdPackCanvas.h>
#include <LcdPackCrystal.h>
#include <LcdPackSpi.h>

#include "assets.h"
#include "glass.h"

LcdPackSpi port(10, 9, 8);
LcdPackCanvas<GLASS_PANEL> lcd(port);
LcdPackCrystal other(port, lcdpack_st7032());

static void drawShapes()
{
    lcd.setColor(LCDP_BLACK);
    lcd.setClipWindow(0, 0, lcd.width(), lcd.height());
    lcd.drawPixel(1, 1);
    lcd.drawPixel(1, 1, LCDP_WHITE);
    lcd.drawLine(0, 0, 9, 9);
    lcd.drawLine(0, 0, 9, 9, LCDP_WHITE);
    lcd.drawHLine(0, 0, 9);
    lcd.drawVLine(0, 0, 9);
    lcd.drawBox(0, 0, 9, 9);
    lcd.drawFrame(0, 0, 9, 9);
    lcd.drawRBox(0, 0, 9, 9, 2);
    lcd.drawRFrame(0, 0, 9, 9, 2);
    lcd.drawDisc(9, 9, 4);
    lcd.drawCircle(9, 9, 4);
    lcd.drawCircle(9, 9, 4, LCDP_WHITE);
    lcd.fillCircle(9, 9, 4, LCDP_WHITE);
    lcd.fillRect(0, 0, 9, 9, LCDP_WHITE);
    lcd.drawRect(0, 0, 9, 9, LCDP_WHITE);
    lcd.fillRoundRect(0, 0, 9, 9, 2, LCDP_WHITE);
    lcd.drawRoundRect(0, 0, 9, 9, 2, LCDP_WHITE);
    lcd.drawTriangle(0, 0, 9, 0, 0, 9);
    lcd.drawTriangle(0, 0, 9, 0, 0, 9, LCDP_WHITE);
    lcd.fillTriangle(0, 0, 9, 0, 0, 9, LCDP_WHITE);
    lcd.invertRect(0, 0, 9, 9);
    lcd.setMaxClipWindow();
    lcd.drawSprite(0, 0, DOTS_INK);
    lcd.drawPicture(0, 0, LCDPACK_PICTURE(logo, LOGO));
    lcdp_canvas_pixel(lcd.pen(), 0, 0, LCDP_BLACK);
}

void setup()
{
    other.setBacklightPin(7, false);
    other.backlight();
    other.noBacklight();
    other.setBacklight(1);

    bool works = lcd.begin(LCDPACK_FONT(SMALL)) && lcd.begin() && lcd.setContrast(128);
    works = works && lcd.setPowerSave(true) && lcd.setPowerSave(false);
    lcd.setSprites(LCDPACK_SPRITES(DOTS));
    lcd.setFont(LCDPACK_FONT(WORDS_FONT));
    lcd.firstPage(LCDP_BLACK);
    do {
        drawShapes();
        lcd.setTextColor(LCDP_WHITE);
        lcd.setTextAlign(LCDP_ALIGN_RIGHT);
        lcd.setCursor(90, lcd.getLineHeight());
        lcd.print(LCDPACK_STRING(WORDS_GET(WORDS_LANGUAGE_RU, WORDS_ID_TITLE)));
        lcd.println(LCDPACK_STRING(WORDS_GET_PLURAL(0, WORDS_ID_FILES, 2)), 2);
        lcd.drawStr(lcd.getStrWidth("On"), 40, "On");
    } while (lcd.nextPage());

    works = works && lcd.wasSent() && LcdPackDrawing::LONGEST_LINE >= 63;
    lcd.setFont(LCDPACK_FONT(LCDPACK_5X8));
    lcd.setTextAlign(LCDP_ALIGN_LEFT);
    lcd.setColor(LCDP_BLACK);
    lcd.firstPage();
    do
        lcd.print(works ? "ok" : "no");
    while (lcd.nextPage());
}

void loop()
{
}
