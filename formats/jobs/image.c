#include "formats/jobs/pipeline.h"

typedef struct loaded_picture {
    const setting *input;
    canvas picture;
    bool transparent;
} loaded_picture;

bool run_image(lcdp_job *job)
{
    pipeline way;
    const setting *first = job_inputs(job, SIZE_MAX, "a picture");
    if (!first || !pipeline_open(job, &way))
        return false;
    if (job_switch(job, OPT_COMPARE))
        return job_inputs(job, 1, "one picture with --compare") && run_compare(&way, first);

    buffer loaded = buffer_in(&job->owner);
    lut_statistics statistics = {{{0}}};
    JOB_EACH (job, OPT_INPUT, input) {
        loaded_picture one = {.input = input};
        if (!load_picture(job, input, &way.how, &one.picture, &one.transparent))
            continue;
        if (way.fits_lut)
            lut_statistics_add(&statistics, &one.picture);
        buffer_add(&loaded, &one, sizeof one);
    }
    if (!scope_ok(&job->owner) || (way.fits_lut && !pipeline_fit_lut(&way, &statistics)))
        return false;

    BUFFER_EACH (const loaded_picture, one, &loaded) {
        const asset *made =
            pipeline_add_asset(&way, &one->picture, one->input->value, loaded.size > sizeof *one);
        if (!made)
            return false;
        if (one->transparent && made->is_flat)
            warn_at(&job->owner, in_file(one->input->value),
                    "the result is blank: over the background, nothing of this transparent picture "
                    "shows; try --background %s",
                    way.how.background == LCDP_BLACK ? "FFFFFF" : "000000");
    }
    return pipeline_save_lut(&way);
}
