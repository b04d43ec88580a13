#include "font/face.h"

#include "core/font.h"
#include "host/words.h"

#include <iconv.h>
#include <setjmp.h>
#include <string.h>

#include <ft2build.h>
#include FT_BDF_H
#include FT_BITMAP_H
#include FT_GZIP_H
#include FT_MODULE_H

typedef struct freetype_face {
    face base;
    struct FT_MemoryRec_ memory;
    scope heap;
    jmp_buf escape;
    bool is_opening;
    FT_Library library;
    FT_Face font;
    bool legacy;
    uint32_t legacy_code_points[256];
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

/* FreeType reads gzip itself, but starts again from the top for every glyph that lies behind. */
static bool inflate_font(scope *owner, freetype_face *own, span *bytes)
{
    if (bytes->size < 18 || bytes->bytes[0] != 0x1F || bytes->bytes[1] != 0x8B)
        return true;
    FT_ULong size = little_endian(bytes->bytes + bytes->size - 4, 4);
    uint8_t *inflated = size <= FONT_FILE_LIMIT ? scope_alloc(owner, size, 1) : NULL;
    if (!inflated || FT_Gzip_Uncompress(&own->memory, inflated, &size, bytes->bytes, bytes->size))
        return fail_at(owner, in_file(own->base.name),
                       "the compressed font is truncated, damaged or above %zu MB",
                       FONT_FILE_LIMIT >> 20);
    *bytes = (span){inflated, size};
    return true;
}

static bool load_font(scope *owner, freetype_face *own, span bytes, int index)
{
    own->memory = (struct FT_MemoryRec_){own, allocate, release, reallocate};
    if (FT_New_Library(&own->memory, &own->library))
        return false;
    FT_Add_Default_Modules(own->library);
    place at = in_file(own->base.name);
    if (!inflate_font(owner, own, &bytes))
        return false;
    if (FT_New_Memory_Face(own->library, bytes.bytes, (FT_Long)bytes.size, 0, &own->font))
        return fail_at(owner, at,
                       "this is not a font that FreeType reads (TTF, OTF, WOFF, TTC, BDF, PCF), or "
                       "it is damaged");
    long faces = own->font->num_faces;
    if (index && (index >= faces || FT_New_Memory_Face(own->library, bytes.bytes,
                                                       (FT_Long)bytes.size, index, &own->font)))
        return fail_at(owner, at, "there is no face %d; the file has faces 0 to %ld", index,
                       faces - 1);
    return true;
}

static bool load_font_or_escape(scope *owner, freetype_face *own, span bytes, int index)
{
    own->heap = scope_child(owner);
    if (!scope_defer(owner, close_heap, &own->heap))
        return false;
    if (setjmp(own->escape))
        return false;
    own->is_opening = true;
    bool loaded = load_font(owner, own, bytes, index);
    own->is_opening = false;
    return loaded;
}

static int strike_size(const FT_Bitmap_Size *strike)
{
    return strike->y_ppem ? (int)(strike->y_ppem + 32) / 64 : strike->height;
}

static bool select_size(scope *owner, const freetype_face *own, face_request request)
{
    FT_Face font = own->font;
    if (FT_IS_SCALABLE(font)) {
        int size = request.size ? request.size : request.fallback_size;
        if (!size)
            return fail_usage(owner, "%s is a scalable font: give --size in pixels",
                              own->base.name);
        return !FT_Set_Pixel_Sizes(font, 0, (FT_UInt)size) ||
               fail(owner, "%s cannot be drawn at %d px", own->base.name, size);
    }
    buffer sizes = buffer_in(owner);
    for (int i = 0; i < font->num_fixed_sizes; i++) {
        int size = strike_size(&font->available_sizes[i]);
        if ((!request.size || request.size == size) && !FT_Select_Size(font, i))
            return true;
        buffer_list(&sizes, scope_format(owner, "%d", size));
    }
    return fail(owner, "%s is a bitmap font with no size of %d px; it has %s px", own->base.name,
                request.size, buffer_text(&sizes));
}

static const char *iconv_name(scope *owner, const char *registry, const char *encoding)
{
    if (same_word(registry, "iso8859"))
        return scope_format(owner, "ISO-8859-%s", encoding);
    if (same_word(registry, "koi8"))
        return scope_format(owner, "KOI8-%s", encoding);
    bool code_page = same_word(registry, "microsoft") || same_word(registry, "ibm");
    return code_page && starts_with_word(encoding, "cp") ? encoding : NULL;
}

static bool map_legacy_encoding(scope *owner, freetype_face *own)
{
    const char *encoding = NULL;
    const char *registry = NULL;
    FT_Get_BDF_Charset_ID(own->font, &encoding, &registry);
    const char *name = encoding && registry ? iconv_name(owner, registry, encoding) : NULL;
    iconv_t converter = name ? iconv_open("UTF-32LE", name) : NULL;
    if (!name || (intptr_t)converter == -1)
        return fail_at(
            owner, in_file(own->base.name),
            "the font's encoding, %s-%s, cannot be mapped to Unicode; use its ISO10646-1 "
            "edition",
            registry ? registry : "unnamed", encoding ? encoding : "unnamed");
    for (size_t code = 0; code < 256; code++) {
        char in = (char)code;
        uint8_t out[8];
        char *from = &in;
        char *to = (char *)out;
        size_t in_left = 1;
        size_t out_left = sizeof out;
        /* The second call flushes encodings that wait for a combining mark. */
        iconv(converter, &from, &in_left, &to, &out_left);
        iconv(converter, NULL, NULL, &to, &out_left);
        own->legacy_code_points[code] = out_left == 4 ? little_endian(out, 4) : NO_CODE_POINT;
    }
    iconv_close(converter);
    own->legacy = true;
    return own->font->num_charmaps && !FT_Set_Charmap(own->font, own->font->charmaps[0]);
}

static unsigned find_glyph(const face *from, uint32_t code_point)
{
    const freetype_face *own = (const freetype_face *)from;
    if (!own->legacy)
        return FT_Get_Char_Index(own->font, code_point);
    for (FT_ULong code = 0; code_point < 0x10000 && code < 256; code++)
        if (own->legacy_code_points[code] == code_point)
            return FT_Get_Char_Index(own->font, code);
    return 0;
}

static bool draw_glyph(scope *owner, const face *from, unsigned id, raster_glyph *glyph)
{
    const freetype_face *own = (const freetype_face *)from;
    FT_Int32 target = from->bits_per_pixel == 1 ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;
    FT_GlyphSlot slot = own->font->glyph;
    FT_Bitmap bytes;
    FT_Bitmap_Init(&bytes);
    if (FT_Load_Glyph(own->font, id, FT_LOAD_RENDER | target) ||
        FT_Bitmap_Convert(own->library, &slot->bitmap, &bytes, 1))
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

static int find_kerning(const face *from, unsigned left, unsigned right)
{
    FT_Vector amount = {0, 0};
    FT_Get_Kerning(((const freetype_face *)from)->font, left, right, FT_KERNING_DEFAULT, &amount);
    return (int)(amount.x / 64);
}

face *face_open(scope *owner, const char *name, span bytes, face_request request)
{
    freetype_face *own = scope_alloc(owner, 1, sizeof *own);
    if (!own)
        return NULL;
    own->base.name = name;
    if (!load_font_or_escape(owner, own, bytes, request.index) || !select_size(owner, own, request))
        return NULL;
    FT_Face font = own->font;
    /* Icon fonts often have only the symbol map, whose codes are those of the private use area. */
    if (FT_Select_Charmap(font, FT_ENCODING_UNICODE) &&
        FT_Select_Charmap(font, FT_ENCODING_MS_SYMBOL) && !map_legacy_encoding(owner, own))
        return NULL;
    own->base = (face){
        .name = name,
        .ascent = clamp_int((int)(font->size->metrics.ascender / 64), 0, FONT_LARGEST_METRIC / 2),
        .descent =
            clamp_int((int)(-font->size->metrics.descender / 64), 0, FONT_LARGEST_METRIC / 2),
        .bits_per_pixel = request.bits_per_pixel,
        .scalable = FT_IS_SCALABLE(font),
        .has_kerning = FT_HAS_KERNING(font),
        .find = find_glyph,
        .draw = draw_glyph,
        .kerning = find_kerning};
    return &own->base;
}
