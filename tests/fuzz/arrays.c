/* C arrays and LUT files. */
#include "fuzz.h"

#include "formats/lut_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    span input = {bytes, size};
    fuzz_job("unpack", "a.h", input, OPTIONS("output", "-", "emit", "bin"));
    fuzz_job("glyphs", "a.h", input, OPTIONS("output", "-", "emit", "glyphs"));

    scope owner = scope_root((lcdp_reporter){0});
    uint8_t lut[LCDP_ST7628_LUT_SIZE];
    if (lut_read(&owner, "a.lut", input, lut))
        require(lut[0] < 32 && lut[16] < 64 && lut[47] < 32);
    scope_close(&owner);
    return 0;
}
