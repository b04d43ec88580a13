#include "font/freetype_parts.h"

#include "core/font.h"
#include "font/encoding.h"
#include "host/words.h"
#include "system/libraries.h"

#include <math.h>
#include <setjmp.h>
#include <string.h>

#include FT_BDF_H
#include FT_BITMAP_H
#include FT_MODULE_H
#include FT_WINFONTS_H

typedef struct freetype_face {
    face base;
    struct FT_MemoryRec_ memory;
    scope heap;
    jmp_buf escape;
    bool is_opening;
    FT_Library library;
    FT_Face font;
    FT_CharMap unicode, symbols;
    buffer legacy_codes; /* if it has neither */
    buffer other_sizes;  /* of the faces that were passed over */
    harfbuzz *positions, *shapes;
    bool has_told_of_ligatures;
} freetype_face;

/* While it opens a font, FreeType does not survive every failed allocation (2.12's BDF driver
 * crashes). So all its memory is in a scope, and a failure there jumps out of it for good. */
static void *reallocate(FT_Memory memory, long old_size, long size, void *block)
{
    (void)old_size;
    freetype_face *own = memory->user;
    block = scope_resize(&own->heap, block, (size_t)size);
    if (!block && own->is_opening)
        longjmp(own->escape, 1);
    return block;
}

static void *allocate(FT_Memory memory, long size)
{
    return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory, void *block)
{
    if (block)
        scope_free(&((freetype_face *)memory->user)->heap, block);
}

static void close_heap(void *heap)
{
    scope_close(heap);
}

static int strike_size(const FT_Bitmap_Size *strike)
{
    return strike->y_ppem ? (int)(strike->y_ppem + 32) / 64 : strike->height;
}

static bool load_font(scope *owner, freetype_face *own, span bytes, face_request request)
{
    own->memory = (struct FT_MemoryRec_){own, allocate, release, reallocate};
    if (FT_New_Library(&own->memory, &own->library))
        return false;
    FT_Add_Default_Modules(own->library);
    place at = in_file(own->base.name);
    if (FT_New_Memory_Face(own->library, bytes.bytes, (FT_Long)bytes.size, 0, &own->font))
        return fail_at(owner, at,
                       "this is not a font that lcdpack reads (TTF, OTF, WOFF, TTC, BDF, PCF, FON, "
                       "C arrays or a picture), or it is damaged");
    long faces = own->font->num_faces;
    int index = request.index;
    /* The faces of a Windows font are its sizes. */
    for (int next = 1;
         !index && next < faces && !FT_IS_SFNT(own->font) && request.size &&
         own->font->num_fixed_sizes && strike_size(own->font->available_sizes) != request.size;
         next++) {
        buffer_list(&own->other_sizes,
                    scope_format(owner, "%d", strike_size(own->font->available_sizes)));
        if (FT_New_Memory_Face(own->library, bytes.bytes, (FT_Long)bytes.size, next, &own->font))
            return fail_at(owner, at, "face %d is damaged", next);
    }
    if (index && (index >= faces || FT_New_Memory_Face(own->library, bytes.bytes,
                                                       (FT_Long)bytes.size, index, &own->font)))
        return fail_at(owner, at, "there is no face %d; the file has faces 0 to %ld", index,
                       faces - 1);
    return true;
}

static bool load_font_or_escape(scope *owner, freetype_face *own, span bytes, face_request request)
{
    own->heap = scope_child(owner);
    if (!scope_defer(owner, close_heap, &own->heap))
        return false;
    if (setjmp(own->escape))
        return false;
    own->is_opening = true;
    bool loaded = load_font(owner, own, bytes, request);
    own->is_opening = false;
    return loaded;
}

static void warn_if_off_grid(scope *owner, const freetype_face *own, int size)
{
    for (int i = 0; i < own->font->num_fixed_sizes; i++)
        if (strike_size(&own->font->available_sizes[i]) == size)
            return;
    int grid = pixel_grid_of(own->font);
    if (grid && size % grid)
        warn(owner,
             "%s is a pixel font, whose dots come out uneven at %d px; its sizes are %d, %d, %d "
             "and so on",
             own->base.name, size, grid, 2 * grid, 3 * grid);
}

