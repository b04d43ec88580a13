/* Gathers glyph art from sheets, pictures, C arrays and fonts. */
#include "formats/jobs/fonts.h"
#include "formats/jobs/pipeline.h"

#include "formats/sheet_file.h"
#include "formats/text_file.h"

#include <string.h>

static int whole_cells(int dots, int cell_size)
{
    return max_int((dots + cell_size - 1) / cell_size, 1) * cell_size;
}

static lcdp_rect read_glyph_size(lcdp_job *job)
{
    lcdp_rect size = job_size(job, OPT_CELL);
    if (size.width && (size.width % CELL_WIDTH || size.height % CELL_HEIGHT ||
                       max_int(size.width, size.height) > LARGEST_ART))
        job_refuse_value(job, job_last(job, OPT_CELL),
                         "whole cells of 5x8, such as 5x8, 5x16 or 15x16");
    return size;
}

/* The dots along one axis without the gaps; a last gap may be there or not. */
static int without_gaps(int length, int cell_size, int gap)
{
    if (!gap)
        return whole_cells(length, cell_size);
    int rest = (length + gap) % (cell_size + gap);
    bool fits =
        rest == 0 || rest == gap || (cell_size == CELL_HEIGHT && rest == cell_size + gap - 1);
    return fits ? (length + gap + 1 - (rest == gap)) / (cell_size + gap) * cell_size : 0;
}

static void cut_glyph(const bitmap *codes, int gap, int left, int top, const sheet_glyph *glyph)
{
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            int from_x = left + x + (left + x) / CELL_WIDTH * gap;
            int from_y = top + y + (top + y) / CELL_HEIGHT * gap;
            glyph->ink[cell_at(x, y, glyph->width)] = from_x < codes->width &&
                                                      from_y < codes->height &&
                                                      *bitmap_at(codes, from_x, from_y) < 128;
        }
    }
}

static bool add_picture(lcdp_job *job, source *in, sheet *glyphs)
{
    scope *owner = &job->owner;
    framing how = {.mono = true};
    read_framing(job, (lcdp_rect){0}, &how);
    dither_options options = read_dither(job, true, DITHER_NONE);
    int gap = job_integer(job, OPT_GAP, 0, 100, 0);
    lcdp_rect size = read_glyph_size(job);
    const palette *colours = palette_new(owner, &(palette_source){.format = LCDP_MONO});
    picture_file file;
    canvas picture;
    bool transparent;
    bitmap codes;
    if (!scope_ok(owner) || !picture_open(owner, in, &file) ||
        !frame_picture(owner, &file, &how, &picture, &transparent) || !picture_finish(&file) ||
        !dither(owner, &picture, colours, options, NULL, 0, &codes))
        return false;
    int width = without_gaps(codes.width, CELL_WIDTH, gap);
    int height = without_gaps(codes.height, CELL_HEIGHT, gap);
    size = size.width ? size : (lcdp_rect){0, 0, width, height};
    if (!width || !height || width % size.width || height % size.height ||
        max_int(size.width, size.height) > LARGEST_ART)
        return fail_at(owner, in_file(in->name),
                       "%d x %d cannot be cut into these glyphs with a gap of %d; cells are 5 x 8, "
                       "a glyph is at "
                       "most %d dots a side, and --size scales the picture",
                       codes.width, codes.height, gap, LARGEST_ART);
    const char *stem = c_name_from(owner, path_stem(owner, in->name), NULL);
    stem = *stem ? stem : "art";
    bool single = size.width == width && size.height == height;
    for (int top = 0, number = 0; top < height; top += size.height) {
        for (int left = 0; left < width; left += size.width) {
            const sheet_glyph *glyph =
                sheet_add(glyphs, single ? stem : scope_format(owner, "%s_%d", stem, number++),
                          size.width, size.height);
            if (!glyph)
                return false;
            cut_glyph(&codes, gap, left, top, glyph);
        }
    }
    return true;
}

static bool add_array(scope *owner, const found_array *array, sheet *glyphs)
{
    size_t size = array->bytes.size;
    if (size % CELL_HEIGHT && size != CELL_HEIGHT - 1)
        return fail_at(owner, array->at, "%s has %zu rows; a glyph has 7 or 8", array->name, size);
    const sheet_glyph *glyph = NULL;
    for (size_t i = 0; i < size; i++) {
        if (i % CELL_HEIGHT == 0)
            glyph = sheet_add(glyphs,
                              size > CELL_HEIGHT
                                  ? scope_format(owner, "%s_%zu", array->name, i / CELL_HEIGHT)
                                  : array->name,
                              CELL_WIDTH, CELL_HEIGHT);
        if (!glyph)
            return false;
        if (array->bytes.bytes[i] >> CELL_WIDTH)
            return fail_at(owner, array->at,
                           "%s holds 0x%02X, and a row of five dots is at most 0x1F", array->name,
                           array->bytes.bytes[i]);
        for (size_t x = 0; x < CELL_WIDTH; x++)
            glyph->ink[i % CELL_HEIGHT * CELL_WIDTH + x] = array->bytes.bytes[i] >> (4 - x) & 1;
    }
    return true;
}

static bool add_arrays(scope *owner, const char *name, span bytes, sheet *glyphs)
{
    buffer arrays = buffer_in(owner);
    if (!c_read_arrays(owner, name, bytes, &arrays))
        return false;
    bool ours = false;
    BUFFER_EACH (const found_array, array, &arrays)
        ours |= array->layout != NULL;
    BUFFER_EACH (const found_array, array, &arrays)
        if ((!ours || array->layout) && !add_array(owner, array, glyphs))
            return false;
    return arrays.size ||
           fail_at(owner, in_file(name), "there is no glyph and no array of numbers here");
}

