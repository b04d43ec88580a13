#include "tools/job/folder.h"

const char *job_folder(lcdp_job *job)
{
    const setting *folder = job_inputs(job, 1, "the folder to write to");
    if (folder && !*folder->value)
        (void)fail_usage(&job->owner, "the folder's name is empty; write . for this one");
    return folder && *folder->value ? folder->value : NULL;
}

void folder_add(lcdp_job *job, const char *folder, const char *name, span bytes)
{
    job_add_file(job, scope_format(&job->owner, "%s/%s", folder, name), bytes);
}

void folder_add_embedded(lcdp_job *job, const char *folder, const embedded_file *file)
{
    folder_add(job, folder, file->name, (span){file->bytes, file->size});
}

void folder_add_runtime(lcdp_job *job, const char *folder)
{
    for (const embedded_file *file = embedded_runtime; file->name; file++)
        folder_add_embedded(job, folder, file);
}
