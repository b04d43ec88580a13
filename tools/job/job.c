#include "tools/job/job.h"

#include <stdlib.h>
#include "host/clock.h"

#include <string.h>

const subcommand *subcommand_named(const subcommand *table, const char *name)
{
    for (; table->name; table++)
        if (same_word(table->name, name))
            return table;
    return NULL;
}

const char *const *subcommand_names(scope *owner, const subcommand *table, unsigned bits)
{
    buffer names = buffer_in(owner);
    for (; table->name; table++)
        if (table->bit & bits)
            buffer_add_string(&names, table->name);
    return buffer_end_strings(&names);
}

lcdp_job *job_new(const subcommand *table, const char *name, const lcdp_job_hooks *hooks)
{
    lcdp_job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    if (hooks)
        job->hooks = *hooks;
    scope *owner = &job->owner;
    *owner = scope_root((lcdp_reporter){job->hooks.report, job->hooks.context});
    job->settings = job->provided = job->pipes = job->read = job->outputs = job->assets =
        job->files = buffer_in(owner);
    job->table = table;
    job->command = subcommand_named(table, name);
    if (!job->command) {
        const char *const *names = subcommand_names(owner, table, ~0U);
        (void)fail_usage(owner,
                         "there is no subcommand \"%s\".%s For a picture, start with lcdpack "
                         "image; there are: %s",
                         name, suggest_word(owner, name, names), list_words(owner, names));
    }
    return job;
}

void lcdp_job_free(lcdp_job *job)
{
    if (!job)
        return;
    scope_close(&job->passing);
    scope_close(&job->owner);
    free(job);
}

static void free_job(void *job)
{
    lcdp_job_free(job);
}

lcdp_job *job_new_in(scope *owner, const subcommand *table, const char *name,
                     const lcdp_job_hooks *hooks)
{
    lcdp_job *job = job_new(table, name, hooks);
    if (!job)
        (void)fail_memory(owner);
    return job && scope_defer(owner, free_job, job) ? job : NULL;
}

lcdp_job *job_fork(lcdp_job *job)
{
    lcdp_job *copy = job_new(job->table, job->command->name, &job->hooks);
    if (!copy) {
        (void)fail_memory(&job->owner);
        return NULL;
    }
    buffer_add(&copy->settings, job->settings.bytes, job->settings.size);
    buffer_add(&copy->provided, job->provided.bytes, job->provided.size);
    memcpy(copy->used, job->used, sizeof copy->used);
    copy->spec = job->spec;
    copy->wants = job->wants;
    return copy;
}

void job_add_file(lcdp_job *job, const char *path, span bytes)
{
    buffer_add(&job->files, &(file_content){path, bytes}, sizeof(file_content));
}

bool job_stops_early(lcdp_job *job)
{
    job->is_cut_short |= job->hurry && is_asked_to_stop(job->hurry);
    return job->is_cut_short;
}

bool job_print(lcdp_job *job, span bytes)
{
    return !job->hooks.print || job->hooks.print(job->hooks.context, bytes.bytes, bytes.size) ||
           fail(&job->owner, "cannot write to standard output");
}

void job_progress(const lcdp_job *job, const char *line)
{
    if (job->hooks.progress)
        job->hooks.progress(job->hooks.context, line);
}

scope *job_passing(lcdp_job *job)
{
    job->passing.root = &job->owner;
    job->passing.reporter = job->owner.reporter;
    job->passing.at = job->owner.at;
    return &job->passing;
}
