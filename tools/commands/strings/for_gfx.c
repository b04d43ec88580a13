/* Translations in the byte codes of a GFX font. */
#include "tools/commands/strings/lettering.h"

#include "core/core.h"
#include "font/placeholder.h"
#include "formats/fonts/gfx.h"

static uint32_t take_character(const char **text)
{
    lcdpi_utf8 reader = {(const uint8_t *)*text, false};
    uint32_t code_point = lcdpi_utf8_next(&reader);
    *text = (const char *)reader.next;
    return code_point;
}

static void recode(scope *owner, const translations *all, size_t language, const gfx_codes *codes)
{
    BUFFER_EACH (const string_row, row, &all->rows) {
        buffer bytes = buffer_in(owner);
        for (const char *text = row->in[language].drawn; *text;) {
            size_t kept = *text == '\n' ? 1 : placeholder_at(text).length;
            buffer_add(&bytes, text, kept);
            text += kept;
            uint8_t code = kept ? 0 : gfx_code_of(codes, take_character(&text));
            if (!kept)
                buffer_byte(&bytes, code ? code : '?');
        }
        row->in[language].drawn = buffer_text(&bytes);
    }
}

static raster_font glyphs_of(scope *owner, const translations *all, size_t language,
                             const lettering *made)
{
    raster_font own = made->font;
    own.glyphs = buffer_in(owner);
    bool *is_used =
        scope_alloc(owner, BUFFER_COUNT(&made->set.glyphs, raster_glyph) + 1, sizeof *is_used);
    BUFFER_EACH (const string_row, row, &all->rows)
        for (const char *text = row->in[language].drawn; is_used && *text;)
            is_used[max_int(made->set.index_of[take_character(&text)], 0)] = true;
    BUFFER_EACH (const raster_glyph, glyph, &made->font.glyphs) {
        size_t number = (size_t)made->set.index_of[glyph->code_point];
        if (is_used && (is_used[number] || number <= made->chosen))
            buffer_add(&own.glyphs, glyph, sizeof *glyph);
    }
    return own;
}

static bool write_for_language(const translations *all, size_t language, const lettering *made,
                               c_unit *code)
{
    scope *owner = code->items.owner;
    raster_font own = glyphs_of(owner, all, language, made);
    gfx_codes codes;
    if (!gfx_assign_codes(&own, &codes))
        return fail(owner,
                    "%s alone needs %zu glyphs, and a GFX font has codes for about 250; use --for "
                    "u8g2, which U8g2_for_Adafruit_GFX also draws",
                    language_at(all, language)->name, BUFFER_COUNT(&own.glyphs, raster_glyph));
    recode(owner, all, language, &codes);
    return gfx_write(code, &own, &codes);
}

bool lettering_write_gfx(const translations *all, const lettering *made, c_unit *code)
{
    scope *owner = code->items.owner;
    const char *name = code->name;
    buffer choice = buffer_in(owner);
    gfx_codes codes;
    bool is_shared = gfx_assign_codes(&made->font, &codes);
    if (is_shared && !gfx_write(code, &made->font, &codes))
        return false;
    if (is_shared)
        gfx_write_recoding(code, &codes);
    else
        note(owner,
             "the languages need more glyphs than one GFX font has codes, so each has its own; "
             "%s(language) gives it",
             c_upper(owner, name));
    for (size_t language = 0; language < language_count(all); language++) {
        if (is_shared) {
            recode(owner, all, language, &codes);
            continue;
        }
        code->name = scope_format(owner, "%s_%zu", name, language);
        if (!write_for_language(all, language, made, code))
            return false;
        buffer_printf(&choice, "(lcdpack_language) == %zu ? &%s : ", language, code->name);
    }
    code->name = name;
    c_add_macro(code, "", "lcdpack_language",
                is_shared ? scope_format(owner, "((void)(lcdpack_language), &%s)", name)
                          : scope_format(owner, "(%s&%s_0)", buffer_text(&choice), name));
    return true;
}
