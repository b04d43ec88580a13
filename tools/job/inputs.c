#include "tools/job/inputs.h"

#include "formats/manifest_file.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

typedef struct piped_input {
    const char *path;
    source in;
    span kept; /* null until it has been read whole */
} piped_input;

lcdp_status lcdp_job_provide(lcdp_job *job, const char *name, const void *bytes, size_t size)
{
    buffer copy = buffer_in(&job->owner);
    buffer_add(&copy, bytes, size);
    file_content file = {scope_format(&job->owner, "%s", name), buffer_span(&copy)};
    buffer_add(&job->provided, &file, sizeof file);
    return scope_status(&job->owner);
}

static const file_content *find_provided(const lcdp_job *job, const char *name)
{
    BUFFER_EACH (const file_content, file, &job->provided)
        if (!strcmp(file->path, name))
            return file;
    return NULL;
}

const char *job_path(lcdp_job *job, const setting *given)
{
    return given->at.file ? manifest_path(&job->owner, given->folder, given->value) : given->value;
}

/* Accents are composed in some file systems and editors, and apart in others. */
static const char *input_path(lcdp_job *job, const setting *given)
{
    const char *path = job_path(job, given);
    for (int composed = 0; composed < 2 && !path_exists(path); composed++) {
        utf8proc_uint8_t *other = NULL;
        if (utf8proc_map((const utf8proc_uint8_t *)path, 0, &other,
                         UTF8PROC_NULLTERM | (composed ? UTF8PROC_COMPOSE : UTF8PROC_DECOMPOSE)) ==
            UTF8PROC_ERROR_NOMEM)
            (void)fail_memory(&job->owner);
        if (other && path_exists((char *)other))
            path = scope_format(&job->owner, "%s", (char *)other);
        free(other);
    }
    return path;
}

bool job_input_exists(lcdp_job *job, const setting *given)
{
    return !strcmp(given->value, "-") || find_provided(job, given->value) ||
           path_exists(input_path(job, given));
}

static bool leads_to_pipe(const char *path)
{
    return !strcmp(path, "-") || (path_exists(path) && !file_state_of(path).regular);
}

static piped_input *find_pipe(const lcdp_job *job, const char *path)
{
    BUFFER_EACH (piped_input *, held, &job->pipes)
        if (!strcmp((*held)->path, path))
            return *held;
    return NULL;
}

bool job_input_is_pipe(lcdp_job *job, const setting *given)
{
    const char *path = input_path(job, given);
    const piped_input *held = find_pipe(job, path);
    return !find_provided(job, given->value) && (held ? !held->kept.bytes : leads_to_pipe(path));
}

static source *open_memory(scope *owner, const char *name, span bytes)
{
    source *in = scope_alloc(owner, 1, sizeof *in);
    if (in)
        *in = source_from_memory(name, bytes);
    return in;
}

static source *open_pipe(lcdp_job *job, scope *owner, const char *path)
{
    piped_input *held = find_pipe(job, path);
    if (held)
        return held->kept.bytes ? open_memory(owner, held->in.name, held->kept) : &held->in;
    held = scope_alloc(&job->owner, 1, sizeof *held);
    if (!held || !source_open(&job->owner, path, &held->in))
        return NULL;
    held->path = path;
    buffer_add(&job->pipes, (const void *)&held, sizeof(piped_input *));
    return &held->in;
}

source *job_open(lcdp_job *job, scope *owner, const setting *given)
{
    const file_content *provided = find_provided(job, given->value);
    if (provided)
        return open_memory(owner, provided->path, provided->bytes);
    const char *path = input_path(job, given);
    bool known = !strcmp(path, "-");
    BUFFER_EACH (const char *, earlier, &job->read)
        known = known || *earlier == path;
    if (!known)
        buffer_add_string(&job->read, path);
    if (given->at.file)
        job->owner.at = owner->at = given->at;
    if (leads_to_pipe(path))
        return open_pipe(job, owner, path);
    source *in = scope_alloc(owner, 1, sizeof *in);
    return in && source_open(owner, path, in) ? in : NULL;
}

bool job_read(lcdp_job *job, const setting *given, size_t limit, const char *what, span *bytes,
              const char **name)
{
    return job_read_into(job, &job->owner, given, limit, what, bytes, name);
}

bool job_read_into(lcdp_job *job, scope *owner, const setting *given, size_t limit,
                   const char *what, span *bytes, const char **name)
{
    owner = job_input_is_pipe(job, given) ? &job->owner : owner;
    place at = job->owner.at;
    scope work = scope_child(&job->owner);
    source *in = job_open(job, &work, given);
    bool ok = in && source_read_all(owner, in, limit, what, bytes);
    if (ok)
        *name = in->name;
    BUFFER_EACH (piped_input *, held, &job->pipes)
        if (ok && in == &(*held)->in)
            (*held)->kept = *bytes;
    scope_close(&work);
    job->owner.at = at;
    return ok;
}

bool job_keep_input(lcdp_job *job, const setting *input, const char *what)
{
    span bytes;
    const char *name;
    return !job_input_is_pipe(job, input) ||
           job_read(job, input, STREAM_LIMIT, what, &bytes, &name);
}

bool job_keep_inputs(lcdp_job *job)
{
    JOB_EACH (job, OPT_INPUT, input)
        if (!job_keep_input(job, input, PICTURES_READ_TWICE))
            return false;
    return true;
}

const setting *job_inputs(lcdp_job *job, size_t most, const char *what)
{
    size_t count = job_count(job, OPT_INPUT);
    const char *command = job->command->name;
    if (!count)
        (void)fail_usage(&job->owner, "%s needs %s%s; see lcdpack %s --help", command, what,
                         job->owner.at.file ? ", as \"input = ...\"" : "", command);
    else if (count > most)
        (void)fail_usage(&job->owner, "%s takes %s, but %zu inputs are given", command, what,
                         count);
    return count && count <= most ? job_next(job, OPT_INPUT, NULL) : NULL;
}
