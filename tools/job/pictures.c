#include "tools/job/pictures.h"

#include "formats/lut_file.h"
#include "formats/pictures/picture.h"

#include <string.h>

bool load_picture(lcdp_job *job, const setting *input, const framing *how, canvas *picture,
                  bool *transparent)
{
    scope work = scope_child(&job->owner);
    source *in = job_open(job, &work, input);
    picture_file file;
    bool ok = in && picture_open(&work, in, &file) &&
              picture_frame(&work, &file, how, picture, transparent) && picture_finish(&file) &&
              canvas_copy(&job->owner, picture, picture);
    scope_close(&work);
    return ok;
}

void begin_picture_stream(const pipeline *way, const placed_frame *first, asset *made)
{
    made->behind = pipeline_begin_stream(way, first, &made->content->stream);
    made->exchanged = way->flags & LCDP_BGR;
    made->summary = scope_format(way->owner, "%d x %d %s", first->area.width, first->area.height,
                                 format_names[way->mode.format]);
}

asset *add_picture_asset(lcdp_job *job, const pipeline *way, const canvas *picture,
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
    if ((job_wants_stream(job) || job_wants_view(job)) &&
        !send_changes(&job->owner, &made->content->stream, &frame.where, NULL, &frame.sent))
        return NULL;
    const bitmap *codes = &frame.dithered.codes;
    size_t pixel = (size_t)codes->channels;
    made->is_flat = !memcmp(codes->pixels, codes->pixels + pixel, bitmap_size(codes) - pixel);
    return asset_finish_stream(job, made) ? made : NULL;
}

asset *add_drawn_asset(lcdp_job *job, pipeline *way, const bitmap *rgb, const char *origin)
{
    canvas picture;
    if (!frame_bitmap(&job->owner, rgb, bitmap_area(rgb), &way->how, &picture) ||
        !pipeline_fit_lut_to(way, &picture))
        return NULL;
    asset *made = add_picture_asset(job, way, &picture, origin, false);
    return made && save_lut(job, way) ? made : NULL;
}

bool save_lut(lcdp_job *job, const pipeline *way)
{
    const setting *given = way->mode.lut ? job_last(job, OPT_LUT_OUT) : NULL;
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
