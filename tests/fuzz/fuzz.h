/* What the libFuzzer targets share. Each is one file, and has seeds of its name in seeds.py. */
#ifndef LCDPACK_FUZZ_H
#define LCDPACK_FUZZ_H

#include <lcdpack/lcdpack.h>

#include "host/buffer.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool condition)
{
    if (!condition)
        abort();
}

static inline void count_errors(void *context, const lcdp_message *message)
{
    require(strlen(message->text) > 0);
    *(int *)context += message->severity == LCDP_ERROR;
}

/* Runs a subcommand on the bytes, as the file `name`. `options` are pairs, ending with null. */
static inline void fuzz_job(const char *command, const char *name, span bytes,
                            const char *const *options)
{
    int errors = 0;
    lcdp_job *job = lcdp_job_new(command, &(lcdp_job_hooks){&errors, .report = count_errors});
    lcdp_job_provide(job, name, bytes.bytes, bytes.size);
    lcdp_job_set(job, "input", name);
    for (; *options; options += 2)
        lcdp_job_set(job, options[0], options[1]);
    /* No failure without a message, and no error without a failure. */
    bool failed = lcdp_job_run(job) != LCDP_OK;
    require(failed == (errors > 0));
    lcdp_job_free(job);
}

#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

static inline lcdp_status discard(void *context, const lcdp_item *item)
{
    (void)context;
    (void)item;
    return LCDP_OK;
}

#endif
