#include "tools/job/sections.h"

#include "tools/job/outputs.h"

#include <string.h>

typedef struct planner {
    lcdp_job *build;
    const manifest *file;
    buffer defaults; /* of ini_entry */
    buffer *tasks;
} planner;

typedef struct section_plan {
    const manifest_section *section;
    const subcommand *command;
    buffer inputs; /* of ini_entry */
    bool has_pattern;
} section_plan;

static void read_top_entry(planner *plan, const ini_entry *entry)
{
    scope *owner = &plan->build->owner;
    const option_row *row = option_find(CMD_BUILD, entry->key);
    if (row && row->id != OPT_INPUT && row->id != OPT_PANEL && row->id != OPT_SET) {
        /* As defaults, these yield to the command line. */
        job_add(plan->build, entry->key, entry->value, plan->file->folder, entry->at, true);
        return;
    }
    row = option_find(CMD_ASSETS, entry->key);
    if (!row) {
        (void)fail_at(owner, entry->at, "there is no option %s.%s", entry->key,
                      suggest_option(owner, CMD_ASSETS | CMD_BUILD, entry->key));
        return;
    }
    if (row->id == OPT_INPUT || row->id == OPT_NAME) {
        (void)fail_at(owner, entry->at, "%s belongs in an asset's section, such as [image logo].",
                      entry->key);
        return;
    }
    /* One panel's voltage could harm another. */
    if (row->id == OPT_SET && job_has(plan->build, OPT_PANEL))
        scope_report(
            owner, LCDP_NOTE, LCDP_OK, entry->at,
            "this is for the manifest's own panel, and is left out; with -p, give --set %s",
            entry->value);
    if ((row->id == OPT_PANEL || row->id == OPT_SET) && job_has(plan->build, OPT_PANEL))
        return;
    BUFFER_EACH (const ini_entry, earlier, &plan->defaults)
        if (same_word(earlier->key, entry->key) && !(row->traits & REPEATS))
            (void)fail_at(owner, entry->at, "%s is given twice, here and on line %d; remove one",
                          entry->key, earlier->at.line);
    buffer_add(&plan->defaults, entry, sizeof *entry);
}

static bool is_option(const section_plan *part, const ini_entry *entry, option_id id)
{
    const option_row *row = option_find(part->command->bit, entry->key);
    return row && row->id == id;
}

static bool has_trait(const section_plan *part, const ini_entry *entry, unsigned trait)
{
    const option_row *row = option_find(part->command->bit, entry->key);
    return row && row->traits & trait;
}

static void gather_inputs(const planner *plan, section_plan *part)
{
    scope *owner = &plan->build->owner;
    BUFFER_EACH (ini_entry, entry, &part->section->entries) {
        const option_row *row = option_find(part->command->bit, entry->key);
        entry->at.option = row ? row->option.name : NULL;
        if (entry->cut_unquoted && has_trait(part, entry, IS_PROSE))
            (void)fail_at(owner, entry->at,
                          "the ; or # here could be text or a comment; put the text in quotes");
        if (!is_option(part, entry, OPT_INPUT))
            continue;
        if (has_trait(part, entry, NAMES_FILE) && manifest_is_pattern(owner, plan->file, entry)) {
            part->has_pattern = true;
            manifest_expand(plan->file, entry, &part->inputs, &plan->build->read);
        } else {
            buffer_add(&part->inputs, entry, sizeof *entry);
        }
    }
}

/* The command line's take the place of those at the top of the manifest. */
static void add_boards_panel(lcdp_job *build, lcdp_job *job)
{
    const option_id ids[] = {OPT_PANEL, OPT_SET};
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        JOB_EACH (build, ids[i], given)
            job_add(job, given->row->option.name, given->value, given->folder, given->at, true);
}

/* With `only`, the task gets just that input. */
static bool add_task(const planner *plan, const section_plan *part, const ini_entry *only)
{
    const manifest_section *section = part->section;
    const char *folder = plan->file->folder;
    task *made = task_new(plan->build, part->command->name, section->at);
    if (!made)
        return false;
    lcdp_job *job = made->job;
    job->one_of_many =
        part->command->bit == CMD_IMAGE && (part->has_pattern || part->inputs.size > sizeof *only);
    BUFFER_EACH (const ini_entry, entry, &plan->defaults)
        if (option_find(part->command->bit, entry->key))
            job_add(job, entry->key, entry->value, folder, entry->at, true);
    add_boards_panel(plan->build, job);
    if (*section->name)
        job_add(job, "name",
                c_name_is_legal(section->name)
                    ? section->name
                    : c_name_from(&job->owner, section->name, part->command->name),
                "", section->at, true);
    BUFFER_EACH (const ini_entry, entry, &section->entries)
        if (!is_option(part, entry, OPT_INPUT))
            job_add(job, entry->key, entry->value, folder, entry->at, false);
    BUFFER_EACH (const ini_entry, entry, &part->inputs)
        if (!only || entry == only)
            job_add(job, "input", entry->value, folder, entry->at, false);
    buffer_add(plan->tasks, (const void *)&made, sizeof(task *));
    return true;
}

