#include "formats/jobs/manifest.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

typedef struct manifest {
    lcdp_job *build;
    const char *folder;
    buffer entries, defaults; /* of ini_entry */
    buffer *tasks;
} manifest;

static bool is_top(const char *section)
{
    return !*section || same_word(section, "lcdpack") || same_word(section, "defaults");
}

static void read_top_entry(manifest *from, const ini_entry *entry)
{
    lcdp_job *build = from->build;
    scope *owner = &build->owner;
    const option_row *row = option_find(CMD_BUILD, entry->key);
    if (row && row->id != OPT_INPUT) {
        /* As defaults, these yield to the command line. */
        job_add(build, entry->key, entry->value, from->folder, entry->at, true);
        return;
    }
    row = option_find(CMD_ASSETS, entry->key);
    if (!row || row->id == OPT_INPUT || row->id == OPT_NAME) {
        buffer names = buffer_in(owner);
        for (size_t i = 0; option_at(CMD_ASSETS | CMD_BUILD, i); i++)
            buffer_add(&names, (const void *)&option_at(CMD_ASSETS | CMD_BUILD, i)->option.name,
                       sizeof(char *));
        const char *const *all =
            buffer_grow(&names, sizeof(char *)) ? BUFFER_ITEMS(&names, const char *) : NULL;
        (void)fail_at(owner, entry->at,
                      row ? "%s belongs in an asset's section, such as [image logo].%s"
                          : "there is no option %s.%s",
                      entry->key, all && !row ? suggest_word(owner, entry->key, all) : "");
        return;
    }
    BUFFER_EACH (const ini_entry, earlier, &from->defaults)
        if (same_word(earlier->key, entry->key) && !option_repeats(row->id))
            (void)fail_at(owner, entry->at, "%s is given twice, here and on line %d; remove one",
                          entry->key, earlier->at.line);
    buffer_add(&from->defaults, entry, sizeof *entry);
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Adds the files that a pattern matches, in the same order in every locale. */
static void expand_glob(const manifest *from, const ini_entry *entry, buffer *inputs)
{
    lcdp_job *build = from->build;
    scope *owner = &build->owner;
    const char *folder = *entry->value == '/' ? "" : from->folder;
    buffer pattern = buffer_in(owner);
    for (const char *at = folder; *at; at++)
        buffer_printf(&pattern, strchr("*?[\\", *at) ? "\\%c" : "%c", *at);
    for (const char *at = entry->value; *at; at++)
        buffer_byte(&pattern, *at == '\\' ? '/' : (uint8_t)*at);
    glob_t found = {0};
    int error = glob(buffer_text(&pattern), GLOB_NOSORT, NULL, &found);
    if (error == GLOB_NOSPACE)
        (void)fail_memory(owner);
    else if (error)
        (void)fail_at(owner, entry->at, "no file matches %s", entry->value);
    else
        qsort((void *)found.gl_pathv, found.gl_pathc, sizeof(char *), compare_strings);
    for (size_t i = 0; !error && i < found.gl_pathc; i++) {
        ini_entry match = *entry;
        match.value = scope_format(owner, "%s", found.gl_pathv[i] + strlen(folder));
        buffer_add(inputs, &match, sizeof match);
        /* A new file changes its folder, by which the build tool finds out. */
        const char *holder = path_folder(owner, found.gl_pathv[i]);
        holder = *holder ? scope_copy(owner, holder, strlen(holder) - (holder[1] != '\0')) : ".";
        buffer_add(&build->read, (const void *)&holder, sizeof holder);
    }
    globfree(&found);
}

typedef struct section {
    const ini_entry *header, *end;
    const char *command, *name;
    buffer inputs; /* of ini_entry */
    bool has_glob;
} section;

static bool is_input(const section *part, const ini_entry *entry)
{
    return same_word(entry->key, "input") ||
           (same_word(entry->key, "line") && same_word(part->command, "text"));
}

static void gather_inputs(const manifest *from, section *part)
{
    lcdp_job *build = from->build;
    bool takes_files = !same_word(part->command, "text") && !same_word(part->command, "icons");
    for (const ini_entry *entry = part->header + 1; entry < part->end; entry++) {
        bool is_text = is_input(part, entry) ? same_word(part->command, "text")
                                             : same_word(entry->key, "chars");
        if (is_text && entry->cut_unquoted)
            (void)fail_at(&build->owner, entry->at,
                          "the ; or # here could be text or a comment; put the text in quotes");
        if (!is_input(part, entry))
            continue;
        setting literal = {.value = entry->value, .folder = from->folder, .at = entry->at};
        if (takes_files && strpbrk(entry->value, "*?[") &&
            !path_exists(job_path(build, &literal))) {
            part->has_glob = true;
            expand_glob(from, entry, &part->inputs);
        } else {
            buffer_add(&part->inputs, entry, sizeof *entry);
        }
    }
}

/* With `only`, the task gets just that input. */
static task *add_task(const manifest *from, const section *part, const ini_entry *only)
{
    task *made = task_new(from->build, part->command, part->header->at);
    if (!made)
        return NULL;
    lcdp_job *job = made->job;
    job->one_of_many =
        same_word(part->command, "image") && (part->has_glob || part->inputs.size > sizeof *only);
    BUFFER_EACH (const ini_entry, entry, &from->defaults)
        if (option_find(job->command, entry->key))
            job_add(job, entry->key, entry->value, from->folder, entry->at, true);
    if (*part->name)
        job_add(job, "name",
                c_name_is_legal(part->name)
                    ? part->name
                    : c_name_from(&job->owner, part->name, job_command_name(job)),
                "", part->header->at, true);
    for (const ini_entry *entry = part->header + 1; entry < part->end; entry++)
        if (!is_input(part, entry))
            job_add(job, entry->key, entry->value, from->folder, entry->at, false);
    if (only)
        job_add(job, "input", only->value, from->folder, only->at, false);
    BUFFER_EACH (const ini_entry, entry, &part->inputs)
        if (!only)
            job_add(job, "input", entry->value, from->folder, entry->at, false);
    buffer_add(from->tasks, (const void *)&made, sizeof(task *));
    return made;
}

/* Pictures convert in parallel unless they share a fitted LUT or a file of their own. */
static bool can_split(const manifest *from, const section *part)
{
    bool fits = false;
    BUFFER_EACH (const ini_entry, entry, &from->defaults)
        fits |= same_word(entry->key, "lut") || same_word(entry->key, "lut-out");
    for (const ini_entry *entry = part->header + 1; entry < part->end; entry++)
        fits |= same_word(entry->key, "lut") || same_word(entry->key, "lut-out") ||
                same_word(entry->key, "output");
    return same_word(part->command, "image") && part->inputs.size && !fits;
}

static void read_section(const manifest *from, const ini_entry *header, const ini_entry *end)
{
    static const char *const kinds[] = {"image", "anim", "font", "glyphs",
                                        "icons", "text", "init", NULL};
    scope *owner = &from->build->owner;
    size_t length = strcspn(header->section, " \t:");
    const char *name = header->section + length + strspn(header->section + length, " \t:\"");
    section part = {header,
                    end,
                    scope_copy(owner, header->section, length),
                    scope_copy(owner, name, strcspn(name, "\"")),
                    buffer_in(owner),
                    false};
    if (find_word(part.command, kinds) < 0) {
        (void)fail_at(
            owner, header->at,
            "there is no kind of asset \"%s\".%s A section is [KIND NAME], and the kinds are: %s",
            part.command, suggest_word(owner, part.command, kinds), list_words(owner, kinds));
        return;
    }
    gather_inputs(from, &part);
    if (part.has_glob && !part.inputs.size)
        return;
    if (!can_split(from, &part)) {
        add_task(from, &part, NULL);
        return;
    }
    BUFFER_EACH (const ini_entry, input, &part.inputs)
        if (!add_task(from, &part, input))
            return;
}

bool manifest_read(lcdp_job *build, const setting *input, buffer *tasks)
{
    scope *owner = &build->owner;
    manifest from = {build, NULL, buffer_in(owner), buffer_in(owner), tasks};
    span bytes;
    const char *name;
    if (!job_read(build, input, INI_FILE_LIMIT, "a manifest", &bytes, &name))
        return false;
    from.folder = path_folder(owner, name);
    ini_read(owner, name, bytes, &from.entries);
    BUFFER_EACH (const ini_entry, entry, &from.entries)
        if (entry->key && is_top(entry->section))
            read_top_entry(&from, entry);
    const ini_entry *entries = BUFFER_ITEMS(&from.entries, ini_entry);
    size_t count = BUFFER_COUNT(&from.entries, ini_entry);
    for (size_t start = 0, end = 1; start < count; start = end++) {
        while (end < count && entries[end].key)
            end++;
        if (!is_top(entries[start].section) && !entries[start].key)
            read_section(&from, &entries[start], &entries[end]);
    }
    if (!job_has(build, OPT_OUTPUT))
        job_add(build, "output", "assets.c", from.folder, in_file(name), true);
    return tasks->size || (scope_ok(owner) &&
                           fail_at(owner, in_file(name),
                                   "there are no assets; a section such as [image logo] adds one"));
}
