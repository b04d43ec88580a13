#include "tools/commands/commands.h"

#include "formats/c_reader/guess.h"
#include "formats/fonts/u8g2.h"
#include "formats/lut_file.h"

#include <string.h>

enum { MOST_UNPACKED_FRAMES = 4096, MOST_LISTED = 40 };

typedef struct packed_picture {
    const char *name;
    c_file file;
    found_array array;
    span lut; /* from our own C */
} packed_picture;

/* Marlin keeps a run-length coded copy beside a picture. */
static bool take_the_only_picture(scope *owner, packed_picture *packed)
{
    size_t count = 0;
    BUFFER_EACH (const found_array, array, &packed->file.arrays) {
        guessed_picture guess;
        if (!array->fault && !strstr(array->name, "_rle") &&
            guess_picture(owner, &packed->file, array, (lcdp_rect){0}, NULL, &guess) && !count++)
            packed->array = *array;
    }
    if (count == 1)
        note(owner, "%s is the only array that fits a stated size; --name takes another",
             packed->array.name);
    return count == 1;
}

static bool choose_array(scope *owner, span bytes, const char *wanted, packed_picture *packed)
{
    if (!c_read_file(owner, packed->name, bytes, &packed->file))
        return false;
    const buffer arrays = packed->file.arrays;
    bool ours = false;
    BUFFER_EACH (const found_array, array, &arrays)
        ours |= array->layout != NULL;
    buffer names = buffer_in(owner);
    size_t listed = 0;
    size_t matches = 0;
    BUFFER_EACH (const found_array, array, &arrays) {
        if (ours && !array->layout && !wanted)
            continue;
        if (listed++ < MOST_LISTED)
            buffer_list(&names, array->name);
        if (!wanted || !strcmp(wanted, array->name)) {
            packed->array = *array;
            matches++;
        }
    }
    if (!arrays.size)
        return fail_at(owner, in_file(packed->name),
                       "there is no array of numbers here; of a .c and .h pair, give the .c");
    if (matches != 1 &&
        (wanted || ours || listed > MOST_LISTED || !take_the_only_picture(owner, packed)))
        return fail_at(owner, in_file(packed->name), "choose one of the arrays with --name: %s%s",
                       buffer_text(&names), listed > MOST_LISTED ? " and more" : "");
    const char *lut_name = scope_format(owner, "%s_lut", packed->array.name);
    const found_array *lut = c_find_array(&packed->file, lut_name, strlen(lut_name));
    packed->lut = lut ? lut->bytes : (span){0};
    if (u8g2_is_font(packed->array.bytes) || !strcmp(packed->array.type, "GFXfont"))
        return fail_at(owner, packed->array.at, "%s is a font; see it with lcdpack font",
                       packed->array.name);
    return c_array_is_sound(owner, &packed->array);
}

/* Our arrays say how to read them; what the user gives wins. */
static bool adopt_layout(lcdp_job *job, const found_array *array)
{
    static const char *const keys[] = {"size", "format", "bus", "swap-bytes", "bgr", "oled", NULL};
    char word[64];
    for (const char *rest = array->layout; rest && next_word(&rest, word, sizeof word);) {
        char *equals = strchr(word, '=');
        if (!equals)
            continue;
        *equals = '\0';
        if (find_word(word, keys) >= 0 && !job_add(job, word, equals + 1, "", array->at, true))
            return false;
    }
    return true;
}

static void note_guess(scope *owner, const char *name, const guessed_picture *guess)
{
    const char *taken = scope_format(owner, "%s is taken as %d x %d %s", name, guess->size.width,
                                     guess->size.height,
                                     guess->meaning ? guess->meaning : format_names[guess->format]);
    if (guess->meaning)
        note(owner, "%s; if red and blue are the wrong way round, add --bgr", taken);
    else if (guess->rival != guess->format)
        warn(owner, "%s; that is a close call, so if it looks wrong, try -f %s", taken,
             format_names[guess->rival]);
    else
        note(owner, "%s; --size and -f say otherwise", taken);
}

/* What the user leaves open comes from the file, or from the bytes. */
static bool adopt_guess(lcdp_job *job, packed_picture *packed)
{
    scope *owner = &job->owner;
    lcdp_rect size = job_value(job, OPT_SIZE).rect;
    int given =
        job_has(job, OPT_FORMAT) ? find_word(job_text(job, OPT_FORMAT, ""), format_names) : 0;
    const panel_spec *spec = job_has(job, OPT_PANEL) ? job_panel(job, NULL) : NULL;
    lcdp_format format =
        spec && !job_has(job, OPT_FORMAT) ? default_format(&spec->panel) : (lcdp_format)given;
    bool knows_format = spec || job_has(job, OPT_FORMAT);
    lcdp_rect whole =
        spec && !size.width ? (lcdp_rect){0, 0, spec->panel.width, spec->panel.height} : size;
    guessed_picture guess;
    if (given < 0 || !scope_ok(owner) || packed->array.layout ||
        (knows_format && whole.width && max_int(whole.width, whole.height) <= LONGEST_RESULT_SIDE &&
         lcdp_surface_size(&(lcdp_surface){NULL, whole.width, whole.height, format, 0}) ==
             packed->array.bytes.size) ||
        !guess_picture(owner, &packed->file, &packed->array, size, knows_format ? &format : NULL,
                       &guess))
        return scope_ok(owner);
    packed->array.bytes = guess.bytes;
    packed->array.rgba = guess.rgba;
    packed->array.layout = scope_format(owner, "size=%dx%d format=%s", guess.size.width,
                                        guess.size.height, format_names[guess.format]);
    if (!size.width || !knows_format)
        note_guess(owner, packed->file.name ? packed->array.name : packed->name, &guess);
    return true;
}

