#include "font/glyph_set.h"

#include "core/font.h"
#include "font/unicode.h"
#include "host/bitmap.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* The first private area takes three bytes a character, and the second four. */
enum { FIRST_PRIVATE = 0xE000, AFTER_PRIVATE = 0xF900, SECOND_PRIVATE = 0xF0000 };
enum { IS_MISSING = -1, IS_RESERVED = -2 };

/* It has no kerning. */
static const face of_clusters = {.name = "a shaped glyph"};

bool glyph_set_open(scope *owner, face *const *faces, size_t face_count, glyph_set *set)
{
    *set = (glyph_set){.owner = owner,
                       .faces = faces,
                       .face_count = face_count,
                       .glyphs = buffer_in(owner),
                       .index_of = scope_alloc(owner, CODE_POINTS, sizeof *set->index_of),
                       .clusters = lookup_in(owner),
                       .cluster_codes = buffer_in(owner),
                       .next_private = FIRST_PRIVATE,
                       .grows_lines = true};
    return set->index_of;
}

void glyph_set_reserve(glyph_set *set, const char *utf8)
{
    int32_t code;
    for (utf8proc_ssize_t length;
         *utf8 && (length = utf8proc_iterate((const uint8_t *)utf8, -1, &code)) > 0; utf8 += length)
        if (code >= FIRST_PRIVATE && !set->index_of[code])
            set->index_of[code] = IS_RESERVED;
}

static const face *shared_face_for(const glyph_set *set, uint32_t code_point)
{
    for (size_t i = 0; i < set->face_count; i++)
        if (set->faces[i]->find(set->faces[i], code_point))
            return set->faces[i];
    return NULL;
}

const face *glyph_set_face_for(const glyph_set *set, uint32_t code_point)
{
    const face *own = set->preferred;
    bool is_private = utf8proc_category((utf8proc_int32_t)code_point) == UTF8PROC_CATEGORY_CO;
    return own && code_point > '~' && !is_private && own->find(own, code_point)
               ? own
               : shared_face_for(set, code_point);
}

uint32_t glyph_set_code_for(glyph_set *set, uint32_t code_point)
{
    const face *own = set->preferred;
    if (!own || glyph_set_face_for(set, code_point) != own ||
        utf8proc_get_property((utf8proc_int32_t)code_point)->ignorable)
        return code_point;
    return glyph_set_add_cluster(
        set, own, &(shaped_glyph){.id = own->find(own, code_point), .advances = true}, 1);
}

static raster_glyph *new_glyph(glyph_set *set, uint32_t code_point)
{
    size_t count = BUFFER_COUNT(&set->glyphs, raster_glyph);
    if (count == MOST_GLYPHS || code_point >= CODE_POINTS) {
        if (scope_ok(set->owner))
            (void)fail(set->owner, "there are more glyphs than the limit of %d", MOST_GLYPHS);
        return NULL;
    }
    raster_glyph *glyph = BUFFER_PUSH(&set->glyphs, raster_glyph);
    if (glyph)
        set->index_of[code_point] = (int32_t)count + 1;
    return glyph;
}

const raster_glyph *glyph_set_add(glyph_set *set, uint32_t code_point, uint32_t source)
{
    int32_t *index = &set->index_of[code_point];
    if (!*index || *index == IS_RESERVED) {
        const face *from = shared_face_for(set, source);
        *index = IS_MISSING;
        raster_glyph *glyph = from ? new_glyph(set, code_point) : NULL;
        if (glyph && face_render(set->owner, from, code_point, from->find(from, source), glyph))
            glyph->source = source;
    }
    return *index > 0 ? BUFFER_ITEMS(&set->glyphs, raster_glyph) + *index - 1 : NULL;
}

/* Each part is drawn with its corner counted from the cluster's pen. */
static bool draw_parts(scope *work, const face *from, const shaped_glyph *parts, size_t count,
                       raster_glyph *drawn, raster_glyph *whole)
{
    lcdp_rect ink = {0};
    for (size_t i = 0; i < count; i++) {
        if (!face_render(work, from, whole->code_point, parts[i].id, &drawn[i]))
            return false;
        drawn[i].left += whole->advance + parts[i].x;
        drawn[i].top += parts[i].y;
        whole->advance += parts[i].advances ? drawn[i].advance + parts[i].by : 0;
        ink = rect_union(
            ink, (lcdp_rect){drawn[i].left, -drawn[i].top, drawn[i].width, drawn[i].height});
        if (max_int(max_int(ink.width, ink.height),
                    max_int(abs(whole->advance), max_int(abs(ink.x), abs(ink.y)))) >
            FONT_LARGEST_METRIC)
            return fail(work, "a shaped glyph is larger than the limit of %d pixels",
                        FONT_LARGEST_METRIC);
    }
    whole->left = ink.x;
    whole->top = -ink.y;
    whole->width = ink.width;
    whole->height = ink.height;
    whole->advance = max_int(whole->advance, 0);
    return true;
}

