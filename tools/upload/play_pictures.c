#include "tools/upload/playback.h"

#include "image/animator.h"

enum { MOST_FAILURES_IN_A_ROW = 3 };

typedef struct playback {
    sender *send;
    picture_pipeline *pipeline;
    frame_source *frames;
    animator movie;
    bool loops, from_pipe, in_step; /* in step: the panel shows the last frame that was made */
    int failures;
    int64_t due_ns;
} playback;

static bool send_frame(playback *play, const styled_picture *picture)
{
    bitmap before;
    if (!animator_add(&play->movie, picture, &before) || !target_open(play->send->to))
        return false;
    const placed_frame *frame = &play->movie.last;
    scope work = scope_child(play->send->owner);
    recording *content = recording_new(&work);
    backdrop behind = WHITE_BACKDROP;
    if (content && !play->in_step)
        behind = pipeline_begin_stream(play->pipeline, frame, &content->stream);
    bool ok = content &&
              send_changes(&work, &content->stream, &frame->where, play->in_step ? &before : NULL,
                           &frame->sent) &&
              recording_check(&work, content);
    /* What a failed transfer left on the panel is unknown, so the next frame goes whole. */
    play->in_step = ok && sender_send(play->send, play->pipeline->display.spec, behind, content);
    scope_close(&work);
    play->failures = play->in_step ? 0 : play->failures + 1;
    return ok && play->failures < MOST_FAILURES_IN_A_ROW &&
           (!play->in_step || sender_frame_done(play->send));
}

/* Waiting for input is not the bus's fault, and must not make frames count as late. */
static void forgive_input(playback *play, int64_t since_ns)
{
    int64_t now = monotonic_ns();
    if (play->from_pipe && play->due_ns < now)
        play->due_ns += now - (since_ns > play->due_ns ? since_ns : play->due_ns);
}

static bool more_follow(playback *play)
{
    int64_t since = monotonic_ns();
    bool remain = frames_remain(play->frames);
    forgive_input(play, since);
    return remain;
}

static bool play_frame(playback *play)
{
    styled_picture picture;
    uint32_t delay_us;
    int64_t since = monotonic_ns();
    if (!frames_next(play->frames, animator_scope(&play->movie), &picture, &delay_us))
        return false;
    forgive_input(play, since);
    int64_t delay_ns = INT64_C(1000) * (delay_us || play->from_pipe ? delay_us : DEFAULT_DELAY_US);
    bool first = !play->movie.count;
    if (!first && delay_ns && monotonic_ns() > play->due_ns + delay_ns &&
        (play->loops || more_follow(play))) {
        play->send->dropped++;
        play->due_ns += delay_ns;
        return true;
    }
    if (!wait_until(&play->send->to->job->hooks, play->due_ns))
        return true;
    if (!send_frame(play, &picture))
        return false;
    play->due_ns = (first ? monotonic_ns() : play->due_ns) + delay_ns;
    return true;
}

static bool play_all(playback *play)
{
    while (!sender_is_interrupted(play->send)) {
        if (!more_follow(play)) {
            if (!play->loops)
                break;
            frames_rewind(play->frames);
            /* If even decoding is slower than the frames, dropping would never catch up. */
            int64_t now = monotonic_ns();
            play->due_ns = play->due_ns < now ? now : play->due_ns;
        }
        if (!play_frame(play))
            return false;
    }
    return true;
}

bool play_pictures(sender *send, picture_pipeline *pipeline, frame_source *frames, bool loops)
{
    playback play = {send, pipeline, frames, .loops = loops,
                     .from_pipe = frames_come_by_pipe(frames)};
    animator_open(&play.movie, pipeline);
    bool ok = play_all(&play);
    animator_close(&play.movie);
    return ok;
}
