#include "tools/commands/commands.h"

#include <lcdpack/st7032.h>

#include "tools/options/fonts.h"
#include "tools/job/sheets.h"
#include "characters/art.h"
#include "characters/charset.h"

typedef struct glyph_outputs {
    lcdp_rect at;
    bool is_centred, stream, view;
    bool shows; /* a stream that only loads the slots leaves the screen alone */
} glyph_outputs;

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
    if (from && !size.width && from->scalable && !request.size)
        size = (lcdp_rect){0, 0, CELL_WIDTH, natural_height};
    return from && art_from_font(from, &choice, size, glyphs);
}

/* From the inputs, or from --font. */
static sheet *gather_glyphs(lcdp_job *job)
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
        if (!add_glyphs_from(job, input, true, glyphs))
            return NULL;
    if (!glyphs->glyphs.size)
        (void)fail_at(&job->owner, in_file(first->value), "there are no glyphs");
    return scope_ok(&job->owner) ? glyphs : NULL;
}

static bool add_view(scope *owner, asset *made, const cell_grid *grid, lcdp_rect at)
{
    recording *shown = recording_new(owner);
    if (!shown)
        return false;
    recording_append(shown, made->content);
    grid_show(&shown->stream, &made->display.spec->panel, grid, at);
    const recording *whole = with_start_up(owner, made->display.spec, made->behind, shown);
    if (whole)
        buffer_add(&made->screens, &(screen){made->display.spec->panel, whole, true},
                   sizeof(screen));
    return whole;
}

static bool add_streams(scope *owner, glyph_outputs wanted, const allocation *slots, asset *made)
{
    const lcdp_panel *panel = &made->display.spec->panel;
    lcdp_stream *out = &made->content->stream;
    lcdp_rect at = wanted.at;
    size_t needed = cell_count(&slots->cells);
    bool loads = needed <= (size_t)panel->slots;
    if (!loads && wanted.stream)
        return fail(owner,
                    "the glyphs need %zu CGRAM slots, and the panel has %d available; an array "
                    "alone (.h, .bin) may hold any number",
                    needed, panel->slots);
    if (at.x >= panel->width || at.y >= lines_of(panel))
        return fail(owner, "--at %d,%d is outside the panel; it counts characters and lines from 0",
                    at.x, at.y);
    cell_grid grid;
    if (!grid_lay_out(owner, made->glyphs, slots, panel->width - at.x, &grid))
        return false;
    if (wanted.is_centred)
        grid.indent = max_int(panel->width - grid.used_columns, 0) / 2;
    lcdp_st7032_mode(out, panel);
    if (loads)
        lcdp_st7032_cgram(out, panel, 0, (int)needed, slots->cells.cells.bytes);

    bool fits =
        loads && grid.columns <= panel->width - at.x && grid.lines <= lines_of(panel) - at.y;
    if (wanted.view &&
        !(fits ? add_view(owner, made, &grid, at)
               : screens_add_cells(&made->screens, made->display.spec, slots, &grid)))
        return false;
    if (wanted.shows)
        grid_show(out, panel, &grid, at);
    return scope_ok(owner);
}

asset *make_glyphs(lcdp_job *job)
{
    scope *owner = &job->owner;
    const panel_spec *spec = job->spec;
    glyph_outputs wanted = {.at = job_value(job, OPT_AT).rect,
                            .is_centred = job_is_centred(job),
                            .stream = job_wants_stream(job),
                            .view = job_wants_view(job),
                            .shows = job->wants & OUT_BUS || job_has(job, OPT_AT)};
    wanted.shows |= wanted.stream && job_switch(job, OPT_INIT);
    const sheet *glyphs = gather_glyphs(job);
    asset *made = glyphs ? asset_new(job, display_of(spec), glyphs->name, false) : NULL;
    allocation slots;
    if (!made || (spec->panel.double_height && !art_reduce_for_double_height(owner, glyphs)) ||
        !cgram_allocate(owner, glyphs, &slots))
        return NULL;

    size_t count = BUFFER_COUNT(&glyphs->glyphs, sheet_glyph);
    made->glyphs = glyphs;
    made->bin = buffer_span(&slots.all);
    made->summary = scope_format(owner, "%zu glyph%s in %zu CGRAM pattern%s", count, plural(count),
                                 cell_count(&slots.cells), plural(cell_count(&slots.cells)));
    bool ok = c_describe_glyphs(&made->code, made->summary, glyphs, &slots) &&
              add_streams(owner, wanted, &slots, made) && asset_finish_stream(job, made);
    return ok ? made : NULL;
}

