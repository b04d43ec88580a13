#include "characters/sheet.h"

#include <string.h>

sheet_glyph *sheet_add(sheet *to, const char *name, int width, int height)
{
    scope *owner = to->glyphs.owner;
    if (BUFFER_COUNT(&to->glyphs, sheet_glyph) == MOST_GLYPHS) {
        (void)fail_at(owner, in_file(to->name), "there are more glyphs than the limit of %d",
                      MOST_GLYPHS);
        return NULL;
    }
    uint8_t *ink = scope_alloc(owner, area_of(width, height), 1);
    sheet_glyph *glyph = ink ? BUFFER_PUSH(&to->glyphs, sheet_glyph) : NULL;
    if (glyph)
        *glyph = (sheet_glyph){.name = name,
                               .code_point = NO_CODE_POINT,
                               .width = width,
                               .height = height,
                               .ink = ink};
    return glyph;
}

const sheet_glyph *sheet_find(const sheet *from, uint32_t code_point)
{
    BUFFER_EACH (const sheet_glyph, glyph, &from->glyphs)
        if (glyph->code_point == code_point)
            return glyph;
    return NULL;
}

static bool has_ink(const sheet_glyph *glyph, int x, int y)
{
    return x < glyph->width && y < glyph->height && glyph->ink[cell_at(x, y, glyph->width)];
}

cell glyph_cell(const sheet_glyph *glyph, int column, int line)
{
    cell pattern = {{0}};
    for (int y = 0; y < CELL_HEIGHT; y++)
        for (int x = 0; x < CELL_WIDTH; x++)
            if (has_ink(glyph, column * CELL_WIDTH + x, line * CELL_HEIGHT + y))
                pattern.rows[y] |= (uint8_t)(0x10 >> x);
    return pattern;
}

bool cell_is_blank(cell pattern)
{
    return !memcmp(&pattern, &(cell){{0}}, sizeof pattern);
}

static size_t *find_bucket(const cell_set *set, cell pattern)
{
    uint64_t key;
    memcpy(&key, &pattern, sizeof key);
    size_t at = (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> 36) % set->bucket_count;
    while (set->buckets[at] && memcmp(&BUFFER_ITEMS(&set->cells, cell)[set->buckets[at] - 1],
                                      &pattern, sizeof pattern) != 0)
        at = (at + 1) % set->bucket_count;
    return &set->buckets[at];
}

size_t cell_share(cell_set *set, cell pattern)
{
    size_t count = cell_count(set);
    if (2 * count >= set->bucket_count) {
        size_t *buckets = scope_alloc(set->cells.owner, 4 * count + 31, sizeof *buckets);
        if (!buckets)
            return 0;
        set->buckets = buckets;
        set->bucket_count = 4 * count + 31;
        for (size_t i = 0; i < count; i++)
            *find_bucket(set, BUFFER_ITEMS(&set->cells, cell)[i]) = i + 1;
    }
    size_t *bucket = find_bucket(set, pattern);
    if (*bucket)
        return *bucket - 1;
    buffer_add(&set->cells, &pattern, sizeof pattern);
    *bucket = cell_count(set) > count ? count + 1 : 0;
    return count;
}

int glyph_halve(sheet_glyph *glyph)
{
    if (glyph->height <= CELL_HEIGHT)
        return 0;
    int lost = 0;
    int height = (glyph->height + 1) / 2;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            bool upper = has_ink(glyph, x, 2 * y);
            bool lower = has_ink(glyph, x, 2 * y + 1);
            /* Ink wins, so that a stroke one row thick does not vanish. */
            glyph->ink[cell_at(x, y, glyph->width)] = upper || lower;
            lost += upper != lower;
        }
    }
    glyph->height = height;
    glyph->remarks = NULL;
    return lost;
}
