/* What goes into a screen's cells. */
#include "chips/charset.h"

enum { MARQUEE_GAP = 3, MARQUEE_LONGEST = 32000, DOTS_ACROSS_CELL = 5 };

/* Writes between two columns; with none, it only measures. */
typedef struct screen_pen {
    const lcdp_screen *screen;
    uint16_t *cells;
    int column, line;
    uint8_t left, right;
} screen_pen;

void lcdp_screen_clear(lcdp_screen *screen)
{
    for (uint8_t at = 0; at < SCREEN_CELLS; at++)
        screen->cells[at] = ' ';
}

static screen_pen pen_at(lcdp_screen *screen, int column, int line)
{
    return (screen_pen){screen, screen->cells, column, line, 0, screen->columns};
}

static void pen_set(screen_pen *pen, uint8_t down, uint16_t shows)
{
    unsigned line = (unsigned)pen->line + down;
    if (pen->column >= pen->left && pen->column < pen->right && line < pen->screen->lines)
        pen->cells[line * SCREEN_COLUMNS + (unsigned)pen->column] = shows;
}

static void pen_put(screen_pen *pen, uint16_t shape)
{
    uint16_t size = lcdpi_shape_word(pen->screen, shape, 0);
    unsigned index = 0;
    for (uint8_t columns = (uint8_t)size; columns; columns--) {
        for (uint8_t down = 0; down < size >> 8; down++)
            pen_set(pen, down, lcdpi_shape_word(pen->screen, shape, ++index));
        pen->column = lcdpi_plus(pen->column, 1);
    }
}

static int pen_write(screen_pen *pen, const char *utf8)
{
    lcdpi_utf8 text = {(const uint8_t *)utf8, pen->screen->text_in_flash};
    for (uint16_t shape; (shape = lcdpi_next_shape(pen->screen, &text, 0)) != 0;)
        pen_put(pen, shape);
    return pen->column;
}

int lcdp_screen_print(lcdp_screen *screen, int column, int line, const char *utf8)
{
    screen_pen pen = pen_at(screen, column, line);
    return pen_write(&pen, utf8);
}

int lcdp_screen_columns(const lcdp_screen *screen, const char *utf8)
{
    screen_pen pen = {screen, NULL, 0, 0, 0, 0};
    return pen_write(&pen, utf8);
}

/* Wide characters would touch without gaps. */
static int pen_write_big(screen_pen *pen, const char *utf8, bool leaves_gaps)
{
    lcdpi_utf8 text = {(const uint8_t *)utf8, pen->screen->text_in_flash};
    bool follows_wide = false;
    for (uint16_t shape; (shape = lcdpi_next_shape(pen->screen, &text, CHARSET_TALL)) != 0;) {
        uint16_t size = lcdpi_shape_word(pen->screen, shape, 0);
        bool is_wide = leaves_gaps && (uint8_t)size > 1 && size >> 8 > 1;
        if (is_wide && follows_wide) {
            pen_set(pen, 1, ' ');
            pen_put(pen, ' ');
        }
        follows_wide = (uint8_t)size ? is_wide : follows_wide;
        pen_put(pen, shape);
    }
    return pen->column;
}

int lcdp_screen_print_big(lcdp_screen *screen, int column, const char *utf8)
{
    screen_pen pen = {screen, NULL, column, 0, 0, 0};
    bool gaps_fit = pen_write_big(&pen, utf8, true) <= screen->columns;
    pen = pen_at(screen, column, 0);
    return pen_write_big(&pen, utf8, gaps_fit);
}

void lcdp_screen_put(lcdp_screen *screen, int column, int line, uint8_t code)
{
    screen_pen pen = pen_at(screen, column, line);
    pen_set(&pen, 0, code);
}

void lcdp_screen_bar(lcdp_screen *screen, int column, int line, int width, int dots)
{
    screen_pen pen = pen_at(screen, column, line);
    for (; width > 0 && pen.column < SCREEN_COLUMNS; width--, pen.column++) {
        int part = lcdpi_min(lcdpi_max(dots, 0), DOTS_ACROSS_CELL);
        pen_set(&pen, 0, (uint16_t)(part ? SHOWS_BAR + part : ' '));
        dots -= part;
    }
}

static uint8_t column_on_glass(const lcdp_screen *screen, int column)
{
    return (uint8_t)lcdpi_min(lcdpi_max(column, 0), screen->columns);
}

int lcdp_screen_marquee(lcdp_screen *screen, int column, int line, int width, const char *utf8,
                        unsigned step)
{
    int columns = lcdp_screen_columns(screen, utf8);
    int steps =
        columns > width && columns > 0 && columns < MARQUEE_LONGEST ? columns + MARQUEE_GAP : 1;
    screen_pen pen = pen_at(screen, lcdpi_minus(column, (int)(step % (unsigned)steps)), line);
    pen.left = column_on_glass(screen, column);
    pen.right = column_on_glass(screen, lcdpi_plus(column, width));
    lcdp_screen_bar(screen, column, line, width, 0);
    pen.column = lcdpi_plus(pen_write(&pen, utf8), MARQUEE_GAP);
    if (steps > 1)
        pen_write(&pen, utf8);
    return steps;
}
