#include "font/face.h"

#include "core/font.h"

#include <stdlib.h>
#include <string.h>

static void trim(raster_glyph *glyph)
{
    int left = glyph->width;
    int right = 0;
    int top = glyph->height;
    int bottom = 0;
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            if (!glyph->ink[cell_at(x, y, glyph->width)])
                continue;
            left = min_int(left, x);
            right = max_int(right, x + 1);
            top = min_int(top, y);
            bottom = y + 1;
        }
    }
    if (!bottom) {
        glyph->width = glyph->height = glyph->left = glyph->top = 0;
        return;
    }
    for (int y = top; y < bottom; y++)
        memmove(glyph->ink + area_of(right - left, y - top),
                glyph->ink + cell_at(left, y, glyph->width), (size_t)(right - left));
    glyph->width = right - left;
    glyph->height = bottom - top;
    glyph->left += left;
    glyph->top -= top;
}

bool face_render(scope *owner, const face *from, uint32_t code_point, unsigned id,
                 raster_glyph *glyph)
{
    *glyph = (raster_glyph){.code_point = code_point, .from = from, .id = id};
    if (!from->draw(owner, from, id, glyph))
        return false;
    trim(glyph);
    int reach = max_int(max_int(glyph->width, glyph->height),
                        max_int(max_int(abs(glyph->left), abs(glyph->top)), abs(glyph->advance)));
    return reach <= FONT_LARGEST_METRIC ||
           fail_at(owner, in_file(from->name), "%s reaches %d pixels; the limit is %d",
                   unicode_label(owner, code_point), reach, FONT_LARGEST_METRIC);
}

/* Where art of this height has its baseline: 7 rows down in 8, 13 in 16. */
static int art_ascent(int height)
{
    return height - height * 3 / 16;
}

bool glyph_into_art(const raster_glyph *glyph, const sheet_glyph *art)
{
    int x = glyph->left >= 0 && glyph->left + glyph->width <= art->width &&
                    glyph->advance >= art->width - 1
                ? glyph->left
                : (art->width - glyph->width) / 2;
    int y = min_int(art_ascent(art->height) - glyph->top, art->height - glyph->height);
    y = max_int(y, 0);
    for (int row = 0; row < glyph->height && y + row < art->height; row++)
        for (int column = max_int(-x, 0); column < glyph->width && x + column < art->width;
             column++)
            art->ink[cell_at(x + column, y + row, art->width)] =
                glyph->ink[cell_at(column, row, glyph->width)];
    return glyph->width <= art->width && glyph->height <= art->height;
}

typedef struct sheet_entry {
    uint32_t code_point;
    const sheet_glyph *art;
} sheet_entry;

typedef struct sheet_face {
    face base;
    buffer entries; /* sorted */
    int scale;
} sheet_face;

static int compare_entries(const void *a, const void *b)
{
    return (int)((const sheet_entry *)a)->code_point - (int)((const sheet_entry *)b)->code_point;
}

static unsigned find_in_sheet(const face *from, uint32_t code_point)
{
    const buffer *entries = &((const sheet_face *)from)->entries;
    const sheet_entry *found =
        bsearch(&(sheet_entry){code_point, NULL}, entries->bytes,
                BUFFER_COUNT(entries, sheet_entry), sizeof *found, compare_entries);
    return found ? (unsigned)(found - BUFFER_ITEMS(entries, sheet_entry)) + 1 : 0;
}

static bool draw_from_sheet(scope *owner, const face *from, unsigned id, raster_glyph *glyph)
{
    const sheet_face *own = (const sheet_face *)from;
    const sheet_glyph *art = BUFFER_ITEMS(&own->entries, sheet_entry)[id - 1].art;
    glyph->width = art->width * own->scale;
    glyph->height = art->height * own->scale;
    glyph->top = from->ascent;
    glyph->advance = glyph->width + own->scale;
    glyph->ink = scope_alloc(owner, area_of(glyph->width, glyph->height), 1);
    for (int y = 0; glyph->ink && y < glyph->height; y++)
        for (int x = 0; x < glyph->width; x++)
            if (art->ink[cell_at(x / own->scale, y / own->scale, art->width)])
                glyph->ink[cell_at(x, y, glyph->width)] =
                    (uint8_t)((1 << from->bits_per_pixel) - 1);
    return glyph->ink;
}

face *face_from_sheet(scope *owner, const sheet *glyphs, face_request request)
{
    sheet_face *own = scope_alloc(owner, 1, sizeof *own);
    if (!own)
        return NULL;
    own->entries = buffer_in(owner);
    int height = CELL_HEIGHT;
    BUFFER_EACH (const sheet_glyph, art, &glyphs->glyphs) {
        if (art->code_point == NO_CODE_POINT)
            continue;
        buffer_add(&own->entries, &(sheet_entry){art->code_point, art}, sizeof(sheet_entry));
        height = max_int(height, art->height);
    }
    buffer_sort(&own->entries, sizeof(sheet_entry), compare_entries);
    own->scale = request.size ? request.size / height : 1;
    if (!own->entries.size || request.size % height) {
        if (own->entries.size)
            (void)fail(owner, "%s has no size of %d px; it has %d px, and its multiples",
                       glyphs->name, request.size, height);
        else
            (void)fail(owner, "%s is no font: none of its glyphs has a code point", glyphs->name);
        return NULL;
    }
    own->base = (face){.name = glyphs->name,
                       .ascent = art_ascent(height) * own->scale,
                       .descent = (height - art_ascent(height)) * own->scale,
                       .bits_per_pixel = request.bits_per_pixel,
                       .find = find_in_sheet,
                       .draw = draw_from_sheet};
    return &own->base;
}
