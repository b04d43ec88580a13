#include "tools/commands/commands.h"

#include "tools/job/outputs.h"
#include "tools/job/render.h"
#include "tools/job/sections.h"
#include "formats/depfile.h"
#include "formats/report.h"

typedef struct build_options {
    const char *report, *depfile, *stamp; /* paths, or null */
    const setting *budget;
    uint64_t most_bytes;
    int threads;
    bool only_checks;
} build_options;

static const char *read_path(lcdp_job *build, option_id id)
{
    const setting *given = job_last(build, id);
    return given ? job_path(build, given) : NULL;
}

static build_options read_options(lcdp_job *build)
{
    const setting *budget = job_last(build, OPT_BUDGET);
    int threads = job_value(build, OPT_JOBS).integer;
    return (build_options){.report = read_path(build, OPT_REPORT),
                           .depfile = read_path(build, OPT_DEPFILE),
                           .stamp = read_path(build, OPT_STAMP),
                           .budget = budget,
                           .most_bytes = budget ? read_budget(build, budget) : UINT64_MAX,
                           .threads = threads ? threads : system_processor_count(),
                           .only_checks = job_switch(build, OPT_CHECK)};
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

static bool list_assets(scope *owner, const buffer *assets, bool with_pictures, buffer *rows)
{
    BUFFER_EACH (const asset *, each, assets) {
        const asset *made = *each;
        report_row row = {made->code.name,
                          made->summary,
                          path_base(made->code.origin),
                          made->display.spec ? made->display.spec->name : "any",
                          made->flash_size,
                          {0}};
        if (with_pictures &&
            !asset_view(owner, made, (view_style){.zoom = 1, .cell_gaps = true}, &row.picture))
            return false;
        buffer_add(rows, &row, sizeof row);
    }
    return scope_ok(owner);
}

static bool check_budget(lcdp_job *build, const build_options *options, const buffer *rows)
{
    unsigned long long total = report_total(rows);
    unsigned long long limit = options->most_bytes;
    if (total <= limit)
        return true;
    buffer table = buffer_in(&build->owner);
    report_write_table(rows, &table);
    job_print(build, buffer_span(&table));
    return fail_at(&build->owner, options->budget->at,
                   "the assets take %llu bytes, %llu above the budget of %llu", total,
                   total - limit, limit);
}

static bool check_files(scope *owner, const buffer *files)
{
    BUFFER_EACH (const file_content, file, files)
        if (!file_is_current(file))
            (void)fail_at(owner, in_file(file->path), "it is %s; run lcdpack build",
                          path_exists(file->path) ? "stale" : "missing");
    return scope_ok(owner);
}

static bool write_changed_files(scope *owner, const buffer *files)
{
    buffer changed = buffer_in(owner);
    BUFFER_EACH (const file_content, file, files)
        if (!file_is_current(file))
            buffer_add(&changed, file, sizeof *file);
    return scope_ok(owner) && files_write(owner, BUFFER_ITEMS(&changed, file_content),
                                          BUFFER_COUNT(&changed, file_content), false);
}

/* Make runs a step for as long as its target is older than an input. */
static bool touch_if_older(scope *owner, const buffer *targets, const buffer *inputs)
{
    int64_t newest = 0;
    BUFFER_EACH (const char *, path, inputs) {
        int64_t changed = file_state_of(*path).changed_ns;
        newest = changed > newest ? changed : newest;
    }
    BUFFER_EACH (const char *, path, targets)
        if (file_state_of(*path).changed_ns < newest && !file_touch(owner, *path))
            return false;
    return true;
}

static bool write_files(lcdp_job *build, const build_options *options, const char *title,
                        const buffer *rows)
{
    scope *owner = &build->owner;
    buffer targets = buffer_in(owner);
    BUFFER_EACH (const file_content, file, &build->files)
        if (!options->stamp)
            buffer_add_string(&targets, file->path);
    if (options->stamp) {
        buffer_add_string(&targets, options->stamp);
        job_add_file(build, options->stamp, (span){(const uint8_t *)"", 0});
    }
    buffer page = buffer_in(owner);
    buffer rules = buffer_in(owner);
    if ((options->report && !report_write_page(owner, title, rows, &page)) ||
        (options->depfile && !depfile_write(owner, &targets, &build->read, &rules)))
        return false;
    if (options->report)
        job_add_file(build, options->report, buffer_span(&page));
    if (options->depfile)
        job_add_file(build, options->depfile, buffer_span(&rules));
    if (!outputs_are_safe(build) || !write_changed_files(owner, &build->files))
        return false;
    return options->stamp ? file_touch(owner, options->stamp)
                          : !options->depfile || touch_if_older(owner, &targets, &build->read);
}

bool run_build(lcdp_job *build)
{
    scope *owner = &build->owner;
    if (!job_count(build, OPT_INPUT) &&
        !job_input_exists(build, &(setting){.value = "lcdpack.ini"}))
        return fail(owner, "there is no lcdpack.ini here; name a manifest, or start one with "
                           "lcdpack edit logo.png -p PANEL");
    if (!job_count(build, OPT_INPUT))
        job_add(build, "input", "lcdpack.ini", "", (place){0}, false);
    const setting *input = job_inputs(build, 1, "one manifest");
    span bytes;
    const char *name;
    if (!input || !job_read(build, input, INI_FILE_LIMIT, "a manifest", &bytes, &name))
        return false;
    manifest file;
    buffer tasks = buffer_in(owner);
    manifest_read(owner, name, bytes, &file);
    if (!plan_tasks(build, &file, &tasks))
        return false;

    build_options options = read_options(build);
    hand_out_outputs(build, &tasks, options.report);
    tasks_run(build, &tasks, options.threads);
    if (!scope_ok(owner))
        return false;
    gather_results(build, &tasks);

    owner->at = in_file(name);
    buffer rows = buffer_in(owner);
    bool ok = outputs_render(build) && list_assets(owner, &build->assets, options.report, &rows) &&
              check_budget(build, &options, &rows) &&
              (options.only_checks ? check_files(owner, &build->files)
                                   : write_files(build, &options, path_base(name), &rows));
    /* They are written, or were not to be. */
    buffer_truncate(&build->files, 0);
    return ok;
}
