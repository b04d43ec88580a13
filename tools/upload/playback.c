#include "tools/upload/playback.h"

#include <stdio.h>

#define METER_PERIOD_NS 500000000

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
    return changed || is_asked_to_stop(&send->to->job->hooks);
}

bool sender_send(sender *send, const panel_spec *spec, backdrop behind, const recording *content)
{
    if (!target_open(send->to))
        return false;
    scope work = scope_child(send->owner);
    const recording *stream =
        send->to->is_started ? content : with_start_up(&work, spec, behind, content);
    bool sent = stream && target_send(send->to, stream, 0, SIZE_MAX);
    scope_close(&work);
    send->had_bus_error |= !sent;
    return sent;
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
        job_progress(send->to->job, line);
        send->meter_since = now;
        send->meter_busy_ns = send->to->busy_ns;
        send->meter_frames = 0;
    }
    return target_show(send->to);
}
