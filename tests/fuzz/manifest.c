/* Manifests, and through them the value of every option. --check keeps it from writing. */
#include "fuzz.h"

#include "host/words.h"

static const char picture[] = "P2 5 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 "
                              "0 0 0 0 0 9 9 9 9 9 0 9 0 9 0 4 4 4 4 4";

/* Paths would lead out of the empty folder that this runs in, and large sizes are only slow. */
static bool is_worth_running(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        bool hundreds = i >= 2 && is_digit(bytes[i - 2]) && is_digit(bytes[i - 1]);
        if (bytes[i] == '/' || bytes[i] == '\\' || !bytes[i] || (hundreds && is_digit(bytes[i])))
            return false;
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!is_worth_running(bytes, size))
        return 0;
    int errors = 0;
    lcdp_job *job = lcdp_job_new("build", &(lcdp_job_hooks){&errors, .report = count_errors});
    lcdp_job_provide(job, "lcdpack.ini", bytes, size);
    lcdp_job_provide(job, "a.pgm", picture, strlen(picture));
    lcdp_job_set(job, "check", NULL);
    lcdp_job_set(job, "jobs", "1");
    require(lcdp_job_run(job) != LCDP_OK && errors > 0);
    lcdp_job_free(job);
    return 0;
}
