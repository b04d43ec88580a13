#include "formats/jobs/asset.h"

#include "image/changes.h"

#include <string.h>

#define MOST_VIEW_PIXELS 100000000

static const char *asset_name(lcdp_job *job, const char *origin, bool one_of_several)
{
    scope *owner = &job->owner;
    const char *kind = job_command_name(job);
    const char *stem = !strcmp(origin, "-") || *origin == '<' ? kind : path_stem(owner, origin);
    const setting *given = job_last(job, OPT_NAME);
    if (!given)
        return c_name_from(owner, stem, kind);
    if (!c_name_is_legal(given->value)) {
        job_refuse_value(
            job, given,
            scope_format(owner, "a C name that is not a keyword or otherwise taken, such as %s",
                         c_name_from(owner, given->value, kind)));
        return NULL;
    }
    if (!one_of_several && !job->one_of_many)
        return given->value;
    return scope_format(owner, "%s_%s", given->value, c_name_from(owner, stem, NULL));
}

asset *asset_new(lcdp_job *job, const panel_spec *spec, const char *origin, bool one_of_several)
{
    scope *owner = &job->owner;
    const char *name = asset_name(job, origin, one_of_several);
    asset *made = name ? scope_alloc(owner, 1, sizeof *made) : NULL;
    if (!made)
        return NULL;
    bool in_code = job->wants & OUT_CODE || !(job->wants & ~(unsigned)OUT_VIEWS);
    *made = (asset){.spec = spec,
                    .summary = "",
                    .code = {name, origin, in_code ? job_text(job, OPT_ATTRIBUTE, NULL) : NULL,
                             buffer_in(owner)},
                    .content = recording_new(owner),
                    .cleared = LCDP_WHITE,
                    .screens = buffer_in(owner)};
    buffer_add(&job->assets, (const void *)&made, sizeof(asset *));
    return made->content && scope_status(owner) != LCDP_ERROR_MEMORY ? made : NULL;
}

/* Streams have no other form in C. */
static bool code_holds_stream(lcdp_job *job)
{
    return job->wants & OUT_CODE &&
           (job_switch(job, OPT_STREAM) || job->command & (CMD_ANIM | CMD_INIT | CMD_SIM));
}

bool job_wants_stream(lcdp_job *job)
{
    return code_holds_stream(job) || job->wants & (OUT_CMDS | OUT_LCS) || job->command == CMD_SEND;
}

bool job_wants_view(const lcdp_job *job)
{
    return job->wants & OUT_VIEWS;
}

recording *asset_with_start_up(scope *owner, const asset *made, const recording *content)
{
    const lcdp_panel *panel = &made->spec->panel;
    const chip_info *chip = made->spec->chip;
    recording *whole = recording_new(owner);
    if (!whole)
        return NULL;
    whole->compress = true;
    chip->start(&whole->stream, panel);
    if (chip->bit & CHIPS_GRAPHIC && !made->fills_ram)
        lcdp_clear(&whole->stream, panel, default_format(panel), made->cleared);
    whole->compress = false;

    bool on = false;
    BUFFER_EACH (const recorded_item, held, &content->items) {
        lcdp_item item = recording_item(content, held);
        if (item.kind == LCDP_ITEM_FRAME && !on)
            chip->turn_on(&whole->stream, panel);
        on |= item.kind == LCDP_ITEM_FRAME;
        lcdp_stream_put(&whole->stream, &item);
    }
    if (!on)
        chip->turn_on(&whole->stream, panel);
    return recording_check(owner, whole) ? whole : NULL;
}

static void describe_stream(lcdp_job *job, asset *made, span lcs, bool starts)
{
    c_unit *code = &made->code;
    buffer_truncate(&code->items, 0);
    c_add_comment(code,
                  scope_format(&job->owner,
                               "%s: %s, as a command stream (.lcs) for the %s%s. Play it with "
                               "lcdp_play() from `lcdpack runtime`.",
                               code->name, made->summary, made->spec->chip->title,
                               starts ? "" : ", once that is started"));
    c_add_constant(code, "size", (long)lcs.size);
    size_t frames = 0;
    BUFFER_EACH (const recorded_item, held, &made->content->items)
        frames += held->kind == LCDP_ITEM_FRAME;
    if (frames)
        c_add_constant(code, "frames", (long)frames);
    c_add_array(code, (c_array){.suffix = "", .bytes = lcs});
}

bool asset_finish_stream(lcdp_job *job, asset *made)
{
    scope *owner = &job->owner;
    if (!recording_check(owner, made->content))
        return false;
    /* A preview shows the same whichever of these a later call will need. */
    if (!(job->wants & ~(unsigned)OUT_VIEWS))
        job->used[OPT_STREAM] = job->used[OPT_COMPRESS] = job->used[OPT_INIT] = true;

    const recording *stream = made->content;
    bool starts = job->command == CMD_INIT || (job_wants_stream(job) && job_switch(job, OPT_INIT));
    if (!made->is_whole && (starts || job_wants_view(job)))
        stream = asset_with_start_up(owner, made, made->content);
    if (!stream)
        return false;
    if (job_wants_view(job) && !made->screens.size)
        buffer_add(&made->screens, &(screen){made->spec->panel, stream, true}, sizeof(screen));
    if (!code_holds_stream(job))
        return true;
    span lcs;
    if (!recording_to_lcs(owner, starts ? stream : made->content, job_switch(job, OPT_COMPRESS),
                          &lcs))
        return false;
    describe_stream(job, made, lcs, starts || made->is_whole);
    return true;
}

