// What LcdPackCanvas draws, on any chip. The methods are named as in u8g2 where they take no
// colour, and as in Adafruit GFX where they do. A colour is 0xRRGGBB, such as LCDP_BLACK.
#ifndef LCDPACK_ARDUINO_DRAWING_H
#define LCDPACK_ARDUINO_DRAWING_H

#include <Arduino.h>

#include "lcdpack_rt.h"

// A font or sprites, by the name that their header has in capitals: setFont(LCDPACK_FONT(SANS)).
#define LCDPACK_FONT(NAME) (+[](lcdp_font *font) -> lcdp_status { return NAME##_OPEN(font); })
#define LCDPACK_SPRITES(NAME) \
    (+[](lcdp_sprites *sprites) -> lcdp_status { return NAME##_OPEN(sprites); })
// A picture from `lcdpack image`: drawPicture(x, y, LCDPACK_PICTURE(logo, LOGO)).
#define LCDPACK_PICTURE(name, NAME) \
    NAME##_WIDTH, NAME##_HEIGHT, static_cast<lcdp_format>(NAME##_FORMAT), name
// A string from `lcdpack strings`: print(LCDPACK_STRING(UI_GET(language, UI_ID_BATTERY)), 75).
#define LCDPACK_STRING(asset) (LcdPackString{asset})

struct LcdPackString {
    const char *asset;
};

// One of a string's values: text in RAM, or a whole number.
class LcdPackValue
{
  public:
    explicit LcdPackValue(const char *text) : text(text)
    {
    }
    explicit LcdPackValue(const String &text) : text(text.c_str())
    {
    }
    explicit LcdPackValue(long number)
        : start(static_cast<uint8_t>(lcdp_number(digits, number, 0) - digits))
    {
    }
    explicit LcdPackValue(int number) : LcdPackValue(static_cast<long>(number))
    {
    }
    explicit LcdPackValue(unsigned number) : LcdPackValue(static_cast<long>(number))
    {
    }
    explicit LcdPackValue(unsigned long number) : LcdPackValue(static_cast<long>(number))
    {
    }

    const char *c_str() const
    {
        return text ? text : digits + start;
    }

  private:
    const char *text = nullptr;
    char digits[LCDP_NUMBER_SIZE] = {};
    uint8_t start = 0;
};

class LcdPackDrawing : public Print
{
  public:
    // The bytes of a line that is centred or aligned right, or of a string with its values.
    // getWriteError() tells of a longer one. Such a line also ends at any other method.
    enum { LONGEST_LINE = 63 };

    int width() const
    {
        return canvas.width;
    }
    int height() const
    {
        return canvas.height;
    }

    // The cursor is at the top of a line: at its left end, its middle or its right end. Each round
    // of the picture loop starts with the cursor at 0,0.
    void setCursor(int x, int y)
    {
        if (lineSize)
            drawPending(false);
        marginX = cursorX = x;
        cursorY = y;
    }
    void setTextAlign(lcdp_align newAlign)
    {
        endLine();
        align = newAlign;
    }
    void setFont(lcdp_status (*open)(lcdp_font *))
    {
        endLine();
        open(&font);
    }
    // Of text, sprites, and the shapes that take no colour.
    void setColor(lcdp_colour newColour)
    {
        endLine();
        colour = newColour;
    }
    void setTextColor(lcdp_colour newColour)
    {
        setColor(newColour);
    }
    int getLineHeight() const
    {
        return font.line_height;
    }
    int getStrWidth(const char *utf8) const
    {
        return static_cast<int>(lcdp_text_width(&font, utf8));
    }
    // From the left end of the baseline, as in u8g2.
    void drawStr(int x, int y, const char *utf8)
    {
        lcdp_canvas_print(pen(), &font, x, y - font.ascent, LCDP_ALIGN_LEFT, colour, utf8);
    }

    // After a line's end, the cursor is below where setCursor() put it.
    using Print::write;
    size_t write(uint8_t byte) override;
    using Print::print;
    using Print::println;
    size_t print(LcdPackString string);
    template <typename First, typename... Rest>
    size_t print(LcdPackString string, const First &first, const Rest &...rest)
    {
        const LcdPackValue values[] = {LcdPackValue(first), LcdPackValue(rest)...};
        const char *texts[1 + sizeof...(rest)];
        for (size_t i = 0; i <= sizeof...(rest); i++)
            texts[i] = values[i].c_str();
        return printFilled(string, texts, 1 + sizeof...(rest));
    }
    template <typename... Values> size_t println(LcdPackString string, const Values &...values)
    {
        size_t written = print(string, values...);
        return written + println();
    }

    void setSprites(lcdp_status (*open)(lcdp_sprites *))
    {
        open(&sprites);
    }
    void drawSprite(int x, int y, size_t index)
    {
        lcdp_canvas_sprite(pen(), &sprites, index, x, y, colour);
    }
    __attribute__((always_inline)) void drawPicture(int x, int y, int width, int height,
                                                    lcdp_format format, const uint8_t *asset)
    {
        lcdp_canvas_picture(pen(), x, y, width, height, format, asset);
    }

    void drawPixel(int x, int y)
    {
        drawPixel(x, y, colour);
    }
    void drawLine(int x0, int y0, int x1, int y1)
    {
        drawLine(x0, y0, x1, y1, colour);
    }
    void drawHLine(int x, int y, int width)
    {
        drawBox(x, y, width, 1);
    }
    void drawVLine(int x, int y, int height)
    {
        drawBox(x, y, 1, height);
    }
    void drawBox(int x, int y, int width, int height)
    {
        fillRect(x, y, width, height, colour);
    }
    void drawFrame(int x, int y, int width, int height)
    {
        drawRect(x, y, width, height, colour);
    }
    void drawRBox(int x, int y, int width, int height, int radius)
    {
        fillRoundRect(x, y, width, height, radius, colour);
    }
    void drawRFrame(int x, int y, int width, int height, int radius)
    {
        drawRoundRect(x, y, width, height, radius, colour);
    }
    void drawDisc(int x, int y, int radius)
    {
        fillCircle(x, y, radius, colour);
    }
    void drawCircle(int x, int y, int radius)
    {
        drawCircle(x, y, radius, colour);
    }
    // Filled, as in u8g2. With a colour it is an outline, as in Adafruit GFX.
    void drawTriangle(int x0, int y0, int x1, int y1, int x2, int y2)
    {
        fillTriangle(x0, y0, x1, y1, x2, y2, colour);
    }

    void drawPixel(int x, int y, lcdp_colour ink)
    {
        lcdp_canvas_pixel(pen(), x, y, ink);
    }
    void drawLine(int x0, int y0, int x1, int y1, lcdp_colour ink)
    {
        lcdp_canvas_line(pen(), x0, y0, x1, y1, ink);
    }
    void fillRect(int x, int y, int width, int height, lcdp_colour ink)
    {
        lcdp_canvas_fill(pen(), {x, y, width, height}, ink);
    }
    void drawRect(int x, int y, int width, int height, lcdp_colour ink)
    {
        drawRoundRect(x, y, width, height, 0, ink);
    }
    void fillRoundRect(int x, int y, int width, int height, int radius, lcdp_colour ink)
    {
        lcdp_canvas_box(pen(), lcdp_rect{x, y, width, height}, radius, ink);
    }
    void drawRoundRect(int x, int y, int width, int height, int radius, lcdp_colour ink)
    {
        lcdp_canvas_frame(pen(), {x, y, width, height}, radius, ink);
    }
    void fillCircle(int x, int y, int radius, lcdp_colour ink)
    {
        lcdp_canvas_disc(pen(), x, y, radius, ink);
    }
    void drawCircle(int x, int y, int radius, lcdp_colour ink)
    {
        lcdp_canvas_circle(pen(), x, y, radius, ink);
    }
    void fillTriangle(int x0, int y0, int x1, int y1, int x2, int y2, lcdp_colour ink)
    {
        lcdp_canvas_triangle(pen(), x0, y0, x1, y1, x2, y2, ink);
    }
    void drawTriangle(int x0, int y0, int x1, int y1, int x2, int y2, lcdp_colour ink)
    {
        drawLine(x0, y0, x1, y1, ink);
        drawLine(x1, y1, x2, y2, ink);
        drawLine(x2, y2, x0, y0, ink);
    }

    void invertRect(int x, int y, int width, int height)
    {
        lcdp_canvas_invert(pen(), {x, y, width, height});
    }

    // Until the end of this round of the picture loop. The second corner lies outside.
    void setClipWindow(int x0, int y0, int x1, int y1)
    {
        const lcdp_rect area = {x0, y0, x1 - x0, y1 - y0};
        lcdp_canvas_clip(pen(), &area);
    }
    void setMaxClipWindow()
    {
        lcdp_canvas_clip(pen(), nullptr);
    }

    // For the functions of canvas.h.
    lcdp_canvas *pen()
    {
        endLine();
        return &canvas;
    }

  protected:
    LcdPackDrawing() = default;

    lcdp_canvas canvas = {};
    lcdp_font font = {};

  private:
    void endLine()
    {
        if (lineSize)
            drawPending(true);
    }
    // Measuring takes as long as drawing, so it is done only if the cursor goes on from there.
    void drawPending(bool goesOn);
    size_t printFilled(LcdPackString string, const char *const *values, size_t count);

    lcdp_sprites sprites = {};
    lcdp_colour colour = LCDP_BLACK;
    lcdp_align align = LCDP_ALIGN_LEFT;
    int marginX = 0, cursorX = 0, cursorY = 0;
    // What has been printed waits here, so that its pieces are aligned and kerned together.
    char line[LONGEST_LINE + 1];
    uint8_t lineSize = 0;
};

#endif