static bool compose(scope *owner, const face *from, const shaped_glyph *parts, size_t count,
                    raster_glyph *whole)
{
    scope work = scope_child(owner);
    raster_glyph *drawn = scope_alloc(&work, count, sizeof *drawn);
    bool ok = drawn && draw_parts(&work, from, parts, count, drawn, whole);
    whole->ink = scope_alloc(owner, area_of(whole->width, whole->height), 1);
    for (size_t i = 0; ok && whole->ink && i < count; i++) {
        for (int y = 0; y < drawn[i].height; y++) {
            uint8_t *to = whole->ink + cell_at(drawn[i].left - whole->left,
                                               whole->top - drawn[i].top + y, whole->width);
            for (int x = 0; x < drawn[i].width; x++)
                to[x] = (uint8_t)min_int(to[x] + drawn[i].ink[cell_at(x, y, drawn[i].width)],
                                         (1 << from->bits_per_pixel) - 1);
        }
    }
    scope_close(&work);
    return ok && whole->ink;
}

static uint32_t take_private(glyph_set *set)
{
    while (set->next_private < CODE_POINTS &&
           (set->next_private == AFTER_PRIVATE || set->index_of[set->next_private]))
        set->next_private =
            set->next_private == AFTER_PRIVATE ? SECOND_PRIVATE : set->next_private + 1;
    return set->next_private;
}

bool glyph_set_add_chosen(glyph_set *set, const character_choice *choice, buffer *missing)
{
    BUFFER_EACH (const wanted_glyph, want, &choice->wanted)
        if (scope_ok(set->owner) && !glyph_set_add(set, want->code_point, want->source) &&
            !choice->everything)
            buffer_add(missing, &want->source, sizeof want->source);
    return scope_ok(set->owner);
}

uint32_t glyph_set_add_cluster(glyph_set *set, const face *from, const shaped_glyph *parts,
                               size_t count)
{
    scope work = scope_child(set->owner);
    buffer key = buffer_in(&work);
    buffer_add(&key, (const void *)&from, sizeof(face *));
    for (size_t i = 0; i < count; i++) {
        shaped_glyph part = parts[i];
        part.cluster = 0;
        buffer_add(&key, &part, sizeof part);
    }
    size_t number = lookup_number(&set->clusters, buffer_span(&key));
    scope_close(&work);
    if (number < BUFFER_COUNT(&set->cluster_codes, uint32_t))
        return BUFFER_ITEMS(&set->cluster_codes, uint32_t)[number];
    uint32_t code = take_private(set);
    raster_glyph *glyph = new_glyph(set, code);
    if (glyph)
        *glyph = (raster_glyph){.code_point = code, .from = &of_clusters, .source = code};
    code = glyph && compose(set->owner, from, parts, count, glyph) ? code : 0;
    buffer_add(&set->cluster_codes, &code, sizeof code);
    return code;
}

uint32_t glyph_set_add_named(glyph_set *set, const char *name)
{
    for (size_t i = 0; i < set->face_count; i++) {
        const face *from = set->faces[i];
        unsigned id = from->find_named ? from->find_named(set->owner, from, name) : 0;
        for (uint32_t code = ' '; id && code <= '~'; code++)
            id = from->find(from, code) == id ? 0 : id;
        if (id)
            return glyph_set_add_cluster(set, from, &(shaped_glyph){.id = id, .advances = true}, 1);
    }
    return 0;
}

static int compare_codes(const void *a, const void *b)
{
    return (int)((const raster_glyph *)a)->code_point - (int)((const raster_glyph *)b)->code_point;
}

raster_font glyph_set_font(const glyph_set *set)
{
    const face *first = set->faces[0];
    raster_font font = {buffer_in(set->owner), buffer_in(set->owner), first->ascent, first->descent,
                        first->bits_per_pixel};
    buffer_add(&font.glyphs, set->glyphs.bytes, set->glyphs.size);
    buffer_sort(&font.glyphs, sizeof(raster_glyph), compare_codes);
    BUFFER_EACH (const raster_glyph, glyph, &font.glyphs) {
        if (glyph->from != first && glyph->width && set->grows_lines) {
            font.ascent = max_int(font.ascent, glyph->top);
            font.descent = max_int(font.descent, glyph->height - glyph->top);
        }
    }
    return font;
}
