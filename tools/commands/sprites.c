#include "tools/commands/commands.h"

#include "tools/job/frames.h"
#include "tools/job/pictures.h"
#include "formats/fonts/font_file.h"
#include "image/charts.h"

enum { SHEET_WIDTH = 960, TERMINAL_WIDTH = 100 };

static void keep_look(lcdp_job *job, look chosen)
{
    bool is_same = !job->chosen_look || job->chosen_look == look_names[chosen];
    job->chosen_look = is_same ? look_names[chosen] : "varies";
}

/* One sprite is named after its file, and several are numbered too. */
static bool add_input(frame_source *frames, picture_pipeline *pipeline, const setting *input,
                      buffer *sprites)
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
        if (ok)
            keep_look(frames->job, picture.look);
        scope_close(&work);
        made.name = *stem ? stem : "sprite";
        if (ok && (number || frames_remain(frames)))
            made.name = scope_format(owner, "%s_%zu", made.name, number);
        buffer_add(sprites, &made, ok ? sizeof made : 0);
    }
    return ok;
}

static bool draw_sheet(lcdp_job *job, const buffer *sprites, asset *made)
{
    scope *owner = &job->owner;
    int zoom = job->wants & OUT_PNG ? job_value(job, OPT_ZOOM).integer : 1;
    buffer tiles = buffer_in(owner);
    lcdp_font font;
    int widest = 0;
    if (!label_font(owner, &font))
        return false;
    BUFFER_EACH (const sprite, each, sprites) {
        size_t index = BUFFER_COUNT(&tiles, tile);
        tile added = {
            .labels = {each->name, scope_format(owner, "%zu: %zu B", index, each->packed_size)}};
        if (!sprite_view(owner, made->bin, index, each->colour, zoom, false, &added.picture))
            return false;
        widest = max_int(
            widest, max_int(added.picture.width, max_int(lcdp_text_width(&font, added.labels[0]),
                                                         lcdp_text_width(&font, added.labels[1]))));
        buffer_add(&tiles, &added, sizeof added);
    }
    int columns = (job->wants & OUT_PREVIEW ? TERMINAL_WIDTH : SHEET_WIDTH) / (widest + 8);
    return scope_ok(owner) &&
           draw_contact_sheet(owner, &font, &tiles,
                              clamp_int(columns, 1, (int)BUFFER_COUNT(&tiles, tile)),
                              &made->picture);
}

static bool add_pieces(scope *owner, const buffer *sprites, bool is_mono, asset *made)
{
    BUFFER_EACH (const sprite, each, sprites) {
        size_t index = BUFFER_COUNT(&made->pieces, piece);
        piece added = {.label = each->name, .is_mono = is_mono};
        if (index == MOST_PIECES ||
            !sprite_view(owner, made->bin, index, is_mono ? LCDP_BLACK : each->colour, 1, true,
                         &added.dots))
            break;
        buffer_add(&made->pieces, &added, sizeof added);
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
    bool ok = true;
    JOB_EACH (job, OPT_INPUT, input)
        ok = add_input(&frames, &pipeline, input, &sprites) && ok;
    frames_close(&frames);
    asset *made = ok ? asset_new(job, pipeline.spec, "sprites", false) : NULL;
    if (!made || !sprites_pack(owner, &sprites, job_switch(job, OPT_COMPRESS), &made->bin))
        return false;
    size_t count = BUFFER_COUNT(&sprites, sprite);
    made->summary = scope_format(owner, "%zu %s sprite%s", count,
                                 pipeline.settings.mono ? "mono" : "colour", plural(count));
    c_describe_sprites(&made->code, made->summary, &sprites, made->bin);
    if (job->editor)
        return add_pieces(owner, &sprites, pipeline.settings.mono, made);
    return !job_wants_view(job) || draw_sheet(job, &sprites, made);
}
