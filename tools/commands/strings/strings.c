#include "tools/commands/commands.h"

#include "tools/commands/strings/proof.h"
#include "tools/job/sheets.h"

#include "characters/charset.h"
#include "font/placeholder.h"
#include "formats/text_file.h"

#include <string.h>

static bool read_translations(lcdp_job *job, translations *all)
{
    buffer messages = buffer_in(job_passing(job));
    JOB_EACH (job, OPT_INPUT, input) {
        span bytes;
        const char *name;
        if (!job_read_into(job, messages.owner, input, TEXT_FILE_LIMIT, "a file of translations",
                           &bytes, &name) ||
            !catalogue_read(messages.owner, name, bytes, &messages))
            return false;
    }
    BUFFER_EACH (catalogue_entry, entry, &messages)
        entry->text = entry->text ? unicode_composed(messages.owner, entry->text) : NULL;
    return translations_gather(messages.owner, &messages, all);
}

static void report_missing_glyphs(proof *checked, const string_row *row, size_t language,
                                  buffer *missing)
{
    sort_code_points(missing);
    if (missing->size)
        proof_report(checked, row, language,
                     scope_format(missing->owner, "has no glyph for %s; add a --font that has it",
                                  list_code_points(missing->owner, missing)));
}

static bool shape_language(proof *checked, glyph_set *set, size_t language, bool is_kerned)
{
    const char *name = language_at(checked->all, language);
    BUFFER_EACH (const string_row, row, &checked->all->rows) {
        translation *own = &row->in[language];
        shaped_text shaped;
        set->owner->at = own->at;
        if (!shape_text(set->owner, set, own->text,
                        (shaping){name, width_for(checked, row), true, is_kerned}, &shaped))
            return false;
        own->drawn = shaped.utf8;
        own->is_right_to_left = shaped.is_right_to_left;
        report_missing_glyphs(checked, row, language, &shaped.missing);
        if (shaped.has_moved_values && !own->is_borrowed)
            scope_report(set->owner, LCDP_WARNING, LCDP_OK, own->at,
                         "%s: \"%.60s\" draws its values in another order, so they are numbered, "
                         "as in %%2$d. lcdp_string_copy() takes that, but many a printf does not",
                         name, row->key);
    }
    return true;
}

static bool has_numbers(scope *owner, const translations *all)
{
    BUFFER_EACH (const string_row, row, &all->rows)
        if (strpbrk(conversions_in(owner, row->in[0].text), "duxXf"))
            return true;
    return false;
}

static bool add_chosen_glyphs(lcdp_job *job, glyph_set *set)
{
    character_choice choice;
    buffer missing = buffer_in(&job->owner);
    if (!job_chooses_characters(job))
        return true;
    return read_character_choice(job, true, &choice) &&
           glyph_set_add_chosen(set, &choice, &missing) &&
           report_missing(&job->owner, &missing, job_switch(job, OPT_STRICT));
}

static bool pack_font(lcdp_job *job, const glyph_set *set, bool compress, raster_font *font,
                      span *packed)
{
    *font = glyph_set_font(set);
    return font_apply_spacing(set->owner, font, read_spacing(job)) &&
           font_pack(&job->owner, font, compress, packed);
}

static bool make_font(proof *checked, c_unit *code, span *packed, lcdp_font *for_proofs)
{
    lcdp_job *job = checked->job;
    glyph_set set;
    raster_font font;
    if (!open_text_fonts(job, checked->spec, 1, &set) || !add_chosen_glyphs(job, &set))
        return false;
    BUFFER_EACH (const string_row, row, &checked->all->rows)
        for (size_t language = 0; language < language_count(checked->all); language++)
            glyph_set_reserve(&set, row->in[language].text);
    for (size_t language = 0; language < language_count(checked->all); language++)
        if (!shape_language(checked, &set, language, read_spacing(job).is_kerned))
            return false;
    if (!pack_font(job, &set, job_switch(job, OPT_COMPRESS), &font, packed))
        return false;
    c_describe_font(code, font_summary(&job->owner, &font, *packed), &font, *packed);
    bool lacks_digits = false;
    for (uint32_t digit = '0'; digit <= '9'; digit++)
        lacks_digits |= set.index_of[digit] <= 0;
    if (lacks_digits && has_numbers(set.owner, checked->all))
        warn(&job->owner, "strings have places for numbers, but the font has not all the digits; "
                          "add --range digits");
    span with_digits;
    glyph_set_add(&set, '8', '8');
    checked->font = for_proofs;
    return pack_font(job, &set, false, &font, &with_digits) &&
           lcdp_font_open(for_proofs, with_digits.bytes, with_digits.size) == LCDP_OK;
}

