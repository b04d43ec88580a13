#include "tools/commands/commands.h"

#include "tools/options/fonts.h"

enum { SPECIMEN_WIDTH = 344, TERMINAL_SPECIMEN_WIDTH = 100 };

typedef struct font_options {
    const panel_spec *spec; /* that shows the specimen */
    int bits_per_pixel;
    character_choice choice;
    buffer faces;
    bool strict, fixed_cell, compress, has_choice;
    lcdp_rect cell;
    spacing spacing;
} font_options;

/* A further font is taken at the first one's size, or, if it is a bitmap font, at its own. */
static bool load_faces(lcdp_job *job, int bits_per_pixel, buffer *faces)
{
    face_request request = read_face_request(job, 0, bits_per_pixel);
    for (int pass = 0; pass < 2; pass++) {
        JOB_EACH (job, pass ? OPT_FONT : OPT_INPUT, given) {
            face *loaded = scope_ok(&job->owner) ? load_face(job, given, request) : NULL;
            if (!loaded)
                return false;
            if (!faces->size)
                request =
                    (face_request){0,
                                   0,
                                   request.size ? request.size : loaded->ascent + loaded->descent,
                                   bits_per_pixel,
                                   {request.varied.instance, request.varied.axes, true}};
            buffer_add(faces, (const void *)&loaded, sizeof(face *));
        }
    }
    return faces->size;
}

static bool read_options(lcdp_job *job, font_options *options)
{
    scope *owner = &job->owner;
    const panel_spec *spec = job_has(job, OPT_PANEL) ? job_panel(job, NULL) : NULL;
    *options = (font_options){.bits_per_pixel = read_bits_per_pixel(job, spec, 1),
                              .faces = buffer_in(owner),
                              .strict = job_switch(job, OPT_STRICT),
                              .fixed_cell = job_switch(job, OPT_FIXED_CELL),
                              .has_choice = job_chooses_characters(job)};
    if (spec && shows_characters(spec->chip))
        return fail(
            owner, "the ST7032 has no use for a font; see lcdpack glyphs --font, and lcdpack text");
    if (!scope_ok(owner) || !load_faces(job, options->bits_per_pixel, &options->faces))
        return false;
    bool is_imported = BUFFER_ITEMS(&options->faces, face *)[0]->is_imported;
    options->cell = job->used[OPT_CELL] ? options->cell : job_value(job, OPT_CELL).rect;
    options->fixed_cell |= options->cell.width > 0;
    if (max_int(options->cell.width, options->cell.height) > LARGEST_FONT_SIZE)
        return fail_usage(owner, "a cell is at most %d pixels a side", LARGEST_FONT_SIZE);
    options->spec =
        spec ? spec : built_in_panel(owner, options->bits_per_pixel == 1 ? "st7598" : "st7624");
    if (options->fixed_cell) {
        job_accept(job, OPT_MONOSPACE);
        job_accept(job, OPT_TABULAR_DIGITS);
    } else {
        options->spacing = read_spacing(job);
        options->compress = job_switch(job, OPT_COMPRESS);
    }
    if (!scope_ok(owner) || !read_character_choice(job, true, &options->choice))
        return false;
    if (is_imported && !options->has_choice) {
        choice_add_ranges(&options->choice, "all", false);
        choice_sort(&options->choice);
    }
    return true;
}

static bool make_fixed_cell(scope *owner, lcdp_rect size, raster_font *font)
{
    buffer clipped = buffer_in(owner);
    if (!font_make_fixed_cell(owner, font, size.width, size.height, &clipped))
        return false;
    const raster_glyph *first = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    if (clipped.size)
        warn(owner, "the cell of %d x %d clips %s; give a larger --cell", first->width,
             first->height, list_code_points(owner, &clipped));
    return true;
}

static bool check_missing(scope *owner, const font_options *options, const raster_font *font,
                          const buffer *missing)
{
    bool has_nothing_to_show = true;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        has_nothing_to_show &= !glyph->width;
    if (has_nothing_to_show && !options->has_choice && missing->size) {
        bool fails = !font->glyphs.size || options->strict;
        scope_report(owner, fails ? LCDP_ERROR : LCDP_WARNING, fails ? LCDP_ERROR_INPUT : LCDP_OK,
                     owner->at,
                     "the font has no ASCII, which is what is taken by default; --range all takes "
                     "what it has");
        if (fails)
            return false;
    } else if (!report_missing(owner, missing, options->strict)) {
        return false;
    }
    if (!font->glyphs.size)
        return fail(owner, "the font has none of the characters that are asked for; --range all "
                           "takes what it has");
    return true;
}

static bool rasterise(scope *owner, const font_options *options, raster_font *font)
{
    buffer missing = buffer_in(owner);
    if (!font_rasterise(owner, BUFFER_ITEMS(&options->faces, face *),
                        BUFFER_COUNT(&options->faces, face *), &options->choice.wanted, font,
                        options->choice.everything ? NULL : &missing))
        return false;
    if (!check_missing(owner, options, font, &missing))
        return false;
    if (options->fixed_cell)
        return make_fixed_cell(owner, options->cell, font);
    if (!font_apply_spacing(owner, font, options->spacing))
        return false;
    if (options->spacing.is_kerned && !font->kerning.size)
        warn(owner, "the font has no kerning for these glyphs at this size");
    return true;
}

static bool show_specimen(scope *owner, const raster_font *font, int width, asset *made)
{
    bitmap rgb;
    bitmap grey;
    if (!specimen_draw(owner, font, made->bin, width, &rgb) ||
        !bitmap_new(owner, rgb.width, rgb.height, 1, &grey))
        return false;
    for (size_t i = 0; i < bitmap_size(&grey); i++)
        grey.pixels[i] = rgb.pixels[3 * i];
    pixel_mode mode = {.format = default_format(&made->spec->panel)};
    return screens_add_pixels(&made->screens, made->spec, &mode,
                              mode.format == LCDP_MONO ? &grey : &rgb);
}

bool run_font(lcdp_job *job)
{
    scope *owner = &job->owner;
    const setting *first = job_inputs(job, SIZE_MAX, "a font file, or the bundled 5x8 or 5x16");
    font_options options;
    raster_font font;
    if (!first || !read_options(job, &options) || !rasterise(owner, &options, &font))
        return false;

    const char *origin = same_word(path_extension(first->value), "gz")
                             ? path_stem(owner, first->value)
                             : first->value;
    asset *made = asset_new(job, options.spec, origin, false);
    if (!made || !font_pack(owner, &font, options.compress, &made->bin))
        return false;
    made->summary = font_summary(owner, &font, made->bin);
    c_describe_font(&made->code, made->summary, &font, made->bin);
    if (options.fixed_cell)
        c_describe_cells(&made->code, &font, made->bin);
    if (!owner->at.file)
        note(owner, "%s: %s: %zu bytes of flash", made->code.name, made->summary, made->bin.size);
    return !job_wants_view(job) ||
           show_specimen(owner, &font,
                         job->wants & OUT_PREVIEW ? TERMINAL_SPECIMEN_WIDTH : SPECIMEN_WIDTH, made);
}
