#include "tools/commands/commands.h"

#include "tools/options/fonts.h"

#include "formats/fonts/gfx.h"
#include "formats/fonts/u8g2.h"
#include "formats/strings/catalogue.h"

#include "core/font.h"

enum { SPECIMEN_WIDTH = 344, TERMINAL_SPECIMEN_WIDTH = 100 };

typedef struct named_code {
    const char *name;
    uint32_t code_point;
} named_code;

typedef struct font_options {
    display display;
    drawing_library library;
    lcdp_format cell_format;
    int bits_per_pixel;
    character_choice choice;
    buffer faces;
    bool strict, fixed_cell, compress, has_choice;
    lcdp_rect cell;
    spacing spacing;
    buffer icons; /* of named_code */
} font_options;

/* What a shell makes of --chars-from *.po is one value and further inputs. */
static void take_text_files(lcdp_job *job)
{
    bool follows = false;
    BUFFER_EACH (setting, given, &job->settings) {
        if (follows && given->row->id == OPT_INPUT && is_text_file_name(given->value))
            given->row = option_for(CMD_FONT, OPT_CHARS_FROM);
        follows = given->row->id == OPT_CHARS_FROM;
    }
}

static bool read_options(lcdp_job *job, font_options *options)
{
    scope *owner = &job->owner;
    const panel_spec *spec = job_has(job, OPT_PANEL) ? job_panel(job, NULL) : NULL;
    *options = (font_options){.library = read_library(job),
                              .bits_per_pixel = read_bits_per_pixel(job, spec, 1),
                              .faces = buffer_in(owner),
                              .strict = job_switch(job, OPT_STRICT),
                              .fixed_cell = job_switch(job, OPT_FIXED_CELL),
                              .has_choice = job_chooses_characters(job)};
    if (spec && shows_characters(spec->chip))
        return fail(
            owner, "the ST7032 has no use for a font; see lcdpack glyphs --font, and lcdpack text");
    face_request request = read_face_request(job, 0, options->bits_per_pixel);
    if (!load_faces(job, OPT_INPUT, &request, &options->faces) ||
        !load_faces(job, OPT_FONT, &request, &options->faces) || !options->faces.size)
        return false;
    bool is_imported = BUFFER_ITEMS(&options->faces, face *)[0]->is_imported;
    options->cell = job->used[OPT_CELL] ? options->cell : job_value(job, OPT_CELL).rect;
    options->fixed_cell |= options->cell.width > 0;
    if (max_int(options->cell.width, options->cell.height) > LARGEST_FONT_SIZE)
        return fail_usage(owner, "a cell is at most %d pixels a side", LARGEST_FONT_SIZE);
    options->display =
        spec ? display_of(spec)
             : any_display(owner, options->bits_per_pixel == 1 ? LCDP_MONO : LCDP_RGB888);
    options->display.is_oled = !spec && options->bits_per_pixel == 1 && job_switch(job, OPT_OLED);
    if (options->fixed_cell) {
        /* Of a font in C, -f tells how that is stored. */
        if (!job->used[OPT_FORMAT] && options->bits_per_pixel == 1 &&
            options->library == FOR_RUNTIME)
            options->cell_format = (lcdp_format)job_value(job, OPT_FORMAT).choice;
        job_accept(job, OPT_MONOSPACE);
        job_accept(job, OPT_TABULAR_DIGITS);
    } else {
        options->spacing = read_spacing(job);
        options->compress = options->library == FOR_RUNTIME && job_switch(job, OPT_COMPRESS);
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
                          buffer *missing)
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

static bool add_icons(lcdp_job *job, font_options *options, glyph_set *set)
{
    scope *owner = &job->owner;
    options->icons = buffer_in(owner);
    JOB_EACH (job, OPT_GLYPH, given) {
        char name[128];
        for (const char *rest = given->value; next_word(&rest, name, sizeof name);) {
            named_code icon = {scope_format(owner, "%s", name), glyph_set_add_named(set, name)};
            if (!icon.code_point)
                return fail(owner,
                            "the font has no glyph or ligature \"%s\"; take its name from the "
                            "font's own list, or its code point with --range",
                            name);
            buffer_add(&options->icons, &icon, sizeof icon);
        }
    }
    return true;
}

static bool rasterise(lcdp_job *job, font_options *options, raster_font *font)
{
    scope *owner = &job->owner;
    buffer missing = buffer_in(owner);
    glyph_set set;
    if (!glyph_set_open(job_passing(job), BUFFER_ITEMS(&options->faces, face *),
                        BUFFER_COUNT(&options->faces, face *), &set))
        return false;
    set.grows_lines = false;
    if (!glyph_set_add_chosen(&set, &options->choice, &missing) || !add_icons(job, options, &set))
        return false;
    *font = glyph_set_font(&set);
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

/* The figures are what a whole AVR program grows by, apart from its font. */
static void weigh_compression(scope *owner, const raster_font *font, span packed)
{
    enum { OVER_SIMPLE_READER = 2100, OVER_PLAIN_DECODER = 850 };
    scope work = scope_child(owner);
    span plain = {0};
    bool is_small = packed.size < SIMPLE_FONT_LIMIT && font_pack(&work, font, false, &plain);
    bool would_be_simple =
        font->bits_per_pixel == 1 && !font->kerning.size && plain.size < SIMPLE_FONT_LIMIT;
    size_t cost = would_be_simple ? OVER_SIMPLE_READER : OVER_PLAIN_DECODER;
    if (is_small && plain.size < packed.size + cost)
        note(owner,
             "the font has %zu bytes without --compress, and its decoder takes about %zu more on "
             "AVR; leave it out, unless another font needs that decoder",
             plain.size, cost);
    scope_close(&work);
}

static bool show_specimen(scope *owner, const raster_font *font, span packed, int width,
                          asset *made)
{
    bitmap rgb;
    bitmap grey;
    if (!specimen_draw(owner, font, packed, width, &rgb) ||
        !bitmap_new(owner, rgb.width, rgb.height, 1, &grey))
        return false;
    for (size_t i = 0; i < bitmap_size(&grey); i++)
        grey.pixels[i] = rgb.pixels[3 * i];
    if (made->display.is_oled)
        bitmap_invert(&grey);
    pixel_mode mode = {.format = default_format(&made->display.viewer->panel)};
    return screens_add_pixels(&made->screens, made->display.viewer, &mode,
                              mode.format == LCDP_MONO ? &grey : &rgb);
}

/* `codes` is null unless the font is for GFX. */
static void name_icons(const font_options *options, const gfx_codes *codes, c_unit *code)
{
    BUFFER_EACH (const named_code, icon, &options->icons) {
        buffer text = buffer_in(code->items.owner);
        if (codes)
            buffer_byte(&text, gfx_code_of(codes, icon->code_point));
        else
            unicode_append(&text, icon->code_point);
        c_add_string_macro(code, c_name_from(text.owner, icon->name, NULL), buffer_span(&text));
    }
}

static bool write_for_gfx(scope *owner, const font_options *options, const raster_font *font,
                          c_unit *code)
{
    gfx_codes codes;
    if (!gfx_assign_codes(font, &codes))
        return fail(owner,
                    "there are %zu glyphs, and GFX has codes for about 250; choose fewer "
                    "characters, or use --for u8g2",
                    BUFFER_COUNT(&font->glyphs, raster_glyph));
    if (!gfx_write(code, font, &codes))
        return false;
    gfx_write_recoding(code, &codes);
    name_icons(options, &codes, code);
    return true;
}

/* Our own format has columns, so rows are an array with nothing else in it. */
static bool write_rows(scope *owner, const raster_font *font, lcdp_format format, asset *made)
{
    buffer rows = buffer_in(owner);
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        lcdp_surface dots = {NULL, glyph->width, glyph->height, format, 0};
        dots.bytes = buffer_grow(&rows, lcdp_surface_size(&dots));
        for (int i = 0; dots.bytes && i < glyph->width * glyph->height; i++)
            lcdp_surface_set(&dots, i % glyph->width, i / glyph->width,
                             glyph->ink[i] ? LCDP_BLACK : LCDP_WHITE);
    }
    made->bin = buffer_span(&rows);
    c_add_constant(&made->code, "size", (long)rows.size);
    c_add_constant(&made->code, "glyphs", (long)BUFFER_COUNT(&font->glyphs, raster_glyph));
    c_add_array(&made->code, (c_array){.suffix = "", .bytes = made->bin});
    return scope_ok(owner);
}

static bool write_for_library(scope *owner, const font_options *options, const raster_font *font,
                              asset *made)
{
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    made->summary =
        scope_format(owner, "%zu glyph%s, %d px a line, for %s", count, plural(count),
                     font->ascent + font->descent, options->library == FOR_GFX ? "GFX" : "u8g2");
    if (options->library == FOR_GFX)
        return write_for_gfx(owner, options, font, &made->code);
    if (!u8g2_write(&made->code, font, &made->bin))
        return false;
    name_icons(options, NULL, &made->code);
    return true;
}

/* `made` has the font in our own format. */
static bool write_font(scope *owner, const font_options *options, const raster_font *font,
                       asset *made)
{
    if (options->library != FOR_RUNTIME)
        return write_for_library(owner, options, font, made);
    if (options->cell_format == LCDP_MONO)
        c_describe_font(&made->code, made->summary, font, made->bin);
    else if (!write_rows(owner, font, options->cell_format, made))
        return false;
    name_icons(options, NULL, &made->code);
    if (options->fixed_cell)
        c_describe_cells(&made->code, font, options->cell_format, made->bin);
    return true;
}

bool run_font(lcdp_job *job)
{
    scope *owner = &job->owner;
    take_text_files(job);
    const setting *first = job_inputs(job, SIZE_MAX, "a font file, or the bundled 5x8 or 5x16");
    font_options options;
    raster_font font;
    if (!first || !read_options(job, &options) || !rasterise(job, &options, &font))
        return false;

    const char *origin = same_word(path_extension(first->value), "gz")
                             ? path_stem(owner, first->value)
                             : first->value;
    asset *made = asset_new(job, options.display, origin, false);
    if (!made || !font_pack(owner, &font, options.compress, &made->bin))
        return false;
    made->summary = font_summary(owner, &font, made->bin);
    const span packed = made->own_font = made->bin;
    if (options.compress)
        weigh_compression(owner, &font, packed);
    buffer bdf = buffer_in(owner);
    if (job->wants & OUT_BDF)
        bdf_write(made->code.name, &font, &bdf);
    made->bdf = buffer_span(&bdf);
    if (!write_font(owner, &options, &font, made))
        return false;
    if (!owner->at.file)
        note(owner, "%s: %s: %zu bytes of flash", made->code.name, made->summary,
             c_unit_size(&made->code));
    return !job_wants_view(job) ||
           show_specimen(owner, &font, packed,
                         job->wants & OUT_PREVIEW ? TERMINAL_SPECIMEN_WIDTH : SPECIMEN_WIDTH, made);
}
