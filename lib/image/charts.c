#include "image/charts.h"

typedef struct bar {
    lcdp_colour colour;
    const char *label;
} bar;

/* One, two, three and four blocks, clockwise from the top left. */
static void draw_border_and_corners(const bitmap *rgb)
{
    bitmap_fill(rgb, (lcdp_rect){0, 0, rgb->width, rgb->height}, LCDP_BLACK);
    bitmap_fill(rgb, (lcdp_rect){1, 1, rgb->width - 2, rgb->height - 2}, LCDP_WHITE);
    for (int corner = 0; corner < 4; corner++)
        for (int i = 0; i <= corner; i++)
            bitmap_fill(rgb,
                        (lcdp_rect){corner == 1 || corner == 2 ? rgb->width - 6 - 4 * i : 3 + 4 * i,
                                    corner < 2 ? 3 : rgb->height - 6, 3, 3},
                        LCDP_BLACK);
}

static void draw_centred(const bitmap *rgb, const lcdp_font *font, const char *text, int x, int y)
{
    lcdp_surface surface = surface_of(rgb);
    lcdp_text_draw(&surface,
                   &(lcdp_text){.font = font,
                                .utf8 = text,
                                .x = x - lcdp_text_width(font, text) / 2,
                                .y = y,
                                .foreground = LCDP_BLACK},
                   NULL);
}

static void draw_bars(const bitmap *rgb, const lcdp_font *font, bool mono)
{
    static const bar colours[] = {{0xFF0000, "R"}, {0x00FF00, "G"}, {0x0000FF, "B"},
                                  {0x00FFFF, "C"}, {0xFF00FF, "M"}, {0xFFFF00, "Y"},
                                  {0x000000, "K"}};
    static const bar greys[] = {
        {0xE1E1E1, "25"}, {0xBCBCBC, "50"}, {0x898989, "75"}, {0x000000, "100"}};
    const bar *bars = mono ? greys : colours;
    int count = mono ? COUNT_OF(greys) : COUNT_OF(colours);
    int width = (rgb->width - 6) / count;
    int left = (rgb->width - count * width) / 2;
    int height = rgb->height - 38;
    for (int i = 0; i < count && height > 0; i++) {
        bitmap_fill(rgb, (lcdp_rect){left + i * width, 19, width, height}, bars[i].colour);
        draw_centred(rgb, font, bars[i].label, left + i * width + width / 2 + 1, 21 + height);
    }
}

bool draw_test_pattern(scope *owner, const lcdp_font *font, lcdp_rect size, bool mono, bitmap *rgb)
{
    if (!bitmap_new(owner, size.width, size.height, 3, rgb))
        return false;
    draw_border_and_corners(rgb);
    draw_centred(rgb, font, scope_format(owner, "%dx%d", rgb->width, rgb->height), rgb->width / 2,
                 9);
    draw_bars(rgb, font, mono);
    return true;
}

enum { PADDING = 8, LABEL_HEIGHT = 22, PAPER = 0xE8E8E8 };

/* Of the row that starts with the tile `first`. */
static int row_height(const buffer *tiles, int first, int columns)
{
    int tallest = 0;
    for (int i = first; i < first + columns && i < (int)BUFFER_COUNT(tiles, tile); i++)
        tallest = max_int(tallest, BUFFER_ITEMS(tiles, tile)[i].picture.height);
    return tallest + LABEL_HEIGHT + PADDING;
}

static void draw_tile(bitmap *rgb, const lcdp_font *font, const tile *drawn, int x, int y)
{
    lcdp_surface surface = surface_of(rgb);
    lcdp_text label = {
        .font = font, .x = x, .y = y + drawn->picture.height + 3, .foreground = LCDP_BLACK};
    bitmap_paste(rgb, x, y, &drawn->picture);
    for (size_t line = 0; line < COUNT_OF(drawn->labels); line++) {
        label.utf8 = drawn->labels[line];
        lcdp_text_draw(&surface, &label, NULL);
        label.y += font->line_height + 1;
    }
}

int contact_sheet_step(const lcdp_font *font, const buffer *tiles)
{
    int width = 0;
    BUFFER_EACH (const tile, each, tiles) {
        for (size_t line = 0; line < COUNT_OF(each->labels); line++)
            width = max_int(width, lcdp_text_width(font, each->labels[line]));
        width = max_int(width, each->picture.width);
    }
    return width + PADDING;
}

bool draw_contact_sheet(scope *owner, const lcdp_font *font, const buffer *tiles, int columns,
                        bitmap *rgb)
{
    int count = (int)BUFFER_COUNT(tiles, tile);
    int width = contact_sheet_step(font, tiles);
    int height = PADDING;
    for (int first = 0; first < count; first += columns)
        height += row_height(tiles, first, columns);
    if (!bitmap_new_filled(owner, columns * width + PADDING, height, PAPER, rgb))
        return false;
    for (int first = 0, y = PADDING; first < count; first += columns) {
        for (int i = first; i < first + columns && i < count; i++)
            draw_tile(rgb, font, BUFFER_ITEMS(tiles, tile) + i, PADDING + (i - first) * width, y);
        y += row_height(tiles, first, columns);
    }
    return true;
}
