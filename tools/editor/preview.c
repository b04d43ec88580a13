/* What the sheet in the request becomes: C, a picture of the panel, and with --bus the panel. */
#include "project.h"

#include <lcdpack/st7032.h>

#include "formats/sheet_file.h"

#include <string.h>

enum { PREVIEW_ZOOM = 8 };

static bool is_live(const request *call)
{
    return call->app->live && call->spec == call->app->spec;
}

const panel_spec *character_panel(scope *owner, const char *name)
{
    const panel_spec *spec = built_in_panel(owner, name);
    return spec && shows_characters(spec->chip) ? spec : NULL;
}

/* The page may try another panel, unless a real one is connected. */
static void take_tried_panel(request *call)
{
    const panel_spec *tried =
        is_live(call) ? NULL : character_panel(&call->owner, request_text(call, "panel"));
    call->spec = tried ? tried : call->spec;
}

void serve_panel(request *call)
{
    take_tried_panel(call);
    reply_panels(call);
    const panel_spec *spec = call->spec;
    const lcdp_panel *panel = &spec->panel;
    int safe = st7032_most_contrast(panel);
    reply_text(call, "file", path_base(call->sheet_path));
    reply_text(call, "name", spec->name);
    buffer *to = &call->fields;
    json_integer(to, "lines", panel->height);
    json_integer(to, "slots", panel->slots);
    json_integer(to, "contrast", panel->contrast);
    json_integer(to, "mostContrast", safe);
    json_truth(to, "isDoubleHeight", panel->double_height);
    json_truth(to, "isLive", is_live(call));
    json_open_array(to, "icons");
    for (int segment = 1; segment <= spec->chip->icons.segments; segment++) {
        const char *name = "";
        BUFFER_EACH (const named_icon, icon, &spec->icons)
            name = icon->segment == segment ? icon->name : name;
        json_text(to, NULL, name);
    }
    json_close_array(to);
    json_texts(to, "bundled", embedded_stems(&call->owner, embedded_sheets));
}

/* The sheet has an ending here, so that it is never taken for a bundled one of the same name. */
static const char *sheet_name(request *call)
{
    return scope_format(&call->owner, "%s.glyphs", path_stem(&call->owner, call->sheet_path));
}

static lcdp_job *header_job(request *call, const lcdp_panel *panel, const char *command, bool quiet)
{
    lcdp_job *job = request_job(call, command, sheet_name(call), quiet);
    if (job) {
        job->spec->panel = *panel;
        lcdp_job_set(job, "emit", "h");
    }
    return job;
}

static const asset *reply_code(request *call, const char *field, lcdp_job *job, const char *input)
{
    if (job && *input)
        lcdp_job_set(job, "input", input);
    const asset *made = job_make_asset(job);
    if (made)
        reply_text(call, field, (const char *)BUFFER_ITEMS(&job->files, file_content)->bytes.bytes);
    return made;
}

/* An empty line is sent too, so that it replaces what the panel showed there. */
static const asset *make_screen(request *call, const lcdp_panel *panel, const char *first,
                                const char *second, bool quiet)
{
    lcdp_job *job = header_job(call, panel, "text", quiet);
    if (!job)
        return NULL;
    lcdp_job_set(job, "glyphs", sheet_name(call));
    lcdp_job_set(job, "input", first);
    if (panel->height > 1 && !panel->double_height)
        lcdp_job_set(job, "input", second);
    return job_make_asset(job);
}

/* With no text typed, the whole sheet if it fits, or else the glyph that is being drawn. */
static const asset *choose_screen(request *call, const lcdp_panel *panel, const sheet *glyphs)
{
    const char *first = request_text(call, "line1");
    const char *second = request_text(call, "line2");
    if (*first || *second || !glyphs->glyphs.size)
        return make_screen(call, panel, first, second, false);
    buffer all = buffer_in(&call->owner);
    BUFFER_EACH (const sheet_glyph, glyph, &glyphs->glyphs)
        buffer_printf(&all, "{%s}", glyph->name);
    const asset *made = BUFFER_COUNT(&glyphs->glyphs, sheet_glyph) <= (size_t)panel->width
                            ? make_screen(call, panel, buffer_text(&all), "", true)
                            : NULL;
    const char *selected = scope_format(&call->owner, "{%s}", request_text(call, "selected"));
    return made ? made : make_screen(call, panel, selected, "", false);
}

static void reply_screen(request *call, const asset *screen_asset, const recording *whole)
{
    lcdp_sim *sim = sim_in_scope(&call->owner, &screen_asset->display.spec->panel);
    bitmap picture;
    if (!sim || recording_play(whole, lcdp_sim_stream(sim)) != LCDP_OK ||
        !sim_view(&call->owner, sim, (view_style){.zoom = PREVIEW_ZOOM}, &picture))
        return;
    reply_picture(call, "picture", &picture);
    json_integer(&call->fields, "slots", (int64_t)screen_asset->slots);
}

static bool read_panel_settings(request *call, lcdp_panel *panel, recording *content)
{
    long contrast = panel->contrast;
    const char *given = request_text(call, "contrast");
    panel->double_height = *request_text(call, "double") && panel->height > 1;
    panel->icons = true;
    lcdp_st7032_mode(&content->stream, panel);
    if ((*given && !parse_integer(given, &contrast, NULL)) ||
        lcdp_st7032_contrast(&content->stream, panel, (int)contrast) != LCDP_OK)
        return fail(&call->owner, "contrast %.20s is beyond what this panel allows", given);
    panel->contrast = (int)contrast;
    return true;
}

void serve_preview(request *call)
{
    scope *owner = &call->owner;
    take_tried_panel(call);
    lcdp_panel panel = call->spec->panel;
    recording *content = recording_new(owner);
    sheet glyphs;
    if (!content || !read_panel_settings(call, &panel, content) ||
        !sheet_read(owner, call->sheet_path, buffer_span(&call->body), &glyphs))
        return;
    if (glyphs.glyphs.size)
        reply_code(call, "code", header_job(call, &panel, "glyphs", false), sheet_name(call));

    /* Anything but numbers could name a picture to open. */
    const char *lit = request_text(call, "icons");
    if (lit[strspn(lit, "0123456789,")]) {
        (void)fail(owner, "icons are given by number");
        return;
    }
    const asset *icons =
        reply_code(call, "iconCode", header_job(call, &panel, "icons", false), lit);
    const asset *text = icons ? choose_screen(call, &panel, &glyphs) : NULL;
    if (!text)
        return;
    recording_append(content, icons->content);
    recording_append(content, text->content);
    const recording *whole = with_start_up(owner, text->display.spec, text->behind, content);
    if (whole)
        reply_screen(call, text, whole);
    if (whole && is_live(call))
        request_upload(call, content, whole);
}
