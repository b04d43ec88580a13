#include "font/freetype_parts.h"

#include "system/libraries.h"

#include <math.h>

#include <stdlib.h>

#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H

enum { HB_READ_ONLY = 1, HB_LEFT_TO_RIGHT = 4, HB_RIGHT_TO_LEFT = 5, MOST_AXES = 64 };

#define GPOS_TAG FT_MAKE_TAG('G', 'P', 'O', 'S')
#define GSUB_TAG FT_MAKE_TAG('G', 'S', 'U', 'B')

typedef struct hb_feature {
    uint32_t tag, value;
    unsigned start, end;
} hb_feature;

typedef struct hb_glyph {
    uint32_t id, mask, cluster, reserved[2];
} hb_glyph;

typedef struct hb_position {
    int32_t x_advance, y_advance, x_offset, y_offset, reserved;
} hb_position;

typedef void hb_release(void *object);

struct harfbuzz {
    FT_Face source;
    bool substitutes;
    const void *(*language_named)(const char *name, int length);
    void (*set_language)(void *buffer, const void *language);
    void *face, *font, *pair, *lookups, *kerned;

    void *(*new_blob)(const void *bytes, unsigned size, int mode, void *context,
                      hb_release *release);
    void *(*new_face)(void *(*table)(void *face, uint32_t tag, void *context), void *context,
                      hb_release *release);
    void *(*new_font)(void *face);
    void *(*new_buffer)(void), *(*new_set)(void);
    hb_release *free_face, *free_font, *free_buffer, *free_set, *clear, *guess_script;
    void (*vary)(void *font, const float *values, unsigned count);
    void (*collect_lookups)(void *face, uint32_t table, const uint32_t *scripts,
                            const uint32_t *languages, const uint32_t *features, void *lookups);
    void (*collect_glyphs)(void *face, uint32_t table, unsigned lookup, void *before, void *input,
                           void *after, void *output);
    int (*next_in_set)(const void *set, uint32_t *member);
    int (*is_in_set)(const void *set, uint32_t member);
    void (*add)(void *buffer, const uint32_t *text, int length, unsigned first, int count);
    void (*set_direction)(void *buffer, int direction);
    void (*shape)(void *font, void *buffer, const hb_feature *features, unsigned count);
    const hb_glyph *(*glyphs)(void *buffer, unsigned *count);
    const hb_position *(*positions)(void *buffer, unsigned *count);
    int32_t (*advance)(void *font, uint32_t id);
};

static bool load_harfbuzz(harfbuzz *hb)
{
    const library_function functions[] = {
        {"hb_blob_create", &hb->new_blob},
        {"hb_face_create_for_tables", &hb->new_face},
        {"hb_font_create", &hb->new_font},
        {"hb_buffer_create", &hb->new_buffer},
        {"hb_set_create", &hb->new_set},
        {"hb_face_destroy", &hb->free_face},
        {"hb_font_destroy", &hb->free_font},
        {"hb_buffer_destroy", &hb->free_buffer},
        {"hb_set_destroy", &hb->free_set},
        {"hb_buffer_clear_contents", &hb->clear},
        {"hb_buffer_guess_segment_properties", &hb->guess_script},
        {"hb_font_set_var_coords_design", &hb->vary},
        {"hb_ot_layout_collect_lookups", &hb->collect_lookups},
        {"hb_ot_layout_lookup_collect_glyphs", &hb->collect_glyphs},
        {"hb_set_next", &hb->next_in_set},
        {"hb_set_has", &hb->is_in_set},
        {"hb_buffer_add_utf32", &hb->add},
        {"hb_buffer_set_direction", &hb->set_direction},
        {"hb_language_from_string", &hb->language_named},
        {"hb_buffer_set_language", &hb->set_language},
        {"hb_shape", &hb->shape},
        {"hb_buffer_get_glyph_infos", &hb->glyphs},
        {"hb_buffer_get_glyph_positions", &hb->positions},
        {"hb_font_get_glyph_h_advance", &hb->advance}};
    return library_load("harfbuzz", 0, functions, COUNT_OF(functions));
}

static bool has_table(FT_Face font, FT_ULong tag)
{
    FT_ULong size = 0;
    return !FT_Load_Sfnt_Table(font, tag, 0, NULL, &size);
}

bool has_gpos(FT_Face font)
{
    return has_table(font, GPOS_TAG);
}

bool has_gsub(FT_Face font)
{
    return has_table(font, GSUB_TAG);
}

/* FreeType has unpacked them, if the font is a WOFF. */
static void *table_of(void *hb_face, uint32_t tag, void *context)
{
    (void)hb_face;
    const harfbuzz *hb = context;
    FT_ULong size = 0;
    if (!tag || (tag == GSUB_TAG && !hb->substitutes) ||
        FT_Load_Sfnt_Table(hb->source, tag, 0, NULL, &size))
        return NULL;
    FT_Byte *bytes = malloc(size + 1);
    if (bytes && FT_Load_Sfnt_Table(hb->source, tag, 0, bytes, &size))
        size = 0;
    return bytes ? hb->new_blob(bytes, (unsigned)size, HB_READ_ONLY, bytes, free) : NULL;
}

