#include "tools/commands/commands.h"

#include "tools/job/sheets.h"
#include "tools/job/pictures.h"
#include "characters/moving.h"
#include "font/breaks.h"

#include <math.h>
#include <string.h>

buffer read_lines(lcdp_job *job, option_id id)
{
    scope *owner = &job->owner;
    buffer lines = buffer_in(owner);
    JOB_EACH (job, id, given)
        for (const char *rest = given->value; rest;
             rest = strchr(rest, '\n') ? strchr(rest, '\n') + 1 : NULL)
            buffer_add_string(
                &lines, unicode_composed(owner, scope_copy(owner, rest, strcspn(rest, "\r\n"))));
    return lines;
}

static alignment read_alignment(lcdp_job *job)
{
    bool is_centred = job_has(job, OPT_AT) && job_is_centred(job);
    return (alignment)job_choice_or(job, OPT_ALIGN, is_centred ? ALIGN_CENTRE : ALIGN_LEFT);
}

static bool has_ink(const raster_font *font)
{
    BUFFER_EACH (const raster_glyph, glyph, &font->glyphs)
        if (glyph->width)
            return true;
    return false;
}

/* Icon fonts have blank letters, of which their ligatures are made. */
static bool check_ink(lcdp_job *job, glyph_set *set, const raster_font *font, const char *text)
{
    bool strict = job_switch(job, OPT_STRICT);
    if (has_ink(font) || !text[strspn(text, " \t\n")])
        return true;
    scope_report(&job->owner, strict ? LCDP_ERROR : LCDP_WARNING,
                 strict ? LCDP_ERROR_INPUT : LCDP_OK, job->owner.at,
                 "the text has no ink in this font; write an icon's name in braces, as in {%s}",
                 glyph_set_add_named(set, text) ? text : "wifi");
    return !strict;
}

/* One packed font is used as it is, so that the picture is what firmware would draw. */
static bool open_font(lcdp_job *job, glyph_set *set, const char *typed, bool lacks_some,
                      lcdp_font *font)
{
    scope *owner = &job->owner;
    spacing spaced = read_spacing(job);
    if (set->face_count == 1 && set->faces[0]->packed && !needs_shaping(typed) &&
        !spaced.between_letters) {
        *font = *set->faces[0]->packed;
        return true;
    }
    if (!set->glyphs.size && lacks_some)
        return fail_coded(
            owner, MESSAGE_OTHER_FONT, LCDP_ERROR_INPUT, owner->at,
            "the font has none of the text's characters; give one that has them with --font");
    if (!set->glyphs.size)
        glyph_set_add(set, ' ', ' ');
    raster_font glyphs = glyph_set_font(set);
    span bytes;
    return check_ink(job, set, &glyphs, typed) && font_apply_spacing(owner, &glyphs, spaced) &&
           font_pack(owner, &glyphs, false, &bytes) &&
           lcdp_font_open(font, bytes.bytes, bytes.size) == LCDP_OK;
}

/* Shapes the text, and makes a font of just its glyphs. */
static bool set_text(lcdp_job *job, const picture_pipeline *pipeline, paragraph *text,
                     lcdp_font *font)
{
    scope *owner = &job->owner;
    glyph_set set;
    shaped_text shaped;
    shaping how = {.language = "", .is_kerned = read_spacing(job).is_kerned, .width = text->width};
    const char *typed = text->utf8;
    if (!open_text_fonts(job, pipeline->display.spec, pipeline->settings.mono ? 1 : 4, &set))
        return false;
    glyph_set_reserve(&set, typed);
    if (!shape_text(owner, &set, typed, how, &shaped) ||
        !report_missing(owner, &shaped.missing, job_switch(job, OPT_STRICT)) ||
        !open_font(job, &set, typed, shaped.missing.size, font))
        return false;
    how.font = font;
    if (how.width && !shape_text(owner, &set, typed, how, &shaped))
        return false;
    if (has_no_spaces(shaped.broken_word))
        warn(
            owner,
            "a line has no place to break, and is cut within a word; put U+200B between the words");
    text->utf8 = shaped.utf8;
    text->is_wrapped = needs_shaping(typed);
    if (shaped.is_right_to_left && text->align == ALIGN_LEFT && !job_has(job, OPT_ALIGN))
        text->align = ALIGN_RIGHT;
    return true;
}

