#include "formats/font_file.h"

#include "formats/sheet_file.h"
#include "host/files.h"

#include <string.h>

sheet *sheet_from_bytes(scope *owner, const char *name, span bytes)
{
    sheet *glyphs = scope_alloc(owner, 1, sizeof *glyphs);
    return glyphs && sheet_read(owner, name, bytes, glyphs) ? glyphs : NULL;
}

face *face_from_bytes(scope *owner, const char *name, span bytes, face_request request)
{
    if (!looks_like_sheet(owner, bytes))
        return face_open(owner, name, bytes, request);
    const sheet *glyphs = sheet_from_bytes(owner, name, bytes);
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
    buffer wanted = buffer_in(owner);
    for (uint32_t code = ' '; code <= '~'; code++)
        buffer_add(&wanted, &(wanted_glyph){code, code}, sizeof(wanted_glyph));
    raster_font glyphs;
    span packed;
    return bundled && font_rasterise(owner, &bundled, 1, &wanted, &glyphs, NULL) &&
           font_pack(owner, &glyphs, false, &packed) &&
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