static bool joins_pictures(const section_plan *part, const buffer *entries)
{
    BUFFER_EACH (const ini_entry, entry, entries)
        if (has_trait(part, entry, JOINS_PICTURES))
            return true;
    return false;
}

/* Pictures convert in parallel unless they share a fitted LUT, a table or a file of their own. */
static bool can_split(const planner *plan, const section_plan *part)
{
    return part->command->bit == CMD_IMAGE && part->inputs.size &&
           !joins_pictures(part, &plan->defaults) && !joins_pictures(part, &part->section->entries);
}

static void plan_section(const planner *plan, const manifest_section *section)
{
    scope *owner = &plan->build->owner;
    section_plan part = {section, subcommand_named(plan->build->table, section->kind),
                         buffer_in(owner), false};
    if (!part.command || !(part.command->bit & CMD_ASSETS)) {
        const char *const *kinds = subcommand_names(owner, plan->build->table, CMD_ASSETS);
        (void)fail_at(
            owner, section->at,
            "there is no kind of asset \"%s\".%s A section is [KIND NAME], and the kinds are: %s",
            section->kind, suggest_word(owner, section->kind, kinds), list_words(owner, kinds));
        return;
    }
    gather_inputs(plan, &part);
    if (part.has_pattern && !part.inputs.size)
        return;
    if (!can_split(plan, &part)) {
        add_task(plan, &part, NULL);
        return;
    }
    BUFFER_EACH (const ini_entry, input, &part.inputs)
        if (!add_task(plan, &part, input))
            return;
}

bool plan_tasks(lcdp_job *build, const manifest *file, buffer *tasks)
{
    scope *owner = &build->owner;
    planner plan = {build, file, buffer_in(owner), tasks};
    BUFFER_EACH (const ini_entry, entry, &file->top)
        read_top_entry(&plan, entry);
    BUFFER_EACH (const manifest_section, section, &file->sections)
        plan_section(&plan, section);
    if (!job_has(build, OPT_OUTPUT))
        job_add(build, "output", "assets.c", file->folder, in_file(file->name), true);
    return tasks->size || (scope_ok(owner) &&
                           fail_at(owner, in_file(file->name),
                                   "there are no assets; a section such as [image logo] adds one"));
}

uint64_t read_budget(lcdp_job *build, const setting *given)
{
    static const unit_scale units[] = {{"", 1},      {"b", 1},      {"k", 1024},
                                       {"kb", 1024}, {"kib", 1024}, {0}};
    long count;
    const char *name;
    bool has_count = parse_integer(given->value, &count, &name) && count >= 0;
    for (const unit_scale *each = units; has_count && each->name; each++)
        if (same_word(name + strspn(name, " "), each->name))
            return (uint64_t)count * (uint64_t)each->scale;
    job_refuse_value(build, given, given->row->expected);
    return UINT64_MAX;
}

static bool is_for_each_asset(const setting *out)
{
    return strstr(out->value, "{name}");
}

void hand_out_outputs(lcdp_job *build, const buffer *tasks, bool needs_views)
{
    JOB_EACH (build, OPT_OUTPUT, out) {
        unsigned kind = output_kind_of(path_extension(out->value));
        if (is_for_each_asset(out))
            continue;
        if (!(kind & OUT_CODE))
            job_refuse_value(
                build, out,
                "a .c, .h or .py for all assets, or a name with {name} in it for a file each");
        output_add(build, job_path(build, out), kind & OUT_CODE ? kind : OUT_H);
    }
    BUFFER_EACH (task *, own, tasks) {
        lcdp_job *job = (*own)->job;
        job->wants |= (build->wants ? OUT_C : 0U) | (needs_views ? OUT_PNG : 0U);
        JOB_EACH (build, OPT_OUTPUT, out)
            if (is_for_each_asset(out))
                job_add_setting(
                    job, &(setting){out->row, out->value, out->folder, out->at, false, false});
    }
}
