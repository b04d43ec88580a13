#include "tools/job/font_options.h"

#include "formats/text_file.h"

#include <string.h>

bool read_font_or_sheet(lcdp_job *job, const setting *given, span *bytes, const char **name)
{
    const embedded_file *bundled = embedded_find(embedded_sheets, given->value);
    bool exists = job_input_exists(job, given);
    if (bundled && !(exists && file_state_of(job_path(job, given)).regular)) {
        *bytes = (span){bundled->bytes, bundled->size};
        *name = path_stem(&job->owner, bundled->name);
        return true;
    }
    if (!exists && !strpbrk(given->value, "./"))
        return fail_at(
            &job->owner, given->at, "there is no file \"%s\"; the bundled fonts and sheets are: %s",
            given->value, list_words(&job->owner, embedded_stems(&job->owner, embedded_sheets)));
    return job_read(job, given, FONT_FILE_LIMIT, "a font or sheet", bytes, name);
}

bool is_sheet_input(lcdp_job *job, const setting *given)
{
    return same_word(path_extension(given->value), "glyphs") ||
           (embedded_find(embedded_sheets, given->value) && !job_input_exists(job, given));
}

sheet *load_sheet(lcdp_job *job, const setting *given)
{
    span bytes;
    const char *name;
    return read_font_or_sheet(job, given, &bytes, &name)
               ? sheet_from_bytes(&job->owner, name, bytes)
               : NULL;
}

face *load_face(lcdp_job *job, const setting *given, face_request request)
{
    span bytes;
    const char *name;
    return read_font_or_sheet(job, given, &bytes, &name)
               ? face_from_bytes(&job->owner, name, bytes, request)
               : NULL;
}

face_request read_face_request(lcdp_job *job, int fallback_size, int bits_per_pixel)
{
    return (face_request){job_integer(job, OPT_FACE, 0, 9999, 0),
                          job_integer(job, OPT_SIZE, 1, LARGEST_FONT_SIZE, 0), fallback_size,
                          bits_per_pixel};
}

int read_bits_per_pixel(lcdp_job *job, const panel_spec *spec, int fallback)
{
    static const char *const depths[] = {"1", "2", "4", NULL};
    int chosen = job_choice(job, OPT_BPP, depths, -1);
    if (chosen > 0 && spec && !(spec->chip->bit & CHIPS_COLOUR))
        (void)fail_usage(&job->owner, "--bpp %s has no meaning on the %s, which is mono",
                         depths[chosen], spec->chip->title);
    return chosen < 0 ? fallback : 1 << chosen;
}

spacing read_spacing(lcdp_job *job)
{
    if (job_switch(job, OPT_MONOSPACE))
        return SPACING_MONO;
    return job_switch(job, OPT_KERNING) ? SPACING_KERNED : SPACING_OWN;
}

static bool add_ranges(lcdp_job *job, const setting *given, character_choice *choice)
{
    bool maps = given->row->id == OPT_MAP;
    if (choice_add_ranges(choice, given->value, maps))
        return true;
    job_refuse_value(job, given,
                     maps ? "FROM=TO, such as 0xF240-0xF244=0x80"
                          : "code points up to 0x10FFFF, such as 32-126,0x400-0x4FF, or all");
    return false;
}

static bool add_characters(lcdp_job *job, const setting *given, bool for_firmware,
                           character_choice *choice)
{
    const char *utf8 = given->value;
    if (given->row->id == OPT_CHARS_FROM) {
        span bytes;
        const char *name;
        text_file text;
        if (!job_read(job, given, TEXT_FILE_LIMIT, "a text file", &bytes, &name) ||
            !text_decode(&job->owner, name, bytes, &text))
            return false;
        utf8 = text.rest;
    }
    if (!choice_add_text(choice, utf8))
        return false;
    if (for_firmware)
        choice_add_signs_as_written(choice, utf8);
    return true;
}

bool read_character_choice(lcdp_job *job, bool for_firmware, character_choice *choice)
{
    bool ok = choice_open(&job->owner, choice);
    /* First, so that a remapped icon wins over the font's own glyph at that code point. */
    JOB_EACH (job, OPT_MAP, given)
        ok = ok && add_ranges(job, given, choice);
    JOB_EACH (job, OPT_CHARS, given)
        ok = ok && add_characters(job, given, for_firmware, choice);
    JOB_EACH (job, OPT_CHARS_FROM, given)
        ok = ok && add_characters(job, given, for_firmware, choice);
    JOB_EACH (job, OPT_RANGE, given)
        ok = ok && add_ranges(job, given, choice);
    if (!ok || !for_firmware)
        return ok;
    if (!job_has(job, OPT_CHARS) && !job_has(job, OPT_CHARS_FROM) && !job_has(job, OPT_RANGE))
        choice_add_ranges(choice, "32-126", false);
    choice_sort(choice);
    return true;
}
