#include "tools/job/sheets.h"

#include "tools/job/pictures.h"

#include "characters/art.h"
#include "formats/c_reader/arrays.h"
#include "formats/pictures/picture.h"
#include "formats/sheet_file.h"

bool is_sheet_input(lcdp_job *job, const setting *given)
{
    static const char *const endings[] = {"glyphs", "ino", "pde", "cpp", NULL};
    return find_word(path_extension(given->value), endings) >= 0 ||
           (embedded_find(embedded_sheets, given->value) && !job_input_exists(job, given));
}

lcdp_rect read_glyph_size(lcdp_job *job)
{
    lcdp_rect size = job_value(job, OPT_CELL).rect;
    if (size.width && (size.width % CELL_WIDTH || size.height % CELL_HEIGHT ||
                       max_int(size.width, size.height) > LARGEST_ART))
        job_refuse_value(job, job_last(job, OPT_CELL),
                         "whole cells of 5x8, such as 5x8, 5x16 or 15x16");
    return size;
}

static bool add_picture(lcdp_job *job, source *in, bool is_main, sheet *glyphs)
{
    scope *owner = &job->owner;
    picture_settings settings = {.fit = FIT_NONE, .background = LCDP_WHITE, .mono = true};
    dither_options dithering = {DITHER_NONE, THRESHOLD_MIDDLE};
    cutting cut = {0};
    if (is_main) {
        read_picture_settings(job, (lcdp_rect){0}, &settings);
        dithering = read_dither(job, &settings, DITHER_NONE);
        cut = (cutting){.gap = job_value(job, OPT_GAP).integer, .size = read_glyph_size(job)};
    }
    const palette *colours = palette_new(owner, &(palette_source){.format = LCDP_MONO});
    const char *stem = c_name_from(owner, path_stem(owner, in->name), NULL);
    styled_picture picture;
    bitmap dots;
    if (!scope_ok(owner) || !read_picture(job, in, &settings, &picture))
        return false;
    note_look(job, in->name, &settings, picture.look);
    return dither(owner, &picture, colours, dithering, NULL, 0, &dots) &&
           art_from_picture(in_file(in->name), *stem ? stem : "art", &dots, cut, glyphs);
}

/* In a charset, the choice adds to a sheet instead of picking from it. */
static bool add_sheet(lcdp_job *job, const char *name, span bytes, bool is_main, sheet *glyphs)
{
    sheet read;
    character_choice choice = {0};
    return sheet_read(&job->owner, name, bytes, &read) &&
           (!is_main || job_switch(job, OPT_CHARSET) ||
            read_character_choice(job, false, &choice)) &&
           art_from_sheet(&read, &choice, glyphs);
}

bool add_glyphs_from(lcdp_job *job, const setting *given, bool is_main, sheet *glyphs)
{
    span bytes;
    const char *name;
    if (!read_font_or_sheet(job, given, &bytes, &name))
        return false;
    source in = source_from_memory(name, bytes);
    bool is_picture = picture_is_recognised(&in);
    if (looks_like_sheet(&job->owner, bytes) || same_word(path_extension(name), "glyphs"))
        return add_sheet(job, name, bytes, is_main, glyphs);
    if (!is_picture && is_source_code(&job->owner, name, bytes))
        return c_read_glyphs(&job->owner, name, bytes,
                             is_main ? job_text(job, OPT_NAME, NULL) : NULL, glyphs);
    return add_picture(job, &in, is_main, glyphs);
}

sheet *load_sheet(lcdp_job *job, const setting *given)
{
    sheet *glyphs = scope_alloc(&job->owner, 1, sizeof *glyphs);
    if (glyphs)
        *glyphs = sheet_in(&job->owner, given->value);
    return glyphs && add_glyphs_from(job, given, false, glyphs) ? glyphs : NULL;
}

bool read_glyph_sources(lcdp_job *job, const panel_spec *spec, glyph_sources *sources)
{
    const setting *own = job_last(job, OPT_GLYPHS);
    const setting *font = job_last(job, OPT_FONT);
    face_request request = font ? read_face_request(job, CELL_HEIGHT, 1) : (face_request){0};
    sources->own = own ? load_sheet(job, own) : NULL;
    sources->font = font && scope_ok(&job->owner) ? load_face(job, font, request) : NULL;
    sources->bundled = bundled_face(&job->owner, (face_request){.bits_per_pixel = 1});
    sources->tall = is_tall_font(sources->font, &spec->panel);
    job_accept(job, OPT_STRICT);
    return scope_ok(&job->owner);
}
