#include "formats/jobs/fonts.h"

#include "formats/sheet_file.h"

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

static sheet *sheet_from_bytes(lcdp_job *job, const char *name, span bytes)
{
    sheet *glyphs = scope_alloc(&job->owner, 1, sizeof *glyphs);
    return glyphs && sheet_read(&job->owner, name, bytes, glyphs) ? glyphs : NULL;
}

sheet *load_sheet(lcdp_job *job, const setting *given)
{
    span bytes;
    const char *name;
    return read_font_or_sheet(job, given, &bytes, &name) ? sheet_from_bytes(job, name, bytes)
                                                         : NULL;
}

face *face_from_bytes(lcdp_job *job, const char *name, span bytes, face_request request)
{
    if (!looks_like_sheet(&job->owner, bytes))
        return face_open(&job->owner, name, bytes, request);
    const sheet *glyphs = sheet_from_bytes(job, name, bytes);
    return glyphs ? face_from_sheet(&job->owner, glyphs, request) : NULL;
}

face *load_face(lcdp_job *job, const setting *given, face_request request)
{
    span bytes;
    const char *name;
    return read_font_or_sheet(job, given, &bytes, &name)
               ? face_from_bytes(job, name, bytes, request)
               : NULL;
}

face *bundled_face(lcdp_job *job, face_request request)
{
    const embedded_file *file = embedded_find(embedded_sheets, "5x8");
    return face_from_bytes(job, "the bundled font", (span){file->bytes, file->size}, request);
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

bool apply_spacing(lcdp_job *job, raster_font *font)
{
    if (job_switch(job, OPT_MONOSPACE)) {
        font_make_monospace(font);
        return true;
    }
    if (!job_switch(job, OPT_KERNING))
        return true;
    if (!font_add_kerning(&job->owner, font))
        return false;
    if (!font->kerning.size && job->command == CMD_FONT)
        warn(&job->owner,
             "FreeType gives no kerning for these glyphs; it reads the kern table, not GPOS");
    return true;
}

bool label_font(lcdp_job *job, lcdp_font *font)
{
    face *bundled = bundled_face(job, (face_request){.bits_per_pixel = 1});
    buffer wanted = buffer_in(&job->owner);
    for (uint32_t code = ' '; code <= '~'; code++)
        buffer_add(&wanted, &(wanted_glyph){code, code}, sizeof(wanted_glyph));
    raster_font glyphs;
    span packed;
    return bundled && font_rasterise(&job->owner, &bundled, 1, &wanted, &glyphs, NULL) &&
           font_pack(&job->owner, &glyphs, false, &packed) &&
           lcdp_font_open(font, packed.bytes, packed.size) == LCDP_OK;
}
