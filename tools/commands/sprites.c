#include "tools/commands/commands.h"

#include "tools/job/frames.h"
#include "tools/job/pictures.h"
static const char *look_of_all(const char *so_far, look next)
{
    return !so_far || so_far == look_names[next] ? look_names[next] : "varies";
}

/* One sprite is named after its file, and several are numbered too. */
static bool add_input(frame_source *frames, picture_pipeline *pipeline, const setting *input,
                      buffer *sprites, const char **looks)
{
    scope *owner = pipeline->owner;
    scope work = scope_child(owner);
    const char *stem = c_name_from(owner, path_stem(owner, input->value), NULL);
    frames_take_only(frames, input, &pipeline->settings);
    bool ok = frames_prepare(frames, pipeline);
    for (size_t number = 0;
         ok && frames_remain(frames) && !(number && job_stops_early(frames->job)); number++) {
        styled_picture picture;
        uint32_t delay_us;
        sprite made;
        if (BUFFER_COUNT(sprites, sprite) == MOST_SPRITES)
            return fail(owner, "there are more than %d sprites", MOST_SPRITES);
        ok = frames_next(frames, &work, &picture, &delay_us) &&
             sprite_from(owner, pipeline, &picture, &made);
        scope_close(&work);
        if (!ok)
            break;
        *looks = look_of_all(*looks, picture.look);
        made.name = *stem ? stem : "sprite";
        if (number || frames_remain(frames))
            made.name = scope_format(owner, "%s_%zu", made.name, number);
        buffer_add(sprites, &made, sizeof made);
    }
    return ok;
}

static bool fill_gallery(lcdp_job *job, const buffer *sprites, bool is_mono, asset *made)
{
    scope *owner = &job->owner;
    made->gallery = gallery_for(job);
    BUFFER_EACH (const sprite, each, sprites) {
        size_t index = BUFFER_COUNT(&made->gallery.pieces, piece);
        piece added = {.name = each->name, .size = each->packed_size, .is_mono = is_mono};
        if (!sprite_view(owner, made->bin, index, is_mono ? LCDP_BLACK : each->colour, true,
                         &added.dots) ||
            !sprite_view(owner, made->bin, index, each->colour, false, &added.chequered))
            return false;
        if (made->display.is_oled) {
            bitmap_invert(&added.dots);
            bitmap_invert(&added.chequered);
        }
        buffer_add(&made->gallery.pieces, &added, sizeof added);
    }
    return scope_ok(owner);
}

bool run_sprites(lcdp_job *job)
{
    scope *owner = &job->owner;
    picture_pipeline pipeline;
    frame_source frames;
    if (!job_inputs(job, SIZE_MAX, "a picture") || !read_pipeline(job, &pipeline) ||
        !frames_open(job, &pipeline.settings, &frames))
        return false;
    if (pipeline.mode.format > LCDP_RGB565 && !pipeline_set_format(&pipeline, LCDP_RGB565, false))
        return false;
    buffer sprites = buffer_in(owner);
    const char *looks = NULL;
    bool ok = true;
    JOB_EACH (job, OPT_INPUT, input)
        ok = add_input(&frames, &pipeline, input, &sprites, &looks) && ok;
    frames_close(&frames);
    asset *made = ok ? asset_new(job, pipeline.display, "sprites", false) : NULL;
    if (!made || !sprites_pack(owner, &sprites, job_switch(job, OPT_COMPRESS), &made->bin))
        return false;
    size_t count = BUFFER_COUNT(&sprites, sprite);
    made->summary = scope_format(owner, "%zu %s sprite%s", count,
                                 pipeline.settings.mono ? "mono" : "colour", plural(count));
    c_describe_sprites(&made->code, made->summary, &sprites, made->bin);
    made->look = looks;
    return !job_wants_view(job) || fill_gallery(job, &sprites, pipeline.settings.mono, made);
}
