#include "formats/jobs/asset.h"

#include <stdlib.h>
#include <string.h>

static bool run_edit(lcdp_job *job)
{
    return fail_usage(&job->owner, "the editor is a program of its own, lcdpack-edit");
}

enum { OUT_STREAMS = OUT_CMDS | OUT_LCS, OUT_ASSET = OUT_CODE | OUT_BIN | OUT_STREAMS | OUT_VIEWS };

typedef struct subcommand {
    bool (*run)(lcdp_job *job);
    unsigned outputs; /* 0 if it sees to its outputs itself */
} subcommand;

/* In the order of command_names. */
static const subcommand commands[] = {{run_image, OUT_ASSET},
                                      {run_anim, OUT_ASSET},
                                      {run_font, OUT_ASSET & ~OUT_STREAMS},
                                      {run_glyphs, OUT_ASSET | OUT_GLYPHS},
                                      {run_icons, OUT_ASSET},
                                      {run_text, OUT_ASSET},
                                      {run_init, OUT_ASSET & ~OUT_BIN},
                                      {run_build, 0},
                                      {run_sim, OUT_ASSET & ~OUT_BIN},
                                      {run_unpack, OUT_BIN | OUT_VIEWS},
                                      {run_send, 0},
                                      {run_edit, 0},
                                      {run_panels, OUT_H | OUT_INI},
                                      {run_runtime, 0}};

static size_t command_index(const lcdp_job *job)
{
    size_t index = 0;
    while (job->command >> (index + 1))
        index++;
    return index;
}

const char *job_command_name(const lcdp_job *job)
{
    return command_names[command_index(job)];
}

lcdp_job *lcdp_job_new(const char *command, const lcdp_job_hooks *hooks)
{
    lcdp_job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    if (hooks)
        job->hooks = *hooks;
    job->owner = scope_root((lcdp_reporter){job->hooks.report, job->hooks.context});
    job->settings = job->provided = job->read = job->outputs = job->assets = job->files =
        buffer_in(&job->owner);
    int index = find_word(command, command_names);
    if (index >= 0)
        job->command = 1U << index;
    else
        (void)fail_usage(&job->owner, "there is no subcommand \"%s\".%s There are: %s", command,
                         suggest_word(&job->owner, command, command_names),
                         list_words(&job->owner, command_names));
    return job;
}

void lcdp_job_free(lcdp_job *job)
{
    if (job)
        scope_close(&job->owner);
    free(job);
}

static bool refuse_option(lcdp_job *job, const char *name, place at)
{
    const char *dashes = at.file ? "" : "--";
    buffer names = buffer_in(&job->owner);
    for (size_t i = 0; option_at(job->command, i); i++)
        buffer_add(&names, (const void *)&option_at(job->command, i)->option.name, sizeof(char *));
    buffer_add(&names, (const void *)(const char *[]){"input", NULL}, 2 * sizeof(char *));
    const char *suggestion =
        scope_status(&job->owner) == LCDP_ERROR_MEMORY
            ? ""
            : suggest_word(&job->owner, name, BUFFER_ITEMS(&names, const char *));
    return fail_as(&job->owner, LCDP_ERROR_USAGE, at,
                   "%s has no option %s%s.%s See lcdpack %s --help", job_command_name(job), dashes,
                   name, suggestion, job_command_name(job));
}

void job_add_setting(lcdp_job *job, const setting *given)
{
    buffer_add(&job->settings, given, sizeof *given);
}

bool job_add(lcdp_job *job, const char *name, const char *value, const char *folder, place at,
             bool inherited)
{
    const option_row *row = option_find(job->command, name);
    if (!row)
        return refuse_option(job, name, at);
    setting given = {row, scope_format(&job->owner, "%s", value ? value : "on"), folder, at,
                     inherited};
    if (!value && row->option.value)
        return fail_usage(&job->owner, "--%s needs a value: %s", row->option.name,
                          row->option.value);
    BUFFER_EACH (const setting, earlier, &job->settings)
        if (at.file && earlier->at.file && earlier->row->id == row->id &&
            earlier->inherited == inherited && !option_repeats(row->id))
            return fail_at(&job->owner, at, "%s is given twice, here and on line %d; remove one",
                           row->option.name, earlier->at.line);
    job_add_setting(job, &given);
    return true;
}

