/* cc convert.c $(pkg-config --cflags --libs lcdpack) -o convert && ./convert logo.png logo.h */
#include <lcdpack/lcdpack.h>

#include <stdio.h>

static void report(void *context, const lcdp_message *message)
{
    (void)context;
    fprintf(stderr, "%s: %s\n", message->file ? message->file : "convert", message->text);
}

int main(int count, char **arguments)
{
    if (count != 3) {
        fputs("usage: convert PICTURE OUTPUT\n", stderr);
        return 2;
    }
    lcdp_job *job = lcdp_job_new("image", &(lcdp_job_hooks){.report = report});
    if (!job)
        return 1;
    lcdp_job_set(job, "input", arguments[1]);
    lcdp_job_set(job, "panel", "st7628");
    lcdp_job_set(job, "output", arguments[2]);
    lcdp_status status = lcdp_job_run(job);
    lcdp_job_free(job);
    return status != LCDP_OK;
}
