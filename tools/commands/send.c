#include "tools/commands/commands.h"

#include "tools/job/sheets.h"
#include "tools/job/pictures.h"
#include "tools/upload/playback.h"
#include "formats/captures/capture.h"
#include "formats/c_reader/arrays.h"
#include "formats/fonts/font_file.h"
#include "formats/sheet_file.h"
#include "formats/stream_file.h"
#include "image/charts.h"

#include <string.h>

#define WATCH_POLL_NS 100000000

static asset *make_character_pattern(lcdp_job *job, const lcdp_panel *panel)
{
    scope *owner = &job->owner;
    const char *block = panel->slots ? "█" : "#";
    buffer lines = buffer_in(owner);
    buffer_add_string(&lines, scope_copy(owner, "1234567890ABCDEF", (size_t)panel->width));
    if (lines_of(panel) > 1)
        buffer_add_string(&lines,
                          scope_format(owner, "%s%.*s%s", block, max_int(panel->width - 2, 0),
                                       "abcdefghijklmn", panel->width > 1 ? block : ""));
    return make_text(job, &lines);
}

static asset *make_test_pattern(lcdp_job *job)
{
    if (shows_characters(job->spec->chip))
        return make_character_pattern(job, &job->spec->panel);
    picture_pipeline pipeline;
    lcdp_font font;
    bitmap rgb;
    if (!read_exact_pipeline(job, &pipeline) || !label_font(&job->owner, &font) ||
        !draw_test_pattern(&job->owner, &font, pipeline.room, pipeline.settings.mono, &rgb))
        return NULL;
    pipeline.dither.method = pipeline.settings.mono ? DITHER_BAYER4 : DITHER_NONE;
    return add_drawn_asset(job, &pipeline, &rgb, "pattern");
}

/* Once all options are read, and before the hardware is touched. */
static bool is_ready(lcdp_job *job, const target *to)
{
    file_state picture = to->png ? file_state_of(to->png) : (file_state){0};
    BUFFER_EACH (const setting, given, &job->settings)
        if (given->row->id == OPT_INPUT && is_same_file(picture, file_state_of(given->value)))
            return fail(&job->owner, "the output %s would overwrite an input; give it another name",
                        to->png);
    return job_check_unused(job);
}

static bool send_still(lcdp_job *job, sender *send, const asset *made)
{
    return made && is_ready(job, send->to) &&
           sender_send(send, made->display.spec, made->behind, made->content) &&
           sender_frame_done(send);
}

static bool send_glyphs(lcdp_job *job, sender *send)
{
    if (!shows_characters(job->spec->chip))
        return fail(&job->owner,
                    "the %s has no CGRAM; to use a sheet as a font, give --text with --font",
                    job->spec->chip->title);
    return send_still(job, send, make_glyphs(job));
}

static bool send_moving(lcdp_job *job, sender *send, const asset *made)
{
    bool loops = job_switch(job, OPT_LOOP);
    return made && is_ready(job, send->to) && play_stream(send, NULL, made->content, loops);
}

static bool send_pictures(lcdp_job *job, sender *send)
{
    picture_pipeline pipeline;
    frame_source frames;
    bool loops = job_switch(job, OPT_LOOP);
    if (!read_pipeline(job, &pipeline) || !frames_open(job, &pipeline.settings, &frames) ||
        !is_ready(job, send->to))
        return false;
    bool ok = (!loops || job_keep_inputs(job)) && frames_prepare(&frames, &pipeline) &&
              play_pictures(send, &pipeline, &frames, loops);
    frames_close(&frames);
    return ok;
}

static bool send_stream(lcdp_job *job, sender *send, const char *name, span bytes)
{
    source in = source_from_memory(name, bytes);
    if (is_capture(&in))
        return fail_at(
            &job->owner, in_file(name),
            "this is a capture; save its stream with lcdpack sim -o FILE.cmds, and send that");
    recording *stream = recording_new(&job->owner);
    if (!stream || !job_inputs(job, 1, "one stream") ||
        !stream_read(&job->owner, name, bytes, &job->spec->panel, stream) ||
        !recording_pair_nibbles(&job->owner, name, &stream))
        return false;
    bool loops = recording_frames(stream) && job_switch(job, OPT_LOOP);
    return is_ready(job, send->to) && play_stream(send, name, stream, loops);
}

/* What is meant as a picture counts too, so that its reader can say what is wrong with it. */
static bool is_picture(lcdp_job *job, const setting *input)
{
    static const char *const endings[] = {"png",  "jpg",  "jpeg", "gif",  "bmp", "svg",
                                          "webp", "heic", "tif",  "tiff", "mp4", NULL};
    scope work = scope_child(&job->owner);
    source *in = job_open(job, &work, input);
    bool found = in && (picture_is_recognised(in) || in->error || !source_peek(in, 1).size ||
                        find_word(path_extension(input->value), endings) >= 0);
    scope_close(&work);
    return found;
}