static bool show_tile(lcdp_job *job, asset *made, const pixel_mode *mode, const bitmap *codes,
                      lcdp_rect tile)
{
    scope *owner = &job->owner;
    const chip_info *chip = made->spec->chip;
    lcdp_panel panel = made->spec->panel;
    panel.width = chip->chip->width;
    panel.height = chip->chip->height;
    panel.offset_x = panel.offset_y = panel.duty = panel.rotation = 0;
    panel.mirror_x = panel.mirror_y = panel.invert = false;

    bitmap padded;
    recording *stream = recording_new(owner);
    if (!stream || !bitmap_new(owner, max_int(tile.width, 2), max_int(tile.height, 2),
                               codes->channels, &padded))
        return false;
    bitmap_paste(&padded, -tile.x, -tile.y, codes);
    chip->start(&stream->stream, &panel);
    chip->prepare(&stream->stream, &panel, mode);
    placement where = {&panel, mode->format, lcdpi_bus_flags(&panel), 0, 0};
    if (!send_changes(owner, &stream->stream, &where, NULL, &padded))
        return false;
    chip->turn_on(&stream->stream, &panel);
    panel.width = tile.width;
    panel.height = tile.height;
    buffer_add(&made->screens, &(screen){panel, stream, tile.x == 0}, sizeof(screen));
    return recording_check(owner, stream);
}

bool asset_show_pixels(lcdp_job *job, asset *made, const pixel_mode *mode, const bitmap *codes)
{
    const lcdp_chip *chip = made->spec->chip->chip;
    for (int y = 0; y < codes->height; y += chip->height)
        for (int x = 0; x < codes->width; x += chip->width)
            if (!show_tile(job, made, mode, codes,
                           (lcdp_rect){x, y, min_int(chip->width, codes->width - x),
                                       min_int(chip->height, codes->height - y)}))
                return false;
    return true;
}

static bool view_screen(scope *owner, const screen *shown, view_style style, bitmap *picture)
{
    scope work = scope_child(owner);
    lcdp_sim *sim = sim_in_scope(&work, &shown->panel);
    bool ok = sim && recording_play(shown->stream, lcdp_sim_stream(sim)) == LCDP_OK &&
              sim_view(owner, sim, style, picture);
    scope_close(&work);
    return ok;
}

typedef struct placed_view {
    int x, y;
    bitmap picture;
} placed_view;

static bool view_screens(scope *owner, const asset *made, view_style style, bitmap *picture)
{
    /* Character screens meet at a gap between cells, of which zoomed ones have one on each side. */
    int joint = 0;
    if (made->spec->chip->bit == CHIP_ST7032)
        joint = style.zoom > 1 ? -style.zoom : style.cell_gaps;
    buffer views = buffer_in(owner);
    lcdp_rect all = {0};
    int x = 0;
    int y = 0;
    BUFFER_EACH (const screen, shown, &made->screens) {
        if (shown->starts_row && views.size) {
            x = 0;
            y = all.height + joint;
        }
        placed_view view = {x, y, {0}};
        if (!view_screen(owner, shown, style, &view.picture))
            return false;
        buffer_add(&views, &view, sizeof view);
        all.width = max_int(all.width, x + view.picture.width);
        all.height = max_int(all.height, y + view.picture.height);
        x += view.picture.width + joint;
        if (area_of(all.width, all.height) > MOST_VIEW_PIXELS)
            return fail(owner, "the picture would be above %d megapixels; use a lower --zoom",
                        MOST_VIEW_PIXELS / 1000000);
    }
    if (!bitmap_new(owner, all.width, all.height, 3, picture))
        return false;
    bitmap_fill(picture, all, LCDP_WHITE);
    BUFFER_EACH (const placed_view, view, &views)
        bitmap_paste(picture, view->x, view->y, &view->picture);
    return scope_status(owner) != LCDP_ERROR_MEMORY;
}

bool asset_view(scope *owner, const asset *made, view_style style, bitmap *picture)
{
    *picture = made->picture;
    if (picture->pixels)
        return true;
    style.tone = made->spec->tone;
    if (!view_screens(owner, made, style, picture))
        return false;
    for (size_t i = 0; made->exchanged && i < bitmap_size(picture); i += 3) {
        uint8_t red = picture->pixels[i];
        picture->pixels[i] = picture->pixels[i + 2];
        picture->pixels[i + 2] = red;
    }
    return true;
}

recording *panel_start_up(scope *owner, const panel_spec *spec)
{
    return asset_with_start_up(owner, &(asset){.spec = spec, .cleared = LCDP_WHITE},
                               &(recording){0});
}

lcdp_sim *started_sim(scope *owner, const panel_spec *spec)
{
    lcdp_sim *sim = sim_in_scope(owner, &spec->panel);
    const recording *start_up = sim ? panel_start_up(owner, spec) : NULL;
    if (!start_up)
        return NULL;
    recording_play(start_up, lcdp_sim_stream(sim));
    sim_forget_history(sim);
    return sim;
}
