#include "tools/job/outputs.h"

#include <string.h>

static const struct {
    const char *ending;
    unsigned kind;
} endings[] = {{"h", OUT_H},     {"hpp", OUT_H},         {"inc", OUT_H},     {"c", OUT_C},
               {"cpp", OUT_C},   {"bin", OUT_BIN},       {"cmds", OUT_CMDS}, {"lcs", OUT_LCS},
               {"png", OUT_PNG}, {"glyphs", OUT_GLYPHS}, {"ini", OUT_INI},   {"py", OUT_PYTHON},
               {"bdf", OUT_BDF}};

unsigned output_kind_of(const char *ending)
{
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (same_word(ending, endings[i].ending))
            return endings[i].kind;
    return 0;
}

void output_add(lcdp_job *job, const char *path, unsigned kind)
{
    buffer_add(&job->outputs, &(output){path, kind}, sizeof(output));
    job->wants |= kind;
}

static void plan_output(lcdp_job *job, const setting *given, unsigned kinds)
{
    bool standard = !strcmp(given->value, "-");
    unsigned by_ending = output_kind_of(path_extension(given->value));
    unsigned kind = by_ending ? by_ending : output_kind_of(job_text(job, OPT_EMIT, ""));
    if (kind & kinds) {
        output_add(job, standard ? "-" : job_path(job, given), kind);
        return;
    }
    buffer names = buffer_in(&job->owner);
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (kinds & endings[i].kind)
            buffer_list(&names, endings[i].ending);
    (void)fail_as(&job->owner, LCDP_ERROR_USAGE, given->at,
                  "%s cannot write \"%s\": %s has to be one of %s", job->command->name,
                  given->value,
                  standard || (!by_ending && job_has(job, OPT_EMIT)) ? "--emit" : "the ending",
                  buffer_text(&names));
}

bool outputs_plan(lcdp_job *job, unsigned kinds)
{
    static const char *const libraries[] = {"gfx", "u8g2", NULL};
    BUFFER_EACH (const setting, given, &job->settings)
        if (given->row->id == OPT_EMIT && find_word(given->value, libraries) >= 0)
            return fail_as(&job->owner, LCDP_ERROR_USAGE, given->at,
                           "--emit takes a file's ending, such as h; font and strings write for "
                           "that library with --for %s",
                           given->value);
    JOB_EACH (job, OPT_OUTPUT, given)
        plan_output(job, given, kinds);
    if (!job->wants && kinds & OUT_PREVIEW && !job_switch(job, OPT_EXPLAIN))
        output_add(job, "-", OUT_PREVIEW);
    return scope_ok(&job->owner);
}

static int compare_paths(const void *a, const void *b)
{
    return strcmp(((const file_content *)a)->path, ((const file_content *)b)->path);
}

bool outputs_are_safe(lcdp_job *job)
{
    scope *owner = &job->owner;
    buffer inputs = buffer_in(owner);
    BUFFER_EACH (const char *, path, &job->read) {
        file_state state = file_state_of(*path);
        buffer_add(&inputs, &state, sizeof state);
    }
    buffer sorted = buffer_in(owner);
    buffer_add(&sorted, job->files.bytes, job->files.size);
    buffer_sort(&sorted, sizeof(file_content), compare_paths);
    const char *previous = "-";
    BUFFER_EACH (const file_content, file, &sorted) {
        if (strcmp(file->path, "-") != 0 && !strcmp(file->path, previous))
            return fail(owner,
                        "%s would be written twice; give each output, or asset, a name of its own",
                        file->path);
        previous = file->path;
        file_state state = file_state_of(file->path);
        BUFFER_EACH (const file_state, input, &inputs)
            if (is_same_file(state, *input))
                return fail(owner, "the output %s would overwrite an input; give it another name",
                            file->path);
    }
    return scope_ok(owner);
}

bool outputs_write(lcdp_job *job)
{
    if (!outputs_are_safe(job))
        return false;
    buffer on_disk = buffer_in(&job->owner);
    BUFFER_EACH (const file_content, file, &job->files) {
        if (job->command->traits & KEEPS_CURRENT_FILES && file_is_current(file))
            continue;
        if (strcmp(file->path, "-") != 0)
            buffer_add(&on_disk, file, sizeof *file);
        else if (!job_print(job, file->bytes))
            return false;
    }
    return scope_ok(&job->owner) && files_write(&job->owner, BUFFER_ITEMS(&on_disk, file_content),
                                                BUFFER_COUNT(&on_disk, file_content), false);
}
