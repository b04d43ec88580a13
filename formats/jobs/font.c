#include "formats/jobs/fonts.h"

#include "core/font.h"

#include <string.h>

enum { SPECIMEN_WIDTH = 344, SPECIMEN_GLYPHS = 2048, SPECIMEN_HEIGHT = 8192 };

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
                request = (face_request){
                    0, 0, request.size ? request.size : loaded->ascent + loaded->descent,
                    bits_per_pixel};
            buffer_add(faces, (const void *)&loaded, sizeof(face *));
        }
    }
    return faces->size;
}

static bool make_fixed_cell(lcdp_job *job, raster_font *font)
{
    lcdp_rect size = job_size(job, OPT_CELL);
    buffer clipped = buffer_in(&job->owner);
    job->used[OPT_MONOSPACE] = true;
    if (max_int(size.width, size.height) > LARGEST_FONT_SIZE)
        return fail_usage(&job->owner, "a cell is at most %d pixels a side", LARGEST_FONT_SIZE);
    if (!font_make_fixed_cell(&job->owner, font, size.width, size.height, &clipped))
        return false;
    const raster_glyph *first = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    if (clipped.size)
        warn(&job->owner, "the cell of %d x %d clips %s; give a larger --cell", first->width,
             first->height, list_code_points(&job->owner, &clipped));
    return true;
}

static void describe_cells(scope *owner, const raster_font *font, asset *made)
{
    c_unit *code = &made->code;
    const raster_glyph *glyphs = BUFFER_ITEMS(&font->glyphs, raster_glyph);
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    size_t cell_size =
        font->bits_per_pixel == 1
            ? area_of(glyphs->width, (glyphs->height + 7) / 8)
            : (area_of(glyphs->width, glyphs->height * font->bits_per_pixel) + 7) / 8;
    bool gapless = glyphs[count - 1].code_point - glyphs->code_point == count - 1;
    const char *upper = c_upper(owner, code->name);
    c_add_comment(
        code,
        scope_format(
            owner, "Glyph i is the %s_CELL_SIZE bytes at %s + %s_CELLS + i * %s_CELL_SIZE: %s. %s",
            upper, code->name, upper, upper,
            font->bits_per_pixel == 1 ? "a byte is 8 rows of one column, bit 0 on top"
                                      : "rows from the top, lowest bits first",
            gapless ? "i is the code point less that of the first."
                    : "The glyphs are in order of code point."));
    c_add_constant(code, "cell_width", glyphs->width);
    c_add_constant(code, "cell_height", glyphs->height);
    c_add_constant(code, "cell_size", (long)cell_size);
    c_add_constant(code, "cells", (long)(made->bin.size - count * cell_size));
    c_add_constant(code, "first", glyphs->code_point);
    c_add_constant(code, "last", glyphs[count - 1].code_point);
    if (gapless)
        return;
    buffer indexes = buffer_in(owner);
    buffer_printf(
        &indexes,
        "/* The i of a code point, or -1. */\nstatic inline long %s_index(uint32_t code)\n{\n",
        code->name);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && glyphs[end].code_point == glyphs[end - 1].code_point + 1)
            end++;
        buffer_printf(&indexes,
                      "    if (code - 0x%X < %zu)\n        return (long)(code - 0x%X) + %zu;\n",
                      glyphs[first].code_point, end - first, glyphs[first].code_point, first);
    }
    buffer_puts(&indexes, "    return -1;\n}\n");
    c_add_function(code, "index", buffer_text(&indexes));
}

static void describe_font(scope *owner, const raster_font *font, asset *made)
{
    c_unit *code = &made->code;
    size_t count = BUFFER_COUNT(&font->glyphs, raster_glyph);
    unsigned flags = made->bin.bytes[FONT_FLAGS];
    made->summary = scope_format(owner, "%zu glyph%s, %d px a line, %d bpp, %s", count,
                                 plural(count), font->ascent + font->descent, font->bits_per_pixel,
                                 flags & FONT_IS_COMPRESSED ? "compressed" : "plain");
    c_add_comment(
        code,
        scope_format(owner,
                     "%s: a font of %s. Open it with lcdp_font_open%s() from `lcdpack runtime`.",
                     code->name, made->summary,
                     flags == (FONT_IS_COMPRESSED | 1) ? "_compressed_mono" : ""));
    c_add_constant(code, "size", (long)made->bin.size);
    c_add_constant(code, "glyphs", (long)count);
    c_add_constant(code, "line_height", font->ascent + font->descent);
    c_add_constant(code, "ascent", font->ascent);
    c_add_constant(code, "bpp", font->bits_per_pixel);
    c_add_array(code, (c_array){.suffix = "", .bytes = made->bin});
}

