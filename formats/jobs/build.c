#include "formats/jobs/manifest.h"

#include "formats/markup.h"

#include <string.h>
#include <unistd.h>

static bool is_for_each_asset(const setting *out)
{
    return strstr(out->value, "{name}");
}

/* Outputs with {name} are made by each task; the others here, of all the tasks' C. */
static void hand_out_outputs(lcdp_job *build, const buffer *tasks)
{
    unsigned wants = job_last(build, OPT_REPORT) ? OUT_PNG : 0;
    JOB_EACH (build, OPT_OUTPUT, out) {
        const char *ending = path_extension(out->value);
        if (is_for_each_asset(out))
            continue;
        if (!same_word(ending, "c") && !same_word(ending, "h"))
            job_refuse_value(
                build, out,
                "a .c or .h for all assets, or a name with {name} in it for a file each");
        output planned = {job_path(build, out), same_word(ending, "c") ? OUT_C : OUT_H};
        buffer_add(&build->outputs, &planned, sizeof planned);
        wants |= OUT_C;
    }
    BUFFER_EACH (task *, own, tasks) {
        lcdp_job *job = (*own)->job;
        job->wants |= wants;
        JOB_EACH (build, OPT_OUTPUT, out)
            if (is_for_each_asset(out))
                job_add_setting(job, &(setting){out->row, out->value, out->folder, out->at, false});
    }
}

static void gather_results(lcdp_job *build, const buffer *tasks)
{
    BUFFER_EACH (task *, own, tasks) {
        lcdp_job *job = (*own)->job;
        buffer_add(&build->assets, job->assets.bytes, job->assets.size);
        buffer_add(&build->files, job->files.bytes, job->files.size);
        buffer_add(&build->read, job->read.bytes, job->read.size);
    }
}

