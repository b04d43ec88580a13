#include "characters/spelling.h"

#include "characters/rom.h"
#include "chips/charset.h"
#include "host/words.h"

#include <string.h>
#include <utf8proc.h>

enum { FIRST_HALF_WIDTH = 0xFF61, LAST_HALF_WIDTH = 0xFF9F, LONGEST_DECOMPOSITION = 18 };

/* Pairs: a character, and one of the ROM that has the same shape. */
static const char lookalikes[] =
    "АAВBГΓЕEЅSІIЈJКKМMНHОOПΠРPСCТTФΦХXаaеeѐèёëѕsіiїïјjоoрpсcуyхx" /* Cyrillic */
    "ΑAΒBΕEΈÉΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoόó"                           /* Greek */
    "\u00A0 \u3000 \u2010-\u2011-\u2212-";

/* Likewise, for stand-ins that taking off accents does not give. */
static const char near_misses[] = "ÐDðdÞPþpßsĐDđdĦHħhıiĸkŁLłlŊNŋnŒOœoŦTŧtЄEєeЗ3УYҐΓб6ьbνvρpυu"
                                  "‘'’'ʼ'“\"”\"„\"–-—-";

static uint32_t partner_in(const char *pairs, uint32_t code_point)
{
    for (const utf8proc_uint8_t *next = (const utf8proc_uint8_t *)pairs; *next;) {
        utf8proc_int32_t pair[2];
        next += utf8proc_iterate(next, -1, &pair[0]);
        next += utf8proc_iterate(next, -1, &pair[1]);
        if ((uint32_t)pair[0] == code_point)
            return (uint32_t)pair[1];
    }
    return 0;
}

/* 0 if the ROM lacks it. */
static int rom_code(const lcdp_panel *panel, uint32_t code_point)
{
    /* With 8 slots, codes 08-0F are ROM on one wiring and CGRAM on another. */
    int first = panel->slots == 8 && panel->cgram_mirrored ? 16 : 8;
    for (int code = first; code < 256; code++)
        if (rom_characters[code].certain && rom_characters[code].code_point == code_point)
            return code;
    return 0;
}

static int decompose(uint32_t code_point, utf8proc_option_t options, uint32_t *parts)
{
    int boundary = 0;
    utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)code_point, (utf8proc_int32_t *)parts,
                                LONGEST_DECOMPOSITION, UTF8PROC_DECOMPOSE | options, &boundary);
    return count > 0 && count <= LONGEST_DECOMPOSITION ? (int)count : 0;
}

/* The ROM's code for a full-width katakana or voicing mark. */
static int half_width_code(const lcdp_panel *panel, uint32_t code_point)
{
    /* The marks that stand alone follow the combining ones by two. */
    code_point -= code_point == 0x309B || code_point == 0x309C ? 2 : 0;
    for (uint32_t half = FIRST_HALF_WIDTH; half <= LAST_HALF_WIDTH; half++) {
        uint32_t full[LONGEST_DECOMPOSITION] = {0};
        if (decompose(half, UTF8PROC_COMPAT, full) == 1 && full[0] == code_point)
            return rom_code(panel, half);
    }
    return 0;
}

void list_once(buffer *list, const char *item)
{
    if (!strstr(buffer_text(list), item))
        buffer_list(list, item);
}

speller speller_for(scope *owner, const lcdp_panel *panel, glyph_sources sources)
{
    return (speller){owner,
                     panel,
                     sources,
                     buffer_in(owner),
                     buffer_in(owner),
                     buffer_in(owner),
                     buffer_in(owner),
                     false};
}

static bool add_code(speller *with, int code)
{
    if (code)
        buffer_add(&with->pieces, &(spelt_piece){.code = code}, sizeof(spelt_piece));
    return code;
}

/* In double height the chip draws each row twice, so art of two lines is reduced to one. */
static bool add_art(speller *with, spelt_piece made)
{
    size_t size = area_of(made.art.width, made.art.height);
    uint8_t *ink = scope_alloc(with->owner, size, 1);
    if (!ink)
        return false;
    made.art.ink = memcpy(ink, made.art.ink, size);
    if (with->panel->double_height && glyph_halve(&made.art))
        list_once(&with->coarsened, made.label);
    buffer_add(&with->pieces, &made, sizeof made);
    return true;
}