/* Drawn by the runtime from the packed font, so it shows what firmware will. */
static bool show_specimen(lcdp_job *job, const raster_font *glyphs, asset *made)
{
    scope *owner = &job->owner;
    buffer text = buffer_in(owner);
    int width = SPECIMEN_WIDTH;
    size_t shown = 0;
    BUFFER_EACH (const raster_glyph, glyph, &glyphs->glyphs) {
        if (glyph->code_point > ' ' && (glyph->code_point < 0xD800 || glyph->code_point > 0xDFFF) &&
            shown++ < SPECIMEN_GLYPHS)
            unicode_append(&text, glyph->code_point);
        width = max_int(width, glyph->advance);
    }
    width = job->wants & OUT_PREVIEW && width == SPECIMEN_WIDTH ? 100 : width;
    lcdp_font font;
    buffer lines = buffer_in(owner);
    if (lcdp_font_open(&font, made->bin.bytes, made->bin.size) != LCDP_OK ||
        !text_wrap(owner, &font, buffer_text(&text), width - 4, &lines))
        return false;
    bool mono = made->spec->chip->bit & CHIPS_MONO;
    int pitch = font.line_height + 1;
    bitmap rgb;
    bitmap codes;
    if (!bitmap_new(owner, width,
                    min_int((int)BUFFER_COUNT(&lines, char *) * pitch + 3, SPECIMEN_HEIGHT), 3,
                    &rgb) ||
        !bitmap_new(owner, rgb.width, rgb.height, 1, &codes))
        return false;
    bitmap_fill(&rgb, (lcdp_rect){0, 0, rgb.width, rgb.height}, LCDP_WHITE);
    lcdp_surface surface = surface_of(&rgb);
    int y = 2;
    BUFFER_EACH (const char *, line, &lines) {
        lcdp_text_draw(&surface, &(lcdp_text){&font, *line, 2, y, LCDP_BLACK, LCDP_WHITE}, NULL);
        y += pitch;
    }
    for (size_t i = 0; i < bitmap_size(&codes); i++)
        codes.pixels[i] = rgb.pixels[3 * i];
    return asset_show_pixels(job, made, &(pixel_mode){.format = default_format(&made->spec->panel)},
                             mono ? &codes : &rgb);
}

static bool rasterise(lcdp_job *job, int bits_per_pixel, raster_font *font)
{
    buffer faces = buffer_in(&job->owner);
    buffer missing = buffer_in(&job->owner);
    character_choice choice;
    if (!read_character_choice(job, true, &choice) || !load_faces(job, bits_per_pixel, &faces) ||
        !font_rasterise(&job->owner, BUFFER_ITEMS(&faces, face *), BUFFER_COUNT(&faces, face *),
                        &choice.wanted, font, choice.everything ? NULL : &missing) ||
        !report_missing(job, &missing))
        return false;
    return font->glyphs.size ||
           fail(&job->owner, "the font has none of the characters that are asked for");
}

bool run_font(lcdp_job *job)
{
    scope *owner = &job->owner;
    const setting *first = job_inputs(job, SIZE_MAX, "a font file, or the bundled 5x8 or 5x16");
    const panel_spec *spec = job_has(job, OPT_PANEL) ? job_panel(job, NULL) : NULL;
    int bits_per_pixel = read_bits_per_pixel(job, spec, 1);
    if (spec && spec->chip->bit == CHIP_ST7032)
        return fail(
            owner, "the ST7032 has no use for a font; see lcdpack glyphs --font, and lcdpack text");
    raster_font font;
    if (!first || !scope_ok(owner) || !rasterise(job, bits_per_pixel, &font))
        return false;
    bool fixed = job_switch(job, OPT_FIXED_CELL) || job_has(job, OPT_CELL);
    spec = spec ? spec : built_in_panel(owner, bits_per_pixel == 1 ? "st7598" : "st7624");
    const char *origin = same_word(path_extension(first->value), "gz")
                             ? path_stem(owner, first->value)
                             : first->value;
    asset *made = spec ? asset_new(job, spec, origin, false) : NULL;
    if (!made || !(fixed ? make_fixed_cell(job, &font) : apply_spacing(job, &font)) ||
        !font_pack(owner, &font, !fixed && job_switch(job, OPT_COMPRESS), &made->bin))
        return false;
    describe_font(owner, &font, made);
    if (fixed)
        describe_cells(owner, &font, made);
    if (!owner->at.file)
        note(owner, "%s: %s: %zu bytes of flash", made->code.name, made->summary, made->bin.size);
    return !job_wants_view(job) || show_specimen(job, &font, made);
}
