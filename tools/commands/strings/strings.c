#include "tools/commands/commands.h"

#include "tools/commands/strings/lettering.h"
#include "tools/job/sheets.h"

#include "characters/charset.h"
#include "font/placeholder.h"
#include "formats/fonts/u8g2.h"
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
            !catalogue_read(messages.owner, name, bytes, job_text(job, OPT_CODE_PAGE, NULL),
                            &messages))
            return false;
    }
    if (!translations_gather(messages.owner, &messages, all) ||
        !translations_fill(all, job_text(job, OPT_FALLBACK, NULL)))
        return false;
    BUFFER_EACH (const string_row, row, &all->rows)
        for (size_t language = 0; language < language_count(all); language++)
            row->in[language].text = unicode_composed(messages.owner, row->in[language].text);
    return true;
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
    proof_report_missing(checked, row, language, &missing);
    return true;
}

static bool make_font(proof *checked, c_unit *code, span *packed, lettering *made)
{
    scope *owner = &checked->job->owner;
    if (!lettering_make(checked, made))
        return false;
    if (checked->library != FOR_RUNTIME)
        return checked->library == FOR_GFX || u8g2_write(code, &made->font, packed);
    if (!font_pack(owner, &made->font, job_switch(checked->job, OPT_COMPRESS), packed))
        return false;
    c_describe_font(code, font_summary(owner, &made->font, *packed), &made->font, *packed);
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
    if (!job_inputs(job, SIZE_MAX, "a .po, JSON, YAML or CSV file"))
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
    span packed_glyphs = {0};
    lettering font = {0};
    if (!(has_cells ? make_charset(&checked, &glyphs, &packed_glyphs)
                    : make_font(&checked, &glyphs, &packed_glyphs, &font)) ||
        !proof_check(&checked))
        return false;
    note_named_placeholders(owner, &all);
    /* Before the texts are in GFX's codes. */
    if (job_wants_view(job) && !proof_draw(&checked, &made->gallery))
        return false;
    if (checked.library == FOR_GFX && !lettering_write_gfx(&all, &font, &glyphs))
        return false;
    size_t count = BUFFER_COUNT(&all.rows, string_row);
    span table = translations_pack(owner, &all);
    if (scope_status(owner) == LCDP_ERROR_MEMORY)
        return false;
    made->summary = scope_format(owner, "%zu string%s in %zu language%s", count, plural(count),
                                 language_count(&all), plural(language_count(&all)));
    made->code.items = glyphs.items;
    if (checked.library == FOR_RUNTIME)
        c_describe_strings(&made->code, made->summary, &all, table);
    else
        c_describe_strings_alone(&made->code, made->summary, &all, table);
    buffer both = buffer_in(owner);
    buffer_add(&both, table.bytes, table.size);
    buffer_add(&both, packed_glyphs.bytes, packed_glyphs.size);
    made->bin = buffer_span(&both);
    if (!owner->at.file)
        note(owner, "%s: %s: %zu bytes of flash, and %zu for their glyphs", made->code.name,
             made->summary, table.size, c_unit_size(&made->code) - table.size);
    return true;
}