static bool add_sheet(lcdp_job *job, const char *name, span bytes, sheet *glyphs)
{
    sheet read;
    character_choice choice;
    if (!sheet_read(&job->owner, name, bytes, &read) || !read_character_choice(job, false, &choice))
        return false;
    if (!choice.wanted.size || choice.everything) {
        glyphs->preamble = glyphs->glyphs.size ? glyphs->preamble : read.preamble;
        glyphs->ending = read.ending;
        buffer_add(&glyphs->glyphs, read.glyphs.bytes, read.glyphs.size);
        return true;
    }
    BUFFER_EACH (const wanted_glyph, want, &choice.wanted) {
        const sheet_glyph *found = sheet_find(&read, want->code_point);
        if (!found)
            return fail(&job->owner, "%s has no glyph for %s", name,
                        unicode_label(&job->owner, want->code_point));
        buffer_add(&glyphs->glyphs, found, sizeof *found);
    }
    return true;
}

static bool add_input(lcdp_job *job, const setting *input, sheet *glyphs)
{
    span bytes;
    const char *name;
    if (!read_font_or_sheet(job, input, &bytes, &name))
        return false;
    source in = source_from_memory(name, bytes);
    if (looks_like_sheet(&job->owner, bytes) || same_word(path_extension(name), "glyphs"))
        return add_sheet(job, name, bytes, glyphs);
    if (!picture_is_recognised(&in) && memchr(bytes.bytes, '{', bytes.size) &&
        memchr(bytes.bytes, ',', bytes.size) && !memchr(bytes.bytes, '<', 1) &&
        !memchr(bytes.bytes, 1, bytes.size))
        return add_arrays(&job->owner, name, bytes, glyphs);
    return add_picture(job, &in, glyphs);
}

static const char *name_of_character(scope *owner, uint32_t code)
{
    if (is_digit((int)code))
        return scope_format(owner, "digit_%c", (char)code);
    if (is_letter((int)code))
        return scope_format(owner, "%s_%c", code < 'a' ? "upper" : "lower", lower_case((char)code));
    return scope_format(owner, "u%04x", code);
}

/* The fewest cells that hold the ink of them all. */
static lcdp_rect size_for_font(const raster_font *font)
{
    int width = 0;
    int height = 0;
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs) {
        width = max_int(width, glyph->width);
        height = max_int(height, glyph->height);
    }
    return (lcdp_rect){0, 0, min_int(whole_cells(width, CELL_WIDTH), LARGEST_ART),
                       min_int(whole_cells(height, CELL_HEIGHT), LARGEST_ART)};
}

static bool add_font(lcdp_job *job, const setting *given, bool double_height, sheet *glyphs)
{
    scope *owner = &job->owner;
    lcdp_rect size = read_glyph_size(job);
    int natural_height = double_height ? 2 * CELL_HEIGHT : CELL_HEIGHT;
    face_request request = read_face_request(job, size.width ? size.height : natural_height, 1);
    character_choice choice;
    if (!read_character_choice(job, false, &choice) || !scope_ok(owner))
        return false;
    if (!choice.wanted.size)
        return fail_usage(owner, "--font needs the characters to take: give --chars TEXT");
    face *from = load_face(job, given, request);
    raster_font font;
    buffer missing = buffer_in(owner);
    if (!from || !font_rasterise(owner, &from, 1, &choice.wanted, &font,
                                 choice.everything ? NULL : &missing))
        return false;
    if (missing.size)
        return fail(owner, "%s has no glyph for %s", from->name, list_code_points(owner, &missing));
    if (!size.width)
        size = from->scalable && !request.size ? (lcdp_rect){0, 0, CELL_WIDTH, natural_height}
                                               : size_for_font(&font);
    buffer clipped = buffer_in(owner);
    BUFFER_EACH (const raster_glyph, glyph, &font.glyphs) {
        sheet_glyph *art =
            sheet_add(glyphs, name_of_character(owner, glyph->code_point), size.width, size.height);
        if (!art)
            return false;
        art->code_point = glyph->code_point;
        if (!glyph_into_art(glyph, art))
            buffer_add(&clipped, &glyph->code_point, sizeof glyph->code_point);
    }
    if (clipped.size)
        warn(owner, "%d x %d clips %s; give a larger --cell or a smaller --size", size.width,
             size.height, list_code_points(owner, &clipped));
    return true;
}

sheet *gather_glyphs(lcdp_job *job)
{
    const setting *font = job_count(job, OPT_INPUT) ? NULL : job_last(job, OPT_FONT);
    const setting *first =
        font ? font : job_inputs(job, SIZE_MAX, "a sheet, a picture, or --font with --chars");
    sheet *glyphs = first ? scope_alloc(&job->owner, 1, sizeof *glyphs) : NULL;
    if (!glyphs)
        return NULL;
    *glyphs = sheet_in(&job->owner, first->value);
    if (font && !add_font(job, font, job->spec->panel.double_height, glyphs))
        return NULL;
    JOB_EACH (job, OPT_INPUT, input)
        if (!add_input(job, input, glyphs))
            return NULL;
    if (!glyphs->glyphs.size)
        (void)fail_at(&job->owner, in_file(first->value), "there are no glyphs");
    return scope_ok(&job->owner) ? glyphs : NULL;
}
