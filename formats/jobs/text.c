/* text: the lines, and their drawing on the graphic chips. */
#include "formats/jobs/fonts.h"
#include "formats/jobs/pipeline.h"

#include <string.h>

enum { DEFAULT_SIZE = 12 };

static bool open_packed_font(lcdp_job *job, const char *name, span bytes,
                             const character_choice *choice, lcdp_font *font)
{
    lcdp_status status = lcdp_font_open(font, bytes.bytes, bytes.size);
    if (status == LCDP_OK)
        status = lcdp_font_validate(font);
    if (status != LCDP_OK)
        return fail_at(&job->owner, in_file(name), "%s",
                       status == LCDP_ERROR_VERSION ? "this font needs a later lcdpack"
                                                    : "the font is truncated or damaged");
    buffer missing = buffer_in(&job->owner);
    BUFFER_EACH (const wanted_glyph, want, &choice->wanted) {
        lcdp_glyph glyph;
        if (!lcdp_font_glyph(font, want->code_point, &glyph))
            buffer_add(&missing, &want->code_point, sizeof want->code_point);
    }
    return report_missing(job, &missing);
}

static bool make_font(const pipeline *way, const char *text, lcdp_font *font)
{
    lcdp_job *job = way->job;
    const setting *given = job_last(job, OPT_FONT);
    character_choice choice;
    span bytes = {0};
    const char *name = NULL;
    if (!choose_characters_of(job, text[strspn(text, "\n")] ? text : " ", &choice) ||
        (given && !read_font_or_sheet(job, given, &bytes, &name)))
        return false;
    if (bytes.size >= 3 && !memcmp(bytes.bytes, "LCF", 3))
        return open_packed_font(job, name, bytes, &choice, font);

    face_request request = read_face_request(
        job, DEFAULT_SIZE, read_bits_per_pixel(job, way->spec, way->how.mono ? 1 : 4));
    face *from = given ? face_from_bytes(job, name, bytes, request) : bundled_face(job, request);
    raster_font glyphs;
    buffer missing = buffer_in(&job->owner);
    if (!from || !font_rasterise(&job->owner, &from, 1, &choice.wanted, &glyphs, &missing) ||
        !report_missing(job, &missing))
        return false;
    if (!glyphs.glyphs.size)
        return fail(&job->owner, "the font has none of the text's characters");
    return apply_spacing(job, &glyphs) && font_pack(&job->owner, &glyphs, false, &bytes) &&
           lcdp_font_open(font, bytes.bytes, bytes.size) == LCDP_OK;
}

static const char *composed_text(scope *owner, const buffer *lines)
{
    buffer text = buffer_in(owner);
    BUFFER_EACH (const char *, line, lines) {
        buffer decoded = buffer_in(owner);
        if (!unicode_decode(owner, *line, &decoded))
            return NULL;
        BUFFER_EACH (const uint32_t, code, &decoded)
            unicode_append(&text, *code == '\t' ? ' ' : *code);
        buffer_byte(&text, '\n');
    }
    buffer_truncate(&text, text.size - 1);
    return buffer_text(&text);
}

static asset *make_graphic_text(lcdp_job *job, const buffer *lines, int align)
{
    scope *owner = &job->owner;
    pipeline way;
    lcdp_font font;
    buffer wrapped = buffer_in(owner);
    const char *text = composed_text(owner, lines);
    if (!text || !pipeline_open_exact(job, &way) || !make_font(&way, text, &font) ||
        !text_wrap(owner, &font, text, way.room.width, &wrapped))
        return NULL;
    size_t count = BUFFER_COUNT(&wrapped, char *);
    if ((int64_t)count * font.line_height - (font.line_height - font.ascent) > way.room.height) {
        (void)fail(owner,
                   "the text takes %zu line%s of %d pixels, and there is room for %d pixels; "
                   "shorten it or use a "
                   "smaller --size",
                   count, plural(count), font.line_height, way.room.height);
        return NULL;
    }
    bitmap rgb;
    if (!bitmap_new(owner, way.room.width, way.room.height, 3, &rgb))
        return NULL;
    lcdp_rect all = {0, 0, rgb.width, rgb.height};
    bitmap_fill(&rgb, all, way.how.background);
    lcdp_surface surface = surface_of(&rgb);
    lcdp_colour readable = way.how.background & 0x8000 ? LCDP_BLACK : LCDP_WHITE;
    lcdp_text run = {.font = &font, .foreground = job_colour(job, OPT_FOREGROUND, readable)};
    BUFFER_EACH (const char *, line, &wrapped) {
        run.utf8 = *line;
        run.x = max_int(rgb.width - lcdp_text_width(&font, *line), 0) * align / 2;
        lcdp_text_draw(&surface, &run, NULL);
        run.y += font.line_height;
    }
    canvas picture;
    lut_statistics statistics = {{{0}}};
    if (!frame_bitmap(owner, &rgb, all, &way.how, &picture))
        return NULL;
    if (way.fits_lut)
        lut_statistics_add(&statistics, &picture);
    asset *made = !way.fits_lut || pipeline_fit_lut(&way, &statistics)
                      ? pipeline_add_asset(&way, &picture, "text", false)
                      : NULL;
    return made && pipeline_save_lut(&way) ? made : NULL;
}

asset *make_text(lcdp_job *job, option_id given_as)
{
    static const char *const alignments[] = {"left", "center", "right", "centre", NULL};
    const panel_spec *spec = job_panel(job, NULL);
    int align = job_choice(job, OPT_ALIGN, alignments, 0);
    align = align == 3 ? 1 : align;
    buffer lines = buffer_in(&job->owner);
    JOB_EACH (job, given_as, given) {
        for (const char *rest = given->value; rest;
             rest = strchr(rest, '\n') ? strchr(rest, '\n') + 1 : NULL) {
            const char *line =
                unicode_composed(&job->owner, scope_copy(&job->owner, rest, strcspn(rest, "\r\n")));
            buffer_add(&lines, (const void *)&line, sizeof line);
        }
    }
    if (!spec || !scope_ok(&job->owner))
        return NULL;
    return spec->chip->bit == CHIP_ST7032 ? make_character_text(job, spec, &lines, align)
                                          : make_graphic_text(job, &lines, align);
}

bool run_text(lcdp_job *job)
{
    return job_inputs(job, SIZE_MAX, "a line of text") && make_text(job, OPT_INPUT);
}
