/* Finds and opens a job's files, and its panel. */
#include "formats/jobs/job.h"

#include "formats/text_file.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static const file_content *find_provided(const lcdp_job *job, const char *name)
{
    BUFFER_EACH (const file_content, file, &job->provided)
        if (!strcmp(file->path, name))
            return file;
    return NULL;
}

/* A manifest may come from Windows. On the command line a backslash is just a character. */
static const char *with_slashes(lcdp_job *job, const char *path)
{
    buffer copy = buffer_in(&job->owner);
    for (; *path; path++)
        buffer_byte(&copy, *path == '\\' ? '/' : (uint8_t)*path);
    return buffer_text(&copy);
}

const char *job_path(lcdp_job *job, const setting *given)
{
    const char *value = given->value;
    if (!given->at.file)
        return value;
    const char *literal =
        scope_format(&job->owner, "%s%s", *value == '/' ? "" : given->folder, value);
    if (path_exists(literal))
        return literal;
    value = with_slashes(job, value);
    return scope_format(&job->owner, "%s%s", *value == '/' ? "" : given->folder, value);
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

bool job_open(lcdp_job *job, scope *owner, const setting *given, source *in)
{
    const file_content *provided = find_provided(job, given->value);
    if (provided) {
        *in = source_from_memory(provided->path, provided->bytes);
        return true;
    }
    const char *path = input_path(job, given);
    bool known = !strcmp(path, "-");
    BUFFER_EACH (const char *, earlier, &job->read)
        known = known || *earlier == path;
    if (!known)
        buffer_add(&job->read, (const void *)&path, sizeof path);
    if (given->at.file)
        job->owner.at = owner->at = given->at;
    return source_open(owner, path, in);
}

bool job_read(lcdp_job *job, const setting *given, size_t limit, const char *what, span *bytes,
              const char **name)
{
    place at = job->owner.at;
    scope work = scope_child(&job->owner);
    source in;
    bool ok =
        job_open(job, &work, given, &in) && source_read_all(&job->owner, &in, limit, what, bytes);
    if (ok)
        *name = in.name;
    scope_close(&work);
    job->owner.at = at;
    return ok;
}

const setting *job_inputs(lcdp_job *job, size_t most, const char *what)
{
    size_t count = job_count(job, OPT_INPUT);
    const char *command = job_command_name(job);
    if (!count)
        (void)fail_usage(&job->owner, "%s needs %s%s; see lcdpack %s --help", command, what,
                         job->owner.at.file ? ", as \"input = ...\"" : "", command);
    else if (count > most)
        (void)fail_usage(&job->owner, "%s takes %s, but %zu inputs are given", command, what,
                         count);
    return count && count <= most ? job_next(job, OPT_INPUT, NULL) : NULL;
}

static void add_override(buffer *overrides, const char *key, const setting *given)
{
    if (given)
        buffer_add(overrides, &(ini_entry){"", key, given->value, false, given->at},
                   sizeof(ini_entry));
}

static bool names_sim(const char *bus)
{
    return same_word(bus, "sim") || starts_with_word(bus, "sim:");
}

static bool gather_overrides(lcdp_job *job, buffer *overrides)
{
    JOB_EACH (job, OPT_SET, given) {
        buffer copy = buffer_in(&job->owner);
        buffer_puts(&copy, given->value);
        char *equals = copy.bytes ? strchr((char *)copy.bytes, '=') : NULL;
        if (!equals) {
            job_refuse_value(job, given, "KEY=VALUE, such as contrast=40");
            return false;
        }
        *equals = '\0';
        ini_entry entry = {"", trim_spaces((char *)copy.bytes), trim_spaces(equals + 1), false,
                           given->at};
        buffer_add(overrides, &entry, sizeof entry);
    }
    const setting *bus = job_last(job, OPT_BUS);
    bool wired = job->command & (CMD_SEND | CMD_EDIT);
    add_override(overrides, "bus", bus && wired && names_sim(bus->value) ? NULL : bus);
    add_override(overrides, "clock", job_last(job, OPT_CLOCK));
    add_override(overrides, "address", job_last(job, OPT_ADDRESS));
    return true;
}

const panel_spec *built_in_panel(scope *owner, const char *name)
{
    const embedded_file *file = embedded_find(embedded_panels, name);
    return file ? panel_read(owner, file->name, (span){file->bytes, file->size}, NULL, true) : NULL;
}

const panel_spec *job_named_panel(lcdp_job *job, const setting *naming)
{
    scope *owner = &job->owner;
    const embedded_file *file = embedded_find(embedded_panels, naming->value);
    const char *name = file ? file->name : NULL;
    span bytes = {file ? file->bytes : NULL, file ? file->size : 0};
    if (!file && !job_input_exists(job, naming)) {
        const char *const *names = embedded_stems(owner, embedded_panels);
        (void)fail_at(
            owner, naming->at, "there is no panel or file \"%s\".%s The built-in panels are: %s",
            naming->value, suggest_word(owner, naming->value, names), list_words(owner, names));
        return NULL;
    }
    buffer overrides = buffer_in(owner);
    if ((!file && !job_read(job, naming, INI_FILE_LIMIT, "a panel file", &bytes, &name)) ||
        !gather_overrides(job, &overrides))
        return NULL;
    panel_spec *spec = job->spec =
        panel_read(owner, name, bytes, &overrides, job->command != CMD_SIM);
    if (spec && spec->chip->bit == CHIP_ST7032 && job_switch(job, OPT_DOUBLE_HEIGHT)) {
        add_override(&overrides, "double_height", job_last(job, OPT_DOUBLE_HEIGHT));
        job->spec = panel_read(owner, name, bytes, &overrides, true);
    }
    return job->spec;
}

const panel_spec *job_panel(lcdp_job *job, const char *fallback)
{
    if (job->spec)
        return job->spec;
    const setting *naming = job_last(job, OPT_PANEL);
    if (naming || fallback)
        return job_named_panel(job, naming ? naming : &(setting){.value = fallback, .folder = ""});
    (void)fail_usage(&job->owner,
                     "%s needs a panel: give %s NAME or FILE; the built-in ones are: %s",
                     job_command_name(job), job->owner.at.file ? "panel =" : "-p",
                     list_words(&job->owner, embedded_stems(&job->owner, embedded_panels)));
    return NULL;
}