static bool send_input(lcdp_job *job, sender *send, const setting *input)
{
    bool characters = shows_characters(job->spec->chip);
    if (characters &&
        (job_has(job, OPT_LOOP) || job_has(job, OPT_FPS) || job_has(job, OPT_SPRITE)) &&
        (!job_input_exists(job, input) || is_picture(job, input) || is_sheet_input(job, input)))
        return send_moving(job, send, make_flip_book(job));
    if ((characters && !job_input_exists(job, input)) || is_picture(job, input))
        return characters ? send_glyphs(job, send) : send_pictures(job, send);
    span bytes;
    const char *name;
    if (!scope_ok(&job->owner) || !job_read(job, input, STREAM_LIMIT, "a stream", &bytes, &name))
        return false;
    bool has_glyphs = looks_like_sheet(&job->owner, bytes) ||
                      (characters && is_source_code(&job->owner, name, bytes) &&
                       (strstr((const char *)bytes.bytes, "format=cgram") ||
                        strstr((const char *)bytes.bytes, "createChar")));
    return has_glyphs ? send_glyphs(job, send) : send_stream(job, send, name, bytes);
}

static bool send_once(lcdp_job *job, sender *send)
{
    /* Nothing but the input's kind tells which of these have a meaning. */
    job->used[OPT_INPUT] = job->used[OPT_TEXT] = job->used[OPT_TEST_PATTERN] = false;
    if (job_has(job, OPT_TEXT)) {
        buffer lines = read_lines(job, OPT_TEXT);
        const asset *made = make_text(job, &lines);
        return made && recording_frames(made->content) ? send_moving(job, send, made)
                                                       : send_still(job, send, made);
    }
    if (job_switch(job, OPT_TEST_PATTERN))
        return send_still(job, send, make_test_pattern(job));
    const setting *input =
        job_inputs(job, SIZE_MAX, "a picture, a stream, a sheet, -, --text or --test-pattern");
    return input && send_input(job, send, input);
}

/* Each pass is a job of its own, so that its memory and its failure end with it. */
static lcdp_status run_pass(lcdp_job *job, target *to, const buffer *watched)
{
    lcdp_job *pass = job_fork(job);
    if (!pass)
        return LCDP_ERROR_MEMORY;
    sender send = {.owner = &pass->owner, .to = to, .watched = watched};
    bool ok = scope_ok(&pass->owner) && send_once(pass, &send);
    lcdp_status status = scope_status(&pass->owner);
    if (status == LCDP_OK && (send.had_bus_error || (!ok && !is_asked_to_stop(&job->hooks))))
        status = LCDP_ERROR_BUS;
    lcdp_job_free(pass);
    job_progress(job, NULL);
    return status;
}

static void list_watched_files(lcdp_job *job, buffer *watched)
{
    BUFFER_EACH (const setting, given, &job->settings) {
        /* The panel is read only once, since it has been started. */
        if (given->row->traits & NAMES_FILE && given->row->id != OPT_PANEL &&
            file_state_of(given->value).regular)
            buffer_add(watched, &(watched_file){.path = given->value}, sizeof(watched_file));
    }
}

/* A file that is saved half-way, or wrongly, is reported and then waited for again. */
static lcdp_status watch(lcdp_job *job, target *to, const buffer *watched)
{
    const sender waiting = {.to = to, .watched = watched};
    while (!is_asked_to_stop(&job->hooks)) {
        BUFFER_EACH (watched_file, file, watched)
            file->state = file_state_of(file->path);
        bool was_started = to->is_started;
        lcdp_status status = run_pass(job, to, watched);
        /* A board that restarted while nothing was sent is back by now. */
        if (was_started && !to->is_started)
            status = run_pass(job, to, watched);
        if (status == LCDP_ERROR_USAGE || !scope_ok(&job->owner))
            return status;
        while (!sender_is_interrupted(&waiting))
            wait_until(&job->hooks, monotonic_ns() + WATCH_POLL_NS);
        wait_until(&job->hooks, monotonic_ns() + WATCH_POLL_NS / 2);
    }
    return LCDP_OK;
}

bool run_send(lcdp_job *job)
{
    target to;
    if (job_asks_for_ports(job))
        return print_ports(job);
    if (!target_configure(job, &to))
        return false;
    job->wants = OUT_BUS;
    to.is_started = to.is_never_started = job_switch(job, OPT_NO_INIT);
    if (to.is_started && to.sim)
        to.sim = started_sim(&job->owner, to.spec);
    buffer watched = buffer_in(&job->owner);
    list_watched_files(job, &watched);
    bool watches = watched.size && job_switch(job, OPT_WATCH);
    if (!scope_ok(&job->owner))
        return false;
    lcdp_status status = watches ? watch(job, &to, &watched) : run_pass(job, &to, NULL);
    memset(job->used, true, sizeof job->used);
    target_finish(&to);
    scope_set_status(&job->owner, status);
    return scope_ok(&job->owner);
}
