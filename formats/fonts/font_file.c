#include "formats/fonts/readers.h"

#include "font/encoding.h"
#include "font/glyph_set.h"
#include "formats/c_reader/arrays.h"
#include "formats/pictures/picture.h"
#include "formats/sheet_file.h"
#include "formats/text_file.h"
#include "host/files.h"

#include <string.h>
#include <zlib.h>

sheet *sheet_from_bytes(scope *owner, const char *name, span bytes)
{
    sheet *glyphs = scope_alloc(owner, 1, sizeof *glyphs);
    return glyphs && sheet_read(owner, name, bytes, glyphs) ? glyphs : NULL;
}

/* FreeType reads gzip itself, but starts again from the top for every glyph that lies behind. */
static bool inflate_font(scope *owner, const char *name, span *bytes)
{
    enum { GZIP_WINDOW = 16 + MAX_WBITS };
    if (bytes->size < 18 || bytes->bytes[0] != 0x1F || bytes->bytes[1] != 0x8B)
        return true;
    uint32_t size = little_endian(bytes->bytes + bytes->size - 4, 4);
    uint8_t *inflated = size <= FONT_FILE_LIMIT ? scope_alloc(owner, size, 1) : NULL;
    z_stream stream = {.next_in = (Bytef *)bytes->bytes,
                       .avail_in = (uInt)bytes->size,
                       .next_out = inflated,
                       .avail_out = size};
    bool ok = inflated && inflateInit2(&stream, GZIP_WINDOW) == Z_OK &&
              inflate(&stream, Z_FINISH) == Z_STREAM_END;
    inflateEnd(&stream);
    *bytes = (span){inflated, size};
    return ok || fail_at(owner, in_file(name),
                         "the compressed font is truncated, damaged or above %zu MB",
                         FONT_FILE_LIMIT >> 20);
}

static bool asks_no_variation(scope *owner, const char *name, face_request request)
{
    return request.varied.is_optional || !(request.varied.instance || request.varied.axes.size) ||
           fail(owner, NOT_VARIABLE, name);
}

const char *const font_endings[] = {"ttf", "otf", "ttc", "woff", "woff2",
                                    "bdf", "pcf", "fon", NULL};

font_kind font_kind_of(scope *owner, const char *name, span bytes)
{
    source in = source_from_memory(name, bytes);
    const char *start = text_start(owner, bytes);
    if (!strncmp(start, "%!", 2) || is_packed_font(bytes) || is_bdf(owner, bytes) ||
        looks_like_sheet(owner, bytes))
        return FONT_OF_ITS_OWN;
    if (picture_is_recognised(&in))
        return FONT_IN_PICTURE;
    return *start && is_source_code(owner, name, bytes) ? FONT_IN_C : FONT_OF_ITS_OWN;
}

/* The share of a glyph's dots that are ink; 0 if there is none for that code. */
static double ink_of(const dot_font *font, uint32_t code)
{
    size_t ink = 0;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        size_t count = glyph->code_point == code ? area_of(glyph->width, glyph->height) : 0;
        for (size_t i = 0; i < count; i++)
            ink += glyph->ink[i] > UINT8_MAX / 2;
        if (count)
            return (double)ink / (double)count;
    }
    return 0;
}

/* Code page 437 has a solid block where Latin-1 has a letter, and a letter for its second space. */
static bool choose_code_page(dot_font *font, const char *given)
{
    enum { SOLID_BLOCK = 0xDB, NO_BREAK_SPACE = 0xA0 };
    scope *owner = font->glyphs.owner;
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    if (given)
        return encoding_named(owner, given, &font->registry, &font->encoding);
    if (!count || font->is_unicode ||
        BUFFER_ITEMS(&font->glyphs, raster_glyph)[count - 1].code_point > UINT8_MAX)
        return true;
    bool is_dos = ink_of(font, SOLID_BLOCK) > 0.7 && ink_of(font, NO_BREAK_SPACE) > 0;
    font->encoding = is_dos ? "cp437" : "";
    font->guessed_page = is_dos ? "code page 437" : "Latin-1";
    return true;
}

face *face_from_cells(scope *owner, const char *name, span bytes, face_request request,
                      const cell_layout *cells)
{
    dot_font font = dot_font_in(owner, name);
    bool ok = asks_no_variation(owner, name, request) &&
              (font_kind_of(owner, name, bytes) == FONT_IN_C
                   ? c_read_font(bytes, request.index, cells, &font)
                   : grid_read(bytes, cells, &font)) &&
              choose_code_page(&font, cells->code_page);
    face *made = ok ? face_from_dots(&font, request) : NULL;
    if (made)
        made->is_imported = true;
    return made;
}

face *face_from_bytes(scope *owner, const char *name, span bytes, face_request request)
{
    if (!inflate_font(owner, name, &bytes))
        return NULL;
    dot_font font = dot_font_in(owner, name);
    if (is_packed_font(bytes))
        return asks_no_variation(owner, name, request)
                   ? face_from_packed(owner, name, bytes, request)
                   : NULL;
    if (is_bdf(owner, bytes))
        return asks_no_variation(owner, name, request) && bdf_read(bytes, &font)
                   ? face_from_dots(&font, request)
                   : NULL;
    if (!looks_like_sheet(owner, bytes))
        return face_open(owner, name, bytes, request);
    const sheet *glyphs =
        asks_no_variation(owner, name, request) ? sheet_from_bytes(owner, name, bytes) : NULL;
    return glyphs ? face_from_sheet(owner, glyphs, request) : NULL;
}

face *bundled_face(scope *owner, face_request request)
{
    const embedded_file *file = embedded_find(embedded_sheets, "5x8");
    return face_from_bytes(owner, "the bundled font", (span){file->bytes, file->size}, request);
}

bool label_font(scope *owner, lcdp_font *font)
{
    face *bundled = bundled_face(owner, (face_request){.bits_per_pixel = 1});
    glyph_set set;
    if (!bundled || !glyph_set_open(owner, &bundled, 1, &set))
        return false;
    for (uint32_t code = ' '; code <= '~'; code++)
        glyph_set_add(&set, code, code);
    raster_font glyphs = glyph_set_font(&set);
    span packed;
    return font_pack(owner, &glyphs, false, &packed) &&
           lcdp_font_open(font, packed.bytes, packed.size) == LCDP_OK;
}

bool is_packed_font(span bytes)
{
    return bytes.size >= 3 && !memcmp(bytes.bytes, "LCF", 3);
}

bool packed_font_open(scope *owner, const char *name, span bytes, lcdp_font *font)
{
    lcdp_status status = lcdp_font_open(font, bytes.bytes, bytes.size);
    if (status == LCDP_OK)
        status = lcdp_font_validate(font);
    return status == LCDP_OK ||
           fail_at(owner, in_file(name), "%s",
                   status == LCDP_ERROR_VERSION ? "this font needs a later lcdpack"
                                                : "the font is truncated or damaged");
}