static bool spell_translation(proof *checked, speller *with, const string_row *row, size_t language,
                              character_choice *choice)
{
    translation *own = &row->in[language];
    buffer codes = buffer_in(with->owner);
    buffer missing = buffer_in(with->owner);
    buffer drawn = buffer_in(with->owner);
    if (!spelling_decode(with, own->text, &codes))
        return false;
    BUFFER_EACH (const uint32_t, code, &codes) {
        unicode_append(&drawn, *code);
        if (*code >= ' ' && spell(with, *code))
            choice_add(choice, *code, *code);
        else if (*code >= ' ')
            buffer_add(&missing, code, sizeof *code);
    }
    own->drawn = buffer_text(&drawn);
    report_missing_glyphs(checked, row, language, &missing);
    return true;
}

static bool make_charset(proof *checked, c_unit *code, span *packed)
{
    lcdp_job *job = checked->job;
    scope *owner = job_passing(job);
    charset_request request = {.panel = &checked->spec->panel, .chosen = buffer_in(owner)};
    character_choice choice;
    charset made;
    if (!read_glyph_sources(job, checked->spec, &request.sources) ||
        !read_character_choice(job, false, &choice))
        return false;
    speller with = speller_for(owner, request.panel, request.sources);
    BUFFER_EACH (const string_row, row, &checked->all->rows)
        for (size_t language = 0; language < language_count(checked->all); language++)
            if (!spell_translation(checked, &with, row, language, &choice))
                return false;
    BUFFER_EACH (const wanted_glyph, want, &choice.wanted)
        buffer_add(&request.chosen, &want->code_point, sizeof want->code_point);
    if (!charset_pack(&job->owner, &request, &made) ||
        !report_missing(owner, &made.missing, checked->is_strict))
        return false;
    *packed = checked->charset = made.bytes;
    c_describe_charset(code,
                       scope_format(&job->owner, "a charset of %zu characters", made.characters),
                       NULL, *packed);
    return true;
}

/* Icons' names have become glyphs by now. */
static void note_named_placeholders(scope *owner, const translations *all)
{
    BUFFER_EACH (const string_row, row, &all->rows) {
        const char *name = next_named_placeholder(row->in[0].drawn);
        if (name) {
            note(owner,
                 "names such as %.*s stay in the strings for your code to replace; "
                 "lcdp_string_copy() fills in only %%s, %%d and their like",
                 (int)placeholder_at(name).length, name);
            return;
        }
    }
}

/* Without a panel, only --width limits a string. */
static display read_display(lcdp_job *job)
{
    return job_has(job, OPT_PANEL) ? display_of(job_panel(job, NULL))
                                   : any_display(&job->owner, LCDP_RGB888);
}

bool run_strings(lcdp_job *job)
{
    scope *owner = &job->owner;
    if (!job_inputs(job, SIZE_MAX, "a .po, .json or .csv file"))
        return false;
    display shown_on = read_display(job);
    const panel_spec *spec = shown_on.spec;
    asset *made = shown_on.viewer ? asset_new(job, shown_on, "strings", false) : NULL;
    translations all;
    if (!made || !read_translations(job, &all))
        return false;
    proof checked = proof_for(job, spec, &all);
    bool has_cells = spec && shows_characters(spec->chip);
    c_unit glyphs = made->code;
    glyphs.name = scope_format(owner, "%s_%s", made->code.name, has_cells ? "charset" : "font");
    span packed_glyphs;
    lcdp_font font;
    if (!(has_cells ? make_charset(&checked, &glyphs, &packed_glyphs)
                    : make_font(&checked, &glyphs, &packed_glyphs, &font)) ||
        !proof_check(&checked))
        return false;
    note_named_placeholders(owner, &all);
    size_t count = BUFFER_COUNT(&all.rows, string_row);
    span table = translations_pack(owner, &all);
    made->summary = scope_format(owner, "%zu string%s in %zu language%s", count, plural(count),
                                 language_count(&all), plural(language_count(&all)));
    made->code.items = glyphs.items;
    c_describe_strings(&made->code, made->summary, &all, table);
    buffer both = buffer_in(owner);
    buffer_add(&both, table.bytes, table.size);
    buffer_add(&both, packed_glyphs.bytes, packed_glyphs.size);
    made->bin = buffer_span(&both);
    if (!owner->at.file)
        note(owner, "%s: %s: %zu bytes of flash, and %zu for their glyphs", made->code.name,
             made->summary, table.size, packed_glyphs.size);
    return !job_wants_view(job) || proof_draw(&checked, &made->gallery);
}
