// A settings screen on an ST7576: a list with icons, a scroll bar, a graph and a progress bar.
// A 5 V board needs a level shifter. LCDPACK_ST7576_PANEL has the datasheet's example voltages:
// check them against your module's.
#include <LcdPackCanvas.h>
#include <LcdPackSpi.h>

#include "Pins.h"
// From: lcdpack sprites icons.pbm --sprite 8x8 --transparent FFFFFF -p st7576 --name icon
#include "icon.h"

// For a Nokia 1600: LCDPACK_NO_PIN for DC_PIN, and LCDPACK_NOKIA1600_PANEL.
LcdPackSpi port(SELECT_PIN, DC_PIN, RESET_PIN);
LcdPackCanvas<LCDPACK_ST7576_PANEL> lcd(port);

enum { ROWS = 6, ROW_HEIGHT = 10, LIST_HEIGHT = 40, POINTS = 48 };
const char *const names[ROWS] = {"Brightness", "Volume", "Alarm", "Battery", "Contrast", "Timeout"};
int values[ROWS] = {75, -12, 630, 98, 31, 1200};
int scrolled = 4, chosen = 2, percent = 63;
uint8_t history[POINTS];

void drawRow(int row, int width)
{
    int y = row * ROW_HEIGHT - scrolled;
    if (row == chosen) {
        lcd.drawRBox(0, y, width, ROW_HEIGHT, 2);
        lcd.setColor(LCDP_WHITE);
    }
    lcd.drawSprite(1, y + 1, row % ICON_COUNT);
    lcd.setCursor(11, y + 1);
    lcd.print(names[row]);
    lcd.setCursor(width - 1, y + 1);
    lcd.setTextAlign(LCDP_ALIGN_RIGHT);
    lcd.print(values[row]);
    lcd.setTextAlign(LCDP_ALIGN_LEFT);
    lcd.setColor(LCDP_BLACK);
}

void drawMenu()
{
    int width = lcd.width();
    lcd.setClipWindow(0, 0, width - 4, LIST_HEIGHT);
    for (int row = 0; row < ROWS; row++)
        drawRow(row, width - 4);
    lcd.setMaxClipWindow();
    lcd.drawBox(width - 2, scrolled * 2 / 3, 2, 26);
    lcd.drawFrame(0, 41, width, 16);
    for (int i = 1; i < POINTS; i++)
        lcd.drawLine(2 * i - 1, 55 - history[i - 1], 2 * i + 1, 55 - history[i]);
    lcd.drawRFrame(0, 58, width, 6, 2);
    lcd.drawBox(1, 59, (width - 2) * percent / 100, 4);
}

void setup()
{
    lcd.begin();
    lcd.setSprites(LCDPACK_SPRITES(ICON));
    for (uint8_t i = 0, phase = 0; i < POINTS; i++, phase = (phase + 5) % 26)
        history[i] = phase > 13 ? 26 - phase : phase;
}

void loop()
{
    lcd.firstPage();
    do
        drawMenu();
    while (lcd.nextPage());
    percent = (percent + 1) % 101;
}
