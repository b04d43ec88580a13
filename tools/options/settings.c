#include "tools/options/settings.h"

static bool refuse_option(lcdp_job *job, const char *name, place at)
{
    return fail_as(&job->owner, LCDP_ERROR_USAGE, at,
                   "%s has no option %s%s.%s See lcdpack %s --help", job->command->name,
                   at.file ? "" : "--", name, suggest_option(&job->owner, job->command->bit, name),
                   job->command->name);
}

void job_add_setting(lcdp_job *job, const setting *given)
{
    buffer_add(&job->settings, given, sizeof *given);
}

bool job_add(lcdp_job *job, const char *name, const char *value, const char *folder, place at,
             bool inherited)
{
    const option_row *row = option_find(job->command->bit, name);
    if (!row)
        return refuse_option(job, name, at);
    at.option = row->option.name;
    setting given = {
        row, scope_format(&job->owner, "%s", value ? value : "on"), folder, at, inherited, false};
    if (!value && row->option.value)
        return fail_usage(&job->owner, "--%s needs a value: %s", row->option.name,
                          row->option.value);
    BUFFER_EACH (const setting, earlier, &job->settings)
        if (at.file && earlier->at.file && earlier->row->id == row->id &&
            earlier->inherited == inherited && !(row->traits & REPEATS))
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

static bool has_own(const lcdp_job *job, option_id id)
{
    BUFFER_EACH (const setting, given, &job->settings)
        if (given->row->id == id && !given->inherited)
            return true;
    return false;
}

const setting *job_next(lcdp_job *job, option_id id, const setting *after)
{
    const setting *first = BUFFER_ITEMS(&job->settings, setting);
    size_t count = BUFFER_COUNT(&job->settings, setting);
    job->used[id] = true;
    for (size_t i = after ? (size_t)(after - first) + 1 : 0; i < count; i++) {
        /* Default panel settings add to the section's, as long as it keeps the default panel. */
        if (first[i].row->id == id &&
            !(first[i].inherited && has_own(job, id == OPT_SET ? OPT_PANEL : id)))
            return &first[i];
    }
    return NULL;
}

const setting *job_last(lcdp_job *job, option_id id)
{
    const setting *last = NULL;
    JOB_EACH (job, id, given)
        last = given;
    return last;
}

size_t job_count(lcdp_job *job, option_id id)
{
    size_t count = 0;
    JOB_EACH (job, id, given)
        count++;
    return count;
}

bool job_has(const lcdp_job *job, option_id id)
{
    BUFFER_EACH (const setting, given, &job->settings)
        if (given->row->id == id)
            return true;
    return false;
}

void job_accept_all(lcdp_job *job, unsigned trait)
{
    const option_row *row;
    for (size_t i = 0; (row = option_at(job->command->bit, i)); i++)
        job->used[row->id] |= (row->traits & trait) != 0;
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
                          "%s takes no input here, but \"%s\" is given", job->command->name,
                          given->value);
        else
            (void)fail_coded(&job->owner, MESSAGE_NO_MEANING, LCDP_ERROR_USAGE, given->at,
                             "%s has no meaning here%s%s", job_option_name(job, given),
                             row->needs ? ": it needs " : "", row->needs ? row->needs : "");
    }
    return scope_ok(&job->owner);
}

const char *job_option_name(lcdp_job *job, const setting *given)
{
    return scope_format(&job->owner, "%s%s", given->at.file ? "" : "--", given->row->option.name);
}

void job_refuse_value(lcdp_job *job, const setting *given, const char *expected)
{
    /* An option may be read in several places. */
    if (given->is_refused) {
        scope_set_status(&job->owner, LCDP_ERROR_USAGE);
        return;
    }
    ((setting *)given)->is_refused = true;
    (void)fail_coded(&job->owner, MESSAGE_BAD_VALUE, LCDP_ERROR_USAGE, given->at,
                     "%s is \"%s\", but it takes %s", job_option_name(job, given), given->value,
                     expected);
}
