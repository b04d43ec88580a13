#include "tools/job/pictures.h"

#include "tools/job/sampling.h"
#include "formats/lut_file.h"

bool read_picture(lcdp_job *job, source *in, const picture_settings *settings,
                  styled_picture *picture)
{
    scope work = scope_child(&job->owner);
    still_picture still;
    place at = in_file(in->name);
    bool ok = sample_still(&work, job->pictures, in, settings, &still) &&
              apply_look(&work, &still.fine, settings, &(survey){0}, picture) &&
              styled_picture_copy(&job->owner, picture);
    if (ok)
        warn_of_losses(&work, at, &still.fine, settings, picture->look);
    if (ok)
        warn_of_plain_look(&work, at, &still.fine, settings, picture);
    if (ok && still.has_more_frames)
        warn_at(&work, at,
                "it has several frames, and only the first is taken; lcdpack anim takes all");
    if (ok && still.warning)
        warn_at(&work, at, "%s", still.warning);
    scope_close(&work);
    return ok;
}

bool load_picture(lcdp_job *job, const setting *input, const picture_settings *settings,
                  styled_picture *picture)
{
    scope work = scope_child(&job->owner);
    source *in = job_open(job, &work, input);
    bool ok = in && read_picture(job, in, settings, picture);
    scope_close(&work);
    if (ok)
        note_look(job, input->value, settings, picture->look);
    return ok;
}

void note_look(lcdp_job *job, const char *name, const picture_settings *settings, look chosen)
{
    job->chosen_look = look_names[chosen];
    if (job->wants & OUT_PREVIEW && settings->look == LOOK_AUTO)
        note(&job->owner, "%s is shown with --look %s", name, look_names[chosen]);
}

void begin_picture_stream(const picture_pipeline *pipeline, const placed_frame *first, asset *made)
{
    made->behind = pipeline_begin_stream(pipeline, first, &made->content->stream);
    made->exchanged = pipeline->flags & LCDP_BGR && !pipeline->spec->is_any_display;
    made->summary = scope_format(pipeline->owner, "%d x %d %s", first->area.width,
                                 first->area.height, format_names[pipeline->mode.format]);
}

bool is_shown_off_panel(const lcdp_job *job, const picture_pipeline *pipeline, lcdp_rect area)
{
    return pipeline->spec->is_any_display || (job->editor && (area.width > pipeline->room.width ||
                                                              area.height > pipeline->room.height));
}

bool show_on_any_display(const picture_pipeline *pipeline, const placed_frame *frame,
                         buffer *screens)
{
    pixel_mode mode = pipeline->mode;
    mode.format = pipeline->settings.mono ? LCDP_MONO : mode.format;
    return screens_add_pixels(screens, pipeline->spec, &mode, &frame->dithered.codes);
}

asset *add_picture_asset(lcdp_job *job, const picture_pipeline *pipeline,
                         const styled_picture *picture, const char *origin, bool one_of_several)
{
    asset *made = asset_new(job, pipeline->spec, origin, one_of_several);
    placed_frame frame;
    buffer packed = buffer_in(&job->owner);
    if (!made || !pipeline_place(pipeline, &job->owner, picture, NULL, 0, &frame) ||
        !pipeline_pack(pipeline, &frame.dithered.codes, &packed))
        return NULL;
    made->bin = buffer_span(&packed);
    begin_picture_stream(pipeline, &frame, made);
    c_describe_pixels(&made->code, made->summary, pipeline, frame.area, job_has(job, OPT_AT),
                      made->bin);
    made->area = frame.area;
    buffer mask = buffer_in(&job->owner);
    if (pipeline->settings.keeps_alpha && pipeline_pack_mask(pipeline, picture, &frame, &mask))
        c_describe_mask(&made->code, pipeline, frame.area, buffer_span(&mask));
    if (is_shown_off_panel(job, pipeline, frame.area)) {
        if (job_wants_view(job) && !show_on_any_display(pipeline, &frame, &made->screens))
            return NULL;
    } else if ((job_wants_stream(job) || job_wants_view(job)) &&
               !send_changes(&job->owner, &made->content->stream, &frame.where, NULL,
                             &frame.sent)) {
        return NULL;
    }
    return asset_finish_stream(job, made) ? made : NULL;
}

asset *add_drawn_asset(lcdp_job *job, picture_pipeline *pipeline, const bitmap *rgb,
                       const char *origin)
{
    sampled_picture fine;
    styled_picture picture;
    if (!sample_bitmap(&job->owner, rgb, &pipeline->settings, &fine) ||
        !apply_look(&job->owner, &fine, &pipeline->settings, &(survey){0}, &picture) ||
        !pipeline_fit_lut_to(pipeline, &picture.target))
        return NULL;
    asset *made = add_picture_asset(job, pipeline, &picture, origin, false);
    return made && save_lut(job, pipeline) ? made : NULL;
}

bool save_lut(lcdp_job *job, const picture_pipeline *pipeline)
{
    const setting *given =
        pipeline->mode.lut && !pipeline->spec->is_any_display ? job_last(job, OPT_LUT_OUT) : NULL;
    if (!given) {
        bool carried = job->wants & (OUT_CODE | OUT_STREAMS);
        return !pipeline->fits_lut || !(job->wants & OUT_BIN) || carried ||
               fail_usage(&job->owner,
                          "a .bin holds only the pixels, which mean nothing without the fitted "
                          "LUT; add --lut-out FILE");
    }
    buffer file = buffer_in(&job->owner);
    if (same_word(path_extension(given->value), "bin"))
        buffer_add(&file, pipeline->lut, sizeof pipeline->lut);
    else
        lut_write_text(pipeline->lut, &file);
    job_add_file(job, job_path(job, given), buffer_span(&file));
    return true;
}