static asset *make_graphic_text(lcdp_job *job, const buffer *lines, alignment align)
{
    picture_pipeline pipeline;
    lcdp_font font;
    if (!read_exact_pipeline(job, &pipeline))
        return NULL;
    lcdp_colour readable = lcdpi_is_dark(pipeline.settings.background) ? LCDP_WHITE : LCDP_BLACK;
    option_value foreground = job_value(job, OPT_FOREGROUND);
    paragraph text = {.font = &font,
                      .utf8 = join_lines(&job->owner, lines),
                      .width = pipeline.room.width,
                      .height = pipeline.room.height,
                      .align = align,
                      .is_centred = pipeline.is_centred,
                      .foreground = foreground.is_given ? foreground.colour : readable,
                      .background = pipeline.settings.background};
    bitmap rgb;
    return set_text(job, &pipeline, &text, &font) && paragraph_draw(&job->owner, &text, &rgb)
               ? add_drawn_asset(job, &pipeline, &rgb, "text")
               : NULL;
}

static asset *make_marquee(lcdp_job *job, const panel_spec *spec, marquee *text)
{
    scope *owner = &job->owner;
    float rate = job_value_as(job, OPT_FPS, CMD_TEXT).number;
    text->step_us = (uint32_t)lround(1e6 / rate);
    if (job->wants & OUT_BIN)
        (void)fail_usage(owner, "--scroll makes a stream: write .lcs, .cmds or C, not .bin");
    size_t frames = 0;
    asset *made = scope_ok(owner) ? asset_new(job, display_of(spec), "text", false) : NULL;
    if (!made || !marquee_send(owner, text, &made->content->stream, &frames))
        return NULL;
    made->summary = scope_format(owner, "text that scrolls in %zu step%s", frames, plural(frames));
    return asset_finish_stream(job, made) ? made : NULL;
}

static asset *make_character_text(lcdp_job *job, const panel_spec *spec, const buffer *lines,
                                  alignment align)
{
    scope *owner = &job->owner;
    const lcdp_panel *panel = &spec->panel;
    lcdp_rect at = job_value(job, OPT_AT).rect;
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
    if (!read_glyph_sources(job, spec, &sources))
        return NULL;
    if (job_switch(job, OPT_SCROLL))
        return make_marquee(job, spec, &(marquee){panel, sources, lines, at, align, 0});
    if (!characters_encode(owner, &room, BUFFER_ITEMS(lines, const char *),
                           (int)BUFFER_COUNT(lines, char *), &sources, &text))
        return NULL;
    asset *made = asset_new(job, display_of(spec), "text", false);
    if (!made)
        return NULL;
    characters_align(&text, room.width, align);
    size_t cells = made->slots = cell_count(&text.cells);
    made->summary = scope_format(owner, "%d line%s of text and %zu CGRAM pattern%s", text.lines,
                                 plural((size_t)text.lines), cells, plural(cells));
    c_describe_text(&made->code, made->summary, &text, lines);
    buffer codes = buffer_in(owner);
    for (int line = 0; line < text.lines; line++)
        buffer_add(&codes, text.codes[line], (size_t)text.lengths[line]);
    made->bin = buffer_span(&codes);
    if (cells && job->wants == OUT_BIN)
        warn(owner, "a .bin holds only the character codes; the CGRAM patterns are in C output and "
                    "streams");
    characters_send(&made->content->stream, panel, &text, at);
    return asset_finish_stream(job, made) ? made : NULL;
}

asset *make_text(lcdp_job *job, const buffer *lines)
{
    alignment align = read_alignment(job);
    if (is_for_any_display(job))
        return make_graphic_text(job, lines, align);
    const panel_spec *spec = job_panel(job, NULL);
    if (!spec || !scope_ok(&job->owner))
        return NULL;
    return shows_characters(spec->chip) ? make_character_text(job, spec, lines, align)
                                        : make_graphic_text(job, lines, align);
}

bool run_text(lcdp_job *job)
{
    buffer lines = read_lines(job, OPT_INPUT);
    if (BUFFER_COUNT(&lines, char *) == 1 && strstr(*BUFFER_ITEMS(&lines, const char *), "\\n"))
        note(&job->owner, "\\n is shown as it stands; give each line as an argument of its own");
    return job_inputs(job, SIZE_MAX, "a line of text") && make_text(job, &lines);
}