static bool unpack_pixels(lcdp_job *job, const packed_picture *packed, lcdp_format format,
                          asset *made, buffer *frames)
{
    scope *owner = &job->owner;
    const lcdp_panel *panel = &made->display.spec->panel;
    lcdp_rect size = job_value(job, OPT_SIZE).rect;
    if (!size.width && !job_has(job, OPT_PANEL))
        return scope_ok(owner) &&
               fail_coded(owner, MESSAGE_NO_LAYOUT, LCDP_ERROR_USAGE, owner->at,
                          "these bytes do not say what they are: give --size WxH and -f "
                          "FORMAT, or -p PANEL for a whole screen");
    size = size.width ? size : (lcdp_rect){0, 0, panel->width, panel->height};
    if (max_int(size.width, size.height) > LONGEST_RESULT_SIDE ||
        area_of(size.width, size.height) > MOST_RESULT_PIXELS)
        return fail(owner, "%d x %d is above the limit of %d megapixels and %d a side", size.width,
                    size.height, MOST_RESULT_PIXELS / 1000000, LONGEST_RESULT_SIDE);
    bool mono = lcdp_format_is_mono(format);
    buffer copy = buffer_in(owner);
    buffer_add(&copy, packed->array.bytes.bytes, packed->array.bytes.size);
    lcdp_surface surface = {copy.bytes, size.width, size.height, format,
                            mono ? 0 : lcdpi_bus_flags(panel)};
    if (lcdp_format_bits(format, surface.flags) % 16 == 0 && job_switch(job, OPT_SWAP_BYTES))
        surface.flags |= LCDP_SWAP_BYTES;
    made->display.is_oled = mono && job_switch(job, OPT_OLED);
    made->exchanged = !mono && job_switch(job, OPT_BGR);
    size_t frame_size = lcdp_surface_size(&surface);
    if (!copy.size || copy.size % frame_size || copy.size / frame_size > MOST_UNPACKED_FRAMES)
        return fail_at(owner, packed->array.at, "there are %zu bytes, but %d x %d %s takes %lu",
                       packed->array.bytes.size, size.width, size.height, format_names[format],
                       (unsigned long)frame_size);
    if (copy.size > frame_size)
        note(owner, "the bytes are %zu frames; a name such as frame-%%d.png gives a file for each",
             copy.size / frame_size);
    for (; surface.bytes < copy.bytes + copy.size; surface.bytes += frame_size) {
        bitmap *codes = BUFFER_PUSH(frames, bitmap);
        if (!codes || !bitmap_new(owner, size.width, size.height, mono ? 1 : 3, codes))
            return false;
        lcdp_surface_unpack(&surface, codes->pixels, bitmap_stride(codes));
        if (made->display.is_oled)
            bitmap_invert(codes);
    }
    return true;
}

static bool read_lut(lcdp_job *job, const packed_picture *packed, lcdp_format format, uint8_t *lut)
{
    const setting *given = job_last(job, OPT_LUT);
    span bytes = packed->lut;
    const char *name = packed->name;
    lcdpi_st7628_even_lut(format, lut);
    if (given && !job_read(job, given, INI_FILE_LIMIT, "a LUT", &bytes, &name))
        return false;
    return (!given && !bytes.size) || lut_read(&job->owner, name, bytes, lut);
}

static const panel_spec *panel_for(lcdp_job *job, lcdp_format format)
{
    bool mono = lcdp_format_is_mono(format);
    const panel_spec *spec = job_panel(job, chip_for_format(format));
    if (!spec || spec->chip->chip->formats >> (mono ? LCDP_MONO : format) & 1)
        return spec;
    if (mono && (format != LCDP_MONO || shows_characters(spec->chip)) && job_has(job, OPT_FORMAT))
        return built_in_panel(&job->owner, "st7598");
    (void)fail(&job->owner, "the %s has no format %s", spec->chip->title, format_names[format]);
    return NULL;
}

static bool has_transparency(span rgba)
{
    for (size_t at = 3; at < rgba.size; at += 4)
        if (rgba.bytes[at] != UINT8_MAX)
            return true;
    return false;
}