static bool check_budget(lcdp_job *build)
{
    const setting *given = job_last(build, OPT_BUDGET);
    if (!given)
        return true;
    static const char *const units[] = {"", "b", "k", "kb", "kib", NULL};
    long budget;
    const char *unit;
    int index = parse_integer(given->value, &budget, &unit)
                    ? find_word(unit + strspn(unit, " "), units)
                    : -1;
    if (index < 0 || budget < 0) {
        job_refuse_value(build, given, "bytes, such as 24000 or 24K");
        return false;
    }
    uint64_t limit = (uint64_t)budget * (index > 1 ? 1024 : 1);
    uint64_t total = 0;
    BUFFER_EACH (const asset *, made, &build->assets)
        total += (*made)->flash_size;
    if (total <= limit)
        return true;
    buffer table = buffer_in(&build->owner);
    write_size_table(&build->assets, &table);
    job_print(build, buffer_span(&table));
    return fail_at(
        &build->owner, given->at, "the assets take %llu bytes, %llu above the budget of %llu",
        (unsigned long long)total, (unsigned long long)(total - limit), (unsigned long long)limit);
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool add_make_path(lcdp_job *build, buffer *to, const char *before, const char *path,
                          const char *after)
{
    buffer_puts(to, before);
    if (!write_make_path(path, to))
        return fail(&build->owner,
                    "a depfile cannot name %s: Make and Ninja have no way to write ; = | \\ or a "
                    "line break",
                    path);
    buffer_puts(to, after);
    return true;
}

/* The empty rules keep Make going when an input has been deleted. */
static bool write_depfile(lcdp_job *build, const char *stamp, size_t output_count, buffer *to)
{
    bool ok = !stamp || add_make_path(build, to, "", stamp, "");
    for (size_t i = 0; !stamp && i < output_count; i++)
        ok = ok && add_make_path(build, to, i ? " " : "",
                                 BUFFER_ITEMS(&build->files, file_content)[i].path, "");
    buffer_puts(to, ":");
    buffer rules = buffer_in(&build->owner);
    const char *previous = "";
    buffer_sort(&build->read, sizeof(char *), compare_strings);
    BUFFER_EACH (const char *, path, &build->read) {
        if (strcmp(*path, previous) != 0)
            ok = ok && add_make_path(build, to, " \\\n  ", *path, "") &&
                 add_make_path(build, &rules, "\n", *path, ":\n");
        previous = *path;
    }
    buffer_printf(to, "\n%s", buffer_text(&rules));
    return ok;
}

static bool check_outputs(lcdp_job *build)
{
    BUFFER_EACH (const file_content, file, &build->files)
        if (!file_is_current(file))
            (void)fail_at(&build->owner, in_file(file->path), "it is %s; run lcdpack build",
                          path_exists(file->path) ? "stale" : "missing");
    buffer_truncate(&build->files, 0);
    return scope_ok(&build->owner);
}

/* Make runs a step for as long as its target is older than an input. */
static bool touch_if_older(lcdp_job *build, size_t output_count)
{
    int64_t newest = 0;
    BUFFER_EACH (const char *, path, &build->read) {
        int64_t changed = file_state_of(*path).changed_ns;
        newest = changed > newest ? changed : newest;
    }
    for (size_t i = 0; i < output_count; i++) {
        const char *path = BUFFER_ITEMS(&build->files, file_content)[i].path;
        if (file_state_of(path).changed_ns < newest && !file_touch(&build->owner, path))
            return false;
    }
    return true;
}

static bool write_changed_files(lcdp_job *build)
{
    scope *owner = &build->owner;
    buffer changed = buffer_in(owner);
    BUFFER_EACH (const file_content, file, &build->files)
        if (!file_is_current(file) && make_folders_for(owner, file->path))
            buffer_add(&changed, file, sizeof *file);
    return scope_ok(owner) && files_write(owner, BUFFER_ITEMS(&changed, file_content),
                                          BUFFER_COUNT(&changed, file_content), false);
}

static bool write_outputs(lcdp_job *build, const char *title)
{
    scope *owner = &build->owner;
    const setting *report = job_last(build, OPT_REPORT);
    const setting *depfile = job_last(build, OPT_DEPFILE);
    const char *stamp =
        job_has(build, OPT_STAMP) ? job_path(build, job_last(build, OPT_STAMP)) : NULL;
    size_t output_count = BUFFER_COUNT(&build->files, file_content);
    buffer page = buffer_in(owner);
    buffer rules = buffer_in(owner);
    if ((report && !write_report(owner, title, &build->assets, &page)) ||
        (depfile && !write_depfile(build, stamp, output_count, &rules)))
        return false;
    if (report)
        job_add_file(build, job_path(build, report), buffer_span(&page));
    if (depfile)
        job_add_file(build, job_path(build, depfile), buffer_span(&rules));
    if (stamp)
        job_add_file(build, stamp, (span){(const uint8_t *)"", 0});
    bool ok = outputs_are_safe(build) && write_changed_files(build) &&
              (stamp ? file_touch(owner, stamp) : !depfile || touch_if_older(build, output_count));
    buffer_truncate(&build->files, 0);
    return ok;
}

bool run_build(lcdp_job *build)
{
    scope *owner = &build->owner;
    if (!job_count(build, OPT_INPUT))
        job_add(build, "input", "lcdpack.ini", "", (place){0}, false);
    const setting *given = job_inputs(build, 1, "one manifest");
    if (!given)
        return false;
    const setting input = *given;
    buffer tasks = buffer_in(owner);
    if (!manifest_read(build, &input, &tasks))
        return false;
    hand_out_outputs(build, &tasks);
    tasks_run(build, &tasks,
              job_integer(build, OPT_JOBS, 1, 1024, (int)sysconf(_SC_NPROCESSORS_ONLN)));
    if (!scope_ok(owner))
        return false;
    gather_results(build, &tasks);
    owner->at = in_file(input.value);
    BUFFER_EACH (const output, to, &build->outputs)
        if (!outputs_render_code(build, to, BUFFER_ITEMS(&build->assets, asset *),
                                 BUFFER_COUNT(&build->assets, asset *)))
            return false;
    if (!check_budget(build) || !scope_ok(owner))
        return false;
    if (!job_switch(build, OPT_CHECK))
        return write_outputs(build, path_base(input.value));
    job_last(build, OPT_DEPFILE);
    job_last(build, OPT_STAMP);
    return check_outputs(build);
}
