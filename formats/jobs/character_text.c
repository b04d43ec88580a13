/* text on the ST7032. */
#include "formats/jobs/fonts.h"

#include <lcdpack/st7032.h>

#include "font/characters.h"

#include <string.h>

static bool load_sources(lcdp_job *job, const panel_spec *spec, glyph_sources *sources)
{
    const setting *own = job_last(job, OPT_GLYPHS);
    const setting *font = job_last(job, OPT_FONT);
    face_request request = font ? read_face_request(job, CELL_HEIGHT, 1) : (face_request){0};
    sources->own = own ? load_sheet(job, own) : NULL;
    sources->font = font && scope_ok(&job->owner) ? load_face(job, font, request) : NULL;
    sources->bundled = bundled_face(job, (face_request){.bits_per_pixel = 1});
    /* Capitals are about three quarters of the ascent; from there on they overflow one cell. */
    sources->tall = sources->font && sources->font->ascent > 10 && !spec->panel.double_height;
    job->used[OPT_STRICT] = true;
    return scope_ok(&job->owner);
}

/* Lines are padded to the panel's edge, so that a screen replaces the one before. */
static void lay_out(character_screen *screen_text, int room, int align)
{
    int widest = max_int(screen_text->lengths[0], screen_text->lengths[1]);
    for (int line = 0; line < screen_text->lines; line++) {
        int length = screen_text->lengths[line];
        int indent = (room - (screen_text->spans_lines ? widest : length)) * align / 2;
        memmove(screen_text->codes[line] + indent, screen_text->codes[line], (size_t)length);
        memset(screen_text->codes[line], ' ', (size_t)indent);
        screen_text->lengths[line] += indent;
    }
}

static void describe_text(scope *owner, asset *made, const character_screen *text,
                          const buffer *lines)
{
    c_unit *code = &made->code;
    size_t cells = cell_count(&text->cells);
    c_add_comment(
        code,
        scope_format(owner,
                     "%s: %s for the ST7032, as its character codes. Code 0 is a glyph and no "
                     "end mark, so go by the lengths.",
                     code->name, made->summary));
    c_add_constant(code, "lines", text->lines);
    c_add_constant(code, "first_slot", text->first_slot);
    c_add_constant(code, "slots", (long)cells);
    const char **labels = scope_alloc(owner, cells, sizeof(char *));
    for (size_t i = 0; labels && i < cells; i++)
        labels[i] = scope_format(owner, "slot %zu", i + (size_t)text->first_slot);
    if (cells)
        c_add_array(code, (c_array){"patterns", buffer_span(&text->cells.cells), .labels = labels});
    buffer all = buffer_in(owner);
    for (int line = 0; line < text->lines; line++) {
        buffer codes = buffer_in(owner);
        buffer_add(&codes, text->codes[line], (size_t)text->lengths[line]);
        buffer_add(&all, codes.bytes, codes.size);
        buffer_byte(&codes, 0);
        if ((size_t)line < BUFFER_COUNT(lines, char *))
            c_add_comment(code,
                          scope_format(owner, "\"%s\"", BUFFER_ITEMS(lines, const char *)[line]));
        c_add_constant(code, scope_format(owner, "line%d_length", line + 1), text->lengths[line]);
        c_add_array(code, (c_array){scope_format(owner, "line%d", line + 1), buffer_span(&codes),
                                    .per_line = 17});
    }
    made->bin = buffer_span(&all);
}

asset *make_character_text(lcdp_job *job, const panel_spec *spec, const buffer *lines, int align)
{
    scope *owner = &job->owner;
    const lcdp_panel *panel = &spec->panel;
    lcdp_rect at = job_point(job, OPT_AT);
    lcdp_panel room = *panel;
    room.width -= at.x;
    room.height -= panel->double_height ? 2 * at.y : at.y;
    if (room.width < 1 || room.height < 1) {
        (void)fail(owner, "--at %d,%d is outside the panel; it counts characters and lines from 0",
                   at.x, at.y);
        return NULL;
    }
    glyph_sources sources;
    character_screen text;
    if (!load_sources(job, spec, &sources) ||
        !characters_encode(owner, &room, BUFFER_ITEMS(lines, const char *),
                           (int)BUFFER_COUNT(lines, char *), &sources, &text))
        return NULL;
    asset *made = asset_new(job, spec, "text", false);
    if (!made)
        return NULL;
    lay_out(&text, room.width, align);
    size_t cells = made->slots = cell_count(&text.cells);
    made->summary = scope_format(owner, "%d line%s of text and %zu CGRAM pattern%s", text.lines,
                                 plural((size_t)text.lines), cells, plural(cells));
    describe_text(owner, made, &text, lines);
    if (cells && job->wants == OUT_BIN)
        warn(owner, "a .bin holds only the character codes; the CGRAM patterns are in C output and "
                    "streams");

    lcdp_stream *out = &made->content->stream;
    lcdp_st7032_mode(out, panel);
    lcdp_st7032_cgram(out, panel, text.first_slot, (int)cells, text.cells.cells.bytes);
    for (int line = 0; line < text.lines; line++) {
        lcdp_st7032_move(out, panel, at.x, at.y + line);
        lcdp_stream_data(out, text.codes[line], (size_t)room.width);
    }
    return asset_finish_stream(job, made) ? made : NULL;
}
