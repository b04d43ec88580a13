#include "font/dot_face.h"

#include "core/font.h"
#include "host/words.h"

#include <stdlib.h>

enum { MOST_DOTS = 256 << 20 };

typedef struct dot_face {
    face base;
    buffer glyphs, codes;
    int scale;
    const char *guessed_page; /* until that has been said */
} dot_face;

uint8_t *dot_font_add(dot_font *font, place at, raster_glyph metrics)
{
    scope *owner = font->glyphs.owner;
    int reach =
        max_int(max_int(metrics.width, metrics.height),
                max_int(max_int(abs(metrics.left), abs(metrics.top)), abs(metrics.advance)));
    if (metrics.width < 0 || metrics.height < 0 || reach > FONT_LARGEST_METRIC) {
        (void)fail_at(owner, at, "a glyph's sizes and offsets have to be within %d pixels",
                      FONT_LARGEST_METRIC);
        return NULL;
    }
    font->dots += area_of(metrics.width, metrics.height);
    if (BUFFER_COUNT(&font->glyphs, raster_glyph) == MOST_GLYPHS || font->dots > MOST_DOTS) {
        (void)fail_at(owner, at, "the font is above the limit of %d glyphs or %d million dots",
                      MOST_GLYPHS, MOST_DOTS / 1000000);
        return NULL;
    }
    metrics.ink = scope_alloc(owner, area_of(metrics.width, metrics.height), 1);
    if (metrics.ink)
        buffer_add(&font->glyphs, &metrics, sizeof metrics);
    return metrics.ink;
}

/* The row below the ink, or 0. */
static int bottom_of(const raster_glyph *glyph)
{
    size_t end = area_of(glyph->width, glyph->height);
    while (end && !glyph->ink[end - 1])
        end--;
    return end ? (int)((end - 1) / (size_t)glyph->width) + 1 : 0;
}

static bool has_ink_in_column(const raster_glyph *glyph, int x)
{
    for (int y = 0; y < glyph->height; y++)
        if (glyph->ink[cell_at(x, y, glyph->width)])
            return true;
    return false;
}

void dot_font_measure_cells(dot_font *font)
{
    int touching = 0;
    int letters = 0;
    int height = 0;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        bool is_capital = glyph->code_point < 'a' && is_letter((int)glyph->code_point);
        height = glyph->height;
        if (glyph->code_point == 'H' || (glyph->code_point == '0' && !font->ascent))
            font->ascent = bottom_of(glyph);
        if (is_capital || is_digit((int)glyph->code_point)) {
            letters++;
            touching += has_ink_in_column(glyph, 0) && has_ink_in_column(glyph, glyph->width - 1);
        }
    }
    font->ascent = font->ascent ? font->ascent : height;
    font->descent = height - font->ascent;
    BUFFER_EACH (raster_glyph, glyph, &font->glyphs) {
        glyph->top = font->ascent;
        glyph->advance = glyph->width + (4 * touching >= letters);
    }
}

static unsigned find_dots(const face *from, uint32_t code_point)
{
    return encoding_find(&((const dot_face *)from)->codes, code_point);
}

static bool draw_dots(scope *owner, const face *from, unsigned id, raster_glyph *glyph)
{
    dot_face *own = (dot_face *)from;
    const raster_glyph *dots = BUFFER_ITEMS(&own->glyphs, raster_glyph) + id - 1;
    int scale = own->scale;
    int full = (1 << from->bits_per_pixel) - 1;
    if (max_int(dots->width, dots->height) * scale > 2 * FONT_LARGEST_METRIC)
        return fail_at(owner, in_file(from->name), "%s is too large at this size",
                       unicode_label(owner, glyph->code_point));
    if (dots->code_point > INT8_MAX && own->guessed_page) {
        warn(owner, "the codes above 127 in %s are taken as %s; --code-page says which they are",
             from->name, own->guessed_page);
        own->guessed_page = NULL;
    }
    glyph->width = dots->width * scale;
    glyph->height = dots->height * scale;
    glyph->left = dots->left * scale;
    glyph->top = dots->top * scale;
    glyph->advance = dots->advance * scale;
    glyph->ink = scope_alloc(owner, area_of(glyph->width, glyph->height), 1);
    for (int y = 0; glyph->ink && y < glyph->height; y++)
        for (int x = 0; x < glyph->width; x++)
            glyph->ink[cell_at(x, y, glyph->width)] =
                (uint8_t)((dots->ink[cell_at(x / scale, y / scale, dots->width)] * full + 127) /
                          255);
    return glyph->ink;
}

face *face_from_dots(const dot_font *font, face_request request)
{
    scope *owner = font->glyphs.owner;
    dot_face *own = scope_alloc(owner, 1, sizeof *own);
    if (!own)
        return NULL;
    *own = (dot_face){
        .glyphs = font->glyphs, .codes = buffer_in(owner), .guessed_page = font->guessed_page};
    int ascent = font->ascent;
    int descent = font->descent;
    unsigned id = 0;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        buffer_add(&own->codes, &(coded_glyph){glyph->code_point, ++id}, sizeof(coded_glyph));
        if (font->ascent <= 0) {
            ascent = max_int(ascent, glyph->top);
            descent = max_int(descent, glyph->height - glyph->top);
        }
    }
    int size = max_int(font->size ? font->size : ascent + descent, 1);
    own->scale = request.size ? request.size / size : 1;
    if (request.size % size) {
        (void)fail(owner, "%s has no size of %d px; it has %d px, and its multiples", font->name,
                   request.size, size);
        return NULL;
    }
    own->base = (face){.name = font->name,
                       .ascent = clamp_int(ascent * own->scale, 0, FONT_LARGEST_METRIC / 2),
                       .descent = clamp_int(descent * own->scale, 0, FONT_LARGEST_METRIC / 2),
                       .bits_per_pixel = request.bits_per_pixel,
                       .find = find_dots,
                       .draw = draw_dots};
    return encoding_apply(in_file(font->name), font->registry, font->encoding, &own->codes)
               ? &own->base
               : NULL;
}
