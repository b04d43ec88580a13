#include "tools/options/fonts.h"

#include "formats/strings/catalogue.h"
#include "formats/text_file.h"

#include <string.h>

enum { USUAL_SIZE = 12 };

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
        return fail_at(&job->owner, given->at,
                       "there is no file \"%s\"; fc-list shows the files of installed fonts, and "
                       "the bundled fonts and sheets are: %s",
                       given->value,
                       list_words(&job->owner, embedded_stems(&job->owner, embedded_sheets)));
    return job_read_into(job, job_passing(job), given, FONT_FILE_LIMIT, "a font or sheet", bytes,
                         name);
}

static cell_layout read_cell_layout(lcdp_job *job, font_kind kind)
{
    cell_layout cells = {job_value(job, OPT_CELL).rect,     NO_CODE_POINT, 0, LCDP_MONO, false,
                         job_text(job, OPT_CODE_PAGE, NULL)};
    const setting *first = job_last(job, OPT_FIRST);
    const char *end = "";
    if (first && (!parse_code_point(first->value, true, &cells.first, &end) || *end))
        job_refuse_value(job, first, first->row->expected);
    if (max_int(cells.size.width, cells.size.height) > LARGEST_FONT_SIZE)
        (void)fail_usage(&job->owner, "a cell is at most %d pixels a side", LARGEST_FONT_SIZE);
    if (kind == FONT_IN_PICTURE)
        cells.gap = job_value(job, OPT_GAP).integer;
    else if (job->command->bit == CMD_FONT)
        cells.format = (lcdp_format)job_value(job, OPT_FORMAT).choice;
    cells.knows_format = job->command->bit == CMD_FONT && job_has(job, OPT_FORMAT);
    return cells;
}

face *open_face(lcdp_job *job, const char *name, span bytes, face_request request)
{
    scope *owner = job_passing(job);
    font_kind kind = font_kind_of(owner, name, bytes);
    if (kind == FONT_OF_ITS_OWN)
        return face_from_bytes(owner, name, bytes, request);
    cell_layout cells = read_cell_layout(job, kind);
    return scope_ok(owner) ? face_from_cells(owner, name, bytes, request, &cells) : NULL;
}

face *load_face(lcdp_job *job, const setting *given, face_request request)
{
    span bytes;
    const char *name;
    return read_font_or_sheet(job, given, &bytes, &name) ? open_face(job, name, bytes, request)
                                                         : NULL;
}

static variation read_variation(lcdp_job *job)
{
    buffer axes = buffer_in(&job->owner);
    if (job_has(job, OPT_WEIGHT))
        buffer_add(&axes, &(axis_value){"wght", job_value(job, OPT_WEIGHT).number},
                   sizeof(axis_value));
    JOB_EACH (job, OPT_AXIS, given) {
        axis_value axis = {"", 0};
        const char *end = "";
        if (strcspn(given->value, "=") == 4 && given->value[4] &&
            parse_decimal(given->value + 5, 1000, &axis.value, &end) && !*end)
            memcpy(axis.tag, given->value, 4);
        else
            job_refuse_value(job, given, given->row->expected);
        axis.value /= 1000;
        buffer_add(&axes, &axis, sizeof axis);
    }
    const setting *instance = job_last(job, OPT_INSTANCE);
    return (variation){instance ? instance->value : NULL, buffer_span(&axes), false};
}

face_request read_face_request(lcdp_job *job, int fallback_size, int bits_per_pixel)
{
    return (face_request){job_value(job, OPT_FACE).integer,
                          job_value_as(job, OPT_SIZE, CMD_FONT).integer, fallback_size,
                          bits_per_pixel, read_variation(job)};
}

int read_bits_per_pixel(lcdp_job *job, const panel_spec *spec, int fallback)
{
    int chosen = job_value(job, OPT_BPP).choice;
    if (chosen > 0 && spec && !(spec->chip->kind & CHIP_COLOUR))
        (void)job_refuse_option(job, OPT_BPP, "--bpp %d has no meaning on the %s, which is mono",
                                1 << chosen, spec->chip->title);
    return chosen < 0 ? fallback : 1 << chosen;
}

spacing read_spacing(lcdp_job *job)
{
    bool is_monospace = job_switch(job, OPT_MONOSPACE);
    return (spacing){is_monospace, !is_monospace && job_switch(job, OPT_KERNING),
                     job_switch(job, OPT_TABULAR_DIGITS), job_value(job, OPT_SPACING).integer};
}

drawing_library read_library(lcdp_job *job)
{
    drawing_library library = (drawing_library)job_value(job, OPT_FOR).choice;
    bool is_foreign = library != FOR_RUNTIME || job->wants & OUT_BDF;
    if (is_foreign && job_value(job, OPT_BPP).choice > 0)
        (void)job_refuse_option(
            job, OPT_BPP,
            "--bpp has no meaning here: the fonts of GFX, u8g2 and BDF have one bit a pixel");
    if (is_foreign && job_switch(job, OPT_KERNING))
        (void)job_refuse_option(
            job, OPT_KERNING,
            "--kerning has no meaning here: the fonts of GFX, u8g2 and BDF have none");
    if (library != FOR_RUNTIME &&
        job->wants &
            (OUT_PYTHON | (library == FOR_U8G2 && job->command->bit == CMD_FONT ? 0 : OUT_BIN)))
        (void)fail_usage(&job->owner, "--for makes C: write a .h or a .c");
    return library;
}

