#include "tools/commands/commands.h"

#include "tools/job/pictures.h"
#include "formats/fonts/font_file.h"
#include "image/charts.h"

#include <string.h>

typedef struct loaded_picture {
    const setting *input;
    styled_picture picture;
} loaded_picture;

/* --compare: one picture in several formats and dithers, each as the virtual panel shows it. */
typedef struct comparison {
    lcdp_job *job;
    picture_pipeline *pipeline;
    styled_picture picture;
    int zoom;
    buffer tiles;
} comparison;

static bool add_tile(comparison *all, lcdp_format format, bool fitted, dither_method method)
{
    picture_pipeline *pipeline = all->pipeline;
    pipeline->dither.method = method;
    if (!pipeline_set_format(pipeline, format, fitted) ||
        !pipeline_fit_lut_to(pipeline, &all->picture.target))
        return false;
    const asset *made = add_picture_asset(all->job, pipeline, &all->picture, "compare", false);
    tile added;
    if (!made ||
        !asset_view(pipeline->owner, made, (view_style){.zoom = all->zoom}, &added.picture))
        return false;
    added.labels[0] = scope_format(pipeline->owner, "%s%s, %zu B", format_names[format],
                                   fitted ? " --lut fit" : "", c_unit_size(&made->code));
    added.labels[1] = dither_names[method];
    buffer_add(&all->tiles, &added, sizeof added);
    return true;
}

/* Every dither of one format, but only the main ones of several. */
static bool add_format(comparison *all, lcdp_format format, bool every_dither)
{
    const unsigned main_dithers =
        1U << DITHER_NONE | 1U << DITHER_AUTO | 1U << DITHER_BLUE_NOISE | 1U << DITHER_BEST;
    for (int fitted = 0; fitted < (format_uses_lut(format) ? 2 : 1); fitted++)
        for (dither_method method = DITHER_AUTO; method <= DITHER_BEST; method++)
            if ((every_dither || main_dithers >> method & 1) &&
                !add_tile(all, format, fitted, method))
                return false;
    return true;
}

static bool add_every_format(comparison *all)
{
    const chip_info *chip = all->pipeline->display.spec->chip;
    for (lcdp_format format = LCDP_RGB332; format <= LCDP_RGB888; format++) {
        /* Undithered by the chip, the deeper formats show what rgb565 does, and type B what type A
         * does. */
        bool alike =
            format == LCDP_RGB444B || (format > LCDP_RGB565 && !chip->dithers_deep_formats);
        if (!alike && chip->chip->formats >> format & 1 && !add_format(all, format, false))
            return false;
    }
    return true;
}

static bool compare(lcdp_job *job, picture_pipeline *pipeline, const setting *input)
{
    scope *owner = &job->owner;
    if (job->wants != OUT_PNG)
        return fail_usage(owner,
                          "--compare writes one picture: give -o FILE.png, and no other output");
    job->used[OPT_DITHER] = job->used[OPT_LUT] = false;
    comparison all = {job, pipeline, .zoom = job_value(job, OPT_ZOOM).integer,
                      .tiles = buffer_in(owner)};
    bool one_format = pipeline->settings.mono || job_has(job, OPT_FORMAT);
    lcdp_font font;
    if (!load_picture(job, input, &pipeline->settings, &all.picture) ||
        !(one_format ? add_format(&all, pipeline->mode.format, true) : add_every_format(&all)) ||
        !all.tiles.size || !label_font(owner, &font))
        return false;
    const bitmap *first = &BUFFER_ITEMS(&all.tiles, tile)->picture;
    buffer_truncate(&job->assets, 0);
    asset *made = asset_new(job, pipeline->display, input->value, false);
    return made && draw_contact_sheet(owner, &font, &all.tiles,
                                      first->width > 3 * first->height ? 2 : 4, &made->picture);
}

static bool add_table(lcdp_job *job, const picture_pipeline *pipeline)
{
    BUFFER_EACH (const output, to, &job->outputs)
        if (to->kind & OUT_CODE && strstr(to->path, "{name}"))
            return fail_usage(&job->owner,
                              "--table needs all its pictures in one file, so no {name}");
    buffer pictures = buffer_in(&job->owner);
    asset *last = NULL;
    BUFFER_EACH (asset *, each, &job->assets) {
        last = *each;
        buffer_add(&pictures, &(listed_picture){last->code.name, last->area},
                   sizeof(listed_picture));
    }
    if (last)
        c_describe_table(&last->code, job_text(job, OPT_NAME, "pictures"), pipeline, &pictures);
    return true;
}

bool run_image(lcdp_job *job)
{
    picture_pipeline pipeline;
    const setting *first = job_inputs(job, SIZE_MAX, "a picture");
    if (!first || !read_pipeline(job, &pipeline))
        return false;
    if (job_switch(job, OPT_COMPARE))
        return job_inputs(job, 1, "one picture with --compare") && compare(job, &pipeline, first);

    buffer loaded = buffer_in(&job->owner);
    lut_statistics statistics = {{{0}}};
    JOB_EACH (job, OPT_INPUT, input) {
        loaded_picture one = {.input = input};
        if (!load_picture(job, input, &pipeline.settings, &one.picture))
            continue;
        if (pipeline.fits_lut)
            lut_statistics_add(&statistics, &one.picture.target);
        buffer_add(&loaded, &one, sizeof one);
    }
    if (!scope_ok(&job->owner) || (pipeline.fits_lut && !pipeline_fit_lut(&pipeline, &statistics)))
        return false;

    BUFFER_EACH (const loaded_picture, one, &loaded)
        if (!add_picture_asset(job, &pipeline, &one->picture, one->input->value,
                               loaded.size > sizeof *one))
            return false;
    bool has_table = job_wants_arrays(job) && job_switch(job, OPT_TABLE);
    return (!has_table || add_table(job, &pipeline)) && save_lut(job, &pipeline);
}
