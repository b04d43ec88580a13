#include "tools/job/tasks.h"

#include "tools/job/run.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum { MOST_THREADS = 64, THREAD_STACK = 4 << 20 };

/* Every message names a line of the manifest, and after it any other file at fault. */
static void keep_message(void *context, const lcdp_message *message)
{
    task *own = context;
    scope *owner = &own->notes_scope;
    place at = own->job->owner.at;
    const char *text = scope_format(owner, "%s", message->text);
    if (message->file && !strcmp(message->file, own->manifest))
        at.line = message->line;
    else if (message->file && message->line)
        text = scope_format(owner, "%s:%d: %s", message->file, message->line, text);
    else if (message->file)
        text = scope_format(owner, "%s: %s", message->file, text);
    coded_message kept = *with_code(message);
    kept.said = (lcdp_message){message->severity, own->manifest, at.line, text};
    buffer_add(&own->notes, &kept, sizeof kept);
}

static void free_task(void *object)
{
    task *own = object;
    lcdp_job_free(own->job);
    scope_close(&own->notes_scope);
}

task *task_new(lcdp_job *build, const char *command, place at)
{
    task *made = scope_alloc(&build->owner, 1, sizeof *made);
    if (!made || !scope_defer(&build->owner, free_task, made))
        return NULL;
    made->manifest = at.file;
    made->notes = buffer_in(&made->notes_scope);
    made->job =
        job_new(build->table, command, &(lcdp_job_hooks){.context = made, .report = keep_message});
    if (!made->job) {
        (void)fail_memory(&build->owner);
        return NULL;
    }
    made->job->owner.at = at;
    buffer_add(&made->job->provided, build->provided.bytes, build->provided.size);
    return made;
}

typedef struct queue {
    task *const *tasks;
    size_t count;
    atomic_size_t next;
} queue;

/* A job whose options had errors still runs, with a clean slate, to find its other errors. */
static bool run_next(queue *work)
{
    size_t index = atomic_fetch_add(&work->next, 1);
    if (index >= work->count)
        return false;
    lcdp_job *job = work->tasks[index]->job;
    lcdp_status earlier = job->owner.status;
    job->owner.status = earlier == LCDP_ERROR_MEMORY ? earlier : LCDP_OK;
    if (!job_convert(job))
        scope_set_status(&job->owner, LCDP_ERROR_INPUT);
    scope_set_status(&job->owner, earlier);
    return true;
}

static void *work_through(void *work)
{
    while (run_next(work)) {
    }
    return NULL;
}

static bool said_before(const buffer *said, const lcdp_message *message)
{
    BUFFER_EACH (const lcdp_message, earlier, said)
        if (earlier->line == message->line && !strcmp(earlier->text, message->text))
            return true;
    return false;
}

static void report_messages(lcdp_job *build, const buffer *tasks)
{
    buffer said = buffer_in(&build->owner);
    BUFFER_EACH (task *, own, tasks) {
        BUFFER_EACH (const coded_message, kept, &(*own)->notes) {
            const lcdp_message *message = &kept->said;
            if (said_before(&said, message))
                continue;
            buffer_add(&said, message, sizeof *message);
            scope_report_coded(&build->owner, kept->code, message->severity, LCDP_OK,
                               (place){message->file, message->line, kept->option}, "%s",
                               message->text);
        }
        if (!scope_ok(&(*own)->notes_scope))
            (void)fail_memory(&build->owner);
        if (!scope_ok(&(*own)->job->owner))
            scope_set_status(&build->owner, LCDP_ERROR_INPUT);
    }
}

void tasks_run(lcdp_job *build, const buffer *tasks, int threads)
{
    queue work = {BUFFER_ITEMS(tasks, task *), BUFFER_COUNT(tasks, task *), 0};
    pthread_t helpers[MOST_THREADS];
    size_t started = 0;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    while (started + 1 < (size_t)min_int(threads, MOST_THREADS) && started + 1 < work.count &&
           !pthread_create(&helpers[started], &attributes, work_through, &work))
        started++;
    pthread_attr_destroy(&attributes);
    while (run_next(&work)) {
        char line[64];
        size_t begun = atomic_load(&work.next);
        snprintf(line, sizeof line, "converting %zu of %zu",
                 begun < work.count ? begun : work.count, work.count);
        job_progress(build, line);
    }
    while (started)
        pthread_join(helpers[--started], NULL);
    job_progress(build, NULL);
    report_messages(build, tasks);
}
