#include "tools/job/pictures.h"

#include "tools/job/sampling.h"
#include "core/turn.h"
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
    if (job->wants & OUT_PREVIEW && settings->look == LOOK_AUTO)
        note(&job->owner, "%s is shown with --look %s", name, look_names[chosen]);
}

void begin_picture_stream(const picture_pipeline *pipeline, const placed_frame *first, asset *made)
{
    if (pipeline->display.spec) {
        made->behind = pipeline_begin_stream(pipeline, first, &made->content->stream);
        made->exchanged = pipeline->flags & LCDP_BGR;
    }
    made->summary = scope_format(pipeline->owner, "%d x %d %s", first->area.width,
                                 first->area.height, format_names[pipeline->mode.format]);
}

bool add_uncut_frame(const picture_pipeline *pipeline, const placed_frame *frame, uint32_t delay_us,
                     asset *made)
{
    lcdp_rect room = pipeline->room;
    if (made->display.spec &&
        lcdpi_turn_of_rotation(made->display.spec->panel.rotation) & TRANSPOSE)
        room = (lcdp_rect){0, 0, room.height, room.width};
    if (frame->area.width <= room.width && frame->area.height <= room.height)
        return true;
    pixel_mode mode = pipeline->mode;
    mode.format = pipeline->settings.mono ? LCDP_MONO : mode.format;
    uncut_frame *added = BUFFER_PUSH(&made->uncut, uncut_frame);
    if (!added)
        return false;
    *added = (uncut_frame){buffer_in(pipeline->owner), delay_us};
    return screens_add_pixels(&added->screens, made->display.viewer, &mode, &frame->dithered.codes);
}

asset *add_picture_asset(lcdp_job *job, const picture_pipeline *pipeline,
                         const styled_picture *picture, const char *origin, bool one_of_several)
{
    asset *made = asset_new(job, pipeline->display, origin, one_of_several);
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
    made->look = look_names[picture->look];
    buffer mask = buffer_in(&job->owner);
    if (pipeline->settings.keeps_alpha && pipeline_pack_mask(pipeline, picture, &frame, &mask))
        c_describe_mask(&made->code, pipeline, frame.area, buffer_span(&mask));
    if (job_wants_view(job) && !add_uncut_frame(pipeline, &frame, 0, made))
        return NULL;
    if (pipeline->display.spec && (job_wants_stream(job) || job_wants_view(job)) &&
        !send_changes(&job->owner, &made->content->stream, &frame.where, NULL, &frame.sent))
        return NULL;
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
        pipeline->mode.lut && pipeline->display.spec ? job_last(job, OPT_LUT_OUT) : NULL;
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
