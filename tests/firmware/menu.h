/* A settings screen for timed.c: six rows of an icon, a name and a value, a scroll bar, a graph of
 * 47 lines and a progress bar. */
#include "icon.h"

enum { ROWS = 6, ROW_HEIGHT = 10, LIST_HEIGHT = 40, POINTS = 48 };

/* Not constant, so that the compiler cannot work the screen out beforehand. */
struct {
    int values[ROWS], scrolled, chosen, percent;
    uint8_t history[POINTS];
} settings = {{75, -12, 630, 98, 31, 1200}, 4, 2, 63, {0}};

static lcdp_canvas canvas;
static lcdp_font font;
static lcdp_sprites icons;

static lcdp_colour on_glass(lcdp_colour colour)
{
    return FORMAT == LCDP_MONO ? LCDP_BLACK : colour;
}

static const char *in_decimal(int value, char *last)
{
    *last = '\0';
    for (unsigned rest = (unsigned)(value < 0 ? -value : value), digits = 0; rest || !digits;
         rest /= 10, digits++)
        *--last = (char)('0' + rest % 10);
    if (value < 0)
        *--last = '-';
    return last;
}

static void draw_row(int row, int width)
{
    static const char *const names[ROWS] = {"Brightness", "Volume",   "Alarm",
                                            "Battery",    "Contrast", "Timeout"};
    char digits[8];
    int y = row * ROW_HEIGHT - settings.scrolled;
    lcdp_text text = {&font, names[row], 11, y, row == settings.chosen ? LCDP_WHITE : LCDP_BLACK,
                      0};
    if (row == settings.chosen)
        lcdp_canvas_box(&canvas, (lcdp_rect){0, y, width, ROW_HEIGHT}, 2, on_glass(0x0040A0));
    lcdp_canvas_sprite(&canvas, &icons, (size_t)row % ICON_COUNT, 1, y + 1, text.foreground);
    lcdp_canvas_text(&canvas, &text, LCDP_ALIGN_LEFT);
    text.utf8 = in_decimal(settings.values[row], &digits[sizeof digits - 1]);
    text.x = width - 1;
    lcdp_canvas_text(&canvas, &text, LCDP_ALIGN_RIGHT);
}

static void open_menu(lcdp_stream *out)
{
    static uint8_t band[FORMAT == LCDP_MONO ? 102 : 400];
    GLASS_CANVAS_OPEN(&canvas, out, FORMAT, band, sizeof band);
    ASSET_OPEN(&font);
    ICON_OPEN(&icons);
    for (uint8_t i = 0, phase = 0; i < POINTS; i++, phase = (uint8_t)((phase + 5) % 26))
        settings.history[i] = phase > 13 ? (uint8_t)(26 - phase) : phase;
}

static void draw_menu(void)
{
    int width = canvas.width;
    for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);) {
        lcdp_canvas_clip(&canvas, &(lcdp_rect){0, 0, width - 4, LIST_HEIGHT});
        for (int row = 0; row < ROWS; row++)
            draw_row(row, width - 4);
        lcdp_canvas_clip(&canvas, NULL);
        lcdp_canvas_box(&canvas, (lcdp_rect){width - 2, settings.scrolled * 2 / 3, 2, 26}, 0,
                        on_glass(0x808080));
        lcdp_canvas_frame(&canvas, (lcdp_rect){0, 41, width, 16}, 0, LCDP_BLACK);
        for (int i = 1; i < POINTS; i++)
            lcdp_canvas_line(&canvas, 2 * i - 1, 55 - settings.history[i - 1], 2 * i + 1,
                             55 - settings.history[i], on_glass(0xE00000));
        lcdp_canvas_frame(&canvas, (lcdp_rect){0, 58, width, 6}, 2, LCDP_BLACK);
        lcdp_canvas_box(&canvas, (lcdp_rect){1, 59, (width - 2) * settings.percent / 100, 4}, 0,
                        on_glass(0x00A000));
    }
}
