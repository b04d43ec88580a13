/* An asset of the manifest on the real panel. */
#include "project.h"

#include <lcdpack/st7032.h>

#include <string.h>

static bool is_same_panel(const panel_spec *a, const panel_spec *b)
{
    if (!a)
        return false;
    const lcdp_panel *first = &a->panel;
    const lcdp_panel *second = &b->panel;
    return first->chip == second->chip && first->width == second->width &&
           first->height == second->height && first->vop_mv == second->vop_mv &&
           first->contrast == second->contrast && first->bias == second->bias &&
           first->booster == second->booster && first->supply_mv == second->supply_mv &&
           lcdpi_bus_flags(first) == lcdpi_bus_flags(second);
}

static void clear_glass(lcdp_stream *out, const panel_spec *spec, lcdp_colour colour)
{
    lcdp_format format = default_format(&spec->panel);
    if (shows_characters(spec->chip)) {
        lcdp_st7032_clear(out);
        return;
    }
    spec->chip->prepare(out, &spec->panel, &(pixel_mode){format, NULL, false});
    lcdp_fill(out, &spec->panel, (lcdp_rect){0, 0, spec->panel.width, spec->panel.height}, format,
              colour);
}

/* The server cannot wait out an animation, so the panel gets its first frame. */
void show_live(request *call, const asset *made)
{
    scope *owner = &call->owner;
    project *open = call->app->project;
    const panel_spec *spec = call->app->spec;
    if (made->is_whole || !made->content->items.size || !is_same_panel(made->display.spec, spec)) {
        note(owner, "this is not sent to the %s: it is %s", spec->name,
             is_same_panel(made->display.spec, spec) ? "no picture or text" : "for another panel");
        return;
    }
    recording *first = recording_new(owner);
    recording *content = recording_new(owner);
    if (!first || !content)
        return;
    BUFFER_EACH (const recorded_item, held, &made->content->items) {
        lcdp_item item = recording_item(made->content, held);
        if (item.kind == LCDP_ITEM_FRAME)
            break;
        lcdp_stream_put(&first->stream, &item);
    }
    const char *place_taken = scope_format(
        owner, "%s %s %d,%d %d %06X", made->code.name, made->summary, made->area.x, made->area.y,
        made->display.spec->panel.rotation, (unsigned)made->behind.colour);
    if (!open->on_panel || strcmp(open->on_panel, place_taken) != 0) {
        clear_glass(&content->stream, spec, made->behind.colour);
        open->on_panel = scope_format(&open->memory, "%s", place_taken);
    }
    recording_append(content, first);
    const recording *whole = with_start_up(owner, spec, made->behind, first);
    int64_t start_ns = monotonic_ns();
    if (whole)
        request_upload(call, content, whole);
    json_integer(&call->fields, "uploadMs", (monotonic_ns() - start_ns) / 1000000);
}
