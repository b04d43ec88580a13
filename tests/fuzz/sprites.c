/* The sprite decoder, on every kind of canvas. The last bytes also say where and how. */
#include "fuzz.h"

enum { MOST_FUZZED_SPRITES = 6 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    lcdp_sprites sprites;
    if (lcdp_sprites_open(&sprites, bytes, size) != LCDP_OK)
        return 0;
    const uint8_t *choices = bytes + size - 3;
    bool mono = choices[0] & 4;
    lcdp_panel panel = {.chip = mono ? &lcdp_st7576 : &lcdp_st7628,
                        .width = 41,
                        .height = 35,
                        .rotation = choices[0] % 4 * 90};
    lcdp_stream out = {discard, NULL, LCDP_OK};
    lcdp_canvas canvas;
    uint8_t band[41 * 16];
    lcdp_canvas_open(&canvas, &out, &panel, mono ? LCDP_MONO : LCDP_RGB332 + choices[0] / 8 % 6,
                     band, sizeof band);
    for (lcdp_canvas_begin(&canvas, NULL, LCDP_WHITE); lcdp_canvas_next(&canvas);)
        for (size_t i = 0; i < MOST_FUZZED_SPRITES; i++)
            lcdp_canvas_sprite(&canvas, &sprites, i, choices[1] % 64 - 40, choices[2] % 64 - 40,
                               LCDP_BLACK);
    require(out.status == LCDP_OK && lcdp_sprite_size(&sprites, 0).width >= 0);
    return 0;
}