static void close_harfbuzz(void *object)
{
    harfbuzz *hb = object;
    hb->free_set(hb->kerned);
    hb->free_set(hb->lookups);
    hb->free_buffer(hb->pair);
    hb->free_font(hb->font);
    hb->free_face(hb->face);
}

static void follow_variation(const harfbuzz *hb)
{
    FT_MM_Var *design = NULL;
    FT_Fixed at[MOST_AXES];
    float values[MOST_AXES];
    if (!FT_HAS_MULTIPLE_MASTERS(hb->source) || FT_Get_MM_Var(hb->source, &design) ||
        design->num_axis > MOST_AXES ||
        FT_Get_Var_Design_Coordinates(hb->source, design->num_axis, at))
        return;
    for (FT_UInt i = 0; i < design->num_axis; i++)
        values[i] = (float)at[i] / 65536;
    hb->vary(hb->font, values, design->num_axis);
}

harfbuzz *harfbuzz_open(scope *owner, FT_Face font, bool substitutes)
{
    static const uint32_t features[] = {FT_MAKE_TAG('k', 'e', 'r', 'n'), 0};
    harfbuzz *hb = scope_alloc(owner, 1, sizeof *hb);
    if (!hb || !load_harfbuzz(hb))
        return NULL;
    hb->source = font;
    hb->substitutes = substitutes;
    hb->face = hb->new_face(table_of, hb, NULL);
    hb->font = hb->new_font(hb->face);
    hb->pair = hb->new_buffer();
    hb->lookups = hb->new_set();
    hb->kerned = hb->new_set();
    follow_variation(hb);
    hb->collect_lookups(hb->face, GPOS_TAG, NULL, NULL, features, hb->lookups);
    for (uint32_t lookup = UINT32_MAX; hb->next_in_set(hb->lookups, &lookup);)
        hb->collect_glyphs(hb->face, GPOS_TAG, lookup, hb->kerned, hb->kerned, hb->kerned, NULL);
    return scope_defer(owner, close_harfbuzz, hb) ? hb : NULL;
}

bool harfbuzz_may_kern(const harfbuzz *table, unsigned id)
{
    return table->is_in_set(table->kerned, id);
}

int harfbuzz_kerning(const harfbuzz *table, uint32_t left, uint32_t right)
{
    static const hb_feature no_marks = {FT_MAKE_TAG('m', 'a', 'r', 'k'), 0, 0, ~0U};
    unsigned count = 0;
    table->clear(table->pair);
    table->add(table->pair, (const uint32_t[]){left, right}, 2, 0, 2);
    table->set_direction(table->pair, HB_LEFT_TO_RIGHT);
    table->set_language(table->pair, table->language_named("und", -1));
    table->guess_script(table->pair);
    table->shape(table->font, table->pair, &no_marks, 1);
    const hb_glyph *glyphs = table->glyphs(table->pair, &count);
    const hb_position *at = table->positions(table->pair, &count);
    if (count != 2 || !at[0].x_advance || !at[1].x_advance)
        return 0;
    return at[0].x_advance - table->advance(table->font, glyphs[0].id) + at[1].x_offset -
           at[0].x_offset;
}

static int in_pixels(const harfbuzz *hb, int32_t units)
{
    return (int)lround((double)units * hb->source->size->metrics.x_ppem /
                       max_int(hb->source->units_per_EM, 1));
}

/* The language is always given, since HarfBuzz would otherwise take the locale's. */
void harfbuzz_shape(const harfbuzz *hb, const text_run *run, buffer *glyphs)
{
    const hb_feature kerning = {FT_MAKE_TAG('k', 'e', 'r', 'n'), 0, 0, ~0U};
    unsigned count = 0;
    hb->clear(hb->pair);
    hb->add(hb->pair, run->line, (int)run->line_length, (unsigned)run->start, (int)run->length);
    hb->set_direction(hb->pair, run->is_right_to_left ? HB_RIGHT_TO_LEFT : HB_LEFT_TO_RIGHT);
    hb->set_language(hb->pair, hb->language_named(*run->language ? run->language : "und", -1));
    hb->guess_script(hb->pair);
    hb->shape(hb->font, hb->pair, &kerning, !run->is_kerned);
    const hb_glyph *shaped = hb->glyphs(hb->pair, &count);
    const hb_position *at = hb->positions(hb->pair, &count);
    for (unsigned i = 0; i < count; i++) {
        int32_t change = at[i].x_advance - hb->advance(hb->font, shaped[i].id);
        shaped_glyph glyph = {shaped[i].cluster,
                              shaped[i].id,
                              in_pixels(hb, at[i].x_offset),
                              in_pixels(hb, at[i].y_offset),
                              at[i].x_advance != 0,
                              at[i].x_advance ? in_pixels(hb, change) : 0};
        buffer_add(glyphs, &glyph, sizeof glyph);
    }
}
