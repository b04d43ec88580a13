/* Files of translations, told apart by their content; and the same bytes as C for --chars-from. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_job("strings", "de", (span){bytes, size},
             OPTIONS("panel", size % 2 ? "st7576" : "st7032", "output", "-", "emit", "h"));
    lcdp_job *job = lcdp_job_new("font", NULL);
    lcdp_job_provide(job, "a.c", bytes, size);
    for (const char *const *option =
             OPTIONS("input", "5x8", "chars-from", "a.c", "output", "-", "emit", "bin");
         *option; option += 2)
        lcdp_job_set(job, option[0], option[1]);
    lcdp_job_run(job);
    lcdp_job_free(job);
    return 0;
}