/* A --font is for small text or for big, by its height. */
static bool read_charset_fonts(lcdp_job *job, charset_request *request)
{
    scope *owner = &job->owner;
    const face_request plain = {.bits_per_pixel = 1};
    request->sources.bundled = bundled_face(owner, plain);
    JOB_EACH (job, OPT_FONT, given) {
        const face *font = load_face(job, given, read_face_request(job, CELL_HEIGHT, 1));
        *(is_tall_font(font, request->panel) ? &request->tall_font : &request->sources.font) = font;
    }
    const embedded_file *digits = embedded_find(embedded_sheets, "big-digits");
    if (!request->tall_font && lines_of(request->panel) > 1)
        request->tall_font =
            face_from_bytes(owner, digits->name, (span){digits->bytes, digits->size}, plain);
    return scope_ok(owner);
}

/* With no choice and no sheet, all that the bundled font has. */
static bool choose_for_charset(lcdp_job *job, charset_request *request)
{
    const face *bundled = request->sources.bundled;
    const face *font = request->sources.font;
    bool has_choice = job_chooses_characters(job);
    character_choice choice;
    if (!read_character_choice(job, true, &choice))
        return false;
    if (!has_choice && !request->sources.own)
        choice_add_ranges(&choice, "all", false);
    BUFFER_EACH (const wanted_glyph, want, &choice.wanted)
        if (!choice.everything || bundled->find(bundled, want->code_point) ||
            (has_choice && font && font->find(font, want->code_point)))
            buffer_add(&request->chosen, &want->code_point, sizeof want->code_point);
    return true;
}

static bool show_patterns(scope *owner, const charset *packed, asset *made)
{
    size_t count = cell_count(&packed->patterns);
    allocation slots = {.cells = packed->patterns};
    cell_grid grid = {.columns = MOST_COLUMNS,
                      .lines = (int)((count + MOST_COLUMNS - 1) / MOST_COLUMNS),
                      .cells = buffer_in(owner)};
    for (size_t i = 0; i < area_of(grid.columns, grid.lines); i++) {
        size_t index = i < count ? i : BLANK_CELL;
        buffer_add(&grid.cells, &index, sizeof index);
    }
    return screens_add_cells(&made->screens, made->display.spec, &slots, &grid);
}

static bool make_charset(lcdp_job *job)
{
    scope *owner = &job->owner;
    if (job_wants_stream(job) || job->wants & OUT_GLYPHS)
        return fail_usage(owner, "a charset is data for lcdp_screen_open(): write C or .bin");
    charset_request request = {.panel = &job->spec->panel, .chosen = buffer_in(owner)};
    const sheet *own = request.sources.own = job_count(job, OPT_INPUT) ? gather_glyphs(job) : NULL;
    charset packed;
    if (!scope_ok(owner) || !read_charset_fonts(job, &request) ||
        !choose_for_charset(job, &request) || !charset_pack(owner, &request, &packed) ||
        !report_missing(owner, &packed.missing, job_switch(job, OPT_STRICT)))
        return false;
    asset *made = asset_new(job, display_of(job->spec), own ? own->name : "charset", false);
    if (!made)
        return false;
    made->bin = packed.bytes;
    made->summary = scope_format(owner, "a charset of %zu characters and %zu CGRAM patterns",
                                 packed.characters, cell_count(&packed.patterns));
    c_describe_charset(&made->code, made->summary, own, made->bin);
    if (!owner->at.file)
        note(owner, "%s: %s: %zu bytes of flash", made->code.name, made->summary, made->bin.size);
    return !job_wants_view(job) || show_patterns(owner, &packed, made);
}

bool run_glyphs(lcdp_job *job)
{
    const panel_spec *spec = job_panel(job, "st7032");
    if (spec && !shows_characters(spec->chip))
        return fail(&job->owner, "the %s has no CGRAM; lcdpack font makes a font of a sheet",
                    spec->chip->title);
    return spec && (job_switch(job, OPT_CHARSET) ? make_charset(job) : make_glyphs(job) != NULL);
}
