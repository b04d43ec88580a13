#include "formats/jobs/sender.h"

#include "formats/jobs/fonts.h"
#include "formats/sheet_file.h"
#include "image/picture.h"

#include <stdio.h>
#include <string.h>

#define WATCH_POLL_NS 100000000
#define METER_PERIOD_NS 500000000

typedef struct watched_file {
    const char *path;
    file_state state;
} watched_file;

static bool has_changed(const watched_file *file)
{
    file_state now = file_state_of(file->path);
    return now.regular && (now.changed_ns != file->state.changed_ns ||
                           now.size != file->state.size || now.inode != file->state.inode);
}

bool sender_is_interrupted(const sender *send)
{
    bool changed = false;
    if (send->watched) {
        BUFFER_EACH (const watched_file, file, send->watched)
            changed = changed || has_changed(file);
    }
    return changed || job_should_stop(send->job);
}

bool sender_connect(sender *send)
{
    const target *to = send->to;
    file_state picture = to->png ? file_state_of(to->png) : (file_state){0};
    JOB_EACH (send->job, OPT_INPUT, input)
        if (is_same_file(picture, file_state_of(input->value)))
            return fail(&send->job->owner,
                        "the output %s would overwrite an input; give it another name", to->png);
    return job_check_unused(send->job) && target_open(send->to);
}

bool sender_frame_done(sender *send)
{
    int64_t now = monotonic_ns();
    if (!send->meter_since) {
        send->meter_since = now;
        send->meter_busy_ns = send->to->busy_ns;
        return target_show(send->to);
    }
    send->meter_frames++;
    int64_t elapsed = now - send->meter_since;
    if (elapsed >= METER_PERIOD_NS) {
        char line[96];
        snprintf(line, sizeof line, "%s frames/s, bus load %d%%, %zu dropped",
                 decimal_text((int64_t)send->meter_frames * 10000000000 / elapsed, 10).text,
                 (int)((send->to->busy_ns - send->meter_busy_ns) * 100 / elapsed), send->dropped);
        job_progress(send->job, line);
        send->meter_since = now;
        send->meter_busy_ns = send->to->busy_ns;
        send->meter_frames = 0;
    }
    return target_show(send->to);
}

bool sender_send_asset(sender *send, const asset *made, const recording *content)
{
    scope work = scope_child(&send->job->owner);
    const recording *stream =
        send->to->is_started ? content : asset_with_start_up(&work, made, content);
    bool sent = stream && target_send(send->to, stream, 0, SIZE_MAX);
    scope_close(&work);
    send->to->is_started |= sent;
    send->had_bus_error |= !sent;
    return sent;
}

static bool send_still(sender *send, const asset *made)
{
    return made && sender_connect(send) && sender_send_asset(send, made, made->content) &&
           sender_frame_done(send);
}

static bool send_glyphs(sender *send)
{
    const panel_spec *spec = send->job->spec;
    if (spec->chip->bit != CHIP_ST7032)
        return fail(&send->job->owner,
                    "the %s has no CGRAM; to use a sheet as a font, give --text with --font",
                    spec->chip->title);
    sheet *glyphs = gather_glyphs(send->job);
    return glyphs && send_still(send, make_glyphs(send->job, spec, glyphs));
}

/* Standard input is not looked at first, since that would use it up. */
static bool send_input(sender *send, const setting *input)
{
    lcdp_job *job = send->job;
    bool characters = job->spec->chip->bit == CHIP_ST7032;
    if (!strcmp(input->value, "-") || (characters && !job_input_exists(job, input)))
        return characters ? send_glyphs(send) : send_pictures(send);
    scope work = scope_child(&job->owner);
    source in;
    span bytes = {0};
    bool opened = job_open(job, &work, input, &in);
    bool is_picture = opened && picture_is_recognised(&in);
    bool is_stream = opened && !is_picture &&
                     source_read_all(&job->owner, &in, STREAM_LIMIT, "a stream", &bytes);
    scope_close(&work);
    static const char *const endings[] = {"png",  "jpg",  "jpeg", "gif",  "bmp", "svg",
                                          "webp", "heic", "tif",  "tiff", "mp4", NULL};
    if (is_picture || (is_stream && find_word(path_extension(input->value), endings) >= 0))
        return characters ? send_glyphs(send) : send_pictures(send);
    if (!is_stream)
        return false;
    if (looks_like_sheet(&job->owner, bytes))
        return send_glyphs(send);
    return job_inputs(job, 1, "one stream") && send_stream(send, input->value, bytes);
}

static bool send_once(sender *send)
{
    lcdp_job *job = send->job;
    /* Nothing but the input's kind tells which of these have a meaning. */
    job->used[OPT_INPUT] = job->used[OPT_TEXT] = job->used[OPT_TEST_PATTERN] = false;
    if (job_has(job, OPT_TEXT))
        return send_still(send, make_text(job, OPT_TEXT));
    if (job_switch(job, OPT_TEST_PATTERN))
        return send_still(send, make_test_pattern(job));
    const setting *input =
        job_inputs(job, SIZE_MAX, "a picture, a stream, a sheet, -, --text or --test-pattern");
    return input && send_input(send, input);
}

/* Each pass is a job of its own, so that its memory and its failure end with it. */
static lcdp_status run_pass(lcdp_job *job, target *to, const buffer *watched)
{
    lcdp_job *pass = job_fork(job);
    if (!pass)
        return LCDP_ERROR_MEMORY;
    pass->spec = job->spec;
    sender send = {.job = pass, .to = to, .watched = watched};
    bool ok = scope_ok(&pass->owner) && send_once(&send);
    lcdp_status status = scope_status(&pass->owner);
    if (status == LCDP_OK && (send.had_bus_error || (!ok && !job_should_stop(job))))
        status = LCDP_ERROR_BUS;
    lcdp_job_free(pass);
    job_progress(job, NULL);
    return status;
}

static void list_watched_files(lcdp_job *job, buffer *watched)
{
    BUFFER_EACH (const setting, given, &job->settings) {
        option_id id = given->row->id;
        if ((id == OPT_INPUT || id == OPT_GLYPHS || id == OPT_FONT || id == OPT_LUT) &&
            file_state_of(given->value).regular)
            buffer_add(watched, &(watched_file){.path = given->value}, sizeof(watched_file));
    }
}

/* A file that is saved half-way, or wrongly, is reported and then waited for again. */
static lcdp_status watch(lcdp_job *job, target *to, const buffer *watched)
{
    const sender waiting = {.job = job, .watched = watched};
    while (!job_should_stop(job)) {
        BUFFER_EACH (watched_file, file, watched)
            file->state = file_state_of(file->path);
        lcdp_status status = run_pass(job, to, watched);
        if (status == LCDP_ERROR_USAGE || !scope_ok(&job->owner))
            return status;
        while (!sender_is_interrupted(&waiting))
            wait_until(job, monotonic_ns() + WATCH_POLL_NS);
        wait_until(job, monotonic_ns() + WATCH_POLL_NS / 2);
    }
    return LCDP_OK;
}

bool run_send(lcdp_job *job)
{
    target to;
    if (!target_configure(job, &to))
        return false;
    to.is_started = job_switch(job, OPT_NO_INIT);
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
