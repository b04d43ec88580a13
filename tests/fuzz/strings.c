/* Files of translations, told apart by their content; and the same bytes as C for --chars-from. */
#include "fuzz.h"

#include "formats/strings/translations.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    scope owner = scope_root((lcdp_reporter){0});
    buffer entries = buffer_in(&owner);
    translations all;
    bool is_sound =
        catalogue_read(&owner, size % 5 ? "de" : "de.yml", (span){bytes, size}, NULL, &entries) &&
        translations_gather(&owner, &entries, &all) && translations_fill(&all, NULL);
    texts_in_file(&owner, "a.c", (span){bytes, size}, NULL);
    scope_close(&owner);
    /* Making a font is slow, so only some get that far. */
    if (is_sound && span_hash((span){bytes, size}) % 8 == 0)
        fuzz_job("strings", "de", (span){bytes, size},
                 OPTIONS("panel", size % 2 ? "st7576" : "st7032", "output", "-", "emit", "h"));
    return 0;
}
