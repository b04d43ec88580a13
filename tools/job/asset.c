#include "tools/job/asset.h"

#include <string.h>

static const char *asset_name(lcdp_job *job, const char *origin, bool one_of_several)
{
    scope *owner = &job->owner;
    const char *kind = job->command->name;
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

asset *asset_new(lcdp_job *job, display made_for, const char *origin, bool one_of_several)
{
    scope *owner = &job->owner;
    const char *name = asset_name(job, origin, one_of_several);
    asset *made = name ? scope_alloc(owner, 1, sizeof *made) : NULL;
    if (!made)
        return NULL;
    bool in_code = job->wants & OUT_CODE || !(job->wants & ~(unsigned)OUT_VIEWS);
    *made = (asset){.display = made_for,
                    .summary = "",
                    .code = {name, origin, in_code ? job_text(job, OPT_ATTRIBUTE, NULL) : NULL,
                             buffer_in(owner)},
                    .content = recording_new(owner),
                    .behind = WHITE_BACKDROP,
                    .screens = buffer_in(owner),
                    .uncut = buffer_in(owner)};
    buffer_add(&job->assets, (const void *)&made, sizeof(asset *));
    return made->content && scope_status(owner) != LCDP_ERROR_MEMORY ? made : NULL;
}

bool job_wants_arrays(lcdp_job *job)
{
    if (!(job->command->traits & ONLY_A_STREAM))
        return job->wants & OUT_CODE && !job_switch(job, OPT_STREAM) &&
               !job_switch(job, OPT_SCROLL);
    return job->wants & OUT_CODE && (job_switch(job, OPT_FRAMES) || is_for_any_display(job));
}

static bool code_is_stream(lcdp_job *job)
{
    return job->wants & OUT_CODE && !job_wants_arrays(job);
}

bool job_wants_stream(lcdp_job *job)
{
    return code_is_stream(job) || job->wants & (OUT_STREAMS | OUT_BUS);
}

bool job_wants_view(const lcdp_job *job)
{
    return job->wants & OUT_VIEWS;
}

bool asset_finish_stream(lcdp_job *job, asset *made)
{
    scope *owner = &job->owner;
    if (!recording_check(owner, made->content))
        return false;
    /* A preview shows the same whichever of these a later call will need. */
    if (!(job->wants & ~(unsigned)OUT_VIEWS))
        job_accept_all(job, SHAPES_FILES);
    if (!made->display.spec)
        return true;
    const recording *stream = made->content;
    bool starts = job_wants_stream(job) && job_switch(job, OPT_INIT);
    if (!made->is_whole && (starts || job_wants_view(job)))
        stream = with_start_up(owner, made->display.spec, made->behind, made->content);
    if (!stream)
        return false;
    if (job_wants_view(job) && !made->screens.size)
        buffer_add(&made->screens, &(screen){made->display.spec->panel, stream, true},
                   sizeof(screen));
    if (!code_is_stream(job))
        return true;
    job_accept(job, OPT_STREAM);
    span lcs;
    if (!recording_to_lcs(owner, starts ? stream : made->content, job_switch(job, OPT_COMPRESS),
                          &lcs))
        return false;
    c_describe_stream(&made->code, made->summary, made->display.spec, made->content, lcs,
                      starts || made->is_whole);
    return true;
}

static bool view_screens(scope *owner, const asset *made, const buffer *screens, view_style style,
                         bitmap *picture)
{
    style.tone = made->display.viewer->tone;
    style.is_oled = made->display.is_oled;
    if (!screens_view(owner, screens, style, picture))
        return false;
    for (size_t i = 0; made->exchanged && i < bitmap_size(picture); i += 3) {
        uint8_t red = picture->pixels[i];
        picture->pixels[i] = picture->pixels[i + 2];
        picture->pixels[i + 2] = red;
    }
    return true;
}

bool asset_view(scope *owner, const asset *made, view_style style, bitmap *picture)
{
    *picture = made->picture;
    if (picture->pixels)
        return true;
    if (made->gallery.pieces.size)
        return gallery_draw_sheet(owner, &made->gallery, picture);
    size_t uncut = BUFFER_COUNT(&made->uncut, uncut_frame);
    const buffer *screens = uncut && !made->display.spec
                                ? &BUFFER_ITEMS(&made->uncut, uncut_frame)[uncut - 1].screens
                                : &made->screens;
    return view_screens(owner, made, screens, style, picture);
}

static bool play_frames(scope *owner, const screen *shown, view_style style, frame_taker *take,
                        void *context)
{
    lcdp_sim *sim = sim_in_scope(owner, &shown->panel);
    bool ok = sim;
    BUFFER_EACH (const recorded_item, held, &shown->stream->items) {
        if (!ok)
            break;
        lcdp_item item = recording_item(shown->stream, held);
        scope work = scope_child(owner);
        bitmap picture;
        sim_play_item(sim, shown->stream, held);
        ok = item.kind != LCDP_ITEM_FRAME ||
             (sim_view(&work, sim, style, &picture) && take(context, &picture, item.microseconds));
        scope_close(&work);
    }
    return ok;
}

bool asset_view_uncut_frames(scope *owner, const asset *made, view_style style, frame_taker *take,
                             void *context)
{
    bool ok = true;
    BUFFER_EACH (const uncut_frame, frame, &made->uncut) {
        scope work = scope_child(owner);
        bitmap picture;
        ok = ok && view_screens(&work, made, &frame->screens, style, &picture) &&
             take(context, &picture, frame->delay_us);
        scope_close(&work);
    }
    return ok;
}

bool asset_view_frames(scope *owner, const asset *made, view_style style, frame_taker *take,
                       void *context)
{
    if (made->uncut.size && !made->display.spec)
        return asset_view_uncut_frames(owner, made, style, take, context);
    const screen *shown = BUFFER_ITEMS(&made->screens, screen);
    bitmap picture;
    style.tone = made->display.viewer->tone;
    style.is_oled = made->display.is_oled;
    return shown && recording_frames(shown->stream)
               ? play_frames(owner, shown, style, take, context)
               : asset_view(owner, made, style, &picture) && take(context, &picture, 0);
}