/* A .png keeps the alpha. Anything else shows it as grey, so that a white icon can be seen too. */
static bool keep_alpha(scope *owner, const uint8_t *rgba, const bitmap *codes, asset *made)
{
    enum { BEHIND = 0x9CA8B4 };
    if (!bitmap_new(owner, codes->width, codes->height, 4, &made->with_alpha))
        return false;
    for (size_t i = 0; i < area_of(codes->width, codes->height); i++, rgba += 4) {
        lcdp_colour own = rgba[3] ? colour_of(rgba[0], rgba[1], rgba[2]) : LCDP_WHITE;
        for (int c = 0; c < 3; c++) {
            made->with_alpha.pixels[4 * i + (size_t)c] =
                colour_channel(own, made->exchanged ? 2 - c : c);
            codes->pixels[3 * i + (size_t)c] = colour_channel(lcdpi_blend(BEHIND, own, rgba[3]), c);
        }
        made->with_alpha.pixels[4 * i + 3] = rgba[3];
    }
    return true;
}

/* Each is an asset, and the first has the bytes of all. */
static bool add_frames(lcdp_job *job, asset first, const pixel_mode *mode, const buffer *frames,
                       span rgba)
{
    bool has_alpha = mode->format == LCDP_RGB888 && first.bin.size / 3 == rgba.size / 4 &&
                     has_transparency(rgba);
    BUFFER_EACH (const bitmap, codes, frames) {
        asset *made = scope_alloc(&job->owner, 1, sizeof *made);
        if (!made)
            return false;
        *made = first;
        first.bin.size = 0;
        size_t frame = (size_t)(codes - BUFFER_ITEMS(frames, bitmap));
        if (has_alpha &&
            !keep_alpha(&job->owner, rgba.bytes + frame * 4 * area_of(codes->width, codes->height),
                        codes, made))
            return false;
        buffer_add(&job->assets, (const void *)&made, sizeof(asset *));
        if (job_wants_view(job) &&
            !screens_add_pixels(&made->screens, made->display.spec, mode, codes))
            return false;
    }
    return true;
}

bool run_unpack(lcdp_job *job)
{
    scope *owner = &job->owner;
    const setting *input = job_inputs(job, 1, "one C array or raw file");
    packed_picture packed = {.array = {.name = "", .element_size = 1}};
    if (!input ||
        !job_read(job, input, STREAM_LIMIT, "an array", &packed.array.bytes, &packed.name))
        return false;
    packed.array.at = in_file(packed.name);
    if (is_source_code(owner, packed.name, packed.array.bytes) &&
        !choose_array(owner, packed.array.bytes, job_text(job, OPT_NAME, NULL), &packed))
        return false;
    if (!job_has(job, OPT_SIZE) && !packed.array.layout && packed.array.bytes.size > 3 &&
        !memcmp(packed.array.bytes.bytes, "LCS\1", 4))
        return fail_at(owner, packed.array.at, "this is a command stream; see it with lcdpack sim");
    if (!packed.file.name && !job_has(job, OPT_SIZE) && packed.array.bytes.size > 4 &&
        !memcmp(packed.array.bytes.bytes, "\x89PNG", 4))
        return fail_at(owner, packed.array.at, "this is a picture already; lcdpack image packs it");
    if (!adopt_guess(job, &packed) || !adopt_layout(job, &packed.array))
        return false;

    bool cells = same_word(job_text(job, OPT_FORMAT, ""), "cgram");
    const panel_spec *given = job_has(job, OPT_PANEL) ? job_panel(job, NULL) : NULL;
    lcdp_format format = given ? default_format(&given->panel) : LCDP_MONO;
    format = cells ? LCDP_MONO : (lcdp_format)job_choice_or(job, OPT_FORMAT, (int)format);
    const panel_spec *spec = scope_ok(owner) ? panel_for(job, format) : NULL;
    if (!spec)
        return false;
    asset first = {.display = display_of(spec),
                   .code = {.name = "unpacked"},
                   .bin = packed.array.bytes,
                   .screens = buffer_in(owner)};
    buffer frames = buffer_in(owner);
    bitmap patterns;
    uint8_t lut[LCDP_ST7628_LUT_SIZE];
    pixel_mode mode = {lcdp_format_is_mono(format) ? LCDP_MONO : format,
                       format_uses_lut(format) ? lut : NULL, true};
    if (!(cells ? cgram_unpack(owner, first.bin, &patterns)
                : unpack_pixels(job, &packed, format, &first, &frames)) ||
        (mode.lut && !read_lut(job, &packed, format, lut)))
        return false;
    if (cells)
        buffer_add(&frames, &patterns, sizeof patterns);
    if (lcdpi_bus_flags(&spec->panel))
        packed.array.rgba.size = 0;
    return add_frames(job, first, &mode, &frames, packed.array.rgba);
}