lcdp_status lcdp_job_set(lcdp_job *job, const char *option, const char *value)
{
    if (job->command)
        job_add(job, option, value, "", (place){0}, false);
    return scope_status(&job->owner);
}

lcdp_status lcdp_job_provide(lcdp_job *job, const char *name, const void *bytes, size_t size)
{
    buffer copy = buffer_in(&job->owner);
    buffer_add(&copy, bytes, size);
    file_content file = {scope_format(&job->owner, "%s", name), buffer_span(&copy)};
    buffer_add(&job->provided, &file, sizeof file);
    return scope_status(&job->owner);
}

lcdp_job *job_fork(lcdp_job *job)
{
    lcdp_job *copy = lcdp_job_new(job_command_name(job), &job->hooks);
    if (!copy) {
        (void)fail_memory(&job->owner);
        return NULL;
    }
    buffer_add(&copy->settings, job->settings.bytes, job->settings.size);
    buffer_add(&copy->provided, job->provided.bytes, job->provided.size);
    memcpy(copy->used, job->used, sizeof copy->used);
    return copy;
}

bool job_check_unused(lcdp_job *job)
{
    BUFFER_EACH (const setting, given, &job->settings) {
        const option_row *row = given->row;
        bool on = true;
        if (!row->option.value)
            parse_switch(given->value, &on);
        if (job->used[row->id] || given->inherited || !on)
            continue;
        job->used[row->id] = true;
        if (row->id == OPT_INPUT)
            (void)fail_as(&job->owner, LCDP_ERROR_USAGE, given->at,
                          "%s takes no input here, but \"%s\" is given", job_command_name(job),
                          given->value);
        else
            (void)fail_as(&job->owner, LCDP_ERROR_USAGE, given->at, "%s has no meaning here%s%s",
                          job_option_name(job, given), row->needs ? ": it needs " : "",
                          row->needs ? row->needs : "");
    }
    return scope_ok(&job->owner);
}

bool job_convert(lcdp_job *job)
{
    const subcommand *chosen = &commands[command_index(job)];
    if (!scope_ok(&job->owner) || (chosen->outputs && !outputs_plan(job, chosen->outputs)) ||
        !chosen->run(job))
        return false;
    return scope_ok(&job->owner) && (!chosen->outputs || outputs_render(job)) &&
           job_check_unused(job);
}

lcdp_status lcdp_job_run(lcdp_job *job)
{
    if (job->has_run)
        (void)fail_usage(&job->owner, "a job runs only once");
    job->has_run = true;
    if (!job_convert(job) || !outputs_write(job))
        scope_set_status(&job->owner, LCDP_ERROR_INPUT);
    return scope_ok(&job->owner) ? job->verdict : scope_status(&job->owner);
}

const lcdp_panel *lcdp_job_panel(lcdp_job *job)
{
    const panel_spec *spec = scope_ok(&job->owner) ? job_panel(job, NULL) : NULL;
    return spec ? &spec->panel : NULL;
}

bool job_print(lcdp_job *job, span bytes)
{
    return !job->hooks.print || job->hooks.print(job->hooks.context, bytes.bytes, bytes.size) ||
           fail(&job->owner, "cannot write to standard output");
}

bool job_should_stop(const lcdp_job *job)
{
    return job->hooks.should_stop && job->hooks.should_stop(job->hooks.context);
}

void job_progress(const lcdp_job *job, const char *line)
{
    if (job->hooks.progress)
        job->hooks.progress(job->hooks.context, line);
}
