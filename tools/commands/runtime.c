#include "tools/commands/commands.h"

bool run_runtime(lcdp_job *job)
{
    const setting *folder = job_inputs(job, 1, "the folder to write to");
    if (folder && !*folder->value)
        return fail_usage(&job->owner, "the folder's name is empty; write . for this one");
    for (const embedded_file *file = embedded_runtime; folder && file->name; file++) {
        file_content content = {scope_format(&job->owner, "%s/%s", folder->value, file->name),
                                {file->bytes, file->size}};
        if (!file_is_current(&content))
            job_add_file(job, content.path, content.bytes);
    }
    return folder;
}