static bool select_size(scope *owner, const freetype_face *own, face_request request)
{
    FT_Face font = own->font;
    if (FT_IS_SCALABLE(font)) {
        int size = request.size ? request.size : request.fallback_size;
        if (!size)
            return fail_usage(owner, "%s is a scalable font: give --size in pixels",
                              own->base.name);
        warn_if_off_grid(owner, own, size);
        return !FT_Set_Pixel_Sizes(font, 0, (FT_UInt)size) ||
               fail(owner, "%s cannot be drawn at %d px", own->base.name, size);
    }
    buffer sizes = own->other_sizes;
    for (int i = 0; i < font->num_fixed_sizes; i++) {
        int size = strike_size(&font->available_sizes[i]);
        if ((!request.size || request.size == size) && !FT_Select_Size(font, i))
            return true;
        buffer_list(&sizes, scope_format(owner, "%d", size));
    }
    return fail(owner, "%s is a bitmap font with no size of %d px; it has %s px", own->base.name,
                request.size, buffer_text(&sizes));
}

static const char *code_page_of(const FT_WinFNT_HeaderRec *header)
{
    static const struct {
        int charset;
        const char *name;
    } pages[] = {{FT_WinFNT_ID_CP1250, "CP1250"}, {FT_WinFNT_ID_CP1251, "CP1251"},
                 {FT_WinFNT_ID_CP1252, "CP1252"}, {FT_WinFNT_ID_CP1253, "CP1253"},
                 {FT_WinFNT_ID_CP1254, "CP1254"}, {FT_WinFNT_ID_CP1255, "CP1255"},
                 {FT_WinFNT_ID_CP1256, "CP1256"}, {FT_WinFNT_ID_CP1257, "CP1257"},
                 {FT_WinFNT_ID_CP874, "CP874"},   {FT_WinFNT_ID_CP932, "CP932"},
                 {FT_WinFNT_ID_OEM, "CP437"}};
    for (size_t i = 0; i < COUNT_OF(pages); i++)
        if (pages[i].charset == header->charset)
            return pages[i].name;
    return "";
}

static bool map_legacy_encoding(scope *owner, freetype_face *own)
{
    FT_Face font = own->font;
    const char *encoding = NULL;
    const char *registry = NULL;
    FT_WinFNT_HeaderRec header;
    if (!font->num_charmaps || FT_Set_Charmap(font, font->charmaps[0]))
        return fail_at(owner, in_file(own->base.name),
                       "the font does not say which glyph is which character");
    if (!FT_Get_WinFNT_Header(font, &header))
        encoding = code_page_of(&header);
    else if (font->charmap->encoding == FT_ENCODING_APPLE_ROMAN)
        registry = "apple";
    else
        FT_Get_BDF_Charset_ID(font, &encoding, &registry);
    FT_UInt id = 0;
    for (FT_ULong code = FT_Get_First_Char(font, &id); id && code < CODE_POINTS;
         code = FT_Get_Next_Char(font, code, &id))
        buffer_add(&own->legacy_codes, &(coded_glyph){(uint32_t)code, id}, sizeof(coded_glyph));
    return encoding_apply(in_file(own->base.name), registry ? registry : "",
                          encoding ? encoding : "", &own->legacy_codes);
}

static unsigned find_in_map(FT_Face font, FT_CharMap map, uint32_t code)
{
    return map && (font->charmap == map || !FT_Set_Charmap(font, map))
               ? FT_Get_Char_Index(font, code)
               : 0;
}

