/* A font that is drawn as a picture, in a grid of cells. */
#include "formats/fonts/readers.h"

#include "formats/pictures/picture.h"

#include <stdlib.h>

static int lightness_at(const bitmap *picture, int x, int y)
{
    const uint8_t *pixel = bitmap_at(picture, x, y);
    return (3 * pixel[0] + 6 * pixel[1] + pixel[2]) / 10;
}

typedef struct paper {
    bool is_transparent;
    int lightness, farthest;
} paper;

/* Transparency, or else the commonest tone. */
static paper find_paper(const bitmap *picture)
{
    size_t counts[256] = {0};
    paper found = {0};
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            found.is_transparent |= picture->channels == 4 && !bitmap_at(picture, x, y)[3];
            counts[lightness_at(picture, x, y)]++;
        }
    }
    for (int tone = 0; tone < 256; tone++)
        found.lightness = counts[tone] > counts[found.lightness] ? tone : found.lightness;
    for (int tone = 0; tone < 256; tone++)
        found.farthest = max_int(found.farthest, counts[tone] ? abs(tone - found.lightness) : 1);
    return found;
}

static uint8_t ink_at(const bitmap *picture, paper behind, int x, int y)
{
    if (behind.is_transparent)
        return bitmap_at(picture, x, y)[3];
    return (uint8_t)(abs(lightness_at(picture, x, y) - behind.lightness) * 255 / behind.farthest);
}

/* Gaps lie between the cells, and may also follow the last one or surround them all. */
static bool count_cells(int length, int cell_size, int gap, int *count, int *margin)
{
    *count = (length + gap) / (cell_size + gap);
    int left_over = length + gap - *count * (cell_size + gap);
    *margin = left_over == 2 * gap ? gap : 0;
    return *count && (!left_over || left_over == gap || left_over == 2 * gap);
}

bool grid_read(span bytes, const cell_layout *cells, dot_font *font)
{
    scope *owner = font->glyphs.owner;
    source in = source_from_memory(font->name, bytes);
    lcdp_rect size = cells->size;
    picture_file file;
    bitmap picture;
    lcdp_rect grid;
    if (!size.width)
        return fail_usage(owner, "%s is a picture; to take it as a grid of glyphs, give --cell WxH",
                          font->name);
    if (!picture_open(owner, &in, &file) || !picture_load(owner, &file, &picture))
        return false;
    if (!count_cells(picture.width, size.width, cells->gap, &grid.width, &grid.x) ||
        !count_cells(picture.height, size.height, cells->gap, &grid.height, &grid.y))
        return fail_at(owner, in_file(font->name),
                       "%d x %d is not whole cells of %d x %d with a --gap of %d", picture.width,
                       picture.height, size.width, size.height, cells->gap);
    paper behind = find_paper(&picture);
    int count = grid.width * grid.height;
    uint32_t first = cells->first != NO_CODE_POINT  ? cells->first
                     : count == 128 || count == 256 ? 0
                                                    : ' ';
    for (int i = 0; i < count; i++) {
        uint8_t *ink = dot_font_add(font, in_file(font->name),
                                    (raster_glyph){.code_point = first + (uint32_t)i,
                                                   .width = size.width,
                                                   .height = size.height});
        if (!ink)
            return false;
        for (int y = 0; y < size.height; y++)
            for (int x = 0; x < size.width; x++)
                *ink++ = ink_at(&picture, behind,
                                grid.x + i % grid.width * (size.width + cells->gap) + x,
                                grid.y + i / grid.width * (size.height + cells->gap) + y);
    }
    dot_font_measure_cells(font);
    return true;
}
