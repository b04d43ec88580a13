/* Captures in every format, through the decoders and a virtual panel. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const panels[] = {"st7032", "st7576", "nokia1600"};
    fuzz_job("sim", "a", (span){bytes, size},
             OPTIONS("panel", panels[size % 3], "output", "-", "emit", size % 2 ? "cmds" : "lcs"));
    return 0;
}