/* A symbol font keeps in the private use area what is typed as U+0020 to U+00FF. */
static unsigned find_glyph(const face *from, uint32_t code_point)
{
    enum { SYMBOLS = 0xF000 };
    const freetype_face *own = (const freetype_face *)from;
    unsigned id = find_in_map(own->font, own->unicode, code_point);
    id = id ? id : find_in_map(own->font, own->symbols, code_point);
    if (!id && code_point >= ' ' && code_point <= UINT8_MAX)
        id = find_in_map(own->font, own->symbols, SYMBOLS + code_point);
    return id ? id : encoding_find(&own->legacy_codes, code_point);
}

static bool draw_glyph(scope *owner, const face *from, unsigned id, raster_glyph *glyph)
{
    const freetype_face *own = (const freetype_face *)from;
    FT_Int32 target = from->bits_per_pixel == 1 ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;
    /* A strike has no greys. */
    target |= from->bits_per_pixel > 1 && from->scalable ? FT_LOAD_NO_BITMAP : 0;
    FT_GlyphSlot slot = own->font->glyph;
    FT_Bitmap bytes;
    FT_Bitmap_Init(&bytes);
    FT_Error error = FT_Load_Glyph(own->font, id, FT_LOAD_RENDER | target);
    FT_WinFNT_HeaderRec header;
    /* FreeType refuses a Windows glyph of no width, such as a mark of direction. */
    if (error && !slot->bitmap.width && !FT_Get_WinFNT_Header(own->font, &header))
        return true;
    if (error || FT_Bitmap_Convert(own->library, &slot->bitmap, &bytes, 1))
        return fail_at(owner, in_file(from->name), "the glyph for %s is damaged",
                       unicode_label(owner, glyph->code_point));
    glyph->width = (int)bytes.width;
    glyph->height = (int)bytes.rows;
    glyph->left = slot->bitmap_left;
    glyph->top = slot->bitmap_top;
    glyph->advance = (int)((slot->advance.x + 32) >> 6);
    size_t count = area_of(glyph->width, glyph->height);
    glyph->ink = scope_alloc(owner, count, 1);
    int darkest = max_int(bytes.num_grays - 1, 1);
    int full = (1 << from->bits_per_pixel) - 1;
    for (size_t i = 0; glyph->ink && i < count; i++)
        if (bytes.buffer[i])
            glyph->ink[i] = (uint8_t)((bytes.buffer[i] * full + darkest / 2) / darkest);
    FT_Bitmap_Done(own->library, &bytes);
    return glyph->ink;
}

static const char *harfbuzz_advice(scope *owner)
{
    char advice[200];
    library_advice("libharfbuzz0b", advice, sizeof advice);
    return scope_format(owner, "%s", advice);
}

static bool prepare_kerning(scope *owner, const face *from, buffer *glyphs)
{
    freetype_face *own = (freetype_face *)from;
    if (!has_gpos(own->font))
        return true;
    own->positions = harfbuzz_open(&own->heap, own->font, false);
    if (!own->positions && scope_ok(owner))
        scope_report(owner, FT_HAS_KERNING(own->font) ? LCDP_WARNING : LCDP_ERROR,
                     FT_HAS_KERNING(own->font) ? LCDP_OK : LCDP_ERROR_INPUT, in_file(from->name),
                     "the kerning in its GPOS table needs HarfBuzz: %s", harfbuzz_advice(owner));
    if (!own->positions || FT_HAS_KERNING(own->font))
        return scope_ok(owner);
    const raster_glyph **kept = BUFFER_ITEMS(glyphs, const raster_glyph *);
    size_t count = 0;
    BUFFER_EACH (const raster_glyph *, glyph, glyphs)
        if (harfbuzz_may_kern(own->positions, (*glyph)->id))
            kept[count++] = *glyph;
    buffer_truncate(glyphs, count * sizeof(raster_glyph *));
    return true;
}

/* The old kern table comes first where it has the pair. FreeType's own scaling would weaken it
 * below 25 px, and not GPOS. */