static bool render(scope *owner, const face *from, uint32_t code_point, raster_glyph *glyph)
{
    unsigned id = from && code_point ? from->find(from, code_point) : 0;
    return id && face_render(owner, from, code_point, id, glyph);
}

static bool add_from_face(speller *with, const face *from, uint32_t code_point)
{
    raster_glyph glyph;
    if (!render(with->owner, from, code_point, &glyph))
        return false;
    uint8_t ink[CELL_WIDTH * CELL_HEIGHT * MOST_COLUMNS * MOST_LINES] = {0};
    sheet_glyph art = {.width = CELL_WIDTH, .height = CELL_HEIGHT, .ink = ink};
    if (with->sources.tall && from == with->sources.font) {
        art.width *= clamp_int((glyph.width + CELL_WIDTH - 1) / CELL_WIDTH, 1, MOST_COLUMNS);
        art.height *= MOST_LINES;
    }
    const char *label = unicode_label(with->owner, code_point);
    if (!glyph_into_art(&glyph, &art))
        list_once(&with->clipped, label);
    return add_art(with, (spelt_piece){0, art, label, cells_across(&art) > 1});
}

static bool add_own(speller *with, uint32_t code_point)
{
    const sheet *own = with->sources.own;
    const sheet_glyph *art = own ? sheet_find(own, code_point) : NULL;
    size_t index = code_point - own_code_point(0);
    if (art)
        return add_art(with, (spelt_piece){0, *art, unicode_label(with->owner, code_point), false});
    if (!own || index >= BUFFER_COUNT(&own->glyphs, sheet_glyph))
        return false;
    art = BUFFER_ITEMS(&own->glyphs, sheet_glyph) + index;
    return add_art(with,
                   (spelt_piece){0, *art, scope_format(with->owner, "{%s}", art->name), false});
}

static bool add_katakana(speller *with, uint32_t code_point)
{
    uint32_t parts[LONGEST_DECOMPOSITION] = {0};
    int count = decompose(code_point, 0, parts);
    for (int i = 0; i < count; i++)
        if (!half_width_code(with->panel, parts[i]))
            return false;
    for (int i = 0; i < count; i++)
        add_code(with, half_width_code(with->panel, parts[i]));
    return count > 0;
}

/* Unless the user's font has a shape of its own for it. */
static bool add_lookalike(speller *with, uint32_t code_point)
{
    uint32_t twin = partner_in(lookalikes, code_point);
    raster_glyph own;
    raster_glyph other;
    if (twin && render(with->owner, with->sources.font, code_point, &own) &&
        !(render(with->owner, with->sources.font, twin, &other) && own.width == other.width &&
          own.height == other.height && own.top == other.top &&
          (!own.width || !memcmp(own.ink, other.ink, area_of(own.width, own.height)))))
        return false;
    return add_code(with, rom_code(with->panel, twin));
}

static bool add_exactly(speller *with, uint32_t code_point)
{
    const glyph_sources *sources = &with->sources;
    return (sources->tall && add_from_face(with, sources->font, code_point)) ||
           add_code(with, rom_code(with->panel, code_point)) || add_own(with, code_point) ||
           add_katakana(with, code_point) || add_lookalike(with, code_point) ||
           add_from_face(with, sources->font, code_point) ||
           add_from_face(with, sources->bundled, code_point);
}

static bool add_hiragana(speller *with, uint32_t code_point)
{
    with->is_katakana_instead = add_katakana(with, code_point + HIRAGANA_TO_KATAKANA);
    if (with->is_katakana_instead && !with->hiragana.size)
        buffer_puts(&with->hiragana, unicode_label(with->owner, code_point));
    return with->is_katakana_instead;
}

/* Last, a character may stand for others: the one sign for degrees Celsius, a full-width digit. */
bool spell(speller *with, uint32_t code_point)
{
    buffer_truncate(&with->pieces, 0);
    with->is_katakana_instead = false;
    if (add_exactly(with, code_point))
        return true;
    if (code_point <= UINT16_MAX && charset_is_hiragana((uint16_t)code_point))
        return add_hiragana(with, code_point);
    uint32_t parts[LONGEST_DECOMPOSITION] = {0};
    int count = decompose(code_point, UTF8PROC_COMPAT, parts);
    bool found = count > 0 && parts[0] != code_point;
    for (int i = 0; found && i < count; i++)
        found = add_exactly(with, parts[i]);
    return found;
}

