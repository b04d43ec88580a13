/* The editor needs a web server, which the library does without. */
#include "tools/commands/commands.h"

bool run_edit(lcdp_job *job)
{
    return fail_usage(&job->owner, "the editor is a program of its own, lcdpack-edit");
}