static int find_kerning(const face *from, const raster_glyph *left, const raster_glyph *right)
{
    const freetype_face *own = (const freetype_face *)from;
    FT_Vector amount = {0, 0};
    FT_Get_Kerning(own->font, left->id, right->id, FT_KERNING_UNSCALED, &amount);
    if (!amount.x && own->positions && harfbuzz_may_kern(own->positions, left->id) &&
        harfbuzz_may_kern(own->positions, right->id))
        amount.x = harfbuzz_kerning(own->positions, left->source, right->source);
    return (int)lround((double)amount.x * own->font->size->metrics.x_ppem /
                       max_int(own->font->units_per_EM, 1));
}

static bool shape_run(scope *owner, const face *from, const text_run *run, buffer *glyphs)
{
    freetype_face *own = (freetype_face *)from;
    own->shapes = own->shapes ? own->shapes : harfbuzz_open(&own->heap, own->font, true);
    if (own->shapes) {
        harfbuzz_shape(own->shapes, run, glyphs);
        return true;
    }
    return fail(owner, "shaping this text needs HarfBuzz: %s", harfbuzz_advice(owner));
}

static void tell_of_ligatures(scope *owner, freetype_face *own)
{
    if (own->has_told_of_ligatures || !has_gsub(own->font) || !scope_ok(owner))
        return;
    note(owner, "icons that are named by a ligature are not found without HarfBuzz: %s",
         harfbuzz_advice(owner));
    own->has_told_of_ligatures = true;
}

static unsigned find_named(scope *owner, const face *from, const char *name)
{
    freetype_face *own = (freetype_face *)from;
    unsigned id = FT_HAS_GLYPH_NAMES(own->font) ? FT_Get_Name_Index(own->font, name) : 0;
    buffer letters = buffer_in(owner);
    buffer glyphs = buffer_in(owner);
    own->shapes = id || own->shapes ? own->shapes : harfbuzz_open(&own->heap, own->font, true);
    if (!id && !own->shapes)
        tell_of_ligatures(owner, own);
    if (id || !own->shapes || !unicode_decode(owner, name, &letters))
        return id;
    size_t count = BUFFER_COUNT(&letters, uint32_t);
    harfbuzz_shape(own->shapes,
                   &(text_run){BUFFER_ITEMS(&letters, uint32_t), count, 0, count, false, false, ""},
                   &glyphs);
    return count > 1 && BUFFER_COUNT(&glyphs, shaped_glyph) == 1
               ? BUFFER_ITEMS(&glyphs, shaped_glyph)->id
               : 0;
}

face *face_open(scope *owner, const char *name, span bytes, face_request request)
{
    freetype_face *own = scope_alloc(owner, 1, sizeof *own);
    if (!own)
        return NULL;
    own->base.name = name;
    own->legacy_codes = own->other_sizes = buffer_in(owner);
    if (!load_font_or_escape(owner, own, bytes, request) ||
        !variation_apply(owner, name, own->font, request.varied) ||
        !select_size(owner, own, request))
        return NULL;
    FT_Face font = own->font;
    own->symbols = FT_Select_Charmap(font, FT_ENCODING_MS_SYMBOL) ? NULL : font->charmap;
    own->unicode = FT_Select_Charmap(font, FT_ENCODING_UNICODE) ? NULL : font->charmap;
    if (!own->unicode && !own->symbols && !map_legacy_encoding(owner, own))
        return NULL;
    own->base = (face){
        .name = name,
        .ascent = clamp_int((int)(font->size->metrics.ascender / 64), 0, FONT_LARGEST_METRIC / 2),
        .descent =
            clamp_int((int)(-font->size->metrics.descender / 64), 0, FONT_LARGEST_METRIC / 2),
        .bits_per_pixel = request.bits_per_pixel,
        .scalable = FT_IS_SCALABLE(font),
        .has_kerning = FT_HAS_KERNING(font) || has_gpos(font),
        .prepare_kerning = prepare_kerning,
        .find = find_glyph,
        .draw = draw_glyph,
        .kerning = find_kerning,
        .shape = FT_IS_SFNT(font) && FT_IS_SCALABLE(font) ? shape_run : NULL,
        .find_named = FT_IS_SFNT(font) ? find_named : NULL};
    return &own->base;
}
