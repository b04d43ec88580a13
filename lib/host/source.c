#include "host/source.h"

#include "system/system.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum { WINDOW_SIZE = 65536 };

static void close_descriptor(void *descriptor)
{
    close(*(int *)descriptor);
}

bool source_open(scope *owner, const char *path, source *in)
{
    bool standard = !strcmp(path, "-");
    *in = (source){.name = standard ? "<stdin>" : path, .descriptor = STDIN_FILENO};
    in->next = in->end = in->window = scope_alloc(owner, WINDOW_SIZE, 1);
    int *held = scope_alloc(owner, 1, sizeof *held);
    if (!in->window || !held)
        return false;
    if (standard)
        return true;
    if (file_state_of(path).is_folder)
        return fail(owner,
                    "cannot read %s: it is a folder; name the files in it, such as %s%s*.png", path,
                    path, system_is_separator(path[strlen(path) - 1]) ? "" : "/");
    *held = in->descriptor = system_open(path, O_RDONLY);
    return in->descriptor < 0 ? fail(owner, "cannot read %s: %s", path, strerror(errno))
                              : scope_defer(owner, close_descriptor, held);
}

source source_from_memory(const char *name, span bytes)
{
    return (source){name, -1, bytes.bytes, bytes.bytes + bytes.size, NULL, 0};
}

span source_peek(source *in, size_t count)
{
    size_t held = (size_t)(in->end - in->next);
    if (held >= count || in->descriptor < 0)
        return (span){in->next, held};
    memmove(in->window, in->next, held);
    while (held < count && !in->error) {
        ssize_t got = read(in->descriptor, in->window + held, (unsigned)(WINDOW_SIZE - held));
        if (got < 0)
            in->error = errno;
        if (got <= 0)
            break;
        held += (size_t)got;
    }
    in->next = in->window;
    in->end = in->window + held;
    return (span){in->next, held};
}

size_t source_read(source *in, void *bytes, size_t count)
{
    size_t done = 0;
    while (done < count) {
        span ready = source_peek(in, 1);
        if (!ready.size)
            break;
        size_t taken = ready.size < count - done ? ready.size : count - done;
        if (bytes)
            memcpy((uint8_t *)bytes + done, ready.bytes, taken);
        in->next += taken;
        done += taken;
    }
    return done;
}

bool source_skip(source *in, size_t count)
{
    return source_read(in, NULL, count) == count;
}

bool source_read_all(scope *owner, source *in, size_t limit, const char *what, span *bytes)
{
    file_state state = in->descriptor >= 0 ? file_state_of_open(in->descriptor) : (file_state){0};
    if (state.regular && (uintmax_t)state.size > limit)
        return fail_at(owner, in_file(in->name),
                       "the file has %jd bytes; the limit for %s is %zu MB", (intmax_t)state.size,
                       what, limit >> 20);
    buffer all = buffer_in(owner);
    for (span ready = source_peek(in, 1); ready.size; ready = source_peek(in, 1)) {
        if (ready.size > limit - all.size)
            return fail_at(owner, in_file(in->name), "the input is above the limit for %s, %zu MB",
                           what, limit >> 20);
        void *added = buffer_grow(&all, ready.size);
        if (!added)
            return false;
        source_read(in, added, ready.size);
    }
    *bytes = buffer_span(&all);
    return !in->error || source_fail_short(owner, in);
}

bool source_fail_short(scope *owner, const source *in)
{
    /* A signal is the user's wish to stop, which needs no message. */
    if (in->error == EINTR)
        return false;
    if (in->error)
        return fail_at(owner, in_file(in->name), "cannot read it: %s", strerror(in->error));
    return fail_at(
        owner, in_file(in->name),
        "the file is truncated: it ends in the middle of its data; save or copy it again");
}
