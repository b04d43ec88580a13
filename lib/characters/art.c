#include "characters/art.h"

#include "font/glyph_set.h"
#include "host/words.h"

static int whole_cells(int dots, int cell_size)
{
    return max_int((dots + cell_size - 1) / cell_size, 1) * cell_size;
}

/* The dots along one axis without the gaps; a last gap may be there or not. */
static int without_gaps(int length, int cell_size, int gap)
{
    if (!gap)
        return whole_cells(length, cell_size);
    int rest = (length + gap) % (cell_size + gap);
    bool fits =
        rest == 0 || rest == gap || (cell_size == CELL_HEIGHT && rest == cell_size + gap - 1);
    return fits ? (length + gap + 1 - (rest == gap)) / (cell_size + gap) * cell_size : 0;
}

static void cut_glyph(const bitmap *codes, int gap, int left, int top, const sheet_glyph *glyph)
{
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            int from_x = left + x + (left + x) / CELL_WIDTH * gap;
            int from_y = top + y + (top + y) / CELL_HEIGHT * gap;
            glyph->ink[cell_at(x, y, glyph->width)] = from_x < codes->width &&
                                                      from_y < codes->height &&
                                                      *bitmap_at(codes, from_x, from_y) < 128;
        }
    }
}

bool art_from_picture(place at, const char *stem, const bitmap *dots, cutting settings,
                      sheet *glyphs)
{
    scope *owner = glyphs->glyphs.owner;
    int width = without_gaps(dots->width, CELL_WIDTH, settings.gap);
    int height = without_gaps(dots->height, CELL_HEIGHT, settings.gap);
    lcdp_rect size = settings.size.width ? settings.size : (lcdp_rect){0, 0, width, height};
    if (!width || !height || width % size.width || height % size.height ||
        max_int(size.width, size.height) > LARGEST_ART)
        return fail_at(owner, at,
                       "%d x %d cannot be cut into these glyphs with a gap of %d; cells are 5 x 8, "
                       "a glyph is at most %d dots a side, and --size scales the picture",
                       dots->width, dots->height, settings.gap, LARGEST_ART);
    bool single = size.width == width && size.height == height;
    for (int top = 0, number = 0; top < height; top += size.height) {
        for (int left = 0; left < width; left += size.width) {
            const sheet_glyph *glyph =
                sheet_add(glyphs, single ? stem : scope_format(owner, "%s_%d", stem, number++),
                          size.width, size.height);
            if (!glyph)
                return false;
            cut_glyph(dots, settings.gap, left, top, glyph);
        }
    }
    return true;
}

static const char *name_of_character(scope *owner, uint32_t code)
{
    if (is_digit((int)code))
        return scope_format(owner, "digit_%c", (char)code);
    if (is_letter((int)code))
        return scope_format(owner, "%s_%c", code < 'a' ? "upper" : "lower", lower_case((char)code));
    return scope_format(owner, "u%04x", code);
}

/* The fewest cells that hold the ink of them all. */
static lcdp_rect size_for_font(const raster_font *font)
{
    int width = 0;
    int height = 0;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        width = max_int(width, glyph->width);
        height = max_int(height, glyph->height);
    }
    return (lcdp_rect){0, 0, min_int(whole_cells(width, CELL_WIDTH), LARGEST_ART),
                       min_int(whole_cells(height, CELL_HEIGHT), LARGEST_ART)};
}

bool art_from_font(face *from, const character_choice *choice, lcdp_rect size, sheet *glyphs)
{
    scope *owner = glyphs->glyphs.owner;
    glyph_set set;
    buffer missing = buffer_in(owner);
    if (!glyph_set_open(owner, &from, 1, &set) || !glyph_set_add_chosen(&set, choice, &missing))
        return false;
    raster_font font = glyph_set_font(&set);
    if (missing.size)
        return fail(owner, "%s has no glyph for %s", from->name, list_code_points(owner, &missing));
    size = size.width ? size : size_for_font(&font);
    buffer clipped = buffer_in(owner);
    BUFFER_EACH (const raster_glyph, glyph, &font.glyphs) {
        sheet_glyph *art =
            sheet_add(glyphs, name_of_character(owner, glyph->code_point), size.width, size.height);
        if (!art)
            return false;
        art->code_point = glyph->code_point;
        if (!glyph_into_art(glyph, art))
            buffer_add(&clipped, &glyph->code_point, sizeof glyph->code_point);
    }
    if (clipped.size)
        warn(owner, "%d x %d clips %s; give a larger --cell or a smaller --size", size.width,
             size.height, list_code_points(owner, &clipped));
    return true;
}

bool art_from_sheet(const sheet *from, const character_choice *choice, sheet *glyphs)
{
    scope *owner = glyphs->glyphs.owner;
    if (!choice->wanted.size || choice->everything) {
        glyphs->preamble = glyphs->glyphs.size ? glyphs->preamble : from->preamble;
        glyphs->ending = from->ending;
        buffer_add(&glyphs->glyphs, from->glyphs.bytes, from->glyphs.size);
        return true;
    }
    BUFFER_EACH (const wanted_glyph, want, &choice->wanted) {
        const sheet_glyph *found = sheet_find(from, want->code_point);
        if (!found)
            return fail(owner, "%s has no glyph for %s", from->name,
                        unicode_label(owner, want->code_point));
        buffer_add(&glyphs->glyphs, found, sizeof *found);
    }
    return true;
}

bool art_reduce_for_double_height(scope *owner, const sheet *glyphs)
{
    BUFFER_EACH (sheet_glyph, glyph, &glyphs->glyphs) {
        place at = on_line(glyphs->name, glyph->line);
        if (glyph->height > 2 * CELL_HEIGHT)
            return fail_at(owner, at, "glyph %s has %d rows, and double height shows 16",
                           glyph->name, glyph->height);
        int lost = glyph_halve(glyph);
        if (lost)
            warn_at(owner, at,
                    "glyph %s loses detail in double height: %d dot%s change, since each row is "
                    "drawn twice",
                    glyph->name, lost, plural((size_t)lost));
    }
    return true;
}
