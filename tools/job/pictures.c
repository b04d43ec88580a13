#include "tools/job/pictures.h"

#include "tools/job/sampling.h"
#include "formats/lut_file.h"

bool read_picture(lcdp_job *job, source *in, const framing *how, developed *picture)
{
    scope work = scope_child(&job->owner);
    still_picture still;
    place at = in_file(in->name);
    bool ok = sample_still(&work, job->pictures, in, how, &still) &&
              develop(&work, &still.fine, how, &(survey){0}, picture) &&
              developed_copy(&job->owner, picture);
    if (ok)
        warn_of_losses(&work, at, &still.fine, how, picture->look);
    if (ok && still.has_more_frames)
        warn_at(&work, at,
                "it has several frames, and only the first is taken; lcdpack anim takes all");
    if (ok && still.warning)
        warn_at(&work, at, "%s", still.warning);
    scope_close(&work);
    return ok;
}

bool load_picture(lcdp_job *job, const setting *input, const framing *how, developed *picture)
{
    scope work = scope_child(&job->owner);
    source *in = job_open(job, &work, input);
    bool ok = in && read_picture(job, in, how, picture);
    scope_close(&work);
    if (ok)
        note_look(job, input->value, how, picture->look);
    return ok;
}

void note_look(lcdp_job *job, const char *name, const framing *how, look chosen)
{
    if (job->wants & OUT_PREVIEW && how->look == LOOK_AUTO)
        note(&job->owner, "%s is shown with --look %s", name, look_names[chosen]);
}

void begin_picture_stream(const pipeline *way, const placed_frame *first, asset *made)
{
    made->behind = pipeline_begin_stream(way, first, &made->content->stream);
    made->exchanged = way->flags & LCDP_BGR && !way->spec->is_any_display;
    made->summary = scope_format(way->owner, "%d x %d %s", first->area.width, first->area.height,
                                 format_names[way->mode.format]);
}

bool show_on_any_display(const pipeline *way, const placed_frame *frame, buffer *screens)
{
    pixel_mode mode = way->mode;
    mode.format = way->how.mono ? LCDP_MONO : mode.format;
    return screens_add_pixels(screens, way->spec, &mode, &frame->dithered.codes);
}

asset *add_picture_asset(lcdp_job *job, const pipeline *way, const developed *picture,
                         const char *origin, bool one_of_several)
{
    asset *made = asset_new(job, way->spec, origin, one_of_several);
    placed_frame frame;
    buffer packed = buffer_in(&job->owner);
    if (!made || !pipeline_place(way, &job->owner, picture, NULL, 0, &frame) ||
        !pipeline_pack(way, &frame.dithered.codes, &packed))
        return NULL;
    made->bin = buffer_span(&packed);
    begin_picture_stream(way, &frame, made);
    c_describe_pixels(&made->code, made->summary, way, frame.area, job_has(job, OPT_AT), made->bin);
    made->area = frame.area;
    buffer mask = buffer_in(&job->owner);
    if (way->how.keeps_alpha && pipeline_pack_mask(way, picture, &frame, &mask))
        c_describe_mask(&made->code, way, frame.area, buffer_span(&mask));
    if (way->spec->is_any_display) {
        if (job_wants_view(job) && !show_on_any_display(way, &frame, &made->screens))
            return NULL;
    } else if ((job_wants_stream(job) || job_wants_view(job)) &&
               !send_changes(&job->owner, &made->content->stream, &frame.where, NULL,
                             &frame.sent)) {
        return NULL;
    }
    return asset_finish_stream(job, made) ? made : NULL;
}

asset *add_drawn_asset(lcdp_job *job, pipeline *way, const bitmap *rgb, const char *origin)
{
    sampled fine;
    developed picture;
    if (!frame_bitmap(&job->owner, rgb, bitmap_area(rgb), &way->how, &fine) ||
        !develop(&job->owner, &fine, &way->how, &(survey){0}, &picture) ||
        !pipeline_fit_lut_to(way, &picture.target))
        return NULL;
    asset *made = add_picture_asset(job, way, &picture, origin, false);
    return made && save_lut(job, way) ? made : NULL;
}

bool save_lut(lcdp_job *job, const pipeline *way)
{
    const setting *given =
        way->mode.lut && !way->spec->is_any_display ? job_last(job, OPT_LUT_OUT) : NULL;
    if (!given) {
        bool carried = job->wants & (OUT_CODE | OUT_STREAMS);
        return !way->fits_lut || !(job->wants & OUT_BIN) || carried ||
               fail_usage(&job->owner,
                          "a .bin holds only the pixels, which mean nothing without the fitted "
                          "LUT; add --lut-out FILE");
    }
    buffer file = buffer_in(&job->owner);
    if (same_word(path_extension(given->value), "bin"))
        buffer_add(&file, way->lut, sizeof way->lut);
    else
        lut_write_text(way->lut, &file);
    job_add_file(job, job_path(job, given), buffer_span(&file));
    return true;
}