/* If the text here is {name} of a glyph, its length; else 0. */
static size_t match_name(const speller *with, const uint32_t *text, size_t count, size_t *index)
{
    const sheet *own = with->sources.own;
    if (!own || text[0] != '{')
        return 0;
    size_t end = 1;
    while (end < count && text[end] != '}' && text[end] != '{')
        end++;
    if (end == count || text[end] != '}')
        return 0;
    buffer name = buffer_in(with->owner);
    for (size_t i = 1; i < end; i++)
        unicode_append(&name, text[i]);
    for (*index = 0; *index < BUFFER_COUNT(&own->glyphs, sheet_glyph); ++*index)
        if (same_word(BUFFER_ITEMS(&own->glyphs, sheet_glyph)[*index].name, buffer_text(&name)))
            return end + 1;
    return 0;
}

bool spelling_decode(const speller *with, const char *utf8, buffer *code_points)
{
    buffer decoded = buffer_in(with->owner);
    if (!unicode_decode(with->owner, utf8, &decoded))
        return false;
    const uint32_t *text = BUFFER_ITEMS(&decoded, uint32_t);
    for (size_t i = 0, count = BUFFER_COUNT(&decoded, uint32_t); i < count;) {
        size_t index = 0;
        size_t taken = match_name(with, text + i, count - i, &index);
        uint32_t code_point = taken ? own_code_point(index) : text[i];
        buffer_add(code_points, &code_point, sizeof code_point);
        i += taken ? taken : 1;
    }
    return true;
}

static int near_code(const lcdp_panel *panel, uint32_t code_point)
{
    const uint32_t tries[] = {code_point, partner_in(lookalikes, code_point),
                              partner_in(near_misses, code_point)};
    int code = 0;
    for (size_t i = 0; !code && i < COUNT_OF(tries); i++)
        code = rom_code(panel, tries[i]);
    return code;
}

/* Many a small Cyrillic or Greek letter has its capital in the ROM. */
int bare_letter(const lcdp_panel *panel, uint32_t code_point)
{
    uint32_t parts[LONGEST_DECOMPOSITION] = {0};
    decompose(code_point, UTF8PROC_COMPAT, parts);
    int code = parts[0] == ' ' ? 0 : near_code(panel, parts[0]);
    return code || parts[0] == ' '
               ? code
               : near_code(panel, (uint32_t)utf8proc_toupper((utf8proc_int32_t)parts[0]));
}

void list_rom_repertoire(buffer *code_points)
{
    /* Signs for units, kana, and full-width ASCII. */
    static const uint32_t ranges[][2] = {{0x2103, 0x2103}, {0x2109, 0x2109}, {0x2126, 0x2126},
                                         {0x3001, 0x3040}, {0x3099, 0x30FC}, {0xFF01, 0xFF5E}};
    for (size_t code = 0; code < COUNT_OF(rom_characters); code++)
        buffer_add(code_points, &rom_characters[code].code_point, sizeof(uint32_t));
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        for (uint32_t code_point = ranges[i][0]; code_point <= ranges[i][1]; code_point++)
            buffer_add(code_points, &code_point, sizeof code_point);
    unicode_decode(code_points->owner, lookalikes, code_points);
}

bool refuse_missing_glyphs(scope *owner, const glyph_sources *sources, const char *labels)
{
    if (sources->font)
        return fail_coded(
            owner, MESSAGE_OTHER_FONT, LCDP_ERROR_INPUT, owner->at,
            "there is no glyph for %s in the ROM or in %s; take a font that has it, or draw "
            "it with lcdpack edit my.glyphs and add --glyphs my.glyphs",
            labels, sources->font->name);
    return fail_coded(owner, MESSAGE_OTHER_FONT, LCDP_ERROR_INPUT, owner->at,
                      "there is no glyph for %s; give one with --glyphs SHEET or --font FONT",
                      labels);
}

void speller_warn(const speller *with)
{
    if (with->hiragana.size)
        scope_report_coded(
            with->owner, MESSAGE_OTHER_FONT, LCDP_NOTE, LCDP_OK, with->owner->at,
            "the ROM has no hiragana, so they are shown as katakana, from %s on; --font or "
            "--glyphs can give them glyphs",
            buffer_text(&with->hiragana));
    if (with->clipped.size)
        warn(with->owner, "too large for the cell, and clipped: %s", buffer_text(&with->clipped));
    if (with->coarsened.size)
        warn(with->owner, "detail is lost in double height, which draws each row twice: %s",
             buffer_text(&with->coarsened));
}
