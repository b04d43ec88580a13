/* Glyph sheets: what is read can be written, and then reads the same. */
#include "fuzz.h"

#include "formats/sheet_file.h"

static void require_same_glyphs(const sheet *first, const sheet *second)
{
    require(first->glyphs.size == second->glyphs.size);
    const sheet_glyph *other = BUFFER_ITEMS(&second->glyphs, sheet_glyph);
    BUFFER_EACH (const sheet_glyph, glyph, &first->glyphs) {
        require(!strcmp(glyph->name, other->name) && glyph->code_point == other->code_point &&
                glyph->width == other->width && glyph->height == other->height &&
                !memcmp(glyph->ink, other->ink, area_of(glyph->width, glyph->height)));
        other++;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    scope owner = scope_root((lcdp_reporter){0});
    sheet first;
    sheet second;
    if (sheet_read(&owner, "first", (span){bytes, size}, &first)) {
        buffer text = buffer_in(&owner);
        sheet_write(&first, &text);
        require(sheet_read(&owner, "second", buffer_span(&text), &second));
        require_same_glyphs(&first, &second);
        fuzz_job("glyphs", "a.glyphs", (span){bytes, size}, OPTIONS("output", "-", "emit", "h"));
    }
    scope_close(&owner);
    return 0;
}
