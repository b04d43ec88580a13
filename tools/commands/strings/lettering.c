#include "tools/commands/strings/lettering.h"

#include "font/placeholder.h"
#include "formats/strings/languages.h"

#include <string.h>

typedef struct letterer {
    proof *checked;
    glyph_set *set;
    const face *own_faces[MOST_LANGUAGES + 1]; /* null for the shared ones, as at FROM_MSGID */
    bool is_kerned;
} letterer;

static bool load_own_faces(letterer *with)
{
    lcdp_job *job = with->checked->job;
    const translations *all = with->checked->all;
    JOB_EACH (job, OPT_FONT_FOR, given) {
        size_t length = strcspn(given->value, "=");
        size_t language = language_named(all, scope_copy(&job->owner, given->value, length));
        if (!given->value[length] || language == language_count(all)) {
            job_refuse_value(
                job, given,
                scope_format(&job->owner,
                             "one of the files' languages and a font, such as %s=own.ttf",
                             language_at(all, 0)->tag));
            return false;
        }
        setting file = *given;
        file.value += length + 1;
        with->own_faces[language] = load_further_face(job, &file, with->set);
        if (!with->own_faces[language])
            return false;
    }
    return true;
}

/* A borrowed text is set as the language that it is in. With a font, it is also broken into lines.
 */
static bool shape(letterer *with, const string_row *row, translation *own, const lcdp_font *font,
                  shaped_text *shaped)
{
    const char *tag =
        own->language == FROM_MSGID ? "" : language_at(with->checked->all, own->language)->tag;
    shaping how = {tag,
                   language_is_right_to_left(tag),
                   true,
                   with->is_kerned,
                   font,
                   width_for(with->checked, row),
                   with->checked->library != FOR_RUNTIME};
    with->set->owner->at = own->at;
    with->set->preferred = with->own_faces[own->language];
    return shape_text(with->set->owner, with->set, own->text, how, shaped);
}

static void take_shaped(translation *own, const shaped_text *shaped)
{
    own->drawn = shaped->utf8;
    own->is_right_to_left = shaped->is_right_to_left;
    own->has_moved_values = shaped->has_moved_values;
}

static bool add_glyphs(letterer *with, const string_row *row, size_t language)
{
    shaped_text shaped;
    if (!shape(with, row, &row->in[language], NULL, &shaped))
        return false;
    take_shaped(&row->in[language], &shaped);
    proof_report_missing(with->checked, row, language, &shaped.missing);
    return true;
}

static bool break_lines(letterer *with, const string_row *row, size_t language)
{
    const proof *checked = with->checked;
    translation *own = &row->in[language];
    int width = width_for(checked, row);
    /* A line end would not help a string that has one line. */
    bool may_break = width && (lines_for(checked, row) > 1 || needs_shaping(own->text));
    int most_overhang = checked->font->line_height;
    if (may_break &&
        lcdp_text_width(checked->font, with_sample_values(with->set->owner, own->drawn)) +
                most_overhang >
            width) {
        shaped_text shaped;
        if (!shape(with, row, own, checked->font, &shaped))
            return false;
        take_shaped(own, &shaped);
        own->broken_word = shaped.broken_word;
    }
    if (own->has_moved_values && !own->is_borrowed)
        warn_at(with->set->owner, own->at,
                "%s: \"%.60s\" draws its values in another order, so they are numbered, "
                "as in %%2$d. lcdp_string_copy() takes that, but many a printf does not",
                language_at(checked->all, language)->name, row->key);
    return true;
}

static bool for_each_translation(letterer *with,
                                 bool (*work)(letterer *, const string_row *, size_t))
{
    const translations *all = with->checked->all;
    for (size_t language = 0; language < language_count(all); language++)
        BUFFER_EACH (const string_row, row, &all->rows)
            if (!work(with, row, language))
                return false;
    with->set->preferred = NULL;
    return true;
}

/* What printf can write for the strings' placeholders. Who chooses characters chooses the signs
 * too. */
static bool add_numerals(const proof *checked, character_choice *choice, bool with_signs)
{
    static const char *const needs[][2] = {{"duoxXfFeEgG", "0123456789"},
                                           {"x", "abcdef"},
                                           {"X", "ABCDEF"},
                                           {"dfFeEgG", "-"},
                                           {"fFeEgG", "."},
                                           {"eg", "e+"},
                                           {"EG", "E+"}};
    enum { WITHOUT_SIGNS = 3 };
    bool is_needed[COUNT_OF(needs)] = {false};
    scope work = scope_child(&checked->job->owner);
    BUFFER_EACH (const string_row, row, &checked->all->rows) {
        for (size_t language = 0; language < language_count(checked->all); language++) {
            const char *conversions = conversions_in(&work, row->in[language].text);
            for (size_t i = 0; *conversions && i < COUNT_OF(needs); i++)
                is_needed[i] |= strpbrk(conversions, needs[i][0]) != NULL;
        }
    }
    scope_close(&work);
    for (size_t i = 0; i < (with_signs ? COUNT_OF(needs) : WITHOUT_SIGNS); i++)
        if (is_needed[i] && !choice_add_text(choice, needs[i][1]))
            return false;
    return true;
}

static bool add_chosen_glyphs(const proof *checked, glyph_set *set)
{
    lcdp_job *job = checked->job;
    character_choice choice;
    buffer missing = buffer_in(&job->owner);
    job_accept(job, OPT_CHARS);
    job_accept(job, OPT_RANGE);
    bool chooses = job_chooses_characters(job);
    return (chooses ? read_character_choice(job, true, &choice)
                    : choice_open(&job->owner, &choice)) &&
           add_numerals(checked, &choice, !chooses) &&
           glyph_set_add_chosen(set, &choice, &missing) &&
           report_missing(&job->owner, &missing, checked->is_strict);
}

static bool take_font(const proof *checked, const glyph_set *set, raster_font *font)
{
    lcdp_job *job = checked->job;
    *font = glyph_set_font(set);
    return font_apply_spacing(set->owner, font, read_spacing(job));
}

bool lettering_make(proof *checked, lettering *made)
{
    lcdp_job *job = checked->job;
    glyph_set *set = &made->set;
    letterer with = {checked, set, .is_kerned = read_spacing(job).is_kerned};
    if (!open_text_fonts(job, checked->spec, 1, set) || !load_own_faces(&with) ||
        !add_chosen_glyphs(checked, set))
        return false;
    made->chosen = BUFFER_COUNT(&set->glyphs, raster_glyph);
    BUFFER_EACH (const string_row, row, &checked->all->rows)
        for (size_t language = 0; language < language_count(checked->all); language++)
            glyph_set_reserve(set, row->in[language].text);
    if (!for_each_translation(&with, add_glyphs) || !take_font(checked, set, &made->font))
        return false;

    raster_font with_digit;
    span packed;
    glyph_set_add(set, '8', '8');
    checked->font = &made->for_proofs;
    return take_font(checked, set, &with_digit) &&
           font_pack(set->owner, &with_digit, false, &packed) &&
           lcdp_font_open(&made->for_proofs, packed.bytes, packed.size) == LCDP_OK &&
           for_each_translation(&with, break_lines);
}