bool job_chooses_characters(const lcdp_job *job)
{
    return job_has(job, OPT_CHARS) || job_has(job, OPT_CHARS_FROM) || job_has(job, OPT_RANGE) ||
           job_has(job, OPT_GLYPH);
}

static bool add_ranges(lcdp_job *job, const setting *given, character_choice *choice)
{
    bool maps = given->row->id == OPT_MAP;
    if (choice_add_ranges(choice, given->value, maps))
        return true;
    job_refuse_value(job, given,
                     maps ? given->row->expected
                          : scope_format(&job->owner, "%s, or the names %s", given->row->expected,
                                         list_words(&job->owner, range_names)));
    return false;
}

static bool add_text(character_choice *choice, const char *utf8, bool for_firmware)
{
    if (!choice_add_text(choice, utf8))
        return false;
    if (for_firmware)
        choice_add_as_written(choice, utf8);
    return true;
}

static bool add_file(lcdp_job *job, const setting *given, bool for_firmware,
                     character_choice *choice)
{
    span bytes;
    const char *name;
    const char *utf8 =
        job_read(job, given, TEXT_FILE_LIMIT, "a text file", &bytes, &name)
            ? texts_in_file(&job->owner, name, bytes, job_text(job, OPT_CODE_PAGE, NULL))
            : NULL;
    if (utf8 && for_firmware && needs_shaping(utf8))
        warn(
            &job->owner,
            "%s has a script that firmware cannot draw letter by letter; lcdpack strings shapes it",
            name);
    return utf8 && add_text(choice, utf8, for_firmware);
}

static bool add_files(lcdp_job *job, const setting *given, bool for_firmware,
                      character_choice *choice)
{
    buffer names = buffer_in(&job->owner);
    if (strpbrk(given->value, "*?[") && !job_input_exists(job, given))
        find_files(given->folder, given->value, &names);
    if (!names.size)
        return add_file(job, given, for_firmware, choice);
    BUFFER_EACH (const char *, name, &names) {
        setting match = *given;
        match.value = *name;
        if (!add_file(job, &match, for_firmware, choice))
            return false;
    }
    return true;
}

/* A further font is taken at the first one's size, or, if it is a bitmap font, at its own. */
/* Further faces take the size of the first. */
static face_request request_after(const face *first, face_request request)
{
    return (face_request){0,
                          0,
                          request.size      ? request.size
                          : first->scalable ? request.fallback_size
                                            : first->ascent + first->descent,
                          request.bits_per_pixel,
                          {request.varied.instance, request.varied.axes, true}};
}

static void add_face(face *loaded, face_request *request, buffer *faces)
{
    if (!faces->size)
        *request = request_after(loaded, *request);
    buffer_add(faces, (const void *)&loaded, sizeof(face *));
}

bool load_faces(lcdp_job *job, option_id id, face_request *request, buffer *faces)
{
    JOB_EACH (job, id, given) {
        face *loaded = scope_ok(&job->owner) ? load_face(job, given, *request) : NULL;
        if (!loaded)
            return false;
        add_face(loaded, request, faces);
    }
    return true;
}

bool open_text_fonts(lcdp_job *job, const panel_spec *spec, int usual_bits, glyph_set *set)
{
    face_request request =
        read_face_request(job, USUAL_SIZE, read_bits_per_pixel(job, spec, usual_bits));
    buffer faces = buffer_in(&job->owner);
    if (!load_faces(job, OPT_FONT, &request, &faces))
        return false;
    face *bundled = faces.size ? NULL : bundled_face(job_passing(job), request);
    if (bundled)
        add_face(bundled, &request, &faces);
    return faces.size && glyph_set_open(job_passing(job), BUFFER_ITEMS(&faces, face *),
                                        BUFFER_COUNT(&faces, face *), set);
}

const face *load_further_face(lcdp_job *job, const setting *given, const glyph_set *set)
{
    face_request request = read_face_request(job, USUAL_SIZE, set->faces[0]->bits_per_pixel);
    return load_face(job, given, request_after(set->faces[0], request));
}

bool read_character_choice(lcdp_job *job, bool for_firmware, character_choice *choice)
{
    bool ok = choice_open(&job->owner, choice);
    /* First, so that a remapped icon wins over the font's own glyph at that code point. */
    JOB_EACH (job, OPT_MAP, given)
        ok = ok && add_ranges(job, given, choice);
    JOB_EACH (job, OPT_CHARS, given)
        ok = ok && add_text(choice, given->value, for_firmware);
    JOB_EACH (job, OPT_CHARS_FROM, given)
        ok = ok && add_files(job, given, for_firmware, choice);
    JOB_EACH (job, OPT_RANGE, given)
        ok = ok && add_ranges(job, given, choice);
    if (!ok || !for_firmware)
        return ok;
    if (!job_chooses_characters(job))
        choice_add_ranges(choice, "32-126", false);
    choice_sort(choice);
    return true;
}
